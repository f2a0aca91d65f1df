//! One call from a graph to its scales.

use std::ops::RangeInclusive;

use lmra_graph::{Graph, NodeIds};
use lmra_multires::Scan;

use crate::Error;
use crate::builder::{Builder, OnGraph, Partitions, Solves};
use crate::settings::Settings;

/// Starts a scan of `graph`, which finds its scales and stable communities.
///
/// The defaults need no thought; `run` gives the result, keyed by the graph's own node ids.
pub fn scan<I: NodeIds>(graph: &Graph<I>) -> ScanBuilder<'_, I> {
    Builder::new(OnGraph { graph, kind: Whole::default() })
}

/// The settings of a [`scan`].
pub type ScanBuilder<'a, I> = Builder<'a, OnGraph<'a, I, Whole>>;

/// The task of a [`scan`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Whole {}

impl Solves for Whole {}

impl Partitions for Whole {}

impl<'a, I: NodeIds> ScanBuilder<'a, I> {
    /// Scans over the number of communities, q, instead of γ; any range or list of γ is then
    /// ignored. Every number up to 43 is visited, and 100 for each factor of ten beyond, unless
    /// [`steps_per_decade`](Self::steps_per_decade) says otherwise.
    pub fn community_counts(mut self, counts: RangeInclusive<usize>) -> Self {
        self.settings.grid.community_counts = Some(counts);
        self
    }

    /// Runs the scan in the current rayon pool.
    ///
    /// The time goes on the solves, one for each replica and resolution: some hundreds in all.
    /// [`ScanOptions::scan`](crate::ScanOptions::scan) gives the cost of the analysis. Clusters
    /// that the graph's [null models](crate::significance::NullModels) would have are left out.
    ///
    /// # Errors
    /// If a tracked node is not in the graph, a setting or the solver is invalid or does not fit
    /// the graph, or the scan is cancelled.
    pub fn run(&self) -> Result<Scan<I::Id<'a>>, Error> {
        let scan = scan_graph(&self.settings, &self.task.graph.indexed())?;
        Ok(scan.with_ids(|index| self.id(index)))
    }
}

pub(crate) fn scan_graph(settings: &Settings<'_>, graph: &Graph) -> Result<Scan, Error> {
    let settings = settings.for_graph(graph);
    let solver = settings.prepare(graph)?.solver;
    let null_models = settings.scan_null_models(graph);
    let options = settings.scan_options(graph, &null_models, solver.is_whole)?;
    Ok(settings.annotate(graph, &null_models, options.scan(&*solver.solver)?))
}
