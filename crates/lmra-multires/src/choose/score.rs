//! How good an answer each partition is.
//!
//! A community's *merit* is the share of its nodes' ties that it explains, times the square of its
//! stability; a partition's merit is the mean over its nodes.

use lmra_core::Partition;
use lmra_core::support::sample_positions;
use rayon::prelude::*;

use super::Rule;
use super::constants::OCTAVE;
use super::listing::Entry;
use super::profile::Profile;
use super::references::References;
use crate::ScanError;
use crate::error::check_cancel;
use crate::groups::{Groups, OverlapCounter};

/// The points of the window at which stability is measured. These two only bound the cost.
const WINDOW_POINTS: usize = 6;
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
    /// The score of each step's partition.
    pub(super) of_steps: Vec<f64>,
}

impl Scores {
    pub(super) fn new(profile: &Profile, rule: &Rule<'_>) -> Result<Self, ScanError> {
        let steps = (0..profile.steps.len()).into_par_iter().with_max_len(1);
        let merits = steps.clone().map(|step| merits_at(step, profile, rule));
        let mut scores = Self { merits: merits.collect::<Result<_, _>>()?, of_steps: Vec::new() };
        let step_merit = |step: usize| {
            let sizes = (0..).zip(&profile.steps[step].sizes);
            let sum = sizes.map(|(label, &size)| f64::from(size) * scores.merit(step, label));
            sum.sum::<f64>() / rule.linked_count.max(1) as f64
        };
        let step_merits: Vec<_> = steps.clone().map(step_merit).collect();
        let references = references(profile, &step_merits);
        let score =
            |step: usize| references.score(&profile.steps[step].partition, step_merits[step]);
        scores.of_steps = steps.map(score).collect::<Result<_, _>>()?;
        Ok(scores)
    }

    /// The merit of a community of a step.
    fn merit(&self, step: usize, label: u32) -> f64 {
        let Merit { explained, stability } = self.merits[step][label as usize];
        f64::from(explained * stability * stability)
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

/// Once the partition has stopped changing, only the first octave counts: the rest is the open end
/// of the range.
fn references(profile: &Profile, merits: &[f64]) -> References {
    let (last, end) = (profile.last(), &profile.steps[profile.last()].partition);
    let is_final = |&step: &usize| profile.steps[step].partition == *end;
    let settled = (0..last).rev().take_while(is_final).last().unwrap_or(last);
    let counts = |step: usize| step <= settled || profile.is_within(OCTAVE, settled, step);
    let sample = sample_positions(end.node_count(), MAX_NODES).map(|node| node as u32);
    References::new(profile, |step| if counts(step) { merits[step] } else { 0.0 }, sample.collect())
}
