//! One call from a graph to the best communities of a few of its nodes.

use lmra_graph::{Graph, NodeIds};
use lmra_multires::LocalScan;
use lmra_potts::LocalPotts;
use lmra_significance::NullModels;

use crate::Error;
use crate::settings::{Settings, shared_methods};

/// Starts a local scan, which ranks the communities of [tracked](LocalBuilder::track) nodes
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
    LocalBuilder { settings: Settings::new(graph), budget: None }
}

/// The settings of a [`local`] scan.
#[derive(Clone, Debug)]
#[must_use]
pub struct LocalBuilder<'a, I> {
    settings: Settings<'a, I>,
    budget: Option<usize>,
}

impl<'a, I: NodeIds> LocalBuilder<'a, I> {
    shared_methods!();

    /// Ends a node's scan once its community has more than `nodes` nodes;
    /// see [`LocalPotts::budget`].
    pub fn budget(self, nodes: usize) -> Self {
        Self { budget: Some(nodes), ..self }
    }

    /// Runs the scan in the current rayon pool. Time and memory depend on the tracked nodes'
    /// neighbourhoods, and not on the size of the graph.
    ///
    /// # Errors
    /// If no node is tracked or one is not in the graph, a setting is invalid or does not fit
    /// the graph, or the scan is cancelled.
    pub fn run(&self) -> Result<LocalScan<I::Id<'a>>, Error> {
        let Settings { graph, model, .. } = self.settings;
        let mut solver = LocalPotts::new(graph, model)?;
        if let Some(nodes) = self.budget {
            solver = solver.budget(nodes);
        }
        let options = NullModels::of_sample(graph).apply(self.settings.gamma_options()?);
        Ok(options.scan_local(&solver)?.with_ids(|index| self.settings.id(index)))
    }
}
