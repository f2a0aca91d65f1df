//! A list of communities that can be looked up by node.

use std::sync::Arc;

use lmra_measures::jaccard;
use smallvec::SmallVec;

use super::constants::SAME;
use super::persistence::Course;

/// A community that may stay in the catalogue.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) nodes: Arc<[u32]>,
    /// A step at which exactly these nodes are a community.
    pub(crate) home: usize,
    pub(crate) course: Course,
}

impl Entry {
    pub(crate) fn persistence(&self) -> f64 {
        self.course.persistence.into()
    }
}

/// How an entry overlaps some nodes.
pub(crate) struct Overlap {
    pub(crate) position: u32,
    sizes: [usize; 2],
    shared: usize,
}

impl Overlap {
    pub(crate) fn is_duplicate(&self) -> bool {
        jaccard(self.sizes[0], self.sizes[1], self.shared) > SAME
    }

    /// Whether most of the smaller lies within the larger.
    pub(crate) fn is_nested(&self) -> bool {
        self.shared as f64 > SAME * self.sizes[0].min(self.sizes[1]) as f64
    }
}

pub(crate) struct Listing {
    pub(crate) entries: Vec<Entry>,
    /// For each node, the positions of its entries, in the order in which they came.
    by_node: Vec<SmallVec<[u32; 4]>>,
}

impl Listing {
    pub(crate) fn new(node_count: usize) -> Self {
        Self { entries: Vec::new(), by_node: vec![SmallVec::new(); node_count] }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.by_node.len()
    }

    pub(crate) fn push(&mut self, entry: Entry) {
        for &node in entry.nodes.iter() {
            self.by_node[node as usize].push(self.entries.len() as u32);
        }
        self.entries.push(entry);
    }

    /// Keeps the entries whose flag is set, and renumbers them.
    pub(crate) fn retain(&mut self, keep: impl IntoIterator<Item = bool>) {
        self.by_node.iter_mut().for_each(SmallVec::clear);
        let flagged = std::mem::take(&mut self.entries).into_iter().zip(keep);
        flagged.filter(|&(_, keep)| keep).for_each(|(entry, _)| self.push(entry));
    }

    /// Puts the entries in the order of `old_positions`. Each node keeps the order of its own.
    pub(crate) fn reorder(&mut self, old_positions: &[u32]) {
        let mut new_positions = vec![0; old_positions.len()];
        (0..).zip(old_positions).for_each(|(new, &old)| new_positions[old as usize] = new);
        self.by_node.iter_mut().flatten().for_each(|at| *at = new_positions[*at as usize]);
        self.entries = old_positions.iter().map(|&at| self.entries[at as usize].clone()).collect();
    }

    pub(crate) fn positions_of(&self, node: u32) -> &[u32] {
        &self.by_node[node as usize]
    }

    pub(crate) fn nodes(&self, position: u32) -> &[u32] {
        &self.entries[position as usize].nodes
    }

    /// Among the `overlaps` of some nodes, the smallest entry that holds most of them.
    pub(crate) fn smallest_around(overlaps: &[Overlap]) -> Option<u32> {
        let around = overlaps.iter().filter(|it| it.is_nested() && it.sizes[1] > it.sizes[0]);
        around.min_by_key(|it| it.sizes[1]).map(|it| it.position)
    }

    /// The entries that are `wanted` and meet `nodes`, in order of position.
    pub(crate) fn overlaps(&self, nodes: &[u32], wanted: impl Fn(u32) -> bool) -> Vec<Overlap> {
        let met = nodes.iter().flat_map(|&node| self.positions_of(node)).copied();
        let mut met: Vec<_> = met.filter(|&position| wanted(position)).collect();
        met.sort_unstable();
        let overlap = |shared: &[u32]| Overlap {
            position: shared[0],
            sizes: [nodes.len(), self.nodes(shared[0]).len()],
            shared: shared.len(),
        };
        met.chunk_by(u32::eq).map(overlap).collect()
    }
}
