//! A table whose rows are points.

mod coordinates;
mod frame;
mod metric;

use lmra_graph::GraphError;

use crate::table::{Spread, Table};
use crate::{Notice, TableError};
pub(crate) use coordinates::{Coordinates, squared_distance};
pub(crate) use frame::{Frame, Unit};
pub use metric::{Metric, UnknownMetric};

/// Scales are unequal if one column in this many, or a single one, ...
const FEW_COLUMNS: usize = 10;
/// ... has this share of the variance.
const DECISIVE_SHARE: f64 = 0.95;

/// The distinct rows of a table, as nodes numbered in the order of their first appearance.
///
/// Rows are stored in single precision, as offsets from the columns' medians. So seven digits of
/// each offset count, however far the table lies from the origin.
#[derive(Clone, Debug)]
pub struct Points {
    pub(crate) frame: Frame,
    pub(crate) coordinates: Coordinates,
    nodes_of_rows: Vec<u32>,
    notices: Vec<Notice>,
}

impl Points {
    /// Points under Euclidean distance, from rows of `columns` values each.
    ///
    /// # Errors
    /// As [`PointsBuilder::build`].
    pub fn new<T: Copy + Into<f64>>(values: &[T], columns: usize) -> Result<Self, TableError> {
        Self::builder().build(values, columns)
    }

    /// For another metric, or standardised columns.
    pub fn builder() -> PointsBuilder {
        PointsBuilder::default()
    }

    /// The number of distinct rows.
    pub fn node_count(&self) -> usize {
        self.coordinates.len()
    }

    /// The length of a row.
    pub fn column_count(&self) -> usize {
        self.coordinates.dimensions()
    }

    /// The node of each row of the table.
    pub fn nodes_of_rows(&self) -> &[u32] {
        &self.nodes_of_rows
    }

    /// What was found in the table.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }
}

/// Says how the rows of a table are compared.
///
/// ```
/// use lmra_neighbors::{Notice, Points};
///
/// let metres_and_grams = [1.6, 58_000.0, 1.9, 91_000.0, 1.7, 80_000.0];
/// let raw = Points::new(&metres_and_grams, 2)?;
/// assert!(matches!(raw.notices(), [Notice::UnequalScales { columns, .. }] if columns == &[1]));
/// assert!(Points::builder().standardize(true).build(&metres_and_grams, 2)?.notices().is_empty());
/// # Ok::<(), lmra_neighbors::TableError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct PointsBuilder {
    metric: Metric,
    standardize: bool,
}

impl PointsBuilder {
    /// The distance between rows; the default is Euclidean.
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Whether each column first gets mean 0 and variance 1. By default it does not.
    pub fn standardize(self, standardize: bool) -> Self {
        Self { standardize, ..self }
    }

    /// Checks and copies rows of `columns` values each, in O(values) time and 4 bytes a value.
    ///
    /// # Errors
    /// If the table is empty or ragged, a value is NaN or beyond ±10¹⁵⁰, or a row is all zeros
    /// under cosine distance.
    pub fn build<T: Copy + Into<f64>>(
        &self,
        values: &[T],
        columns: usize,
    ) -> Result<Points, TableError> {
        let table = Table::complete(values, columns)?;
        u32::try_from(table.row_count()).map_err(|_| GraphError::TooManyNodes)?;
        let spreads = table.spreads();
        let constant = Notice::constant_columns(columns, &Spread::varying(&spreads));
        let frame = Frame::fit(table, self.metric, self.standardize.then_some(spreads))?;
        let mut coordinates = frame.place(table)?;
        let unequal = unequal_scales(&coordinates).filter(|_| !self.standardize);
        let nodes_of_rows = coordinates.merge_repeats();
        let count = table.row_count() - coordinates.len();
        let repeated = (count > 0).then_some(Notice::RepeatedRows { count });
        let notices = [constant, unequal, repeated].into_iter().flatten().collect();
        Ok(Points { frame, coordinates, nodes_of_rows, notices })
    }
}

/// A column's share of the variance is its share of the squared distances between all pairs.
fn unequal_scales(coordinates: &Coordinates) -> Option<Notice> {
    let rows = coordinates.rows().map(|row| row.iter().map(|&value| f64::from(value)));
    let spreads = Spread::of_columns(coordinates.dimensions(), rows);
    let mut varying = Spread::varying(&spreads);
    if varying.len() < 2 {
        return None;
    }
    let variance = |&column: &usize| spreads[column].variance();
    varying.sort_by(|a, b| variance(b).total_cmp(&variance(a)));
    let total: f64 = varying.iter().map(variance).sum();
    let mut share = 0.0;
    let last = varying.iter().take(varying.len().div_ceil(FEW_COLUMNS)).position(|column| {
        share += variance(column) / total;
        share >= DECISIVE_SHARE
    })?;
    Some(Notice::UnequalScales { columns: varying[..=last].to_vec(), share })
}
