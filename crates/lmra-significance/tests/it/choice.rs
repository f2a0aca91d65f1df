//! Choosing the null models from the graph.

use lmra_generate::{Cloud, Correlations, Lattice, Lfr, RandomGraph, SmallWorld, Weighting};
use lmra_graph::Graph;
use lmra_significance::{NullChoice, NullModels};

fn names(graph: &Graph) -> Vec<&'static str> {
    NullModels::of(graph).names()
}

#[test]
fn neighbour_graphs_lattices_and_small_worlds_are_smooth() {
    let mut graphs = vec![Lattice::new().generate(), SmallWorld::new().generate()];
    for weighting in [Weighting::Plain, Weighting::Umap, Weighting::SharedNeighbours] {
        let cloud = Cloud::new().node_count(400).weighting(weighting);
        graphs.extend([2, 30].map(|dimensions| cloud.clone().dimensions(dimensions).generate()));
    }
    for graph in graphs {
        assert_eq!(names(graph.unwrap().graph()), ["rewired", "smooth"]);
    }
}

#[test]
fn other_networks_are_only_rewired() {
    let hubs = RandomGraph::new().degree_exponent(2.5);
    for graph in [Lfr::new().generate(), RandomGraph::new().generate(), hubs.generate()] {
        assert_eq!(names(graph.unwrap().graph()), ["rewired"]);
    }
}

#[test]
fn three_weights_tell_shared_neighbours_only_if_their_counts_are_consecutive() {
    let random = RandomGraph::new().generate().unwrap().into_graph();
    let weighted = |weights: [f64; 3]| {
        let edges = random.edges().zip(weights.into_iter().cycle());
        Graph::from_weighted_edges(edges.map(|(it, weight)| (it.source, it.target, weight)))
            .unwrap()
    };
    assert_eq!(names(&weighted([2.0 / 18.0, 3.0 / 17.0, 4.0 / 16.0])), ["rewired", "smooth"]);
    assert_eq!(names(&weighted([0.25, 0.5, 1.0])), ["rewired"]);
}

#[test]
fn a_few_cliques_have_even_degrees_but_no_room_for_a_space() {
    let cliques = (0..120).flat_map(|a| (a + 1..a / 30 * 30 + 30).map(move |b| (a, b)));
    assert_eq!(names(&Graph::from_edges(cliques).unwrap()), ["rewired"]);
}

#[test]
fn the_samples_behind_a_correlation_matrix_are_estimated() {
    for (samples, blocks) in [(20, 1), (400, 1), (80, 5)] {
        let matrix = Correlations::new().node_count(100).samples(samples);
        let matrix = if blocks > 1 { matrix.blocks(blocks) } else { matrix };
        let models = NullModels::of(matrix.generate().unwrap().graph());
        assert_eq!(models.names(), ["rewired", "correlation"]);
        let ratio = models.samples().unwrap() as f64 / samples as f64;
        assert!((0.75..1.33).contains(&ratio), "{ratio} times {samples}");
    }
}

#[test]
fn a_full_matrix_that_no_variables_could_give_is_no_correlation_matrix() {
    let pairs = (0..30_u32).flat_map(|b| (0..b).map(move |a| (a, b)));
    let weighted = pairs.map(|(a, b)| (a, b, if (a + b) % 3 == 0 { 0.9 } else { -0.9 }));
    assert_eq!(names(&Graph::from_weighted_edges(weighted).unwrap()), ["rewired"]);
}

#[test]
fn the_choice_can_be_overridden() {
    let [lattice, random] = [Lattice::new().generate(), RandomGraph::new().generate()]
        .map(|it| it.unwrap().into_graph());
    assert_eq!(NullModels::chosen(&lattice, NullChoice::Rewired, None).names(), ["rewired"]);
    assert_eq!(
        NullModels::chosen(&random, NullChoice::Smooth, None).names(),
        ["rewired", "smooth"]
    );
    assert_eq!(NullModels::chosen(&random, NullChoice::Auto, Some(50)).samples(), Some(50));
    assert_eq!("Smooth".parse(), Ok(NullChoice::Smooth));
    assert!("flat".parse::<NullChoice>().unwrap_err().to_string().contains("rewired"));
}
