//! Which replicas to compare, whatever order they came in.

use std::collections::BTreeMap;

use lmra_core::support::scramble;

/// Up to this many different replicas, all pairs are compared.
const MOST_PAIRED_IN_FULL: usize = 24;
/// Beyond that, each replica meets this many on either side in a shuffled ring.
const RING_REACH: usize = MOST_PAIRED_IN_FULL / 2;

/// Two replicas by position, which stand for `count` pairs of replicas equal to them.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) first: usize,
    pub(crate) second: usize,
    pub(crate) count: usize,
}

/// The pairs to compare among replicas that are sorted by content, in rising order.
pub(super) struct Pairing {
    pub(super) pairs: Vec<Pair>,
    /// For each replica, the first that equals it. Only those are in pairs.
    originals: Vec<usize>,
}

impl Pairing {
    /// A lone replica meets itself.
    pub(super) fn of<T: PartialEq>(sorted: &[T]) -> Self {
        let (mut originals, mut groups) = (Vec::new(), Vec::new());
        for copies in sorted.chunk_by(T::eq) {
            groups.push((originals.len(), copies.len()));
            originals.resize(originals.len() + copies.len(), originals.len());
        }
        let pairs = match groups.len() {
            _ if sorted.len() == 1 => vec![Pair { first: 0, second: 0, count: 1 }],
            ..=MOST_PAIRED_IN_FULL => all_pairs(&groups),
            _ => ring_pairs(&originals),
        };
        Self { pairs, originals }
    }

    /// For each replica, the sum of a value over its pairs. `values` has one for each of `pairs`.
    pub(super) fn totals(&self, values: impl Iterator<Item = f64>) -> Vec<f64> {
        let [mut totals, mut copies] = [(); 2].map(|()| vec![0.0; self.originals.len()]);
        for (pair, value) in self.pairs.iter().zip(values) {
            totals[pair.first] += pair.count as f64 * value;
            totals[pair.second] += pair.count as f64 * value;
        }
        self.originals.iter().for_each(|&original| copies[original] += 1.0);
        self.originals.iter().map(|&original| totals[original] / copies[original]).collect()
    }

    /// For each replica, the first that equals it.
    pub(super) fn originals(&self) -> &[usize] {
        &self.originals
    }
}

/// `groups` has the position and the number of copies of each different replica.
fn all_pairs(groups: &[(usize, usize)]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for (at, &(first, copies)) in groups.iter().enumerate() {
        if copies > 1 {
            pairs.push(Pair { first, second: first, count: copies * (copies - 1) / 2 });
        }
        let with = |&(second, others)| Pair { first, second, count: copies * others };
        pairs.extend(groups[at + 1..].iter().map(with));
    }
    pairs
}

fn ring_pairs(originals: &[usize]) -> Vec<Pair> {
    // Neighbours in the sorted order are more alike than others.
    let mut ring: Vec<_> = (0..originals.len()).collect();
    ring.sort_by_key(|&replica| scramble(replica as u64));
    let mut counts = BTreeMap::new();
    for at in 0..ring.len() {
        for offset in 1..=RING_REACH {
            let [a, b] = [at, (at + offset) % ring.len()].map(|at| originals[ring[at]]);
            *counts.entry((a.min(b), a.max(b))).or_insert(0) += 1;
        }
    }
    counts.into_iter().map(|((first, second), count)| Pair { first, second, count }).collect()
}
