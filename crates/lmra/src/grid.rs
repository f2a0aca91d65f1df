//! The resolutions that a builder was asked for.

use std::ops::RangeInclusive;

use lmra_multires::{DEFAULT_STEPS_PER_DECADE, ScanOptions};
use lmra_potts::GammaRange;

/// Steps that are further apart than this share differ by more than rounding.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    pub(crate) lowest: Option<f64>,
    pub(crate) highest: Option<f64>,
    /// The ends of the default range, in place of the model's.
    pub(crate) floor: Option<f64>,
    pub(crate) ceiling: Option<f64>,
    pub(crate) steps_per_decade: Option<u32>,
    /// In rising order. It stands in for the range.
    pub(crate) list: Option<Vec<f64>>,
    /// This stands in for both.
    pub(crate) community_counts: Option<RangeInclusive<usize>>,
    /// A step of saved work, which a range of γ is shifted to meet. The release that saved it
    /// may have had another estimate of the typical weight.
    pub(crate) anchor: Option<f64>,
}

impl Grid {
    /// Gives `options` the resolutions, if any are stated in full.
    pub(crate) fn apply<'a>(&self, options: ScanOptions<'a>) -> ScanOptions<'a> {
        let options =
            self.steps_per_decade.into_iter().fold(options, ScanOptions::steps_per_decade);
        let counts = self.community_counts.as_ref();
        let counts = counts.map(|counts| (*counts.start() as f64, *counts.end() as f64));
        match (counts, &self.list, self.lowest.zip(self.highest)) {
            (None, Some(list), _) => options.resolutions(list.iter().copied()),
            (Some((low, high)), ..) | (.., Some((low, high))) => {
                options.range(low, high).stop_at_collapse(false)
            }
            (None, None, None) => options,
        }
    }

    /// As [`apply`](Self::apply), with the ends that are not given taken from `default`.
    pub(crate) fn apply_within<'a>(
        &self,
        default: GammaRange,
        options: ScanOptions<'a>,
    ) -> ScanOptions<'a> {
        if self.list.is_some() || self.community_counts.is_some() {
            return self.apply(options).unit(default.unit());
        }
        let shift = self.shift(default.unit());
        let [lowest, highest] = [default.lowest(), default.highest()].map(|end| shift * end);
        let (lowest, highest) = (self.floor.unwrap_or(lowest), self.ceiling.unwrap_or(highest));
        let low = self.lowest.unwrap_or(lowest.min(self.highest.unwrap_or(f64::MAX)));
        let high = self.highest.unwrap_or(highest.max(low));
        let options = self.apply(options).unit(shift * default.unit());
        options.range(low, high).stop_at_collapse(self.lowest.is_none())
    }

    /// The factor, of at most half a step, that puts a step on the anchor.
    fn shift(&self, unit: f64) -> f64 {
        let steps = f64::from(self.steps_per_decade.unwrap_or(DEFAULT_STEPS_PER_DECADE));
        let shift = self.anchor.map(|anchor| {
            let step = (steps * libm::log10(anchor / unit)).round();
            anchor / (unit * libm::pow(10.0, step / steps))
        });
        shift.filter(|shift| shift.is_normal() && (shift - 1.0).abs() > ROUNDING).unwrap_or(1.0)
    }
}
