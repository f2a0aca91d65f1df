use approx::assert_relative_eq;
use lmra_core::{Run, Solver};
use lmra_graph::Graph;
use lmra_potts::{Algorithm, PairEnergy, PottsError, PottsOptions};
use proptest::prelude::*;

use crate::plain::{ALGORITHMS, cases, config, lowest_energy, ring_of_cliques};

/// Every term depends on its nodes, and on the direction of its edge. Some masses are 0.
struct Uneven;

impl PairEnergy for Uneven {
    fn attraction(&self, source: u32, target: u32, weight: f64) -> f64 {
        weight * f64::from((source + 2 * target) % 4)
    }

    fn relief(&self, source: u32, _: u32, _: f64) -> f64 {
        f64::from(source % 3) - 1.0
    }

    fn mass(&self, node: u32) -> f64 {
        f64::from(node % 4) / 2.0
    }
}

fn plain_energy(graph: &Graph, labels: &[u32], gamma: f64) -> f64 {
    let together = |a: u32, b: u32| labels[a as usize] == labels[b as usize];
    let pairs = (0..labels.len() as u32).flat_map(|a| (0..a).map(move |b| (a, b)));
    let repulsion: f64 =
        pairs.filter(|&(a, b)| together(a, b)).map(|(a, b)| Uneven.mass(a) * Uneven.mass(b)).sum();
    let inside = graph.edges().filter(|edge| together(edge.source, edge.target));
    let attraction: f64 = inside
        .map(|edge| (edge.source, edge.target, edge.weight))
        .map(|(a, b, weight)| Uneven.attraction(a, b, weight) + gamma * Uneven.relief(a, b, weight))
        .sum();
    gamma * repulsion - attraction
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn every_algorithm_reports_a_custom_energy_and_annealing_reaches_its_optimum(case in cases(8)) {
        let energy = |labels: &[u32]| plain_energy(&case.graph, labels, case.gamma);
        let optimum = lowest_energy(case.graph.node_count(), energy, |_| true);
        for algorithm in ALGORITHMS {
            let solver = case.options(algorithm).trials(2).prepare_energy(&case.graph, &Uneven).unwrap();
            let solution = solver.solve(&case.gamma, &Run::new(1)).unwrap();
            assert_relative_eq!(solution.energy().unwrap(), energy(solution.partition().labels()), epsilon = 1e-9);
            if algorithm == Algorithm::Anneal {
                assert_relative_eq!(solution.energy().unwrap(), optimum, epsilon = 1e-9);
            }
        }
    }
}

struct Constant {
    attraction: f64,
    mass: f64,
}

impl PairEnergy for Constant {
    fn attraction(&self, _: u32, _: u32, _: f64) -> f64 {
        self.attraction
    }

    fn mass(&self, _: u32) -> f64 {
        self.mass
    }
}

#[test]
fn a_custom_energy_keeps_to_a_number_of_communities() {
    let (ring, cliques) = ring_of_cliques(6, 5);
    let options = PottsOptions::new().algorithm(Algorithm::Multilevel);
    let solver = options.prepare_energy(&ring, &Constant { attraction: 1e6, mass: 0.1 }).unwrap();
    let solution = solver.fixed_count(None).unwrap().solve(&6, &Run::new(0)).unwrap();
    assert_eq!(solution.partition(), &cliques);
}

#[test]
fn terms_without_a_meaning_are_refused() {
    let (ring, _) = ring_of_cliques(3, 3);
    let refusal = |attraction, mass| {
        PottsOptions::new().prepare_energy(&ring, &Constant { attraction, mass }).unwrap_err()
    };
    assert_eq!(refusal(f64::NAN, 1.0), PottsError::InvalidEdgeTerm(0, 1));
    assert_eq!(refusal(1.0, -2.0), PottsError::InvalidMass(0, -2.0));
}
