//! A clustering's tree of communities.

use std::iter::successors;
use std::sync::Arc;

use super::{Ids, Members};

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
    /// The position after its last descendant.
    pub(crate) end: u32,
    pub(crate) range: (f64, f64),
    pub(crate) cnmi: f64,
    pub(crate) stable: bool,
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
        self.hierarchy.members.parent(self.position).map(|position| Self { position, ..self })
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
        self.hierarchy.members.nodes(self.position)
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
