use std::collections::HashSet;

use lmra_core::{LocalSolver, Partition, Run, Solver, Stop};
use lmra_generate::Lfr;
use lmra_graph::Graph;
use lmra_potts::{LocalPotts, Model, Potts};
use proptest::prelude::*;

use crate::plain::{cases, config, ring_of_cliques};

fn community_of(partition: &Partition, node: u32) -> Vec<u32> {
    partition.communities().swap_remove(partition.labels()[node as usize] as usize)
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_community_holds_its_node_and_repeats_with_the_seed(case in cases(300), seed: u64) {
        let solver = LocalPotts::new(&case.graph, case.model).unwrap();
        let node = (seed % case.graph.node_count() as u64) as u32;
        let solution = solver.solve_around(node, &case.gamma, &Run::new(seed)).unwrap();
        prop_assert!(solution.nodes().contains(&node));
        prop_assert_eq!(solver.solve_around(node, &case.gamma, &Run::new(seed)).unwrap(), solution);
    }
}

#[test]
fn planted_communities_are_found_where_greedy_growth_would_swallow_their_neighbours() {
    // At γ = 0.015 a single edge into a community of up to 50 nodes outweighs all the missing ones.
    let planted = Lfr::new().node_count(5000).mixing(0.4).generate().unwrap();
    for (model, gamma) in [(Model::Apm, 0.015), (Model::Cpm, 0.03), (Model::Modularity, 8.0)] {
        let solver = LocalPotts::new(planted.graph(), model).unwrap();
        let is_found = |&node: &u32| {
            solver.solve_around(node, &gamma, &Run::new(0)).unwrap().nodes()
                == community_of(planted.partition(), node)
        };
        assert!((0..40).filter(is_found).count() >= 38, "{model}");
    }
}

#[test]
fn the_answer_does_not_depend_on_the_far_side_of_the_graph() {
    let (ring, cliques) = ring_of_cliques(200, 6);
    let far_side = (5000..50_000).map(|node| (node, node - 1)).chain([(600, 5000)]);
    let larger =
        Graph::from_edges(ring.edges().map(|edge| (edge.source, edge.target)).chain(far_side))
            .unwrap();
    let around = |graph, gamma| {
        LocalPotts::new(graph, Model::Apm).unwrap().solve_around(9, &gamma, &Run::new(4)).unwrap()
    };
    assert_eq!(around(&ring, 0.1).nodes(), community_of(&cliques, 9));
    assert!(around(&ring, 0.005).nodes().len() >= 12, "whole cliques merge below γ = 1/35");
    assert_eq!(around(&ring, 0.005), around(&larger, 0.005));
}

#[test]
fn the_budget_stops_a_collapse_and_says_so() {
    let graph = Lfr::new().node_count(5000).generate().unwrap().into_graph();
    let solver = LocalPotts::new(&graph, Model::Apm).unwrap().budget(200);
    let collapsing = solver.solve_around(0, &1e-6, &Run::new(0)).unwrap();
    assert_eq!(collapsing.stop(), Stop::BudgetExhausted);
    assert!((201..2000).contains(&collapsing.nodes().len()));
    assert_eq!(solver.solve_around(0, &0.1, &Run::new(0)).unwrap().stop(), Stop::Converged);
}

#[test]
fn large_sparse_communities_are_found_although_most_edges_leave_them() {
    let lfr = Lfr::new().node_count(10_000).mean_degree(25.0).max_degree(50);
    let planted = lfr.community_sizes(80..=150).mixing(0.6).generate().unwrap();
    let solver = LocalPotts::new(planted.graph(), Model::Apm).unwrap();
    let is_found = |&node: &u32| {
        let truth = community_of(planted.partition(), node);
        let found = solver.solve_around(node, &0.015, &Run::new(0)).unwrap();
        let shared = found.nodes().iter().filter(|member| truth.contains(member)).count();
        100 * shared >= 95 * (truth.len() + found.nodes().len() - shared)
    };
    assert!((0..40).filter(is_found).count() >= 38);
}

#[test]
fn a_community_merges_where_it_does_in_the_whole_graph() {
    // The first region holds few rivals, and alone with them a community would outlast its partners.
    let lfr = Lfr::new().node_count(10_000).mean_degree(25.0).max_degree(50);
    let planted = lfr.community_sizes(20..=40).mixing(0.5).generate().unwrap();
    let (graph, gamma) = (planted.graph(), 0.004);
    let whole = Potts::new(graph).unwrap().solve(&gamma, &Run::new(0)).unwrap();
    let local = LocalPotts::new(graph, Model::Apm).unwrap();
    let merged = |size: &dyn Fn(u32) -> usize| {
        (0..40)
            .filter(|&node| size(node) >= 20 + community_of(planted.partition(), node).len())
            .count()
    };
    let in_whole = merged(&|node| community_of(whole.partition(), node).len());
    let around = |node| local.solve_around(node, &gamma, &Run::new(0)).unwrap().nodes().len();
    assert!(in_whole >= 36 && merged(&around) >= 36, "{} against {in_whole}", merged(&around));
}

#[test]
fn earlier_solves_leave_no_trace() {
    let graph = Lfr::new().node_count(3000).mixing(0.6).generate().unwrap().into_graph();
    let fresh = || LocalPotts::new(&graph, Model::Apm).unwrap();
    let used = fresh();
    for gamma in [0.01, 1.0, 0.1] {
        // More nodes than are kept, and the first one again and again.
        for node in (1..20).flat_map(|node| [0, node]) {
            let solve =
                |solver: &LocalPotts| solver.solve_around(node, &gamma, &Run::new(3)).unwrap();
            assert_eq!(solve(&used), solve(&fresh()));
        }
    }
}

#[test]
fn replicas_disagree_in_noise_although_they_share_a_region() {
    let graph = Lfr::new().node_count(5000).mixing(0.95).generate().unwrap().into_graph();
    let solver = LocalPotts::new(&graph, Model::Apm).unwrap();
    let solve = |seed| solver.solve_around(0, &0.05, &Run::new(seed)).unwrap().nodes().to_vec();
    assert!((0..10).map(solve).collect::<HashSet<_>>().len() >= 8);
}
