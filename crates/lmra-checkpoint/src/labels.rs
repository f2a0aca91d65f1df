//! A partition as a string of bits.
//!
//! Communities are numbered in the order of their first nodes, so each node is one of:
//! `1`, the first of a new community; `0 1`, in the community of the node before; or `0 0` and
//! its label, in just enough bits for the communities so far. Low bits come first.

use lmra_core::Partition;

pub(crate) fn encode(partition: &Partition, bytes: &mut Vec<u8>) {
    let (mut waiting, mut waiting_count) = (0_u128, 0);
    let (mut communities, mut previous) = (0, 0);
    for &label in partition.labels() {
        let (code, length) = if label == communities {
            communities += 1;
            (0b1, 1)
        } else if label == previous {
            (0b10, 2)
        } else {
            (u64::from(label) << 2, 2 + width(communities))
        };
        previous = label;
        waiting |= u128::from(code) << waiting_count;
        waiting_count += length;
        if waiting_count >= 64 {
            bytes.extend((waiting as u64).to_le_bytes());
            (waiting, waiting_count) = (waiting >> 64, waiting_count - 64);
        }
    }
    bytes.extend(&waiting.to_le_bytes()[..waiting_count.div_ceil(8) as usize]);
}

/// `None` unless `bytes` holds exactly `node_count` valid labels.
pub(crate) fn decode(bytes: &[u8], node_count: usize) -> Option<Partition> {
    let mut labels = Vec::with_capacity(node_count);
    let (mut position, mut communities, mut label) = (0_u64, 0, 0);
    for _ in 0..node_count {
        let bits = word_at(bytes, position)?;
        if bits & 0b1 != 0 {
            (label, communities, position) = (communities, communities + 1, position + 1);
        } else if bits & 0b10 != 0 {
            position += 2;
        } else {
            let width = width(communities);
            label = (bits >> 2 & ((1 << width) - 1)) as u32;
            position += u64::from(2 + width);
        }
        if label >= communities {
            return None;
        }
        labels.push(label);
    }
    (position.div_ceil(8) == bytes.len() as u64).then(|| labels.into())
}

fn width(communities: u32) -> u32 {
    u32::BITS - communities.saturating_sub(1).leading_zeros()
}

/// At least 57 bits from `position` on, with zeros past the end.
fn word_at(bytes: &[u8], position: u64) -> Option<u64> {
    let rest = bytes.get((position / 8) as usize..)?;
    let word = match rest.first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    Some(word >> (position % 8))
}
