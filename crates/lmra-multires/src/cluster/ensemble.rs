//! Independent replicas at each resolution, and the step that speaks best for all of them.

use lmra_core::support::sample_positions;
use lmra_core::{Partition, Solution};
use rayon::prelude::*;

use super::ties::Ties;
use crate::choose::constants::{MIN_SIZE, NEARBY};
use crate::choose::profile::{Profile, positions};
use crate::choose::references::References;
use crate::choose::score::{best_step, explained};
use crate::choose::{Measured, Rule};
use crate::error::check_cancel;
use crate::groups::{Groups, OverlapCounter};
use crate::replicas::summarise;
use crate::{Ending, ScanError};

/// These two only bound the cost.
const MAX_NODES: usize = 1 << 13;
const MAX_COMPARED: usize = 8;

/// Each resolution with its replicas, finest first. Every step has the replicas in one order.
pub(crate) type Replicas = Vec<(f64, Vec<Solution>)>;

pub(super) struct Ensemble {
    pub(super) measured: Measured,
    /// The nodes that have any tie.
    pub(super) tied: Vec<u32>,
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
        let agreement = |step| {
            check_cancel(rule.cancel)?;
            Ok(matched_nodes(&replicas, step, &positions) / rule.linked_count.max(1) as f64)
        };
        let agreements = steps.clone().map(agreement).collect::<Result<Vec<_>, ScanError>>()?;
        let summaries = (replicas.into_par_iter().with_max_len(1))
            .map(|(resolution, replicas)| summarise(resolution, replicas, tracked, rule.cancel));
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
        ties.map_or_else(by_community, |it| it.modularity(partition, self.sample(), |_, _| {}))
            .max(0.0)
    }

    fn sample(&self) -> impl Iterator<Item = u32> {
        sample_positions(self.tied.len(), MAX_NODES).map(|at| self.tied[at])
    }
}

/// The sum over the nodes of the squared Jaccard index of their community with its best match, in
/// other replicas at the same step and at one nearby on either side. Steps of one replica may
/// share their history, so they are never compared.
fn matched_nodes(replicas: &Replicas, step: usize, positions: &[f64]) -> f64 {
    let distance = |other: usize| (positions[other] - positions[step]).abs();
    let off = |other: &usize| (distance(*other) - NEARBY).abs();
    let nearby = |others: std::ops::Range<usize>| others.min_by(|a, b| off(a).total_cmp(&off(b)));
    // What lies beyond the ensemble counts for nothing.
    let coarser = nearby(step + 1..replicas.len())
        .filter(|it| off(it) < NEARBY / 2.0 || it + 1 < replicas.len());
    let others = [nearby(0..step), Some(step), coarser];
    let count = replicas[step].1.len();
    let mut sum = 0.0;
    for (replica, solution) in replicas[step].1.iter().enumerate().take(MAX_COMPARED) {
        let groups = Groups::of(solution.partition());
        for (turn, other) in others.into_iter().enumerate() {
            let Some(other) = other else { continue };
            let partner = (replica + 1 + turn % (count - 1).max(1)) % count;
            let other = replicas[other].1[partner].partition();
            let (sizes, mut counter) = (other.sizes(), OverlapCounter::new(other));
            for nodes in groups.iter().filter(|nodes| nodes.len() >= MIN_SIZE) {
                sum += nodes.len() as f64 * counter.best_match(nodes, &sizes).1.powi(2);
            }
        }
    }
    sum / (others.len() * count.min(MAX_COMPARED)) as f64
}
