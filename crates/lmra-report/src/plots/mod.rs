//! The figures.

mod blocks;
mod communities;
mod icicle;
mod layout;
mod map;
mod markers;
mod measures;
mod members;
mod network;
mod timeline;

use lmra_graph::Graph;
use lmra_multires::{Clustering, Level, Scan, Tracked};
use maud::{Markup, html};

pub(crate) use icicle::icicle;
pub(crate) use map::{local_order, row_summary};
pub(crate) use measures::global;
pub(crate) use network::{MOST_DRAWN_NODES, Network};
pub(crate) use timeline::{best_scales, node_through_time};

use crate::names::Names;
use crate::subject::{Material, Subject};
use crate::svg::Mark;
use crate::text::{counted, resolution_name};
use crate::tree::{Part, Tree, level_heading};

/// One figure, as a standalone SVG file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plot {
    file_name: String,
    svg: String,
}

impl Plot {
    fn new(stem: &str, svg: Markup) -> Self {
        Self { file_name: format!("{stem}.svg"), svg: svg.0 + "\n" }
    }

    /// A name for the file that no other plot of the report has. It holds only lower-case
    /// ASCII letters, digits, hyphens and dots, whatever the nodes are called.
    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    /// The file's contents.
    pub fn svg(&self) -> &str {
        &self.svg
    }
}

/// The two figures of a tracked node.
pub(crate) struct NodeFigures {
    pub(crate) measures: Markup,
    pub(crate) members: Markup,
}

impl NodeFigures {
    pub(crate) fn of<K>(tracked: &Tracked<K>, names: &Names, resolution_name: &str) -> Self {
        let (name, axis_label) = (names.get(tracked.index()), axis_label(resolution_name));
        let communities = tracked.profile().iter().map(|step| (step.resolution(), step.indices()));
        Self {
            measures: measures::local(tracked, name, &axis_label),
            members: members::over_resolutions(communities, tracked.index(), names, &axis_label),
        }
    }

    fn into_plots(self, position: usize, name: &str) -> [Plot; 2] {
        let words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
        let mut stem = format!("node-{}", position + 1);
        stem.extend(words.filter(|word| !word.is_empty()).flat_map(|word| ["-", word]));
        stem.truncate(48);
        stem.make_ascii_lowercase();
        [Plot::new(&stem, self.measures), Plot::new(&format!("{stem}.members"), self.members)]
    }
}

pub(crate) fn all<K>(report: &Material<'_, K>) -> Vec<Plot> {
    let names = &report.names;
    let of_tracked = |tracked: &[Tracked<K>], resolution_name| -> Vec<Plot> {
        let plots = tracked.iter().enumerate().flat_map(|(position, tracked)| {
            NodeFigures::of(tracked, names, resolution_name)
                .into_plots(position, names.get(tracked.index()))
        });
        plots.collect()
    };
    match report.subject {
        Subject::Clustering(found) => {
            let (scan, mut plots) = (found.scan(), Vec::new());
            if let Some(tree) = Tree::of(found) {
                plots.push(Plot::new("tree", icicle(&tree, names)));
                let drawings = report.graph.iter().flat_map(|it| level_drawings(it, &tree, names));
                plots.extend((1..).zip(drawings).map(|(number, drawing): (usize, _)| {
                    Plot::new(&format!("network-{number}"), drawing)
                }));
            }
            plots.push(Plot::new("global", global(scan, &level_marks(found))));
            plots.extend(of_tracked(scan.tracked(), scan.resolution_name()));
            plots
        }
        Subject::Scan(scan) => {
            let mut plots = vec![
                Plot::new("global", global(scan, &scale_marks(scan))),
                Plot::new("local-order", local_order(scan, names)),
            ];
            let network =
                report.graph.as_ref().and_then(|graph| Network::of_scan(graph, scan, names));
            for (position, drawing) in network.iter().flat_map(Network::drawings).enumerate() {
                plots.push(match scan.scales() {
                    [] => Plot::new("network", drawing),
                    _ => Plot::new(&format!("network-{}", position + 1), drawing),
                });
            }
            plots.extend(of_tracked(scan.tracked(), scan.resolution_name()));
            plots
        }
        Subject::Local(scan) => of_tracked(scan.tracked(), scan.resolution_name()),
        Subject::Timeline(timeline) => {
            let mut plots = vec![Plot::new("timeline", best_scales(timeline))];
            for (position, node) in timeline.tracked_nodes().into_iter().enumerate() {
                plots.extend(node_through_time(timeline, node).into_plots(position, node));
            }
            plots
        }
    }
}

/// One drawing for each level: of the graph if it is small, and else of its communities.
/// There are none if `graph` has other nodes than the tree.
pub(crate) fn level_drawings<K>(graph: &Graph, tree: &Tree<'_, K>, names: &Names) -> Vec<Markup> {
    if graph.node_count() != tree.clustering.scan().node_count() {
        return Vec::new();
    }
    let of_communities = |position| communities::community_network(graph, tree, position, names);
    match Network::of_tree(graph, tree, names) {
        Some(network) => network.drawings(),
        None => (0..tree.levels().len()).map(of_communities).collect(),
    }
}

/// What a reader sees who points at a community.
fn tooltip(part: &Part<'_>, names: &Names) -> Markup {
    let has_names = !names.get(part.members[0]).is_empty();
    html! {
        title {
            "Community " (part.label) " (" (part.tag()) "), "
            @if let Some(name) = &part.name { (name) ", " }
            (counted(part.size(), "node"))
            @if !part.is_stable { ", not stable" }
            @if has_names { ": " (names.listed(part.members, 5)) }
        }
    }
}

/// A symbol needs a word before it; a word, such as `Markov time`, does not.
fn axis_label(name: &str) -> String {
    let prefix = if name.chars().count() <= 2 { "Resolution " } else { "" };
    format!("{prefix}{}", resolution_name(name))
}

pub(crate) fn scale_marks<K>(scan: &Scan<K>) -> Vec<Mark> {
    let marks = (1..).zip(scan.scales()).map(|(rank, scale)| Mark {
        label: format!("Scale {rank}: {}", scale.counts()),
        at: scale.resolution(),
        range: scale.range(),
    });
    marks.collect()
}

pub(crate) fn level_marks<K>(clustering: &Clustering<K>) -> Vec<Mark> {
    let mark = |(position, level): (usize, &Level<K>)| Mark {
        label: level_heading(clustering, position),
        at: level.resolution(),
        range: level.range(),
    };
    clustering.levels().iter().enumerate().map(mark).collect()
}
