//! The page and the figures of a clustering.

use std::convert::Infallible;

use lmra_core::{Partition, Run, Solution, solver_fn};
use lmra_graph::{Graph, GraphBuilder};
use lmra_multires::{Clustering, ScanOptions};
use lmra_report::Report;
use rand::SeedableRng;
use rand::distr::{Alphanumeric, SampleString};
use rand_chacha::ChaCha8Rng;

use crate::samples::*;

/// Node `n` is in block `n % 3` below γ = 0.1 and in block `n % 9` up to γ = 1, so neither the
/// nodes nor the labels come in the tree's order. The last `lone` nodes are always alone.
pub(crate) fn interleaved(node_count: u32, lone: u32, options: ScanOptions<'_>) -> Clustering {
    let solver = solver_fn(node_count as usize, |&gamma: &f64, _: &Run| {
        let blocks = if gamma < 0.1 { 3 } else { 9 };
        let label =
            |node| if gamma > 1.0 || node >= node_count - lone { 9 + node } else { node % blocks };
        Ok::<_, Infallible>(Solution::new(Partition::from_labels((0..node_count).map(label))))
    });
    options.range(0.02, 3.0).steps_per_decade(5).replicas(1).cluster(&solver, None).unwrap()
}

pub(crate) fn small() -> Clustering<String> {
    interleaved(38, 2, ScanOptions::new()).with_ids(name)
}

/// Joins each node to the next of its finest block, and the first nine in a path.
pub(crate) fn interleaved_graph(node_count: u32) -> Graph {
    let within = (9..node_count).map(|node| (node - 9, node));
    Graph::from_edges(within.chain((1..9).map(|node| (node - 1, node)))).unwrap()
}

/// The level, the title, the top and the height of each block.
fn blocks(svg: &str) -> Vec<(char, String, f64, f64)> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let block = |group: roxmltree::Node<'_, '_>| {
        let level = group.attribute("data-stretch")?.chars().next()?;
        let child = |tag| group.children().find(|it| it.has_tag_name(tag));
        let length = |name| child("rect")?.attribute(name)?.parse().ok();
        Some((level, child("title")?.text()?.to_owned(), length("y")?, length("height")?))
    };
    document.descendants().filter_map(block).collect()
}

#[test]
fn a_block_lies_beside_its_parent_and_is_as_high_as_it_is_large() {
    let blocks = blocks(&Report::of_clustering(&small()).tree_svg().unwrap());
    let find = |start: &str| blocks.iter().find(|block| block.1.starts_with(start)).expect(start);
    for label in 0..9 {
        let (.., top, height) = find(&format!("Community {label}, 4 nodes"));
        let (.., parent_top, parent_height) = find(&format!("Community {}, 12 nodes", label % 3));
        assert!(parent_top <= top && top + height <= parent_top + parent_height + 0.2);
        // Each block gives up one pixel as a gap.
        assert!((3.0 * (height + 1.0) - (parent_height + 1.0)).abs() < 0.3);
    }
    let lone = blocks.iter().filter(|block| block.1 == "2 lone nodes");
    assert!(lone.map(|block| block.0).eq(['0', '1']));
}

#[test]
fn the_tree_stands_alone_with_its_verdicts_and_names() {
    let clustering = small();
    let report = Report::of_clustering(&clustering);
    let svg = report.tree_svg().unwrap();
    assert_eq!(svg.clone() + "\n", plot(&report, "tree.svg"));
    let text = texts(&svg).join("|");
    let recommended =
        format!("Level {} recommended", clustering.recommended_position().unwrap() + 1);
    for phrase in
        [&recommended, "|9 communities|2 lone nodes|", "Not tested against chance.", HOSTILE[6]]
    {
        assert_says(&text, phrase);
    }
    assert!(!svg.contains("<script") && !svg.contains("<img"));
    assert_eq!(Report::of_scan(&nested(&[])).tree_svg(), None);
}

