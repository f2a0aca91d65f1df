//! Following a community through the other resolutions.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::profile::{Profile, Representative};

/// How a community fares at other steps. Its *support* at a step is its rescaled Jaccard index
/// with its match there, times the replicas' agreement on that match.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    /// The area under the support.
    pub(crate) persistence: f32,
    /// The mean support where it holds.
    pub(crate) agreement: f32,
    /// The first and last step with at least half of its highest support.
    holds: [u16; 2],
    /// The first and last step with any version of it.
    seen: [u16; 2],
}

impl Course {
    /// Follows `nodes` to either side of the step `home`. `support` is scratch space.
    pub(crate) fn of(
        nodes: &[u32],
        home: usize,
        profile: &Profile,
        support: &mut VecDeque<f32>,
    ) -> Self {
        let at = |step| support_at(step, nodes);
        support.clear();
        support.push_back(at(&profile.steps[home]).unwrap_or(0.0));
        profile.steps[..home].iter().rev().map_while(at).for_each(|it| support.push_front(it));
        let first = home + 1 - support.len();
        support.extend(profile.steps[home + 1..].iter().map_while(at));
        let support = &*support.make_contiguous();

        let enough = support.iter().copied().fold(0.0, f32::max) / 2.0;
        let start = support.iter().position(|&share| share >= enough).unwrap_or(0);
        let end = support.iter().rposition(|&share| share >= enough).unwrap_or(0);
        Self {
            persistence: profile.area(first, support) as f32,
            agreement: support[start..=end].iter().sum::<f32>() / (end - start + 1) as f32,
            holds: [first + start, first + end].map(|step| step as u16),
            seen: [first, first + support.len() - 1].map(|step| step as u16),
        }
    }

    pub(crate) fn holds(&self) -> RangeInclusive<usize> {
        self.holds[0].into()..=self.holds[1].into()
    }

    pub(crate) fn seen(&self) -> RangeInclusive<usize> {
        self.seen[0].into()..=self.seen[1].into()
    }
}

fn support_at(step: &Representative, nodes: &[u32]) -> Option<f32> {
    let found = step.find(nodes);
    (found.similarity > 0.0).then(|| found.similarity * step.agreement(found.label).rescaled)
}
