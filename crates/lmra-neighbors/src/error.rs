//! Why a table gave no graph.

use lmra_core::Run;
use lmra_graph::GraphError;

/// A table that cannot be used, or work that was stopped. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// There are no rows, or no columns.
    #[error("the table is empty")]
    Empty,
    /// The values do not fill whole rows.
    #[error("{values} values do not make whole rows of {columns} columns")]
    #[non_exhaustive]
    Ragged {
        /// The number of values.
        values: usize,
        /// The length of a row.
        columns: usize,
    },
    /// A value is NaN where none may be missing.
    #[error("row {row}, column {column} is missing (NaN); fill it in or drop the row")]
    #[non_exhaustive]
    Missing {
        /// The value's row.
        row: usize,
        /// The value's column.
        column: usize,
    },
    /// A value is infinite, or too large to compute with.
    #[error("row {row}, column {column} is {value:e}, which is too large to compute with")]
    #[non_exhaustive]
    OutOfRange {
        /// The value's row.
        row: usize,
        /// The value's column.
        column: usize,
        /// The value.
        value: f64,
    },
    /// A row of zeros has no direction to compare. Standardising makes one of a row of means.
    #[error("row {row} is all zeros, so it has no cosine distance; drop it or use euclidean")]
    #[non_exhaustive]
    ZeroRow {
        /// The first such row.
        row: usize,
    },
    /// No neighbours were asked for.
    #[error("the number of neighbours must be at least 1")]
    NoNeighbors,
    /// The labels to predict from are not those of the table's rows.
    #[error("there are {labels} labels for {rows} rows")]
    #[non_exhaustive]
    LabelCount {
        /// The number of labels.
        labels: usize,
        /// The number of rows.
        rows: usize,
    },
    /// There are too few samples for a correlation.
    #[error("correlations need at least 3 samples, but there are {samples}")]
    #[non_exhaustive]
    TooFewSamples {
        /// The number of samples.
        samples: usize,
    },
    /// A correlation matrix is not square.
    #[error("a correlation matrix is square, but this is {rows} by {columns}")]
    #[non_exhaustive]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// An entry cannot be part of a correlation matrix.
    #[error("row {row}, column {column} is {value}, but a correlation matrix has {expected}")]
    #[non_exhaustive]
    NotCorrelation {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
        /// The entry.
        value: f64,
        /// The rule that it breaks, in words.
        expected: &'static str,
    },
    /// The machine refused the memory for the result.
    #[error("{rows} rows of {columns} results each need more memory than this machine has")]
    #[non_exhaustive]
    TooLarge {
        /// The points or variables.
        rows: usize,
        /// The neighbours or correlations of each.
        columns: usize,
    },
    /// The cancel flag was raised.
    #[error("cancelled")]
    Cancelled,
    /// The edges could not be stored.
    #[error(transparent)]
    Graph(#[from] GraphError),
}

pub(crate) fn check_cancel(run: &Run) -> Result<(), TableError> {
    if run.is_cancelled() { Err(TableError::Cancelled) } else { Ok(()) }
}

/// A table of zeros, or an error where `vec!` would abort.
pub(crate) fn zeros<T: Clone + Default>(rows: usize, columns: usize) -> Result<Vec<T>, TableError> {
    let (mut table, length) = (Vec::new(), rows.saturating_mul(columns));
    table.try_reserve_exact(length).map_err(|_| TableError::TooLarge { rows, columns })?;
    table.resize(length, T::default());
    Ok(table)
}
