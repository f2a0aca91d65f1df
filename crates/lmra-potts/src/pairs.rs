//! Every model in one sparse form: `H = -Σ_c [Σ_{listed pairs in c} (a + γ b) - γ P_c]`,
//! where the repulsion `P_c` depends only on the total mass of community `c`.

use std::iter;

use lmra_graph::Graph;

use crate::Model;
use crate::kernel::Flow;

/// A listed pair, seen from one of its nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub(crate) other: u32,
    pub(crate) a: f64,
    pub(crate) b: f64,
}

impl Pair {
    pub(crate) fn weight(self, gamma: f64) -> f64 {
        self.a + gamma * self.b
    }
}

/// The terms `(a, b)` that one edge adds to its pair.
#[inline]
fn terms(graph: &Graph, model: Model, weight: f64) -> (f64, f64) {
    let share = if graph.is_directed() { 0.5 } else { 1.0 };
    match model {
        Model::Apm if weight < 0.0 => (0.0, share * (1.0 + weight)),
        Model::Apm => (share * weight, share),
        Model::Cpm => (share * weight, 0.0),
        Model::Modularity => (weight / graph.total_weight(), 0.0),
    }
}

/// The listed pairs of `node`, in rising order of the other node, with directions merged.
#[inline]
pub(crate) fn pairs_of(graph: &Graph, model: Model, node: u32) -> impl Iterator<Item = Pair> {
    pairs_with(graph, node, move |_, _, weight| terms(graph, model, weight))
}

/// As [`pairs_of`], with the `terms` of each edge given its source, target and weight.
#[inline]
pub(crate) fn pairs_with(
    graph: &Graph,
    node: u32,
    terms: impl Fn(u32, u32, f64) -> (f64, f64),
) -> impl Iterator<Item = Pair> {
    let directed = graph.is_directed();
    let mut outgoing = graph.outgoing(node).peekable();
    let mut incoming = graph.incoming(node).peekable();
    iter::from_fn(move || {
        if !directed {
            let (other, weight) = outgoing.next()?;
            let (a, b) = terms(node.min(other), node.max(other), weight);
            return Some(Pair { other, a, b });
        }
        let other = outgoing.peek().into_iter().chain(incoming.peek()).map(|arc| arc.0).min()?;
        let there = outgoing
            .next_if(|arc| arc.0 == other)
            .map_or((0.0, 0.0), |arc| terms(node, other, arc.1));
        let back = incoming
            .next_if(|arc| arc.0 == other)
            .map_or((0.0, 0.0), |arc| terms(other, node, arc.1));
        Some(Pair { other, a: there.0 + back.0, b: there.1 + back.1 })
    })
}

/// Visits the [`pairs_of`] `node`, in a tighter loop.
#[inline]
pub(crate) fn for_each_pair(graph: &Graph, model: Model, node: u32, mut visit: impl FnMut(Pair)) {
    if graph.is_directed() || graph.is_weighted() {
        pairs_of(graph, model, node).for_each(visit);
    } else {
        let (a, b) = terms(graph, model, 1.0);
        graph.neighbors(node).iter().for_each(|&other| visit(Pair { other, a, b }));
    }
}

/// Visits the neighbours that attract `node`, each with the mean weight of both directions.
#[inline]
pub(crate) fn for_each_attraction(graph: &Graph, node: u32, mut visit: impl FnMut(u32, f64)) {
    for_each_pair(graph, Model::Cpm, node, |pair| {
        if pair.a > 0.0 {
            visit(pair.other, pair.a);
        }
    });
}

/// The sum of the positive terms `a` of `node`.
pub(crate) fn total_attraction(graph: &Graph, model: Model, node: u32) -> f64 {
    if graph.is_directed() || graph.is_weighted() {
        pairs_of(graph, model, node).map(|pair| pair.a.max(0.0)).sum()
    } else {
        terms(graph, model, 1.0).0 * graph.neighbors(node).len() as f64
    }
}

pub(crate) fn total_mass(graph: &Graph, model: Model, nodes: &[u32]) -> Flow {
    let mut total = Flow::default();
    nodes.iter().for_each(|&node| total += mass_of(graph, model, node));
    total
}

/// The mass of `node`, such that two nodes repel with `γ` times the product of their masses.
pub(crate) fn mass_of(graph: &Graph, model: Model, node: u32) -> Flow {
    if model != Model::Modularity {
        return Flow { outgoing: 1.0, incoming: 0.5 };
    }
    let share = if graph.is_directed() { 1.0 } else { 0.5 };
    let fraction =
        |strength: f64| if strength > 0.0 { share * strength / graph.total_weight() } else { 0.0 };
    let outgoing = fraction(strength(graph, graph.outgoing(node)));
    let incoming = if graph.is_directed() {
        fraction(strength(graph, graph.incoming(node)))
    } else {
        outgoing
    };
    Flow { outgoing, incoming }
}

fn strength(graph: &Graph, arcs: impl ExactSizeIterator<Item = (u32, f64)>) -> f64 {
    if graph.is_weighted() { arcs.map(|arc| arc.1).sum() } else { arcs.len() as f64 }
}
