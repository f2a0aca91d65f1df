//! The cut that agrees best with the labels of a few nodes.

use lmra_core::Partition;
use rayon::prelude::*;

use super::cut::{Cut, Worth};
use super::ensemble::Ensemble;
use super::marks::Marks;
use super::tree::Tree;
use crate::ScanError;
use crate::choose::constants::{MINOR_SHARE, OCTAVE};
use crate::choose::profile::Profile;

/// The share of known labels that say nothing of their community: they are wrong, or the node is
/// misplaced.
const NOISE: f64 = 0.2;

/// This many known nodes of one kind weaken a community's pull towards the common step by e.
const PLENTY: f64 = 10.0;

/// The step whose partition has the highest ARI with the known labels, smoothed over its
/// neighbours. Its score decides where the labels cannot.
pub(super) fn closest_step(known: &Marks, ensemble: &Ensemble) -> Result<usize, ScanError> {
    let profile = ensemble.profile();
    let kinds = Partition::from(Vec::from_iter(known.all().map(|it| it.1)));
    let nodes = Vec::from_iter(known.all().map(|it| it.0 as usize));
    let mut agreements = Vec::new();
    for step in &profile.steps {
        let found = Vec::from_iter(nodes.iter().map(|&node| step.partition.labels()[node]));
        agreements.push(lmra_measures::ari(&kinds, &Partition::from(found))?);
    }
    let highest = ensemble.scores.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let merit = |step: usize| {
        let (mut sum, mut weights) = (0.0, 0.0);
        for (other, agreement) in agreements.iter().enumerate() {
            let weight = libm::exp(-2.0 * (profile.distance(step, other) / OCTAVE).powi(2));
            (sum, weights) = (sum + weight * agreement, weights + weight);
        }
        (step, sum / weights + MINOR_SHARE * ensemble.scores[step] / highest)
    };
    Ok((0..agreements.len()).map(merit).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |it| it.0))
}

/// Divides and joins the communities of `default` where that makes the known labels more likely.
///
/// A community is worth its [`log_likelihood`], less the known nodes that one of its size would
/// hold on average, times its distance from `step`, unless its own labels are [plenty](PLENTY).
/// One of `default` without known nodes stays whole. It is taken in only by a union of others that
/// have some, at the price of the known nodes that it should then have held.
pub(super) fn cut(
    known: &Marks,
    default: &Cut,
    step: Option<usize>,
    tree: &Tree,
    profile: &Profile,
) -> Cut {
    let (count, mut shares) = (known.count() as f64, vec![0.0; known.kind_count()]);
    known.all().for_each(|(_, kind)| shares[kind as usize] += 1.0 / count);
    let fit = |at: usize| {
        let tally = known.tally(tree.nodes(at));
        let commonest = tally.first().map_or(0, |it| it.1);
        (log_likelihood(&tally, &shares), libm::exp(-(commonest as f64) / PLENTY))
    };
    let (fits, pulls): (Vec<_>, Vec<_>) = tree.positions().into_par_iter().map(fit).unzip();
    let expected = |at: usize| count * tree.size(at) as f64 / tree.leaves().len() as f64;

    let worth = |at: usize| {
        let (around, within) = (default.around(tree, at), default.within(tree, at));
        let branch = &tree.branches[at];
        let step = step.or(around.or(within.first().copied()).map(|it| tree.branches[it].home));
        let nearest = |step: usize| step.max(branch.finest).min(branch.coarsest);
        let distance = step.map_or(0.0, |step| profile.distance(step, nearest(step)));
        let own = fits[at].unwrap_or(0.0) - pulls[at] * expected(at) * distance;
        let silent = within.iter().copied().filter(|&it| fits[it].is_none());
        match around {
            Some(around) if fits[around].is_none() => Worth::Final(own),
            // A mere core would leave the other nodes alone.
            Some(_) if !tree.divides(at) => Worth::Final(own),
            Some(_) => Worth::Open(own),
            None if within.len() - silent.clone().count() < 2 => Worth::Barred,
            None => Worth::Open(own - silent.map(expected).sum::<f64>()),
        }
    };
    Cut::best(tree, worth).0
}

/// How much likelier the labels of a community are if it is of one kind than if they are random:
///
/// `ln Σ_k π_k ((1 - ε) / π_k + ε)^(n_k) ε^(n - n_k)`
///
/// Kind `k` has the share `π_k` of all known nodes, and `n_k` of the community's `n`. `ε` is
/// [`NOISE`]. It is 0 for one known node, and `None` without any.
fn log_likelihood(tally: &[(u32, usize)], shares: &[f64]) -> Option<f64> {
    let term = |&(kind, count): &(u32, usize)| {
        let share = shares[kind as usize];
        libm::log(share) + count as f64 * libm::log1p((1.0 - NOISE) / (NOISE * share))
    };
    let highest = tally.iter().map(term).reduce(f64::max)?;
    let absent = 1.0 - tally.iter().map(|it| shares[it.0 as usize]).sum::<f64>();
    let sum: f64 = tally.iter().map(|it| libm::exp(term(it) - highest)).sum();
    let count: usize = tally.iter().map(|it| it.1).sum();
    Some(highest + libm::log(sum + absent * libm::exp(-highest)) + count as f64 * libm::log(NOISE))
}
