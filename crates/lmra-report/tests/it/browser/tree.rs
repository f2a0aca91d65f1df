//! The page of a clustering.

use lmra_multires::ScanOptions;
use lmra_report::Report;

use super::assert_nothing_injected;
use super::chromium::Chromium;
use crate::clustering::{interleaved, interleaved_graph, small};
use crate::samples::*;

fn open_small() -> Chromium {
    let html = Report::of_clustering(&small()).graph(&interleaved_graph(38)).html();
    Chromium::showing(&html).ready()
}

#[test]
#[ignore = "needs Chromium"]
fn a_click_on_the_tree_shows_the_members() {
    let mut page = open_small();
    // The second of the first block's three parts.
    page.click("[data-stretch='1 4 8']");
    assert_says(&page.texts("#chosen h3")[0], "community 3");
    assert_eq!(page.texts("#chosen .node"), [3, 12, 21, 30].map(name));
    page.click("[data-stretch='0 12 24']");
    let (shown, members) = (page.texts("#chosen .node"), (1..36).step_by(3).map(name));
    assert!(shown.len() == 12 && members.clone().all(|member| shown.contains(&member)));
    assert!(members.take(6).eq(shown.into_iter().take(6)));
    assert_eq!(page.texts(".picked").len(), 1);
    page.click("[data-stretch='0 36 38']");
    assert_eq!(page.texts("#chosen td:last-child"), ["n36", "n37"]);
    page.click("#chosen .node");
    assert_eq!(page.texts("#found h3"), ["n36"]);
    assert_nothing_injected(&mut page);
}

#[test]
#[ignore = "needs Chromium"]
fn the_search_box_shows_a_node_at_every_level() {
    let mut page = open_small();
    page.search("n22");
    assert_eq!(page.texts("#found td:nth-child(2)"), ["1", "4"]);
    assert_eq!(page.texts("#found td:nth-child(3)"), ["12", "4"]);
    let confidences = small().levels().iter().map(|it| it.confidence()[22]).collect::<Vec<_>>();
    for (shown, confidence) in page.texts("#found td:nth-child(4)").iter().zip(confidences) {
        assert!((shown.parse::<f32>().unwrap() - confidence).abs() < 0.0051);
    }
    for name in HOSTILE {
        page.search(name);
        assert_eq!(page.texts("#found h3"), [name]);
    }
    assert_nothing_injected(&mut page);
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_graph_shows_the_recommended_level_and_its_discs_can_be_clicked() {
    let clustering = interleaved(90_000, 0, ScanOptions::new()).with_ids(name);
    let html = Report::of_clustering(&clustering).graph(&interleaved_graph(90_000)).html();
    assert_says(&html, "application/zlib");
    let mut page = Chromium::showing(&html).ready();
    assert_says(&page.texts(".drawing:not([hidden]) > svg > text")[0], "(recommended)");
    page.click("input[name=scale][value='1']");
    page.click(".drawing [data-stretch='1 80000 90000']");
    assert_says(&page.texts("#network #chosen .help")[0], "10,000 nodes");
    assert_eq!(page.texts("#chosen .node")[1..3], ["n17", "n26"]);
    assert_eq!(page.texts("#chosen .link"), ["and 9,940 more"]);
    assert_nothing_injected(&mut page);
}
