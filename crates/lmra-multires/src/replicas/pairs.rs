//! Global and per-node measures over pairs of partitions, in O(nodes) for each pair.

use lmra_core::{Cancel, Partition};
use lmra_measures::{ClusterPair, Comparison, MeasureError};

use super::pairing::Pair;
use crate::error::check_cancel;
use crate::groups::{Groups, OverlapCounter};
use crate::result::{LocalMeasures, Measures};
use crate::{ScanError, Spread};

/// The number of CNMI values that are remembered, as a power of two.
const MEMO_BITS: u32 = 12;

/// What some pairs of partitions have in common.
pub(crate) struct Compared {
    pub(crate) measures: Measures,
    /// One for each tracked node.
    pub(crate) local: Vec<LocalMeasures>,
    /// One for each pair.
    pub(crate) comparisons: Vec<Comparison>,
}

/// Compares `partition` with each of `others`, of which there is at least one.
pub(crate) fn compare_with<'a>(
    partition: &'a Partition,
    others: impl Iterator<Item = &'a Partition>,
    tracked: &[u32],
    cancel: &Cancel,
) -> Result<Compared, ScanError> {
    let partitions: Vec<_> = [partition].into_iter().chain(others).collect();
    let pair = |second| Pair { first: 0, second, count: 1 };
    let pairs: Vec<_> = (1..partitions.len()).map(pair).collect();
    compare_pairs(&partitions, &pairs, tracked, cancel)
}

/// Compares each of `pairs`, of which there is at least one.
pub(super) fn compare_pairs(
    partitions: &[&Partition],
    pairs: &[Pair],
    tracked: &[u32],
    cancel: &Cancel,
) -> Result<Compared, ScanError> {
    let node_count = partitions[0].node_count();
    let sizes: Vec<_> = partitions.iter().map(|partition| partition.sizes()).collect();
    let mut totals = NodeTotals::new(node_count);
    let mut clusters = vec![Vec::new(); tracked.len()];
    let mut comparisons = Vec::new();
    for row in pairs.chunk_by(|a, b| a.first == b.first) {
        let groups = Groups::of(partitions[row[0].first]);
        for &Pair { first, second, count } in row {
            check_cancel(cancel)?;
            let overlaps = totals.add(&groups, partitions[second], &sizes[second], count)?;
            for (&node, clusters) in tracked.iter().zip(&mut clusters) {
                let size = |of: usize| sizes[of][partitions[of].labels()[node as usize] as usize];
                let [a, b, shared] =
                    [size(first), size(second), totals.nodes[node as usize].shared]
                        .map(|count| count as usize);
                clusters.push((ClusterPair::new(a, b, shared, node_count)?, count));
            }
            let [sizes_a, sizes_b] = [first, second].map(|of| sizes[of].iter().copied());
            comparisons.push(Comparison::from_counts(sizes_a, sizes_b, overlaps)?);
        }
    }
    let counts = || pairs.iter().map(|pair| pair.count);
    let spread = |measure: fn(&Comparison) -> f64| {
        Spread::of_repeated(comparisons.iter().map(measure).zip(counts()))
    };
    let pair_count = counts().sum::<usize>() as f32;
    let hundredths = |total: &NodeTotal| {
        // `round` would be a call for each node.
        let exact = 100.0 * total.cnmi / pair_count;
        (exact + 0.5_f32.copysign(exact)) as i8
    };
    let measures = Measures {
        mutual_information: spread(Comparison::mutual_information),
        vi: spread(Comparison::vi),
        nmi: spread(Comparison::nmi),
        node_cnmi: totals.nodes.iter().map(hundredths).collect(),
    };
    let local = clusters.iter().map(|pairs| LocalMeasures::of(pairs.iter().copied())).collect();
    Ok(Compared { measures, local, comparisons })
}

#[derive(Clone, Copy, Default)]
struct NodeTotal {
    cnmi: f32,
    /// The overlap of the node's two communities in the latest pair.
    shared: u32,
}

/// Sums every node's CNMI over pairs of partitions.
struct NodeTotals {
    nodes: Vec<NodeTotal>,
    /// A cache from two sizes and their overlap to the CNMI, whose logarithms are dear.
    memo: Vec<([u32; 3], f32)>,
}

impl NodeTotals {
    fn new(node_count: usize) -> Self {
        let nodes = vec![NodeTotal::default(); node_count];
        Self { nodes, memo: vec![([0; 3], 0.0); 1 << MEMO_BITS] }
    }

    /// Adds `count` copies of one pair, and returns the sizes of all its overlaps.
    fn add(
        &mut self,
        a: &Groups,
        b: &Partition,
        sizes_b: &[u32],
        count: usize,
    ) -> Result<Vec<u32>, MeasureError> {
        let mut counter = OverlapCounter::new(b);
        let mut by_label = vec![NodeTotal::default(); b.community_count()];
        let mut overlaps = Vec::with_capacity(b.community_count());
        for nodes in a.iter() {
            for overlap in counter.count(nodes) {
                let (label, shared) = (overlap.label as usize, overlap.shared);
                let cnmi = self.cnmi_of([nodes.len() as u32, sizes_b[label], shared])?;
                by_label[label] = NodeTotal { cnmi: count as f32 * cnmi, shared };
                overlaps.push(shared);
            }
            for node in nodes.iter().map(|&node| node as usize) {
                let (total, found) = (&mut self.nodes[node], by_label[b.labels()[node] as usize]);
                *total = NodeTotal { cnmi: total.cnmi + found.cnmi, shared: found.shared };
            }
        }
        Ok(overlaps)
    }

    fn cnmi_of(&mut self, counts: [u32; 3]) -> Result<f32, MeasureError> {
        let mix = |hash: u32, &count: &u32| (hash ^ count).wrapping_mul(0x9e37_79b1);
        let known = &mut self.memo[(counts.iter().fold(0, mix) >> (32 - MEMO_BITS)) as usize];
        if known.0 != counts {
            let [a, b, shared] = counts.map(|count| count as usize);
            *known = (counts, ClusterPair::new(a, b, shared, self.nodes.len())?.cnmi() as f32);
        }
        Ok(known.1)
    }
}
