//! `analyze`

use lmra::ScanOptions;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::{Answer, Found};
use crate::caller::{Caller, Labels, partition};
use crate::error::invalid;
use crate::graph::Edges;
use crate::keywords::{Given, Keywords};
use crate::settings::{Judging, Notes};

#[pyfunction]
pub(crate) fn analyze(
    runs: Vec<(f64, Labels<'_>)>,
    edges: Option<&Edges>,
    options: &Bound<'_, PyDict>,
) -> PyResult<Answer> {
    let (caller, judging) = Keywords::parse(options, "analyze", |keywords| {
        Ok((Caller::take(keywords)?, Judging::take(keywords)?))
    })?;
    if edges.is_none() && judging.asks_for_a_null_model() {
        return Err(PyValueError::new_err("null_model= and samples= need a graph"));
    }
    let runs = Vec::from_iter(runs.iter().map(|(at, labels)| (*at, partition(labels))));
    let graph = edges.map(|edges| edges.0.clone());
    caller.run(options.py(), move |line| {
        let track = judging.track.iter().copied();
        let scan = match &graph {
            Some(graph) => {
                judging.apply(lmra::analyze(graph, runs), line).track(track).run().map_err(invalid)
            }
            None => (ScanOptions::new().track(track).cancel(line.cancel.clone()))
                .higher_is_finer(judging.higher_is_finer)
                .given(judging.resolution_name.clone(), ScanOptions::resolution_name)
                .analyze(runs)
                .map_err(invalid),
        };
        Ok(Answer::new(Found::Scan(scan?), graph, judging.note(Notes::default())))
    })
}
