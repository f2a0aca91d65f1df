//! How good an answer each partition is.
//!
//! A community's *merit* is the share of its nodes' ties that it explains, times the square of its
//! stability; a partition's merit is the mean over its nodes. The merits of neighbouring steps
//! differ by little more than noise, so the best step is the one that agrees most with all the
//! good ones: the choice with the least expected loss, if any of them may be the truth.

use std::borrow::Cow;

use lmra_core::Partition;
use lmra_core::support::sample_positions;
use rayon::prelude::*;

use super::Rule;
use super::constants::{MERIT_POWER, OCTAVE};
use super::listing::Entry;
use super::profile::Profile;
use crate::ScanError;
use crate::error::check_cancel;
use crate::groups::{Groups, OverlapCounter};

/// The points of the window at which stability is measured. These three only bound the cost.
const WINDOW_POINTS: usize = 6;
const MAX_REFERENCES: usize = 64;
const MAX_NODES: usize = 1 << 14;

/// One community's two virtues, each from 0 to 1.
#[derive(Clone, Copy, Default)]
struct Merit {
    explained: f32,
    stability: f32,
}

pub(super) struct Scores {
    /// By step and label.
    merits: Vec<Vec<Merit>>,
    /// The partitions that others are compared with, on a sample of the nodes, and their weights.
    references: Vec<(Partition, f64)>,
    /// The score of each step's partition.
    pub(super) of_steps: Vec<f64>,
}

impl Scores {
    pub(super) fn new(profile: &Profile, rule: &Rule<'_>) -> Result<Self, ScanError> {
        let steps = (0..profile.steps.len()).into_par_iter().with_max_len(1);
        let merits = steps.clone().map(|step| merits_at(step, profile, rule));
        let mut scores = Self {
            merits: merits.collect::<Result<_, _>>()?,
            references: Vec::new(),
            of_steps: Vec::new(),
        };
        let step_merit = |step: usize| {
            let sizes = (0..).zip(&profile.steps[step].sizes);
            let sum = sizes.map(|(label, &size)| f64::from(size) * scores.merit(step, label));
            sum.sum::<f64>() / rule.linked_count.max(1) as f64
        };
        let step_merits: Vec<_> = steps.clone().map(step_merit).collect();
        scores.references = references(profile, &step_merits);
        let score = |step: usize| scores.score(&profile.steps[step].partition, step_merits[step]);
        scores.of_steps = steps.map(score).collect::<Result<_, _>>()?;
        Ok(scores)
    }

    /// The merit of a community of a step.
    fn merit(&self, step: usize, label: u32) -> f64 {
        let Merit { explained, stability } = self.merits[step][label as usize];
        f64::from(explained * stability * stability)
    }

    /// A root of `merit`, times the partition's weighted mean ARI with the steps' partitions.
    fn score(&self, partition: &Partition, merit: f64) -> Result<f64, ScanError> {
        if merit == 0.0 {
            return Ok(0.0);
        }
        let (sample, mut consensus) = (sample_of(partition), 0.0);
        for (reference, weight) in &self.references {
            consensus += weight * lmra_measures::ari(&*sample, reference)?.max(0.0);
        }
        Ok(libm::pow(merit, MERIT_POWER) * consensus)
    }

    /// How much a stable community matters: how long it persists, times how much it explains.
    pub(super) fn importance(&self, entry: &Entry, profile: &Profile) -> f64 {
        let label = profile.steps[entry.home].partition.labels()[entry.nodes[0] as usize];
        let explained = self.merits[entry.home][label as usize].explained;
        entry.persistence() * entry.nodes.len() as f64 * f64::from(explained)
    }
}

/// The position of the highest value above 0. Equal partitions tie exactly, and the middle one is
/// the safest to quote.
pub(crate) fn best_step(values: impl Iterator<Item = (usize, f64)> + Clone) -> Option<usize> {
    let best = values.clone().map(|(_, value)| value).reduce(f64::max).filter(|&it| it > 0.0)?;
    let tied: Vec<_> = values.filter(|&(_, value)| value == best).collect();
    Some(tied[tied.len() / 2].0)
}

