//! The stable communities that a reader of the scales alone would miss.

use lmra_measures::jaccard;
use lmra_multires::{Community, Scan};

/// A scale shows a community if one of its own has at least this Jaccard index with it.
const ALIKE: f64 = 0.85;

/// Each scale's labels and community sizes.
pub(crate) struct Scales<'a>(Vec<(&'a [u32], Vec<u32>)>);

impl<'a> Scales<'a> {
    pub(crate) fn of<K>(scan: &'a Scan<K>) -> Self {
        let partitions = scan.scales().iter().map(|scale| scale.partition());
        Self(partitions.map(|partition| (partition.labels(), partition.sizes())).collect())
    }

    pub(crate) fn miss<K>(&self, community: &Community<K>) -> bool {
        !self.0.iter().any(|(labels, sizes)| has_match(labels, sizes, community.indices()))
    }
}

fn has_match(labels: &[u32], sizes: &[u32], nodes: &[u32]) -> bool {
    let mut found: Vec<_> = nodes.iter().map(|&node| labels[node as usize]).collect();
    found.sort_unstable();
    found.chunk_by(PartialEq::eq).any(|shared| {
        jaccard(nodes.len(), sizes[shared[0] as usize] as usize, shared.len()) >= ALIKE
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_match_is_neither_much_larger_nor_much_smaller() {
        let labels: Vec<u32> = (0..30).map(|node| node / 10).collect();
        let matches = |nodes| has_match(&labels, &[10; 3], &Vec::from_iter(nodes));
        // Jaccard indices with the middle block: 10/10, 9/10, 10/11; then 8/10, 10/12, 10/30.
        assert_eq!([10..20, 11..20, 9..20].map(matches), [true; 3]);
        assert_eq!([12..20, 9..21, 0..30].map(matches), [false; 3]);
    }
}
