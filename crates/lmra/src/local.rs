//! One call from a graph to the best communities of a few of its nodes.

use lmra_core::LocalSolver;
use lmra_graph::{Graph, NodeIds};
use lmra_multires::{LocalScan, Resolution};
use lmra_potts::{LocalPotts, Model};
use lmra_significance::NullModels;

use crate::Error;
use crate::builder::{Builder, OnGraph, Solves};
use crate::solver::AnyLocalSolver;

/// Starts a local scan, which ranks the communities of tracked nodes
/// from their neighbourhoods alone, without partitioning `graph`.
///
/// ```
/// // A ring of a thousand cliques of five nodes.
/// let cliques = (0..5000).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
/// let ring = (0..1000).map(|clique| (5 * clique, (5 * clique + 6) % 5000));
/// let graph = lmra::Graph::from_edges(cliques.chain(ring))?;
///
/// let found = lmra::local(&graph).track([12]).budget(50).run()?;
/// assert!(found.tracked()[0].best()[0].nodes().eq(10..15));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn local<I: NodeIds>(graph: &Graph<I>) -> LocalBuilder<'_, I> {
    Builder::new(OnGraph { graph, kind: Around::default() })
}

/// The settings of a [`local`] scan.
pub type LocalBuilder<'a, I> = Builder<'a, OnGraph<'a, I, Around<'a>>>;

/// The task of a [`local`] scan.
#[derive(Clone, Debug, Default)]
pub struct Around<'a> {
    budget: Option<usize>,
    own_solver: Option<AnyLocalSolver<'a>>,
}

impl Solves for Around<'_> {}

impl<'a, I: NodeIds> LocalBuilder<'a, I> {
    /// Ends a node's scan once its community has more than `nodes` nodes;
    /// see [`LocalPotts::budget`]. A solver of your own keeps its own budget.
    pub fn budget(mut self, nodes: usize) -> Self {
        self.task.kind.budget = Some(nodes);
        self
    }

    /// Uses your own local solver, which knows the graph's nodes by index. Its resolution is read
    /// as for the solver of a [`scan`](crate::scan).
    pub fn solver(mut self, solver: impl LocalSolver<Resolution: Resolution> + Send + 'a) -> Self {
        self.task.kind.own_solver = Some(AnyLocalSolver::new(solver));
        self
    }

    /// Runs the scan in the current rayon pool. Time and memory depend on the tracked nodes'
    /// neighbourhoods, and not on the size of the graph.
    ///
    /// # Errors
    /// If no node is tracked or one is not in the graph, a setting is invalid or does not fit
    /// the graph, or the scan is cancelled.
    pub fn run(&self) -> Result<LocalScan<I::Id<'a>>, Error> {
        let graph = self.task.graph.indexed();
        let settings = self.settings.for_graph(&graph);
        let solver = self.prepare(settings.model)?;
        self.check_node_count(solver.solver.node_count())?;
        let null_models = NullModels::of_sample(&graph, settings.null_choice, settings.samples);
        let options = settings.scan_options(&graph, &null_models, solver.is_whole)?;
        let is_built_in = self.task.kind.own_solver.is_none();
        let advice = is_built_in.then(|| crate::advice(&graph, settings.model)).flatten();
        Ok(options.scan_local(&*solver.solver)?.with_advice(advice).with_ids(|at| self.id(at)))
    }

    fn prepare(&self, model: Model) -> Result<AnyLocalSolver<'a>, Error> {
        let Around { budget, own_solver } = &self.task.kind;
        if let Some(solver) = own_solver {
            return Ok(solver.clone());
        }
        let potts = LocalPotts::new(self.task.graph, model)?;
        Ok(AnyLocalSolver::new(budget.iter().copied().fold(potts, LocalPotts::budget)))
    }
}
