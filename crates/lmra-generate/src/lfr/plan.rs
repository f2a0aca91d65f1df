//! Fills in the defaults of an LFR graph, and refuses parameters that conflict.

use super::Lfr;
use super::power_law::PowerLaw;
use crate::GenerateError;
use crate::checks::{self, check, check_node_count};

/// The default ratio of the largest degree to the mean.
const DEGREE_SPREAD: f64 = 2.5;
/// Keeps a product such as `0.9 · 50` from being rounded to the wrong whole number.
const ROUNDING_SLACK: f64 = 1e-9;

/// Parameters that fit together.
pub(super) struct Plan {
    pub(super) node_count: usize,
    pub(super) degrees: PowerLaw,
    pub(super) mixing: f64,
    pub(super) min_size: usize,
    pub(super) max_size: usize,
    pub(super) size_exponent: f64,
}

impl Plan {
    pub(super) fn new(lfr: &Lfr) -> Result<Self, GenerateError> {
        check_ranges(lfr)?;
        let Lfr { node_count, mixing, size_exponent, .. } = *lfr;
        let size_limit = size_limit(lfr);
        let max_degree = lfr.max_degree.unwrap_or_else(|| default_max_degree(lfr, size_limit));
        let degrees = degree_law(lfr, max_degree)?;

        let fewest_internal = (degrees.low.floor() * (1.0 - mixing) + ROUNDING_SLACK) as usize;
        let min_size = lfr
            .min_community_size
            .unwrap_or((lfr.mean_degree as usize).min(size_limit / 2))
            .max(fewest_internal + 1);
        let max_size = lfr
            .max_community_size
            .unwrap_or(max_degree.max(min_size).saturating_mul(2))
            .min(size_limit);
        let plan = Self { node_count, degrees, mixing, min_size, max_size, size_exponent };
        plan.check_fit(lfr, max_degree)?;
        check_memory(lfr)?;
        Ok(plan)
    }

    fn check_fit(&self, lfr: &Lfr, degree: usize) -> Result<(), GenerateError> {
        let Self { node_count, mixing, min_size, max_size, .. } = *self;
        let edges = |share: f64| (share * degree as f64 - ROUNDING_SLACK).ceil() as usize;
        let (internal, external) = (edges(1.0 - mixing), edges(mixing));
        if let Some(size) = lfr.min_community_size.filter(|&size| size > node_count / 2)
            && mixing > 0.0
        {
            return Err(GenerateError::OneCommunity { mixing, node_count, size });
        }
        if internal >= max_size {
            let size = max_size;
            return Err(GenerateError::CommunitiesTooSmall { degree, internal, mixing, size });
        }
        let outside = node_count - max_size;
        if external > outside {
            return Err(GenerateError::CommunitiesTooLarge { degree, external, mixing, outside });
        }
        if node_count.div_ceil(max_size) > node_count / min_size {
            let (smallest, largest) = (min_size, max_size);
            return Err(GenerateError::SizesDoNotAddUp { node_count, smallest, largest });
        }
        Ok(())
    }
}

fn check_ranges(lfr: &Lfr) -> Result<(), GenerateError> {
    let nodes = lfr.node_count as f64;
    check_node_count(nodes)?;
    check("mixing", lfr.mixing, 0.0..=1.0, "")?;
    check("degree exponent", lfr.degree_exponent, 0.0..=10.0, " (give 2 for k^-2)")?;
    check("size exponent", lfr.size_exponent, 0.0..=10.0, " (give 1 for n^-1)")?;
    check("mean degree", lfr.mean_degree, 1.0..=nodes - 1.0, " (below the node count)")?;
    if let Some(degree) = lfr.max_degree {
        let why = " (at least the mean degree, and below the node count)";
        check("largest degree", degree as f64, lfr.mean_degree..=nodes - 1.0, why)?;
    }
    let smallest = lfr.min_community_size.unwrap_or(1) as f64;
    check("smallest community size", smallest, 1.0..=nodes, " (the node count)")?;
    match lfr.max_community_size.map(|size| size as f64) {
        Some(found) if found < smallest => Err(GenerateError::OutOfRange {
            parameter: "largest community size",
            expected: format!("at least the smallest, {smallest}"),
            found,
        }),
        _ => Ok(()),
    }
}

/// The size that no community may pass, whatever the degrees turn out to be.
fn size_limit(lfr: &Lfr) -> usize {
    let possible = if lfr.mixing > 0.0 { lfr.node_count.div_ceil(2) } else { lfr.node_count };
    // Two or three communities rarely have matching numbers of external edges, so aim for more.
    let preferred = (lfr.node_count / 4)
        .max(2 * lfr.mean_degree.ceil() as usize)
        .max(lfr.max_degree.map_or(0, |degree| degree + 1))
        .max(lfr.min_community_size.map_or(0, |size| 2 * size));
    lfr.max_community_size.unwrap_or(preferred).min(possible)
}

fn default_max_degree(lfr: &Lfr, size_limit: usize) -> usize {
    // A limit of 0/0 is no limit, and `min` passes over it.
    let fits_inside = (size_limit - 1) as f64 / (1.0 - lfr.mixing);
    let fits_outside = (lfr.node_count - size_limit) as f64 / lfr.mixing;
    // With a low mean or a flat law, a wide spread would need degrees below 1.
    let mean = lfr.mean_degree;
    let widest = if lfr.degree_exponent < 1.0 { 2.0 - 1.0 / mean } else { mean.midpoint(1.0) };
    let spread = DEGREE_SPREAD.min(widest);
    let degree = (spread * mean).min(fits_inside).min(fits_outside);
    ((degree + ROUNDING_SLACK) as usize).clamp(mean.ceil() as usize, lfr.node_count - 1)
}

fn degree_law(lfr: &Lfr, max_degree: usize) -> Result<PowerLaw, GenerateError> {
    let widest = PowerLaw { low: 1.0, high: max_degree as f64, exponent: lfr.degree_exponent };
    if lfr.mean_degree + ROUNDING_SLACK < widest.mean() {
        return Err(GenerateError::OutOfRange {
            parameter: "mean degree",
            expected: format!(
                "at least {} for a largest degree of {max_degree} and a degree exponent of {}",
                (widest.mean() * 100.0).ceil() / 100.0,
                lfr.degree_exponent
            ),
            found: lfr.mean_degree,
        });
    }
    Ok(widest.with_mean(lfr.mean_degree))
}

fn check_memory(lfr: &Lfr) -> Result<(), GenerateError> {
    let nodes = lfr.node_count as f64;
    let edges = nodes * lfr.mean_degree / 2.0;
    checks::check_memory(edges, 16.0 * edges + 12.0 * nodes)
}
