//! Nested communities, from the connected components down to a few nodes.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use crate::Cluster;
use crate::choose::constants::{MINOR_SHARE, SAME};

/// The leaf of a node that no community holds.
pub(crate) const NO_LEAF: u32 = u32::MAX;

/// A community while the tree grows.
pub(super) struct Sprout {
    /// In rising order.
    pub(super) nodes: Arc<[u32]>,
    /// The step at which it was found, and the ends of those through which it lasts.
    pub(super) home: usize,
    pub(super) finest: usize,
    pub(super) coarsest: usize,
    pub(super) children: Vec<Self>,
}

impl Sprout {
    pub(super) fn new(nodes: Arc<[u32]>, step: usize) -> Self {
        Self { nodes, home: step, finest: 0, coarsest: step, children: Vec::new() }
    }

    /// What `family` is at the coarser `step`, which may lie beyond the `last`: its one member
    /// still, or their union.
    pub(super) fn above(mut family: Vec<Self>, step: usize, last: usize) -> Self {
        if let [_] = family[..] {
            return Self { coarsest: step.min(last), ..family.swap_remove(0) };
        }
        let mut nodes = Vec::from_iter(family.iter().flat_map(|it| it.nodes.iter().copied()));
        // This sort merges the runs that it finds.
        nodes.sort();
        Self { finest: step, children: family, ..Self::new(nodes.into(), step.min(last)) }
    }
}

/// One community of a [`Tree`].
#[derive(Debug)]
pub(super) struct Branch {
    pub(super) nodes: Arc<[u32]>,
    pub(super) parent: Option<usize>,
    /// The position after its last descendant.
    pub(super) end: usize,
    pub(super) home: usize,
    pub(super) finest: usize,
    pub(super) coarsest: usize,
}

/// Each community comes right before its descendants, and before its smaller siblings.
/// A node on its own is no community, so children need not fill their parent.
#[derive(Debug)]
pub(super) struct Tree {
    pub(super) branches: Vec<Branch>,
    /// For each node, the position of the smallest community that holds it.
    pub(super) leaves: Vec<u32>,
}

impl Tree {
    pub(super) fn new(roots: Vec<Sprout>, node_count: usize) -> Self {
        let mut tree = Self { branches: Vec::new(), leaves: vec![NO_LEAF; node_count] };
        tree.plant(roots, None);
        tree
    }

    fn plant(&mut self, mut sprouts: Vec<Sprout>, parent: Option<usize>) {
        sprouts.retain(|sprout| sprout.nodes.len() > 1);
        sprouts.sort_by_key(|sprout| (Reverse(sprout.nodes.len()), sprout.nodes[0]));
        for Sprout { nodes, home, finest, coarsest, children } in sprouts {
            let position = self.branches.len();
            nodes.iter().for_each(|&node| self.leaves[node as usize] = position as u32);
            self.branches.push(Branch { nodes, parent, end: 0, home, finest, coarsest });
            self.plant(children, Some(position));
            self.branches[position].end = self.branches.len();
        }
    }

    pub(super) fn positions(&self) -> Range<usize> {
        0..self.branches.len()
    }

    pub(super) fn size(&self, position: usize) -> usize {
        self.branches[position].nodes.len()
    }

    /// Whether the community at `inner` has so much of the one around it that they are versions of one.
    pub(super) fn is_version(&self, inner: usize, outer: usize) -> bool {
        self.size(inner) as f64 > SAME * self.size(outer) as f64
    }

    pub(super) fn descendants(&self, position: usize) -> Range<usize> {
        position + 1..self.branches[position].end
    }

    /// The children of `parent`, or the roots.
    pub(super) fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> + Clone {
        let span = parent.map_or(self.positions(), |parent| self.descendants(parent));
        let within = move |position: usize| Some(position).filter(|&it| it < span.end);
        std::iter::successors(within(span.start), move |&it| within(self.branches[it].end))
    }

    /// Whether it has several children, and not just a core or none.
    pub(super) fn divides(&self, position: usize) -> bool {
        self.children(Some(position)).nth(1).is_some()
    }

    /// Whether it divides, and the children that are `marked` hold nearly all of it.
    pub(super) fn is_filled(&self, position: usize, marked: &[bool]) -> bool {
        let sizes = self.children(Some(position)).filter(|&it| marked[it]).map(|it| self.size(it));
        self.divides(position)
            && sizes.sum::<usize>() as f64 > (1.0 - MINOR_SHARE) * self.size(position) as f64
    }

    pub(super) fn ancestors(&self, position: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.branches[position].parent, |&it| self.branches[it].parent)
    }

    pub(super) fn cluster(&self, position: usize, persistence: f64) -> Cluster<'_> {
        let Branch { nodes, end, .. } = &self.branches[position];
        Cluster::new(nodes, persistence).labelled(&self.leaves, [position as u32, *end as u32 - 1])
    }
}
