//! Dividing each community of a level at its own best resolution: the paper's local idea.

use lmra_core::Partition;
use rayon::prelude::*;

use super::{Draft, Judged, Material};
use crate::choose::constants::MIN_SIZE;
use crate::groups::OverlapCounter;

/// The best way to divide one community.
#[derive(Clone, Copy, Default)]
struct Division {
    step: usize,
    /// The sum over its nodes of their part's merit, times the share of the nodes left out of it.
    merit: f64,
}

impl Material<'_> {
    /// Divides the communities that have stable parts, or failing that, any.
    pub(super) fn finer(&self, level: &Draft) -> Option<Judged> {
        let divisions = self.best_divisions(level);
        let all = self.divided(level, |label| divisions[label].map(|it| it.step));
        let mut has_stable_part = vec![false; divisions.len()];
        for nodes in all.groups.iter().filter(|nodes| !level.has(nodes)) {
            has_stable_part[level.label(nodes[0]) as usize] |= self.stable_share(nodes) > 0.0;
        }
        let among = |is_eligible: &dyn Fn(usize) -> bool| {
            let eligible = |label: usize| divisions[label].filter(|_| is_eligible(label));
            let size = |label: usize| level.groups.nodes(label as u32).len() as f64;
            let (merit, nodes) = (0..divisions.len())
                .filter_map(|label| Some((eligible(label)?.merit, size(label))))
                .fold((0.0, 0.0), |sum, (merit, size)| (sum.0 + merit, sum.1 + size));
            // A division far less clear than the rest belongs to a finer level.
            let half = 0.5;
            let step = |label| {
                eligible(label)
                    .filter(|it| it.merit / size(label) >= half * merit / nodes)
                    .map(|it| it.step)
            };
            self.judge(self.divided(level, step), Some(level))
        };
        let judged = Some(among(&|label| has_stable_part[label])).filter(|it| it.significant);
        Some(judged.unwrap_or_else(|| among(&|_| true)))
            .filter(|judged| judged.draft.partition != level.partition)
    }

    fn best_divisions(&self, level: &Draft) -> Vec<Option<Division>> {
        let at = |step: usize| {
            let mut counter = OverlapCounter::new(&self.profile.steps[step].partition);
            let division = |(nodes, &home): (&[u32], &usize)| {
                if step >= home || nodes.len() < 2 * MIN_SIZE {
                    return None;
                }
                let parts = counter.count(nodes).iter().filter(|it| it.shared as usize >= MIN_SIZE);
                let merits = parts.clone().map(|part| {
                    let size = f64::from(part.shared);
                    size * self.scores.merit(step, part.label) * (1.0 - size / nodes.len() as f64)
                });
                let merit: f64 = merits.sum();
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

    /// Cuts each community of `level` as the step does that `step_for` gives for its label.
    fn divided(&self, level: &Draft, step_for: impl Fn(usize) -> Option<usize>) -> Draft {
        let steps: Vec<_> = (0..level.homes.len()).map(step_for).collect();
        let step_of = |node: u32| steps[level.label(node) as usize];
        let part = |node: u32| {
            let labels = step_of(node).map(|step| self.profile.steps[step].partition.labels());
            (level.label(node), labels.map(|labels| labels[node as usize]))
        };
        let parts = Partition::from_labels((0..self.rule.node_count as u32).map(part));
        let home = |node| step_of(node).unwrap_or_else(|| level.home_of(node));
        let sizes = parts.sizes();
        let is_crumb = |node: u32| {
            step_of(node).is_some()
                && (sizes[parts.labels()[node as usize] as usize] as usize) < MIN_SIZE
        };
        Draft::new(self.without_crumbs(&parts, level, is_crumb), home)
    }

    /// Moves each crumb to the part that it is tied to most, within its community of `level`.
    pub(super) fn without_crumbs(
        &self,
        parts: &Partition,
        level: &Draft,
        is_crumb: impl Fn(u32) -> bool,
    ) -> Partition {
        let mut labels = parts.labels().to_vec();
        let Some(affinity) = self.rule.affinity else { return labels.into() };
        let mut is_placed: Vec<_> = (0..labels.len() as u32).map(|node| !is_crumb(node)).collect();
        let mut loose: Vec<_> = (0..labels.len() as u32).filter(|&node| is_crumb(node)).collect();
        // Crumbs that only touch crumbs wait for those. The rounds are few, whatever the chains.
        for _ in 0..=loose.len().max(1).ilog2() {
            loose.retain(|&node| {
                let part = |other: u32| {
                    (is_placed[other as usize] && level.label(other) == level.label(node))
                        .then(|| labels[other as usize])
                };
                let Some(closest) = affinity.closest_group(node, &part) else { return true };
                (labels[node as usize], is_placed[node as usize]) = (closest, true);
                false
            });
        }
        labels.into()
    }
}
