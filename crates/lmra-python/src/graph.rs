//! The graph that Python holds, and making one from pairs of nodes.

use lmra::Graph;
use lmra::graph::Duplicates;
use lmra::io::{EdgeOrigin, ReadError};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::caller::Caller;
use crate::keywords::Keywords;
use crate::read_options::memory_options;

pub(crate) type Array<'py, T> = Bound<'py, PyArray1<T>>;

/// A graph on the nodes `0, 1, 2, …`. Their ids stay in Python.
#[pyclass(frozen, module = "lmra._native")]
pub(crate) struct Edges(pub(crate) Graph);

type Rows<'py> = (Array<'py, i64>, Array<'py, u32>, Option<Array<'py, f64>>);

#[pymethods]
impl Edges {
    #[getter]
    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    #[getter]
    fn directed(&self) -> bool {
        self.0.is_directed()
    }

    #[getter]
    fn weighted(&self) -> bool {
        self.0.is_weighted()
    }

    /// The number of edges that were merged into others.
    #[getter]
    fn repeats(&self) -> usize {
        self.0.repairs().repeats
    }

    /// The arrays from which `from_rows` makes the same graph.
    fn rows<'py>(&self, py: Python<'py>) -> Rows<'py> {
        let (offsets, targets, weights) = self.0.sparse_rows();
        (
            PyArray1::from_iter(py, offsets.iter().map(|&offset| offset as i64)),
            PyArray1::from_slice(py, targets),
            weights.map(|weights| PyArray1::from_slice(py, weights)),
        )
    }
}

pub(crate) fn take_duplicates(keywords: &Keywords<'_>) -> PyResult<Duplicates> {
    use Duplicates::{Auto, First, Last, Max, Mean, Min, Refuse, Sum};
    let names = ["auto", "sum", "mean", "min", "max", "first", "last", "refuse"];
    let rules = names.into_iter().zip([Auto, Sum, Mean, Min, Max, First, Last, Refuse]);
    Ok(keywords.one_of("duplicates", &Vec::from_iter(rules))?.unwrap_or_default())
}

/// Rows of `(source, target, weight)`, in three arrays.
#[derive(FromPyObject)]
pub(crate) struct Pairs<'py>(
    PyReadonlyArray1<'py, u32>,
    PyReadonlyArray1<'py, u32>,
    Option<PyReadonlyArray1<'py, f64>>,
);

impl Pairs<'_> {
    pub(crate) fn to_rows(&self) -> impl Iterator<Item = (u32, u32, Option<f64>)> + use<> {
        let [sources, targets] = [&self.0, &self.1].map(|ends| ends.as_array().to_vec());
        let weights = self.2.as_ref().map_or(Vec::new(), |weights| weights.as_array().to_vec());
        let mut weights = weights.into_iter();
        sources.into_iter().zip(targets).map(move |(from, to)| (from, to, weights.next()))
    }
}

/// The edges, and the notices. `is_directed` is what the object says of itself, if anything.
#[pyfunction]
pub(crate) fn from_pairs(
    node_count: usize,
    pairs: Pairs<'_>,
    is_directed: Option<bool>,
    options: &Bound<'_, PyDict>,
) -> PyResult<(Edges, Vec<String>)> {
    let reader = Keywords::parse(options, "a graph in memory", |keywords| {
        let reader = memory_options(keywords)?.directed(keywords.switch("directed")?);
        Ok(reader.duplicates(take_duplicates(keywords)?))
    })?;
    let origin = match is_directed {
        Some(true) => EdgeOrigin::Directed,
        Some(false) => EdgeOrigin::Undirected,
        None => EdgeOrigin::List,
    };
    let rows = pairs.to_rows();
    Caller::default().run(options.py(), move |line| {
        let read = reader.cancel(line.cancel.clone()).read_edges(node_count, origin, rows);
        let (graph, description) =
            read.map_err(|error| refused(&error, |at| format!("edge {at}")))?;
        Ok((Edges(graph), description.notices().to_vec()))
    })
}

/// `place` names the edge at a position from 0.
pub(crate) fn refused(error: &ReadError, place: impl Fn(usize) -> String) -> PyErr {
    let place = error.line().map(|line| place(line as usize - 1) + ": ");
    PyValueError::new_err(place.unwrap_or_default() + error.message())
}
