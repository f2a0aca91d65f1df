//! Clusterings of a table's rows and of its columns.

#[cfg(feature = "io")]
mod data;

use lmra::measures::ari;
use lmra::neighbors::{Connect, Correlate, TableError};
use lmra::{Cancel, Clustering, Graph, Model, Partition, cluster_points, cluster_variables};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::graphs::{blocks, normal};

/// Rows of three columns, in groups of 60 that lie far apart.
fn blobs(count: usize) -> Vec<f64> {
    let mut rng = SmallRng::seed_from_u64(0);
    (0..count * 3).map(|at| normal(&mut rng) + (at / 180 * 12) as f64).collect()
}

fn points(values: &[f64], columns: usize) -> Clustering {
    cluster_points(&Connect::new().rows(values, columns).unwrap()).run().unwrap()
}

fn answer(found: &Clustering) -> Partition {
    found.recommended().unwrap_or_else(|| panic!("{}", found.summary())).partition()
}

/// 400 samples of 40 columns, in four blocks that all follow one `market`.
fn samples(market: f64) -> Vec<f64> {
    let mut rng = SmallRng::seed_from_u64(0);
    let row = |_| {
        let factors = [(); 5].map(|()| normal(&mut rng));
        let shared = |column: usize| factors[column / 10] + market * factors[4];
        Vec::from_iter((0..40).map(|column| shared(column) + normal(&mut rng)))
    };
    (0..400).flat_map(row).collect()
}

fn correlations(samples: &[f64]) -> Graph {
    let all = Correlate::new().keep_common_factor(true).samples(samples, 40).unwrap();
    let pairs = (0..40).flat_map(|a| (0..a).map(move |b| (a, b)));
    let edge = |(a, b)| (a as u32, b as u32, all.correlation(a, b).unwrap());
    Graph::from_weighted_edges(pairs.map(edge)).unwrap()
}

fn with_opposites(samples: Vec<f64>) -> Vec<f64> {
    samples.into_iter().zip([1.0, -1.0].into_iter().cycle()).map(|(a, sign)| a * sign).collect()
}

#[test]
fn repeated_rows_change_nothing_but_the_sizes() {
    let distinct = blobs(180);
    // The last group becomes the largest.
    let originals = Vec::from_iter((0..180).chain(120..180).chain([7, 7]));
    let repeated = originals.iter().flat_map(|&row| &distinct[3 * row..][..3]).copied();
    let rows = Connect::new().rows(&Vec::from_iter(repeated), 3).unwrap();
    let (plain, found) =
        (points(&distinct, 3), cluster_points(&rows).track([241, 7]).run().unwrap());

    assert_eq!(answer(&plain), blocks(180, 60));
    assert_eq!(found.best().labels()[179], 0);
    assert_eq!(plain.levels().len(), found.levels().len());
    for (before, after) in plain.levels().iter().zip(found.levels()) {
        let labels = originals.iter().map(|&row| before.labels()[row]);
        assert_eq!(after.partition(), Partition::from_labels(labels));
        assert!(originals.iter().map(|&row| &before.confidence()[row]).eq(after.confidence()));
        for label in 0..after.community_count() as u32 {
            let mut members = after.members(label).to_vec();
            members.sort_unstable();
            assert!(members.iter().all(|&row| after.labels()[row as usize] == label));
            if let Some(branch) = after.tree_position(label).and_then(|it| found.branch(it)) {
                assert_eq!(branch.indices(), members);
                assert_eq!(branch.is_stable(), after.is_stable(label));
            }
        }
    }
    assert!(plain.tree().zip(found.tree()).all(|(a, b)| a.p_values().eq(b.p_values())));
    assert_eq!(found.leaf(241).map(|it| it.position()), plain.leaf(7).map(|it| it.position()));

    let scan = found.scan();
    assert_eq!((scan.node_count(), rows.graph().neighbors(241)), (242, &[7][..]));
    assert!(scan.steps().iter().all(|it| it.partition().node_count() == it.node_cnmi().len()));
    assert!(scan.scales().iter().all(|it| it.partition().node_count() == 242));
    assert!(scan.tracked().iter().map(|it| it.index()).eq([241, 7]));
    assert!(scan.tracked()[0].best()[0].indices().ends_with(&[240, 241]));
    assert!(scan.advice().unwrap().ends_with("Merged 62 repeated rows into the first of each."));
}

