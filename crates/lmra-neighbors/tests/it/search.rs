//! The search, against the comparison of all pairs.

use std::collections::BTreeSet;

use lmra_core::Cancel;
use lmra_neighbors::{Metric, NeighborLists, Neighbors, Points, Search, TableError};
use proptest::prelude::*;

use crate::{normals, on_threads, quick};

/// Rows that take turns among five normal clouds, whose centres have the deviation `separation`.
fn clouds(rows: usize, columns: usize, separation: f64, seed: u64) -> Vec<f64> {
    let mut normal = normals(seed);
    let centers: Vec<_> = (0..5 * columns).map(|_| separation * normal()).collect();
    centers.iter().cycle().take(rows * columns).map(|center| center + normal()).collect()
}

/// The distances and numbers of all rows, the nearest to `query` first.
fn by_distance(values: &[f64], query: &[f64], metric: Metric) -> Vec<(f64, u32)> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let distance = |row: &[f64]| match metric {
        Metric::Cosine => 1.0 - dot(row, query) / (dot(row, row) * dot(query, query)).sqrt(),
        _ => row.iter().zip(query).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt(),
    };
    let mut all: Vec<_> = values.chunks(query.len()).map(distance).zip(0..).collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    all
}

fn run(search: Search, values: &[f64], columns: usize) -> Neighbors {
    search.run(Points::new(values, columns).unwrap()).unwrap()
}

/// For tables that single precision holds without rounding, in which even ties must agree.
fn assert_exact(values: &[f64], columns: usize, count: usize) {
    let neighbors = run(Search::new().neighbors(count), values, columns);
    for (node, row) in values.chunks(columns).enumerate() {
        let expected = by_distance(values, row, Metric::Euclidean);
        let expected: Vec<_> = expected[1..=count].iter().map(|it| it.1).collect();
        assert_eq!(neighbors.lists().nodes(node), expected, "node {node}");
    }
}

/// The share of true neighbours in the first 300 lists. `own` is 1 if the queries are the nodes.
fn recall(lists: &NeighborLists, values: &[f64], queries: &[&[f64]], own: usize) -> f64 {
    let hits = queries[..300].iter().enumerate().map(|(list, query)| {
        let truth = &by_distance(values, query, Metric::Euclidean)[own..][..lists.neighbor_count()];
        truth.iter().filter(|it| lists.nodes(list).contains(&it.1)).count()
    });
    hits.sum::<usize>() as f64 / (300 * lists.neighbor_count()) as f64
}

proptest! {
    #![proptest_config(quick())]

    #[test]
    fn new_rows_find_what_comparing_all_pairs_finds(
        (rows, columns, count) in (1..700_usize, 3..40_usize, 1..200_usize),
        metric in prop_oneof![Just(Metric::Euclidean), Just(Metric::Cosine)],
        seed: u64,
    ) {
        let all = clouds(rows + 20, columns, 2.0, seed);
        let (values, queries) = all.split_at(rows * columns);
        let points = Points::builder().metric(metric).build(values, columns)?;
        let found = Search::new().neighbors(count).seed(seed).run(points)?.query(queries)?;
        prop_assert_eq!((found.list_count(), found.neighbor_count()), (20, count.min(rows)));
        for (list, query) in queries.chunks(columns).enumerate() {
            let all = by_distance(values, query, metric);
            for (rank, distance) in found.distances(list).enumerate() {
                let own = all.iter().find(|it| it.1 == found.nodes(list)[rank]).unwrap();
                prop_assert!((distance - all[rank].0).abs() + (distance - own.0).abs() < 1e-5);
            }
        }
    }

    #[test]
    fn a_graph_joins_the_nodes_of_which_either_lists_the_other(count in 1..12_usize, seed: u64) {
        let values = clouds(60, 4, 1.0, seed);
        let graph = run(Search::new().neighbors(12), &values, 4).graph(count)?;
        let mut expected = BTreeSet::new();
        for (node, row) in (0..).zip(values.chunks(4)) {
            let nearest = &by_distance(&values, row, Metric::Euclidean)[1..=count];
            expected.extend(nearest.iter().map(|it| (it.1.min(node), it.1.max(node))));
        }
        prop_assert!(!graph.is_weighted());
        prop_assert!(graph.edges().map(|edge| (edge.source, edge.target)).eq(expected));
    }

    #[test]
    fn any_finite_table_gives_full_lists(
        values in prop::collection::vec((-9..9, -320..149), 1..400),
        exact: bool,
    ) {
        let values: Vec<_> = values.iter().map(|it| f64::from(it.0) * 10_f64.powi(it.1)).collect();
        let neighbors = run(Search::new().exact(exact), &values, 1);
        let nodes = neighbors.points().node_count();
        for node in 0..nodes {
            let distinct = BTreeSet::from_iter(neighbors.lists().nodes(node));
            prop_assert_eq!(distinct.len(), 15.min(nodes - 1));
            prop_assert!(neighbors.lists().distances(node).is_sorted());
        }
    }
}

