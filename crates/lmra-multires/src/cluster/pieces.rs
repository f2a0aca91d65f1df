//! Joining the pieces of a community, so that they are neither too small nor needlessly many.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lmra_core::Partition;

use super::ties::{Tally, Ties};
use crate::groups::Groups;

/// Gives each piece that is not `proper` to the proper one that it is tied to most. One without
/// such a neighbour joins other pieces until it has `fewest` nodes. None grows beyond `most`.
pub(super) fn absorb(
    ties: &Ties<'_>,
    mut pieces: Partition,
    is_proper: impl Fn(&[u32]) -> bool,
    [fewest, most]: [usize; 2],
) -> Partition {
    let mut groups = Groups::of(&pieces);
    let mut proper: Vec<_> = groups.iter().map(is_proper).collect();
    while proper.contains(&false) {
        let (mut sizes, mut tally) = (pieces.sizes(), Tally::new(proper.len()));
        let mut joined: Vec<_> = (0..proper.len() as u32).collect();
        let mut has_grown = vec![false; proper.len()];
        for piece in (0..proper.len()).filter(|&piece| !proper[piece]) {
            if has_grown[piece] {
                continue;
            }
            let size = sizes[piece];
            tally.add(ties, groups.nodes(piece as u32), |it| {
                joined[pieces.labels()[it as usize] as usize]
            });
            let closeness = |(other, tie): (u32, f64)| {
                let (is_proper, theirs) = (proper[other as usize], sizes[other as usize]);
                let is_open = (size + theirs) as usize <= most && other as usize != piece;
                (is_open && (is_proper || (size as usize) < fewest)).then(|| {
                    (is_proper, if is_proper { tie } else { tie / f64::from(theirs) }, other)
                })
            };
            let closest =
                tally.drain().filter_map(closeness).reduce(|a, b| if b > a { b } else { a });
            if let Some((.., other)) = closest {
                (joined[piece], has_grown[other as usize]) = (other, true);
                sizes[other as usize] += size;
            }
        }
        if !has_grown.contains(&true) {
            break;
        }
        let labels = Vec::from_iter(pieces.labels().iter().map(|&it| joined[it as usize]));
        pieces = labels.clone().into();
        groups = Groups::of(&pieces);
        proper = groups.iter().map(|nodes| proper[labels[nodes[0] as usize] as usize]).collect();
    }
    pieces
}

/// Gathers `pieces` into as few and as even parts of at most `most` nodes as their ties allow.
/// Each part grows from the largest piece left, by the one that it is tied to most.
pub(super) fn pack(ties: Option<&Ties<'_>>, pieces: &Partition, most: usize) -> Partition {
    const FREE: u32 = u32::MAX;
    let between = ties.map(|ties| ties.between(pieces));
    let sizes = Vec::from_iter(pieces.sizes().into_iter().map(|size| size as usize));
    let mut seeds = Vec::from_iter(0..sizes.len());
    seeds.sort_by_key(|&piece| Reverse(sizes[piece]));
    let (mut parts, mut left) = (vec![FREE; sizes.len()], pieces.node_count());
    let mut pull = vec![(FREE, 0.0); sizes.len()];
    for (at, &seed) in seeds.iter().enumerate() {
        if parts[seed] != FREE {
            continue;
        }
        let even = left.div_ceil(left.div_ceil(most));
        let (mut size, mut frontier) = (0, BinaryHeap::from([(0_u64, Reverse(seed))]));
        // Without ties, any piece is as close as any other.
        let mut untied = seeds[at..].iter().copied().filter(|_| between.is_none());
        while let Some(piece) = frontier.pop().map(|it| it.1.0).or_else(|| untied.next()) {
            let fits = size + sizes[piece] <= most && 2 * size + sizes[piece] <= 2 * even;
            if parts[piece] != FREE || !(fits || size == 0) {
                continue;
            }
            (parts[piece], size) = (seed as u32, size + sizes[piece]);
            if size >= even {
                break;
            }
            between.iter().for_each(|between| {
                between.for_each(piece as u32, |other, tie| {
                    let (part, sum) = &mut pull[other as usize];
                    (*part, *sum) =
                        (seed as u32, if *part == seed as u32 { *sum + tie } else { tie });
                    // Positive floats order as their bits do.
                    let mean = *sum / sizes[other as usize] as f64;
                    frontier.push((mean.to_bits(), Reverse(other as usize)));
                });
            });
        }
        left -= size;
    }
    Vec::from_iter(pieces.labels().iter().map(|&piece| parts[piece as usize])).into()
}
