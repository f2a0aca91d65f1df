//! The kernel's view of a graph.

use std::ops::Range;

use super::prefetch::prefetch;
use super::{Mass, Weight};

/// How many visits ahead a row is asked for.
const LOOKAHEAD: usize = 8;
/// With more nodes than this, even their labels outgrow the cache.
pub(super) const LARGE: usize = 1 << 18;
/// From so many nodes and arcs on, threads share the work on a level.
const SHARED: [usize; 2] = [1 << 10, 1 << 20];

/// A symmetric graph without loops, whose nodes may stand for groups of the original ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level<'a, W, M> {
    pub(crate) offsets: &'a [usize],
    pub(crate) targets: &'a [u32],
    /// Empty if every arc weighs 1.
    pub(crate) weights: &'a [W],
    /// Added to every stored weight, so that the APM needs no copy of them for each γ.
    pub(crate) shift: W,
    /// Whether an arc may stand for a pair that does not attract.
    pub(crate) signed: bool,
    pub(crate) masses: &'a [M],
    /// The nodes that must not move; empty if there are none.
    pub(crate) pinned: &'a [bool],
    /// Two nodes repel with this times the product of their masses.
    pub(crate) lambda: f64,
    /// The arcs of the graph that it was made from, or its own.
    pub(crate) original_arc_count: usize,
}

impl<W: Weight, M: Mass> Level<'_, W, M> {
    pub(crate) fn node_count(&self) -> usize {
        self.masses.len()
    }

    pub(crate) fn nodes(&self) -> Range<u32> {
        0..self.node_count() as u32
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.offsets[self.node_count()]
    }

    /// Whether threads share the work on it. That must not depend on how many there are.
    pub(crate) fn is_shared(&self) -> bool {
        self.node_count() >= SHARED[0] && self.arc_count() >= SHARED[1]
    }

    /// For work whose result is the same however it is divided.
    pub(crate) fn thread_count(&self) -> usize {
        if self.is_shared() { rayon::current_num_threads() } else { 1 }
    }

    /// Of all pairs, each once.
    pub(crate) fn total_weight(&self) -> f64 {
        let mut total = 0.0;
        match self.weights {
            [] => total = self.arc_count() as f64,
            _ => self.for_each_in(0..self.arc_count(), |_, weight| total += weight.to_f64()),
        }
        total / 2.0
    }

    #[inline(always)]
    pub(crate) fn degree(&self, node: u32) -> usize {
        self.offsets[node as usize + 1] - self.offsets[node as usize]
    }

    #[inline(always)]
    pub(crate) fn is_pinned(&self, node: u32) -> bool {
        self.pinned.get(node as usize) == Some(&true)
    }

    #[inline(always)]
    pub(crate) fn repulsion(&self, mass: M, other: M) -> f64 {
        self.lambda * mass.times(other)
    }

    /// Asks for the rows of nodes a little after `nodes[position]`, and lets `ask` add to that.
    /// Waiting for rows otherwise takes half the time on a graph that does not fit the cache.
    #[inline(always)]
    pub(crate) fn look_ahead(&self, nodes: &[u32], position: usize, ask: impl Fn(usize)) {
        if let Some(&[soon, .., later]) = nodes.get(position + LOOKAHEAD..position + 2 * LOOKAHEAD)
        {
            prefetch(self.offsets, later as usize);
            prefetch(self.masses, soon as usize);
            ask(soon as usize);
            let start = self.offsets[soon as usize];
            prefetch(self.targets, start);
            prefetch(self.targets, start + 15);
            if !self.weights.is_empty() {
                prefetch(self.weights, start);
                prefetch(self.weights, start + 8);
                prefetch(self.weights, start + 16);
            }
        }
    }

    /// On a large level, calls `ask` with each neighbour of a node that is about to be visited.
    #[inline(always)]
    pub(crate) fn look_around(&self, node: Option<&u32>, ask: impl Fn(usize)) {
        if let Some(&node) = node.filter(|_| self.node_count() > LARGE) {
            self.for_each_arc(node, |neighbor, _| ask(neighbor));
        }
    }

    /// Calls `visit` with each neighbour of `node` and the weight of the arc to it.
    #[inline(always)]
    pub(crate) fn for_each_arc(&self, node: u32, visit: impl FnMut(usize, W)) {
        self.for_each_in(self.offsets[node as usize]..self.offsets[node as usize + 1], visit);
    }

    /// As [`for_each_arc`](Self::for_each_arc), for the arcs at the places `span`.
    #[inline(always)]
    pub(crate) fn for_each_in(&self, span: Range<usize>, mut visit: impl FnMut(usize, W)) {
        let targets = &self.targets[span.clone()];
        if self.weights.is_empty() {
            for &target in targets {
                visit(target as usize, W::ONE);
            }
        } else {
            for (&target, &weight) in targets.iter().zip(&self.weights[span]) {
                visit(target as usize, weight.shifted(self.shift));
            }
        }
    }
}

/// Renumbers `labels` from 0 in order of first use, and returns how many there are.
pub(crate) fn compact(labels: &mut [u32], table: &mut Vec<u32>) -> usize {
    const UNSEEN: u32 = u32::MAX;
    table.clear();
    table.resize(labels.iter().max().map_or(0, |&highest| highest as usize + 1), UNSEEN);
    let mut count = 0;
    for label in labels {
        let number = &mut table[*label as usize];
        // Numbers in use are below `count`, and `UNSEEN` is above it.
        *number = count.min(*number);
        *label = *number;
        count += u32::from(*label == count);
    }
    count as usize
}
