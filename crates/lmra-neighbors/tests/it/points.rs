//! What is accepted, refused and remarked on in a table of points.

use lmra_neighbors::{Metric, Notice, Points, Search, TableError};

use crate::normals;

fn refusal(values: &[f64], columns: usize, metric: Metric) -> String {
    Points::builder().metric(metric).build(values, columns).unwrap_err().to_string()
}

/// 500 rows of independent columns with these standard deviations.
fn columns_of(widths: &[f64]) -> Points {
    let mut normal = normals(0);
    let values = widths.iter().cycle().take(500 * widths.len()).map(|it| 5.0 + it * normal());
    Points::new(&values.collect::<Vec<_>>(), widths.len()).unwrap()
}

#[test]
fn bad_tables_are_refused_with_the_place() {
    let cases: [(&[f64], usize, &str); 6] = [
        (&[], 2, "empty"),
        (&[1.0], 0, "empty"),
        (&[1.0, 2.0, 3.0], 2, "3 values do not make whole rows of 2"),
        (&[1.0, 2.0, 3.0, 4.0, 5.0, f64::NAN], 3, "row 1, column 2 is missing"),
        (&[1.0, 2.0, f64::NEG_INFINITY, 4.0], 2, "row 1, column 0 is -inf"),
        (&[1.0, 1e300], 2, "row 0, column 1 is 1e300"),
    ];
    for (values, columns, expected) in cases {
        let found = refusal(values, columns, Metric::Euclidean);
        assert!(found.contains(expected), "{found}");
    }
}

#[test]
fn the_first_row_of_zeros_is_refused_under_cosine_only() {
    let mut values = vec![1.0; 2000];
    values[2..].fill(0.0);
    assert!(refusal(&values, 2, Metric::Cosine).starts_with("row 1 is all zeros"));
    assert_eq!(Points::new(&values, 2).unwrap().node_count(), 2);
}

#[test]
fn repeated_rows_are_one_node() {
    let points = Points::new(&[0.0, 1.0, 2.0, 3.0, -0.0, 1.0, 0.0, 4.0, 2.0, 3.0], 2).unwrap();
    assert_eq!(points.nodes_of_rows(), [0, 1, 0, 2, 1]);
    assert!(matches!(points.notices(), [Notice::RepeatedRows { count: 2, .. }]));
    let neighbors = Search::new().run(points).unwrap();
    assert!(neighbors.lists().distances(2).map(|it| (it * it).round()).eq([5.0, 9.0]));
}

#[test]
fn multiples_of_a_row_are_one_node_under_cosine() {
    let values = (1..40).flat_map(|it| [1, 2, 7].map(|value| f64::from(value * it)));
    let values: Vec<_> = values.chain([-1.0, -2.0, -7.0]).collect();
    assert_eq!(Points::builder().metric(Metric::Cosine).build(&values, 3).unwrap().node_count(), 2);
}

#[test]
fn constant_columns_are_named_and_do_not_count_as_narrow() {
    let points = columns_of(&[0.0, 1.0, 0.0]);
    assert!(matches!(points.notices(), [Notice::ConstantColumns { .. }]));
    assert_eq!(points.notices()[0].columns(), [0, 2]);
}

#[test]
fn columns_that_decide_everything_are_named() {
    let points = columns_of(&[1.0, 1.0, 100.0, 1.0]);
    assert_eq!(points.notices()[0].columns(), [2]);
    assert!(points.notices()[0].to_string().starts_with("100% of the distances come from 1 col"));

    let mut widths = [1.0; 30];
    (widths[3], widths[20]) = (300.0, 500.0);
    assert_eq!(columns_of(&widths).notices()[0].columns(), [20, 3]);

    let principal_components: Vec<_> = (1..=50).map(|it| 1.0 / f64::from(it)).collect();
    assert_eq!(columns_of(&principal_components).notices(), []);
}

#[test]
fn standardising_applies_to_new_rows_too() {
    // The columns have the standard deviations 1, 1000 and 0.
    let values = [0.0, 0.0, 7.0, 2.0, 0.0, 7.0, 0.0, 2e3, 7.0, 2.0, 2e3, 7.0];
    let points = Points::builder().standardize(true).build(&values, 3).unwrap();
    let neighbors = Search::new().neighbors(2).run(points).unwrap();
    assert!(neighbors.lists().distances(0).eq([2.0, 2.0]));
    let found = neighbors.query(&[2.0, 500.0, 9.0]).unwrap();
    assert_eq!(found.nodes(0), [1, 3]);
    assert!(found.distances(0).eq([0.5, 1.5]));
}

#[test]
fn bad_new_rows_are_refused() {
    let neighbors = Search::new().run(Points::new(&[0.0, 1.0, 2.0, 3.0], 2).unwrap()).unwrap();
    assert!(matches!(neighbors.query(&[1.0]), Err(TableError::Ragged { .. })));
    assert!(matches!(neighbors.query(&[1.0, f64::NAN]), Err(TableError::Missing { .. })));
    let far = neighbors.query(&[0.0, 0.0, 0.0, 1e30]);
    assert!(matches!(far, Err(TableError::OutOfRange { row: 1, column: 1, .. })));
}

#[test]
fn metrics_are_read_as_they_are_written() {
    for metric in [Metric::Euclidean, Metric::Cosine] {
        assert_eq!(metric.to_string().to_uppercase().parse(), Ok(metric));
    }
    assert!(
        "manhattan".parse::<Metric>().unwrap_err().to_string().contains("euclidean and cosine")
    );
}
