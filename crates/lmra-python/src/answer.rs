//! A finished result, and the files that it can become.

use std::collections::BTreeSet;
use std::sync::Arc;

use lmra::output::{Output, write_json};
use lmra::{Branch, Change, Clustering, Graph, Level, LocalScan, Scan, Timeline};
use numpy::PyArray1;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};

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

    pub(crate) fn as_clustering(&self) -> PyResult<&Clustering> {
        match &self.0.found {
            Found::Clustering(found) => Ok(found),
            _ => Err(PyTypeError::new_err("this result is no clustering")),
        }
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
        let found = self.as_clustering()?;
        let levels = found.levels().iter().map(|level| level_fields(py, level));
        let model = found.settings().find(|setting| setting.0 == "model").map(|setting| setting.1);
        let fields = PyDict::new(py);
        fields.set_item("levels", levels.collect::<PyResult<Vec<_>>>()?)?;
        fields.set_item("recommended", found.recommended_position())?;
        fields.set_item("best", found.best_position())?;
        fields.set_item("summary", found.summary())?;
        fields.set_item("model", model)?;
        fields.set_item("null_models", found.scan().null_models())?;
        fields.set_item(
            "waived",
            found
                .scan()
                .waivers()
                .iter()
                .map(|it| (it.null_model(), it.reason()))
                .collect::<Vec<_>>(),
        )?;
        fields.set_item("settings", Vec::from_iter(found.settings()))?;
        let change = |it: &Change| (it.level, it.kind.to_string(), it.label, it.other, it.size);
        fields.set_item(
            "changes",
            Vec::from_iter(found.changes().unwrap_or_default().iter().map(change)),
        )?;
        let disagreements = found.disagreements().into_iter().flatten();
        fields.set_item(
            "disagreements",
            Vec::from_iter(disagreements.map(|it| (it.node, it.known, it.label))),
        )?;
        Ok(fields)
    }

    /// The position of each node's smallest community in the tree, or -1.
    fn leaves<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let found = self.as_clustering()?;
        let leaf = |index| found.leaf(index).map_or(-1, |it| it.position() as i64);
        Ok(PyArray1::from_iter(py, (0..found.scan().node_count() as u32).map(leaf)))
    }

    /// For each community of the tree, the fields of Python's `Branch` that Rust knows.
    fn branches<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let branch = |branch: Branch<'_>| {
            let fields = PyDict::new(py);
            fields.set_item("parent", branch.parent().map(Branch::position))?;
            fields.set_item("size", branch.node_count())?;
            fields.set_item("gamma_range", branch.range())?;
            fields.set_item("cnmi", branch.cnmi())?;
            fields.set_item("stable", branch.is_stable())?;
            fields.set_item("p_values", branch.p_values().into_py_dict(py)?)?;
            fields.set_item("name", branch.name())?;
            Ok(fields)
        };
        self.as_clustering()?.tree().map(branch).collect()
    }

    /// Each node's runner-up or -1, and the share of its ties there.
    fn runners_up<'py>(&self, py: Python<'py>) -> PyResult<RunnersUp<'py>> {
        let found = self.as_clustering()?;
        let all = (0..found.scan().node_count() as u32).map(|index| found.runner_up(index));
        Ok((
            PyArray1::from_iter(py, all.clone().map(|it| it.map_or(-1, |it| it.0.into()))),
            PyArray1::from_iter(py, all.map(|it| it.map_or(0.0, |it| it.1))),
        ))
    }
}

type RunnersUp<'py> = (Bound<'py, PyArray1<i64>>, Bound<'py, PyArray1<f32>>);

fn level_fields<'py>(py: Python<'py>, level: &Level) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    fields.set_item("labels", PyArray1::from_slice(py, level.labels()))?;
    fields.set_item("confidence", PyArray1::from_slice(py, level.confidence()))?;
    let stable = level.labels().iter().map(|&label| level.is_stable(label));
    fields.set_item("stable", PyArray1::from_iter(py, stable))?;
    let labels = 0..level.next_label();
    fields.set_item("names", Vec::from_iter(labels.clone().map(|it| level.name(it))))?;
    fields.set_item("gammas", Vec::from_iter(labels.clone().map(|it| level.resolution_of(it))))?;
    fields.set_item("tree_positions", Vec::from_iter(labels.map(|it| level.tree_position(it))))?;
    fields.set_item("modularity", level.modularity())?;
    fields.set_item("gamma", level.resolution())?;
    fields.set_item("gamma_range", level.range())?;
    fields.set_item("score", level.score())?;
    fields.set_item("significant", level.is_significant())?;
    Ok(fields)
}
