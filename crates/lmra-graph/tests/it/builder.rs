//! The builder against a plain map from each pair to its listed weights.

use std::collections::BTreeMap;

use lmra_graph::{Duplicates, Graph, GraphBuilder, GraphError};
use proptest::prelude::*;

use crate::edge_list;

const MERGING_RULES: [Duplicates; 7] = {
    use Duplicates::{Auto, First, Last, Max, Mean, Min, Sum};
    [Auto, Sum, Mean, Min, Max, First, Last]
};

type Listed = (u32, u32, Option<f64>);

#[derive(Default)]
struct Model {
    directed: bool,
    pairs: BTreeMap<(u32, u32), Vec<f64>>,
    node_count: usize,
    weighted: bool,
    self_loops: usize,
    zero_weights: usize,
}

impl Model {
    fn pair(&self, source: u32, target: u32) -> (u32, u32) {
        if self.directed { (source, target) } else { (source.min(target), source.max(target)) }
    }

    fn is_repeat(&self, (source, target, weight): Listed) -> bool {
        weight != Some(0.0) && self.pairs.contains_key(&self.pair(source, target))
    }

    fn add(&mut self, (source, target, weight): Listed) {
        self.node_count = self.node_count.max(source as usize + 1).max(target as usize + 1);
        self.weighted |= weight.is_some();
        if source == target {
            self.self_loops += 1;
        } else if weight == Some(0.0) {
            self.zero_weights += 1;
        } else {
            self.pairs.entry(self.pair(source, target)).or_default().push(weight.unwrap_or(1.0));
        }
    }

    fn merge(&self, weights: &[f64], rule: Duplicates) -> f64 {
        let mut sorted = weights.to_vec();
        sorted.sort_by(f64::total_cmp);
        match rule {
            Duplicates::Auto if !self.weighted => 1.0,
            Duplicates::Auto | Duplicates::Sum => weights.iter().sum(),
            Duplicates::Mean => weights.iter().sum::<f64>() / weights.len() as f64,
            Duplicates::Min => sorted[0],
            Duplicates::Max => sorted[weights.len() - 1],
            Duplicates::First | Duplicates::Refuse => weights[0],
            Duplicates::Last => weights[weights.len() - 1],
            other => panic!("the model lacks {other:?}"),
        }
    }

    fn assert_describes(&self, graph: &Graph, rule: Duplicates) {
        let edges: Vec<_> = (self.pairs.iter())
            .map(|(&(source, target), weights)| (source, target, self.merge(weights, rule)))
            .filter(|edge| edge.2 != 0.0)
            .collect();
        assert_eq!(edge_list(graph), edges, "under {rule:?}");
        assert_eq!((graph.node_count(), graph.is_directed()), (self.node_count, self.directed));
        assert_summaries(graph, &edges);
        assert_rows(graph, &edges);

        let repairs = graph.repairs();
        assert_eq!(repairs.self_loops, self.self_loops);
        assert_eq!(repairs.repeats, self.pairs.values().map(|weights| weights.len() - 1).sum());
        assert_eq!(repairs.zero_weights, self.zero_weights + self.pairs.len() - edges.len());
    }
}

fn assert_summaries(graph: &Graph, edges: &[(u32, u32, f64)]) {
    let weights = || edges.iter().map(|edge| edge.2);
    assert_eq!(graph.edge_count(), edges.len());
    assert_eq!(graph.total_weight(), weights().sum::<f64>());
    assert_eq!(graph.weight_range(), weights().reduce(f64::min).zip(weights().reduce(f64::max)));
    assert_eq!(graph.is_weighted(), weights().any(|weight| weight != 1.0));
    assert_eq!(graph.sparse_rows().2.is_some(), graph.is_weighted());
}

