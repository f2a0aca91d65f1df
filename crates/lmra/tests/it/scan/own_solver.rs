//! A solver of one's own gets what the built-in one gets.

#[path = "../../../examples/label_propagation/solver.rs"]
pub(super) mod example;

use std::convert::Infallible;

use lmra::multires::ScanError;
use lmra::potts::{LocalPotts, Potts, PottsError, PottsOptions};
use lmra::{Error, Graph, Model, Run, Solution, Solver, solver_fn};

use crate::graphs::{blocks, by_pair, coin, ring_of_cliques};
use example::LabelPropagation;

fn planted() -> Graph {
    by_pair(120, 1, |a, b, rng| coin(if a / 20 == b / 20 { 0.6 } else { 0.01 }, rng))
}

fn random() -> Graph {
    by_pair(120, 2, |_, _, rng| coin(0.05, rng))
}

fn potts(graph: &Graph, model: Model) -> Result<Potts, PottsError> {
    PottsOptions::new().model(model).trials(2).prepare(graph)
}

#[test]
fn a_wrapped_potts_solver_gives_the_built_in_result() {
    for (graph, model) in
        [(planted(), Model::Apm), (planted(), Model::Modularity), (random(), Model::Apm)]
    {
        let inner = potts(&graph, model).unwrap();
        let wrapped = solver_fn(120, |gamma: &f64, run: &Run| inner.solve(gamma, run));
        let scan = lmra::scan(&graph).model(model).seed(3).replicas(4).track([5]);
        assert_eq!(scan.clone().solver(wrapped).run().unwrap(), scan.trials(2).run().unwrap());

        let local = lmra::local(&graph).model(model).replicas(3).track([5]);
        let own = local.clone().solver(LocalPotts::new(&graph, model).unwrap());
        assert_eq!(own.run().unwrap(), local.run().unwrap());
    }
}

#[test]
fn a_timeline_makes_a_solver_for_each_window() {
    let days = [(0.0, ring_of_cliques(6, 5)), (1.0, ring_of_cliques(5, 7))];
    let contacts = days.iter().flat_map(|(time, graph)| {
        graph.edges().map(move |edge| (*time, edge.source, edge.target, None))
    });
    let timeline = lmra::timeline(contacts, 1.0).replicas(3).track([2]);
    let own = timeline.clone().solver(|graph| potts(graph, Model::Apm)).run().unwrap();
    assert_eq!(own, timeline.clone().trials(2).run().unwrap());
    assert_eq!(own.null_models(), ["rewired"]);

    let faulty = timeline.solver(|graph| PottsOptions::new().trials(0).prepare(graph));
    assert!(matches!(faulty.run(), Err(Error::Solver(_))));
}

#[test]
fn label_propagation_finds_what_is_planted_and_nothing_else() {
    let scan = |graph: Graph| {
        let solver = LabelPropagation(graph.clone());
        lmra::check_solver(&solver, &[0.1]).unwrap();
        lmra::scan(&graph).solver(solver).range(0.01, 1.0).run().unwrap()
    };
    assert_eq!(scan(planted()).scales()[0].partition(), &blocks(120, 20));
    assert_eq!(scan(random()).communities(), []);
}

#[test]
fn a_resolution_unlike_gamma_needs_a_range() {
    let graph = ring_of_cliques(8, 6);
    let widths = solver_fn(48, |&width: &u32, _: &Run| {
        Ok::<_, Infallible>(Solution::new(blocks(48, if width < 9 { 6 } else { 48 })))
    });
    let scan = lmra::scan(&graph).solver(widths).higher_is_finer(false).replicas(1);
    assert!(matches!(scan.run(), Err(Error::Scan(ScanError::NoResolutions))));
    assert_eq!(scan.range(2.0, 12.0).run().unwrap().scales()[0].range(), (2.0, 8.0));
}

#[test]
fn a_solver_or_partitions_of_another_graph_are_refused() {
    let (graph, other) = (ring_of_cliques(8, 6), ring_of_cliques(9, 6));
    let local = LocalPotts::new(&other, Model::Apm).unwrap();
    for error in [
        lmra::scan(&graph).solver(LabelPropagation(other.clone())).run().err(),
        lmra::local(&graph).solver(local).track([0]).run().err(),
        lmra::analyze(&graph, [(1.0, blocks(54, 6))]).run().err(),
    ] {
        assert!(matches!(error, Some(Error::WrongNodeCount { expected: 48, found: 54, .. })));
    }
}

#[cfg(feature = "io")]
#[test]
fn saved_work_belongs_to_the_solver_that_made_it() {
    use lmra::SavedError;

    let (graph, folder) = (planted(), tempfile::tempdir().unwrap());
    let built_in = lmra::scan(&graph).range(0.05, 0.5).replicas(3);
    let own = built_in.clone().solver(LabelPropagation(graph.clone()));
    own.run_shard(&folder, 0, 1).unwrap();
    assert!(matches!(built_in.run_saved(&folder), Err(Error::Saved(SavedError::OtherScan { .. }))));

    // Under the same identity, a solver that cannot solve finds every solve there.
    let idle = solver_fn(120, |_: &f64, _: &Run| Err(std::fmt::Error));
    let idle = built_in.solver(idle);
    assert!(matches!(idle.run_saved(&folder), Err(Error::Saved(SavedError::NoIdentity))));
    let identity = LabelPropagation(graph.clone()).identity().unwrap();
    assert!(idle.clone().solver_identity("two\nlines").run_saved(&folder).is_err());
    let idle = idle.solver_identity(identity);
    assert_eq!(idle.run_saved(&folder).unwrap(), own.run().unwrap());

    let shards = [2, 0, 1].map(|index| own.shard_bytes(index, 3).unwrap());
    assert_eq!(idle.run_from_shards(&shards).unwrap(), own.run().unwrap());
    assert!(matches!(idle.run_from_shards(&shards[1..]), Err(Error::Scan(_))));
    assert_eq!(own.run_from_shards(&shards[1..]).unwrap(), own.run().unwrap());
    assert!(matches!(own.run_from_shards([b"text"]), Err(Error::Saved(SavedError::NotAShard(0)))));
    let error = own.seed(1).run_from_shards(&shards).unwrap_err().to_string();
    assert!(error.contains("seed is 0 there and 1 here"), "{error}");
}
