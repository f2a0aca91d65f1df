//! A graph from a square matrix in compressed sparse rows.

use std::ops::Range;

use lmra::io::{EdgeOrigin, ReadOptions};
use numpy::{Element, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::caller::Caller;
use crate::graph::{Edges, refused};
use crate::keywords::Keywords;
use crate::read_options::memory_options;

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

pub(crate) fn copied<A: Element + Copy, B>(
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

    fn read(&self, options: ReadOptions, directed: bool) -> PyResult<(Edges, bool, Vec<String>)> {
        self.check()?;
        let is_symmetric = !directed && self.is_symmetric();
        let diagonal = self.entries().filter(|(row, column, _)| row == column);
        let largest = diagonal.map(|(.., at)| self.value(at).abs()).fold(0.0, f64::max);
        let origin =
            if is_symmetric { EdgeOrigin::Symmetric(largest) } else { EdgeOrigin::Directed };
        // The diagonal may hold anything, such as NaN in a correlation matrix.
        let is_edge = |row, column| row < column || (row > column && !is_symmetric);
        let entries = || self.entries().filter(|&(row, column, _)| is_edge(row, column));
        let weight = |at: usize| self.values.as_ref().map(|values| values[at]);
        let edges = entries().map(|(row, column, at)| (row, column, weight(at)));
        let place = |place| {
            let (row, column, _) = entries().nth(place).unwrap_or_default();
            format!("entry [{row}, {column}]")
        };
        let read = options.directed(directed).read_edges(self.size(), origin, edges);
        let (graph, description) = read.map_err(|error| refused(&error, place))?;
        let loses_directions = !(directed || is_symmetric || self.is_triangular());
        Ok((Edges(graph), loses_directions, description.notices().to_vec()))
    }
}

/// The graph, whether directions were lost in making it, and the notices.
#[pyfunction]
#[pyo3(signature = (offsets, columns, values, directed, options = None))]
pub(crate) fn from_rows<'py>(
    py: Python<'py>,
    offsets: Indices<'_>,
    columns: Indices<'_>,
    values: Option<Values<'_>>,
    directed: bool,
    options: Option<Bound<'py, PyDict>>,
) -> PyResult<(Edges, bool, Vec<String>)> {
    let options = options.unwrap_or_else(|| PyDict::new(py));
    let reader = Keywords::parse(&options, "a matrix", memory_options)?;
    let values = values.map(|values| match values {
        Values::Single(values) => copied(&values, f64::from),
        Values::Double(values) => copied(&values, f64::from),
    });
    let (offsets, columns) = (offsets.to_vec(usize::MAX)?, columns.to_vec(u32::MAX)?);
    let matrix = Matrix { offsets, columns, values: values.transpose()? };
    Caller::default().run(py, move |line| matrix.read(reader.cancel(line.cancel.clone()), directed))
}
