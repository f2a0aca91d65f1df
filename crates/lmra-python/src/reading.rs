//! Graphs, contacts and tables of runs from files.

use std::path::PathBuf;

use lmra::graph::Names;
use lmra::io::{Description, Input, ReadError, ReadOptions, TimeUnit};
use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::caller::Caller;
use crate::error::unreadable;
use crate::graph::{Array, Edges, take_duplicates};
use crate::keywords::{Given, Keywords};
use crate::read_options::{column, edge_options, table_options};

/// The nodes' names, and the notices.
type Findings = (Vec<String>, Vec<String>);

fn findings(names: &Names, description: &Description) -> Findings {
    let notices = description.notices().iter().map(|it| format!("{}: {it}", description.file()));
    (names.iter().map(str::to_owned).collect(), notices.collect())
}

/// A data frame as CSV, or a file.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Contents(PyBackedBytes),
    File(PathBuf),
}

impl Source {
    /// Reads in the background, and stops at Ctrl-C.
    fn read<T: Send + 'static>(
        self,
        py: Python<'_>,
        options: ReadOptions,
        read: fn(&ReadOptions, Input<'_>) -> Result<T, ReadError>,
    ) -> PyResult<T> {
        Caller::default().run(py, move |line| {
            let input = match &self {
                Self::Contents(bytes) => Input::stream("the data frame", &bytes[..]),
                Self::File(path) => path.as_path().into(),
            };
            read(&options.cancel(line.cancel.clone()), input).map_err(unreadable)
        })
    }
}

/// The fields of `ChosenColumns`, with the notices last.
type Chosen = ([usize; 2], bool, Option<usize>, bool, Vec<String>);

#[pyfunction]
pub(crate) fn choose_columns(sample: Source, options: &Bound<'_, PyDict>) -> PyResult<Chosen> {
    let reader = Keywords::parse(options, "a data frame", edge_options)?;
    let chosen = sample.read(options.py(), reader, |reader, input| reader.choose_columns(input))?;
    let notices = chosen.description.notices().to_vec();
    Ok((chosen.ends, chosen.are_named, chosen.weight, chosen.has_own_rules, notices))
}

#[pyfunction]
pub(crate) fn read_graph(
    source: Source,
    options: &Bound<'_, PyDict>,
) -> PyResult<(Edges, Findings)> {
    let reader = Keywords::parse(options, "a graph file", |keywords| {
        Ok(edge_options(keywords)?
            .directed(keywords.switch("directed")?)
            .duplicates(take_duplicates(keywords)?)
            .ids(keywords.switch("ids")?)
            .given(keywords.named("format")?, ReadOptions::format))
    })?;
    let file = source.read(options.py(), reader, |reader, input| reader.read_graph(input))?;
    Ok((Edges(file.graph().indexed()), findings(file.graph().ids(), file.description())))
}

type Pairs<'py> = (Array<'py, u32>, Array<'py, u32>, Option<Array<'py, f64>>);

/// The times, the pairs, and whether the times are dates.
#[pyfunction]
pub(crate) fn read_contacts<'py>(
    path: PathBuf,
    options: &Bound<'py, PyDict>,
) -> PyResult<(Array<'py, f64>, Pairs<'py>, bool, Findings)> {
    let units = Vec::from_iter(TimeUnit::ALL.iter().map(|&unit| (unit.name(), unit)));
    let reader = Keywords::parse(options, "a file of contacts", |keywords| {
        Ok(edge_options(keywords)?
            .given(column(keywords, "time_column")?, ReadOptions::time_column)
            .given(keywords.one_of("time_unit", &units)?, ReadOptions::time_unit)
            .given(keywords.take("day_first")?, ReadOptions::day_first)
            .given(keywords.take("window_seconds")?, ReadOptions::window_seconds))
    })?;
    let py = options.py();
    let file = Source::File(path).read(py, reader, |reader, input| reader.read_contacts(input))?;
    let contacts = || file.contacts().iter();
    let pairs = (
        PyArray1::from_iter(py, contacts().map(|it| it.source)),
        PyArray1::from_iter(py, contacts().map(|it| it.target)),
        file.description()
            .weight()
            .map(|_| PyArray1::from_iter(py, contacts().map(|it| it.weight))),
    );
    let times = PyArray1::from_iter(py, contacts().map(|it| it.time));
    Ok((times, pairs, file.has_dates(), findings(file.names(), file.description())))
}

type Run<'py> = (String, f64, Array<'py, u32>);

/// Each run's column, resolution and labels.
#[pyfunction]
pub(crate) fn read_runs<'py>(
    table: Source,
    options: &Bound<'py, PyDict>,
) -> PyResult<(Vec<Run<'py>>, Findings)> {
    let reader = Keywords::parse(options, "a table of runs", |keywords| {
        let reader = table_options(keywords)?
            .given(column(keywords, "node_column")?, ReadOptions::node_column)
            .given(keywords.take::<String>("series")?, ReadOptions::series)
            .given(keywords.take::<Vec<f64>>("resolutions")?, ReadOptions::resolutions);
        let columns = keywords.take::<Vec<(String, f64)>>("run_columns")?.into_iter().flatten();
        Ok(columns.fold(reader, |reader, (name, resolution)| reader.run_column(name, resolution)))
    })?;
    let py = options.py();
    let table = table.read(py, reader, |reader, input| reader.read_runs(input))?;
    let runs = table.runs().iter().map(|run| {
        (run.name.clone(), run.resolution, PyArray1::from_slice(py, run.partition.labels()))
    });
    Ok((runs.collect(), findings(table.names(), table.description())))
}
