//! One call from another tool's partitions of a graph to its scales.

use std::sync::Arc;

use lmra_core::Partition;
use lmra_graph::{Graph, NodeIds};
use lmra_multires::Scan;

use crate::Error;
use crate::builder::{Builder, OnGraph};
use crate::settings::advise;

/// Starts an analysis of partitions of `graph` that were made elsewhere, each given with its
/// resolution. Runs with equal resolutions are replicas; one run for each is enough.
///
/// Unlike [`ScanOptions::analyze`](crate::ScanOptions::analyze), which needs no graph, this leaves
/// out the clusters that chance would give.
///
/// ```
/// use lmra::{Graph, Partition};
///
/// // A ring of eight cliques of five nodes.
/// let cliques = (0..40).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
/// let graph = Graph::from_edges(cliques.chain((0..8).map(|k| (5 * k, (5 * k + 6) % 40))))?;
/// let runs = |label: fn(u32) -> u32| {
///     [0.5, 1.0, 2.0].map(|gamma| (gamma, Partition::from_labels((0..40).map(label))))
/// };
/// assert_eq!(lmra::analyze(&graph, runs(|node| node / 5)).run()?.communities().len(), 8);
/// assert_eq!(lmra::analyze(&graph, runs(|node| node % 8)).run()?.communities().len(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn analyze<I: NodeIds>(
    graph: &Graph<I>,
    runs: impl IntoIterator<Item = (f64, Partition)>,
) -> AnalyzeBuilder<'_, I> {
    Builder::new(OnGraph { graph, kind: Runs(runs.into_iter().collect()) })
}

/// The settings of an [analysis](analyze).
pub type AnalyzeBuilder<'a, I> = Builder<'a, OnGraph<'a, I, Runs>>;

/// The task of an [analysis](analyze).
#[derive(Clone, Debug)]
pub struct Runs(Arc<[(f64, Partition)]>);

impl<'a, I: NodeIds> AnalyzeBuilder<'a, I> {
    /// Runs the analysis in the current rayon pool, at the cost of a scan without its solves.
    ///
    /// # Errors
    /// If there are no runs or too many, a resolution is negative or not finite, a partition or
    /// a tracked node does not fit the graph, or the analysis is cancelled.
    pub fn run(&self) -> Result<Scan<I::Id<'a>>, Error> {
        let runs = &self.task.kind.0;
        runs.iter().try_for_each(|run| self.check_node_count(run.1.node_count()))?;
        let null_models = self.settings.scan_null_models(&self.task.graph.indexed());
        let scan = self.settings.tested_options(&null_models)?.analyze(runs.iter().cloned())?;
        Ok(advise(scan, null_models.warning()).with_ids(|index| self.id(index)))
    }
}
