//! A graph from a square matrix in compressed sparse rows.

use std::ops::Range;

use lmra::{Graph, GraphBuilder};
use numpy::{Element, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::caller::Caller;
use crate::error::invalid;
use crate::graph::Edges;

/// Correlations in single precision differ from their mirror images in the seventh digit.
const ROUNDING: f64 = 1e-5;

/// Each type that SciPy uses is taken as it is, to save a copy.
#[derive(FromPyObject)]
pub(crate) enum Indices<'py> {
    Narrow(PyReadonlyArray1<'py, i32>),
    Wide(PyReadonlyArray1<'py, i64>),
    Unsigned(PyReadonlyArray1<'py, u32>),
}

#[derive(FromPyObject)]
pub(crate) enum Values<'py> {
    Single(PyReadonlyArray1<'py, f32>),
    Double(PyReadonlyArray1<'py, f64>),
}

fn copied<A: Element + Copy, B>(
    array: &PyReadonlyArray1<'_, A>,
    cast: impl Fn(A) -> B,
) -> PyResult<Vec<B>> {
    let cast_all = |items: &[A]| items.iter().map(|&item| cast(item)).collect();
    if let Ok(items) = array.as_slice() {
        return Ok(cast_all(items));
    }
    // Only NumPy can read an array that is not aligned, such as one in a message from Dask.
    let copy: PyReadonlyArray1<'_, A> = array.call_method0("copy")?.extract()?;
    Ok(cast_all(copy.as_slice()?))
}

impl Indices<'_> {
    /// An index that does not fit becomes `beyond`, which [`Matrix::check`] refuses.
    fn to_vec<T: Copy + TryFrom<i64>>(&self, beyond: T) -> PyResult<Vec<T>> {
        let cast = |index: i64| T::try_from(index).unwrap_or(beyond);
        match self {
            Self::Narrow(indices) => copied(indices, |index| cast(index.into())),
            Self::Wide(indices) => copied(indices, cast),
            Self::Unsigned(indices) => copied(indices, |index| cast(index.into())),
        }
    }
}

/// Each row's columns rise, and no entry is 0.
struct Matrix {
    offsets: Vec<usize>,
    columns: Vec<u32>,
    values: Option<Vec<f64>>,
}

impl Matrix {
    fn check(&self) -> PyResult<()> {
        let Self { offsets, columns, values } = self;
        let fits = offsets.first() == Some(&0)
            && offsets.last() == Some(&columns.len())
            && offsets.is_sorted()
            && u32::try_from(self.size()).is_ok()
            && values.as_ref().is_none_or(|values| values.len() == columns.len())
            && columns.iter().all(|&column| (column as usize) < self.size());
        if fits { Ok(()) } else { Err(PyValueError::new_err("the sparse matrix is malformed")) }
    }

    fn size(&self) -> usize {
        self.offsets.len() - 1
    }

    fn span(&self, row: u32) -> Range<usize> {
        self.offsets[row as usize]..self.offsets[row as usize + 1]
    }

    /// Each entry's row, column and place.
    fn entries(&self) -> impl Iterator<Item = (u32, u32, usize)> {
        (0..self.size() as u32)
            .flat_map(move |row| self.span(row).map(move |at| (row, self.columns[at], at)))
    }

    fn value(&self, at: usize) -> f64 {
        self.values.as_ref().map_or(1.0, |values| values[at])
    }

    /// Going down the rows meets the mirror images in each row from left to right, so one cursor
    /// for each row finds them all in O(entries) time.
    fn is_symmetric(&self) -> bool {
        let mut cursors = self.offsets.clone();
        let mut unmatched = 0_isize;
        let all_found = self.entries().all(|(row, column, at)| {
            unmatched += column.cmp(&row) as isize;
            if column <= row {
                return true;
            }
            let mirror = cursors[column as usize];
            cursors[column as usize] += 1;
            self.span(column).contains(&mirror)
                && self.columns[mirror] == row
                && (self.value(at) - self.value(mirror)).abs() <= ROUNDING * self.value(at).abs()
        });
        all_found && unmatched == 0
    }

    fn is_triangular(&self) -> bool {
        self.entries().all(|(row, column, _)| row <= column)
            || self.entries().all(|(row, column, _)| row >= column)
    }

    fn to_graph(&self, directed: bool, upper_only: bool) -> PyResult<Graph> {
        let mut builder = GraphBuilder::new().directed(directed);
        builder.ensure_nodes(self.size());
        // The diagonal may hold anything, such as NaN in a correlation matrix.
        let is_edge = |row, column| row < column || (row > column && !upper_only);
        let mut edges = self.entries().filter(|&(row, column, _)| is_edge(row, column));
        edges.try_for_each(|(row, column, at)| {
            let added = match &self.values {
                Some(values) => builder.add_weighted_edge(row, column, values[at]),
                None => builder.add_edge(row, column),
            };
            added
                .map_err(|error| PyValueError::new_err(format!("entry [{row}, {column}]: {error}")))
        })?;
        builder.build().map_err(invalid)
    }
}

/// The graph, and whether directions were lost in making it.
#[pyfunction]
pub(crate) fn from_rows(
    py: Python<'_>,
    offsets: Indices<'_>,
    columns: Indices<'_>,
    values: Option<Values<'_>>,
    directed: bool,
) -> PyResult<(Edges, bool)> {
    let values = values.map(|values| match values {
        Values::Single(values) => copied(&values, f64::from),
        Values::Double(values) => copied(&values, f64::from),
    });
    let (offsets, columns) = (offsets.to_vec(usize::MAX)?, columns.to_vec(u32::MAX)?);
    let matrix = Matrix { offsets, columns, values: values.transpose()? };
    Caller::default().run(py, move |_| {
        matrix.check()?;
        let is_symmetric = !directed && matrix.is_symmetric();
        let loses_directions = !(directed || is_symmetric || matrix.is_triangular());
        Ok((Edges(matrix.to_graph(directed, is_symmetric)?), loses_directions))
    })
}
