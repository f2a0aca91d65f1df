//! The caller's values, checked, and what each column is like.

use crate::TableError;

/// Beyond this, squares overflow.
const LARGEST: f64 = 1e150;

/// Whole rows of numbers that are finite, or NaN for missing.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a, T> {
    values: &'a [T],
    columns: usize,
}

impl<'a, T: Copy + Into<f64>> Table<'a, T> {
    pub(crate) fn with_gaps(values: &'a [T], columns: usize) -> Result<Self, TableError> {
        if values.is_empty() || columns == 0 {
            return Err(TableError::Empty);
        }
        if !values.len().is_multiple_of(columns) {
            return Err(TableError::Ragged { values: values.len(), columns });
        }
        let table = Self { values, columns };
        match table.find(|value| value.abs() > LARGEST) {
            Some((row, column, value)) => Err(TableError::OutOfRange { row, column, value }),
            None => Ok(table),
        }
    }

    pub(crate) fn complete(values: &'a [T], columns: usize) -> Result<Self, TableError> {
        let table = Self::with_gaps(values, columns)?;
        match table.find(f64::is_nan) {
            Some((row, column, _)) => Err(TableError::Missing { row, column }),
            None => Ok(table),
        }
    }

    /// The row, column and value of the first match.
    fn find(&self, matches: impl Fn(f64) -> bool) -> Option<(usize, usize, f64)> {
        let at = self.values.iter().position(|&value| matches(value.into()))?;
        Some((at / self.columns, at % self.columns, self.values[at].into()))
    }

    pub(crate) fn row_count(&self) -> usize {
        self.values.len() / self.columns
    }

    pub(crate) fn column_count(&self) -> usize {
        self.columns
    }

    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = f64> + Clone {
        self.values[row * self.columns..][..self.columns].iter().map(|&value| value.into())
    }

    pub(crate) fn value(&self, row: usize, column: usize) -> f64 {
        self.values[row * self.columns + column].into()
    }

    pub(crate) fn spreads(&self) -> Vec<Spread> {
        Spread::of_columns(self.columns, (0..self.row_count()).map(|row| self.row(row)))
    }
}

/// The mean and variance of some values, by Welford's method, which a large mean does not disturb.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spread {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Spread {
    /// Missing values are left out.
    pub(crate) fn of_columns(
        columns: usize,
        rows: impl Iterator<Item = impl Iterator<Item = f64>>,
    ) -> Vec<Self> {
        let mut spreads = vec![Self::default(); columns];
        for row in rows {
            for (spread, value) in spreads.iter_mut().zip(row).filter(|it| !it.1.is_nan()) {
                let step = value - spread.mean;
                spread.count += 1.0;
                spread.mean += step / spread.count;
                spread.squares += step * (value - spread.mean);
            }
        }
        spreads
    }

    /// The columns that are not constant.
    pub(crate) fn varying(spreads: &[Self]) -> Vec<usize> {
        (0..spreads.len()).filter(|&column| !spreads[column].is_constant()).collect()
    }

    pub(crate) fn variance(&self) -> f64 {
        self.squares / self.count.max(1.0)
    }

    fn is_constant(&self) -> bool {
        self.variance() == 0.0
    }

    /// In standard deviations from the mean. In a constant column, that is 0.
    pub(crate) fn standardize(&self, value: f64) -> f64 {
        if self.is_constant() { 0.0 } else { (value - self.mean) / self.variance().sqrt() }
    }
}
