//! The keywords that choose the model, the search, the resolutions and the null models.

use lmra::potts::{GraphKind, PottsOptions};
use lmra::task::{Partitions, Solves};
use lmra::{Algorithm, Builder, Graph, Model, NullChoice};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::caller::Line;
use crate::keywords::{Given, Keywords};

/// How a result was made, for its JSON and its report. The names and their order are the command's.
#[derive(Clone, Default)]
pub(crate) struct Notes(pub(crate) Vec<(&'static str, String)>);

impl Notes {
    pub(crate) fn and(mut self, name: &'static str, value: Option<impl ToString>) -> Self {
        self.0.extend(value.map(|value| (name, value.to_string())));
        self
    }
}

/// What every task takes.
pub(crate) struct Judging {
    pub(crate) seed: u64,
    pub(crate) track: Vec<u32>,
    null_model: Option<NullChoice>,
    samples: Option<usize>,
    pub(crate) higher_is_finer: bool,
    pub(crate) resolution_name: Option<String>,
}

impl Judging {
    pub(crate) fn take(keywords: &Keywords<'_>) -> PyResult<Self> {
        Ok(Self {
            seed: keywords.take("seed")?.unwrap_or(0),
            track: keywords.take("track")?.unwrap_or_default(),
            null_model: keywords.named("null_model")?.filter(|&it| it != NullChoice::Auto),
            samples: keywords.take("samples")?,
            higher_is_finer: keywords.take("higher_is_finer")?.unwrap_or(true),
            resolution_name: keywords.take("resolution_name")?,
        })
    }

    pub(crate) fn asks_for_a_null_model(&self) -> bool {
        self.null_model.is_some() || self.samples.is_some()
    }

    /// Applies all but `track`, for which the tasks share no method.
    pub(crate) fn apply<'a, T>(&self, builder: Builder<'a, T>, line: &Line) -> Builder<'a, T> {
        (builder.seed(self.seed).cancel(line.cancel.clone()).higher_is_finer(self.higher_is_finer))
            .given(self.null_model, Builder::null_model)
            .given(self.samples, Builder::samples)
            .given(self.resolution_name.clone(), Builder::resolution_name)
    }

    pub(crate) fn note(&self, notes: Notes) -> Notes {
        notes.and("null_model", self.null_model).and("samples", self.samples)
    }
}

/// A model, or `None` to choose one from the graph.
#[derive(Clone, Copy)]
pub(crate) struct ModelChoice(pub(crate) Option<Model>);

impl ModelChoice {
    pub(crate) fn take(keywords: &Keywords<'_>, default: Option<Model>) -> PyResult<Self> {
        let models = [
            ("auto", None),
            ("apm", Some(Model::Apm)),
            ("cpm", Some(Model::Cpm)),
            ("modularity", Some(Model::Modularity)),
        ];
        Ok(Self(keywords.one_of("model", &models)?.unwrap_or(default)))
    }

    pub(crate) fn for_graph(self, graph: &Graph) -> Model {
        self.0.unwrap_or_else(|| GraphKind::of(graph).model())
    }
}

/// What the tasks that solve at many resolutions take.
pub(crate) struct Sweep {
    pub(crate) model: ModelChoice,
    gammas: Option<Vec<f64>>,
    lowest: Option<f64>,
    highest: Option<f64>,
    steps_per_decade: Option<u32>,
    pub(crate) replicas: Option<usize>,
}

impl Sweep {
    pub(crate) fn take(keywords: &Keywords<'_>, model: Option<Model>) -> PyResult<Self> {
        let sweep = Self {
            model: ModelChoice::take(keywords, model)?,
            gammas: keywords.take("gamma")?,
            lowest: keywords.take("gamma_min")?,
            highest: keywords.take("gamma_max")?,
            steps_per_decade: keywords.take("steps_per_decade")?,
            replicas: keywords.take("replicas")?,
        };
        if sweep.gammas.is_some() && sweep.lowest.or(sweep.highest).is_some() {
            return Err(PyValueError::new_err(
                "give gamma=, or gamma_min= and gamma_max=, not both",
            ));
        }
        Ok(sweep)
    }

    pub(crate) fn states_gamma(&self) -> bool {
        self.gammas.is_some() || self.lowest.or(self.highest).is_some()
    }

    pub(crate) fn apply<'a, T: Solves>(&self, builder: Builder<'a, T>) -> Builder<'a, T> {
        (builder.auto_model().given(self.model.0, Builder::model))
            .given(self.gammas.clone(), Builder::resolutions)
            .given(self.lowest, Builder::lowest)
            .given(self.highest, Builder::highest)
            .given(self.steps_per_decade, Builder::steps_per_decade)
            .given(self.replicas, Builder::replicas)
    }
}

/// How the built-in solver searches.
#[derive(Clone, Copy, Default)]
pub(crate) struct Search {
    pub(crate) algorithm: Option<Algorithm>,
    trials: Option<usize>,
    effort: Option<f64>,
    zero_moves: bool,
}

impl Search {
    pub(crate) fn take(keywords: &Keywords<'_>) -> PyResult<Self> {
        Ok(Self {
            algorithm: keywords.named("solver")?,
            trials: keywords.take("trials")?,
            effort: keywords.take("effort")?,
            zero_moves: keywords.switch("zero_moves")?,
        })
    }

    pub(crate) fn apply<'a, T: Partitions>(self, builder: Builder<'a, T>) -> Builder<'a, T> {
        (builder.zero_moves(self.zero_moves).given(self.algorithm, Builder::algorithm))
            .given(self.trials, Builder::trials)
            .given(self.effort, Builder::effort)
    }

    pub(crate) fn options(self) -> PottsOptions {
        (PottsOptions::new().zero_moves(self.zero_moves))
            .given(self.algorithm, PottsOptions::algorithm)
            .given(self.trials, PottsOptions::trials)
            .given(self.effort, PottsOptions::effort)
    }

    pub(crate) fn note(self, notes: Notes) -> Notes {
        (notes.and("solver", self.algorithm).and("trials", self.trials))
            .and("effort", self.effort)
            .and("zero_moves", self.zero_moves.then_some(true))
    }

    /// With the default algorithm spelt out, as results state it.
    pub(crate) fn spelt_out(self) -> Self {
        Self { algorithm: Some(self.algorithm.unwrap_or_default()), ..self }
    }
}
