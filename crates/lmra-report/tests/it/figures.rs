//! The panels, the chart of companions and the drawing.

use std::collections::BTreeSet;

use lmra_core::Partition;
use lmra_graph::GraphBuilder;
use lmra_multires::ScanOptions;
use lmra_report::Report;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use roxmltree::{Document, Node};

use crate::samples::*;

fn length(node: Node<'_, '_>, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

#[test]
fn every_axis_has_its_label() {
    let scan = nested(&[5]);
    let report = Report::of_scan(&scan);
    let labels: [(_, &[_]); 4] = [
        ("global.svg", &["NMI", "VI (bits)", "I and H (bits)", "Communities q"]),
        ("local-order.svg", &["Nodes, grouped by community", "CNMI"]),
        ("node-1-5.svg", &["CNMI", "CVI (bits)", "I and H (bits)", "Size (nodes)"]),
        ("node-1-5.members.svg", &["Nodes, closest companions first"]),
    ];
    assert_eq!(file_names(&report), labels.map(|entry| entry.0));
    for (file, labels) in labels {
        let texts = texts(&plot(&report, file));
        for label in labels.iter().chain(&["Resolution γ (log scale)", "0.01", "10"]) {
            assert!(texts.iter().any(|text| text == label), "{file} lacks {label}");
        }
    }
}

#[test]
fn the_line_of_q_agrees_with_its_axes() {
    let svg = plot(&Report::of_scan(&nested(&[])), "global.svg");
    let document = Document::parse(&svg).unwrap();
    let tick = |label, anchor| {
        let mut ticks =
            document.descendants().filter(|it| it.attribute("text-anchor") == Some(anchor));
        ticks.rfind(|tick| tick.text() == Some(label)).unwrap()
    };
    // The last panel is that of q. A label's baseline is 4 pixels below its tick.
    let [x_low, x_high] = ["0.01", "1"].map(|label| length(tick(label, "middle"), "x"));
    let [y_10, y_5] = ["10", "5"].map(|label| length(tick(label, "end"), "y") - 4.0);
    let line =
        document.descendants().rfind(|it| it.attribute("stroke-width") == Some("1.6")).unwrap();
    let numbers: Vec<f64> =
        line.attribute("d").unwrap()[1..].split(' ').map(|it| it.parse().unwrap()).collect();
    let read = |point: &[f64]| {
        let step = 8.0 * (point[0] - x_low) / (x_high - x_low);
        let q = 10.0 * 0.5f64.powf((point[1] - y_10) / (y_5 - y_10));
        (step.round(), q.round())
    };
    let expected = (0..13).rev().zip([36; 5].into_iter().chain([9; 3]).chain([3; 5]));
    let expected: Vec<_> = expected.map(|(step, q)| (f64::from(step), f64::from(q))).collect();
    assert_eq!(Vec::from_iter(numbers.chunks(2).map(read)), expected);
}

#[test]
fn the_scales_are_marked() {
    let texts = texts(&plot(&Report::of_scan(&nested(&[])), "global.svg"));
    let marks: Vec<_> = texts.iter().filter(|text| text.starts_with("Scale")).collect();
    assert_eq!(marks, ["Scale 1: 3 communities", "Scale 2: 9 communities"]);
}

#[test]
fn companions_are_listed_closest_first() {
    let svg = plot(&Report::of_local_with(&local(&[21]), name), "node-1-n21.members.svg");
    let rows: Vec<_> = texts(&svg).into_iter().filter(|text| text.starts_with('n')).collect();
    assert_eq!(rows, [21, 20, 22, 23, 12, 13, 14, 15, 16, 17, 18, 19].map(name));
}

#[test]
fn nodes_look_alike_exactly_if_they_share_a_community() {
    let scan = scripted(36, &[], |step, node, _| node / if step < 8 { 12 } else { 3 });
    let report = Report::of_scan(&scan).graph(&nested_graph());
    // Twelve communities are more than there are colours.
    for (file, size) in [("network-1.svg", 12), ("network-2.svg", 3)] {
        let svg = plot(&report, file);
        let document = Document::parse(&svg).unwrap();
        let look = |title: Node<'_, '_>| {
            let (node, marker): (u32, _) =
                (title.text().unwrap().parse().unwrap(), title.parent().unwrap());
            let fill = marker.ancestors().find_map(|it| it.attribute("fill"));
            (node / size, format!("{:?} {fill:?}", marker.tag_name()))
        };
        let titles = document.descendants().filter(|node| node.has_tag_name("title"));
        let looks: BTreeSet<_> = titles.map(look).collect();
        let distinct: BTreeSet<_> = looks.iter().map(|entry| &entry.1).collect();
        assert_eq!([looks.len(), distinct.len()], [36 / size as usize; 2]);
    }
}

#[test]
fn odd_scans_give_well_formed_plots_of_finite_numbers() {
    const RESOLUTIONS: [f64; 8] = [0.0, 5e-324, 1e-200, 0.5, 1.0, 1.0 + f64::EPSILON, 1e9, 1e308];
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..300 {
        let node_count = random.random_range(0..9);
        let runs = (0..random.random_range(1..6)).map(|_| {
            let (resolution, q) =
                (RESOLUTIONS[random.random_range(0..8)], random.random_range(1..4));
            (resolution, Partition::from_labels((0..node_count).map(|node| node * q / node_count)))
        });
        let scan = ScanOptions::new().track(0..node_count.min(1)).analyze(runs).unwrap();
        let mut builder = GraphBuilder::new();
        builder.ensure_nodes(node_count as usize);
        for node in 1..node_count {
            builder.add_weighted_edge(node - 1, node, random.random_range(-1..2).into()).unwrap();
        }
        let report = Report::of_scan(&scan).graph(&builder.build().unwrap());
        let html = report.html();
        for plot in report.plots() {
            assert!(!texts(plot.svg()).is_empty());
            assert!(
                html.contains(plot.svg().trim_end()),
                "{} is not on the page",
                plot.file_name()
            );
            let numbers = plot.svg().replace("information", "");
            assert!(!numbers.contains("NaN") && !numbers.contains("inf"), "{numbers}");
        }
    }
}
