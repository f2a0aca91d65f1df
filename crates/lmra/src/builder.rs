//! The one builder behind every entry point, and the settings that its tasks share.

use std::sync::Arc;

use lmra_core::{Cancel, Solver};
use lmra_graph::{Graph, NodeIds};
use lmra_multires::{MAX_RESOLUTIONS, NullModel, Progress, Resolution};
use lmra_potts::{Algorithm, Model};
use lmra_significance::NullChoice;

use crate::Error;
use crate::settings::{OwnNullModel, Settings};
use crate::solver::AnySolver;

/// The settings of a [`cluster`](crate::cluster), a [`scan`](crate::scan), a [`local`](crate::local) scan, a
/// [`timeline`](crate::timeline) or an [analysis](crate::analyze). `T` says which.
///
/// Each has a short name, such as [`ScanBuilder`](crate::ScanBuilder), whose page lists just the
/// methods that apply.
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder<'a, T> {
    pub(crate) settings: Settings<'a>,
    pub(crate) task: T,
}

/// A task that runs a solver at many resolutions.
pub trait Solves {}

/// A task whose solver partitions a whole graph.
pub trait Partitions: Solves {}

/// A task `T` on one graph, whose nodes have the ids `I`.
#[derive(Clone, Debug)]
pub struct OnGraph<'a, I, T> {
    pub(crate) graph: &'a Graph<I>,
    pub(crate) kind: T,
}

impl<I, T: Solves> Solves for OnGraph<'_, I, T> {}

impl<I, T: Partitions> Partitions for OnGraph<'_, I, T> {}

impl<'a, T> Builder<'a, T> {
    pub(crate) fn new(task: T) -> Self {
        Self { settings: Settings::default(), task }
    }

    /// Sets the seed, 0 by default. One seed gives one result, on any number of threads.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Lets `cancel` end the work with
    /// [`ScanError::Cancelled`](lmra_multires::ScanError::Cancelled).
    pub fn cancel(mut self, cancel: Cancel) -> Self {
        self.settings.options = self.settings.options.cancel(cancel);
        self
    }

    /// For a method of your own, says whether a higher resolution gives smaller communities, as γ
    /// does. Pass `false` for a Markov time or a distance; a solver then needs a range or a list.
    pub fn higher_is_finer(mut self, higher_is_finer: bool) -> Self {
        self.settings.higher_is_finer = higher_is_finer;
        self
    }

    /// Sets the axis along which persistence is measured, in place of the model's;
    /// see [`ScanOptions::axis`](crate::ScanOptions::axis).
    pub fn axis(mut self, position: impl Fn(f64) -> f64 + Send + Sync + 'a) -> Self {
        self.settings.options = self.settings.options.axis(position);
        self.settings.has_own_axis = true;
        self
    }

    /// Says what clusters are tested against. By default that is chosen from the graph.
    pub fn null_model(mut self, choice: NullChoice) -> Self {
        self.settings.null_choice = choice;
        self
    }

    /// Adds a null model of your own, which clusters must pass as well as the built-in ones.
    pub fn against(mut self, null_model: impl NullModel + 'a) -> Self {
        self.settings.own_null_models.push(OwnNullModel(Arc::new(null_model)));
        self
    }

    /// Refuses settings that no graph would make right, as `run` does. Takes O(1) time.
    ///
    /// # Errors
    /// If a setting is out of range, or two of them conflict.
    pub fn check(&self) -> Result<(), Error> {
        self.settings.check()
    }

    /// Says that the graph is a correlation matrix of this many observations, at least 4. By default such a
    /// matrix is recognised, and the number is estimated from it.
    pub fn samples(mut self, samples: usize) -> Self {
        self.settings.samples = Some(samples);
        self
    }

    /// Names the resolution in reports. The default is `γ`, or `q` for whole numbers.
    pub fn resolution_name(mut self, name: impl Into<String>) -> Self {
        self.settings.options = self.settings.options.resolution_name(name);
        self
    }
}

