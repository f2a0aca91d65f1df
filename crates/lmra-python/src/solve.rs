//! One solve at one resolution.

use lmra::multires::inherited_labels;
use lmra::potts::{PottsError, PottsOptions};
use lmra::{Model, Run, Solution, Solver};
use numpy::PyArray1;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::caller::{Caller, Labels, partition};
use crate::error::invalid;
use crate::graph::Edges;
use crate::keywords::{Given, Keywords};
use crate::settings::{ModelChoice, Search};

#[derive(Clone, Copy)]
enum Size {
    Resolution(f64),
    Count(usize, Option<f64>),
}

/// The fields of Python's `Solution`, `advice`, and the code in `kept` that each community continues.
#[pyfunction]
pub(crate) fn solve<'py>(
    edges: &Edges,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyDict>> {
    let (caller, potts, model, size, seed, kept) = Keywords::parse(options, "solve", |keywords| {
        let start = keywords.take::<Labels<'_>>("start")?.as_ref().map(partition);
        let pinned = keywords.take::<Vec<u32>>("pin")?;
        let kept = keywords.take::<Vec<Option<u32>>>("kept")?.map(|it| (it, pinned.clone()));
        let potts = (Search::take(keywords)?.options().given(start, PottsOptions::start))
            .given(pinned, PottsOptions::pin);
        let size = match (keywords.take("communities")?, keywords.take("gamma")?) {
            (Some(count), gamma) => Size::Count(count, gamma),
            (None, Some(gamma)) => Size::Resolution(gamma),
            (None, None) => return Err(PyTypeError::new_err("solve needs gamma= or communities=")),
        };
        let model = ModelChoice::take(keywords, Some(Model::default()))?.for_graph(&edges.0);
        let seed = keywords.take("seed")?.unwrap_or(0);
        Ok((Caller::take(keywords)?, potts.model(model), model, size, seed, kept))
    })?;
    let (py, graph) = (options.py(), edges.0.clone());
    let (solution, gamma) = caller.run(py, move |line| {
        let run = Run::new(seed).with_cancel(line.cancel.clone());
        potts.prepare(&graph).and_then(|potts| size.solve(potts, &run)).map_err(invalid)
    })?;
    let fields = PyDict::new(py);
    fields.set_item("labels", PyArray1::from_slice(py, solution.partition().labels()))?;
    if let Some((start, pinned)) = kept {
        let pinned = pinned.unwrap_or_default();
        fields.set_item("kept", inherited_labels(&start, solution.partition(), &pinned))?;
    }
    fields.set_item("gamma", gamma)?;
    fields.set_item("energy", solution.energy())?;
    fields.set_item("model", model.to_string())?;
    fields.set_item("stop", solution.stop().to_string())?;
    fields.set_item("advice", lmra::advice(&edges.0, model))?;
    Ok(fields)
}

impl Size {
    fn solve(self, potts: lmra::potts::Potts, run: &Run) -> Result<(Solution, f64), PottsError> {
        match self {
            Self::Resolution(gamma) => Ok((potts.solve(&gamma, run)?, gamma)),
            Self::Count(count, gamma) => {
                let fixed = potts.fixed_count(gamma)?;
                Ok((fixed.solve(&count, run)?, fixed.gamma_for(count)?))
            }
        }
    }
}
