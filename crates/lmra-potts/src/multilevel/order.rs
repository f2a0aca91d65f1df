//! The order in which nodes are visited.

use rand::Rng;

use crate::kernel::Generator;

/// Writes the nodes `0..count` in a random order that keeps blocks of nearby nodes
/// together, so that their rows are read from the cache.
pub(crate) fn shuffle_in_blocks(
    order: &mut Vec<u32>,
    count: usize,
    block: usize,
    rng: &mut Generator,
) {
    let mut starts: Vec<_> = (0..count).step_by(block).collect();
    shuffle(&mut starts, rng);
    order.clear();
    for start in starts {
        let filled = order.len();
        order.extend(start as u32..count.min(start + block) as u32);
        shuffle(&mut order[filled..], rng);
    }
}

fn shuffle<T>(items: &mut [T], rng: &mut Generator) {
    for last in 1..items.len() {
        items.swap(last, ((u64::from(rng.random::<u32>()) * (last as u64 + 1)) >> 32) as usize);
    }
}
