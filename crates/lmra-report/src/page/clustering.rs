//! The page of a clustering.

use lmra_graph::Graph;
use lmra_multires::Clustering;
use maud::{Markup, Render, html};

use super::answer::warnings;
use super::parts::{search_box, summarised, table};
use super::tracked::verdicts;
use super::tree_index::TreeIndex;
use super::{BUDGET, Content, Section, network, scan, scripts, tracked};
use crate::names::Names;
use crate::plots::{icicle, level_marks};
use crate::text::{clean, counted, grouped, number, range, resolution_name, shortened};
use crate::tree::{Tree, level_heading};

const SCRIPTS: [&str; 4] = [
    include_str!("assets/blocks.js"),
    include_str!("assets/tree.js"),
    include_str!("assets/cards.js"),
    include_str!("assets/clustering.js"),
];

pub(super) fn content<K>(found: &Clustering<K>, names: &Names, graph: Option<&Graph>) -> Content {
    let (scan, tree) = (found.scan(), Tree::of(found));
    let name = resolution_name(scan.resolution_name());
    let body = answer(found, tree.as_ref(), names, &name);
    let mut sections = vec![Section { id: "answer", heading: "The answer", body }];
    if let Some(tree) = &tree {
        sections.extend(graph.map(|graph| network::of_tree(graph, tree, names)));
        sections.push(Section { id: "levels", heading: "Levels", body: levels(tree, &name) });
    }
    let search_position = sections.len();
    if !scan.tracked().is_empty() {
        sections.push(tracked::section(scan.tracked(), names, &name));
    }
    let body = scan::panels(scan, &level_marks(found), "levels");
    sections.push(Section { id: "curves", heading: "Curves", body });
    let Some(tree) = tree else { return Content { sections, scripts: Markup::default() } };

    let used = sections.iter().map(|section| section.body.0.len()).sum();
    let index = TreeIndex::within(BUDGET.saturating_sub(used), &tree, names);
    let body = html! {
        (search_box())
        @if index.node_count < scan.node_count() {
            (summarised(format!(
                "The search box and the tree know {} of {}: the tracked ones, and then the most central of each community.",
                grouped(index.node_count),
                counted(scan.node_count(), "node"),
            )))
        }
    };
    sections.insert(search_position, Section { id: "find", heading: "Find a node", body });
    Content { sections, scripts: scripts(index.element, &SCRIPTS) }
}

fn answer<K>(
    found: &Clustering<K>,
    tree: Option<&Tree<'_, K>>,
    names: &Names,
    name: &str,
) -> Markup {
    let scan = found.scan();
    html! {
        p.lead { (clean(found.summary())) }
        @if let Some((model, reason)) = scan.chosen_model().filter(|_| tree.is_some()) {
            p { "Model: " (shortened(&clean(format!("{model}, since {reason}")), 400)) "." }
        }
        // The summary names them only if something was found.
        @for waiver in scan.waivers().iter().filter(|_| found.recommended().is_none()) {
            p { (shortened(&clean(waiver), 2000)) }
        }
        (verdicts(scan.tracked(), names, name))
        (warnings(scan))
        @if let Some(tree) = tree {
            // The script draws a tree that zooms. The fixed one is for print, and for readers without it.
            figure #tree { .fixed.wide { (icicle(tree, names)) } }
            #chosen role="region" aria-label="The chosen community" aria-live="polite" {}
        }
    }
}

fn levels<K>(tree: &Tree<'_, K>, name: &str) -> Markup {
    let rows = tree.levels().iter().enumerate().map(|(position, level)| {
        let parts = &tree.parts[position];
        let stable = parts.iter().filter(|part| part.is_stable);
        let held: usize = stable.clone().map(|part| part.size()).sum();
        [
            level_heading(tree.clustering, position).render(),
            number(level.resolution()).render(),
            range(level.range()).render(),
            format!("{:.2}", level.score()).render(),
            level.modularity().map_or("–".to_owned(), |it| format!("{it:.3}")).render(),
            grouped(parts.iter().map(|part| part.size()).max().unwrap_or(0)).render(),
            html! {
                (level.counts()) ". Stable: " (grouped(stable.count())) ", with " (counted(held, "node")) "."
            },
        ]
    });
    let (at, holds) = (format!("At {name}"), format!("Holds for {name}"));
    html! {
        (table(["Level", &at, &holds, "Score", "Modularity", "Largest", "Division"], rows))
        #lists {}
    }
}
