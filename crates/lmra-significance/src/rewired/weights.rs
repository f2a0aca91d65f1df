//! The evidence in which edges are heavy, against the same weights dealt out at random.
//!
//! Only the weights' ranks count, so neither their unit nor a long tail matters.

use std::ops::AddAssign;

use lmra_core::support::sample_positions;

const SAMPLE: usize = 4096;
const BINS: usize = 32;
/// The slopes at which Chernoff's bound is tried: `±MAX_TILT / TILT_STEP^k`.
const TILTS: i32 = 24;
const MAX_TILT: f64 = 100.0;
const TILT_STEP: f64 = 1.45;

/// Some edges' number, and the sum of their ranks.
#[derive(Clone, Copy, Default)]
pub(super) struct RankSum {
    pub(super) count: f64,
    sum: f64,
}

impl AddAssign for RankSum {
    fn add_assign(&mut self, other: Self) {
        *self = Self { count: self.count + other.count, sum: self.sum + other.sum };
    }
}

impl RankSum {
    pub(super) fn one(rank: f64) -> Self {
        Self { count: 1.0, sum: rank }
    }

    pub(super) fn without(self, some: Self) -> Self {
        let count = self.count - some.count;
        // Rounding must not leave a sum where there are no edges.
        Self { count, sum: (self.sum - some.sum).clamp(0.0, count.max(0.0)) }
    }

    /// For edges that were met from both ends.
    pub(super) fn halved(self) -> Self {
        Self { count: self.count / 2.0, sum: self.sum / 2.0 }
    }
}

/// The distribution of a graph's weights.
pub(super) struct Ranks {
    /// The highest weight of each bin but the last.
    bounds: Vec<f64>,
    /// Each bin's middle rank, from 0 to 1.
    ranks: Vec<f64>,
    /// Pairs of a slope θ and `ln E[exp(θ rank)]`.
    cumulants: Vec<(f64, f64)>,
}

impl Ranks {
    /// Learns from a sample of those of `weights` that are above `above`, if there are any.
    pub(super) fn of(weights: &[f64], above: f64) -> Option<Self> {
        let sample = sample_positions(weights.len(), SAMPLE).map(|at| weights[at]);
        let mut sample: Vec<_> = sample.filter(|&weight| weight > above).collect();
        sample.sort_unstable_by(f64::total_cmp);
        let heaviest = *sample.last()?;
        let mut bounds: Vec<_> = (1..BINS).map(|bin| sample[bin * sample.len() / BINS]).collect();
        // Ties at the top must not share a bin with lighter weights.
        bounds.extend(sample.iter().rfind(|&&weight| weight < heaviest));
        bounds.sort_unstable_by(f64::total_cmp);
        bounds.dedup();
        bounds.retain(|&bound| bound < heaviest);

        let share_up_to =
            |bound: &f64| sample.partition_point(|w| w <= bound) as f64 / sample.len() as f64;
        let shares: Vec<_> =
            [0.0].into_iter().chain(bounds.iter().map(share_up_to)).chain([1.0]).collect();
        let ranks: Vec<_> = shares.windows(2).map(|bin| bin[0].midpoint(bin[1])).collect();
        let cumulant = |tilt: f64| {
            let bins = shares.windows(2).zip(&ranks);
            (
                tilt,
                libm::log(bins.map(|(bin, rank)| (bin[1] - bin[0]) * libm::exp(tilt * rank)).sum()),
            )
        };
        let tilts = (0..TILTS).map(|k| MAX_TILT / TILT_STEP.powi(k));
        let cumulants = tilts.flat_map(|tilt| [tilt, -tilt]).map(cumulant).collect();
        Some(Self { bounds, ranks, cumulants })
    }

    pub(super) fn rank(&self, weight: f64) -> f64 {
        // So few bounds are compared quicker all at once than in a search.
        self.ranks[self.bounds.iter().filter(|&&bound| bound < weight).count()]
    }

    /// How unlikely it is that the edges inside are so heavy, and those across so light.
    pub(super) fn log_likelihood_ratio(&self, inside: RankSum, cut: RankSum) -> f64 {
        let exponent = |edges: RankSum, sign: f64| {
            let tilts = self.cumulants.iter().filter(|(tilt, _)| tilt * sign > 0.0);
            tilts
                .map(|(tilt, cumulant)| tilt * edges.sum - edges.count * cumulant)
                .fold(0.0, f64::max)
        };
        let is_heavier_inside = inside.sum * cut.count >= cut.sum * inside.count;
        if is_heavier_inside { exponent(inside, 1.0) + exponent(cut, -1.0) } else { 0.0 }
    }
}
