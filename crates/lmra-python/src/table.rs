//! The graph of a table's rows or columns.

use std::sync::Arc;

use lmra::ClusterBuilder;
use lmra::graph::Indices;
use lmra::neighbors::{Connect, Correlate, Rows, TableError, Variables};
use numpy::PyArray1;
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::caller::{Caller, Labels};
use crate::error::invalid;
use crate::graph::{Array, Edges};
use crate::keywords::{Given, Keywords};
use crate::matrix::{Values, copied};

/// Row after row, in the caller's precision.
enum Cells {
    Single(Vec<f32>),
    Double(Vec<f64>),
}

impl Cells {
    fn of(values: &Values<'_>) -> PyResult<Self> {
        Ok(match values {
            Values::Single(values) => Self::Single(copied(values, |it| it)?),
            Values::Double(values) => Self::Double(copied(values, |it| it)?),
        })
    }
}

#[pyclass(frozen, from_py_object, module = "lmra._native")]
#[derive(Clone)]
pub(crate) struct Connected(Nodes);

#[derive(Clone)]
enum Nodes {
    Rows(Arc<Rows>),
    Columns(Arc<Variables>),
}

impl Connected {
    pub(crate) fn cluster(&self) -> ClusterBuilder<'_, Indices> {
        match &self.0 {
            Nodes::Rows(rows) => lmra::cluster_points(rows),
            Nodes::Columns(variables) => lmra::cluster_variables(variables),
        }
    }
}

#[pymethods]
impl Connected {
    #[getter]
    fn edges(&self) -> Edges {
        Edges(match &self.0 {
            Nodes::Rows(rows) => rows.graph().clone(),
            Nodes::Columns(variables) => variables.graph().clone(),
        })
    }

    fn predict<'py>(
        &self,
        labels: Labels<'py>,
        values: Values<'py>,
        options: &Bound<'py, PyDict>,
    ) -> PyResult<Array<'py, u32>> {
        let Nodes::Rows(rows) = self.0.clone() else {
            return Err(PyTypeError::new_err("only points have labels to predict"));
        };
        let (labels, cells) = (copied(&labels, |it| it)?, Cells::of(&values)?);
        let caller = Keywords::parse(options, "predict", Caller::take)?;
        let found = caller.run(options.py(), move |line| {
            let found = match cells {
                Cells::Single(values) => rows.predict(&labels, &values, &line.cancel),
                Cells::Double(values) => rows.predict(&labels, &values, &line.cancel),
            };
            found.map_err(|error| refused(error, &[]))
        })?;
        Ok(PyArray1::from_vec(options.py(), found))
    }
}

/// `names` are those of the columns, if they have any.
#[pyfunction]
pub(crate) fn connect(
    values: Values<'_>,
    columns: usize,
    names: Vec<String>,
    options: &Bound<'_, PyDict>,
) -> PyResult<Connected> {
    let (connect, caller) = Keywords::parse(options, "cluster_points", |keywords| {
        let connect = (Connect::new().standardize(keywords.switch("standardize")?))
            .given(keywords.named("metric")?, Connect::metric)
            .given(keywords.take("neighbors")?, Connect::neighbors)
            .given(keywords.take("seed")?, Connect::seed);
        Ok((connect, Caller::take(keywords)?))
    })?;
    let cells = Cells::of(&values)?;
    caller.run(options.py(), move |line| {
        let connect = connect.cancel(line.cancel.clone());
        let rows = match cells {
            Cells::Single(values) => connect.rows(&values, columns),
            Cells::Double(values) => connect.rows(&values, columns),
        };
        let rows = rows.map_err(|error| refused(error, &names))?;
        Ok(Connected(Nodes::Rows(rows.name_columns(names).into())))
    })
}

#[pyfunction]
pub(crate) fn correlate(
    values: Values<'_>,
    columns: usize,
    names: Vec<String>,
    options: &Bound<'_, PyDict>,
) -> PyResult<Connected> {
    let (how, samples, caller) = Keywords::parse(options, "cluster_variables", |keywords| {
        let how = (Correlate::new().absolute(keywords.switch("absolute")?))
            .independent_rows(keywords.switch("independent_rows")?)
            .keep_common_factor(keywords.switch("keep_common_factor")?);
        Ok((how, keywords.take("samples")?, Caller::take(keywords)?))
    })?;
    let cells = Cells::of(&values)?;
    caller.run(options.py(), move |line| {
        let how = how.cancel(line.cancel.clone());
        let variables = match cells {
            Cells::Single(values) => lmra::variables(&how, &values, columns, samples),
            Cells::Double(values) => lmra::variables(&how, &values, columns, samples),
        };
        let variables = variables.map_err(|error| refused(error, &names))?;
        Ok(Connected(Nodes::Columns(variables.name_columns(names).into())))
    })
}

/// Adds a column's name, since its number does not count a frame's columns of text.
fn refused(error: TableError, names: &[String]) -> PyErr {
    match error {
        TableError::Missing { column, .. } | TableError::OutOfRange { column, .. }
            if column < names.len() =>
        {
            PyValueError::new_err(format!("in {:?}: {error}", names[column]))
        }
        TableError::TooLarge { .. } => PyMemoryError::new_err(error.to_string()),
        _ => invalid(error),
    }
}
