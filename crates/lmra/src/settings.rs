//! What a builder has been told, and the options and the solver that follow from it.

use std::sync::Arc;

use lmra_graph::{Graph, NodeIds};
use lmra_multires::{DEFAULT_REPLICAS, Scan, ScanOptions};
use lmra_potts::{Algorithm, GraphKind, Model, PottsOptions};
use lmra_significance::{NullChoice, NullModels};

use crate::Error;
use crate::grid::Grid;
use crate::solver::AnySolver;

#[derive(Clone, Debug)]
pub(crate) struct Settings<'a> {
    pub(crate) model: Model,
    /// Whether [`for_graph`](Self::for_graph) replaces the model.
    pub(crate) chooses_model: bool,
    pub(crate) null_choice: NullChoice,
    pub(crate) samples: Option<usize>,
    pub(crate) search: Search,
    pub(crate) own_solver: Option<Arc<dyn AnySolver + 'a>>,
    pub(crate) grid: Grid,
    pub(crate) replicas: usize,
    pub(crate) seed: u64,
    pub(crate) higher_is_finer: bool,
    /// What has no bearing on any solve: tracked nodes, names, the axis, progress and cancelling.
    pub(crate) options: ScanOptions<'a>,
    pub(crate) has_own_axis: bool,
    /// The first tracked id that the graph lacks.
    unknown_node: Option<String>,
}

/// How the built-in solver searches. What is not given is left to [`PottsOptions`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Search {
    pub(crate) algorithm: Algorithm,
    pub(crate) trials: Option<usize>,
    pub(crate) effort: Option<f64>,
    pub(crate) zero_moves: bool,
}

/// A solver that is ready for one graph.
pub(crate) struct Prepared<'a> {
    pub(crate) solver: Arc<dyn AnySolver + 'a>,
    /// The built-in solver's trials in each solve, whether given or by default.
    #[cfg_attr(not(feature = "io"), expect(dead_code, reason = "only saved work asks"))]
    pub(crate) trials: Option<usize>,
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self {
            model: Model::default(),
            chooses_model: false,
            null_choice: NullChoice::default(),
            samples: None,
            search: Search::default(),
            own_solver: None,
            grid: Grid::default(),
            replicas: DEFAULT_REPLICAS,
            seed: 0,
            higher_is_finer: true,
            options: ScanOptions::new(),
            has_own_axis: false,
            unknown_node: None,
        }
    }
}

impl<'a> Settings<'a> {
    /// The indices of tracked nodes. An unknown one is an error once the work starts.
    pub(crate) fn indices<'id, I: NodeIds + 'id>(
        &mut self,
        ids: &I,
        nodes: impl IntoIterator<Item = I::Id<'id>>,
    ) -> Vec<u32> {
        let index = |id| {
            let index = ids.index(id);
            if index.is_none() {
                self.unknown_node.get_or_insert_with(|| format!("{id:?}"));
            }
            index
        };
        nodes.into_iter().filter_map(index).collect()
    }

    pub(crate) fn check_tracked(&self) -> Result<(), Error> {
        self.unknown_node.clone().map_or(Ok(()), |id| Err(Error::UnknownNode(id)))
    }

    /// The settings with the model decided.
    pub(crate) fn for_graph(&self, graph: &Graph) -> Self {
        let model = if self.chooses_model { GraphKind::of(graph).model() } else { self.model };
        Self { model, ..self.clone() }
    }

    pub(crate) fn null_models(&self, graph: &Graph) -> NullModels {
        NullModels::chosen(graph, self.null_choice, self.samples)
    }

    /// Adds what there is to say on the built-in model, which a solver of one's own does not use.
    pub(crate) fn annotate(&self, graph: &Graph, scan: Scan) -> Scan {
        let kind = GraphKind::of(graph);
        match kind.advice(self.model) {
            _ if self.own_solver.is_some() => scan,
            _ if self.chooses_model => {
                scan.with_chosen_model(self.model.to_string(), kind.reason())
            }
            Some(advice) => scan.with_advice(advice),
            None => scan,
        }
    }

    /// The options without resolutions, which test against `null_models`.
    pub(crate) fn tested_options(
        &self,
        null_models: &NullModels,
    ) -> Result<ScanOptions<'a>, Error> {
        self.check_tracked()?;
        let options = self.options.clone().replicas(self.replicas).seed(self.seed);
        Ok(null_models.apply(options.higher_is_finer(self.higher_is_finer)))
    }

    /// The options for a solver of `graph`, whose resolution may be a whole number.
    pub(crate) fn scan_options(
        &self,
        graph: &Graph,
        null_models: &NullModels,
        is_whole: bool,
    ) -> Result<ScanOptions<'a>, Error> {
        let mut options = self.tested_options(null_models)?;
        if is_whole || !self.higher_is_finer {
            return Ok(self.grid.apply(options));
        }
        let range = self.model.gamma_range(graph)?;
        if !self.has_own_axis {
            options = options.axis(move |gamma| range.position(gamma));
        }
        Ok(self.grid.apply_within(range, options))
    }

    /// The user's own solver, or else the built-in one.
    pub(crate) fn prepare(&self, graph: &Graph) -> Result<Prepared<'a>, Error> {
        if let Some(solver) = self.own_solver.clone() {
            Error::check_node_count(graph.node_count(), solver.node_count())?;
            return Ok(Prepared { solver, trials: None });
        }
        let potts = self.search.options().model(self.model).prepare(graph)?;
        let trials = Some(potts.trials());
        Ok(match self.grid.community_counts {
            Some(_) => Prepared { solver: Arc::new(potts.fixed_count(None)?), trials },
            None => Prepared { solver: Arc::new(potts), trials },
        })
    }
}

impl Search {
    pub(crate) fn options(self) -> PottsOptions {
        let options = PottsOptions::new().algorithm(self.algorithm).zero_moves(self.zero_moves);
        let options = self.trials.into_iter().fold(options, PottsOptions::trials);
        self.effort.into_iter().fold(options, PottsOptions::effort)
    }
}
