//! The resolutions to visit, and the seed of each solve.

use lmra_core::Run;

use crate::{Relayed, Resolution, ScanError, ScanOptions};

/// The most resolutions that one scan takes.
pub const MAX_RESOLUTIONS: usize = 2_000;

/// The steps of a range for each factor of ten, unless others are asked for.
pub const DEFAULT_STEPS_PER_DECADE: u32 = 10;
/// The same for whole-number resolutions. It reaches every number up to 43.
pub const DEFAULT_WHOLE_STEPS_PER_DECADE: u32 = 100;
/// A step closer than this share of a step to an end of the range gives way to that end.
const END_MARGIN: f64 = 0.25;

/// Which resolutions the caller asked for.
#[derive(Clone, Debug)]
pub(super) enum Request {
    Range { low: f64, high: f64 },
    List(Vec<f64>),
}

/// One resolution, as a number and as the solver takes it.
pub(super) struct Point<R> {
    pub(super) number: f64,
    pub(super) at: R,
    run: Run,
}

impl<R> Point<R> {
    pub(super) fn run(&self, replica: usize) -> Run {
        self.run.derive(replica as u64)
    }

    pub(super) fn failure(
        &self,
        error: impl std::error::Error + Send + Sync + 'static,
    ) -> ScanError {
        Relayed::failure(self.number, Box::new(error)).into_inner()
    }
}

impl ScanOptions<'_> {
    /// The resolutions of the scan, finest first.
    pub(super) fn grid<R: Resolution>(&self) -> Result<Vec<Point<R>>, ScanError> {
        if !(self.unit > 0.0 && self.unit.is_finite()) {
            return Err(ScanError::InvalidUnit(self.unit));
        }
        let numbers = match self.request {
            Request::List(ref numbers) if numbers.len() > MAX_RESOLUTIONS => {
                return Err(ScanError::TooManyResolutions);
            }
            Request::List(ref numbers) => numbers.clone(),
            Request::Range { low, high } if self.is_whole::<R>() => {
                let steps = self.steps_per_decade.unwrap_or(DEFAULT_WHOLE_STEPS_PER_DECADE);
                let numbers = geometric(low, high, self.unit, steps)?.into_iter().map(f64::round);
                numbers.filter(|number| (low..=high).contains(number)).collect()
            }
            Request::Range { low, high } => geometric(
                low,
                high,
                self.unit,
                self.steps_per_decade.unwrap_or(DEFAULT_STEPS_PER_DECADE),
            )?,
        };
        self.finest_first(numbers)?.into_iter().map(|number| self.point(number)).collect()
    }

    pub(super) fn point<R: Resolution>(&self, number: f64) -> Result<Point<R>, ScanError> {
        let at = R::from_number(number).ok_or(ScanError::InvalidResolution(number))?;
        let scan = Run::new(self.seed).with_cancel(self.cancel.clone());
        Ok(Point { number, at, run: scan.derive(fingerprint(number / self.unit)) })
    }

    /// Checks resolutions, drops repeats and puts them in the order of a scan.
    pub(super) fn finest_first(&self, mut numbers: Vec<f64>) -> Result<Vec<f64>, ScanError> {
        for number in &mut numbers {
            if !(*number >= 0.0 && number.is_finite()) {
                return Err(ScanError::InvalidResolution(*number));
            }
            // Turns -0 into 0.
            *number = number.abs();
        }
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        if self.higher_is_finer {
            numbers.reverse();
        }
        match numbers.len() {
            0 => Err(ScanError::NoResolutions),
            1..=MAX_RESOLUTIONS => Ok(numbers),
            _ => Err(ScanError::TooManyResolutions),
        }
    }
}

/// Both ends, and the numbers `unit × 10^(k / steps)` between them.
fn geometric(low: f64, high: f64, unit: f64, steps: u32) -> Result<Vec<f64>, ScanError> {
    if !(0.0 < low && low <= high && high.is_finite()) {
        return Err(ScanError::InvalidRange { low, high });
    }
    if steps == 0 {
        return Err(ScanError::NoSteps);
    }
    let steps = f64::from(steps);
    let exponent = |number: f64| (libm::log10(number) - libm::log10(unit)) * steps;
    let (first, last) =
        ((exponent(low) + END_MARGIN).ceil(), (exponent(high) - END_MARGIN).floor());
    if last - first > MAX_RESOLUTIONS as f64 {
        return Err(ScanError::TooManyResolutions);
    }
    // Unlike the platform's `powf`, this gives the same bits everywhere.
    let between = (first as i64..=last as i64).map(|k| unit * libm::pow(10.0, k as f64 / steps));
    Ok(between.filter(|number| (low..=high).contains(number)).chain([low, high]).collect())
}

/// Identifies a number by its first nine digits, so that rounding cannot change a seed.
fn fingerprint(number: f64) -> u64 {
    format!("{number:.8e}").parse().unwrap_or(number).to_bits()
}