#[test]
fn ties_on_a_grid_go_to_the_lower_number() {
    let grid: Vec<_> = (0..1000).flat_map(|it| [it % 10, it / 10 % 10, it / 100]).collect();
    assert_exact(&grid.into_iter().map(f64::from).collect::<Vec<_>>(), 3, 10);
}

#[test]
fn clouds_far_from_the_origin_and_from_each_other_are_searched_exactly() {
    // Few enough rows for one cell, whose centre is then far from them all; and enough for several.
    for rows in [120, 900] {
        let values = clouds(rows, 12, 2e4, 1);
        let values: Vec<_> = values.iter().map(|it| 1e12 + (16.0 * it).round()).collect();
        assert_exact(&values, 12, 8);
    }
}

#[test]
fn the_unit_of_length_does_not_matter() {
    let values = clouds(300, 5, 2.0, 2);
    let expected = run(Search::new(), &values, 5);
    for unit in [2_f64.powi(-400), 2_f64.powi(400)] {
        let found = run(Search::new(), &values.iter().map(|it| it * unit).collect::<Vec<_>>(), 5);
        assert_eq!(found.lists().nodes(7), expected.lists().nodes(7));
        assert!(found.lists().distances(7).eq(expected.lists().distances(7).map(|it| it * unit)));
    }
}

#[test]
fn one_huge_value_leaves_the_other_rows_their_neighbours() {
    let mut values: Vec<_> = clouds(300, 6, 1.0, 3).iter().map(|it| (50.0 * it).round()).collect();
    let expected = run(Search::new(), &values, 6);
    values.extend([1e31; 6]);
    let found = run(Search::new(), &values, 6);
    assert!((0..300).all(|node| found.lists().nodes(node) == expected.lists().nodes(node)));
}

#[test]
fn the_distances_are_those_of_scipy() {
    // scipy.spatial.distance.cdist(table[:1], table[1:], metric)
    let table = [1.0_f32, 2.0, 3.0, 2.0, 3.0, 5.0, -1.0, 0.5, 2.0, 10.0, 20.0, 31.0];
    let cases = [
        (Metric::Euclidean, [1, 2, 3], [2.449489742783178, 2.692582403567252, 34.48187929913333]),
        (
            Metric::Cosine,
            [3, 1, 2],
            [0.00012223295201552187, 0.0028235350472619603, 0.3001457877762347],
        ),
    ];
    for (metric, nodes, distances) in cases {
        let points = Points::builder().metric(metric).build(&table, 3).unwrap();
        let neighbors = Search::new().run(points).unwrap();
        assert_eq!(neighbors.lists().nodes(0), nodes);
        for (found, expected) in neighbors.lists().distances(0).zip(distances) {
            assert!((found / expected - 1.0).abs() < 1e-5, "{found} {expected}");
        }
    }
}

