//! Pearson's correlations of all pairs of columns, by matrix products.

use lmra_core::Run;
use lmra_core::support::sample_positions;
use rayon::prelude::*;

use super::FEWEST_SAMPLES;
use super::matrix::Matrix;
use crate::TableError;
use crate::error::check_cancel;
use crate::products::row_products;
use crate::table::{Spread, Table};

/// The variables that one task correlates with all others.
const BAND: usize = 64;
/// The variables whose overlaps are counted.
const SAMPLE: usize = 128;
/// A variance below this share of the mean square is rounding error.
const FLAT: f64 = 1e-10;

/// Standardised variables, one after the other.
pub(super) struct Series {
    /// 0 where a value is missing.
    values: Vec<f64>,
    /// 1 where a value is present and 0 where not, unless all are present.
    present: Option<Vec<f64>>,
    length: usize,
}

impl Series {
    pub(super) fn standardized<T: Copy + Into<f64>>(
        table: Table<'_, T>,
        spreads: &[Spread],
        columns: &[usize],
    ) -> Self {
        let length = table.row_count();
        let mut values = vec![0.0; columns.len() * length];
        for row in 0..length {
            for (at, &column) in columns.iter().enumerate() {
                values[at * length + row] = spreads[column].standardize(table.value(row, column));
            }
        }
        let marks = || values.iter().map(|value| f64::from(!value.is_nan())).collect();
        let present = values.iter().any(|value| value.is_nan()).then(marks);
        values.iter_mut().filter(|value| value.is_nan()).for_each(|value| *value = 0.0);
        Self { values, present, length }
    }

    pub(super) fn count(&self) -> usize {
        self.values.len() / self.length
    }

    /// One variable's values, without the missing ones.
    pub(super) fn observed(&self, variable: usize) -> Vec<f64> {
        let places = variable * self.length..(variable + 1) * self.length;
        let is_present = |&at: &usize| self.present.as_ref().is_none_or(|it| it[at] > 0.0);
        places.filter(is_present).map(|at| self.values[at]).collect()
    }

    /// The rows that the median pair shares, of the pairs that share enough for a correlation.
    pub(super) fn median_overlap(&self) -> f64 {
        let Some(present) = &self.present else { return self.length as f64 };
        let variables = sample_positions(self.count(), SAMPLE);
        let count = variables.len();
        let marks = variables.flat_map(|it| &present[it * self.length..][..self.length]);
        let (marks, mut buffer) = (Vec::from_iter(marks.copied()), Vec::new());
        let rows = row_products(&marks, &marks, self.length, &mut buffer).chunks(count);
        let pairs = rows.enumerate().flat_map(|(row, overlaps)| &overlaps[..row]).copied();
        let mut overlaps: Vec<_> = pairs.filter(|&it| it >= FEWEST_SAMPLES as f64).collect();
        overlaps.sort_by(f64::total_cmp);
        overlaps.get(overlaps.len() / 2).copied().unwrap_or(FEWEST_SAMPLES as f64)
    }

    pub(super) fn correlations(&self, usual_overlap: f64, run: &Run) -> Result<Matrix, TableError> {
        let (count, length) = (self.count(), self.length);
        let mut matrix = Matrix::zeros(count)?;
        let squares = || self.values.iter().map(|value| value * value).collect::<Vec<_>>();
        let gaps = self.present.as_ref().map(|present| (present, squares()));
        matrix.bands(BAND).enumerate().try_for_each(|(band, entries)| {
            check_cancel(run)?;
            let (first, rows) = (band * BAND, entries.len() / count);
            let products = |(left, right): (&Vec<f64>, &Vec<f64>)| {
                let mut all = Vec::new();
                row_products(&left[first * length..][..rows * length], right, length, &mut all);
                all
            };
            let x = &self.values;
            let xy = products((x, x));
            let sums = gaps
                .as_ref()
                .map(|(one, xx)| [(*one, *one), (x, one), (one, x), (xx, one), (one, xx)])
                .map(|factors| factors.map(products));
            for (at, entry) in entries.iter_mut().enumerate() {
                let r = sums.as_ref().map_or(xy[at] / length as f64, |sums| {
                    over_shared_rows(xy[at], sums.each_ref().map(|it| it[at]), usual_overlap)
                });
                *entry = r.clamp(-1.0, 1.0) as f32;
            }
            (0..rows).for_each(|row| entries[row * count + first + row] = 0.0);
            Ok::<_, TableError>(())
        })?;
        Ok(matrix)
    }
}

/// From the sums over the `n` rows that have both `x` and `y`. A chance correlation has the
/// variance `1 / (n - 1)`, so unless it shrank, a rare variable would be everyone's best partner.
fn over_shared_rows(xy: f64, [n, x, y, xx, yy]: [f64; 5], usual_overlap: f64) -> f64 {
    let (spread_x, spread_y) = (xx - x * x / n, yy - y * y / n);
    if n < FEWEST_SAMPLES as f64 || spread_x <= FLAT * xx || spread_y <= FLAT * yy {
        return 0.0;
    }
    let shrinkage = ((n - 1.0) / (usual_overlap - 1.0)).min(1.0);
    (xy - x * y / n) * (shrinkage / (spread_x * spread_y)).sqrt()
}
