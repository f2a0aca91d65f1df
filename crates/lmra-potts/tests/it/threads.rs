//! Graphs so large that threads share one solve.

use std::ops::ControlFlow;

use lmra_core::{Run, Solver};
use lmra_generate::Lfr;
use lmra_graph::{Graph, GraphBuilder};
use lmra_potts::{Model, PottsOptions};

#[test]
fn any_number_of_threads_gives_one_result_which_is_as_good_as_the_planted_one() {
    let planted = Lfr::new().node_count(54_000).mean_degree(80.0).generate().unwrap();
    let (plain, truth) = (planted.graph(), planted.levels().last().unwrap());
    assert!(2 * plain.edge_count() > 1 << 22);
    let weigh = |it: lmra_graph::Edge| {
        (it.source, it.target, [1.3, 0.7, 1.1, 2.9, -0.2][(it.source + it.target) as usize % 5])
    };
    let signed = Graph::from_weighted_edges(plain.edges().map(weigh)).unwrap();
    for (graph, model, gamma) in [(plain, Model::Modularity, 1.0), (&signed, Model::Cpm, 0.02)] {
        let potts = PottsOptions::new().model(model).prepare(graph).unwrap();
        let [one, five] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| potts.solve(&gamma, &Run::new(3)).unwrap())
        });
        assert!(one == five, "{model}");
        let [found, due] =
            [one.partition(), truth].map(|it| model.energy(graph, it, gamma).unwrap());
        assert!((one.energy().unwrap() - found).abs() < 1e-9 * found.abs());
        assert!(found <= due + 1e-9 * due.abs(), "{model}: {found} against {due}");
    }
}

/// Neighbours come one after another here, so moves that are made side by side clash most.
#[test]
fn a_directed_ring_of_cliques_is_found_whole_at_each_step_on_any_number_of_threads() {
    const NODES: u32 = 145_200;
    let mut builder = GraphBuilder::new().directed(true);
    let cliques = (0..NODES).flat_map(|a| (a / 30 * 30..a / 30 * 30 + 30).map(move |b| (a, b)));
    let ring = (0..NODES).step_by(30).map(|first| (first, (first + 31) % NODES));
    cliques.chain(ring).for_each(|(a, b)| builder.add_edge(a, b).unwrap());
    let graph = builder.build().unwrap();
    assert!(graph.edge_count() > 1 << 22);
    let potts = PottsOptions::new().model(Model::Modularity).trials(1).prepare(&graph).unwrap();
    let gammas = [300.0, 100.0, 30.0, 10.0, 3.0, 1.0, 0.1, 0.01];
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut found = Vec::new();
        let mut deliver = |solution| {
            found.push(solution);
            ControlFlow::Continue(())
        };
        let descend =
            || potts.descent().unwrap().descend(&gammas.each_ref(), &Run::new(1), &mut deliver);
        pool.install(descend).unwrap();
        found
    });
    assert!(one == three);
    assert!(one[3].partition().labels().iter().copied().eq((0..NODES).map(|node| node / 30)));
    for (solution, gamma) in one.iter().zip(gammas) {
        let energy = Model::Modularity.energy(&graph, solution.partition(), gamma).unwrap();
        assert!((solution.energy().unwrap() - energy).abs() < 1e-9, "γ = {gamma}");
    }
}
