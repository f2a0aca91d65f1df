//! Slow, obvious code to check against, and the inputs that the tests share.

use lmra_core::{Partition, Run, Solution, Solver};
use lmra_graph::Graph;
use lmra_graph::strategies::weighted_graphs;
use lmra_potts::{Algorithm, Model, PottsOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) const MODELS: [Model; 3] = [Model::Apm, Model::Cpm, Model::Modularity];
pub(crate) const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::Multilevel, Algorithm::Greedy, Algorithm::HeatBath, Algorithm::Anneal];

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A graph of any kind that its model accepts, and a resolution.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) graph: Graph,
    pub(crate) model: Model,
    pub(crate) gamma: f64,
}

pub(crate) fn cases(most_nodes: usize) -> impl Strategy<Value = Case> {
    (prop::sample::select(&MODELS[..]), prop::bool::weighted(0.3)).prop_flat_map(
        move |(model, directed)| {
            let lowest = if model == Model::Modularity { 0.1 } else { -2.0 };
            let graph = prop_oneof![
                weighted_graphs(1..=most_nodes, Just(1.0), directed),
                weighted_graphs(1..=most_nodes, 0.1..3.0, directed),
                weighted_graphs(1..=most_nodes, lowest..3.0, directed),
            ];
            (graph, prop_oneof![1 => Just(0.0), 1 => Just(1.0), 4 => 0.01..2.0])
                .prop_map(move |(graph, gamma)| Case { graph, model, gamma })
        },
    )
}

impl Case {
    pub(crate) fn with_partition(self) -> impl Strategy<Value = (Self, Partition)> {
        let nodes = self.graph.node_count();
        (Just(self), lmra_core::strategies::partitions(nodes..=nodes))
    }

    pub(crate) fn options(&self, algorithm: Algorithm) -> PottsOptions {
        PottsOptions::new().model(self.model).algorithm(algorithm).trials(1)
    }

    pub(crate) fn solve(&self, options: PottsOptions, seed: u64) -> Solution {
        options.prepare(&self.graph).unwrap().solve(&self.gamma, &Run::new(seed)).unwrap()
    }

    /// What each ordered pair adds to the energy if it shares a community, from the definitions.
    fn pair_energies(&self) -> Vec<Vec<f64>> {
        let nodes = self.graph.node_count();
        let mut matrix = vec![vec![0.0; nodes]; nodes];
        for (node, row) in (0..).zip(&mut matrix) {
            self.graph.outgoing(node).for_each(|(other, weight)| row[other as usize] = weight);
        }
        let total: f64 = matrix.iter().flatten().sum();
        let pair = |i: usize, j: usize| match (self.model, matrix[i][j]) {
            (Model::Modularity, _) if total == 0.0 => 0.0,
            (Model::Modularity, weight) => {
                let (outgoing, incoming): (f64, f64) =
                    (matrix[i].iter().sum(), matrix.iter().map(|row| row[j]).sum());
                -(weight - self.gamma * outgoing * incoming / total) / total
            }
            _ if i == j => 0.0,
            (Model::Apm, weight) if weight > 0.0 => -weight / 2.0,
            (Model::Apm, weight) if weight < 0.0 => self.gamma * -weight / 2.0,
            (_, weight) => -(weight - self.gamma) / 2.0,
        };
        (0..nodes).map(|i| (0..nodes).map(|j| pair(i, j)).collect()).collect()
    }

    /// The energy as a sum over all pairs.
    pub(crate) fn energy(&self) -> impl Fn(&[u32]) -> f64 + use<> {
        let pairs = self.pair_energies();
        move |labels| {
            let row = |i: usize| {
                (0..labels.len())
                    .filter(|&j| labels[i] == labels[j])
                    .map(|j| pairs[i][j])
                    .sum::<f64>()
            };
            (0..labels.len()).map(row).sum()
        }
    }

    /// The lowest energy among all partitions whose number of communities is `allowed`.
    pub(crate) fn optimum(&self, allowed: impl Fn(usize) -> bool) -> f64 {
        lowest_energy(self.graph.node_count(), self.energy(), allowed)
    }
}

/// The lowest `energy` among the partitions of `nodes` whose number of communities is `allowed`.
pub(crate) fn lowest_energy(
    nodes: usize,
    energy: impl Fn(&[u32]) -> f64,
    allowed: impl Fn(usize) -> bool,
) -> f64 {
    let mut lowest = f64::INFINITY;
    each_partition(&mut Vec::new(), 0, nodes, &mut |labels, count| {
        if allowed(count as usize) {
            lowest = lowest.min(energy(labels));
        }
    });
    lowest
}

fn each_partition(
    labels: &mut Vec<u32>,
    count: u32,
    nodes: usize,
    visit: &mut impl FnMut(&[u32], u32),
) {
    if labels.len() == nodes {
        return visit(labels, count);
    }
    for label in 0..=count {
        labels.push(label);
        each_partition(labels, count.max(label + 1), nodes, visit);
        labels.pop();
    }
}

/// `cliques` cliques of `size` nodes, each joined to the next by one edge, and those cliques.
pub(crate) fn ring_of_cliques(cliques: u32, size: u32) -> (Graph, Partition) {
    let nodes = cliques * size;
    let inside = (0..nodes).flat_map(|a| (a - a % size..a).map(move |b| (a, b)));
    let between = (0..cliques).map(|clique| (clique * size, (clique * size + size + 1) % nodes));
    (
        Graph::from_edges(inside.chain(between)).unwrap(),
        Partition::from_labels((0..nodes).map(|node| node / size)),
    )
}
