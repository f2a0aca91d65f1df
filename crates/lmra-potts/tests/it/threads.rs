//! Graphs so large that threads share one solve.

use lmra_core::{Run, Solver};
use lmra_generate::Lfr;
use lmra_graph::Graph;
use lmra_potts::{Model, PottsOptions};

#[test]
fn any_number_of_threads_gives_one_result_which_is_as_good_as_the_planted_one() {
    let planted = Lfr::new().node_count(14_000).mean_degree(80.0).generate().unwrap();
    let (plain, truth) = (planted.graph(), planted.levels().last().unwrap());
    assert!(2 * plain.edge_count() > 1 << 20);
    let weigh = |it: lmra_graph::Edge| {
        (it.source, it.target, [1.3, 0.7, 1.1, 2.9, -0.2][(it.source + it.target) as usize % 5])
    };
    let signed = Graph::from_weighted_edges(plain.edges().map(weigh)).unwrap();
    for (graph, model, gamma) in [(plain, Model::Modularity, 1.0), (&signed, Model::Cpm, 0.02)] {
        let potts = PottsOptions::new().model(model).prepare(graph).unwrap();
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| potts.solve(&gamma, &Run::new(3)).unwrap())
        });
        assert!(one == two && one == five, "{model}");
        let [found, due] =
            [one.partition(), truth].map(|it| model.energy(graph, it, gamma).unwrap());
        assert!((one.energy().unwrap() - found).abs() < 1e-9 * found.abs());
        assert!(found <= due + 1e-9 * due.abs(), "{model}: {found} against {due}");
    }
}
