//! Clouds, lattices, small worlds, random graphs and correlation matrices.

use lmra_generate::{Cloud, Correlations, Lattice, RandomGraph, Shape, SmallWorld, Weighting};
use lmra_graph::Graph;

fn degrees(graph: &Graph) -> impl Iterator<Item = usize> {
    (0..graph.node_count() as u32).map(|node| graph.neighbors(node).len())
}

/// The share of pairs of a node's neighbours that are joined.
fn transitivity(graph: &Graph) -> f64 {
    let shared =
        |a, b| graph.neighbors(a).iter().filter(|it| graph.neighbors(b).contains(it)).count();
    let closed: usize = graph.edges().map(|edge| 2 * shared(edge.source, edge.target)).sum();
    closed as f64 / degrees(graph).map(|degree| degree * (degree - 1)).sum::<usize>() as f64
}

#[test]
fn every_point_has_its_neighbours_and_one_cloud_is_one_community() {
    let cloud = Cloud::new().node_count(200).dimensions(3).neighbours(8);
    let plain = cloud.generate().unwrap();
    assert_eq!(degrees(plain.graph()).min(), Some(8));
    assert!(!plain.graph().is_weighted());
    assert_eq!(plain.partition().community_count(), 1);
    let umap = cloud.weighting(Weighting::Umap).generate().unwrap();
    assert_eq!(degrees(umap.graph()).min(), Some(7));
    assert!((umap.graph().weight_range().unwrap().1 - 1.0).abs() < 1e-12);
}

#[test]
fn a_stretched_cloud_is_as_one_of_fewer_dimensions() {
    let cloud = Cloud::new().node_count(400).dimensions(30);
    let of = |shape| transitivity(cloud.clone().shape(shape).generate().unwrap().graph());
    assert!(of(Shape::Stretched) > 1.5 * of(Shape::Gaussian));
}

#[test]
fn uniform_groups_touch_at_a_separation_of_root_twelve() {
    let line = Cloud::new().node_count(600).dimensions(1).groups(2).shape(Shape::Uniform);
    let mixing = |separation| line.clone().separation(separation).generate().unwrap().mixing();
    assert_eq!(mixing(3.8), 0.0);
    // Half of the points lie in the overlap, where half of the edges join the groups.
    assert!((mixing(3_f64.sqrt()) - 0.25).abs() < 0.05);
}

#[test]
fn groups_are_as_far_apart_as_asked_in_any_number_of_dimensions() {
    // A neighbour is of the other group with the mean probability 2p(1 - p): 0.225 at a distance of 2.
    let two = Cloud::new().node_count(1500).dimensions(2).groups(2).separation(2.0);
    assert!((two.generate().unwrap().mixing() - 0.225).abs() < 0.03);
    for dimensions in [1, 2, 3, 9, 10, 12] {
        let cloud = Cloud::new().node_count(300).dimensions(dimensions).groups(10).separation(20.0);
        let made = cloud.generate().unwrap();
        assert_eq!((made.mixing(), made.partition().sizes()), (0.0, vec![30; 10]));
        assert!(crate::share_beside_their_own(&made) < 0.2);
    }
}

#[test]
fn a_lattice_has_corners_unless_it_is_periodic() {
    let cube = Lattice::new().side(4).dimensions(3);
    let open = cube.generate().unwrap().into_graph();
    let with_degree = |degree| degrees(&open).filter(|&it| it == degree).count();
    assert_eq!([3, 4, 5, 6].map(with_degree), [8, 24, 24, 8]);
    assert!(degrees(cube.periodic(true).generate().unwrap().graph()).eq([6; 64]));
}

#[test]
fn a_small_world_keeps_its_edges_and_loses_triangles_as_it_is_rewired() {
    for rewiring in [0.0_f64, 0.2, 1.0] {
        let graph = SmallWorld::new().rewiring(rewiring).generate().unwrap().into_graph();
        assert_eq!(graph.edge_count(), 5000);
        // A ring has 3(k - 2) / 4(k - 1), and a triangle stays if its three edges do.
        assert!((transitivity(&graph) - 2.0 / 3.0 * (1.0 - rewiring).powi(3)).abs() < 0.03);
    }
    let full = SmallWorld::new().node_count(5).neighbours(4).rewiring(1.0);
    assert_eq!(full.generate().unwrap().graph().edge_count(), 10);
}

