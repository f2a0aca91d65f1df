//! A few strictly nested partitions around the best one.

mod branches;
mod coarser;
mod cut;
mod describe;
mod finer;
mod size_limit;

use lmra_core::Partition;

use super::Rule;
use super::catalogue::Catalogue;
use super::conclude::Conclusion;
use super::constants::{MAX_SCALES, MINOR_SHARE};
use super::profile::Profile;
use super::score::{Scores, best_step};
use crate::error::check_cancel;
use crate::groups::Groups;
use crate::{Clustering, ScanError};

pub(crate) use size_limit::SizeLimit;

/// A partition whose communities may come from different steps.
struct Draft {
    partition: Partition,
    groups: Groups,
    /// For each community, the step that it comes from.
    homes: Vec<usize>,
}

/// A draft, and whether it shows stable communities that the level it came from does not.
struct Judged {
    draft: Draft,
    significant: bool,
}

/// What the levels are made from.
struct Material<'a> {
    profile: &'a Profile,
    catalogue: &'a Catalogue,
    scores: &'a Scores,
    rule: &'a Rule<'a>,
}

impl Conclusion {
    pub(crate) fn into_clustering(
        self,
        rule: &Rule<'_>,
        limit: Option<SizeLimit<'_>>,
    ) -> Result<Clustering, ScanError> {
        let Self { scan, profile, catalogue, scores } = self;
        let material = Material { profile: &profile, catalogue: &catalogue, scores: &scores, rule };
        let (mut drafts, best) = material.nest()?;
        if let Some(limit) = limit {
            drafts.extend(limit.divide(drafts.last().map(|last| &last.draft), &material)?);
        }
        let levels = material.describe_all(&drafts)?;
        // Should the best partition be chance, the nearest level that is not stands in for it.
        let significant = (0..levels.len()).filter(|&at| levels[at].is_significant());
        let recommended = significant.min_by_key(|at| at.abs_diff(best));
        Ok(Clustering::new(scan, levels, recommended))
    }
}

impl Material<'_> {
    /// The levels, coarsest first, and the position of the best.
    fn nest(&self) -> Result<(Vec<Judged>, usize), ScanError> {
        let Some(step) = best_step(self.scores.of_steps.iter().copied().enumerate()) else {
            return Ok((Vec::new(), 0));
        };
        let best = self.branch_by_branch(&Draft::of_step(step, self.profile));
        let coarser = self.chain(self.coarser(&best.draft), MAX_SCALES / 2 - 1, Self::coarser)?;
        let position = coarser.len();
        let room = MAX_SCALES - 1 - position;
        let finer = self.chain(self.first_finer(&best.draft), room, Self::finer)?;
        Ok((coarser.into_iter().rev().chain([best]).chain(finer).collect(), position))
    }

    /// The `first` level even if it is not significant, and more while they are.
    fn chain(
        &self,
        first: Option<Judged>,
        most: usize,
        next: impl Fn(&Self, &Draft) -> Option<Judged>,
    ) -> Result<Vec<Judged>, ScanError> {
        let mut levels = Vec::from_iter(first);
        while let Some(last) = levels.last().filter(|last| last.significant && levels.len() < most)
        {
            check_cancel(self.rule.cancel)?;
            let Some(level) = next(self, &last.draft).filter(|it| it.significant) else { break };
            levels.push(level);
        }
        Ok(levels)
    }

    fn judge(&self, draft: Draft, origin: Option<&Draft>) -> Judged {
        let new = draft.groups.iter().filter(|nodes| origin.is_none_or(|it| !it.has(nodes)));
        Judged { significant: self.is_significant(new), draft }
    }

    fn is_significant<'n>(&self, communities: impl Iterator<Item = &'n [u32]>) -> bool {
        communities.map(|nodes| self.stable_share(nodes)).sum::<f64>() >= MINOR_SHARE
    }

    /// The share of all nodes that `nodes` make up if they are a stable community, and else 0.
    fn stable_share(&self, nodes: &[u32]) -> f64 {
        let is_stable = self.rule.counts(nodes.len()) && self.catalogue.has(nodes);
        if is_stable { self.rule.share(nodes.len()) } else { 0.0 }
    }
}

impl Draft {
    /// Each node has a label, and `home` gives the step for any node's community.
    fn new(partition: Partition, home: impl Fn(u32) -> usize) -> Self {
        let groups = Groups::of(&partition);
        let homes = groups.iter().map(|nodes| home(nodes[0])).collect();
        Self { partition, groups, homes }
    }

    fn of_step(step: usize, profile: &Profile) -> Self {
        Self::new(Partition::clone(&profile.steps[step].partition), |_| step)
    }

    /// The nodes of each community, and the step that it comes from.
    fn communities(&self) -> impl Iterator<Item = (&[u32], usize)> {
        self.groups.iter().zip(self.homes.iter().copied())
    }

    fn label(&self, node: u32) -> u32 {
        self.partition.labels()[node as usize]
    }

    fn home_of(&self, node: u32) -> usize {
        self.homes[self.label(node) as usize]
    }

    /// Whether a community of a level that nests with this one is also one of this.
    fn has(&self, nodes: &[u32]) -> bool {
        self.groups.nodes(self.label(nodes[0])).len() == nodes.len()
    }
}

/// The median of some steps, each with a weight; 0 if there is none.
fn median_step(steps: impl Iterator<Item = (usize, usize)>) -> usize {
    let mut steps: Vec<_> = steps.collect();
    steps.sort_unstable();
    let mut left = steps.iter().map(|&(_, weight)| weight as i64).sum::<i64>();
    let is_past_half = |&&(_, weight): &&(usize, usize)| {
        left -= 2 * weight as i64;
        left <= 0
    };
    steps.iter().find(is_past_half).map_or(0, |&(step, _)| step)
}
