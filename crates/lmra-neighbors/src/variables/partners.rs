//! Each variable's strongest partners.

use lmra_core::Run;

use super::matrix::Matrix;
use crate::TableError;

/// Two leave real groups in pieces, and with five, small groups drown in their ties to others.
const PARTNERS: usize = 3;
/// How often a table of noise may show any correlation that counts as strong.
const FALSE_ALARMS: f64 = 0.05;
/// The share of strong partners that must be negative for absolute values to be advised.
const OPPOSED_SHARE: f64 = 0.1;

/// A correlation in standard errors from 0, by Fisher's transformation.
pub(super) fn standard_score(r: f64, samples: f64) -> f64 {
    libm::atanh(r.clamp(-1.0, 1.0)) / standard_error(samples)
}

pub(super) fn standard_error(samples: f64) -> f64 {
    (samples - 3.0).max(1.0).sqrt().recip()
}

/// The strongest few of a row, in falling order of `strength`, and zeros if there are no more.
fn strongest(row: &[f32], strength: impl Fn(f32) -> f32) -> [f32; PARTNERS] {
    let mut kept = [0.0; PARTNERS];
    for &r in row {
        if let Some(at) = kept.iter().position(|&other| strength(r) > strength(other)) {
            kept[at..].rotate_right(1);
            kept[at] = r;
        }
    }
    kept
}

/// The pairs in which either is one of the other's strongest partners, or as strong as the last of
/// those for all that the samples can tell. To choose among equals would draw groups in the noise.
pub(super) fn edges(
    matrix: &Matrix,
    samples: f64,
    run: &Run,
) -> Result<impl Iterator<Item = (usize, usize, f64)>, TableError> {
    let error_of_difference = std::f64::consts::SQRT_2 * standard_error(samples);
    let floors = matrix.map_rows(run, |_, row| {
        let last = strongest(row, |r| r)[PARTNERS - 1];
        libm::tanh(libm::atanh(last.into()) - error_of_difference) as f32
    })?;
    let edges = matrix.map_rows(run, |a, row| {
        let earlier = row[..a].iter().copied().enumerate();
        let kept =
            earlier.filter(|&(b, weight)| weight > 0.0 && weight >= floors[a].min(floors[b]));
        kept.map(|(b, weight)| (b, a, f64::from(weight))).collect::<Vec<_>>()
    })?;
    Ok(edges.into_iter().flatten())
}

/// The share of negative correlations among the strongest partners that chance cannot explain,
/// if it is large enough to matter.
pub(super) fn opposed_share(
    matrix: &Matrix,
    samples: f64,
    run: &Run,
) -> Result<Option<f64>, TableError> {
    // Noise exceeds z standard errors with a probability below exp(-z² / 2).
    let pairs = (matrix.size() * matrix.size()) as f64 / 2.0;
    let beyond_chance = (2.0 * libm::log(pairs / FALSE_ALARMS)).sqrt();
    let mut partners = matrix.map_rows(run, |_, row| strongest(row, f32::abs))?.concat();
    partners.retain(|r| standard_score(r.abs().into(), samples) > beyond_chance);
    let opposed = partners.iter().filter(|&&r| r < 0.0).count();
    let share = opposed as f64 / partners.len().max(1) as f64;
    // One pair, counted from both ends, may be no more than a shared outlier.
    Ok((opposed > 2 && share >= OPPOSED_SHARE).then_some(share))
}
