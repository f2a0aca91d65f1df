//! A table whose columns are the nodes, joined by their correlations.

mod factor;
mod matrix;
mod partners;
mod pearson;
mod serial;

use lmra_core::{Cancel, Run};
use lmra_graph::{Graph, GraphBuilder, Indices, Names};

use crate::table::{Spread, Table};
use crate::{Notice, TableError};
use matrix::Matrix;
use pearson::Series;
use serial::Dependence;

/// Fewer samples always lie on a line.
const FEWEST_SAMPLES: usize = 3;

/// Builds the graph of variables that move together.
///
/// Each variable is joined to its three strongest partners, and to all that are within one standard
/// error of the third. So a large, even block stays a clique, and a small, tight group is not
/// drowned in weak ties. The weights are the correlations, and only positive ones make edges.
///
/// A factor that nearly all variables share, as stocks do the market, is removed first.
///
/// ```
/// use lmra_neighbors::Correlate;
///
/// // The second column rises with the first, and the third falls.
/// let samples = [1.0, 2.0, 9.0, 5.0, 7.0, 1.0, 2.0, f64::NAN, 8.0, 4.0, 4.0, 2.0, 3.0, 4.0, 6.0];
/// assert_eq!(Correlate::new().samples(&samples, 3)?.graph().edge_count(), 1);
/// assert_eq!(Correlate::new().absolute(true).samples(&samples, 3)?.graph().edge_count(), 3);
/// # Ok::<(), lmra_neighbors::TableError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Correlate {
    absolute: bool,
    independent_rows: bool,
    keep_common_factor: bool,
    cancel: Cancel,
}

impl Correlate {
    /// Signs count, rows may be a series in time, and a common factor is removed if there is one.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether variables that move in opposite directions belong together too.
    pub fn absolute(self, absolute: bool) -> Self {
        Self { absolute, ..self }
    }

    /// Says that the order of the rows means nothing, so that every row counts as a sample.
    /// Rows that are sorted by group can otherwise look like a slow series.
    pub fn independent_rows(self, independent_rows: bool) -> Self {
        Self { independent_rows, ..self }
    }

    /// Whether to leave a common factor in the correlations.
    pub fn keep_common_factor(self, keep_common_factor: bool) -> Self {
        Self { keep_common_factor, ..self }
    }

    /// A flag that stops the work.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// From rows of samples with `columns` values each, where NaN marks a missing value.
    ///
    /// Each pair's Pearson correlation is over the rows that have both. If those are fewer than
    /// the median pair's, it shrinks until its chance variation is no greater than that pair's.
    ///
    /// Takes O(columns² · rows) time in the current rayon pool, and O(columns² + values) memory.
    ///
    /// # Errors
    /// If the table is ragged or has fewer than three rows, a value is beyond ±10¹⁵⁰, the
    /// correlations do not fit in memory, or the work is cancelled.
    pub fn samples<T: Copy + Into<f64>>(
        &self,
        values: &[T],
        columns: usize,
    ) -> Result<Variables, TableError> {
        let table = Table::with_gaps(values, columns)?;
        check_samples(table.row_count())?;
        let (spreads, run) = (table.spreads(), self.run());
        let varying = Spread::varying(&spreads);
        let series = Series::standardized(table, &spreads, &varying);
        let shared_rows = series.median_overlap();
        let matrix = series.correlations(shared_rows, &run)?;
        let Dependence { rows_per_sample, wandering } =
            if self.independent_rows { Dependence::NONE } else { Dependence::of(&series, &run)? };
        self.finish(matrix, &varying, columns, shared_rows / rows_per_sample, wandering)
    }

    /// From the correlations of `columns` variables over so many independent `samples`.
    ///
    /// NaN counts as no correlation. The diagonal holds 1, or else 0 or NaN.
    ///
    /// Takes O(columns²) time in the current rayon pool, and as much memory.
    ///
    /// # Errors
    /// If the matrix is not square, symmetric and within ±1, there are fewer than three samples,
    /// or the work is cancelled.
    pub fn matrix<T: Copy + Into<f64>>(
        &self,
        values: &[T],
        columns: usize,
        samples: usize,
    ) -> Result<Variables, TableError> {
        check_samples(samples)?;
        let (matrix, varying) = Matrix::checked(Table::with_gaps(values, columns)?)?;
        self.finish(matrix, &varying, columns, samples as f64, None)
    }

    /// Whether a table is a correlation [`matrix`](Self::matrix) with 1 on its diagonal, and so no
    /// table of samples. Takes O(values) time if it is square.
    pub fn is_matrix<T: Copy + Into<f64>>(values: &[T], columns: usize) -> bool {
        columns.checked_mul(columns) == Some(values.len())
            && values.iter().step_by(columns + 1).all(|&it| it.into() != 0.0)
            && Table::with_gaps(values, columns).and_then(Matrix::check).is_ok()
    }

    fn run(&self) -> Run {
        Run::default().with_cancel(self.cancel.clone())
    }

