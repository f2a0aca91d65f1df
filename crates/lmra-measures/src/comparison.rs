//! Measures of whole partitions.

use lmra_core::Partition;

use crate::labels::check_node_counts;
use crate::overlaps::for_each_overlap;
use crate::size_counts::SizeCounts;
use crate::{Labels, MeasureError};

/// Every measure between two partitions A and B, in bits: equations 3 to 6 of Ronhovde and Nussinov.
///
/// Of `N` nodes, community `a` of A has `n_a`, community `b` of B has `n_b`, and the two share
/// `n_ab`. No measure changes, even in its last bit, when A and B are swapped or the nodes or
/// communities are renumbered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Comparison {
    entropies: [f64; 2],
    joint_entropy: f64,
}

impl Comparison {
    /// Measures a contingency table that you have already counted: all `n_a`, all `n_b`
    /// and all `n_ab`, each in any order. Zeros are ignored.
    ///
    /// Gives the same bits as [`compare`], in time linear in the counts given.
    ///
    /// # Errors
    /// If the three lists do not have the same sum.
    ///
    /// ```
    /// use lmra_measures::{Comparison, compare};
    ///
    /// let counted = Comparison::from_counts([2, 2], [3, 1], [2, 0, 1, 1])?;
    /// assert_eq!(counted, compare(&[0, 0, 1, 1], &[0, 0, 0, 1])?);
    /// # Ok::<(), lmra_measures::MeasureError>(())
    /// ```
    pub fn from_counts(
        sizes_a: impl IntoIterator<Item = u32>,
        sizes_b: impl IntoIterator<Item = u32>,
        overlaps: impl IntoIterator<Item = u32>,
    ) -> Result<Self, MeasureError> {
        let (a, b, overlaps) =
            (SizeCounts::of(sizes_a), SizeCounts::of(sizes_b), SizeCounts::of(overlaps));
        let (node_count, found) = (a.node_count(), overlaps.node_count());
        check_node_counts(node_count, b.node_count())?;
        if found != node_count {
            return Err(MeasureError::OverlapSumMismatch { found, node_count });
        }
        Ok(Self::from_size_counts(a, b, overlaps))
    }

    fn from_size_counts(a: SizeCounts, b: SizeCounts, overlaps: SizeCounts) -> Self {
        Self { entropies: [a.entropy(), b.entropy()], joint_entropy: overlaps.entropy() }
    }

    /// `[H(A), H(B)]`; see [`entropy`].
    pub fn entropies(&self) -> [f64; 2] {
        self.entropies
    }

    /// The mutual information, `I = Σ_ab (n_ab/N) log2(n_ab N / (n_a n_b))` (equation 4).
    ///
    /// It lies between 0 and the smaller entropy.
    pub fn mutual_information(&self) -> f64 {
        let [a, b] = self.entropies;
        // Only rounding can leave the bounds.
        (a + b - self.joint_entropy).clamp(0.0, a.min(b))
    }

    /// The variation of information, `V = H(A) + H(B) - 2 I` (equation 5).
    ///
    /// It is a metric: exactly 0 for equal partitions, and at most `log2 N`.
    pub fn vi(&self) -> f64 {
        let [a, b] = self.entropies;
        a + b - 2.0 * self.mutual_information()
    }

    /// The normalised mutual information, `U = 2 I / (H(A) + H(B))` (equation 6).
    ///
    /// It lies between 0 and 1, and is exactly 1 for equal partitions, those of one
    /// community or no nodes included.
    pub fn nmi(&self) -> f64 {
        let [a, b] = self.entropies;
        if a + b == 0.0 { 1.0 } else { 2.0 * self.mutual_information() / (a + b) }
    }
}

/// Returns every measure between two partitions of the same nodes.
///
/// Takes O(nodes) time and memory.
///
/// # Errors
/// If `a` and `b` differ in node count.
///
/// ```
/// let comparison = lmra_measures::compare(&[0, 0, 1, 1], &["w", "x", "y", "z"])?;
/// assert_eq!(comparison.entropies(), [1.0, 2.0]);
/// assert_eq!((comparison.mutual_information(), comparison.vi()), (1.0, 1.0));
/// # Ok::<(), lmra_measures::MeasureError>(())
/// ```
pub fn compare(
    a: &(impl Labels + ?Sized),
    b: &(impl Labels + ?Sized),
) -> Result<Comparison, MeasureError> {
    let (a, b) = (a.to_partition(), b.to_partition());
    check_node_counts(a.node_count() as u64, b.node_count() as u64)?;
    Ok(compare_partitions(&a, &b))
}

fn compare_partitions(a: &Partition, b: &Partition) -> Comparison {
    let mut sizes_a = vec![0; a.community_count()];
    let mut sizes_b = vec![0; b.community_count()];
    let mut overlaps = SizeCounts::new();
    for_each_overlap(a, b, |row, column, shared| {
        sizes_a[row as usize] += shared;
        sizes_b[column as usize] += shared;
        overlaps.add(shared);
    });
    Comparison::from_size_counts(SizeCounts::of(sizes_a), SizeCounts::of(sizes_b), overlaps)
}

/// Returns the entropy in bits, `H = -Σ_a (n_a/N) log2(n_a/N)` (equation 3 of the paper).
///
/// Community `a` has `n_a` of the `N` nodes. Takes O(nodes) time and memory.
///
/// ```
/// assert_eq!(lmra_measures::entropy(&['a', 'a', 'b', 'c']), 1.5);
/// ```
pub fn entropy(labels: &(impl Labels + ?Sized)) -> f64 {
    SizeCounts::of(labels.to_partition().sizes()).entropy()
}

/// Returns the [mutual information](Comparison::mutual_information) alone, at the cost of [`compare`].
///
/// # Errors
/// If `a` and `b` differ in node count.
pub fn mutual_information(
    a: &(impl Labels + ?Sized),
    b: &(impl Labels + ?Sized),
) -> Result<f64, MeasureError> {
    Ok(compare(a, b)?.mutual_information())
}

/// Returns the [variation of information](Comparison::vi) alone, at the cost of [`compare`].
///
/// # Errors
/// If `a` and `b` differ in node count.
pub fn vi(a: &(impl Labels + ?Sized), b: &(impl Labels + ?Sized)) -> Result<f64, MeasureError> {
    Ok(compare(a, b)?.vi())
}

/// Returns the [normalised mutual information](Comparison::nmi) alone, at the cost of [`compare`].
///
/// # Errors
/// If `a` and `b` differ in node count.
pub fn nmi(a: &(impl Labels + ?Sized), b: &(impl Labels + ?Sized)) -> Result<f64, MeasureError> {
    Ok(compare(a, b)?.nmi())
}
