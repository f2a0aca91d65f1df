//! What a builder has been told, and the options and the solver that follow from it.

use std::fmt;
use std::sync::Arc;

use lmra_graph::{Graph, NodeIds};
use lmra_multires::{DEFAULT_REPLICAS, Goal, NullModel, Scan, ScanOptions};
use lmra_potts::{Algorithm, GraphKind, Model, PottsOptions};
use lmra_significance::{NullChoice, NullModels};

use crate::Error;
use crate::grid::Grid;
use crate::guided::Misfit;
use crate::origin::Origin;
use crate::solver::AnySolver;

/// The fewest observations from which a correlation can be tested.
pub(crate) const MIN_SAMPLES: usize = 4;

#[derive(Clone)]
pub(crate) struct OwnNullModel<'a>(pub(crate) Arc<dyn NullModel + 'a>);

impl fmt::Debug for OwnNullModel<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings<'a> {
    pub(crate) model: Model,
    /// Whether [`for_graph`](Self::for_graph) replaces the model.
    pub(crate) chooses_model: bool,
    pub(crate) null_choice: NullChoice,
    pub(crate) samples: Option<usize>,
    pub(crate) origin: Origin,
    pub(crate) search: Search,
    pub(crate) own_solver: Option<AnySolver<'a>>,
    #[cfg(feature = "io")]
    pub(crate) solver_identity: Option<String>,
    pub(crate) own_null_models: Vec<OwnNullModel<'a>>,
    pub(crate) goal: Goal,
    pub(crate) grid: Grid,
    pub(crate) replicas: Option<usize>,
    pub(crate) seed: u64,
    pub(crate) higher_is_finer: bool,
    /// What has no bearing on any solve: tracked nodes, names, the axis, progress and cancelling.
    pub(crate) options: ScanOptions<'a>,
    pub(crate) has_own_axis: bool,
    /// The first tracked id that the graph lacks.
    unknown_node: Option<String>,
    pub(crate) misfit: Option<Misfit>,
}

/// How the built-in solver searches. What is not given is left to [`PottsOptions`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Search {
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) trials: Option<usize>,
    pub(crate) effort: Option<f64>,
    pub(crate) zero_moves: bool,
}

