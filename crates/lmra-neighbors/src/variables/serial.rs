//! How much each row of a series depends on those before it.

use lmra_core::Run;
use rayon::prelude::*;

use super::pearson::Series;
use crate::TableError;
use crate::error::check_cancel;
use crate::products::dot;

/// Chance groups form among the slowest variables, so one this far up the order stands for all.
const SLOW_QUANTILE: f64 = 0.9;
/// Lags grow by one part in this many, which keeps long series cheap.
const LAG_GROWTH: usize = 32;
/// A random walk of n steps, with the lag-1 autocorrelation ρ, has `n (1 - ρ)` below this in 95% of
/// cases: the critical value of Dickey and Fuller's test with a constant.
const UNIT_ROOT: f64 = 14.1;
/// The normal distribution's 95% quantile.
const ONE_SIDED: f64 = 1.645;
/// A table wanders if more than this share of its columns do. In a short table of independent rows,
/// 5% seem to.
const WANDERING_SHARE: f64 = 0.25;

/// What the order of a table's rows means for its correlations.
pub(super) struct Dependence {
    /// The rows that are worth one independent sample.
    pub(super) rows_per_sample: f64,
    /// The variables that wander, if they are many.
    pub(super) wandering: Option<Vec<usize>>,
}

impl Dependence {
    pub(super) const NONE: Self = Self { rows_per_sample: 1.0, wandering: None };

    pub(super) fn of(series: &Series, run: &Run) -> Result<Self, TableError> {
        let measure = |variable| {
            check_cancel(run)?;
            let values = series.observed(variable);
            let inflation = Inflation::of(&values);
            Ok((inflation.total, wanders(&values, inflation.unbroken)))
        };
        let measured = (0..series.count()).into_par_iter().map(measure);
        let (mut inflations, flags): (Vec<_>, Vec<_>) =
            measured.collect::<Result<_, TableError>>()?;
        inflations.sort_by(f64::total_cmp);
        let rank = SLOW_QUANTILE * inflations.len().saturating_sub(1) as f64;
        let wandering: Vec<_> = (0..flags.len()).filter(|&variable| flags[variable]).collect();
        let are_many = wandering.len() as f64 > WANDERING_SHARE * flags.len() as f64;
        Ok(Self {
            rows_per_sample: inflations.get(rank.round() as usize).copied().unwrap_or(1.0),
            wandering: are_many.then_some(wandering),
        })
    }
}

/// The numerator of Bartlett's formula: two unrelated series with the autocorrelations `ρ(k)` have
/// a correlation of variance `(1 + 2 Σ ρ(k)²) / n`.
struct Inflation {
    total: f64,
    /// Only up to the first lag that is not clearly positive, which leaves out seasons.
    unbroken: f64,
}

impl Inflation {
    /// The squares of noise would add up, so a lag of the standardised `values` counts only if it
    /// stands out: by two standard errors while the run is unbroken, and by three after that.
    fn of(values: &[f64]) -> Self {
        let length = values.len() as f64;
        let (mut total, mut unbroken, mut lag) = (1.0, None, 1);
        while lag <= values.len() / 4 {
            let rho = dot(&values[..values.len() - lag], &values[lag..]) / length;
            let (score, step) = (rho / (total / length).sqrt(), 1 + lag / LAG_GROWTH);
            if score <= 2.0 {
                unbroken.get_or_insert(total);
            }
            if unbroken.is_none() || score.abs() > 3.0 {
                total += 2.0 * step as f64 * rho * rho;
            }
            lag += step;
        }
        Self { total, unbroken: unbroken.unwrap_or(total) }
    }
}

/// Whether standardised values could be a random walk, and could not be independent.
fn wanders(values: &[f64], inflation: f64) -> bool {
    let length = values.len() as f64;
    // Half the sum of the squared steps is `n (1 - ρ)`, and unlike ρ it has no bias from the ends.
    let roughness =
        values.windows(2).map(|it| (it[1] - it[0]) * (it[1] - it[0])).sum::<f64>() / 2.0;
    // For a slow series `n / inflation` is about the same, and noise on top of a walk raises it less.
    roughness.min(length / inflation) < UNIT_ROOT
        && 1.0 - roughness / length > ONE_SIDED / length.sqrt()
}