#[test]
fn a_random_graph_has_poisson_degrees_unless_it_has_hubs() {
    let sparse = RandomGraph::new().node_count(4000).mean_degree(2.0);
    let even = sparse.generate().unwrap().into_graph();
    assert_eq!((even.node_count(), even.edge_count()), (4000, 4000));
    // e^-2 of the nodes have no edge.
    assert!(degrees(&even).filter(|&degree| degree == 0).count().abs_diff(541) < 60);
    assert!(degrees(&even).max() < Some(12));
    // The first node draws 1 / (2 √4000) of the 8,000 ends.
    assert!(sparse.degree_exponent(3.0).generate().unwrap().max_degree().abs_diff(63) < 25);
    let smallest = RandomGraph::new().node_count(2).mean_degree(1.0);
    assert_eq!(smallest.generate().unwrap().graph().edge_count(), 1);
}

#[test]
fn correlations_of_noise_have_the_variance_of_their_samples() {
    let graph = Correlations::new().node_count(100).samples(11).generate().unwrap().into_graph();
    assert_eq!(graph.edge_count(), 4950);
    let variance = graph.edges().map(|edge| edge.weight.powi(2)).sum::<f64>() / 4950.0;
    assert!((variance - 0.1).abs() < 0.005, "{variance}");
}

#[test]
fn blocks_have_the_correlation_asked_for() {
    let blocks = Correlations::new().node_count(12).samples(5000).blocks(3).correlation(0.3);
    let made = blocks.generate().unwrap();
    let label = |node: u32| made.partition().labels()[node as usize];
    for edge in made.graph().edges() {
        let expected = if label(edge.source) == label(edge.target) { 0.3 } else { 0.0 };
        assert!((edge.weight - expected).abs() < 0.05, "{edge:?}");
    }
}

#[test]
fn each_graph_follows_its_seed() {
    let all = |seed| {
        let made = [
            Cloud::new().node_count(50).seed(seed).generate(),
            Lattice::new().side(5).seed(seed).generate(),
            SmallWorld::new().node_count(50).seed(seed).generate(),
            RandomGraph::new().node_count(50).seed(seed).generate(),
            Correlations::new().node_count(5).seed(seed).generate(),
        ];
        made.map(Result::unwrap)
    };
    assert_eq!(all(1), all(1));
    assert!(all(1).iter().zip(&all(2)).all(|(a, b)| a != b));
}

#[test]
fn a_parameter_out_of_range_is_named() {
    for (refusal, words) in [
        (Cloud::new().node_count(15).generate(), "neighbours must be from 2 to 14"),
        (Cloud::new().dimensions(0).generate(), "dimensions"),
        (Cloud::new().groups(0).generate(), "groups"),
        (Cloud::new().separation(f64::NAN).generate(), "separation"),
        (Lattice::new().dimensions(20).generate(), "node count"),
        (Lattice::new().side(2).generate(), "side"),
        (SmallWorld::new().neighbours(5).generate(), "must be even"),
        (SmallWorld::new().rewiring(1.5).generate(), "rewiring"),
        (RandomGraph::new().mean_degree(501.0).generate(), "mean degree"),
        (RandomGraph::new().degree_exponent(1.0).generate(), "degree exponent"),
        (Correlations::new().samples(2).generate(), "samples"),
        (Correlations::new().blocks(0).generate(), "blocks"),
        (Correlations::new().node_count(4_000_000_000).generate(), "GB"),
    ] {
        let message = refusal.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn clouds_are_the_graphs_that_comparing_all_pairs_in_double_precision_gives() {
    let cloud = Cloud::new().node_count(600);
    // Single precision cannot tell the points of such distant groups apart.
    let distant = cloud.clone().groups(5).separation(1e6);
    let clouds = [
        cloud.clone(),
        cloud.dimensions(50).groups(3).weighting(Weighting::Umap),
        distant.clone().dimensions(1),
        distant.dimensions(2).weighting(Weighting::SharedNeighbours),
    ];
    let summary = |cloud: Cloud| {
        let planted = cloud.generate().unwrap();
        (crate::fingerprint(&planted), planted.graph().total_weight())
    };
    let expected = [
        (11373295029503446709, 6619.0),
        (10388866174121022570, 2045.38213839881),
        (13397682864835536673, 5332.0),
        (9078225184762056949, 3220.760893045116),
    ];
    assert_eq!(clouds.map(summary), expected);
}
