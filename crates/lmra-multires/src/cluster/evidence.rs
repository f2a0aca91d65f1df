//! How likely chance is to give each community of the tree.

use rayon::prelude::*;

use super::cut::Cut;
use super::nest::Nest;
use super::review::Review;
use super::tree::Tree;
use crate::choose::constants::{MIN_PERSISTENCE, MIN_SIZE, OCTAVE, SIGNIFICANCE, TRIES};
use crate::choose::persistence::Course;
use crate::choose::profile::Profile;
use crate::choose::{PartsByLeaf, Rule};
use crate::error::check_cancel;
use crate::{Cluster, Context, ScanError};

/// By position in the tree.
pub(super) struct Evidence {
    pub(super) courses: Vec<Course>,
    /// One list for each null model.
    pub(super) p_values: Vec<Vec<f64>>,
    /// Whether it persists, passes every null model, and is no by-product of its relatives.
    pub(super) stable: Vec<bool>,
    /// Whether it lies above the trunk, and the trunk's communities within it are mere slices.
    pub(super) whole: Vec<bool>,
    /// Whether it only dilutes a core, or joins stable children that are tied no more than by chance.
    pub(super) loose: Vec<bool>,
}

pub(super) struct Judge<'a> {
    pub(super) tree: &'a Tree,
    courses: &'a [Course],
    pub(super) rule: &'a Rule<'a>,
}

impl Evidence {
    /// `trunk` is the step from which the tree grew.
    pub(super) fn new(
        tree: &Tree,
        trunk: usize,
        profile: &Profile,
        rule: &Rule<'_>,
    ) -> Result<Self, ScanError> {
        let follow = |support: &mut _, at: usize| {
            Course::of(tree.nodes(at), tree.branches[at].home, profile, support)
        };
        let courses = tree.positions().into_par_iter().map_init(Default::default, follow);
        let courses: Vec<_> = courses.collect();
        let judge = Judge { tree, courses: &courses, rule };
        let trunk = &Cut::at_step(tree, trunk);
        let p_values = judge.p_values(trunk, profile)?;
        let passes =
            |at: usize| judge.is_proper(at) && p_values.iter().all(|all| all[at] <= SIGNIFICANCE);
        let passes = Vec::from_iter(tree.positions().map(passes));
        let is_stable = |at: usize| {
            let persistence = judge.persistence(at);
            passes[at]
                && persistence >= profile.within_reach(MIN_PERSISTENCE)
                && (persistence >= profile.within_reach(OCTAVE)
                    || !judge
                        .is_by_product(at, |it| passes[it] && judge.persistence(it) > persistence))
        };
        let stable: Vec<_> = tree.positions().into_par_iter().map(is_stable).collect();
        let review =
            Review { judge: &judge, trunk, p_values: &p_values, passes: &passes, stable: &stable };
        let (whole, loose) = (review.whole(), review.loose());
        check_cancel(rule.cancel)?;
        Ok(Self { courses, p_values, stable, whole, loose })
    }

    pub(super) fn persistence(&self, position: usize) -> f64 {
        self.courses[position].persistence.into()
    }
}

impl Judge<'_> {
    pub(super) fn persistence(&self, position: usize) -> f64 {
        self.courses[position].persistence.into()
    }

    pub(super) fn cluster(&self, position: usize) -> Cluster<'_> {
        self.tree.cluster(position, self.persistence(position))
    }

    fn is_proper(&self, position: usize) -> bool {
        (MIN_SIZE..self.rule.linked_count).contains(&self.tree.size(position))
    }

    /// One that has most of the nodes may stand apart from nothing but crumbs.
    pub(super) fn is_majority(&self, position: usize) -> bool {
        2 * self.tree.size(position) > self.rule.linked_count
    }

    fn is_tested(&self, position: usize) -> bool {
        self.is_proper(position) && !self.is_majority(position)
    }

    /// A community is judged alone, and together with the others of each step that it lasts through.
    fn p_values(&self, trunk: &Cut, profile: &Profile) -> Result<Vec<Vec<f64>>, ScanError> {
        let tree = self.tree;
        let nest = Nest::of(tree, self.rule.cancel);
        let for_model = |model: &std::sync::Arc<dyn crate::NullModel + '_>| {
            model.prepare();
            let counts = model.expected_counts(&nest);
            let alone = |at: usize| {
                check_cancel(self.rule.cancel)?;
                Ok(match &counts {
                    _ if !self.is_tested(at) => 1.0,
                    Some(counts) => counts[at],
                    None => model.expected_count(&self.cluster(at)),
                })
            };
            let all = tree.positions().into_par_iter().map(|at| alone(at).map(|it| it.min(1.0)));
            let mut all = all.collect::<Result<Vec<_>, ScanError>>()?;
            let together = |division: &Cut| {
                let parts =
                    Vec::from_iter(division.0.iter().copied().filter(|&it| self.is_tested(it)));
                let clusters = Vec::from_iter(parts.iter().map(|&it| self.cluster(it)));
                // The trunk was chosen before any test, and every other step is one more try.
                let tries = if division == trunk { 1.0 } else { TRIES };
                let p_values = model.p_values_together(&clusters).unwrap_or_default();
                Vec::from_iter(parts.into_iter().zip(p_values).map(|(at, p)| (at, tries * p)))
            };
            let mut divisions = Vec::new();
            if model.p_values_together(&[]).is_some() {
                divisions.extend((0..=profile.last()).map(|it| Cut::at_step(tree, it)));
                divisions.dedup();
            }
            for (at, p) in divisions.par_iter().flat_map_iter(together).collect::<Vec<_>>() {
                all[at] = all[at].min(p);
            }
            // A majority shares its boundary with its siblings.
            for at in tree.positions().filter(|&it| self.is_proper(it) && self.is_majority(it)) {
                let siblings = tree.children(tree.parent(at));
                all[at] = siblings.map(|it| all[it]).fold(1.0, f64::min);
            }
            Ok(all)
        };
        self.rule.null_models.iter().map(for_model).collect()
    }

    /// Whether it is only the densest corner of something larger, or the closest of several parts.
    /// Chance keeps the relatives that are `fixed`, and mixes the rest.
    pub(super) fn is_by_product(&self, position: usize, is_fixed: impl Fn(usize) -> bool) -> bool {
        let (Some(test), tree) = (self.rule.chance_in_context, self.tree) else { return false };
        let around =
            tree.ancestors(position).find(|&it| is_fixed(it) && !tree.is_version(position, it));
        let mut part_of_branch = vec![None; tree.descendants(position).len() + 1];
        let mut count = 0;
        for at in tree.descendants(position) {
            let above = tree.parent(at).and_then(|it| part_of_branch[it - position]);
            let is_part = above.is_none() && is_fixed(at) && !tree.is_version(at, position);
            part_of_branch[at - position] = above.or(is_part.then_some(count));
            count += u32::from(is_part);
        }
        let by_leaf =
            PartsByLeaf { leaves: tree.leaves(), first: position, parts: &part_of_branch };
        let part = |(&node, alone): (&u32, u32)| by_leaf.part(node).unwrap_or(alone);
        let parts = Vec::from_iter(tree.nodes(position).iter().zip(count..).map(part));
        let (parts, around) = (parts.into(), around.map(|it| self.cluster(it)));
        test(&self.cluster(position), &Context::in_tree(around, &parts, by_leaf)) > SIGNIFICANCE
    }
}
