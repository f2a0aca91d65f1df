//! The representatives of all resolutions, placed along the axis for persistence.

use std::ops::RangeInclusive;
use std::sync::Arc;

use lmra_core::Partition;

use crate::ScanError;
use crate::groups::majority;
use crate::replicas::rescaled_jaccard;

pub(crate) type Axis<'a> = dyn Fn(f64) -> f64 + Send + Sync + 'a;

/// How far a community is taken to last towards a resolution at which it is gone. The cap keeps
/// a coarse grid from making much of one resolution.
const MAX_OVERHANG: f64 = 0.05;
/// The gap to a resolution at infinity, as 0 is on a logarithmic axis.
const ENDLESS_GAP: f64 = 0.3;
/// An end of the scan cuts nothing off if the axis moves less than this in the next decade.
const OPEN_END: f64 = 0.05;

/// One resolution's representative, and how far the other replicas agree with each community.
pub(crate) struct Rung {
    pub(super) resolution: f64,
    pub(super) partition: Arc<Partition>,
    sizes: Vec<u32>,
    /// In 255ths, to keep long scans of large data small.
    agreement: Vec<u8>,
}

/// The community of a rung that is most like a given set of nodes.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) label: u32,
    pub(super) likeness: f32,
}

impl Rung {
    pub(crate) fn new(resolution: f64, partition: Arc<Partition>, agreement: Vec<f32>) -> Self {
        let agreement = agreement.into_iter().map(|share| (share * 255.0).round() as u8).collect();
        Self { resolution, sizes: partition.sizes(), partition, agreement }
    }

    pub(super) fn agreement(&self, label: u32) -> f32 {
        f32::from(self.agreement[label as usize]) / 255.0
    }

    pub(super) fn find(&self, nodes: &[u32]) -> Match {
        let found = majority(nodes, self.partition.labels());
        let size = self.sizes[found.label as usize] as usize;
        Match {
            label: found.label,
            likeness: rescaled_jaccard(nodes.len(), size, found.shared as usize),
        }
    }
}

/// The rungs, finest first.
pub(super) struct Ladder {
    pub(super) rungs: Vec<Rung>,
    /// The distance from each rung to the next.
    gaps: Vec<f64>,
    /// Whether the axis goes on beyond the first rung, and beyond the last.
    open: [bool; 2],
}

impl Ladder {
    pub(super) fn new(rungs: Vec<Rung>, axis: &Axis<'_>) -> Result<Self, ScanError> {
        let resolutions: Vec<_> = rungs.iter().map(|rung| rung.resolution).collect();
        if let Some(&resolution) = resolutions.iter().find(|&&at| axis(at).is_nan()) {
            return Err(ScanError::InvalidAxis(resolution));
        }
        let distance = |a: f64, b: f64| (axis(a) - axis(b)).abs();
        let gap = |pair: &[f64]| Some(distance(pair[0], pair[1])).filter(|gap| gap.is_finite());
        let gaps = resolutions.windows(2).map(|pair| gap(pair).unwrap_or(ENDLESS_GAP)).collect();
        let is_open = |end: f64, other: f64| {
            distance(end, if end > other { end * 10.0 } else { end / 10.0 }) > OPEN_END
        };
        let open = match resolutions[..] {
            [first, .., last] => [is_open(first, last), is_open(last, first)],
            _ => [true; 2],
        };
        Ok(Self { rungs, gaps, open })
    }

    /// The area under `support`, which has a value for each rung from `first` on and is 0 elsewhere.
    pub(super) fn area(&self, first: usize, support: &[f32]) -> f64 {
        let at = |rung: usize| {
            rung.checked_sub(first)
                .and_then(|offset| support.get(offset))
                .map_or(0.0, |&s| s.into())
        };
        (first.saturating_sub(1)..self.gaps.len().min(first + support.len()))
            .map(|rung| {
                let (a, b, gap): (f64, f64, f64) = (at(rung), at(rung + 1), self.gaps[rung]);
                gap * a.min(b) + (gap / 2.0).min(MAX_OVERHANG) * (a - b).abs()
            })
            .sum()
    }

    /// Lowers a demand on persistence that a scan is too narrow to meet.
    pub(super) fn within_reach(&self, demand: f64) -> f64 {
        let width: f64 = self.gaps.iter().sum();
        // Above 0, so that nothing passes when there is no width at all.
        (demand * (width / 0.3).min(1.0)).max(f64::MIN_POSITIVE)
    }

    /// The lowest and the highest resolution of `rungs`.
    pub(super) fn range(&self, rungs: &RangeInclusive<usize>) -> (f64, f64) {
        let [a, b] = [rungs.start(), rungs.end()].map(|&rung| self.rungs[rung].resolution);
        (a.min(b), a.max(b))
    }

    pub(super) fn cuts_off(&self, rungs: &RangeInclusive<usize>) -> bool {
        (self.open[0] && *rungs.start() == 0) || (self.open[1] && *rungs.end() == self.gaps.len())
    }
}
