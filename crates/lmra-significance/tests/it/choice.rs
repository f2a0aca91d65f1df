//! Choosing the null models from the graph.

use lmra_generate::{Cloud, Correlations, Hierarchy, Lattice, RandomGraph, SmallWorld, Weighting};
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
        assert_eq!(names(graph.unwrap().graph())[..2], ["rewired", "smooth"]);
    }
}

#[test]
fn other_networks_are_only_rewired() {
    let hubs = RandomGraph::new().degree_exponent(2.5);
    for graph in [RandomGraph::new().generate(), hubs.generate()] {
        assert_eq!(names(graph.unwrap().graph()), ["rewired"]);
    }
}

#[test]
fn random_blocks_are_no_space_but_a_small_world_is() {
    assert_eq!(names(Hierarchy::new().generate().unwrap().graph()), ["rewired"]);
    assert_eq!(names(SmallWorld::new().generate().unwrap().graph()), ["rewired", "smooth"]);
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