#[test]
fn one_gaussian_has_no_communities_even_if_rows_repeat() {
    let (mut rng, mut wrong) = (SmallRng::seed_from_u64(0), Vec::new());
    for (count, columns) in [60, 200, 600].into_iter().flat_map(|n| [2, 3, 10, 100].map(|d| (n, d)))
    {
        let cloud = Vec::from_iter((0..count * columns).map(|_| normal(&mut rng)));
        let resampled =
            (0..count).flat_map(|_| &cloud[rng.random_range(0..count) * columns..][..columns]);
        for values in [&Vec::from_iter(resampled.copied()), &cloud] {
            wrong.extend(points(values, columns).recommended().map(|_| (count, columns)));
        }
    }
    assert!(wrong.len() <= 1, "{wrong:?}");
}

#[test]
fn tiny_tables_have_no_communities() {
    for values in [&[1.0][..], &[1.0; 50], &[1.0, 2.0], &[1.0, 2.0, 4.0, 1.0]] {
        let found = points(values, 1);
        assert!(found.recommended().is_none());
        assert_eq!(found.best().labels().len(), values.len());
    }
}

#[test]
fn new_rows_get_the_label_of_their_group() {
    let values = blobs(180);
    let rows = Connect::new().standardize(true).rows(&values, 3).unwrap();
    let predict = |labels: &[u32], new: &[f64]| rows.predict(labels, new, &Cancel::new());
    let labels = Vec::from_iter((0..180).map(|row| row / 60));
    assert_eq!(predict(&labels, &[24.0, 24.0, 24.0, 1.0, 0.0, -1.0]).unwrap(), [2, 0]);
    // A known row keeps its label, though all its neighbours have another.
    let odd = Vec::from_iter((0..180).map(|row| u32::from(row == 0)));
    assert_eq!(predict(&odd, &values[..3]).unwrap(), [1]);
    assert_eq!(predict(&odd, &[values[0] + 1e-3, values[1], values[2]]).unwrap(), [0]);
    assert!(matches!(predict(&labels[1..], &values), Err(TableError::LabelCount { .. })));
}

#[test]
fn a_common_factor_goes_from_samples_and_from_a_ready_matrix() {
    for (market, is_removed) in [(0.0, false), (2.0, true)] {
        let variables = Correlate::new().samples(&samples(market), 40).unwrap();
        let matrix = correlations(&samples(market));
        // A strong factor makes every weight positive, as a kernel's are.
        let advice = lmra::cluster(&matrix).run().unwrap().scan().advice().map(str::to_owned);
        assert_eq!(advice.is_some_and(|it| it.contains("give the number")), is_removed);
        let stated = lmra::cluster(&matrix).null_model(lmra::NullChoice::Correlation);
        for found in [cluster_variables(&variables).run(), stated.run()] {
            let found = found.unwrap();
            assert_eq!(answer(&found), blocks(40, 10));
            assert_eq!(found.scan().null_models(), ["rewired", "correlation"]);
            let advice = found.scan().advice().unwrap_or_default();
            assert_eq!(advice.contains("Removed one factor"), is_removed, "{advice}");
        }
    }
}

#[test]
fn a_matrix_is_solved_as_it_is_under_a_model_or_a_range_of_the_callers() {
    let matrix = correlations(&samples(2.0));
    let start = || lmra::cluster(&matrix);
    for builder in [start().model(Model::Cpm), start().lowest(0.1), start().resolutions([0.8, 0.9])]
    {
        assert_eq!(builder.run().unwrap().scan().advice(), None);
    }
}

#[test]
fn opposite_columns_are_joined_by_absolute_values() {
    let values = with_opposites(samples(0.0));
    let found = lmra::cluster(&correlations(&values)).run().unwrap();
    assert!(found.scan().advice().unwrap().contains("use absolute values"));
    let variables = lmra::variables(&Correlate::new().absolute(true), &values, 40, None).unwrap();
    let found = cluster_variables(&variables).run().unwrap();
    assert_eq!(ari(&answer(&found), &blocks(40, 10)).unwrap(), 1.0);
}

#[test]
fn random_walks_have_no_communities() {
    for seed in 0..5 {
        let (mut rng, mut values) = (SmallRng::seed_from_u64(seed), vec![0.0; 60]);
        (0..500 * 60).for_each(|at| values.push(values[at] + normal(&mut rng)));
        let found =
            cluster_variables(&Correlate::new().samples(&values, 60).unwrap()).run().unwrap();
        assert!(found.recommended().is_none());
        assert!(found.scan().advice().unwrap().contains("take differences"));
    }
}
