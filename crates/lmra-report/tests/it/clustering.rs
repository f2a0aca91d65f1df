//! The page and the figures of a clustering.

use std::collections::HashMap;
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

/// Blocks of ten at every resolution.
pub(crate) fn tens(node_count: u32) -> Clustering {
    let solver = solver_fn(node_count as usize, |_: &f64, _: &Run| {
        Ok::<_, Infallible>(Solution::new(Partition::from_labels(
            (0..node_count).map(|it| it / 10),
        )))
    });
    ScanOptions::new().range(0.1, 1.0).replicas(1).cluster(&solver, None).unwrap()
}

/// Blocks of 96, 24 and 6 nodes, with each level's sizes made uneven by a few nodes at the end.
pub(crate) fn deep() -> (Clustering, Graph) {
    let solver = solver_fn(207, |&gamma: &f64, _: &Run| {
        let size = [96, 24, 6, 1][(gamma.log10() + 2.0).clamp(0.0, 3.0) as usize];
        Ok::<_, Infallible>(Solution::new(Partition::from_labels((0..207).map(|it| it / size))))
    });
    let options = ScanOptions::new().range(0.01, 20.0).steps_per_decade(4).replicas(1);
    let path = Graph::from_edges((1..207).map(|node| (node - 1, node)));
    (options.cluster(&solver, None).unwrap(), path.unwrap())
}

struct Block {
    id: Option<usize>,
    title: String,
    texts: Vec<String>,
    fill: String,
    top: f64,
    height: f64,
}

/// The blocks of each level, from the top.
fn blocks(svg: &str) -> Vec<Vec<Block>> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let block = |group: roxmltree::Node<'_, '_>| {
        let tagged = |tag| group.children().filter(move |it| it.has_tag_name(tag));
        let rect = tagged("rect").next()?;
        Some(Block {
            id: group.attribute("data-id").map(|id| id.parse().unwrap()),
            title: tagged("title").next()?.text()?.to_owned(),
            texts: tagged("text").filter_map(|it| it.text()).map(String::from).collect(),
            fill: rect.attribute("fill")?.to_owned(),
            top: rect.attribute("y")?.parse().ok()?,
            height: rect.attribute("height")?.parse().ok()?,
        })
    };
    let columns = document.descendants().filter(|it| it.has_attribute("data-level"));
    columns.map(|column| column.children().filter_map(block).collect()).collect()
}

fn blocks_of(clustering: &Clustering) -> Vec<Vec<Block>> {
    blocks(&Report::of_clustering(clustering).tree_svg().unwrap())
}

fn is_pale(fill: &str) -> bool {
    [1, 3, 5].iter().all(|&at| u8::from_str_radix(&fill[at..at + 2], 16).unwrap() > 190)
}

#[test]
fn a_block_has_its_label_and_id_lies_beside_its_parent_and_is_as_high_as_it_is_large() {
    let clustering = interleaved(38, 2, ScanOptions::new());
    let columns = blocks_of(&clustering);
    let find = |at: usize, node: u32| {
        let level = &clustering.levels()[at];
        let id = level.tree_position(level.labels()[node as usize]);
        columns[at].iter().find(|block| block.id == id).unwrap()
    };
    assert!(columns.len() > 1);
    // Each block gives up one pixel as a gap.
    let scale = (find(0, 0).height + 1.0) / clustering.levels()[0].members(0).len() as f64;
    for (at, level) in clustering.levels().iter().enumerate() {
        for node in 0..36 {
            let (block, parent) = (find(at, node), find(at.saturating_sub(1), node));
            let label = level.labels()[node as usize];
            assert_eq!(block.texts[0], label.to_string());
            assert!(block.texts.last().unwrap().ends_with(&format!("#{}", block.id.unwrap())));
            assert!(parent.top <= block.top);
            assert!(block.top + block.height <= parent.top + parent.height + 0.2);
            assert!((block.height + 1.0 - scale * level.members(label).len() as f64).abs() < 0.3);
        }
        assert_eq!(find(at, 37).title, "2 lone nodes");
    }
}

#[test]
fn a_community_keeps_its_colour_and_neighbours_differ() {
    let (columns, mut fills) = (blocks_of(&deep().0), HashMap::new());
    let communities = columns.iter().flatten().filter(|block| block.id.is_some());
    for block in communities.clone() {
        assert_eq!(*fills.entry(block.id).or_insert(&block.fill), &block.fill);
    }
    assert!(fills.len() < communities.count(), "no community is in two levels");
    assert!(columns.iter().any(|column| column.len() > 10), "no colour need repeat");
    for pair in columns.iter().flat_map(|column| column.windows(2)) {
        assert!(pair[0].id.is_none() || pair[0].fill != pair[1].fill, "{}", pair[0].title);
    }
}

#[test]
fn names_with_commas_stay_apart() {
    let clustering = interleaved(36, 0, ScanOptions::new()).with_ids(|node| format!("Li, {node}"));
    let block = &blocks(&Report::of_clustering(&clustering).tree_svg().unwrap())[0][0];
    assert_says(&block.title, "Li, 0; Li, ");
    assert_says(&block.texts[1], "Li, 0; Li, ");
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
fn levels_that_fail_the_test_are_pale_and_not_significant() {
    let options = ScanOptions::new().chance_against(["smooth"], |_| f64::INFINITY);
    let noise = interleaved(36, 0, options.waive("other", "it does not fit"));
    let report = Report::of_clustering(&noise).graph(&interleaved_graph(36));
    let html = report.html();
    let answer = section(&html, "answer");
    let best = format!("Level {} best, not significant", noise.best_position() + 1);
    for phrase in ["no clearer than slices", &best, "Not tested against other, since it does not"] {
        assert_says(&answer, phrase);
    }
    assert!(!answer.contains("recommended") && !section(&html, "levels").contains("recommended"));

    assert!(blocks_of(&noise).iter().flatten().all(|block| is_pale(&block.fill)));
    let network = plot(&report, "network-1.svg");
    let document = roxmltree::Document::parse(&network).unwrap();
    let groups = Vec::from_iter(document.descendants().filter(|it| it.has_attribute("data-id")));
    assert!(!groups.is_empty() && groups.iter().all(|it| is_pale(it.attribute("fill").unwrap())));
    let real = interleaved(36, 0, ScanOptions::new());
    assert!(blocks_of(&real)[real.best_position()].iter().all(|block| !is_pale(&block.fill)));
}

#[test]
fn without_a_division_there_is_a_sentence_and_no_tree() {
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
    let height = |node| {
        let title = document
            .descendants()
            .find(|it| it.has_tag_name("title") && it.text() == Some(&name(node)));
        title.unwrap().parent().unwrap().attribute("cy").unwrap().parse::<u32>().unwrap()
    };
    assert!(height(36) == height(37) && (0..36).all(|node| height(node) < height(36)));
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
fn of_very_many_communities_the_largest_are_drawn_and_the_rest_is_counted() {
    let clustering = tens(2005);
    let graph = Graph::from_edges((0..99).map(|at| (20 * at, 20 * at + 20)).chain([(2003, 2004)]));
    let report = Report::of_clustering(&clustering).graph(&graph.unwrap());

    let column = &blocks_of(&clustering)[clustering.best_position()];
    assert_eq!((column.len(), &*column[56].title), (57, "145 communities"));
    assert!(column.iter().all(|block| block.height >= 15.0 && !block.texts.is_empty()));
    let network = plot(&report, "network-1.svg");
    assert_says(&network, "The 60 largest, with 29.9% of the nodes");
    assert!((0..60).all(|label| network.contains(&format!("Community {label} ("))));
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
