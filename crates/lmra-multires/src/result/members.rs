//! Which nodes each community of a tree has.

use std::iter::successors;
use std::sync::OnceLock;

/// The leaf of a node that no community holds, and the parent of a root.
pub(crate) const OUTSIDE: u32 = u32::MAX;

/// Communities go by position, and each comes after its parent.
#[derive(Clone, Debug)]
pub(crate) struct Members {
    leaves: Vec<u32>,
    parents: Vec<u32>,
    /// Where each community's nodes start in `lists`, and then where the last ones end.
    starts: Vec<usize>,
    /// They hold each node once for each community around it, so they wait until someone asks.
    lists: OnceLock<Vec<u32>>,
}

impl PartialEq for Members {
    fn eq(&self, other: &Self) -> bool {
        (&self.leaves, &self.parents) == (&other.leaves, &other.parents)
    }
}

impl Members {
    pub(crate) fn new(leaves: Vec<u32>, parents: Vec<u32>) -> Self {
        let mut starts = vec![0; parents.len() + 1];
        let sizes = &mut starts[1..];
        leaves.iter().filter(|&&it| it != OUTSIDE).for_each(|&it| sizes[it as usize] += 1);
        for (position, &parent) in parents.iter().enumerate().rev().filter(|it| *it.1 != OUTSIDE) {
            sizes[parent as usize] += sizes[position];
        }
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        Self { leaves, parents, starts, lists: OnceLock::new() }
    }

    /// The same communities with other nodes.
    pub(crate) fn with_leaves(self, leaves: Vec<u32>) -> Self {
        Self::new(leaves, self.parents)
    }

    pub(crate) fn without_lists(self) -> Self {
        Self { lists: OnceLock::new(), ..self }
    }

    /// For each node, the position of the smallest community that holds it, or [`OUTSIDE`].
    #[inline]
    pub(crate) fn leaves(&self) -> &[u32] {
        &self.leaves
    }

    #[inline]
    pub(crate) fn parent(&self, position: usize) -> Option<usize> {
        Some(self.parents[position]).filter(|&it| it != OUTSIDE).map(|it| it as usize)
    }

    #[inline]
    pub(crate) fn count(&self, position: usize) -> usize {
        self.starts[position + 1] - self.starts[position]
    }

    /// In rising order.
    #[inline]
    pub(crate) fn nodes(&self, position: usize) -> &[u32] {
        &self.lists.get_or_init(|| self.list())[self.starts[position]..self.starts[position + 1]]
    }

    fn list(&self) -> Vec<u32> {
        let (mut lists, mut next) = (vec![0; self.starts[self.parents.len()]], self.starts.clone());
        for (node, &leaf) in (0..).zip(&self.leaves).filter(|it| *it.1 != OUTSIDE) {
            for around in successors(Some(leaf as usize), |&it| self.parent(it)) {
                lists[next[around]] = node;
                next[around] += 1;
            }
        }
        lists
    }
}
