//! Sums over all the communities of a tree, in one pass over the edges.

use std::ops::AddAssign;

use lmra_core::Cancel;
use rayon::prelude::*;

use super::tree::Tree;
use crate::groups::Groups;

/// The children of a smaller community stay on the thread that has it.
const PARALLEL: usize = 1 << 12;

/// Clusters that lie within each other or side by side.
#[doc(hidden)]
#[derive(Debug)]
pub struct Nest<'a> {
    tree: &'a Tree,
    /// By position: the nodes that no child holds.
    own: Groups,
    cancel: &'a Cancel,
}

/// The clusters that hold the node in hand, outermost first.
#[doc(hidden)]
#[derive(Debug)]
pub struct Path<'a, E> {
    leaves: &'a [u32],
    /// Each one's position, and the number of positions that it spans.
    spans: Vec<[u32; 2]>,
    /// One for the edges that no cluster holds, and then one for each.
    sums: Vec<E>,
}

impl<E> Path<'_, E> {
    /// The sum of the smallest cluster that holds both the node in hand and `other`.
    #[inline]
    pub fn shared_with(&mut self, other: u32) -> &mut E {
        let leaf = self.leaves[other as usize];
        let holds = |&[first, length]: &[u32; 2]| leaf.wrapping_sub(first) < length;
        &mut self.sums[self.spans.partition_point(holds)]
    }
}

impl<'a> Nest<'a> {
    pub(super) fn of(tree: &'a Tree, cancel: &'a Cancel) -> Self {
        let outside = tree.branches.len() as u32;
        let leaves = Vec::from_iter(tree.leaves().iter().map(|&it| it.min(outside)));
        let mut sizes = vec![0; tree.branches.len() + 1];
        leaves.iter().for_each(|&it| sizes[it as usize] += 1);
        Self { tree, own: Groups::with_sizes(&leaves, sizes), cancel }
    }

    /// The number of nodes, in clusters or not.
    pub fn node_count(&self) -> usize {
        self.tree.leaves().len()
    }

    /// For each cluster, `conclude` of the sum over its nodes and that over the arcs within it.
    /// `add` adds one node to the first, and its arcs to their [places](Path::shared_with).
    /// The order of the additions does not depend on the number of threads.
    pub fn sums<N: Sum, E: Sum>(
        &self,
        add: impl Fn(u32, &mut N, &mut Path<'_, E>) + Sync,
        conclude: impl Fn(N, E) -> f64 + Sync,
    ) -> Vec<f64> {
        let mut found = vec![0.0; self.tree.branches.len()];
        let mut path = Path { leaves: self.tree.leaves(), spans: vec![], sums: vec![E::default()] };
        Pass { nest: self, add: &add, conclude: &conclude }.children(None, &mut path, &mut found);
        found
    }
}

/// What can be added up on any thread.
pub trait Sum: Copy + Default + AddAssign + Send + Sync {}

impl<T: Copy + Default + AddAssign + Send + Sync> Sum for T {}

type Add<'a, N, E> = dyn Fn(u32, &mut N, &mut Path<'_, E>) + Sync + 'a;

struct Pass<'a, N, E> {
    nest: &'a Nest<'a>,
    add: &'a Add<'a, N, E>,
    conclude: &'a (dyn Fn(N, E) -> f64 + Sync),
}

impl<N: Sum, E: Sum> Pass<'_, N, E> {
    /// `found` has the places of the cluster at `position` and of its descendants.
    fn cluster(&self, position: usize, path: &mut Path<'_, E>, found: &mut [f64]) -> (N, E) {
        if self.nest.cancel.is_cancelled() {
            return Default::default();
        }
        path.spans.push([position as u32, found.len() as u32]);
        path.sums.push(E::default());
        let (mut nodes, mut arcs) = self.children(Some(position), path, &mut found[1..]);
        for &node in self.nest.own.nodes(position as u32) {
            (self.add)(node, &mut nodes, path);
        }
        path.spans.pop();
        arcs += path.sums.pop().unwrap_or_default();
        found[0] = (self.conclude)(nodes, arcs);
        (nodes, arcs)
    }

    fn children(
        &self,
        parent: Option<usize>,
        path: &mut Path<'_, E>,
        mut found: &mut [f64],
    ) -> (N, E) {
        let tree = self.nest.tree;
        let children = tree.children(parent).map(|child| {
            (child, found.split_off_mut(..=tree.descendants(child).len()).unwrap_or_default())
        });
        let add = |mut sum: (N, E), (nodes, arcs)| {
            sum.0 += nodes;
            sum.1 += arcs;
            sum
        };
        if parent.is_some_and(|it| tree.size(it) < PARALLEL) {
            let each = children.map(|(child, found)| self.cluster(child, path, found));
            return each.fold(Default::default(), add);
        }
        let apart = |(child, found)| {
            let sums = vec![E::default(); path.sums.len()];
            let mut path = Path { leaves: path.leaves, spans: path.spans.clone(), sums };
            (self.cluster(child, &mut path, found), path.sums)
        };
        let each: Vec<_> = Vec::from_iter(children).into_par_iter().map(apart).collect();
        for (_, sums) in &each {
            path.sums.iter_mut().zip(sums).for_each(|(sum, &more)| *sum += more);
        }
        each.into_iter().map(|it| it.0).fold(Default::default(), add)
    }
}
