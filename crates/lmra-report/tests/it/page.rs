//! What the page says.

use lmra_core::Partition;
use lmra_graph::Graph;
use lmra_multires::ScanOptions;
use lmra_report::Report;

use crate::samples::*;

fn section_ids(html: &str) -> Vec<&str> {
    html.split("<section id=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn the_answer_comes_first() {
    let scan = nested(&[5]);
    let html = Report::of_scan(&scan).graph(&nested_graph()).note("Seed", 7).html();
    assert_eq!(
        section_ids(&html),
        ["answer", "scales", "order", "tracked", "find", "catalogue", "network", "terms"]
    );
    let answer = section(&html, "answer");
    assert_says(&answer, &scan.summary());
    assert_says(&answer, "The best scale has 3 communities and holds for γ = 0.01 to 0.1.");
    assert_says(&answer, "Node 5 belongs most firmly to a community of 12 nodes");
    assert!(!answer.contains("The scales miss"));
    // Nine cliques of six edges, and nine edges between them.
    assert_says(&html, "<dt>Edges</dt><dd>63</dd>");
    assert_says(&html, "<dt>Seed</dt><dd>7</dd>");
}

#[test]
fn noise_is_reported_as_nothing() {
    let html = Report::of_scan(&noise()).html();
    assert_says(&section(&html, "answer"), "No scale and no stable community");
    assert_says(&section(&html, "answer"), "Node 0 has no stable community.");
    assert!(!section_ids(&html).contains(&"catalogue"));
}

#[test]
fn advice_is_passed_on() {
    let scan = nested(&[]).with_advice("Try the model cpm.");
    assert_says(&section(&Report::of_scan(&scan).html(), "answer"), "Try the model cpm.");
}

#[test]
fn a_range_that_reaches_the_end_of_the_scan_is_marked() {
    let answer = section(&Report::of_scan(&nested(&[])).html(), "answer");
    assert_says(&answer, "0.01 to 0.1 *");
    assert_says(&answer, "* Reaches an end of the scan");
    assert!(!answer.contains("0.178 to 0.562 *"));
}

#[test]
fn a_local_scan_says_who_joins() {
    let scan = local(&[13]);
    let html = Report::of_local_with(&scan, name).html();
    assert_eq!(section_ids(&html), ["answer", "tracked", "terms"]);
    let tracked = section(&html, "tracked");
    assert_says(&tracked, "1 4 Join: n12, n14, n15");
    assert_says(&tracked, "12 Join: n16, n17, n18, n19, n20, n21 and 2 more n22, n23");
    assert!(!tracked.contains("Leave"));
}

#[test]
fn a_local_scan_passes_on_its_advice() {
    let scan = local(&[13]).with_advice(Some("Try the model cpm."));
    assert_says(&section(&Report::of_local(&scan).html(), "answer"), "Try the model cpm.");
}

#[test]
fn a_long_list_of_members_goes_to_its_end() {
    let scan = scripted(900, &[], |_, node, _| node / 300);
    let answer =
        section(&Report::of_scan_with(&scan, |node| format!("Doe, {node}")).html(), "answer");
    assert_says(&answer, "Doe, 4; Doe, 5 and 294 more Doe, 6; Doe, 7;");
    assert_says(&answer, "Doe, 298; Doe, 299 ");
}

#[test]
fn single_runs_are_not_called_replicas() {
    let blocks_of = |size: usize| Partition::from_labels((0..24).map(|node| node / size));
    let runs = [(1.0, 3), (2.0, 8), (4.0, 8), (8.0, 8), (16.0, 24)];
    let options = ScanOptions::new().resolution_name("Markov time").higher_is_finer(false);
    let scan = options.analyze(runs.map(|(time, size)| (time, blocks_of(size)))).unwrap();
    let scales = section(&Report::of_scan(&scan).html(), "scales");
    assert_says(&scales, "one run for each resolution");
    assert_says(&scales, "Markov time (log scale)");
    assert!(!scales.contains("between replicas"));
}

#[test]
fn a_graph_of_other_nodes_is_not_drawn() {
    let scan = nested(&[]);
    let report = Report::of_scan(&scan).graph(&Graph::from_edges([(0, 1)]).unwrap());
    assert_says(&section(&report.html(), "network"), "it has other nodes than the scan");
    assert_eq!(file_names(&report), ["global.svg", "local-order.svg"]);
}

#[test]
fn equal_results_give_equal_bytes() {
    let made = || {
        let scan = nested(&[5, 20]);
        let report = Report::of_scan(&scan).graph(&nested_graph());
        (report.html(), report.plots())
    };
    assert!(made() == made());
}