fn assert_rows(graph: &Graph, edges: &[(u32, u32, f64)]) {
    let mut arcs: BTreeMap<_, _> = edges.iter().map(|&(a, b, weight)| ((a, b), weight)).collect();
    if !graph.is_directed() {
        arcs.extend(edges.iter().map(|&(a, b, weight)| ((b, a), weight)));
    }
    for node in (0..=graph.node_count() as u32).chain([u32::MAX]) {
        let from = arcs.iter().filter(|arc| arc.0.0 == node).map(|(pair, &w)| (pair.1, w));
        let to = arcs.iter().filter(|arc| arc.0.1 == node).map(|(pair, &w)| (pair.0, w));
        assert!(graph.neighbors(node).iter().copied().eq(from.clone().map(|arc| arc.0)));
        assert!(graph.outgoing(node).eq(from));
        assert!(graph.incoming(node).eq(to));
    }
}

fn add(builder: &mut GraphBuilder, (source, target, weight): Listed) -> Result<(), GraphError> {
    match weight {
        Some(weight) => builder.add_weighted_edge(source, target, weight),
        None => builder.add_edge(source, target),
    }
}

/// Lists with no, few or only weighted edges, among so few nodes that pairs repeat and cancel.
fn edge_lists() -> impl Strategy<Value = Vec<Listed>> {
    (1..9_u32, prop::sample::select(&[0.0, 0.1, 1.0][..])).prop_flat_map(|(nodes, weighted)| {
        let weight = prop::sample::select(&[-2.5, -1.0, 0.0, 0.1, 1.0, 2.5][..]);
        let weight = (prop::bool::weighted(weighted), weight);
        let weight = weight.prop_map(|(given, weight)| given.then_some(weight));
        prop::collection::vec((0..nodes, 0..nodes, weight), 0..80)
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn every_merging_rule_agrees_with_the_model(edges in edge_lists(), directed: bool) {
        let mut builder = GraphBuilder::new().directed(directed);
        let mut model = Model { directed, ..Model::default() };
        for edge in edges {
            add(&mut builder, edge)?;
            model.add(edge);
        }
        for rule in MERGING_RULES {
            model.assert_describes(&builder.clone().duplicates(rule).build()?, rule);
        }
    }

    #[test]
    fn refusing_rejects_exactly_the_repeats(edges in edge_lists(), directed: bool) {
        let mut builder = GraphBuilder::new().directed(directed).duplicates(Duplicates::Refuse);
        let mut model = Model { directed, ..Model::default() };
        for edge in edges {
            if model.is_repeat(edge) {
                prop_assert_eq!(add(&mut builder, edge), Err(GraphError::RepeatedPair(edge.0, edge.1)));
            } else {
                add(&mut builder, edge)?;
                model.add(edge);
            }
        }
        model.assert_describes(&builder.build()?, Duplicates::Refuse);
    }
}

#[test]
fn a_large_graph_is_the_same_within_a_pool_and_keeps_its_edges_when_regrouped() {
    let edges =
        || (0..200_000_u32).map(|it| (it % 4999, it.wrapping_mul(it) % 997, f64::from(it % 7)));
    let build = || {
        let mut builder = GraphBuilder::new().duplicates(Duplicates::Last);
        edges().for_each(|(a, b, weight)| builder.add_weighted_edge(a, b, weight).unwrap());
        builder.build().unwrap()
    };
    let kept = edges().filter(|it| it.0 != it.1 && it.2 != 0.0);
    let plain =
        std::collections::BTreeMap::from_iter(kept.map(|(a, b, it)| ((a.min(b), a.max(b)), it)));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let graph = pool.install(build);
    assert!(
        graph == build() && graph.edges().map(|it| ((it.source, it.target), it.weight)).eq(plain)
    );

    let labels = Vec::from_iter((0..4999).map(|node| node % 13));
    let (grouped, places) = pool.install(|| graph.grouped_by(&labels)).unwrap();
    let moved =
        graph.edges().map(|it| (places[it.source as usize], places[it.target as usize], it.weight));
    assert!(grouped == Graph::from_weighted_edges(moved).unwrap());
}
