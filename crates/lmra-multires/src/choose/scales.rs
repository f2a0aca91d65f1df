//! Picking a few partitions that between them show the stable communities.

use std::sync::Arc;

use rayon::prelude::*;

use super::Rule;
use super::constants::{MAX_SCALES, MINOR_SHARE};
use super::listing::Entry;
use super::profile::Profile;
use super::score::best_step;
use crate::result::Plateau;

/// A stable community as one step shows it.
struct Appearance {
    /// Its position in the catalogue.
    position: usize,
    /// The rescaled Jaccard index with its match at this step.
    similarity: f64,
    /// Its share of the nodes.
    share: f64,
}

/// What each step shows of the catalogue.
struct Appearances<'a> {
    entries: &'a [Entry],
    by_step: Vec<Vec<Appearance>>,
}

/// The scales, best first. The first to be picked is the step with the highest score, and each
/// further one adds the most persistence.
pub(super) fn scales(
    profile: &Profile,
    entries: &[Entry],
    scores: &[f64],
    rule: &Rule<'_>,
) -> Vec<Plateau> {
    let steps = 0..profile.steps.len();
    let at = |step| appearances(profile, step, entries, rule);
    let all = Appearances { entries, by_step: steps.clone().into_par_iter().map(at).collect() };

    let mut chosen: Vec<usize> = Vec::new();
    while chosen.len() < MAX_SCALES {
        let shown = all.shown_by(chosen.iter().copied());
        let gain = |step: usize| match chosen[..] {
            [] => scores[step],
            _ => all.novelty(step, &shown, Entry::persistence),
        };
        let gains = steps.clone().filter(|&step| all.adds_enough(step, &shown));
        let gains: Vec<_> = gains.map(|step| (step, gain(step))).collect();
        let Some(best) = best_step(gains.into_iter()) else { break };
        chosen.push(best);
    }
    // A mixture of two scales may be chosen before both, and then adds nothing to them.
    for step in chosen.clone().into_iter().rev() {
        let shown = all.shown_by(chosen.iter().copied().filter(|&other| other != step));
        if !all.adds_enough(step, &shown) {
            chosen.retain(|&other| other != step);
        }
    }
    chosen.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));

    let plateau = |step: usize| {
        let holds =
            |it: &Appearance| (it.share * it.similarity, entries[it.position].course.holds());
        let range = profile.plateau(step, all.by_step[step].iter().map(holds));
        Plateau {
            resolution: profile.steps[step].resolution,
            range: profile.range(&range),
            score: scores[step],
            cut_off: profile.cuts_off(&range),
            partition: Arc::clone(&profile.steps[step].partition),
        }
    };
    chosen.into_par_iter().map(plateau).collect()
}

fn appearances(
    profile: &Profile,
    step: usize,
    entries: &[Entry],
    rule: &Rule<'_>,
) -> Vec<Appearance> {
    (entries.iter().enumerate())
        .filter(|(_, entry)| entry.course.seen().contains(&step))
        .map(|(position, entry)| Appearance {
            position,
            similarity: profile.steps[step].find(&entry.nodes).similarity.into(),
            share: rule.share(entry.nodes.len()),
        })
        .collect()
}

impl Appearances<'_> {
    /// For each entry, its highest similarity at any of `steps`.
    fn shown_by(&self, steps: impl IntoIterator<Item = usize>) -> Vec<f64> {
        let mut shown = vec![0.0; self.entries.len()];
        for seen in steps.into_iter().flat_map(|step| &self.by_step[step]) {
            shown[seen.position] = seen.similarity.max(shown[seen.position]);
        }
        shown
    }

    /// The weighted share of the nodes whose entries a step shows better than they are `shown`.
    fn novelty(&self, step: usize, shown: &[f64], weight: impl Fn(&Entry) -> f64) -> f64 {
        self.by_step[step].iter().fold(0.0, |sum, seen| {
            let new = (seen.similarity - shown[seen.position]).max(0.0);
            sum + seen.share * new * weight(&self.entries[seen.position])
        })
    }

    fn adds_enough(&self, step: usize, shown: &[f64]) -> bool {
        self.novelty(step, shown, |_| 1.0) >= MINOR_SHARE
    }
}
