//! AMI and ARI, against scikit-learn and against their definitions.

use approx::assert_relative_eq;
use lmra_measures::{ami, ari, compare, mutual_information};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::seeded;

#[test]
fn they_agree_with_scikit_learn() {
    let labels = |label: fn(u64) -> u64| (0..5000).map(label).collect::<Vec<_>>();
    let small = (vec![0, 0, 0, 1, 1, 1, 2, 2, 2, 2], vec![0, 0, 1, 1, 1, 1, 1, 2, 2, 3]);
    for ((a, b), expected) in [
        (small, [0.2745721429195008, 0.20454545454545456]),
        (
            (labels(|i| i / 500), labels(|i| (i + 137) / 300)),
            [0.7824658231489934, 0.5646395312712216],
        ),
        (
            (labels(|i| i % 7), labels(|i| i * i % 11)),
            [-0.0016198294450845288, -0.0010621448780201125],
        ),
        ((labels(u64::isqrt), labels(|i| i / 3)), [0.3841716722104195, 0.04078956515471544]),
    ] {
        let found = [ami(&a, &b), ari(&a, &b)].map(Result::unwrap);
        assert_relative_eq!(found[..], expected[..], epsilon = 1e-10);
    }
}

#[test]
fn trivial_partitions_score_one_if_equal_and_else_zero() {
    let (none, whole, apart): ([u8; 0], _, _) = ([], [0; 3], [0, 1, 2]);
    for (a, b, expected) in [
        (&none[..], &none[..], 1.0),
        (&whole, &whole, 1.0),
        (&apart, &apart, 1.0),
        (&whole, &apart, 0.0),
    ] {
        assert_eq!([ami(a, b), ari(a, b)], [Ok(expected), Ok(expected)]);
    }
    assert!(ami(&whole, &none).is_err() && ari(&whole, &none).is_err());
}

fn shuffles(labels: &[u8]) -> Vec<Vec<u8>> {
    let Some((&last, rest)) = labels.split_last() else { return vec![Vec::new()] };
    let insertions = |shuffle: Vec<u8>| {
        (0..labels.len()).map(move |at| [&shuffle[..at], &[last], &shuffle[at..]].concat())
    };
    shuffles(rest).into_iter().flat_map(insertions).collect()
}

fn pairs_in_both(a: &[u8], b: &[u8]) -> f64 {
    let pairs = (0..a.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.filter(|&(i, j)| a[i] == a[j] && b[i] == b[j]).count() as f64
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn chance_is_the_mean_over_all_shuffles(a in vec(0..3_u8, 5), b in vec(0..4_u8, 5)) {
        prop_assume!(compare(&a, &b)?.vi() > 0.0);
        let adjusted = |measure: fn(&[u8], &[u8]) -> f64| {
            let chance = shuffles(&b).iter().map(|b| measure(&a, b)).sum::<f64>() / 120.0;
            (measure(&a, &b) - chance) / (measure(&a, &a).midpoint(measure(&b, &b)) - chance)
        };
        prop_assert!((ami(&a, &b)? - adjusted(|a, b| mutual_information(a, b).unwrap())).abs() < 1e-9);
        prop_assert!((ari(&a, &b)? - adjusted(pairs_in_both)).abs() < 1e-9);
    }
}
