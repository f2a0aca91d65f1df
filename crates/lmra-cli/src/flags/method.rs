//! The flags that choose the model, the solver and the resolutions.

use std::fmt::Display;

use clap::Args;
use lmra::multires::{DEFAULT_REPLICAS, MAX_REPLICAS, MAX_RESOLUTIONS};
use lmra::output::Output;
use lmra::potts::PottsOptions;
use lmra::task::{Partitions, Solves};
use lmra::{Algorithm, Builder, Graph};

use super::{ModelChoice, With, values};
use crate::failure::{Failure, Outcome};

const SOLVERS: [(&str, Algorithm); 4] = [
    ("multilevel", Algorithm::Multilevel),
    ("greedy", Algorithm::Greedy),
    ("heat-bath", Algorithm::HeatBath),
    ("anneal", Algorithm::Anneal),
];

#[derive(Args, Debug)]
#[command(next_help_heading = "Solving")]
pub(crate) struct SolverFlags {
    /// The energy: cpm suits similarity matrices, and modularity graphs with strong hubs; auto chooses
    /// from the graph, and says why
    #[arg(long, default_value = "apm", ignore_case = true, value_parser = ModelChoice::parser())]
    pub(crate) model: ModelChoice,
    /// The search: greedy is the paper's, and anneal is slow but the best on signed graphs
    #[arg(long, default_value = "multilevel", ignore_case = true)]
    #[arg(value_parser = values::one_of(SOLVERS))]
    pub(crate) solver: Algorithm,
    /// Searches in each solve [default: many for a small graph, few for a large one]
    #[arg(long, value_name = "N", value_parser = values::whole(1..=1_000_000_usize))]
    pub(crate) trials: Option<usize>,
    /// Scale the length of each search; not for greedy [default: 1]
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true, value_parser = values::positive)]
    pub(crate) effort: Option<f64>,
    /// Let greedy also make moves that leave the energy unchanged
    #[arg(long)]
    pub(crate) zero_moves: bool,
}

impl SolverFlags {
    pub(crate) fn options<I>(&self, graph: &Graph<I>) -> PottsOptions {
        let model = self.model.for_graph(graph);
        (PottsOptions::new().model(model).algorithm(self.solver).zero_moves(self.zero_moves))
            .with(self.trials, PottsOptions::trials)
            .with(self.effort, PottsOptions::effort)
    }

    pub(crate) fn apply<'a, T: Partitions>(&self, builder: Builder<'a, T>) -> Builder<'a, T> {
        (self.model.apply(builder).algorithm(self.solver).zero_moves(self.zero_moves))
            .with(self.trials, Builder::trials)
            .with(self.effort, Builder::effort)
    }

    /// Tries the flags on one edge, so that a wrong call fails before a large file is read.
    pub(crate) fn check(&self) -> Outcome {
        let edge = Graph::from_edges([(0, 1)]).map_err(Failure::failed)?;
        self.options(&edge).prepare(&edge).map(drop).map_err(Failure::wrong_call)
    }

    pub(crate) fn record<'a, K>(
        &self,
        output: Output<'a, K>,
        model: impl Display,
    ) -> Output<'a, K> {
        (output.setting("model", model).setting("solver", self.solver))
            .with(self.trials, |output, trials| output.setting("trials", trials))
            .with(self.effort, |output, effort| output.setting("effort", effort))
            .with(self.zero_moves.then_some(true), |output, on| output.setting("zero_moves", on))
    }
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Resolutions")]
pub(crate) struct SweepFlags {
    /// Scan just these values of γ, separated by commas
    #[arg(long, value_name = "G,G,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = values::not_negative)]
    #[arg(conflicts_with_all = ["gamma_min", "gamma_max", "steps_per_decade"])]
    pub(crate) gamma: Vec<f64>,
    /// The lowest γ [default: where the graph collapses into one community]
    #[arg(long, value_name = "G", allow_hyphen_values = true, value_parser = values::positive)]
    pub(crate) gamma_min: Option<f64>,
    /// The highest γ [default: from the model and the weights]
    #[arg(long, value_name = "G", allow_hyphen_values = true, value_parser = values::positive)]
    pub(crate) gamma_max: Option<f64>,
    /// Resolutions for each factor of ten [default: 10]
    #[arg(long, value_name = "N", value_parser = values::whole(1..=MAX_RESOLUTIONS as u32))]
    pub(crate) steps_per_decade: Option<u32>,
    /// Independent solves at each resolution
    #[arg(long, value_name = "N", default_value_t = DEFAULT_REPLICAS)]
    #[arg(value_parser = values::whole(1..=MAX_REPLICAS))]
    pub(crate) replicas: usize,
}

impl SweepFlags {
    pub(crate) fn apply<'a, T: Solves>(&self, builder: Builder<'a, T>) -> Builder<'a, T> {
        let list = (!self.gamma.is_empty()).then(|| self.gamma.iter().copied());
        (builder.replicas(self.replicas))
            .with(self.gamma_min, Builder::lowest)
            .with(self.gamma_max, Builder::highest)
            .with(self.steps_per_decade, Builder::steps_per_decade)
            .with(list, Builder::resolutions)
    }

    pub(crate) fn check(&self) -> Outcome {
        match (self.gamma_min, self.gamma_max) {
            (Some(low), Some(high)) if low > high => Err(Failure::wrong_call(format_args!(
                "--gamma-min {low:?} is above --gamma-max {high:?}"
            ))),
            _ => Ok(()),
        }
    }
}
