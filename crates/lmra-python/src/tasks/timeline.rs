//! `timeline`

use std::collections::BTreeSet;

use lmra::multires::DEFAULT_REPLICAS;
use lmra::{Model, Timeline};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::{Answer, Found};
use crate::caller::Caller;
use crate::error::invalid;
use crate::graph::{Pairs, take_duplicates};
use crate::keywords::Keywords;
use crate::settings::{Judging, Notes, Search, Sweep};

#[pyfunction]
pub(crate) fn timeline(
    times: PyReadonlyArray1<'_, f64>,
    pairs: Pairs<'_>,
    has_dates: bool,
    window: f64,
    options: &Bound<'_, PyDict>,
) -> PyResult<Answer> {
    let (caller, judging, sweep, search, (origin, directed, duplicates)) =
        Keywords::parse(options, "timeline", |keywords| {
            let origin = keywords.take("origin")?.unwrap_or(0.0);
            Ok((
                Caller::take(keywords)?,
                Judging::take(keywords)?,
                Sweep::take(keywords, Some(Model::default()))?,
                Search::take(keywords)?,
                (origin, keywords.switch("directed")?, take_duplicates(keywords)?),
            ))
        })?;
    let contacts = (times.as_array().to_vec().into_iter().zip(pairs.to_rows()))
        .map(|(time, (source, target, weight))| (time, source, target, weight));
    caller.run(options.py(), move |line| {
        let builder = judging.apply(lmra::timeline(contacts, window), line);
        let timeline = (search.apply(sweep.apply(builder)).track(judging.track.iter().copied()))
            .origin(origin)
            .directed(directed)
            .duplicates(duplicates)
            .progress(|done, planned| line.report(done, planned))
            .run()
            .map_err(invalid)?;
        let models = sweep.model.0.map_or_else(|| chosen_models(&timeline), |it| it.to_string());
        let notes = search.spelt_out().note(Notes::default().and("model", Some(models)));
        let notes = (judging.note(notes).and("window", Some(window)))
            .and("replicas", sweep.replicas.or(Some(DEFAULT_REPLICAS)))
            .and("seed", Some(judging.seed));
        Ok(Answer::new(Found::Timeline { timeline, has_dates }, None, notes))
    })
}

fn chosen_models(timeline: &Timeline) -> String {
    let scans = timeline.windows().iter().filter_map(|window| window.scan());
    let names: BTreeSet<_> = scans.filter_map(|scan| Some(scan.chosen_model()?.0)).collect();
    Vec::from_iter(names).join(", ")
}
