//! A clustering's tree of communities.

use std::iter::successors;
use std::sync::{Arc, OnceLock};

use super::Ids;
use crate::cluster::NO_LEAF;

/// All of the tree that does not depend on node ids.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hierarchy {
    pub(crate) facts: Vec<BranchFacts>,
    /// By null model and position.
    pub(crate) p_values: Vec<Vec<f64>>,
    /// By position. Empty if no community has a name.
    pub(crate) names: Vec<Option<Arc<str>>>,
    pub(crate) members: Members,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BranchFacts {
    pub(crate) parent: Option<u32>,
    /// The position after its last descendant.
    pub(crate) end: u32,
    pub(crate) range: (f64, f64),
    pub(crate) cnmi: f64,
    pub(crate) stable: bool,
}

/// Which nodes each community has.
#[derive(Clone, Debug)]
pub(crate) struct Members {
    leaves: Vec<u32>,
    /// Where each community's nodes start in `lists`, and then where the last ones end.
    starts: Vec<usize>,
    /// They hold each node once for each community around it, so they wait until someone asks.
    lists: OnceLock<Vec<u32>>,
}

impl PartialEq for Members {
    fn eq(&self, other: &Self) -> bool {
        self.leaves == other.leaves
    }
}

impl Members {
    pub(crate) fn new(leaves: Vec<u32>, facts: &[BranchFacts]) -> Self {
        let mut starts = vec![0; facts.len() + 1];
        let sizes = &mut starts[1..];
        leaves.iter().filter(|&&it| it != NO_LEAF).for_each(|&it| sizes[it as usize] += 1);
        for (position, branch) in facts.iter().enumerate().rev() {
            branch.parent.into_iter().for_each(|it| sizes[it as usize] += sizes[position]);
        }
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        Self { leaves, starts, lists: OnceLock::new() }
    }

    /// For each node, the position of the smallest community that holds it.
    pub(crate) fn leaves(&self) -> &[u32] {
        &self.leaves
    }

    pub(crate) fn count(&self, position: usize) -> usize {
        self.starts[position + 1] - self.starts[position]
    }
}

impl Hierarchy {
    pub(crate) fn new(facts: Vec<BranchFacts>, p_values: Vec<Vec<f64>>, leaves: Vec<u32>) -> Self {
        Self { members: Members::new(leaves, &facts), facts, p_values, names: Vec::new() }
    }

    /// In rising order.
    pub(crate) fn nodes(&self, position: usize) -> &[u32] {
        let Members { leaves, starts, lists } = &self.members;
        let lists = lists.get_or_init(|| {
            let (mut lists, mut next) = (vec![0; starts[self.facts.len()]], starts.clone());
            for (node, &leaf) in (0..).zip(leaves).filter(|it| *it.1 != NO_LEAF) {
                for around in successors(Some(leaf), |&it| self.facts[it as usize].parent) {
                    lists[next[around as usize]] = node;
                    next[around as usize] += 1;
                }
            }
            lists
        });
        &lists[starts[position]..starts[position + 1]]
    }
}

/// One community of a clustering's [tree](crate::Clustering::tree). It has at least two nodes, and
/// in a graph its positive edges connect them.
#[derive(Debug)]
pub struct Branch<'a, K = u32> {
    pub(crate) position: usize,
    pub(crate) hierarchy: &'a Hierarchy,
    pub(crate) null_models: &'a [String],
    pub(crate) ids: &'a Ids<K>,
}

impl<K> Clone for Branch<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Branch<'_, K> {}

impl<'a, K> Branch<'a, K> {
    fn facts(self) -> &'a BranchFacts {
        &self.hierarchy.facts[self.position]
    }

    /// Its place in the tree, which is its id in every level.
    pub fn position(self) -> usize {
        self.position
    }

    /// The smallest community that holds it, unless it is a connected component.
    pub fn parent(self) -> Option<Self> {
        self.facts().parent.map(|it| Self { position: it as usize, ..self })
    }

    /// The communities into which it divides, largest first. They may leave out single nodes.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let end = |branch: Self| branch.facts().end as usize;
        let within = move |position| (position < end(self)).then_some(Self { position, ..self });
        successors(within(self.position + 1), move |&child| within(end(child)))
    }

    /// What the known labels or the annotation call it, if any of its nodes has one: the commonest
    /// value, or up to three, as in `B + T`, if it takes more to cover over half of those nodes.
    pub fn name(self) -> Option<&'a str> {
        self.hierarchy.names.get(self.position)?.as_deref()
    }

    /// The number of nodes.
    pub fn node_count(self) -> usize {
        self.hierarchy.members.count(self.position)
    }

    /// The nodes' indices, in rising order. The first call lists those of the whole tree, in
    /// O(nodes × depth) time and memory.
    pub fn indices(self) -> &'a [u32] {
        self.hierarchy.nodes(self.position)
    }

    /// The lowest and the highest resolution solved at which it is one community of the tree.
    pub fn range(self) -> (f64, f64) {
        self.facts().range
    }

    /// How well the replicas agree on it: the mean over its nodes of the CNMI between their
    /// communities in pairs of replicas, at the resolution where it was found. At most 1.
    pub fn cnmi(self) -> f64 {
        self.facts().cnmi
    }

    /// Whether it persists across replicas and resolutions, and passes every null model.
    pub fn is_stable(self) -> bool {
        self.facts().stable
    }

    /// For each null model by name, an upper estimate of the probability that data without
    /// communities have any as clear as this one.
    pub fn p_values(self) -> impl ExactSizeIterator<Item = (&'a str, f64)> + Clone {
        let figures = self.hierarchy.p_values.iter().map(move |all| all[self.position]);
        self.null_models.iter().map(String::as_str).zip(figures)
    }
}

impl<'a, K: Clone> Branch<'a, K> {
    /// The nodes' ids, in order of their indices.
    pub fn nodes(self) -> impl ExactSizeIterator<Item = K> + Clone {
        self.ids.of(self.indices())
    }
}
