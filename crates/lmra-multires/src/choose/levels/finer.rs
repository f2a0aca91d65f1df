//! Dividing each community of a level at its own best resolution: the paper's local idea.

use rayon::prelude::*;

use super::cut::Cut;
use super::{Draft, Judged, Material};
use crate::choose::constants::{MIN_SIZE, OCTAVE, SAME};
use crate::groups::OverlapCounter;

/// The best way to divide one community.
#[derive(Clone, Copy)]
struct Division {
    step: usize,
    /// The sum over its nodes of their part's merit, times the share of the nodes left out of it.
    merit: f64,
}

impl Material<'_> {
    /// The level after the best one. It stays close, unless only a far one is significant.
    pub(super) fn first_finer(&self, best: &Draft) -> Option<Judged> {
        match self.divided_nearby(best) {
            Some(near) if near.significant => Some(near),
            near => self.finer(best).or(near),
        }
    }

    /// Divides the communities that are made up of stable ones, if that changes enough.
    pub(super) fn finer(&self, level: &Draft) -> Option<Judged> {
        let draft = self.cut_each(level, |nodes| {
            let parts = self.stable_parts(nodes, |_| true);
            if parts.share() > SAME { Cut::Into(parts) } else { Cut::None }
        });
        Some(self.judge(draft, Some(level))).filter(|it| it.significant)
    }

    /// Divides each community as its best step within two octaves does. A division that is much
    /// less clear than the average one is left to a finer level.
    fn divided_nearby(&self, level: &Draft) -> Option<Judged> {
        let divisions = self.best_divisions(level);
        let all = || divisions.iter().zip(level.groups.iter().map(|nodes| nodes.len() as f64));
        let (merit, nodes) = (all()
            .filter_map(|(division, size)| Some(((*division)?.merit, size))))
        .reduce(|a, b| (a.0 + b.0, a.1 + b.1))?;
        let cut = |(division, size): (&Option<Division>, f64)| match division {
            Some(it) if it.merit / size >= SAME * merit / nodes => Cut::AsStep(it.step),
            _ => Cut::None,
        };
        let draft = self.cut(level, &all().map(cut).collect::<Vec<_>>());
        Some(self.judge(draft, Some(level)))
    }

    fn best_divisions(&self, level: &Draft) -> Vec<Option<Division>> {
        let at = |step: usize| {
            let mut counter = OverlapCounter::new(&self.profile.steps[step].partition);
            let division = |(nodes, &home): (&[u32], &usize)| {
                if step >= home || !self.profile.is_within(2.0 * OCTAVE, step, home) {
                    return None;
                }
                let parts = counter.count(nodes).iter().filter(|it| it.shared as usize >= MIN_SIZE);
                let merits = parts.clone().map(|part| {
                    let size = f64::from(part.shared);
                    size * self.scores.merit(step, part.label) * (1.0 - size / nodes.len() as f64)
                });
                let merit = merits.sum::<f64>();
                (parts.count() > 1 && merit > 0.0).then_some(Division { step, merit })
            };
            level.groups.iter().zip(&level.homes).map(division).collect::<Vec<_>>()
        };
        let better = |a: Option<Division>, b: Option<Division>| {
            if b.map(|it| it.merit) >= a.map(|it| it.merit) { b } else { a }
        };
        (0..self.profile.steps.len()).into_par_iter().map(at).reduce(
            || vec![None; level.homes.len()],
            |a, b| a.into_iter().zip(b).map(|(a, b)| better(a, b)).collect(),
        )
    }
}
