//! The resolution profile: the representatives of all steps, placed along the axis for persistence.

use std::ops::RangeInclusive;
use std::sync::Arc;

use lmra_core::Partition;

use super::constants::{MIN_PERSISTENCE, OCTAVE, SAME};
use crate::ScanError;
use crate::groups::{count_in, leader};
use crate::replicas::rescaled_jaccard;

const ROUNDING: f64 = 1e-9;

pub(crate) type Axis<'a> = dyn Fn(f64) -> f64 + Send + Sync + 'a;

/// How well a community matches its counterparts in the other replicas, on average.
#[derive(Clone, Copy, Default)]
pub(crate) struct Agreement {
    pub(crate) jaccard: f32,
    pub(crate) rescaled: f32,
}

/// One step's representative, and how far the other replicas agree with each community.
pub(crate) struct Representative {
    pub(crate) resolution: f64,
    pub(crate) partition: Arc<Partition>,
    pub(crate) sizes: Vec<u32>,
    /// In 255ths, to keep long scans of large data small.
    agreement: Vec<[u8; 2]>,
}

/// The community of a step that is most like a given set of nodes.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(crate) label: u32,
    /// The rescaled Jaccard index: 0 for a different community.
    pub(crate) similarity: f32,
}

impl Representative {
    pub(crate) fn new(resolution: f64, partition: Arc<Partition>, all: Vec<Agreement>) -> Self {
        let pack = |it: Agreement| [it.jaccard, it.rescaled].map(|x| (x * 255.0).round() as u8);
        let agreement = all.into_iter().map(pack).collect();
        Self { resolution, sizes: partition.sizes(), partition, agreement }
    }

    pub(crate) fn agreement(&self, label: u32) -> Agreement {
        let [jaccard, rescaled] = self.agreement[label as usize].map(|x| f32::from(x) / 255.0);
        Agreement { jaccard, rescaled }
    }

    pub(crate) fn size(&self, label: u32) -> usize {
        self.sizes[label as usize] as usize
    }

    pub(crate) fn find(&self, nodes: &[u32]) -> Match {
        // A community that has over `SAME` of all the nodes has most of these.
        let enough = (2.0 * (1.0 - SAME) * nodes.len() as f64) as usize + 1;
        let labels = self.partition.labels();
        let label = leader(&nodes[..enough.min(nodes.len())], labels);
        let similarity = |shared| rescaled_jaccard(nodes.len(), self.size(label), shared);
        let is_possible = similarity(nodes.len().min(self.size(label))) > 0.0;
        let similarity = if is_possible { similarity(count_in(label, nodes, labels)) } else { 0.0 };
        Match { label, similarity }
    }
}

/// The steps, finest first.
pub(crate) struct Profile {
    pub(crate) steps: Vec<Representative>,
    /// The distance of each step from the first.
    pub(crate) positions: Vec<f64>,
    /// Whether the axis goes on beyond the first step, and beyond the last.
    open: [bool; 2],
}

impl Profile {
    pub(crate) fn new(steps: Vec<Representative>, axis: &Axis<'_>) -> Result<Self, ScanError> {
        let resolutions: Vec<_> = steps.iter().map(|step| step.resolution).collect();
        let positions = positions(&resolutions, axis)?;
        let distance = |a: f64, b: f64| (axis(a) - axis(b)).abs();
        // An end cuts nothing off if nothing could persist in the whole next decade.
        let is_open = |end: f64, other: f64| {
            distance(end, if end > other { end * 10.0 } else { end / 10.0 }) > MIN_PERSISTENCE
        };
        let open = match resolutions[..] {
            [first, .., last] => [is_open(first, last), is_open(last, first)],
            _ => [true; 2],
        };
        Ok(Self { steps, positions, open })
    }

    pub(crate) fn last(&self) -> usize {
        self.positions.len() - 1
    }

    pub(crate) fn distance(&self, a: usize, b: usize) -> f64 {
        (self.positions[a] - self.positions[b]).abs()
    }

