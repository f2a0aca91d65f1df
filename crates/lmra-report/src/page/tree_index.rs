//! The data behind a clustering's tree and search box. `assets/clustering.js` reads it.

use maud::Markup;
use serde::Serialize;

use super::embed::{MOST_NODES, embedded, hundredths, shed};
use crate::names::Names;
use crate::svg::palette::Look;
use crate::text::{clean, number, range, resolution_name};
use crate::tree::{Part, Tree, level_heading, verdict};

/// Smaller p-values are estimates too rough to tell apart.
const LEAST_P: f64 = 1e-6;

/// A script element with the data, and the number of nodes in it.
pub(super) struct TreeIndex {
    pub(super) element: Markup,
    pub(super) node_count: usize,
}

impl TreeIndex {
    /// Covers all nodes if that fits in `budget` bytes, and else the most important.
    pub(super) fn within<K>(budget: usize, tree: &Tree<'_, K>, names: &Names) -> Self {
        let mut nodes = by_importance(tree);
        nodes.truncate(MOST_NODES);
        loop {
            let (element, excess) = embedded(&Data::new(tree, &nodes, names), budget);
            if excess <= 1.0 || nodes.is_empty() {
                return Self { element, node_count: nodes.len() };
            }
            shed(&mut nodes, excess);
        }
    }
}

/// Tracked nodes, then the most central of each community of the best level, then the second most
/// central, and so on. Lone nodes come last.
fn by_importance<K>(tree: &Tree<'_, K>) -> Vec<u32> {
    let mut ranks = vec![(u32::MAX, 0); tree.clustering.scan().node_count()];
    for (at, part) in tree.communities(tree.clustering.best_position()).into_iter().enumerate() {
        (1..).zip(part.members).for_each(|(rank, &node)| ranks[node as usize] = (rank, at));
    }
    for tracked in tree.clustering.scan().tracked() {
        ranks[tracked.index() as usize] = (0, 0);
    }
    let mut nodes: Vec<_> = (0..ranks.len() as u32).collect();
    nodes.sort_by_key(|&node| ranks[node as usize]);
    nodes
}

/// Nodes are numbered along the tree's row, so a community's members are consecutive.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    names: Vec<&'a str>,
    node_count: usize,
    resolution_name: String,
    null_models: Vec<String>,
    /// For each colour, the fill and the ink if a community is not stable, and if it is.
    paints: Vec<[(String, &'static str); 2]>,
    best: usize,
    levels: Vec<LevelData<'a>>,
}

#[derive(Serialize)]
struct LevelData<'a> {
    heading: String,
    verdict: Option<&'static str>,
    resolution: String,
    counts: String,
    /// For each node, in hundredths.
    confidences: Vec<u32>,
    parts: Columns<'a>,
}

/// The parts that hold any of the nodes. Like values stand side by side, to compress well.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Columns<'a> {
    labels: Vec<u32>,
    ids: Vec<Option<usize>>,
    names: Vec<Option<&'a str>>,
    sizes: Vec<usize>,
    /// The length of the row between the previous part and this one.
    skips: Vec<usize>,
    paints: Vec<usize>,
    stable: Vec<u8>,
    /// In hundredths.
    confidences: Vec<u32>,
    /// The range, the CNMI and each p-value, as text.
    evidence: Vec<Vec<String>>,
    /// The members that are among the nodes, most central first, counted from its first node.
    members: Vec<Vec<usize>>,
}

impl<'a> Data<'a> {
    fn new<K>(tree: &'a Tree<'_, K>, kept: &[u32], names: &'a Names) -> Self {
        let (found, scan) = (tree.clustering, tree.clustering.scan());
        let mut numbers = vec![None; scan.node_count()];
        kept.iter().for_each(|&node| numbers[node as usize] = Some(0));
        let row = tree.parts[tree.parts.len() - 1].iter().flat_map(|part| part.members);
        let nodes: Vec<_> = row.copied().filter(|&node| numbers[node as usize].is_some()).collect();
        nodes.iter().enumerate().for_each(|(at, &node)| numbers[node as usize] = Some(at));
        let levels = tree.levels().iter().enumerate().map(|(position, level)| LevelData {
            heading: level_heading(found, position),
            verdict: verdict(found, position),
            resolution: number(level.resolution()),
            counts: level.counts(),
            confidences: (nodes.iter())
                .map(|&node| hundredths(level.confidence()[node as usize].into()))
                .collect(),
            parts: Columns::new(tree, position, &numbers),
        });
        let paints = |at| [false, true].map(|is_stable| Look(at).paint(is_stable));
        Self {
            names: nodes.iter().map(|&node| names.get(node)).collect(),
            node_count: scan.node_count(),
            resolution_name: resolution_name(scan.resolution_name()),
            null_models: scan.null_models().iter().map(clean).collect(),
            paints: (0..Look::COLOURS).map(paints).collect(),
            best: found.best_position(),
            levels: levels.collect(),
        }
    }
}

impl<'a> Columns<'a> {
    fn new<K>(tree: &'a Tree<'_, K>, position: usize, numbers: &[Option<usize>]) -> Self {
        let (mut data, mut first, mut end) = (Self::default(), 0, 0);
        let confidence =
            |&node: &u32| f64::from(tree.levels()[position].confidence()[node as usize]);
        for part in &tree.parts[position] {
            let known = part.members.iter().filter_map(|&node| numbers[node as usize]);
            let members = Vec::from_iter(known.map(|number| number - first));
            if members.is_empty() {
                continue;
            }
            data.labels.push(part.label);
            data.ids.push(part.id);
            data.names.push(part.name.as_deref());
            data.sizes.push(part.size());
            data.skips.push(part.start - end);
            data.paints.push(part.look.0 % Look::COLOURS);
            data.stable.push(part.is_stable.into());
            let total: f64 = part.members.iter().map(confidence).sum();
            data.confidences.push(hundredths(total / part.size() as f64));
            data.evidence.push(evidence(tree, part));
            (first, end) = (first + members.len(), part.start + part.size());
            data.members.push(members);
        }
        data
    }
}

fn evidence<K>(tree: &Tree<'_, K>, part: &Part<'_>) -> Vec<String> {
    let Some(branch) = part.id.and_then(|id| tree.clustering.branch(id)) else { return Vec::new() };
    let p_values = branch.p_values().map(|(_, p)| match p < LEAST_P {
        true => format!("< {}", number(LEAST_P)),
        false => number(p),
    });
    [range(branch.range()), format!("{:.2}", branch.cnmi())].into_iter().chain(p_values).collect()
}
