//! The choices that set up a solver.

use std::fmt;
use std::str::FromStr;

use lmra_core::Partition;
use lmra_graph::Graph;

use crate::error::check_node_count;
use crate::search::Plan;
use crate::trials::Trials;
use crate::{GammaRange, Model, PairEnergy, Potts, PottsError, engine, pair_energy};

const MOST_TRIALS: usize = 1_000_000;
const MOST_EFFORT: f64 = 1e6;

/// How to search for a partition of low energy. Every algorithm serves every [`Model`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Moves nodes, then ever larger groups of them. The fastest, and nearly always better than
    /// [`Greedy`](Self::Greedy). Communities are connected, unless pins hold them together.
    /// Trials are combined region by region. Its phases are those of the Leiden algorithm
    /// (Traag, Waltman and van Eck 2019).
    #[default]
    Multilevel,
    /// The algorithm of Ronhovde and Nussinov (section VI A of their paper): sweep over the nodes
    /// until none moves, merge communities, and repeat. The best trial wins. No single move or
    /// merge improves a converged result.
    Greedy,
    /// Samples partitions at one temperature, set from the graph, and keeps the best
    /// after quenching.
    HeatBath,
    /// Cools nodes and groups of nodes again and again. The slowest, and the best on
    /// frustrated problems such as signed graphs.
    Anneal,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Multilevel => "multilevel",
            Self::Greedy => "greedy",
            Self::HeatBath => "heat-bath",
            Self::Anneal => "anneal",
        })
    }
}

impl FromStr for Algorithm {
    type Err = PottsError;

    fn from_str(name: &str) -> Result<Self, PottsError> {
        [Self::Multilevel, Self::Greedy, Self::HeatBath, Self::Anneal]
            .into_iter()
            .find(|algorithm| algorithm.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| PottsError::UnknownAlgorithm(name.to_owned()))
    }
}

/// Builds a [`Potts`] solver.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PottsOptions {
    model: Model,
    algorithm: Algorithm,
    trials: Option<usize>,
    effort: Option<f64>,
    zero_moves: bool,
    start: Option<Partition>,
    pinned: Vec<u32>,
}

impl PottsOptions {
    /// The absolute Potts model with the multilevel algorithm.
    pub fn new() -> Self {
        Self::default()
    }

    /// The energy to lower.
    pub fn model(self, model: Model) -> Self {
        Self { model, ..self }
    }

    /// How to search.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// How many independent searches make up one solve, from 1 to 1,000,000.
    /// By default a large graph gets few and a small one many, which end early once they
    /// no longer lower the energy.
    pub fn trials(self, trials: usize) -> Self {
        Self { trials: Some(trials), ..self }
    }

    /// Scales the length of each search; the default is 1. It multiplies the sweeps of the thermal
    /// algorithms and the two cycles of the multilevel one, which up to an effort of 1 skips
    /// a cycle that promises little. The greedy algorithm has no such setting.
    pub fn effort(self, effort: f64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Lets the greedy algorithm also make moves that leave the energy unchanged.
    pub fn zero_moves(self, zero_moves: bool) -> Self {
        Self { zero_moves, ..self }
    }

    /// Starts each search from `partition` instead of with every node alone. The result's energy
    /// is then no higher than the start's. Do not scan with it: a shared start fakes agreement.
    pub fn start(self, partition: Partition) -> Self {
        Self { start: Some(partition), ..self }
    }

    /// Holds the nodes with these indices in their starting communities: two of them
    /// end up together exactly if they start together.
    pub fn pin(mut self, nodes: impl IntoIterator<Item = u32>) -> Self {
        self.pinned.extend(nodes);
        self
    }

    /// Does the work that all resolutions share, in O(nodes + edges) time and memory.
    ///
    /// # Errors
    /// If an option is out of range, or does not fit the graph, the model or the algorithm.
    pub fn prepare<I>(&self, graph: &Graph<I>) -> Result<Potts, PottsError> {
        let range = self.model.gamma_range(graph)?;
        let graph = graph.indexed();
        let plan = self.plan(&graph)?;
        Ok(Potts::with_plan(engine::prepare(&graph, self.model), graph.node_count(), plan, range))
    }

    /// As [`prepare`](Self::prepare), with your own `energy` in place of the [`model`](Self::model).
    /// Its terms are worked out once, and take up to 56 bytes for each edge.
    ///
    /// # Errors
    /// As `prepare`, and if a term is not finite or a mass is negative.
    pub fn prepare_energy<I>(
        &self,
        graph: &Graph<I>,
        energy: &impl PairEnergy,
    ) -> Result<Potts, PottsError> {
        let graph = graph.indexed();
        let plan = self.plan(&graph)?;
        let problem = pair_energy::lay_out(&graph, energy)?;
        let range = GammaRange::around(problem.neutral_gamma().unwrap_or(1.0), graph.node_count());
        Ok(Potts::with_plan(engine::pooled(problem), graph.node_count(), plan, range))
    }

    fn plan(&self, graph: &Graph) -> Result<Plan, PottsError> {
        let Self { algorithm, zero_moves, .. } = *self;
        let size = graph.node_count() + graph.edge_count();
        let trials =
            self.trials.map_or_else(|| Trials::by_default(algorithm, size), Trials::exactly);
        if !(1..=MOST_TRIALS).contains(&trials.most) {
            return Err(PottsError::InvalidTrials(trials.most));
        }
        let effort = self.effort.unwrap_or(1.0);
        if !(effort > 0.0 && effort <= MOST_EFFORT) {
            return Err(PottsError::InvalidEffort(effort));
        }
        if algorithm == Algorithm::Greedy && effort != 1.0 {
            return Err(PottsError::UnusedOption {
                option: "effort setting; raise the trials",
                algorithm,
            });
        }
        if algorithm != Algorithm::Greedy && zero_moves {
            return Err(PottsError::UnusedOption {
                option: "zero-energy moves; greedy does",
                algorithm,
            });
        }
        match &self.start {
            Some(start) => check_node_count(graph.node_count(), start.node_count())?,
            None if !self.pinned.is_empty() => return Err(PottsError::PinsWithoutStart),
            None => {}
        }
        let mut pinned = vec![false; if self.pinned.is_empty() { 0 } else { graph.node_count() }];
        for &node in &self.pinned {
            *pinned.get_mut(node as usize).ok_or(PottsError::NoSuchNode(node))? = true;
        }
        let start = self.start.clone().map(Partition::into_labels);
        Ok(Plan { algorithm, trials, effort, zero_moves, start, pinned })
    }
}
