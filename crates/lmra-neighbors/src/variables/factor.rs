//! Finds and removes a factor that all variables share.
//!
//! A strong first component proves nothing, since any large group gives one. A factor is common
//! only if nearly all pairs follow it, and it even joins the two sides that have least in common.

use lmra_core::Run;
use lmra_core::support::scramble;

use super::matrix::Matrix;
use super::partners::{standard_error, standard_score};
use crate::TableError;
use crate::products::dot;

/// One factor fits any three variables exactly.
const FEWEST_VARIABLES: usize = 4;
/// The share of the pairs whose correlation must have the factor's sign.
const NEARLY_ALL: f64 = 0.9;
/// Signs that were fitted to the correlations agree with most of them by chance, so a pair then
/// counts only beyond so many standard errors.
const FITTED_SIGNS: f64 = 2.0;
/// The standard errors by which the two sides must correlate.
const BEYOND_CHANCE: f64 = 3.0;
/// Leaves each variable some variance of its own to divide by.
const LARGEST_LOADING: f64 = 0.995;
const ROUNDS: usize = 50;
const TOLERANCE: f64 = 1e-6;

/// If there is a common factor, turns the correlations into partial ones given it, and returns its
/// share of the variance. If signs count, all variables must follow it in the same direction.
///
/// If they do not count, the variables that oppose the factor are turned round. What is negative
/// then belongs to pairs that share less than the factor explains, and is no tie.
pub(super) fn remove(
    matrix: &mut Matrix,
    samples: f64,
    absolute: bool,
    run: &Run,
) -> Result<Option<f64>, TableError> {
    let size = matrix.size();
    if size < FEWEST_VARIABLES {
        return Ok(None);
    }
    let loadings = loadings(matrix, run)?;
    let signs: Vec<_> =
        loadings.iter().map(|it| if absolute { it.signum() } else { 1.0 }).collect();
    let is_mixed = signs.iter().any(|&sign| sign != signs[0]);
    let floor = if is_mixed { libm::tanh(FITTED_SIGNS * standard_error(samples)) } else { 0.0 };
    let following = matrix.map_rows(run, |a, row| {
        row.iter().zip(&signs).filter(|&(&r, sign)| f64::from(r) * sign * signs[a] > floor).count()
    })?;
    if (following.iter().sum::<usize>() as f64) < NEARLY_ALL * (size * (size - 1)) as f64
        || standard_score(between_sides(matrix, &loadings, &signs, run)?, samples) < BEYOND_CHANCE
    {
        return Ok(None);
    }
    let own: Vec<_> = loadings.iter().map(|loading| (1.0 - loading * loading).sqrt()).collect();
    matrix.update(|a, b, r| {
        signs[a] * signs[b] * (r - loadings[a] * loadings[b]) / (own[a] * own[b])
    });
    Ok(Some(dot(&loadings, &loadings) / size as f64))
}

/// The `a` that minimises `Σ (r_ij - a_i a_j)²` over the pairs. The first principal component would
/// fit the diagonal too, and so leave a pattern behind where there is nothing but the factor.
fn loadings(matrix: &Matrix, run: &Run) -> Result<Vec<f64>, TableError> {
    let strengths = matrix.map_rows(run, |_, row| row.iter().map(|r| r * r).sum::<f32>())?;
    let hub =
        (0..matrix.size()).max_by(|&a, &b| strengths[a].total_cmp(&strengths[b])).unwrap_or(0);
    let mut loadings: Vec<_> = matrix.row(hub).iter().map(|&r| f64::from(r)).collect();
    loadings[hub] = LARGEST_LOADING;
    for _ in 0..ROUNDS {
        let (pulls, total) = (matrix.times(&loadings, run)?, dot(&loadings, &loadings));
        let mut change = 0.0_f64;
        for (loading, pull) in loadings.iter_mut().zip(pulls) {
            let best = pull / (total - *loading * *loading).max(TOLERANCE);
            // Whole steps by all at once would swing between too large and too small.
            let next = loading.midpoint(best).clamp(-LARGEST_LOADING, LARGEST_LOADING);
            change = change.max((next - *loading).abs());
            *loading = next;
        }
        if change < TOLERANCE {
            break;
        }
    }
    Ok(loadings)
}

/// Splits the variables by the strongest pattern that the factor leaves, and returns the
/// correlation between the sums of the two sides.
fn between_sides(
    matrix: &Matrix,
    loadings: &[f64],
    signs: &[f64],
    run: &Run,
) -> Result<f64, TableError> {
    let start = |(at, sign)| sign * (scramble(at) as f64 / u64::MAX as f64 - 0.5);
    let mut pattern: Vec<f64> = (0..).zip(signs).map(start).collect();
    for _ in 0..ROUNDS {
        let (mut next, common) = (matrix.times(&pattern, run)?, dot(loadings, &pattern));
        for ((next, own), loading) in next.iter_mut().zip(&pattern).zip(loadings) {
            *next += own - loading * common;
        }
        let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
        pattern = next.into_iter().map(|value| value / length).collect();
    }
    pattern.iter_mut().zip(signs).for_each(|(value, sign)| *value *= sign);
    // Not at 0: a small group stands out on one side, and all others are scattered about 0.
    let [low, high] = [f64::min, f64::max].map(|pick| pattern.iter().copied().fold(f64::NAN, pick));
    let [left, right] = [false, true].map(|side| {
        let weight = |(&value, sign)| sign * f64::from((value > low.midpoint(high)) == side);
        pattern.iter().zip(signs).map(weight).collect::<Vec<f64>>()
    });
    let covariance = |a: &[f64], b: &[f64]| matrix.times(a, run).map(|it| dot(&it, b) + dot(a, b));
    let variances = covariance(&left, &left)? * covariance(&right, &right)?;
    Ok(if variances > 0.0 { covariance(&left, &right)? / variances.sqrt() } else { 0.0 })
}