/// A solver that is ready for one graph.
pub(crate) struct Prepared<'a> {
    pub(crate) solver: AnySolver<'a>,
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
            origin: Origin::default(),
            search: Search::default(),
            own_solver: None,
            #[cfg(feature = "io")]
            solver_identity: None,
            own_null_models: Vec::new(),
            goal: Goal::default(),
            grid: Grid::default(),
            replicas: None,
            seed: 0,
            higher_is_finer: true,
            options: ScanOptions::new(),
            has_own_axis: false,
            unknown_node: None,
            misfit: None,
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

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.goal.check()?;
        self.misfit.clone().map_or(Ok(()), Err)?;
        match (self.samples, self.null_choice) {
            (Some(few @ ..MIN_SAMPLES), _) => Err(Error::TooFewSamples(few)),
            (Some(_), choice @ (NullChoice::Rewired | NullChoice::Smooth)) => {
                Err(Error::UnusedSamples(choice))
            }
            _ => self.unknown_node.clone().map_or(Ok(()), |id| Err(Error::UnknownNode(id))),
        }
    }

    pub(crate) fn replicas(&self) -> usize {
        self.replicas.unwrap_or(DEFAULT_REPLICAS)
    }

    /// The settings with the model decided.
    pub(crate) fn for_graph(&self, graph: &Graph) -> Self {
        let model = if self.chooses_model { GraphKind::of(graph).model() } else { self.model };
        Self { model, ..self.clone() }
    }

    /// The model, the seed and all that was set, under the names that results give them.
    pub(crate) fn record(&self, model: Model) -> Vec<(String, String)> {
        fn text(value: Option<impl ToString>) -> Option<String> {
            value.map(|it| it.to_string())
        }
        let (is_built_in, search, grid) = (self.own_solver.is_none(), self.search, &self.grid);
        let list = grid.list.as_ref().map(|all| Vec::from_iter(all.iter().map(f64::to_string)));
        let all = [
            ("model", text(is_built_in.then_some(model))),
            ("solver", if is_built_in { text(search.algorithm) } else { Some("own".to_owned()) }),
            ("trials", text(search.trials)),
            ("effort", text(search.effort)),
            ("zero_moves", text(search.zero_moves.then_some(true))),
            ("gamma", list.map(|all| all.join(","))),
            ("gamma_min", text(grid.lowest)),
            ("gamma_max", text(grid.highest)),
            ("steps_per_decade", text(grid.steps_per_decade)),
            ("min_size", text(self.goal.min_size)),
            ("max_size", text(self.goal.max_size)),
            ("about", text(self.goal.about)),
            ("known", text(self.goal.known.as_ref().map(|it| it.count()))),
            ("annotate", text(self.goal.annotation.as_ref().map(|it| it.count()))),
            ("previous", text(self.goal.previous.as_ref().map(|_| true))),
            ("null_model", text(Some(self.null_choice).filter(|&it| it != NullChoice::Auto))),
            ("samples", text(self.samples)),
            ("replicas", text(self.replicas)),
            ("seed", text(Some(self.seed))),
        ];
        all.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
    }

    pub(crate) fn scan_null_models(&self, graph: &Graph) -> NullModels {
        NullModels::for_scan(graph, self.null_choice, self.samples)
    }

    /// Adds what there is to say on the built-in model, which a solver of one's own does not use,
    /// and on the null models.
    pub(crate) fn annotate(&self, graph: &Graph, null_models: &NullModels, scan: Scan) -> Scan {
        let kind = GraphKind::of(graph);
        let scan = match kind.advice(self.model) {
            _ if self.own_solver.is_some() => scan,
            _ if self.chooses_model => {
                scan.with_chosen_model(self.model.to_string(), kind.reason())
            }
            advice => advise(scan, advice),
        };
        advise(scan, null_models.warning())
    }

    /// The options without resolutions, which test against `null_models`.
    pub(crate) fn tested_options(
        &self,
        null_models: &NullModels,
    ) -> Result<ScanOptions<'a>, Error> {
        self.check()?;
        let options = self.options.clone().replicas(self.replicas()).seed(self.seed);
        let options = null_models.apply(options.higher_is_finer(self.higher_is_finer));
        Ok(self.own_null_models.iter().fold(options, |it, own| it.against(Arc::clone(&own.0))))
    }

    /// The options for a solver of `graph`, whose resolution may be a whole number.
    pub(crate) fn scan_options(
        &self,
        graph: &Graph,
        null_models: &NullModels,
        is_whole: bool,
    ) -> Result<ScanOptions<'a>, Error> {
        let mut options = self.tested_options(null_models)?.whole_numbers(is_whole);
        if is_whole || !self.higher_is_finer {
            return Ok(self.grid.apply(options));
        }
        let range = self.model.gamma_range(graph)?;
        if !self.has_own_axis {
            options = options.axis(move |gamma| range.position(gamma));
        }
        let is_open = |end: Option<f64>| self.own_solver.is_some() && end.is_none();
        let open_ends = [self.grid.lowest, self.grid.highest].map(is_open);
        Ok(self.grid.apply_within(range, options).open_ends(open_ends))
    }

    /// The user's own solver, or else the built-in one.
    pub(crate) fn prepare(&self, graph: &Graph) -> Result<Prepared<'a>, Error> {
        if let Some(solver) = self.own_solver.clone() {
            Error::check_node_count(graph.node_count(), solver.solver.node_count())?;
            return Ok(Prepared { solver, trials: None });
        }
        let potts = self.search.options().model(self.model).prepare(graph)?;
        let trials = Some(potts.trials());
        Ok(match self.grid.community_counts {
            Some(_) => Prepared { solver: AnySolver::new(potts.fixed_count(None)?), trials },
            None => Prepared { solver: AnySolver::new(potts), trials },
        })
    }
}

/// Adds to the advice that `scan` has.
pub(crate) fn advise(scan: Scan, more: Option<&str>) -> Scan {
    let Some(more) = more else { return scan };
    let advice = Vec::from_iter(scan.advice().into_iter().chain([more])).join(" ");
    scan.with_advice(advice)
}

impl Search {
    pub(crate) fn options(self) -> PottsOptions {
        let options = PottsOptions::new()
            .algorithm(self.algorithm.unwrap_or_default())
            .zero_moves(self.zero_moves);
        let options = self.trials.into_iter().fold(options, PottsOptions::trials);
        self.effort.into_iter().fold(options, PottsOptions::effort)
    }
}
