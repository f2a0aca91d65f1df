//! Agreement beyond what two random partitions with the same community sizes would show.

use lmra_core::Partition;

use crate::labels::check_node_counts;
use crate::overlaps::for_each_overlap;
use crate::{Labels, MeasureError, compare};

/// A probability below this share of the highest one no longer changes a sum.
const NEGLIGIBLE: f64 = 1e-18;

/// Returns the adjusted Rand index of Hubert and Arabie (1985): `(P - E) / ((P_A + P_B) / 2 - E)`.
///
/// `P_A` pairs of nodes are together in A, `P_B` in B and `P` in both, and chance would give
/// `E = P_A P_B / (N (N - 1) / 2)`. It is 1 for equal partitions and about 0 for unrelated ones.
///
/// Takes O(nodes) time and memory.
///
/// # Errors
/// If `a` and `b` differ in node count.
///
/// ```
/// assert_eq!(lmra_measures::ari(&[0, 0, 1, 1], &["x", "x", "y", "y"])?, 1.0);
/// assert_eq!(lmra_measures::ari(&[0, 0, 1, 1], &[0, 1, 0, 1])?, -0.5);
/// # Ok::<(), lmra_measures::MeasureError>(())
/// ```
pub fn ari(a: &(impl Labels + ?Sized), b: &(impl Labels + ?Sized)) -> Result<f64, MeasureError> {
    let (a, b) = (a.to_partition(), b.to_partition());
    check_node_counts(a.node_count() as u64, b.node_count() as u64)?;
    if a == b {
        return Ok(1.0);
    }
    let pairs = |size: u32| u128::from(size) * u128::from(size - 1) / 2;
    let ([mut rows, mut columns], mut in_both) =
        ([&a, &b].map(|it| vec![0; it.community_count()]), 0);
    for_each_overlap(&a, &b, |row, column, shared| {
        rows[row as usize] += shared;
        columns[column as usize] += shared;
        in_both += pairs(shared);
    });
    let [in_a, in_b] = [rows, columns].map(|sizes| sizes.into_iter().map(pairs).sum::<u128>());
    // In whole numbers, since the differences can be tiny beside the products.
    let (all, by_chance) = (pairs(a.node_count() as u32), in_a * in_b);
    let excess = (in_both * all) as i128 - by_chance as i128;
    Ok(2.0 * excess as f64 / ((in_a + in_b) * all - 2 * by_chance) as f64)
}

/// Returns the adjusted mutual information of Vinh, Epps and Bailey (2010), with the arithmetic
/// mean as in scikit-learn: `(I - E[I]) / ((H(A) + H(B)) / 2 - E[I])`.
///
/// `E[I]` is the mean over all ways to shuffle the nodes. The result is 1 for equal partitions and
/// about 0 for unrelated ones, so that unlike NMI it does not reward many small communities.
///
/// Takes O(nodes) memory, and O(nodes) time plus O(√overlap) for each pair of distinct sizes.
///
/// # Errors
/// If `a` and `b` differ in node count.
///
/// ```
/// let (halves, lone_nodes) = ([0, 0, 1, 1], [0, 1, 2, 3]);
/// assert!(lmra_measures::nmi(&halves, &lone_nodes)? > 0.6);
/// assert!(lmra_measures::ami(&halves, &lone_nodes)?.abs() < 1e-12);
/// # Ok::<(), lmra_measures::MeasureError>(())
/// ```
pub fn ami(a: &(impl Labels + ?Sized), b: &(impl Labels + ?Sized)) -> Result<f64, MeasureError> {
    let (a, b) = (a.to_partition(), b.to_partition());
    let comparison = compare(&*a, &*b)?;
    if a == b {
        return Ok(1.0);
    }
    let (sizes_b, nodes) = (distinct_sizes(&b), a.node_count() as f64);
    let mut expected = 0.0;
    for (size_a, count_a) in distinct_sizes(&a) {
        for &(size_b, count_b) in &sizes_b {
            expected += count_a * count_b * expected_information(size_a, size_b, nodes);
        }
    }
    let [entropy_a, entropy_b] = comparison.entropies();
    Ok((comparison.mutual_information() - expected) / (entropy_a.midpoint(entropy_b) - expected))
}

/// Each size of community, with the number of communities that have it.
fn distinct_sizes(partition: &Partition) -> Vec<(f64, f64)> {
    let mut sizes = partition.sizes();
    sizes.sort_unstable();
    sizes.chunk_by(u32::eq).map(|same| (f64::from(same[0]), same.len() as f64)).collect()
}

/// The mean of `I_ab` for random communities of `a` and `b` nodes, whose overlap is hypergeometric.
/// Going outwards from the likeliest overlap needs no factorials, and can stop early.
fn expected_information(a: f64, b: f64, nodes: f64) -> f64 {
    let information = |shared: f64| match shared {
        0.0 => 0.0,
        _ => shared / nodes * libm::log2(shared * nodes / (a * b)),
    };
    // P(shared + 1) / P(shared), as a fraction.
    let ratio = |shared: f64| {
        ((a - shared) * (b - shared), (shared + 1.0) * (nodes - a - b + shared + 1.0))
    };
    let mode = ((a + 1.0) * (b + 1.0) / (nodes + 2.0)).floor();
    let (mut sum, mut total) = (information(mode), 1.0);
    for direction in [1.0, -1.0] {
        let (mut shared, mut odds) = (mode, 1.0);
        while odds > NEGLIGIBLE {
            let (above, below) = ratio(shared.min(shared + direction));
            odds *= if direction > 0.0 { above / below } else { below / above };
            shared += direction;
            if odds > 0.0 {
                sum += odds * information(shared);
                total += odds;
            }
        }
    }
    sum / total
}
