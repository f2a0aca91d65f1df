//! How well each step's communities recur in other replicas.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::Replicas;
use crate::ScanError;
use crate::choose::Rule;
use crate::choose::constants::{MIN_SIZE, NEARBY};
use crate::error::check_cancel;
use crate::groups::closest;

/// This only bounds the cost.
const MAX_COMPARED: usize = 8;

/// A step, and one of its replicas.
type Place = (usize, usize);

/// For each step, the mean over the nodes of the squared Jaccard index of their community with its
/// best match, in other replicas at the same step and at one nearby on either side.
pub(super) fn agreements(
    replicas: &Replicas,
    positions: &[f64],
    rule: &Rule<'_>,
) -> Result<Vec<f64>, ScanError> {
    let count = replicas.first().map_or(0, |it| it.1.len());
    let pairs_of = |step| pairs(step, count, positions);
    // One table serves a pair from both sides.
    let tables = (0..replicas.len()).flat_map(pairs_of).map(|[a, b]| [a.min(b), a.max(b)]);
    let compare = |[a, b]: [Place; 2]| {
        check_cancel(rule.cancel)?;
        let [first, second] = [a, b].map(|(step, replica)| replicas[step].1[replica].partition());
        let [forth, back] = closest(&first, &second).map(matched_nodes);
        Ok([([a, b], forth), ([b, a], back)])
    };
    let tables = Vec::from_iter(BTreeSet::from_iter(tables)).into_par_iter().with_max_len(1);
    let matched = tables.map(compare).collect::<Result<Vec<_>, ScanError>>()?;
    let matched = BTreeMap::from_iter(matched.into_iter().flatten());
    let most = (3 * count.min(MAX_COMPARED) * rule.linked_count.max(1)) as f64;
    let mean = |step| pairs_of(step).map(|pair| matched[&pair]).sum::<f64>() / most;
    Ok((0..replicas.len()).map(mean).collect())
}

/// Each of a step's `count` replicas with its three partners. Steps of one replica may share their
/// history, so they are never compared.
fn pairs(step: usize, count: usize, positions: &[f64]) -> impl Iterator<Item = [Place; 2]> {
    let off = |other: &usize| ((positions[*other] - positions[step]).abs() - NEARBY).abs();
    let nearby = |others: std::ops::Range<usize>| others.min_by(|a, b| off(a).total_cmp(&off(b)));
    // What lies beyond the ensemble counts for nothing.
    let coarser = nearby(step + 1..positions.len())
        .filter(|it| off(it) < NEARBY / 2.0 || it + 1 < positions.len());
    let others = [nearby(0..step), Some(step), coarser];
    (0..count.min(MAX_COMPARED)).flat_map(move |replica| {
        let partner = move |turn: usize| (replica + 1 + turn % (count - 1).max(1)) % count;
        (0..3).filter_map(move |turn| Some([(step, replica), (others[turn]?, partner(turn))]))
    })
}

fn matched_nodes(closest: Vec<(u32, f32)>) -> f64 {
    let proper = closest.into_iter().filter(|it| it.0 as usize >= MIN_SIZE);
    proper.map(|(size, jaccard)| f64::from(size) * f64::from(jaccard).powi(2)).sum()
}
