//! How hard a clustering works on a graph, and over which resolutions.

use lmra_core::support::sample_arcs;
use lmra_graph::Graph;
use lmra_potts::{Algorithm, Model};

use crate::settings::Settings;

/// A graph of fewer edges, or of fewer nodes, is quick at any effort, and its answer the least certain.
const SMALL: usize = 8_000;
const FEW_NODES: usize = 1_000;
/// From this many edges on, a graph gets the least effort that keeps the answer's accuracy.
const LARGE: usize = 100_000;
/// From this many on, its steps lie as far apart as they can while an octave still spans one.
const VERY_LARGE: usize = 500_000;
/// Divided by the edges, this is the square of the trials.
const TRIAL_WORK: f64 = 2_000.0;
/// The edges that are looked at to find the high end of the range.
const SAMPLE: usize = 4096;

impl Settings<'_> {
    /// Fills in what the user has left open. The model is decided.
    pub(crate) fn fit_effort_to(&mut self, graph: &Graph) {
        let (steps, replicas) = match graph.edge_count() {
            edges @ ..LARGE if edges < SMALL || graph.node_count() < FEW_NODES => (10, 6),
            ..LARGE => (5, 4),
            LARGE..VERY_LARGE => (5, 2),
            VERY_LARGE.. => (4, 2),
        };
        let steps = f64::from(*self.grid.steps_per_decade.get_or_insert(steps));
        self.replicas.get_or_insert(replicas);
        let room = TRIAL_WORK / graph.edge_count().max(1) as f64;
        self.search.trials.get_or_insert(room.sqrt().clamp(1.0, 8.0) as usize);
        if self.model != Model::Modularity || graph.edge_count() == 0 || steps == 0.0 {
            return;
        }
        let on_grid = |gamma: f64, round: fn(f64) -> f64| {
            libm::pow(10.0, round(steps * libm::log10(gamma) - 1e-9) / steps)
        };
        // The step beyond costs the most, and has little but lone nodes and pairs.
        let round = if graph.edge_count() < LARGE { f64::ceil } else { f64::floor };
        self.grid.ceiling = Some(on_grid(shattering_resolution(graph), round).max(1.0));
        // A descent costs next to nothing down there, and ends once nothing joins any more.
        if self.own_solver.is_none()
            && self.search.algorithm.unwrap_or_default() == Algorithm::Multilevel
        {
            self.grid.floor =
                Some(on_grid((1.0 / graph.edge_count() as f64).min(0.01), f64::floor));
        }
    }
}

/// The γ of modularity from which three edges in four no longer attract their two ends.
fn shattering_resolution(graph: &Graph) -> f64 {
    let (offsets, targets, weights) = graph.sparse_rows();
    let total = graph.total_weight() * if graph.is_directed() { 1.0 } else { 2.0 };
    let limit = |(source, arc): (u32, usize)| {
        let share = |edges: &mut dyn ExactSizeIterator<Item = (u32, f64)>| match weights {
            Some(_) => edges.map(|edge| edge.1 / total).sum(),
            None => edges.len() as f64 / total,
        };
        let ends: f64 =
            share(&mut graph.outgoing(source)) * share(&mut graph.incoming(targets[arc]));
        weights.map_or(1.0, |all| all[arc]) / total / ends
    };
    let mut limits = Vec::from_iter(sample_arcs(offsets, SAMPLE).map(limit));
    limits.sort_unstable_by(f64::total_cmp);
    limits[3 * limits.len() / 4].max(1.0).min(targets.len() as f64)
}
