//! Graphs of variables, against planted groups and formulas.

use std::ops::Range;

use lmra_core::Cancel;
use lmra_neighbors::{Correlate, Notice, TableError, Variables};
use proptest::prelude::*;

use crate::{normals, on_threads, quick};

/// Samples of normal variables in blocks.
#[derive(Clone)]
struct Samples {
    values: Vec<f64>,
    blocks: Vec<usize>,
}

impl Samples {
    /// Two variables have the correlation `within` in one block, and `between` otherwise.
    fn planted(sizes: &[usize], rows: usize, [within, between]: [f64; 2], seed: u64) -> Self {
        let blocks = Vec::from_iter((0..sizes.len()).flat_map(|block| vec![block; sizes[block]]));
        let (mut normal, mut values) = (normals(seed), Vec::new());
        for _ in 0..rows {
            let common = between.sqrt() * normal();
            let shared = Vec::from_iter(sizes.iter().map(|_| (within - between).sqrt() * normal()));
            let own = (1.0 - within).sqrt();
            values.extend(blocks.iter().map(|&block| common + shared[block] + own * normal()));
        }
        Self { values, blocks }
    }

    fn noise(columns: usize, rows: usize, seed: u64) -> Self {
        Self::planted(&[columns], rows, [0.0, 0.0], seed)
    }

    /// Replaces each value by `new(row, column, value)`.
    fn map(mut self, new: impl Fn(usize, usize, f64) -> f64) -> Self {
        let width = self.blocks.len();
        (0..).zip(&mut self.values).for_each(|(at, it)| *it = new(at / width, at % width, *it));
        self
    }

    fn every_other_reversed(self) -> Self {
        self.map(|_, column, value| if column % 2 == 0 { value } else { -value })
    }

    /// In these columns, each row keeps `memory` times the row `lag` before it.
    fn remembering(mut self, columns: Range<usize>, lag: usize, memory: f64) -> Self {
        let width = self.blocks.len();
        for at in (lag * width..self.values.len()).filter(|at| columns.contains(&(at % width))) {
            self.values[at] += memory * self.values[at - lag * width];
        }
        self
    }

    fn with(&self, correlate: Correlate) -> Variables {
        correlate.samples(&self.values, self.blocks.len()).unwrap()
    }

    fn signed(&self) -> Variables {
        self.with(Correlate::new())
    }

    fn absolute(&self) -> Variables {
        self.with(Correlate::new().absolute(true))
    }

    /// The shares of the pairs that are edges: within blocks, and between them.
    fn densities(&self, variables: &Variables) -> [f64; 2] {
        let width = self.blocks.len();
        [true, false].map(|inside| {
            let counts = |a: usize, b: usize| (self.blocks[a] == self.blocks[b]) == inside;
            let edges = variables.graph().edges();
            let edges = edges.filter(|edge| counts(edge.source as usize, edge.target as usize));
            let pairs = (0..width).map(|a| (0..a).filter(|&b| counts(a, b)).count());
            edges.count() as f64 / pairs.sum::<usize>() as f64
        })
    }

    fn assert_blocks_are_clear(&self, variables: &Variables) {
        let [within, between] = self.densities(variables);
        assert!(within > 0.3 && between < 0.005, "{within} {between}");
    }

    fn plain_correlation(&self, a: usize, b: usize) -> (f64, usize) {
        let rows = self.values.chunks(self.blocks.len()).map(|row| [row[a], row[b]]);
        let rows = Vec::from_iter(rows.filter(|pair| !(pair[0] + pair[1]).is_nan()));
        let mean = [0, 1].map(|at| rows.iter().map(|it| it[at]).sum::<f64>() / rows.len() as f64);
        let sum = |i: usize, j: usize| -> f64 {
            rows.iter().map(|it| (it[i] - mean[i]) * (it[j] - mean[j])).sum()
        };
        (sum(0, 1) / (sum(0, 0) * sum(1, 1)).sqrt(), rows.len())
    }
}

fn as_they_are() -> Correlate {
    Correlate::new().independent_rows(true).keep_common_factor(true)
}

fn square(size: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let entry = |at| if at / size == at % size { 1.0 } else { entry(at / size, at % size) };
    (0..size * size).map(entry).collect()
}

