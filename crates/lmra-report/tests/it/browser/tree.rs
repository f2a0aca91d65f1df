//! The page of a clustering. What it should show is read from the result.

use std::collections::BTreeSet;
use std::fmt::Display;

use lmra_graph::Graph;
use lmra_multires::{Clustering, ScanOptions};
use lmra_report::Report;
use serde_json::json;

use super::assert_nothing_injected;
use super::chromium::Chromium;
use crate::clustering::{deep, interleaved, interleaved_graph, small, tens};
use crate::samples::*;

fn open<K: Clone + Display>(clustering: &Clustering<K>, graph: &Graph) -> Chromium {
    let mut page =
        Chromium::showing(&Report::of_clustering(clustering).graph(graph).html()).ready();
    page.resize(1100, 800);
    page
}

fn focused(page: &mut Chromium) -> String {
    let name =
        page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent");
    name.as_str().unwrap().to_owned()
}

/// The label and the id of the community that holds `node` in the level at `position`.
fn community_of<K>(clustering: &Clustering<K>, position: usize, node: usize) -> (u32, usize) {
    let level = &clustering.levels()[position];
    (level.labels()[node], level.tree_position(level.labels()[node]).unwrap())
}

fn block(position: usize, id: usize) -> String {
    format!(".column:nth-child({}) [data-id='{id}']", position + 1)
}

#[test]
#[ignore = "needs Chromium"]
fn keys_reach_every_block_and_leave_the_tree() {
    let clustering = small();
    let (level_count, best) = (clustering.levels().len(), clustering.best_position());
    let mut page = open(&clustering, &interleaved_graph(38));
    page.evaluate("document.querySelector('nav a:last-child').focus()");
    page.press("Tab");
    assert_says(&focused(&mut page), &format!("Level {}: Community 0 ", best + 1));

    page.press(&vec!["Left"; level_count].join(" "));
    let mut reached = BTreeSet::new();
    for _ in 0..level_count {
        page.press("Home");
        while reached.insert(focused(&mut page)) {
            page.press("Down");
        }
        page.press("Right");
    }
    // Each level has one more block, for its two lone nodes.
    let count: usize = clustering.levels().iter().map(|level| level.community_count() - 1).sum();
    assert_eq!(reached.len(), count);
    assert!(reached.is_subset(&BTreeSet::from_iter(page.buttons())));

    page.press("End Space");
    assert_eq!(page.texts("#chosen td:last-child"), ["n36", "n37"]);
    page.press("Home Down Up Enter");
    assert_says(&page.texts("#chosen h3")[0], "community 0 ");
    page.press("Tab Tab");
    assert_eq!(focused(&mut page), "Close");
    page.press("Escape");
    assert_eq!(page.texts("#chosen"), [""]);
    assert_says(&focused(&mut page), "Community 0 ");

    for key in ["Tab", "Shift+Tab"] {
        page.point_at(".block", 1);
        page.press(key);
        assert_eq!(page.texts(".columns:focus-within"), [""; 0], "{key}");
    }
    assert_nothing_injected(&mut page);
}

/// Every picture gives each community of each level the same colour, and marks the one picked.
fn assert_pictures_agree(clustering: &Clustering, graph: &Graph) {
    let mut page = open(clustering, graph);
    assert!(clustering.levels().len() > 1);
    for (position, level) in clustering.levels().iter().enumerate() {
        let ids = Vec::from_iter(level.labels_by_size().filter_map(|it| level.tree_position(it)));
        let number = position + 1;
        let mut colours = |picture: &str, part: &str, property: &str| {
            page.evaluate(&format!(
                "{ids:?}.map((id) => document.querySelector(`{picture} [data-id='${{id}}'] {part}`))
                    .map((it) => getComputedStyle(it).{property})"
            ))
        };
        let live = colours(&format!(".column:nth-child({number})"), "", "backgroundColor");
        assert_eq!(live, colours(&format!("[data-level='{number}']"), "rect", "fill"));
        let drawing = format!(".drawing:nth-child({number})");
        assert_eq!(live, colours(&drawing, ":is(circle, polygon)", "fill"));
        assert_ne!(live[0], live[1]);

        let marked = "['.block[aria-pressed=true]', '.drawing:not([hidden]) .picked'].map((selector) =>
            [...new Set([...document.querySelectorAll(selector)].map((it) => Number(it.dataset.id)))])";
        page.point_at(&block(position, ids[1]), 1);
        assert_eq!(page.evaluate(marked), json!([[ids[1]], [ids[1]]]));
        assert_eq!(page.evaluate(&format!("document.querySelector('{drawing}').hidden")), false);
        page.click(&format!("{drawing} [data-id='{}'] :is(circle, polygon)", ids[0]));
        assert_eq!(page.evaluate(marked), json!([[ids[0]], [ids[0]]]));
        page.press("Escape");
    }
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn the_tree_and_the_nodes_agree_at_every_level() {
    let (clustering, graph) = deep();
    assert_pictures_agree(&clustering, &graph);
}

