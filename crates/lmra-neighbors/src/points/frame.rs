//! The map from a table's rows to coordinates in which Euclidean distance orders them rightly,
//! and single precision loses little.

use lmra_core::support::sample_positions;

use super::{Coordinates, Metric};
use crate::TableError;
use crate::table::{Spread, Table};

/// The rows whose medians become the origin.
const SAMPLE: usize = 255;
/// The table's largest coordinate gets this binary exponent, far from overflow and underflow.
const EXPONENT: i32 = 20;
/// The largest coordinate of a new row whose products are safe in single precision.
const FARTHEST: f64 = (1_u64 << 50) as f64;

#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// The columns' spreads, if they are standardised.
    spreads: Option<Vec<Spread>>,
    origin: Vec<f64>,
    unit: Unit,
}

/// What a distance between coordinates means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    metric: Metric,
    /// A power of two, so that it rounds nothing.
    scale: f64,
}

impl Unit {
    pub(crate) fn distance(self, between_coordinates: f32) -> f64 {
        let length = f64::from(between_coordinates) / self.scale;
        match self.metric {
            Metric::Euclidean => length,
            Metric::Cosine => length * length / 2.0,
        }
    }
}

impl Frame {
    pub(super) fn fit<T: Copy + Into<f64>>(
        table: Table<'_, T>,
        metric: Metric,
        spreads: Option<Vec<Spread>>,
    ) -> Result<Self, TableError> {
        let columns = table.column_count();
        let mut frame =
            Self { spreads, origin: vec![0.0; columns], unit: Unit { metric, scale: 1.0 } };
        let mut sample = vec![Vec::new(); columns];
        let rows = sample_positions(table.row_count(), SAMPLE);
        // A bad row is reported below, where the first one is met first.
        frame.visit(table, rows, |_, column, value| sample[column].push(value)).ok();
        for (origin, mut values) in frame.origin.iter_mut().zip(sample) {
            values.sort_by(f64::total_cmp);
            *origin = values.get(values.len() / 2).copied().unwrap_or(0.0);
        }
        let mut largest = 0.0_f64;
        frame
            .visit(table, 0..table.row_count(), |_, _, value| largest = largest.max(value.abs()))?;
        if largest > 0.0 {
            let exponent = (EXPONENT - libm::ilogb(largest)).min(f64::MAX_EXP - 1);
            frame.unit.scale = libm::scalbn(1.0, exponent);
        }
        Ok(frame)
    }

    pub(crate) fn place<T: Copy + Into<f64>>(
        &self,
        table: Table<'_, T>,
    ) -> Result<Coordinates, TableError> {
        let mut values = Vec::with_capacity(table.row_count() * table.column_count());
        let mut too_far = None;
        self.visit(table, 0..table.row_count(), |row, column, value| {
            if value.abs() > FARTHEST || value.is_nan() {
                too_far.get_or_insert((row, column));
            }
            values.push(value as f32);
        })?;
        if let Some((row, column)) = too_far {
            let value = table.value(row, column);
            return Err(TableError::OutOfRange { row, column, value });
        }
        Ok(Coordinates::new(values, table.column_count()))
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    /// Calls `each` with the row, column and coordinate of every value in `rows`.
    fn visit<T: Copy + Into<f64>>(
        &self,
        table: Table<'_, T>,
        rows: impl Iterator<Item = usize>,
        mut each: impl FnMut(usize, usize, f64),
    ) -> Result<(), TableError> {
        let mut values = Vec::new();
        for row in rows {
            values.clear();
            values.extend(table.row(row));
            for (value, spread) in values.iter_mut().zip(self.spreads.iter().flatten()) {
                *value = spread.standardize(*value);
            }
            if self.unit.metric == Metric::Cosine && !normalize(&mut values) {
                return Err(TableError::ZeroRow { row });
            }
            for (column, (value, origin)) in values.iter().zip(&self.origin).enumerate() {
                each(row, column, (value - origin) * self.unit.scale);
            }
        }
        Ok(())
    }
}

/// Gives a row the length 1, unless it is zero. Dividing by the largest value first keeps the
/// squares in range, and makes multiples of one row equal to the last bit.
fn normalize(row: &mut [f64]) -> bool {
    let largest = row.iter().fold(0.0, |largest, value| value.abs().max(largest));
    if largest > 0.0 {
        row.iter_mut().for_each(|value| *value /= largest);
        let length = row.iter().map(|value| value * value).sum::<f64>().sqrt();
        row.iter_mut().for_each(|value| *value /= length);
    }
    largest > 0.0
}
