//! Measures of one pair of clusters.

use std::num::NonZeroUsize;

use crate::labels::check_node_counts;
use crate::{Labels, MeasureError, log_ratio};

/// Two clusters `a` and `b`, of `n_a` and `n_b` nodes among `N`, that share `n_ab`.
///
/// Every measure is in bits and takes constant time. They are from section V B of Ronhovde and
/// Nussinov, and the rejected forms from its appendix C.
///
/// ```
/// use lmra_measures::ClusterPair;
///
/// let pair = ClusterPair::new(20, 25, 18, 1000)?;
/// assert!((pair.cnmi() - 0.7568).abs() < 1e-4);
/// // The same clusters, measured against a neighbourhood of N' = 100 nodes.
/// assert!(pair.with_node_count(100)?.cnmi() < pair.cnmi());
/// # Ok::<(), lmra_measures::MeasureError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClusterPair {
    sizes: [usize; 2],
    overlap: usize,
    node_count: usize,
}

impl ClusterPair {
    /// The pair with the counts `n_a`, `n_b`, `n_ab` and `N`.
    ///
    /// # Errors
    /// If a cluster is empty or smaller than the overlap, or the two cover more than `node_count`.
    #[inline]
    pub fn new(
        size_a: usize,
        size_b: usize,
        overlap: usize,
        node_count: usize,
    ) -> Result<Self, MeasureError> {
        let size = size_a.min(size_b);
        if size == 0 {
            return Err(MeasureError::EmptyCluster);
        }
        if overlap > size {
            return Err(MeasureError::OverlapTooLarge { overlap, size });
        }
        if size_a > node_count || size_b - overlap > node_count - size_a {
            let covered = size_a.saturating_add(size_b - overlap);
            return Err(MeasureError::TooFewNodes { covered, node_count });
        }
        Ok(Self { sizes: [size_a, size_b], overlap, node_count })
    }

    /// The communities that hold `node` in two partitions. Takes O(nodes) time and memory.
    ///
    /// # Errors
    /// If `a` and `b` differ in node count, or lack `node`.
    pub fn around(
        a: &(impl Labels + ?Sized),
        b: &(impl Labels + ?Sized),
        node: usize,
    ) -> Result<Self, MeasureError> {
        Self::between(a, node, b, node)
    }

    /// The community of `node_a` in `a`, and that of `node_b` in `b`.
    /// Takes O(nodes) time and memory.
    ///
    /// # Errors
    /// If `a` and `b` differ in node count, or lack one of the nodes.
    pub fn between(
        a: &(impl Labels + ?Sized),
        node_a: usize,
        b: &(impl Labels + ?Sized),
        node_b: usize,
    ) -> Result<Self, MeasureError> {
        let (a, b) = (a.to_partition(), b.to_partition());
        let (a, b, node_count) = (a.labels(), b.labels(), a.node_count());
        check_node_counts(a.len() as u64, b.len() as u64)?;
        let node = node_a.max(node_b);
        if node >= node_count {
            return Err(MeasureError::UnknownNode { node, node_count });
        }
        let (mut size_a, mut size_b, mut overlap) = (0, 0, 0);
        for (&label_a, &label_b) in a.iter().zip(b) {
            let (in_a, in_b) = (label_a == a[node_a], label_b == b[node_b]);
            size_a += usize::from(in_a);
            size_b += usize::from(in_b);
            overlap += usize::from(in_a & in_b);
        }
        Self::new(size_a, size_b, overlap, node_count)
    }

    /// The same clusters, measured with a stated `N'` in place of `N`.
    ///
    /// # Errors
    /// If the clusters cover more than `node_count` nodes.
    pub fn with_node_count(self, node_count: usize) -> Result<Self, MeasureError> {
        Self::new(self.sizes[0], self.sizes[1], self.overlap, node_count)
    }

    /// `[n_a, n_b]`.
    pub fn sizes(&self) -> [usize; 2] {
        self.sizes
    }

