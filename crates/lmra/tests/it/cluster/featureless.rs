//! Graphs in which there is nothing to find, although they beat a rewired graph.

use lmra::significance::NullModels;
use lmra::{Graph, NullChoice};
use lmra_generate::{Cloud, Correlations, Lattice, RandomGraph, Shape, SmallWorld, Weighting};
use rand::SeedableRng;
use rand::rngs::SmallRng;

use crate::graphs::{nearest, normal, one_factor};

#[track_caller]
fn assert_nothing_is_recommended(graph: &Graph) {
    let clustering = lmra::cluster(graph).trials(1).run().unwrap();
    assert_eq!(clustering.scan().communities().len(), 0, "{}", clustering.summary());
    assert!(clustering.summary().starts_with("No communities to recommend"));
    assert!(!clustering.levels().is_empty());
    assert!(clustering.levels().iter().all(|level| !level.is_significant()));
}

#[test]
fn clouds() {
    for (shape, dimensions, weighting) in [
        (Shape::Gaussian, 2, Weighting::Plain),
        (Shape::Stretched, 20, Weighting::Umap),
        (Shape::Uniform, 3, Weighting::SharedNeighbours),
    ] {
        let cloud = Cloud::new().shape(shape).dimensions(dimensions).weighting(weighting);
        assert_nothing_is_recommended(cloud.node_count(600).generate().unwrap().graph());
    }
}

#[test]
fn the_halves_of_a_cloud_are_no_communities() {
    for seed in 0..12 {
        let cloud = Cloud::new().shape(Shape::Stretched).dimensions(2).neighbours(10).seed(seed);
        assert_nothing_is_recommended(cloud.node_count(600).generate().unwrap().graph());
    }
}

#[test]
fn few_shared_neighbours_give_many_edges_but_noisy_ties() {
    let cloud = Cloud::new().shape(Shape::Uniform).node_count(600).dimensions(4).neighbours(10);
    for seed in 0..3 {
        let cloud = cloud.clone().weighting(Weighting::SharedNeighbours).seed(seed);
        assert_nothing_is_recommended(cloud.generate().unwrap().graph());
    }
}

#[test]
fn a_cloud_of_mutual_neighbours() {
    let mut rng = SmallRng::seed_from_u64(0);
    let points: Vec<_> = (0..600).map(|_| [(); 5].map(|()| normal(&mut rng))).collect();
    let arcs = nearest(&points, 10);
    let mutual = arcs.iter().copied().filter(|&(a, b)| arcs.contains(&(b, a)));
    let clustering = lmra::cluster(&Graph::from_edges(mutual).unwrap()).trials(1).run().unwrap();
    assert!(clustering.recommended().is_none(), "{}", clustering.summary());
}

#[test]
fn variables_that_follow_one_factor_more_or_less_closely() {
    let loadings: Vec<_> = (0..60).map(|at| if at < 30 { 1.5 } else { 0.6 }).collect();
    let graph = one_factor(&loadings, 200, 0);
    assert_eq!(lmra::cluster(&graph).run().unwrap().scan().communities(), []);

    let loadings: Vec<_> = (0..60).map(|at| 0.5 + f64::from(at) / 60.0).collect();
    let samples = NullModels::of(&one_factor(&loadings, 200, 0)).samples().unwrap();
    assert!((150..300).contains(&samples), "{samples}");
}

#[test]
fn lattices_small_worlds_and_random_graphs() {
    for graph in [
        Lattice::new().generate(),
        Lattice::new().side(10).dimensions(3).generate(),
        Lattice::new().side(4).dimensions(5).generate(),
        SmallWorld::new().rewiring(0.02).generate(),
        RandomGraph::new().generate(),
    ] {
        assert_nothing_is_recommended(graph.unwrap().graph());
    }
}

#[test]
fn a_sparse_random_graph_has_weak_ties_but_does_not_beat_rewiring() {
    for seed in 0..3 {
        let random =
            RandomGraph::new().node_count(300).mean_degree(4.0).seed(seed).generate().unwrap();
        let clustering =
            lmra::cluster(random.graph()).null_model(NullChoice::Smooth).run().unwrap();
        assert!(clustering.recommended().is_none(), "{}", clustering.summary());
    }
}

#[test]
fn the_flat_faces_of_a_lattice_in_many_dimensions_are_no_boundaries() {
    for seed in 0..4 {
        let lattice = Lattice::new().side(4).dimensions(5).seed(seed).generate().unwrap();
        assert_eq!(lmra::cluster(lattice.graph()).run().unwrap().scan().communities(), []);
    }
}

#[test]
fn correlations_of_noise() {
    for (variables, samples) in [(20, 15), (40, 30), (100, 300)] {
        let noise = Correlations::new().node_count(variables).samples(samples);
        assert_nothing_is_recommended(noise.generate().unwrap().graph());
    }
}

#[test]
fn scans_and_analyses_have_the_same_tests_and_a_choice_leaves_only_rewiring() {
    let cloud = Cloud::new().node_count(500).dimensions(2).generate().unwrap();
    let scan = lmra::scan(cloud.graph()).auto_model().replicas(3).trials(1);
    assert_eq!(scan.run().unwrap().communities(), []);
    let patches = scan.null_model(NullChoice::Rewired).run().unwrap();
    assert!(patches.null_models() == ["rewired"] && patches.communities().len() > 10);

    let runs = patches.steps().iter().map(|it| (it.resolution(), it.partition().clone()));
    assert_eq!(lmra::analyze(cloud.graph(), runs).run().unwrap().communities(), []);
}
