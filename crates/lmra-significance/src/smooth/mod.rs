//! The null model of a graph that samples a smooth space, such as one cloud of points.
//!
//! Any patch of such a graph beats a rewired one. What a patch lacks is a bottleneck. Under a
//! log-concave density, the least cut around a given volume is a concave function of that volume
//! (Bobkov 1996; Milman 2009), so no cut lies much below the cuts further in and further out.
//! A real cluster's cut does.

mod recognise;
mod sweep;
mod ties;

use std::sync::{Mutex, PoisonError};

use lmra_graph::{Duplicates, Graph, GraphBuilder};
use lmra_multires::Boundary;

use recognise::Sample;
use sweep::{Sweep, Sweeper};

/// A solver picks the thinnest of many cuts, and so undercuts the others: by up to this share in a
/// plane, and in more dimensions by less, as the transitivity falls.
const MAX_UNDERCUT: f64 = 0.6;
const UNDERCUT_PER_TRANSITIVITY: f64 = 0.75;
/// Makes the depth of a bottleneck a standard normal score, on the featureless graphs of the manual.
const SCORE_PER_DEPTH: f64 = 2.4;
/// Even a half of the graph can be cut off in about this many ways that have little in common.
const DIRECTIONS: f64 = 10.0;
/// Neighbours share their neighbours, so further edges tell no more about a node's side.
const INDEPENDENT_EDGES: f64 = 16.0;
/// The scores up to which a boundary is arbitrary, and from which it is distinct (p = 0.0001).
const ARBITRARY: f64 = 1.0;
const DISTINCT: f64 = 3.7;

pub(crate) struct Smooth {
    /// Undirected.
    graph: Graph,
    /// Each node's, if the weights count. Those of a neighbour graph only add noise to its edges.
    strengths: Option<Vec<f32>>,
    undercut: f64,
    /// Each node's near neighbours, if weak ties are evidence. A small world's shortcuts are weak,
    /// and divide nothing.
    near_degree: Option<f64>,
    sweepers: Mutex<Vec<Sweeper>>,
}

impl Smooth {
    pub(crate) const NAME: &str = "smooth";

    /// The null model, if `graph` looks like a sample of a smooth space or `is_forced` says it is.
    pub(crate) fn like(graph: &Graph, is_forced: bool) -> Option<Self> {
        let is_signed = graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0);
        if is_signed && !is_forced {
            return None;
        }
        let graph = undirected(graph)?;
        let sample = Sample::of(&graph);
        let (is_neighbour_graph, is_lattice) =
            (sample.is_neighbour_graph(&graph), sample.is_lattice(&graph));
        if !(is_forced || is_neighbour_graph || is_lattice) {
            return None;
        }
        let graph = graph.without_outliers();
        let heaviest = graph.weight_range().map_or(1.0, |(_, highest)| highest);
        let strength =
            |node| graph.outgoing(node).map(|(_, it)| (it / heaviest).max(0.0) as f32).sum();
        let is_weighted = graph.is_weighted() && !is_neighbour_graph;
        Some(Self {
            strengths: is_weighted.then(|| (0..graph.node_count() as u32).map(strength).collect()),
            undercut: (UNDERCUT_PER_TRANSITIVITY * sample.transitivity()).min(MAX_UNDERCUT),
            near_degree: (!is_lattice).then(|| sample.near_degree()),
            sweepers: Mutex::default(),
            graph,
        })
    }

    /// The number of patches to expect that stand out as clearly as `nodes`.
    pub(crate) fn expected_count(&self, nodes: &[u32]) -> f64 {
        let places = self.graph.node_count() as f64 / nodes.len() as f64 + DIRECTIONS;
        places * normal_tail(self.score(nodes))
    }

    pub(crate) fn boundary(&self, nodes: &[u32]) -> Boundary {
        match self.score(nodes) {
            ..ARBITRARY => Boundary::Arbitrary,
            DISTINCT.. => Boundary::Distinct,
            _ => Boundary::Unclear,
        }
    }

    /// The probability that slices are tied as weakly as the communities of `nodes`.
    /// Takes time in proportion to their edges.
    pub(crate) fn chance_of_ties(
        &self,
        nodes: &[u32],
        community_of: &dyn Fn(u32) -> Option<u32>,
    ) -> f64 {
        let score = |degree| ties::weakness(&self.graph, degree, nodes, community_of);
        self.near_degree.and_then(score).map_or(1.0, normal_tail)
    }

    /// How far `nodes` stand out, as a standard normal score. Takes time in proportion to their edges.
    fn score(&self, nodes: &[u32]) -> f64 {
        let sweepers = || self.sweepers.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = sweepers().pop();
        let mut sweeper = spare.unwrap_or_else(|| Sweeper::new(self.graph.node_count()));
        let sweep = sweeper.around(nodes, &self.graph, self.strengths.as_deref());
        sweepers().push(sweeper);
        sweep.map_or(f64::NEG_INFINITY, |sweep| self.evidence(&sweep))
    }

    /// Either kind of evidence will do: a bottleneck, or a boundary that no node straddles, as
    /// between the blocks of a regular graph that only looks like a lattice.
    fn evidence(&self, sweep: &Sweep) -> f64 {
        // A cut varies by whole nodes, so its root varies by about half that of a node's strength.
        let roots = ((1.0 - self.undercut) * sweep.concave_cut()).sqrt() - sweep.cut.sqrt();
        let bottleneck = SCORE_PER_DEPTH * 2.0 * roots / sweep.mean_strength.sqrt();
        // No node straddles a flat face of a lattice without triangles, either.
        if self.undercut == 0.0 {
            return bottleneck;
        }
        // A share of k edges varies by 1 / (2 √k).
        bottleneck.max(2.0 * sweep.margin * sweep.mean_degree.min(INDEPENDENT_EDGES).sqrt())
    }
}

fn normal_tail(score: f64) -> f64 {
    libm::erfc(score / std::f64::consts::SQRT_2) / 2.0
}

/// A graph of each node's nearest neighbours may come with their directions.
fn undirected(graph: &Graph) -> Option<Graph> {
    if !graph.is_directed() {
        return Some(graph.clone());
    }
    let mut builder = GraphBuilder::new().duplicates(Duplicates::Max);
    builder.ensure_nodes(graph.node_count());
    for edge in graph.edges() {
        builder.add_weighted_edge(edge.source, edge.target, edge.weight).ok()?;
    }
    builder.build().ok()
}