    /// `n_ab`.
    pub fn overlap(&self) -> usize {
        self.overlap
    }

    /// `N`, or the stated `N'`.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// `[H_a, H_b]`, where `H_a = -(n_a/N) log2(n_a/N)` is a cluster's term of the entropy
    /// (equation 7).
    pub fn entropies(&self) -> [f64; 2] {
        self.sizes.map(|size| self.term(size, self.node_count, size))
    }

    /// `I_ab = (n_ab/N) log2(n_ab N / (n_a n_b))`, the pair's term of the mutual information
    /// (equation 8).
    ///
    /// It is 0 for disjoint clusters, and negative if they overlap less than by chance.
    pub fn mutual_information(&self) -> f64 {
        let (smaller, larger) =
            (self.sizes[0].min(self.sizes[1]), self.sizes[0].max(self.sizes[1]));
        self.term(self.overlap, self.node_count, larger)
            - self.term(self.overlap, smaller, self.overlap)
    }

    /// The cluster variation of information, `v = H_a + H_b - 2 I_ab` (equation 9).
    ///
    /// It is symmetric, never negative, and exactly 0 only for equal clusters. It is not
    /// a metric: the triangle inequality fails for every `N ≥ 3`.
    pub fn cvi(&self) -> f64 {
        // A sum of non-negative terms cannot round to below 0.
        let [a, b] = self.sizes.map(|size| self.term(size - self.overlap, self.node_count, size));
        a + b + self.conditional_cvi()
    }

    /// The cluster normalised mutual information, `u = 2 I_ab / (H_a + H_b)` (equation 11).
    ///
    /// It is exactly 1 for equal clusters, also when they hold every node, and 0 for disjoint
    /// ones. It falls to about -0.384 for large clusters that overlap less than by chance.
    pub fn cnmi(&self) -> f64 {
        if self.sizes == [self.overlap; 2] {
            return 1.0;
        }
        let [a, b] = self.entropies();
        2.0 * self.mutual_information() / (a + b)
    }

    /// `v' = (n_ab/N) [log2(n_a/n_ab) + log2(n_b/n_ab)]`, a rejected form of [`cvi`](Self::cvi).
    ///
    /// It sums to VI over all pairs, but is no distance: it is 0 for disjoint clusters.
    pub fn conditional_cvi(&self) -> f64 {
        let [a, b] = self.sizes.map(|size| self.term(self.overlap, size, self.overlap));
        a + b
    }

    /// `v'' = H_a/q_B + H_b/q_A - 2 I_ab`, a rejected form of [`cvi`](Self::cvi), given the
    /// community counts `[q_A, q_B]` of the partitions that hold `a` and `b`.
    ///
    /// It sums to VI over all pairs, but can be negative, and is not 0 for equal clusters.
    pub fn apportioned_cvi(&self, community_counts: [NonZeroUsize; 2]) -> f64 {
        let [count_a, count_b] = community_counts.map(|count| count.get() as f64);
        let [a, b] = self.entropies();
        a / count_b + b / count_a - 2.0 * self.mutual_information()
    }

    /// `(nodes/N) log2(larger/smaller)`, or 0 without nodes.
    fn term(&self, nodes: usize, larger: usize, smaller: usize) -> f64 {
        if nodes == 0 {
            return 0.0;
        }
        nodes as f64 / self.node_count as f64 * log_ratio(larger as u64, smaller as u64)
    }
}

/// The Jaccard index of two clusters, `n_ab / (n_a + n_b - n_ab)`: the share of their nodes that
/// are in both. Two empty clusters are equal, and have the index 1.
///
/// ```
/// assert_eq!(lmra_measures::jaccard(4, 6, 2), 0.25);
/// ```
#[inline]
pub fn jaccard(size_a: usize, size_b: usize, overlap: usize) -> f64 {
    let either = size_a as f64 + size_b as f64 - overlap as f64;
    if either > 0.0 { overlap as f64 / either } else { 1.0 }
}
