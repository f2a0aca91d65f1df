//! The page in a real browser: `cargo test -p lmra-report --test it browser -- --ignored`.

mod chromium;
mod tree;

use lmra_report::{Report, Window};
use serde_json::json;

use self::chromium::Chromium;
use crate::limits::blocks;
use crate::samples::*;

const SIZES: &str = "#communities tbody td:nth-child(2)";
const STABLE_MEMBERS: &str = "#found .scroll:nth-of-type(1) .members";

fn open_nested(tracked: &[u32]) -> Chromium {
    let scan = nested(tracked);
    let report = Report::of_scan_with(&scan, name).graph(&nested_graph());
    Chromium::showing(&report.title(HOSTILE[0]).note(HOSTILE[1], HOSTILE[2]).html()).ready()
}

fn assert_nothing_injected(page: &mut Chromium) {
    let traces = "[typeof injected, document.querySelectorAll('.injected, img, [onload]').length]";
    assert_eq!(page.evaluate(traces), json!(["undefined", 0]));
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn the_search_box_shows_a_nodes_communities() {
    let mut page = open_nested(&[]);
    page.search("n21");
    assert_eq!(page.texts("#found h3"), ["n21"]);
    assert_eq!(
        page.texts(STABLE_MEMBERS),
        ["n12, n13, n14, n15, n16, n17 and 6 more", "n20, n21, n22, n23"]
    );
    assert_eq!(page.texts("#found .scroll:nth-of-type(2) td:nth-child(2)"), ["12", "4"]);
    page.click("#found .link");
    assert_eq!(page.texts(STABLE_MEMBERS)[0], Vec::from_iter((12..24).map(name)).join(", "));

    page.click("#found .node");
    assert_eq!(page.texts("#found h3"), ["n12"]);
    page.search("ZOE");
    assert_eq!(page.texts("#found h3"), ["Zoë 李"]);
    page.search("n3");
    assert_eq!(page.texts("#found .help .node"), ["n31", "n32", "n33", "n34", "n35"]);
    page.search("constructor");
    assert_eq!(page.texts("#found"), ["No node matches."]);
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn the_list_nests_folds_and_sorts() {
    let mut page = open_nested(&[]);
    let family = ["12", "4", "4", "4"];
    assert_eq!(page.texts(SIZES), family.repeat(3));
    page.click(".toggle");
    assert_eq!(page.texts(SIZES), [&["12"][..], &family, &family].concat());

    page.click("#nested");
    let largest_first = [&["12"; 3][..], &["4"; 9]].concat();
    page.click("th[data-key=size] button");
    assert_eq!(page.texts(SIZES), largest_first);
    page.click("th[data-key=size] button");
    assert!(page.texts(SIZES).iter().eq(largest_first.iter().rev()));
    assert_eq!(page.texts("th[aria-sort=ascending]"), ["Nodes"]);
    page.click("th[data-key=persistence] button");
    assert_eq!(page.texts(SIZES), largest_first);
    page.click("th[data-key=low] button");
    assert_eq!(page.texts("#communities tbody td:nth-child(3)")[0], "0.178 to 0.562");
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn the_drawing_follows_the_chosen_scale() {
    let mut page = open_nested(&[]);
    let shown = "[...document.querySelectorAll('.drawing')].map((it) => it.offsetHeight > 0)";
    assert_eq!(page.evaluate(shown), json!([true, false]));
    page.click("input[name=scale][value='1']");
    assert_eq!(page.evaluate(shown), json!([false, true]));
    page.assert_untroubled();
}

#[test]
#[ignore = "needs Chromium"]
fn hostile_names_stay_text() {
    let mut page = open_nested(&Vec::from_iter(0..HOSTILE.len() as u32));
    assert_eq!(page.texts("h1"), [HOSTILE[0]]);
    assert_eq!(page.texts("#communities tbody tr:first-child .node"), HOSTILE[..6]);
    for name in HOSTILE {
        page.search(name);
        assert_eq!(page.texts("#found h3"), [name]);
        assert_nothing_injected(&mut page);
    }

    let windows = [Window::new(0.0, 1.0, 10).community(HOSTILE[0], HOSTILE)];
    let mut page = Chromium::showing(&Report::of_timeline(&windows).html());
    assert_eq!(
        page.texts("article td:last-child"),
        [format!("{} and 4 more{}", HOSTILE[..6].join(", "), HOSTILE[6..].join(", "))]
    );
    assert_nothing_injected(&mut page);
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_page_unpacks_and_finds_its_last_node() {
    let html = Report::of_scan_with(&blocks(300_000, &[]), name).html();
    assert_says(&html, "application/zlib");
    let mut page = Chromium::showing(&html).ready();
    page.search("n299999");
    assert_eq!(
        page.texts(STABLE_MEMBERS),
        ["n299990, n299991, n299992, n299993, n299994, n299995 and 4 more"]
    );
    assert_eq!(page.texts(".more"), ["Show more (29,985 left)"]);
    page.click(".more button");
    assert_eq!(page.texts(SIZES).len(), 115);
    assert_nothing_injected(&mut page);
}
