//! The data behind a clustering's tree and search box. `assets/tree.js` reads it.

use lmra_multires::Level;
use maud::Markup;
use serde::Serialize;

use super::embed::{MOST_NODES, embedded, hundredths, shed};
use crate::names::Names;
use crate::tree::{Branch, Tree, level_heading, mean_confidence, proper_labels};

/// The members of a community that are listed by centrality. The others follow by confidence.
const CENTRAL: usize = 6;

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

/// Tracked nodes, then the most central of each of the anchor's communities, then the second most
/// central, and so on. Lone nodes come last.
fn by_importance<K>(tree: &Tree<'_, K>) -> Vec<u32> {
    let level = &tree.levels()[tree.anchor];
    let mut ranks = vec![u32::MAX; level.labels().len()];
    for label in proper_labels(level) {
        (1..).zip(level.members(label)).for_each(|(rank, &node)| ranks[node as usize] = rank);
    }
    for tracked in tree.clustering.scan().tracked() {
        ranks[tracked.index() as usize] = 0;
    }
    let mut nodes: Vec<_> = (0..ranks.len() as u32).collect();
    nodes.sort_by_key(|&node| ranks[node as usize]);
    nodes
}

/// Nodes are numbered along the tree's row, so a community's members need no list.
#[derive(Serialize)]
struct Data<'a> {
    names: Vec<&'a str>,
    levels: Vec<LevelData>,
}

/// All but the first two fields have an entry for each community that holds any of the nodes.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct LevelData {
    heading: String,
    /// For each node, in hundredths.
    confidences: Vec<u32>,
    labels: Vec<u32>,
    sizes: Vec<usize>,
    /// How many of its members are among the nodes.
    counts: Vec<usize>,
    /// The length of the row between the previous community and this one.
    skips: Vec<usize>,
    stable: Vec<u8>,
    mean_confidences: Vec<u32>,
    /// The most central members, counted from its first node.
    central: Vec<Vec<usize>>,
}

impl<'a> Data<'a> {
    fn new<K>(tree: &Tree<'_, K>, kept: &[u32], names: &'a Names) -> Self {
        let (levels, finest) = (tree.levels(), tree.levels().len() - 1);
        let mut numbers = vec![None; levels[finest].labels().len()];
        kept.iter().for_each(|&node| numbers[node as usize] = Some(0));
        let row = tree.branches[finest].iter().flat_map(|it| levels[finest].members(it.label));
        let nodes: Vec<_> = row.copied().filter(|&node| numbers[node as usize].is_some()).collect();
        nodes.iter().enumerate().for_each(|(at, &node)| numbers[node as usize] = Some(at));
        let level = |(position, level): (usize, &Level<K>)| LevelData {
            heading: level_heading(tree.clustering, position),
            confidences: (nodes.iter())
                .map(|&node| hundredths(level.confidence()[node as usize].into()))
                .collect(),
            ..LevelData::of_communities(level, &tree.branches[position], &numbers)
        };
        Self {
            names: nodes.iter().map(|&node| names.get(node)).collect(),
            levels: levels.iter().enumerate().map(level).collect(),
        }
    }
}

impl LevelData {
    fn of_communities<K>(level: &Level<K>, branches: &[Branch], numbers: &[Option<usize>]) -> Self {
        let (mut data, mut first, mut end) = (Self::default(), 0, 0);
        for branch in branches {
            let known = level.members(branch.label).iter().filter_map(|&it| numbers[it as usize]);
            let count = known.clone().count();
            if count == 0 {
                continue;
            }
            data.labels.push(branch.label);
            data.sizes.push(branch.size);
            data.counts.push(count);
            data.skips.push(branch.start - end);
            data.stable.push(level.is_stable(branch.label).into());
            data.mean_confidences.push(hundredths(mean_confidence(level, branch.label)));
            data.central.push(known.take(CENTRAL).map(|number| number - first).collect());
            (first, end) = (first + count, branch.end());
        }
        data
    }
}