/// A community's *stability* is the mean, over an octave to either side, of its Jaccard index with
/// its best match, times the mean Jaccard index of that match with the other replicas.
fn merits_at(home: usize, profile: &Profile, rule: &Rule<'_>) -> Result<Vec<Merit>, ScanError> {
    check_cancel(rule.cancel)?;
    let step = &profile.steps[home];
    let groups = Groups::of(&step.partition);
    let merit = |explained| Merit { explained, stability: 0.0 };
    let mut merits: Vec<_> = explained(&step.partition, rule).into_iter().map(merit).collect();
    for (other, weight) in window(home, profile) {
        let other = &profile.steps[other];
        let mut counter = OverlapCounter::new(&other.partition);
        for (nodes, merit) in groups.iter().zip(&mut merits) {
            if rule.counts(nodes.len()) {
                let (label, jaccard) = counter.best_match(nodes, &other.sizes);
                merit.stability += (weight * jaccard) as f32 * other.agreement(label).jaccard;
            }
        }
    }
    Ok(merits)
}

/// Without the data, only sizes can tell: a community explains nothing about a pair, and little
/// if it has nearly all nodes. A deterministic solver keeps tiny ones up to any resolution.
pub(crate) fn explained(partition: &Partition, rule: &Rule<'_>) -> Vec<f32> {
    let by_size = |&size: &u32| {
        let size = size as f32;
        (1.0 - size / rule.node_count as f32) * (1.0 - 2.0 / size).max(0.0).powi(2)
    };
    match rule.affinity {
        Some(affinity) => affinity.explained(partition),
        None => partition.sizes().iter().map(by_size).collect(),
    }
}

/// The steps within an octave of `home`, with the weights that interpolate between them.
/// What lies beyond the scan counts for nothing.
fn window(home: usize, profile: &Profile) -> Vec<(usize, f64)> {
    let (positions, mut weights) = (&profile.positions, Vec::<(usize, f64)>::new());
    let reach = profile.within_reach(OCTAVE);
    for point in 0..WINDOW_POINTS {
        let offset = (2 * point + 1) as f64 / WINDOW_POINTS as f64 - 1.0;
        let at = positions[home] + reach * offset;
        let above = positions.partition_point(|&position| position < at);
        if above == 0 || above == positions.len() {
            continue;
        }
        let nearness = (at - positions[above - 1]) / profile.distance(above - 1, above);
        for (step, share) in [(above - 1, 1.0 - nearness), (above, nearness)] {
            match weights.iter_mut().find(|known| known.0 == step) {
                Some(known) => known.1 += share / WINDOW_POINTS as f64,
                None => weights.push((step, share / WINDOW_POINTS as f64)),
            }
        }
    }
    weights
}

/// Each step weighs its merit, times its width on the axis. Once the partition has
/// stopped changing, only the first octave counts: the rest is the open end of the range.
fn references(profile: &Profile, merits: &[f64]) -> Vec<(Partition, f64)> {
    let last = profile.last();
    let is_final = |&step: &usize| profile.steps[step].partition == profile.steps[last].partition;
    let settled = (0..last).rev().take_while(is_final).last().unwrap_or(last);
    let weight =
        |step: usize| merits[step] * profile.distance(step.saturating_sub(1), last.min(step + 1));
    let steps: Vec<_> = (0..=last)
        .filter(|&step| step <= settled || profile.is_within(OCTAVE, settled, step))
        .filter(|&step| weight(step) > 0.0)
        .collect();
    let steps = sample_positions(steps.len(), MAX_REFERENCES).map(|at| steps[at]);
    let total: f64 = steps.clone().map(weight).sum();
    let sample = |step: usize| sample_of(&profile.steps[step].partition).into_owned();
    steps.map(|step| (sample(step), weight(step) / total)).collect()
}

fn sample_of(partition: &Partition) -> Cow<'_, Partition> {
    if partition.node_count() <= MAX_NODES {
        return Cow::Borrowed(partition);
    }
    let sample = sample_positions(partition.node_count(), MAX_NODES);
    Cow::Owned(sample.map(|node| partition.labels()[node]).collect::<Vec<_>>().into())
}