#[test]
#[ignore = "needs Chromium"]
fn the_tree_and_the_discs_agree_at_every_level() {
    assert_pictures_agree(&interleaved(1800, 0, ScanOptions::new()), &interleaved_graph(1800));
}

#[test]
#[ignore = "needs Chromium"]
fn a_phone_shows_legible_blocks_and_a_nodes_confidence_and_a_click_moves_nothing() {
    let (clustering, graph) = deep();
    let mut page = open(&clustering, &graph);
    page.resize(390, 700);
    let least = |value| {
        format!("Math.min(...[...document.querySelectorAll('.block')].map((it) => {value}))")
    };
    assert!(page.number(&least("parseFloat(getComputedStyle(it).fontSize)")) >= 12.0);
    assert!(page.number(&least("it.getBoundingClientRect().height")) >= 24.0);

    let last = clustering.levels().len() - 1;
    for node in [200, 0] {
        let (label, id) = community_of(&clustering, last, node);
        page.evaluate(&format!(
            "document.querySelector({:?}).scrollIntoView(false)",
            block(last, id)
        ));
        assert_eq!(page.point_at(&block(last, id), 2), 0.0);
        assert_says(&page.texts("#chosen h3")[0], &format!("community {label} (#{id})"));
        let shown = "(({ top, bottom }) => top >= 0 && bottom <= innerHeight)(chosen.getBoundingClientRect())";
        assert_eq!(page.evaluate(shown), true);
        page.press("Escape");
    }

    page.search("Node 58");
    assert_eq!(page.texts("#found h3"), ["58"]);
    let cells = [2, 4].map(|column| page.texts(&format!("#found td:nth-child({column})")));
    for (at, level) in clustering.levels().iter().enumerate() {
        assert_eq!(cells[0][at], level.labels()[58].to_string());
        assert!((cells[1][at].parse::<f32>().unwrap() - level.confidence()[58]).abs() < 0.0051);
    }
    let right = "Math.max(...[...document.querySelectorAll('#found td')].map((it) => it.getBoundingClientRect().right))";
    assert!(page.number(right) <= 390.0);
    assert!(page.number("document.documentElement.scrollWidth") <= 390.0);
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn zooming_reaches_the_last_of_many_communities() {
    let clustering = tens(1000);
    let mut page = open(&clustering, &Graph::from_edges([(0, 999)]).unwrap());
    let last = block(0, community_of(&clustering, 0, 999).1);
    assert!(page.texts(&last).is_empty());
    page.point_at(".block.rest", 1);
    page.click("#chosen .scroll + .link");
    assert_eq!(page.texts("#chosen .label").last().unwrap(), "99");
    page.point_at("#chosen .bar .link", 1);
    page.press("End + End Enter");
    assert_eq!(page.texts(&last).len(), 1);
    assert_says(&page.texts("#chosen h3")[0], "community 99 ");
    page.press("- -");
    assert_eq!(page.texts(".bar [role=status]"), ["All 1,000 nodes"]);
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn all_members_of_a_large_community_are_listed_most_central_first() {
    let name = |node: u32| format!("{}, of a long line", name(node));
    let clustering = interleaved(18_000, 0, ScanOptions::new()).with_ids(name);
    let html = Report::of_clustering(&clustering).html();
    assert_says(&html, "application/zlib");
    let mut page = Chromium::showing(&html).ready();
    // The coarsest level's members come from several places in the tree's row.
    let (label, id) = community_of(&clustering, 0, 0);
    page.click(&block(0, id));
    while !page.texts("#chosen .members .link").is_empty() {
        page.click("#chosen .members .link");
    }
    let members = Vec::from_iter(clustering.levels()[0].community(label));
    assert!(page.texts("#chosen .members") == [members.join("; ")]);
    for node in 0..HOSTILE.len() as u32 {
        page.search(&name(node));
        assert_eq!(page.texts("#found h3"), [name(node)]);
    }
    assert_nothing_injected(&mut page);
}
