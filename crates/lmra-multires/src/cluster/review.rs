//! Where the evidence says that the trunk is too fine or too coarse.

use rayon::prelude::*;

use super::cut::Cut;
use super::evidence::Judge;
use crate::choose::constants::{DECISIVE, DISTINCT, MIN_SIZE, PROVEN, SIGNIFICANCE, SLICES};

/// The lists go by position in the tree.
pub(super) struct Review<'a> {
    pub(super) judge: &'a Judge<'a>,
    pub(super) trunk: &'a Cut,
    /// One list for each null model.
    pub(super) p_values: &'a [Vec<f64>],
    pub(super) passes: &'a [bool],
    pub(super) stable: &'a [bool],
}

impl Review<'_> {
    /// The communities that the trunk only slices, and that hold no distinct part.
    pub(super) fn whole(&self) -> Vec<bool> {
        let Self { judge, trunk, passes, stable, .. } = *self;
        let tree = judge.tree;
        // Faint divisions get the benefit of the doubt only in a trunk that has proved itself.
        let proven: usize = trunk.0.iter().filter(|&&it| stable[it]).map(|&it| tree.size(it)).sum();
        let is_proven = proven as f64 >= PROVEN * judge.rule.linked_count as f64;
        let is_sliced = |at: usize| {
            let (is_real, own, division) = match (judge.is_majority(at), is_proven) {
                // Its evidence is its siblings', and a wrong join would lose most of the answer.
                (true, _) => (passes[at], DECISIVE, SLICES),
                (false, true) => (stable[at], DISTINCT, SLICES),
                (false, false) => (stable[at], SIGNIFICANCE, SIGNIFICANCE),
            };
            is_real && self.p_value(at) <= own && self.are_slices(trunk.within(tree, at), division)
        };
        let sliced: Vec<_> = tree.positions().into_par_iter().map(is_sliced).collect();
        let is_whole = |at: usize| {
            let is_distinct_part = |it: usize| {
                (sliced[it] || (stable[it] && trunk.contains(it)))
                    && !tree.is_version(it, at)
                    && self.p_value(it) <= self.p_value(at).max(DISTINCT)
            };
            sliced[at] && !tree.descendants(at).any(is_distinct_part)
        };
        tree.positions().map(is_whole).collect()
    }

    /// The communities within the trunk that give way to their children.
    pub(super) fn loose(&self) -> Vec<bool> {
        let tree = self.judge.tree;
        let is_loose = |at: usize| {
            self.trunk.around(tree, at).is_some()
                && (self.is_chance_union(at) || self.is_diluted(at))
        };
        tree.positions().into_par_iter().map(is_loose).collect()
    }

    /// The highest of the null models'.
    fn p_value(&self, position: usize) -> f64 {
        self.p_values.iter().map(|all| all[position]).fold(0.0, f64::max)
    }

    fn is_chance_union(&self, at: usize) -> bool {
        self.judge.tree.is_filled(at, self.stable)
            && self.judge.is_by_product(at, |it| self.stable[it])
    }

    /// Whether most of it is a core that is both more persistent and less likely by chance.
    fn is_diluted(&self, at: usize) -> bool {
        let (judge, tree) = (self.judge, self.judge.tree);
        tree.descendants(at).any(|it| {
            self.stable[it]
                && 2 * tree.size(it) > tree.size(at)
                && self.p_value(it) < self.p_value(at).min(DISTINCT)
                && judge.persistence(it) > judge.persistence(at)
        })
    }

    /// Whether some null model gives a division as clear as that into `parts` more than so `often`.
    fn are_slices(&self, parts: &[usize], often: f64) -> bool {
        let parts = parts.iter().filter(|&&it| self.judge.tree.size(it) >= MIN_SIZE);
        let clusters = Vec::from_iter(parts.map(|&it| self.judge.cluster(it)));
        let is_chance = |p_values: Vec<f64>| p_values.iter().all(|&p| p > often);
        let mut models = self.judge.rule.null_models.iter();
        clusters.len() > 1
            && models.any(|it| it.p_values_together(&clusters).is_some_and(is_chance))
    }
}
