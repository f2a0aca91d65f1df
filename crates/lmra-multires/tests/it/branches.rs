//! Where each branch of the levels stops, given what the data say about its boundaries.

use std::sync::Arc;

use lmra_core::Partition;
use lmra_multires::Boundary::{self, Arbitrary, Distinct, Unclear};
use lmra_multires::{Affinity, Level, ScanOptions};
use rand::Rng;

use crate::script::{NODES, options, scripted, two_levels};

/// Nodes on a line, with the boundaries that a function gives.
struct Line<F>(F);

impl<F: Fn(&[u32]) -> Boundary + Send + Sync> Affinity for Line<F> {
    fn node_count(&self) -> usize {
        NODES
    }

    fn linked_count(&self, _: usize) -> usize {
        NODES
    }

    fn explained(&self, partition: &Partition) -> Vec<f32> {
        vec![0.5; partition.community_count()]
    }

    fn strengths(&self, _: &Partition) -> Vec<[f32; 2]> {
        vec![[1.0; 2]; NODES]
    }

    fn closest_group(&self, node: u32, group_of: &dyn Fn(u32) -> Option<u32>) -> Option<u32> {
        (node..NODES as u32).find_map(group_of)
    }

    fn is_smooth(&self) -> bool {
        true
    }

    fn boundary(&self, nodes: &[u32]) -> Boundary {
        self.0(nodes)
    }
}

fn on_a_line<'a>(boundary: impl Fn(&[u32]) -> Boundary + Send + Sync + 'static) -> ScanOptions<'a> {
    options().affinity(Arc::new(Line(boundary)))
}

/// The communities recommended if the best partition has twelve blocks in two halves, and only the
/// `Distinct` blocks are stable.
fn recommended_with(halves: Boundary, blocks: [[Boundary; 6]; 2]) -> usize {
    let block = move |nodes: &[u32]| blocks.as_flattened()[nodes[0] as usize / 8];
    let options = on_a_line(move |nodes| if nodes.len() == 48 { halves } else { block(nodes) });
    let options = options.chance(move |it| match (it.indices().len(), block(it.indices())) {
        (48, _) | (_, Distinct) => 0.0,
        _ => f64::INFINITY,
    });
    options.cluster(&scripted(two_levels), None).unwrap().recommended().unwrap().community_count()
}

#[test]
fn slices_of_a_distinct_community_are_joined() {
    let mostly_arbitrary = [Arbitrary, Arbitrary, Unclear, Arbitrary, Arbitrary, Arbitrary];
    assert_eq!(recommended_with(Distinct, [[Distinct; 6], mostly_arbitrary]), 7);
    assert_eq!(recommended_with(Unclear, [[Distinct; 6], mostly_arbitrary]), 12);
}

#[test]
fn unclear_parts_stay_apart_only_in_a_partition_that_is_significant() {
    assert_eq!(recommended_with(Distinct, [[Distinct; 6], [Unclear; 6]]), 12);
    assert_eq!(recommended_with(Distinct, [[Arbitrary; 6], [Unclear; 6]]), 2);
}

#[test]
fn a_community_loses_the_distinct_ones_within_it() {
    let solver = scripted(|gamma, node, _| match gamma {
        3.0.. => node / 12,
        0.002.. => node / 48,
        _ => 0,
    });
    for (distinct, count) in [(0, 2), (1, 3), (8, 8)] {
        let boundary = move |it: &[u32]| if it[0] / 12 < distinct { Distinct } else { Unclear };
        let clustering = on_a_line(boundary).cluster(&solver, None).unwrap();
        assert_eq!(clustering.recommended().unwrap().community_count(), count);
    }
}

#[test]
fn a_nearby_division_leaves_no_crumb_and_no_noise() {
    let solver = scripted(|gamma, node, rng| match (gamma, node) {
        (..0.02, _) => 0,
        (..0.11, _) => node / 48,
        (..0.21, 0) => 9,
        (..0.21, ..48) => 10 + node / 12,
        _ => rng.random_range(30..40) + 10 * (node / 48),
    });
    let clustering = on_a_line(|_| Unclear).cluster(&solver, None).unwrap();
    assert!(clustering.levels().iter().map(Level::community_count).eq([2, 5]));
}