proptest! {
    #![proptest_config(quick())]

    #[test]
    fn correlations_are_those_of_each_pair_alone(columns in 2..80_usize, gaps: bool, seed: u64) {
        let is_gap = |row: usize, column: usize| gaps && (row * (column + 3) + column) % 11 < 2;
        let samples = Samples::planted(&[columns], 40, [0.3, 0.0], seed).map(|row, column, value| {
            if row > 9 && is_gap(row, column) { f64::NAN } else { 1e6 + value * (column + 1) as f64 }
        });
        let found = samples.with(as_they_are());
        let usual = found.effective_samples() as f64;
        for (a, b) in (0..columns).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let (r, rows) = samples.plain_correlation(a, b);
            let expected = r * ((rows as f64 - 1.0) / (usual - 1.0)).min(1.0).sqrt();
            prop_assert!((found.correlation(a, b).unwrap() - expected).abs() < 1e-6);
            prop_assert!((found.correlation(b, a).unwrap() - expected).abs() < 1e-6);
        }
    }

    #[test]
    fn edges_are_the_pairs_within_a_standard_error_of_a_third_partner(absolute: bool, seed: u64) {
        let samples = Samples::planted(&[9, 7, 4], 53, [0.4, 0.2], seed);
        let found = samples.with(as_they_are().absolute(absolute));
        let r = |a, b| samples.plain_correlation(a, b).0;
        let z = |a, b| if absolute { r(a, b).abs() } else { r(a, b) }.atanh();
        let third = |a: usize| {
            let mut row = Vec::from_iter((0..20).filter(|&b| b != a).map(|b| z(a, b)));
            row.sort_by(|a, b| b.total_cmp(a));
            row[2]
        };
        let thirds = Vec::from_iter((0..20).map(third));
        // The standard error of a difference is √(2 / (53 - 3)).
        let is_edge = |&(a, b): &(usize, usize)| z(a, b) > (thirds[a].min(thirds[b]) - 0.2).max(0.0);
        let expected = (0..20).flat_map(|a| (a + 1..20).map(move |b| (a, b))).filter(is_edge);
        let edges = found.graph().edges().map(|it| (it.source as usize, it.target as usize));
        prop_assert_eq!(Vec::from_iter(edges), Vec::from_iter(expected));
    }

    #[test]
    fn any_small_table_gives_a_graph(
        columns in 1..7_usize,
        values in prop::collection::vec(prop::sample::select(&[0.0, 1.0, -1e150, f64::NAN]), 18..60),
        absolute: bool,
    ) {
        let values = &values[..values.len() / columns * columns];
        let found = Correlate::new().absolute(absolute).samples(values, columns)?;
        prop_assert_eq!(found.graph().node_count(), columns);
        prop_assert!(found.graph().edges().all(|edge| edge.weight > 0.0 && edge.weight <= 1.0));
    }
}

