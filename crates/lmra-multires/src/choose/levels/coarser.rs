//! Joining the communities of a level.

use lmra_core::Partition;

use super::{Draft, Judged, Material, median_step};
use crate::choose::constants::{OCTAVE, SAME};
use crate::groups::OverlapCounter;

impl Material<'_> {
    /// Joins communities as the best step does that is an octave or more coarser, and that
    /// is no mere version of `level` and makes no giant.
    pub(super) fn coarser(&self, level: &Draft) -> Option<Judged> {
        let sizes = level.groups.iter().map(<[u32]>::len);
        let home = median_step(level.homes.iter().copied().zip(sizes));
        let scores = &self.scores.of_steps;
        let mut steps: Vec<_> = (home..scores.len())
            .filter(|&step| self.profile.is_beyond(OCTAVE, home, step) && scores[step] > 0.0)
            .collect();
        steps.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
        let changes_enough = |draft: &Draft| {
            let new = draft.groups.iter().filter(|nodes| !level.has(nodes));
            new.map(|nodes| self.rule.share(nodes.len())).sum::<f64>() >= 1.0 - SAME
        };
        let draft = steps.into_iter().map(|step| self.joined(level, step)).find(changes_enough)?;
        Some(self.judge(draft, Some(level)))
    }

    /// Each community of `level` goes where most of its nodes are at `step`.
    fn joined(&self, level: &Draft, step: usize) -> Draft {
        let mut counter = OverlapCounter::new(&self.profile.steps[step].partition);
        let target = |nodes| {
            let largest = counter.count(nodes).iter().max_by_key(|overlap| overlap.shared);
            largest.map_or(0, |overlap| overlap.label)
        };
        let targets: Vec<_> = level.groups.iter().map(target).collect();
        let labels = level.partition.labels().iter().map(|&label| targets[label as usize]);
        Draft::new(Partition::from(labels.collect::<Vec<_>>()), |_| step)
    }
}