impl<T: Solves> Builder<'_, T> {
    /// Sets the energy model; the default is the absolute Potts model. With a solver of your own,
    /// it says which model's γ the resolution is like, for the default range and axis.
    pub fn model(mut self, model: Model) -> Self {
        (self.settings.model, self.settings.chooses_model) = (model, false);
        self
    }

    /// Chooses the energy model from the graph, as [`cluster`](crate::cluster) does by default;
    /// see [`GraphKind`](crate::potts::GraphKind). The result says which, and why.
    pub fn auto_model(mut self) -> Self {
        self.settings.chooses_model = true;
        self
    }

    /// Scans γ from `high` down to `low`. By default the range comes from the model and
    /// the graph's weights, and the scan stops when the graph has collapsed.
    pub fn range(self, low: f64, high: f64) -> Self {
        self.lowest(low).highest(high)
    }

    /// Sets only the low end of the range. The scan goes on to it even after collapse.
    pub fn lowest(mut self, gamma: f64) -> Self {
        (self.settings.grid.lowest, self.settings.grid.list) = (Some(gamma), None);
        self
    }

    /// Sets only the high end of the range.
    pub fn highest(mut self, gamma: f64) -> Self {
        (self.settings.grid.highest, self.settings.grid.list) = (Some(gamma), None);
        self
    }

    /// Sets the steps of the range for each factor of ten; the default is 10.
    pub fn steps_per_decade(mut self, steps: u32) -> Self {
        self.settings.grid.steps_per_decade = Some(steps);
        self
    }

    /// Scans just these values of γ, given in any order, instead of a range.
    pub fn resolutions(mut self, gammas: impl IntoIterator<Item = f64>) -> Self {
        // One too many is enough to refuse, even if the iterator never ends.
        let mut list: Vec<_> = gammas.into_iter().take(MAX_RESOLUTIONS + 1).collect();
        list.sort_by(f64::total_cmp);
        self.settings.grid.list = Some(list);
        self
    }

    /// Sets the number of independent solves at each resolution; the default is 10.
    pub fn replicas(mut self, replicas: usize) -> Self {
        self.settings.replicas = Some(replicas);
        self
    }
}

/// The built-in solver's search. A solver of your own ignores these.
impl<T: Partitions> Builder<'_, T> {
    /// Sets how each solve searches; the default is the multilevel algorithm.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.settings.search.algorithm = Some(algorithm);
        self
    }

    /// Sets the number of searches in each solve. By default a small graph gets many.
    pub fn trials(mut self, trials: usize) -> Self {
        self.settings.search.trials = Some(trials);
        self
    }

    /// Scales the length of each search; see
    /// [`PottsOptions::effort`](lmra_potts::PottsOptions::effort).
    pub fn effort(mut self, effort: f64) -> Self {
        self.settings.search.effort = Some(effort);
        self
    }

    /// Lets the greedy algorithm also make moves that leave the energy unchanged.
    pub fn zero_moves(mut self, zero_moves: bool) -> Self {
        self.settings.search.zero_moves = zero_moves;
        self
    }
}

impl<'a, I: NodeIds, T> Builder<'a, OnGraph<'a, I, T>> {
    /// Adds nodes, by the graph's own ids, whose communities are to be profiled and ranked.
    pub fn track<'id>(mut self, nodes: impl IntoIterator<Item = I::Id<'id>>) -> Self
    where
        I: 'id,
    {
        let indices = self.settings.indices(self.task.graph.ids(), nodes);
        self.settings.options = self.settings.options.track(self.settings.origin.track(indices));
        self
    }

    /// The id of a node that a result mentions.
    pub(crate) fn id(&self, index: u32) -> I::Id<'a> {
        self.task.graph.id(index).expect("a scan checks the nodes of every solution")
    }

    pub(crate) fn check_node_count(&self, found: usize) -> Result<(), Error> {
        Error::check_node_count(self.task.graph.node_count(), found)
    }
}

impl<'a, I, T: Solves> Builder<'a, OnGraph<'a, I, T>> {
    /// Calls `report` after each solve and at the end, from any thread but never from two at once.
    pub fn progress(mut self, report: impl Fn(Progress) + Send + Sync + 'a) -> Self {
        self.settings.options = self.settings.options.progress(report);
        self
    }
}

impl<'a, I, T: Partitions> Builder<'a, OnGraph<'a, I, T>> {
    /// Uses your own solver, which partitions the graph's nodes by index. It gets all that the
    /// built-in one does: null models, the graph's ids, tracking, saved work and reports.
    ///
    /// The default range starts as the [`model`](Self::model)'s, and grows at either end while
    /// communities still divide or join. There is none if the resolution is a whole number, or if
    /// [higher is coarser](Self::higher_is_finer).
    /// Pass a reference to a solver that you want to keep, or that is not `Send`.
    ///
    /// ```
    /// let graph = lmra::Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
    /// let mine = lmra::potts::Potts::new(&graph)?;
    /// assert_eq!(lmra::scan(&graph).solver(mine).run()?, lmra::scan(&graph).run()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solver(mut self, solver: impl Solver<Resolution: Resolution> + Send + 'a) -> Self {
        self.settings.own_solver = Some(AnySolver::new(solver));
        self
    }

    /// Stands in for the [`identity`](crate::Solver::identity) of your own solver in saved work,
    /// for one that cannot state it, such as a closure.
    #[cfg(feature = "io")]
    pub fn solver_identity(mut self, identity: impl std::fmt::Display) -> Self {
        self.settings.solver_identity = Some(identity.to_string());
        self
    }
}
