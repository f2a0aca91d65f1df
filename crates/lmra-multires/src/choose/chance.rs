//! The test of a scan's catalogue against chance, as far as it can go without knowing the data.

use std::collections::{BTreeSet, VecDeque};

use rayon::prelude::*;

use super::Rule;
use super::constants::{FALSE_DISCOVERY_RATE, TRIES};
use super::listing::{Entry, Listing};
use super::persistence::Course;
use super::profile::Profile;
use crate::error::check_cancel;
use crate::groups::Groups;
use crate::{Cluster, NullModel, ScanError};

/// For each entry, whether it is beyond chance. Every resolution is a fresh try for chance, so
/// the rate of false discoveries that is allowed shrinks with the share of nodes discovered.
pub(super) fn beyond_chance(
    listing: &Listing,
    profile: &Profile,
    rule: &Rule<'_>,
) -> Result<Vec<bool>, ScanError> {
    let mut expected = vec![0.0_f64; listing.entries.len()];
    for model in rule.null_models {
        model.prepare();
        let counts = expected_counts(&**model, &listing.entries, profile, rule)?;
        for (highest, count) in expected.iter_mut().zip(counts) {
            *highest = if count.is_nan() { f64::INFINITY } else { highest.max(count) };
        }
    }
    let (mut is_covered, mut covered) = (vec![false; listing.node_count()], 0);
    let threshold = benjamini_hochberg_threshold(&expected, |found| {
        for &node in listing.nodes(found[found.len() - 1]) {
            covered += usize::from(!std::mem::replace(&mut is_covered[node as usize], true));
        }
        FALSE_DISCOVERY_RATE * found.len() as f64 * (covered as f64 / is_covered.len() as f64)
    });
    Ok(expected.into_iter().map(|expected| expected <= threshold).collect())
}

/// Each entry is judged alone, and together with the other communities of its step.
fn expected_counts(
    model: &dyn NullModel,
    entries: &[Entry],
    profile: &Profile,
    rule: &Rule<'_>,
) -> Result<Vec<f64>, ScanError> {
    let labels = |step: usize| profile.steps[step].partition.labels();
    let label = |entry: &Entry| labels(entry.home)[entry.nodes[0] as usize];
    let alone = |entry: &Entry| {
        check_cancel(rule.cancel)?;
        let cluster = Cluster::new(&entry.nodes, entry.persistence());
        Ok(model.expected_count(&cluster.labelled(labels(entry.home), [label(entry); 2])))
    };
    let mut counts = entries.par_iter().map(alone).collect::<Result<Vec<_>, ScanError>>()?;
    if model.p_values_together(&[]).is_none() {
        return Ok(counts);
    }
    let mut support = VecDeque::new();
    let homes = BTreeSet::from_iter(entries.iter().map(|entry| entry.home));
    let is_in = |entry: &Entry, step: usize| {
        let label = labels(step)[entry.nodes[0] as usize];
        profile.steps[step].sizes[label as usize] as usize == entry.nodes.len()
            && entry.nodes.iter().all(|&node| labels(step)[node as usize] == label)
    };
    let held_at = |step| Vec::from_iter((0..entries.len()).filter(|&at| is_in(&entries[at], step)));
    let held = Vec::from_iter(homes.into_iter().map(|home| (home, held_at(home))));
    let steadiness = |held: &[usize]| -> f64 {
        held.iter().map(|&at| entries[at].persistence() * entries[at].nodes.len() as f64).sum()
    };
    // As a clustering's trunk, the steadiest step is chosen before any test, and is only one try.
    let steadiest = held.iter().map(|it| (it.0, steadiness(&it.1)));
    let steadiest = steadiest.max_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0);
    for (home, held) in held {
        let tries = if steadiest == Some(home) { 1.0 } else { TRIES };
        check_cancel(rule.cancel)?;
        let groups = Groups::of(&profile.steps[home].partition);
        let (counted, clusters): (Vec<u32>, Vec<_>) = ((0..).zip(groups.iter()))
            .filter(|(_, nodes)| rule.counts(nodes.len()))
            .map(|(at, nodes)| {
                let persistence = Course::of(nodes, home, profile, &mut support).persistence;
                (at, Cluster::new(nodes, persistence.into()).labelled(labels(home), [at; 2]))
            })
            .unzip();
        let p_values = model.p_values_together(&clusters).unwrap_or_default();
        for at in held {
            let (entry, count) = (&entries[at], &mut counts[at]);
            let label = labels(home)[entry.nodes[0] as usize];
            let p = counted.binary_search(&label).ok().and_then(|at| p_values.get(at));
            // A division that is chance makes all its communities false at once.
            *count = p.map_or(*count, |p| count.min(p * tries * clusters.len() as f64));
        }
    }
    Ok(counts)
}

/// The highest expected count that passes, by the step-up rule of Benjamini and Hochberg (1995):
/// one triangle may be chance, but not a hundred where chance would give two.
///
/// `allowed` says how many false discoveries a list of positions may hold. It gets the best one
/// first, and then one more with each call.
pub(super) fn benjamini_hochberg_threshold(
    expected: &[f64],
    mut allowed: impl FnMut(&[u32]) -> f64,
) -> f64 {
    let of = |position: u32| expected[position as usize];
    let mut order: Vec<_> = (0..expected.len() as u32).filter(|&at| !of(at).is_nan()).collect();
    order.sort_by(|&a, &b| of(a).total_cmp(&of(b)));
    (0..order.len()).fold(0.0, |threshold, last| {
        if of(order[last]) <= allowed(&order[..=last]) { of(order[last]) } else { threshold }
    })
}
