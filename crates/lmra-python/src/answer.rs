//! A finished result, and the files that it can become.

use std::collections::BTreeSet;
use std::sync::Arc;

use lmra::output::{Output, write_json};
use lmra::{Clustering, Graph, Level, LocalScan, Scan, Timeline};
use numpy::PyArray1;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::caller::Caller;
use crate::keywords::Given;
use crate::settings::Notes;

pub(crate) enum Found {
    Clustering(Clustering),
    Scan(Scan),
    Local { scan: LocalScan, advice: Option<&'static str> },
    Timeline { timeline: Timeline, has_dates: bool },
}

struct Contents {
    found: Found,
    graph: Option<Graph>,
    notes: Notes,
}

/// A result whose nodes are indices. They get their names only when it is written.
#[pyclass(frozen, module = "lmra._native")]
pub(crate) struct Answer(Arc<Contents>);

impl Answer {
    pub(crate) fn new(found: Found, graph: Option<Graph>, notes: Notes) -> Self {
        Self(Arc::new(Contents { found, graph, notes }))
    }

    /// Lends `write` the result under the nodes' `names`.
    fn written<T: Send + 'static>(
        &self,
        py: Python<'_>,
        names: Vec<String>,
        write: impl FnOnce(Output<'_, &str>) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        let contents = Arc::clone(&self.0);
        Caller::default().run(py, move |_| {
            let Contents { found, graph, notes } = &*contents;
            let name = |index: u32| names[index as usize].as_str();
            let write = |output: Output<'_, &str>| {
                let output = notes.0.iter().fold(output, |it, note| it.setting(note.0, &note.1));
                write(output.given(graph.as_ref(), Output::graph))
            };
            match found {
                Found::Clustering(found) => write(Output::from(&found.clone().with_ids(name))),
                Found::Scan(scan) => write(Output::from(&scan.clone().with_ids(name))),
                Found::Local { scan, .. } => write(Output::from(&scan.clone().with_ids(name))),
                Found::Timeline { timeline, has_dates } => {
                    write(Output::from(&timeline.clone().with_ids(name)).dates(*has_dates))
                }
            }
        })
    }
}

#[pymethods]
impl Answer {
    fn json(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Vec<u8>> {
        self.written(py, names, |output| {
            let mut json = Vec::new();
            write_json(&mut json, &output)?;
            Ok(json)
        })
    }

    /// The page, and each plot's file name and SVG.
    fn report(
        &self,
        py: Python<'_>,
        names: Vec<String>,
    ) -> PyResult<(String, Vec<(String, String)>)> {
        self.written(py, names, |output| {
            let (page, plots) = output.page_and_plots();
            let plots = plots.iter().map(|it| (it.file_name().to_owned(), it.svg().to_owned()));
            Ok((page, plots.collect()))
        })
    }

    /// A clustering's tree as SVG, if any level divides the nodes.
    fn tree(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Option<String>> {
        self.written(py, names, |output| Ok(output.tree_svg()))
    }

    /// Each warning that the method suits the data badly, once.
    fn advice(&self) -> BTreeSet<&str> {
        match &self.0.found {
            Found::Clustering(found) => BTreeSet::from_iter(found.scan().advice()),
            Found::Scan(scan) => BTreeSet::from_iter(scan.advice()),
            Found::Local { advice, .. } => BTreeSet::from_iter(*advice),
            Found::Timeline { timeline, .. } => {
                timeline.windows().iter().filter_map(|window| window.scan()?.advice()).collect()
            }
        }
    }

    /// What Python's `Clustering` holds at once, without going through JSON.
    fn clustering<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let Found::Clustering(found) = &self.0.found else {
            return Err(PyTypeError::new_err("this result is no clustering"));
        };
        let levels = found.levels().iter().map(|level| level_fields(py, level));
        let model = found.settings().find(|setting| setting.0 == "model").map(|setting| setting.1);
        let fields = PyDict::new(py);
        fields.set_item("levels", levels.collect::<PyResult<Vec<_>>>()?)?;
        fields.set_item("recommended", found.recommended_position())?;
        fields.set_item("best", found.best_position())?;
        fields.set_item("summary", found.summary())?;
        fields.set_item("model", model)?;
        fields.set_item("null_models", found.scan().null_models())?;
        Ok(fields)
    }
}

fn level_fields<'py>(py: Python<'py>, level: &Level) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    fields.set_item("labels", PyArray1::from_slice(py, level.labels()))?;
    fields.set_item("confidence", PyArray1::from_slice(py, level.confidence()))?;
    let stable = level.labels().iter().map(|&label| level.is_stable(label));
    fields.set_item("stable", PyArray1::from_iter(py, stable))?;
    let labels = 0..level.community_count() as u32;
    fields.set_item("tree_positions", Vec::from_iter(labels.map(|it| level.tree_position(it))))?;
    fields.set_item("modularity", level.modularity())?;
    fields.set_item("gamma", level.resolution())?;
    fields.set_item("gamma_range", level.range())?;
    fields.set_item("score", level.score())?;
    fields.set_item("significant", level.is_significant())?;
    Ok(fields)
}