#[test]
fn anscombes_first_pair_has_its_published_correlation() {
    let x = [10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
    let y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
    let values = Vec::from_iter(x.into_iter().zip(y).flat_map(|(x, y)| [x, 7.0, y]));
    let found = Correlate::new().samples(&values, 3).unwrap();
    assert!((found.graph().total_weight() - 0.816).abs() < 5e-4);
    assert_eq!((found.graph().neighbors(0), found.correlation(0, 1)), (&[2][..], None));
    assert!(
        matches!(found.notices(), [Notice::ConstantColumns { columns, .. }] if columns == &[1])
    );
}

#[test]
fn a_variable_with_few_values_is_not_everyones_partner() {
    let samples = Samples::planted(&[10, 10, 1], 300, [0.4, 0.0], 0);
    let samples =
        samples.map(|row, column, it| if column == 20 && row > 2 { f64::NAN } else { it });
    let found = samples.signed();
    assert!(found.graph().outgoing(20).all(|(_, weight)| weight < 0.1));
    assert!(found.effective_samples() > 270);
}

#[test]
fn a_pair_that_shares_two_rows_or_no_variation_is_unrelated() {
    let gap = f64::NAN;
    let rows = [[0.1, 1.0, 1.0], [0.1, 2.0, 2.0], [0.1, 4.0, gap], [7.0, gap, gap]];
    let found = as_they_are().samples(rows.as_flattened(), 3).unwrap();
    assert_eq!([found.correlation(0, 1), found.correlation(1, 2)], [Some(0.0); 2]);
}

#[test]
fn plain_blocks_show_no_common_factor() {
    for sizes in [&[15; 4][..], &[30, 30], &[56, 4], &[20, 20, 20]] {
        for seed in 0..10 {
            let samples = Samples::planted(sizes, 200, [0.8, 0.0], seed);
            let reversed = samples.clone().every_other_reversed();
            for found in [samples.signed(), reversed.absolute()] {
                assert_eq!(found.notices(), [], "{sizes:?} {seed}");
                samples.assert_blocks_are_clear(&found);
            }
        }
    }
}

#[test]
fn two_related_blocks_among_others_are_no_common_factor() {
    let entry = |a: usize, b: usize| match (a / 10, b / 10) {
        (a, b) if a == b => 0.6,
        (0, 1) | (1, 0) => 0.3,
        (2, 3) | (3, 2) => 0.2,
        (0, 2) | (2, 0) => 0.1,
        _ => 0.0,
    };
    assert_eq!(
        Correlate::new().matrix(&square(40, entry), 40, 5000).unwrap().common_factor(),
        None
    );
}

#[test]
fn a_common_factor_is_removed_with_and_without_signs() {
    for sizes in [&[12; 5][..], &[30, 30]] {
        let samples = Samples::planted(sizes, 500, [0.5, 0.3], 1);
        for found in [samples.signed(), samples.clone().every_other_reversed().absolute()] {
            assert!(matches!(found.notices(), [Notice::CommonFactor { .. }]));
            assert!((0.3..0.45).contains(&found.common_factor().unwrap()));
            assert!(found.correlation(0, 59).unwrap() < 0.05);
            samples.assert_blocks_are_clear(&found);
        }
        assert!(samples.with(as_they_are()).correlation(0, 59).unwrap() > 0.2);
    }
}

#[test]
fn nothing_is_left_of_one_factor() {
    let loading = |at: usize| 0.2 + 0.07 * at as f64;
    let found = Correlate::new().matrix(&square(10, |a, b| loading(a) * loading(b)), 10, 1000);
    let (found, share) =
        (found.unwrap(), (0..10).map(|at| loading(at).powi(2) / 10.0).sum::<f64>());
    assert!((found.common_factor().unwrap() - share).abs() < 1e-4);
    assert!((0..10).all(|a| (0..a).all(|b| found.correlation(a, b).unwrap().abs() < 1e-4)));
}

#[test]
fn two_opposed_blocks_keep_their_signs() {
    let matrix = square(20, |a, b| if a / 10 == b / 10 { 0.6 } else { -0.4 });
    let found = Correlate::new().matrix(&matrix, 20, 500).unwrap();
    assert_eq!((found.notices(), found.graph().edge_count()), (&[][..], 2 * 45));
}

#[test]
fn absolute_values_are_advised_for_reversed_variables_but_not_for_noise() {
    let reversed = Samples::planted(&[6; 5], 200, [0.5, 0.0], 2).every_other_reversed();
    assert!(reversed.signed().advises_absolute());
    assert!(!reversed.absolute().advises_absolute());
    assert!((0..10).all(|seed| !Samples::noise(50, 20, seed).signed().advises_absolute()));
}

#[test]
fn effective_samples_follow_bartletts_formula() {
    // With ρ(k) = φ^k, a sample takes (1 + φ²) / (1 - φ²) rows. A season has the same ρ, spread out.
    for (columns, lag, memory) in
        [(0..40, 1, 0.0), (0..40, 1, 0.9), (0..10, 1, 0.7), (0..40, 7, 0.7)]
    {
        let samples = Samples::noise(40, 3000, 3).remembering(columns, lag, memory);
        let expected = 3000.0 * (1.0 - memory * memory) / (1.0 + memory * memory);
        let found = samples.signed();
        let ratio = found.effective_samples() as f64 / expected;
        assert!((0.8..1.1).contains(&ratio) && !found.wanders(), "{lag} {memory}: {ratio}");
        assert_eq!(samples.with(as_they_are()).effective_samples(), 3000);
    }
}

#[test]
fn missing_values_cost_samples() {
    // Each pair loses a tenth of the rows to either variable.
    let gaps = |row, column, value| if row % 10 == column { f64::NAN } else { value };
    assert_eq!(Samples::noise(10, 500, 4).map(gaps).with(as_they_are()).effective_samples(), 400);
}

#[test]
fn random_walks_get_no_edges_and_the_advice_to_take_differences() {
    for rows in [20, 100, 2000] {
        let walks = Samples::noise(30, rows, 5).remembering(10..30, 1, 1.0);
        let walks = walks.map(|row, column, value| match column {
            0 => 1.0,
            _ if (row + column) % 17 == 0 => f64::NAN,
            _ => value,
        });
        let found = walks.signed();
        assert!(found.wanders() && found.graph().edge_count() == 0, "{rows}");
        assert!(found.notices()[1].to_string().contains("take differences"));
        assert!(found.notices()[1].columns().iter().filter(|&&it| it >= 10).count() >= 16);
        assert!(!walks.with(as_they_are()).wanders());
    }
}

#[test]
fn noise_hides_no_walk_and_a_season_is_none() {
    let walks = Samples::noise(30, 500, 9).remembering(0..30, 1, 1.0);
    let noise = Samples::noise(30, 500, 10);
    assert!(
        walks.map(|row, column, it| it + 3.0 * noise.values[30 * row + column]).signed().wanders()
    );
    let waves =
        noise.map(|row, column, it| 0.05 * it + (0.3 * (row + column) as f64).sin()).signed();
    assert!(!waves.wanders() && waves.effective_samples() < 14, "{}", waves.effective_samples());
}

#[test]
fn one_opposed_pair_is_no_reason_for_absolute_values() {
    let with_pairs =
        |pairs| square(10, |a, b| if a / 2 == b / 2 && a / 2 < pairs { -0.8 } else { 0.0 });
    let advises =
        |pairs| Correlate::new().matrix(&with_pairs(pairs), 10, 99).unwrap().advises_absolute();
    assert!(!advises(1) && advises(2));
}

#[test]
fn short_tables_of_independent_rows_do_not_wander() {
    assert!((3..20).all(|rows| !Samples::noise(40, rows, 6).signed().wanders()));
}

#[test]
fn a_ready_matrix_gives_the_graph_of_its_samples() {
    let samples = Samples::planted(&[8; 4], 200, [0.5, 0.3], 7);
    let matrix = square(32, |a, b| samples.plain_correlation(a, b).0);
    let ready = Correlate::new().matrix(&matrix, 32, 200).unwrap();
    let expected = samples.with(Correlate::new().independent_rows(true));
    assert!(ready.common_factor().is_some());
    assert!((0..32).all(|node| ready.graph().neighbors(node) == expected.graph().neighbors(node)));
}

#[test]
fn a_matrix_may_have_gaps() {
    let matrix = square(4, |a, b| if a == 1 || b == 1 || a + b == 5 { f64::NAN } else { 0.5 });
    let found = Correlate::new().matrix(&matrix, 4, 50).unwrap();
    assert_eq!((found.graph().neighbors(0), found.graph().edge_count()), (&[2, 3][..], 2));
    assert_eq!(found.notices()[0].columns(), [1]);
}

#[test]
fn what_is_no_correlation_matrix_is_refused() {
    let cases: [(&[f64], usize, &str); 6] = [
        (&[1.0, 0.5], 9, "this is 1 by 2"),
        (&[1.0, 0.5, 0.5, 1.0], 2, "at least 3 samples"),
        (&[1.0, 0.5, 0.5, 0.4], 9, "row 1, column 1 is 0.4, but a correlation matrix has 1 on"),
        (&[1.0, -2.0, -2.0, 1.0], 9, "from -1 to 1"),
        (&[1.0, 0.5, 0.1, 1.0], 9, "across the diagonal"),
        (&[1.0, f64::NAN, 0.1, 1.0], 9, "across the diagonal"),
    ];
    for (matrix, samples, expected) in cases {
        let found = Correlate::new().matrix(matrix, 2, samples).unwrap_err().to_string();
        assert!(found.contains(expected), "{found}");
    }
}

#[test]
fn bad_samples_and_a_raised_flag_are_errors() {
    let error = |correlate: Correlate, values: &[f64]| correlate.samples(values, 1).unwrap_err();
    assert!(matches!(error(Correlate::new(), &[1.0, 2.0]), TableError::TooFewSamples { .. }));
    let infinite = error(Correlate::new(), &[1.0, 2.0, f64::INFINITY]);
    assert!(matches!(infinite, TableError::OutOfRange { row: 2, column: 0, .. }));
    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(error(Correlate::new().cancel(cancel), &[1.0, 2.0, 4.0]), TableError::Cancelled);
}

#[test]
fn the_graph_is_the_same_on_any_threads() {
    let samples = Samples::planted(&[50; 5], 120, [0.5, 0.3], 8).remembering(0..250, 1, 0.3);
    let samples = samples.map(|row, column, it| if row == column { f64::NAN } else { it });
    let [one, three] = [1, 3].map(|threads| on_threads(threads, || samples.signed()));
    assert!(one.graph().sparse_rows() == three.graph().sparse_rows());
    assert_eq!(
        (one.notices(), one.effective_samples()),
        (three.notices(), three.effective_samples())
    );
}
