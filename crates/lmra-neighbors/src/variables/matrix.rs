//! A correlation matrix.

use lmra_core::Run;
use rayon::prelude::*;

use crate::TableError;
use crate::error::{check_cancel, zeros};
use crate::table::Table;

/// What printing with two decimals can do to a correlation.
const ROUNDING: f64 = 0.011;

/// Square and symmetric, with zeros on the diagonal, so that no variable is its own partner.
#[derive(Clone, Debug)]
pub(super) struct Matrix {
    values: Vec<f32>,
    size: usize,
}

impl Matrix {
    pub(super) fn zeros(size: usize) -> Result<Self, TableError> {
        Ok(Self { values: zeros(size, size)?, size })
    }

    pub(super) fn check<T: Copy + Into<f64>>(table: Table<'_, T>) -> Result<(), TableError> {
        let (rows, columns) = (table.row_count(), table.column_count());
        if rows != columns {
            return Err(TableError::NotSquare { rows, columns });
        }
        for row in 0..rows {
            for (column, value) in table.row(row).enumerate() {
                if let Some(expected) = fault(value, table.value(column, row), row == column) {
                    return Err(TableError::NotCorrelation { row, column, value, expected });
                }
            }
        }
        Ok(())
    }

    /// The matrix of those columns that have any correlation, and their numbers.
    pub(super) fn checked<T: Copy + Into<f64>>(
        table: Table<'_, T>,
    ) -> Result<(Self, Vec<usize>), TableError> {
        Self::check(table)?;
        let is_known = |&row: &usize| {
            table.row(row).enumerate().any(|(column, value)| column != row && !value.is_nan())
        };
        let known: Vec<_> = (0..table.row_count()).filter(is_known).collect();
        let mut matrix = Self::zeros(known.len())?;
        let pairs = known.iter().flat_map(|&a| known.iter().map(move |&b| (a, b)));
        for (entry, (a, b)) in matrix.values.iter_mut().zip(pairs) {
            let mean = table.value(a, b).midpoint(table.value(b, a));
            *entry = if a == b || mean.is_nan() { 0.0 } else { mean.clamp(-1.0, 1.0) as f32 };
        }
        Ok((matrix, known))
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn row(&self, row: usize) -> &[f32] {
        &self.values[row * self.size..][..self.size]
    }

    /// The entries, in runs of so many whole rows.
    pub(super) fn bands(&mut self, rows: usize) -> rayon::slice::ChunksMut<'_, f32> {
        self.values.par_chunks_mut(rows * self.size.max(1))
    }

    /// Replaces each pair's value by `new(row, column, value)`, within ±1.
    pub(super) fn update(&mut self, new: impl Fn(usize, usize, f64) -> f64 + Sync) {
        self.bands(1).enumerate().for_each(|(a, row)| {
            for (b, r) in row.iter_mut().enumerate().filter(|it| it.0 != a) {
                *r = new(a, b, f64::from(*r)).clamp(-1.0, 1.0) as f32;
            }
        });
    }

    /// Calls `each` with every row and its number, on threads.
    pub(super) fn map_rows<R: Send>(
        &self,
        run: &Run,
        each: impl Fn(usize, &[f32]) -> R + Sync,
    ) -> Result<Vec<R>, TableError> {
        let rows = (0..self.size).into_par_iter().with_min_len(64);
        rows.map(|row| check_cancel(run).map(|()| each(row, self.row(row)))).collect()
    }

    pub(super) fn times(&self, vector: &[f64], run: &Run) -> Result<Vec<f64>, TableError> {
        self.map_rows(run, |_, row| row.iter().zip(vector).map(|(&r, x)| f64::from(r) * x).sum())
    }
}

/// What an entry should have been, if it is wrong.
fn fault(value: f64, opposite: f64, is_diagonal: bool) -> Option<&'static str> {
    if is_diagonal {
        (value != 0.0 && (value - 1.0).abs() > ROUNDING).then_some("1 on the diagonal")
    } else if value.abs() > 1.0 + ROUNDING {
        Some("values from -1 to 1")
    } else {
        let differs = (value - opposite).abs() > ROUNDING || value.is_nan() != opposite.is_nan();
        differs.then_some("the same value across the diagonal")
    }
}
