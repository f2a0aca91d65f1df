//! Numbering a large graph's nodes so that neighbours lie close together in memory.

use lmra_core::support::sample_arcs;
use lmra_core::{Run, Solver};
use lmra_graph::Graph;
use lmra_potts::{Model, PottsOptions};

use crate::settings::Settings;

/// The labels of so many nodes still fit a processor's cache.
const CACHED: usize = 1 << 17;
/// The edges that are looked at.
const SAMPLE: usize = 1024;

impl Settings<'_> {
    /// Where it pays, `graph` with its nodes in the order of a first partition, and each node's
    /// place there. The settings then speak of those places.
    ///
    /// A solver or a null model of the caller's knows the nodes by their indices, so they stay.
    pub(crate) fn renumber(&mut self, graph: Graph) -> (Graph, Option<Renumbering>) {
        let is_free = self.own_solver.is_none() && self.own_null_models.is_empty();
        let run = Run::new(self.seed).with_cancel(self.options.cancel_flag());
        let grouped = is_free.then(|| graph.grouped_by(&first_labels(&graph, &run)?)).flatten();
        let Some((graph, places)) = grouped else { return (graph, None) };
        self.goal = std::mem::take(&mut self.goal).of_distinct(&places, places.len());
        let tracked = self.options.renumber_tracked(&places);
        (graph, Some(Renumbering { places, tracked }))
    }
}

pub(crate) struct Renumbering {
    pub(crate) places: Vec<u32>,
    /// By their first indices.
    pub(crate) tracked: Vec<u32>,
}

/// Nodes without edges come last, and have no say in the order of the others.
fn first_labels(whole: &Graph, run: &Run) -> Option<Vec<u32>> {
    if whole.node_count() <= CACHED {
        return None;
    }
    let Some((linked, nodes)) = whole.without_lone_nodes() else { return solved(whole, run) };
    let mut labels = vec![u32::MAX; whole.node_count()];
    nodes.into_iter().zip(solved(&linked, run)?).for_each(|(node, it)| labels[node as usize] = it);
    Some(labels)
}

fn solved(graph: &Graph, run: &Run) -> Option<Vec<u32>> {
    let options = PottsOptions::new().model(Model::Modularity).effort(0.5);
    let potts = is_scattered(graph).then(|| options.prepare(&graph.without_outliers()))?.ok()?;
    Some(potts.solve(&1.0, run).ok()?.into_partition().into_labels())
}

/// Whether a third of the edges join nodes that are too far apart to be in the cache together.
fn is_scattered(graph: &Graph) -> bool {
    let (offsets, targets, _) = graph.sparse_rows();
    let is_far =
        |&(source, arc): &(u32, usize)| source.abs_diff(targets[arc]) as usize > CACHED / 2;
    3 * sample_arcs(offsets, SAMPLE).filter(is_far).count() > SAMPLE
}