    /// `matrix` and `wandering` know only the columns in `varying`.
    fn finish(
        &self,
        mut matrix: Matrix,
        varying: &[usize],
        columns: usize,
        samples: f64,
        wandering: Option<Vec<usize>>,
    ) -> Result<Variables, TableError> {
        let (run, samples) = (self.run(), samples.round().max(FEWEST_SAMPLES as f64));
        let mut notices = Vec::from_iter(Notice::constant_columns(columns, varying));
        let mut builder = GraphBuilder::new();
        builder.ensure_nodes(columns);
        if let Some(wandering) = wandering {
            let columns = wandering.into_iter().map(|at| varying[at]).collect();
            notices.push(Notice::Wandering { columns });
        } else {
            notices.extend(self.adjust(&mut matrix, samples, &run)?);
            for (a, b, weight) in partners::edges(&matrix, samples, &run)? {
                builder.add_weighted_edge(varying[a] as u32, varying[b] as u32, weight)?;
            }
        }
        let (graph, varying) = (builder.build()?, varying.to_vec());
        let (samples, absolute, names) = (samples as usize, self.absolute, Vec::new());
        Ok(Variables { graph, matrix, varying, samples, absolute, notices, names })
    }

    /// Deals with signs and a common factor, so that a higher value is a closer tie.
    fn adjust(
        &self,
        matrix: &mut Matrix,
        samples: f64,
        run: &Run,
    ) -> Result<Vec<Notice>, TableError> {
        let opposed =
            if self.absolute { None } else { partners::opposed_share(matrix, samples, run)? };
        let mut common = None;
        if !self.keep_common_factor {
            common = factor::remove(matrix, samples, self.absolute, run)?;
        }
        if self.absolute && common.is_none() {
            matrix.update(|_, _, r| r.abs());
        }
        let opposed = opposed.map(|share| Notice::NegativeCorrelations { share });
        Ok(opposed.into_iter().chain(common.map(|share| Notice::CommonFactor { share })).collect())
    }
}

fn check_samples(samples: usize) -> Result<(), TableError> {
    if samples < FEWEST_SAMPLES { Err(TableError::TooFewSamples { samples }) } else { Ok(()) }
}

/// The graph of a table's columns, and what is needed to tell its communities from chance.
#[derive(Clone, Debug)]
pub struct Variables<I = Indices> {
    graph: Graph<I>,
    matrix: Matrix,
    varying: Vec<usize>,
    samples: usize,
    absolute: bool,
    notices: Vec<Notice>,
    names: Vec<String>,
}

impl Variables {
    /// Gives each column a name, in order: as a node, and in the [`advice`](Self::advice).
    ///
    /// # Errors
    /// If there is not one name for each column.
    pub fn with_names(self, ids: Names) -> Result<Variables<Names>, TableError> {
        let Self { graph, matrix, varying, samples, absolute, notices, names } =
            self.name_columns(ids.iter());
        let graph = graph.with_names(ids)?;
        Ok(Variables { graph, matrix, varying, samples, absolute, notices, names })
    }
}

impl<I> Variables<I> {
    /// Names the columns in the [`advice`](Self::advice), which otherwise numbers them from 0.
    #[must_use]
    pub fn name_columns(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { names: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// The [`notices`](Self::notices) as sentences, if there are any.
    pub fn advice(&self) -> Option<String> {
        Notice::sentences(&self.notices, &self.names)
    }

    /// Whether the signs of the correlations were ignored.
    pub fn is_absolute(&self) -> bool {
        self.absolute
    }

    /// A node for each column. Constant columns have no edges, and if the series
    /// [wander](Self::wanders), no column has.
    ///
    /// Test its communities against the chance correlations of the
    /// [effective samples](Self::effective_samples). A rewired graph is too easy to beat.
    pub fn graph(&self) -> &Graph<I> {
        &self.graph
    }

    /// The number of independent samples whose chance correlations would be as large as this
    /// table's, given its missing values and its autocorrelation. At least 3.
    pub fn effective_samples(&self) -> usize {
        self.samples
    }

    /// The correlation of any two columns, as an edge between them would weigh it: without the
    /// common factor, or absolute. A constant column has none.
    pub fn correlation(&self, a: usize, b: usize) -> Option<f64> {
        let (a, b) = (self.varying.binary_search(&a).ok()?, self.varying.binary_search(&b).ok()?);
        Some(if a == b { 1.0 } else { self.matrix.row(a)[b].into() })
    }

    /// The share of the variance that a common factor held, if one was found and removed.
    pub fn common_factor(&self) -> Option<f64> {
        self.notices.iter().find_map(|notice| match notice {
            Notice::CommonFactor { share } => Some(*share),
            _ => None,
        })
    }

    /// Whether the series wander as random walks do, so that their correlations mean nothing.
    pub fn wanders(&self) -> bool {
        self.notices.iter().any(|notice| matches!(notice, Notice::Wandering { .. }))
    }

    /// Whether strong negative correlations were left out, which [`Correlate::absolute`] would use.
    pub fn advises_absolute(&self) -> bool {
        self.notices.iter().any(|notice| matches!(notice, Notice::NegativeCorrelations { .. }))
    }

    /// What was found in the table.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }
}
