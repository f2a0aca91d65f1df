//! Clouds and matrices as users edit them. The verdict must not hinge on how a graph was made.

use lmra::measures::ari;
use lmra::{Clustering, Graph, GraphBuilder, NullChoice, Partition};
use lmra_generate::{Cloud, Correlations, Planted, Weighting};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::graphs::{blocks, by_pair, nearest, normal};

fn cluster(graph: &Graph) -> Clustering {
    lmra::cluster(graph).steps_per_decade(5).replicas(4).trials(1).run().unwrap()
}

/// Each edge gets a new weight, of which 0 removes it.
fn edited(graph: &Graph, lone_nodes: usize, mut weigh: impl FnMut(u32, u32, f64) -> f64) -> Graph {
    let mut builder = GraphBuilder::new();
    builder.ensure_nodes(graph.node_count() + lone_nodes);
    for it in graph.edges() {
        builder
            .add_weighted_edge(it.source, it.target, weigh(it.source, it.target, it.weight))
            .unwrap();
    }
    builder.build().unwrap()
}

fn clouds() -> impl Strategy<Value = Planted> {
    let weighting = prop_oneof![Just(Weighting::Umap), Just(Weighting::SharedNeighbours)];
    (1..=2_usize, 3..30_usize, weighting, 0..1000_u64).prop_map(
        |(groups, dimensions, weighting, seed)| {
            let cloud = Cloud::new().node_count(300).groups(groups).dimensions(dimensions);
            cloud.weighting(weighting).seed(seed).generate().unwrap()
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn scaling_rounding_and_lone_nodes_change_no_verdict(cloud in clouds(), power in -6..6) {
        let has_groups = cloud.partition().community_count() > 1;
        for graph in [
            cloud.graph().clone(),
            edited(cloud.graph(), 0, |_, _, it| it * 10.0_f64.powi(power)),
            edited(cloud.graph(), 0, |_, _, it| (100.0 * it).round() / 100.0),
            edited(cloud.graph(), 200, |_, _, it| it),
        ] {
            prop_assert_eq!(cluster(&graph).recommended().is_some(), has_groups);
        }
    }
}

/// 400 points in 10 dimensions, of which the odd ones are moved by `gap`.
fn points(gap: f64, seed: u64) -> Vec<[f64; 10]> {
    let mut rng = SmallRng::seed_from_u64(seed);
    let mut point = |at: usize| {
        std::array::from_fn(|axis| {
            normal(&mut rng) + if axis == 0 { gap * (at % 2) as f64 } else { 0.0 }
        })
    };
    (0..400).map(&mut point).collect()
}

fn constructions(points: &[[f64; 10]]) -> Vec<(&'static str, Graph)> {
    let graph = |points: &[[f64; 10]], count| Graph::from_edges(nearest(points, count)).unwrap();
    let square = |a: u32, b: u32| -> f64 {
        points[a as usize].iter().zip(points[b as usize]).map(|(a, b)| (a - b).powi(2)).sum()
    };
    let arcs = std::collections::BTreeSet::from_iter(nearest(points, 20));
    vec![
        ("a subset", edited(&graph(points, 15), 0, |a, b, _| f64::from(a % 7 > 1 && b % 7 > 1))),
        (
            "mutual",
            by_pair(400, 0, |a, b, _| f64::from(arcs.contains(&(a, b)) && arcs.contains(&(b, a)))),
        ),
        ("5 neighbours", graph(points, 5)),
        ("50 neighbours", graph(points, 50)),
        ("80 points", graph(&points[..80], 10)),
        ("each row twice", graph(&points[..200].repeat(2), 15)),
        ("radius", by_pair(400, 0, |a, b, _| f64::from(square(a, b) < 7.0))),
        ("kernel", by_pair(200, 0, |a, b, _| (-square(a, b) / 6.0).exp())),
    ]
}

#[test]
fn one_cloud_has_no_communities_however_its_graph_is_made() {
    for (name, graph) in constructions(&points(0.0, 0)) {
        let found = cluster(&graph);
        assert!(found.recommended().is_none(), "{name}: {}", found.summary());
    }
}

#[test]
fn two_clouds_are_found_however_their_graph_is_made() {
    let mut missed = Vec::new();
    for (name, graph) in [0, 1].into_iter().flat_map(|seed| constructions(&points(6.0, seed))) {
        let tied = (0..graph.node_count()).filter(|&it| !graph.neighbors(it as u32).is_empty());
        let is_right = cluster(&graph).recommended().is_some_and(|level| {
            let (truth, labels): (Vec<_>, Vec<_>) =
                tied.map(|it| (it % 2, level.labels()[it])).unzip();
            ari(&truth, &labels).unwrap() > 0.8
        });
        missed.extend((!is_right).then_some(name));
    }
    // The promise is nine in ten.
    assert!(missed.len() <= 1, "{missed:?}");
}

#[test]
fn modest_evidence_against_one_cloud_gets_a_warning() {
    let is_warned = |count: usize| {
        let found = cluster(&Graph::from_edges(nearest(&points(8.0, 0)[..count], 10)).unwrap());
        assert!(found.recommended().is_some(), "{count}");
        found.summary().contains("is modest")
    };
    assert_eq!([60, 400].map(is_warned), [true, false]);
}

#[test]
fn a_waived_test_is_named_with_its_reason_and_a_warning() {
    let cloud = Cloud::new().node_count(400).dimensions(2).generate().unwrap();
    let found = lmra::cluster(cloud.graph()).null_model(NullChoice::Rewired).run().unwrap();
    assert_eq!(found.scan().waivers()[0].null_model(), "smooth");
    for words in
        ["Not tested against smooth", "rewired was asked for", "triangles of a smooth space"]
    {
        assert!(found.summary().contains(words), "{}", found.summary());
    }
    assert_eq!(cluster(cloud.graph()).scan().waivers(), []);
}

#[test]
fn a_local_scan_finds_no_patch_of_a_cloud_but_finds_a_group() {
    let sizes = |groups, nodes| {
        let cloud = Cloud::new().node_count(nodes).groups(groups).dimensions(4).generate().unwrap();
        let found = lmra::local(cloud.graph())
            .auto_model()
            .replicas(3)
            .track([0])
            .budget(400)
            .run()
            .unwrap();
        assert_eq!(found.null_models(), ["rewired", "smooth"]);
        Vec::from_iter(found.tracked()[0].best().iter().map(|it| it.node_count()))
    };
    assert_eq!(sizes(1, 600), [0; 0]);
    // The second is too large to be looked at whole.
    for groups in [4, 100] {
        assert!(
            sizes(groups, 120 * groups).first().is_some_and(|it| it.abs_diff(120) < 10),
            "{groups}"
        );
    }
}

#[test]
fn noise_has_no_communities_as_rounded_or_absolute_correlations_or_as_covariances() {
    let changes: [fn(f64) -> f64; 5] =
        [|r| (10.0 * r).round() / 10.0, f64::abs, |r| r * r, |r| 900.0 * r, |r| 1e-4 * r];
    for (at, change) in changes.into_iter().enumerate() {
        let matrix = Correlations::new().node_count(80).samples(30).seed(at as u64);
        let [noise, planted] =
            [matrix.clone(), matrix.samples(100).blocks(4)].map(|it| it.generate().unwrap());
        let found = cluster(&edited(noise.graph(), 0, |_, _, r| change(r)));
        assert!(found.recommended().is_none(), "{at}: {}", found.summary());
        let found = cluster(&edited(planted.graph(), 0, |_, _, r| change(r)));
        assert_eq!(
            found.recommended().map(|it| it.partition()).as_ref(),
            Some(planted.partition()),
            "{at}"
        );
    }
}

#[test]
fn correlations_of_incomplete_pairs_are_still_correlations() {
    let noise = Correlations::new().node_count(100).samples(12).generate().unwrap();
    let mut rng = SmallRng::seed_from_u64(0);
    let blurred =
        edited(noise.graph(), 0, |_, _, r| (r + rng.random_range(-0.15..0.15)).clamp(-1.0, 1.0));
    let found = cluster(&blurred);
    assert!(
        found.scan().null_models().contains(&"correlation".into()) && found.recommended().is_none()
    );
}

#[test]
fn a_number_of_samples_that_the_matrix_contradicts_gets_a_warning() {
    let noise = Correlations::new().node_count(60).samples(25).generate().unwrap();
    let run = |samples| lmra::cluster(noise.graph()).samples(samples).run().unwrap();
    assert!(run(500).recommended().is_none());
    assert!(run(500).scan().advice().is_some_and(|it| it.contains("samples, not 500")));
    assert!(run(8).scan().advice().is_some_and(|it| it.contains("may miss groups")));
    assert_eq!(run(25).scan().advice(), None);
}

#[test]
fn unrelated_variables_are_in_no_community() {
    let mut rng = SmallRng::seed_from_u64(0);
    let mut series = || [(); 50].map(|()| normal(&mut rng));
    let factors = [series(), series()];
    let columns = Vec::from_iter((0..200).map(|at| {
        let mut column = series();
        factors
            .get(at / 40)
            .iter()
            .flat_map(|it| it.iter().enumerate())
            .for_each(|(row, it)| column[row] += 1.5 * it);
        let mean = column.iter().sum::<f64>() / 50.0;
        let norm = column.iter().map(|it| (it - mean).powi(2)).sum::<f64>().sqrt();
        column.map(|it| (it - mean) / norm)
    }));
    let graph = by_pair(200, 0, |a, b, _| {
        columns[a as usize].iter().zip(columns[b as usize]).map(|(a, b)| a * b).sum()
    });
    let found = lmra::cluster(&graph).run().unwrap();
    let best = found.recommended().unwrap();
    let outside = best.labels().iter().filter(|&&it| !best.is_stable(it)).count();
    assert!((100..=120).contains(&outside), "{}", found.summary());
    assert!(
        found
            .summary()
            .starts_with(&format!("Found 2 stable communities, and {outside} nodes in none"))
    );
    assert_eq!(Partition::from(best.labels()[..80].to_vec()), blocks(80, 40));
}

#[test]
fn in_a_lattice_the_weights_say_which_ties_are_strong() {
    let quarter = |node: u32| (node % 20 / 10, node / 200);
    let image = by_pair(400, 0, |a, b, _| match b - a == 20 || (b - a == 1 && b % 20 > 0) {
        true if quarter(a) == quarter(b) => 1.0,
        true => 0.02,
        false => 0.0,
    });
    let quarters = Partition::from_labels((0..400).map(quarter));
    assert_eq!(cluster(&image).recommended().map(|it| it.partition()), Some(quarters));
}