    /// Whether two steps are at most `reach` apart, however their positions were rounded.
    pub(crate) fn is_within(&self, reach: f64, a: usize, b: usize) -> bool {
        self.distance(a, b) <= reach + ROUNDING
    }

    /// The area under `support`, which has a value for each step from `first` on and is 0 elsewhere.
    pub(crate) fn area(&self, first: usize, support: &[f32]) -> f64 {
        let at = |step: usize| {
            step.checked_sub(first)
                .and_then(|offset| support.get(offset))
                .map_or(0.0, |&s| s.into())
        };
        (first.saturating_sub(1)..self.last().min(first + support.len()))
            .map(|step| {
                let (a, b): (f64, f64) = (at(step), at(step + 1));
                let gap = self.distance(step, step + 1);
                // However coarse the grid, one step is worth no more than on the default one.
                gap * a.min(b) + gap.min(OCTAVE / 3.0) / 2.0 * (a - b).abs()
            })
            .sum()
    }

    /// Lowers a demand on persistence that a scan is too narrow to meet.
    pub(crate) fn within_reach(&self, demand: f64) -> f64 {
        // Above 0, so that nothing passes when there is no width at all.
        (demand * (self.positions[self.last()] / OCTAVE).min(1.0)).max(f64::MIN_POSITIVE)
    }

    /// The lowest and the highest resolution of `steps`.
    pub(crate) fn range(&self, steps: &RangeInclusive<usize>) -> (f64, f64) {
        let [a, b] = [steps.start(), steps.end()].map(|&step| self.steps[step].resolution);
        (a.min(b), a.max(b))
    }

    /// The unbroken run of steps around `home` at which most of some communities hold. Each comes
    /// with its weight and its own steps.
    pub(crate) fn plateau(
        &self,
        home: usize,
        communities: impl Iterator<Item = (f64, RangeInclusive<usize>)>,
    ) -> RangeInclusive<usize> {
        let mut held = vec![0.0; self.steps.len()];
        for (weight, holds) in communities {
            held[holds].iter_mut().for_each(|held| *held += weight);
        }
        let enough = SAME * held.iter().copied().fold(0.0, f64::max);
        let holds = |&step: &usize| held[step] > enough;
        let first = (0..home).rev().take_while(holds).last().unwrap_or(home);
        first..=(home + 1..held.len()).take_while(holds).last().unwrap_or(home)
    }

    pub(crate) fn cuts_off(&self, steps: &RangeInclusive<usize>) -> bool {
        (self.open[0] && *steps.start() == 0) || (self.open[1] && *steps.end() == self.last())
    }
}

/// The distance of each of `resolutions` from the first.
pub(crate) fn positions(resolutions: &[f64], axis: &Axis<'_>) -> Result<Vec<f64>, ScanError> {
    if let Some(&resolution) = resolutions.iter().find(|&&at| axis(at).is_nan()) {
        return Err(ScanError::InvalidAxis(resolution));
    }
    let distance = |a: f64, b: f64| (axis(a) - axis(b)).abs();
    let mut positions = vec![0.0];
    for (step, pair) in resolutions.windows(2).enumerate() {
        // A resolution of 0 lies at infinity on a logarithmic axis.
        let gap = Some(distance(pair[0], pair[1])).filter(|gap| gap.is_finite());
        positions.push(positions[step] + gap.unwrap_or(OCTAVE));
    }
    Ok(positions)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        /// The strangers come first, where the vote is taken.
        #[test]
        fn a_match_is_the_best_of_all_communities(size in 1..40_u32, strangers in 0..16_u32, more in 0..20_u32) {
            let labels = (0..strangers + size + more).map(|node| node < strangers);
            let step = Representative::new(1.0, Arc::new(Partition::from_labels(labels)), Vec::new());
            let all = (strangers + size) as usize;
            let due = [(strangers, strangers), (size + more, size)]
                .map(|(theirs, shared)| rescaled_jaccard(all, theirs as usize, shared as usize));
            let found = step.find(&Vec::from_iter(0..all as u32));
            prop_assert_eq!(found.similarity, due[0].max(due[1]));
        }
    }
}