#[test]
fn an_approximate_search_finds_most_neighbours_but_not_all() {
    for (columns, separation) in [(3, 3.0), (30, 2.0), (20, 0.0)] {
        let all = clouds(6300, columns, separation, 4);
        let (values, new) = all.split_at(6000 * columns);
        let neighbors = run(Search::new().exact(false), values, columns);
        assert!(!neighbors.is_exact());
        let own = recall(neighbors.lists(), values, &Vec::from_iter(values.chunks(columns)), 1);
        let found = neighbors.query(new).unwrap();
        let of_new = recall(&found, values, &Vec::from_iter(new.chunks(columns)), 0);
        assert!((0.96..1.0).contains(&own) && of_new > 0.96, "{columns}: {own} {of_new}");
    }
}

#[test]
fn an_outlier_in_a_cell_of_its_own_still_gets_a_neighbour() {
    // On a line, nearly every nearest neighbour is in the same cell, so the sample needs no other.
    let outliers = (2..12).map(|exponent| 10_f64.powi(exponent));
    let values: Vec<_> = (0..2000).map(|it| f64::from(it) / 2000.0).chain(outliers).collect();
    let neighbors = run(Search::new().neighbors(1).exact(false), &values, 1);
    let lists = neighbors.lists();
    for (node, value) in values.iter().enumerate() {
        let (other, distance) = (lists.nodes(node)[0], lists.distances(node).next().unwrap());
        let expected = (value - values[other as usize]).abs();
        assert!((distance / expected - 1.0).abs() < 1e-3, "{node} {other} {distance}");
    }
}

#[test]
fn only_large_tables_are_searched_approximately() {
    let values = clouds(20_001, 2, 3.0, 5);
    assert!(!run(Search::new(), &values, 2).is_exact());
    assert!(run(Search::new(), &values[2..], 2).is_exact());
}

#[test]
fn one_seed_gives_one_result_on_any_threads() {
    let values = clouds(4000, 20, 0.5, 6);
    let lists = |threads, exact, seed| {
        let search = Search::new().exact(exact).seed(seed);
        on_threads(threads, || run(search, &values, 20).lists().clone())
    };
    assert!(lists(1, false, 1) == lists(3, false, 1));
    assert!(lists(1, false, 1) != lists(1, false, 2));
    assert!(lists(1, true, 1) == lists(3, true, 2));
}

#[test]
fn a_new_row_finds_the_same_alone_and_among_others() {
    let all = clouds(4300, 20, 0.5, 7);
    let (values, new) = all.split_at(4000 * 20);
    let neighbors = run(Search::new().exact(false), values, 20);
    let together = neighbors.query(new).unwrap();
    for (list, row) in new.chunks(20).enumerate() {
        assert_eq!(neighbors.query(row).unwrap().nodes(0), together.nodes(list));
    }
    let known = neighbors.query(&values[100..120]).unwrap();
    assert_eq!((known.nodes(0)[0], known.distances(0).next()), (5, Some(0.0)));
}

#[test]
fn one_distinct_row_is_a_node_without_neighbours() {
    let neighbors = run(Search::new().neighbors(usize::MAX).exact(false), &[3.0; 8], 2);
    let graph = neighbors.graph(15).unwrap();
    assert_eq!((graph.node_count(), graph.edge_count()), (1, 0));
    assert_eq!(neighbors.query(&[0.0, 0.0]).unwrap().nodes(0), [0]);
    assert!(neighbors.lists().nodes(usize::MAX).is_empty());
}

#[test]
fn no_neighbours_and_a_raised_flag_are_errors() {
    let points = Points::new(&clouds(50, 2, 1.0, 8), 2).unwrap();
    let error = |search: Search| search.run(points.clone()).unwrap_err();
    assert_eq!(error(Search::new().neighbors(0)), TableError::NoNeighbors);
    let cancel = Cancel::new();
    let neighbors = Search::new().cancel(cancel.clone()).run(points.clone()).unwrap();
    assert_eq!(neighbors.graph(0).unwrap_err(), TableError::NoNeighbors);
    cancel.cancel();
    assert_eq!(error(Search::new().cancel(cancel.clone())), TableError::Cancelled);
    assert_eq!(neighbors.query_until(&[0.0, 0.0], &cancel), Err(TableError::Cancelled));
}
