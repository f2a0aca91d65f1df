//! A list of communities that can be looked up by node.

use std::ops::RangeInclusive;
use std::sync::Arc;

use lmra_measures::jaccard;

use super::persistence::Candidate;
use crate::replicas::UNLIKE;

/// One community lies within another if this share of its nodes does.
const WITHIN: f64 = 0.75;

/// A community that may stay in the catalogue.
pub(super) struct Entry {
    pub(super) nodes: Arc<[u32]>,
    /// A rung at which exactly these nodes are a community.
    pub(super) home: usize,
    /// The version with the most votes, by which the community is recognised at other rungs.
    pub(super) typical: Arc<[u32]>,
    pub(super) candidate: Candidate,
}

impl Entry {
    pub(super) fn persistence(&self) -> f64 {
        self.candidate.persistence.into()
    }

    pub(super) fn holds(&self) -> RangeInclusive<usize> {
        self.candidate.holds()
    }
}

/// How an entry overlaps some nodes.
pub(super) struct Meeting {
    pub(super) position: u32,
    sizes: [usize; 2],
    shared: usize,
}

impl Meeting {
    pub(super) fn is_duplicate(&self) -> bool {
        jaccard(self.sizes[0], self.sizes[1], self.shared) > UNLIKE
    }

    /// Whether most of the smaller lies within the larger.
    pub(super) fn is_nested(&self) -> bool {
        self.shared as f64 >= WITHIN * self.smaller() as f64
    }

    /// Whether a few nodes spoil a nesting.
    pub(super) fn is_ragged(&self) -> bool {
        self.is_nested() && self.shared < self.smaller()
    }

    fn smaller(&self) -> usize {
        self.sizes[0].min(self.sizes[1])
    }
}

pub(super) struct Listing {
    pub(super) entries: Vec<Entry>,
    /// For each node, the positions of its entries, in rising order.
    by_node: Vec<Vec<u32>>,
}

impl Listing {
    pub(super) fn new(node_count: usize) -> Self {
        Self { entries: Vec::new(), by_node: vec![Vec::new(); node_count] }
    }

    pub(super) fn node_count(&self) -> usize {
        self.by_node.len()
    }

    pub(super) fn push(&mut self, entry: Entry) {
        for &node in entry.nodes.iter() {
            self.by_node[node as usize].push(self.entries.len() as u32);
        }
        self.entries.push(entry);
    }

    /// Keeps the entries whose flag is set, and renumbers them.
    pub(super) fn retain(&mut self, keep: impl IntoIterator<Item = bool>) {
        self.by_node.iter_mut().for_each(Vec::clear);
        let flagged = std::mem::take(&mut self.entries).into_iter().zip(keep);
        flagged.filter(|&(_, keep)| keep).for_each(|(entry, _)| self.push(entry));
    }

    pub(super) fn positions_of(&self, node: u32) -> &[u32] {
        &self.by_node[node as usize]
    }

    pub(super) fn nodes(&self, position: u32) -> &[u32] {
        &self.entries[position as usize].nodes
    }

    /// The share of all nodes that are in some entry.
    pub(super) fn coverage(&self) -> f64 {
        let covered = self.by_node.iter().filter(|positions| !positions.is_empty()).count();
        covered as f64 / self.node_count().max(1) as f64
    }

    /// The entries that are `wanted` and meet `nodes`, in order of position.
    pub(super) fn meetings(&self, nodes: &[u32], wanted: impl Fn(u32) -> bool) -> Vec<Meeting> {
        let met = nodes.iter().flat_map(|&node| self.positions_of(node)).copied();
        let mut met: Vec<_> = met.filter(|&position| wanted(position)).collect();
        met.sort_unstable();
        let meeting = |shared: &[u32]| Meeting {
            position: shared[0],
            sizes: [nodes.len(), self.nodes(shared[0]).len()],
            shared: shared.len(),
        };
        met.chunk_by(u32::eq).map(meeting).collect()
    }
}
