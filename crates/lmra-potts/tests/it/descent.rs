//! Descents, against plain energies and fresh solves.

use std::ops::ControlFlow;

use lmra_core::{Run, Solution, Solver};
use lmra_generate::Lfr;
use lmra_graph::Graph;
use lmra_potts::{Algorithm, Model, Potts, PottsOptions};

fn descend(potts: &Potts, gammas: &[f64], seed: u64) -> Vec<Solution> {
    let mut found = Vec::new();
    let mut deliver = |solution| {
        found.push(solution);
        ControlFlow::Continue(())
    };
    potts
        .descent()
        .unwrap()
        .descend(&Vec::from_iter(gammas), &Run::new(seed), &mut deliver)
        .unwrap();
    found
}

fn weighted(graph: &Graph) -> Graph {
    let weigh = |it: lmra_graph::Edge| (it.source, it.target, 1.0 + f64::from(it.target % 3));
    Graph::from_weighted_edges(graph.edges().map(weigh)).unwrap()
}

/// The larger graph is contracted on the way.
#[test]
fn each_step_has_its_true_energy_and_is_about_as_good_as_a_fresh_solve() {
    let gammas = Vec::from_iter((0..16).map(|step| 600.0 * 0.6_f64.powi(step)));
    for nodes in [600, 11_000] {
        let plain = Lfr::new().node_count(nodes).generate().unwrap().into_graph();
        for graph in [weighted(&plain), plain] {
            let potts =
                PottsOptions::new().model(Model::Modularity).trials(1).prepare(&graph).unwrap();
            let found = descend(&potts, &gammas, 1);
            assert_eq!(found.len(), gammas.len());
            for (solution, &gamma) in found.iter().zip(&gammas) {
                let energy = Model::Modularity.energy(&graph, solution.partition(), gamma).unwrap();
                assert!((solution.energy().unwrap() - energy).abs() < 1e-9, "γ = {gamma}");
            }
            let fresh = potts.solve(&gammas[12], &Run::new(1)).unwrap().energy().unwrap();
            assert!(found[12].energy().unwrap() < fresh + 0.005);
            assert!(
                found[..4] == descend(&potts, &gammas[..4], 1)
                    && found != descend(&potts, &gammas, 2)
            );
        }
    }
}

#[test]
fn there_is_none_where_the_weights_depend_on_gamma_or_for_another_algorithm() {
    let graph = Graph::from_weighted_edges([(0, 1, 1.0), (1, 2, 2.0)]).unwrap();
    let has_one = |options: PottsOptions| options.prepare(&graph).unwrap().descent().is_some();
    let cpm = PottsOptions::new().model(Model::Cpm);
    assert!(has_one(cpm.clone()) && !has_one(cpm.algorithm(Algorithm::Greedy)));
    assert!(!has_one(PottsOptions::new().model(Model::Apm)));
}

#[test]
fn a_large_graph_may_start_at_a_low_resolution() {
    const SIDE: u32 = 230;
    let across = (0..SIDE * SIDE).filter(|it| it % SIDE > 0).map(|it| (it - 1, it));
    let grid =
        Graph::from_edges(across.chain((SIDE..SIDE * SIDE).map(|it| (it - SIDE, it)))).unwrap();
    let potts = PottsOptions::new().model(Model::Modularity).trials(1).prepare(&grid).unwrap();
    let fresh = potts.solve(&1.0, &Run::new(1)).unwrap().energy().unwrap();
    assert!(descend(&potts, &[1.0], 1)[0].energy().unwrap() < fresh + 0.005);
}