#[test]
fn the_answer_comes_first_then_the_network_and_then_the_curves() {
    let clustering = small();
    let report = Report::of_clustering(&clustering).graph(&interleaved_graph(38));
    let html = report.html();
    let ids = html.split("<section id=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    assert!(ids.eq(["answer", "network", "levels", "find", "curves", "terms"]));
    assert_says(&section(&html, "answer"), "and 2 lone nodes. Not tested against chance.");
    assert!(!html.contains("beyond chance"));
    assert_eq!(file_names(&report), ["tree.svg", "network-1.svg", "network-2.svg", "global.svg"]);

    let wrong = Report::of_clustering(&clustering).graph(&nested_graph()).html();
    assert_says(&section(&wrong, "network"), "it has other nodes");
}

#[test]
fn levels_that_fail_the_test_are_offered_as_not_significant() {
    let options = ScanOptions::new().chance_against(["smooth"], |_| f64::INFINITY);
    let html = Report::of_clustering(&interleaved(36, 0, options)).html();
    let answer = section(&html, "answer");
    for phrase in ["no clearer than slices of one smooth cloud", "Level 1 not significant"] {
        assert_says(&answer, phrase);
    }
    assert!(!answer.contains("recommended") && !section(&html, "levels").contains("recommended"));
}

#[test]
fn without_levels_there_is_a_sentence_and_no_tree() {
    let clustering = interleaved(5, 5, ScanOptions::new());
    let report = Report::of_clustering(&clustering);
    assert_says(&section(&report.html(), "answer"), "no resolution divides the 5 nodes");
    assert_eq!((report.tree_svg(), file_names(&report)), (None, vec!["global.svg".to_owned()]));
}

#[test]
fn nodes_without_edges_stand_below_the_drawing() {
    let mut builder = GraphBuilder::new();
    builder.ensure_nodes(38);
    interleaved_graph(36).edges().for_each(|it| builder.add_edge(it.source, it.target).unwrap());
    let clustering = small();
    let report = Report::of_clustering(&clustering).graph(&builder.build().unwrap());
    let svg = plot(&report, "network-1.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let heights = document.descendants().filter_map(|it| it.attribute("cy")?.parse().ok());
    let heights: Vec<u32> = heights.collect();
    assert!(heights[36] == heights[37] && heights[..36].iter().all(|&y| y < heights[36]));
}

#[test]
fn a_large_graph_is_drawn_as_discs_that_do_not_overlap() {
    let clustering = interleaved(1800, 0, ScanOptions::new());
    let report = Report::of_clustering(&clustering).graph(&interleaved_graph(1800));
    let svg = plot(&report, "network-2.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let tagged = |tag| document.descendants().filter(move |it| it.has_tag_name(tag));
    let discs: Vec<[f64; 3]> = tagged("circle")
        .map(|it| ["cx", "cy", "r"].map(|name| it.attribute(name).unwrap().parse().unwrap()))
        .collect();
    assert_eq!((discs.len(), tagged("path").count()), (9, 8));
    for (at, [x, y, r]) in discs.iter().enumerate() {
        assert!(discs[..at].iter().all(|other| (x - other[0]).hypot(y - other[1]) > r + other[2]));
    }
}

#[test]
fn of_very_many_communities_one_part_is_drawn_and_the_rest_is_counted() {
    let solver = solver_fn(2000, |_: &f64, _: &Run| {
        let tens = Partition::from_labels((0..2000).map(|node| node / 10));
        Ok::<_, Infallible>(Solution::new(tens))
    });
    let clustering = ScanOptions::new().range(0.1, 1.0).replicas(1).cluster(&solver, None).unwrap();
    // Only every other block is linked, so the surroundings of the first differ from the first 60.
    let graph = Graph::from_edges((0..99).map(|at| (20 * at, 20 * at + 20)).chain([(1998, 1999)]));
    let report = Report::of_clustering(&clustering).graph(&graph.unwrap());

    let tree = plot(&report, "tree.svg");
    let titles: Vec<_> = blocks(&tree).into_iter().map(|block| block.1).collect();
    assert_eq!((titles.len(), &*titles[14]), (15, "186 communities"));
    assert_says(&tree, "with 140 of 2,000 nodes");
    let network = plot(&report, "network-1.svg");
    assert_says(&network, "The largest and 59 around it, with 30% of the nodes");
    assert!(network.contains("Community 118,") && !network.contains("Community 1,"));
}

#[test]
fn names_that_cannot_fit_are_left_out_of_the_page() {
    // 15 MB of random letters, which no compression brings under the limit.
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let clustering = interleaved(30_000, 0, ScanOptions::new())
        .with_ids(|_| Alphanumeric.sample_string(&mut random, 500));
    let html = Report::of_clustering(&clustering).html();
    assert!((8_000_000..10_000_000).contains(&html.len()), "{} bytes", html.len());
    assert_says(&section(&html, "find"), "of 30,000 nodes");
}
