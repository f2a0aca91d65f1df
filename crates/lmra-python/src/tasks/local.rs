//! `local`

use lmra::multires::DEFAULT_REPLICAS;
use lmra::{LocalBuilder, Model};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::{Answer, Found};
use crate::caller::Caller;
use crate::error::invalid;
use crate::graph::Edges;
use crate::keywords::{Given, Keywords};
use crate::settings::{Judging, Notes, Sweep};

#[pyfunction]
pub(crate) fn local(edges: &Edges, options: &Bound<'_, PyDict>) -> PyResult<Answer> {
    let (caller, judging, sweep, budget) = Keywords::parse(options, "local", |keywords| {
        let sweep = Sweep::take(keywords, Some(Model::default()))?;
        Ok((Caller::take(keywords)?, Judging::take(keywords)?, sweep, keywords.take("budget")?))
    })?;
    let graph = edges.0.clone();
    caller.run(options.py(), move |line| {
        let scan = (sweep.apply(judging.apply(lmra::local(&graph), line)))
            .track(judging.track.iter().copied())
            .given(budget, LocalBuilder::budget)
            .progress(|progress| line.report(progress.done(), progress.planned()))
            .run()
            .map_err(invalid)?;
        let model = sweep.model.for_graph(&graph);
        let notes = (judging.note(Notes::default()).and("model", Some(model)))
            .and("budget", budget)
            .and("replicas", sweep.replicas.or(Some(DEFAULT_REPLICAS)))
            .and("seed", Some(judging.seed));
        Ok(Answer::new(Found::Local { scan, advice: lmra::advice(&graph, model) }, None, notes))
    })
}
