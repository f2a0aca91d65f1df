//! Independent replicas at each resolution, and the step that speaks best for all of them.

use lmra_core::Partition;
use lmra_core::support::{Packed, sample_positions};
use rayon::prelude::*;

use super::agreement::agreements;
use super::ties::{Ties, modularity};
use crate::choose::profile::{Profile, positions};
use crate::choose::references::References;
use crate::choose::score::{best_step, explained};
use crate::choose::{Measured, Rule};
use crate::replicas::summarise;
use crate::{Ending, ScanError};

/// This only bounds the cost.
const MAX_NODES: usize = 1 << 13;

/// Each resolution with its replicas, finest first. Every step has the replicas in one order.
pub(crate) type Replicas = Vec<(f64, Vec<Packed>)>;

pub(super) struct Ensemble {
    pub(super) measured: Measured,
    /// The nodes that have any tie.
    tied: Vec<u32>,
    /// By step: how well each node's community matches one of another replica nearby.
    pub(super) agreements: Vec<f64>,
    pub(super) references: References,
    /// By step.
    pub(super) scores: Vec<f64>,
}

impl Ensemble {
    pub(super) fn new(
        replicas: Replicas,
        ending: Ending,
        tracked: &[u32],
        ties: Option<&Ties<'_>>,
        rule: &Rule<'_>,
    ) -> Result<Self, ScanError> {
        let nodes = 0..rule.node_count as u32;
        let tied = Vec::from_iter(nodes.filter(|&it| ties.is_none_or(|ties| ties.has_any(it))));
        let positions = positions(&Vec::from_iter(replicas.iter().map(|it| it.0)), rule.axis)?;
        let steps = (0..replicas.len()).into_par_iter().with_max_len(1);
        let agreements = agreements(&replicas, &positions, rule)?;
        let summary = |(resolution, replicas): (_, Vec<Packed>)| {
            let replicas = replicas.into_iter().map(Packed::unpack).collect();
            summarise(resolution, replicas, tracked, rule.cancel)
        };
        let summaries = replicas.into_par_iter().with_max_len(1).map(summary);
        let measured = Measured::new(summaries.collect::<Result<_, _>>()?, tracked, ending, rule)?;
        let mut ensemble = Self {
            measured,
            tied,
            agreements,
            references: References::default(),
            scores: Vec::new(),
        };

        let merit = |step: usize| {
            let partition = &ensemble.profile().steps[step].partition;
            ensemble.explained(partition, ties, rule) * ensemble.agreements[step]
        };
        let merits: Vec<_> = steps.clone().map(merit).collect();
        let (profile, sample) = (ensemble.profile(), ensemble.sample().collect());
        let references = References::new(profile, |step| merits[step].powi(3), sample);
        let score = |step: usize| references.score(&profile.steps[step].partition, merits[step]);
        ensemble.scores = steps.map(score).collect::<Result<_, _>>()?;
        Ok(Self { references, ..ensemble })
    }

    pub(super) fn profile(&self) -> &Profile {
        &self.measured.profile
    }

    /// The step of the highest score, or the coarsest if no step explains anything.
    pub(super) fn best_step(&self) -> usize {
        best_step(self.scores.iter().copied().enumerate()).unwrap_or(self.profile().last())
    }

    /// The modularity, or without ties what stands in for it.
    pub(super) fn explained(
        &self,
        partition: &Partition,
        ties: Option<&Ties<'_>>,
        rule: &Rule<'_>,
    ) -> f64 {
        let by_community = || {
            let shares = explained(partition, rule).into_iter().zip(partition.sizes());
            let sum = shares.map(|(share, size)| f64::from(share) * f64::from(size)).sum::<f64>();
            sum / rule.node_count.max(1) as f64
        };
        let by_ties = |ties: &Ties<'_>| modularity(&ties.by_community(partition, self.sample()));
        ties.map_or_else(by_community, by_ties).max(0.0)
    }

    fn sample(&self) -> impl Iterator<Item = u32> {
        sample_positions(self.tied.len(), MAX_NODES).map(|at| self.tied[at])
    }
}
