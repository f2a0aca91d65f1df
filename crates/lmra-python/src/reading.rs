//! Graphs, contacts and tables of runs from files.

use std::path::PathBuf;

use lmra::graph::Names;
use lmra::io::{Advice, AdvisedValue, Conversion, Description, Input, ReadOptions, TimeUnit};
use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::caller::Caller;
use crate::error::unreadable;
use crate::graph::{Array, Edges, take_duplicates};
use crate::keywords::{Given, Keywords};

/// The options have the names of their methods.
fn as_keyword(advice: &Advice) -> String {
    let value = match advice.value() {
        Some(AdvisedValue::Switch(true)) => "True".to_owned(),
        Some(AdvisedValue::Switch(false)) => "False".to_owned(),
        Some(AdvisedValue::Count(count)) => count.to_string(),
        Some(AdvisedValue::Name(name)) => format!("{name:?}"),
        _ => "...".to_owned(),
    };
    match advice.option() {
        "run_column" => "run_columns={name: resolution}".to_owned(),
        option => format!("{option}={value}"),
    }
}

fn table_options(keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    Ok((ReadOptions::new().wording(as_keyword))
        .given(keywords.take::<String>("sheet")?, ReadOptions::sheet)
        .given(keywords.take::<String>("encoding")?, ReadOptions::encoding)
        .given(keywords.take("skip_lines")?, ReadOptions::skip_lines)
        .given(keywords.take("header")?, ReadOptions::header)
        .given(keywords.take("comments")?, ReadOptions::comments)
        .given(keywords.take("delimiter")?, ReadOptions::delimiter)
        .given(keywords.take("decimal_comma")?, ReadOptions::decimal_comma))
}

/// A column's name, or its number from 1.
fn column(keywords: &Keywords<'_>, name: &str) -> PyResult<Option<String>> {
    Ok(keywords.take::<Bound<'_, PyAny>>(name)?.map(|column| column.to_string()))
}

fn edge_options(keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    let conversions = [("inverse", Conversion::Inverse), ("neg-log", Conversion::NegLog)];
    Ok(table_options(keywords)?
        .unweighted(keywords.switch("unweighted")?)
        .bipartite(keywords.switch("bipartite")?)
        .given(keywords.one_of("convert", &conversions)?, ReadOptions::convert)
        .given(column(keywords, "weight")?, ReadOptions::weight)
        .given(column(keywords, "source_column")?, ReadOptions::source_column)
        .given(column(keywords, "target_column")?, ReadOptions::target_column))
}

/// The nodes' names, and the notices.
type Findings = (Vec<String>, Vec<String>);

fn findings(names: &Names, description: &Description) -> Findings {
    let notices = description.notices().iter().map(|it| format!("{}: {it}", description.file()));
    (names.iter().map(str::to_owned).collect(), notices.collect())
}

#[pyfunction]
pub(crate) fn read_graph(
    path: PathBuf,
    options: &Bound<'_, PyDict>,
) -> PyResult<(Edges, Findings)> {
    let reader = Keywords::parse(options, "a graph file", |keywords| {
        Ok(edge_options(keywords)?
            .directed(keywords.switch("directed")?)
            .duplicates(take_duplicates(keywords)?)
            .ids(keywords.switch("ids")?)
            .given(keywords.named("format")?, ReadOptions::format))
    })?;
    Caller::default().run(options.py(), move |_| {
        let file = reader.read_graph(path.as_path()).map_err(unreadable)?;
        Ok((Edges(file.graph().indexed()), findings(file.graph().ids(), file.description())))
    })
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
    let read = move |_: &_| reader.read_contacts(path.as_path()).map_err(unreadable);
    let file = Caller::default().run(py, read)?;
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

#[derive(FromPyObject)]
pub(crate) enum Table {
    Contents(Vec<u8>),
    File(PathBuf),
}

type Run<'py> = (String, f64, Array<'py, u32>);

/// Each run's column, resolution and labels.
#[pyfunction]
pub(crate) fn read_runs<'py>(
    table: Table,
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
    let table = Caller::default().run(py, move |_| {
        let input = match &table {
            Table::Contents(bytes) => Input::stream("the data frame", bytes.as_slice()),
            Table::File(path) => path.as_path().into(),
        };
        reader.read_runs(input).map_err(unreadable)
    })?;
    let runs = table.runs().iter().map(|run| {
        (run.name.clone(), run.resolution, PyArray1::from_slice(py, run.partition.labels()))
    });
    Ok((runs.collect(), findings(table.names(), table.description())))
}
