//! One solve as bytes: a head that names it, its solution, and a checksum of both.

use lmra_core::{Solution, Stop};
use xxhash_rust::xxh64::xxh64;

use crate::labels;

/// The resolution, the seed, and the length of the rest.
pub(crate) const HEAD: usize = 24;
/// The energy, the flags, and the checksum.
const FIXED_REST: usize = 17;
const EXHAUSTED: u8 = 1;
const NO_ENERGY: u8 = 2;

/// Which solve of a scan this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(crate) resolution_bits: u64,
    pub(crate) seed: u64,
}

/// `None` for a solution that is not finished. `salt` ties the record to its file's header.
pub(crate) fn encode(key: Key, solution: &Solution, salt: u64) -> Option<Vec<u8>> {
    let stop = match solution.stop() {
        Stop::Converged => 0,
        Stop::BudgetExhausted => EXHAUSTED,
        _ => return None,
    };
    let flags = if solution.energy().is_some() { stop } else { stop | NO_ENERGY };
    let words = [key.resolution_bits, key.seed, 0, solution.energy().unwrap_or(0.0).to_bits()];
    let mut bytes = words.map(u64::to_le_bytes).concat();
    bytes.push(flags);
    labels::encode(solution.partition(), &mut bytes);
    let rest = (bytes.len() + 8 - HEAD) as u64;
    bytes[HEAD - 8..HEAD].copy_from_slice(&rest.to_le_bytes());
    bytes.extend(xxh64(&bytes, salt).to_le_bytes());
    Some(bytes)
}

/// The key, and the length of the rest; `None` if that is too short, or longer than `room`.
pub(crate) fn decode_head(head: &[u8; HEAD], room: u64) -> Option<(Key, usize)> {
    let [resolution_bits, seed, rest] =
        std::array::from_fn(|word| u64::from_le_bytes(head.as_chunks().0[word]));
    let fits = (FIXED_REST as u64..=room).contains(&rest);
    fits.then_some((Key { resolution_bits, seed }, usize::try_from(rest).ok()?))
}

/// The record without its checksum, if that is right.
pub(crate) fn verified(mut bytes: Vec<u8>, salt: u64) -> Option<Vec<u8>> {
    let checksum = bytes.split_off(bytes.len().checked_sub(8)?);
    (checksum == xxh64(&bytes, salt).to_le_bytes()).then_some(bytes)
}

/// `None` if a [`verified`] record holds no solution of `node_count` nodes.
pub(crate) fn decode(record: &[u8], node_count: usize) -> Option<Solution> {
    let (&energy, rest) = record.get(HEAD..)?.split_first_chunk()?;
    let energy = Some(f64::from_le_bytes(energy)).filter(|energy| energy.is_finite())?;
    let (flags, packed) = rest.split_first().filter(|it| *it.0 <= EXHAUSTED | NO_ENERGY)?;
    let stop = if flags & EXHAUSTED == 0 { Stop::Converged } else { Stop::BudgetExhausted };
    let solution = Solution::new(labels::decode(packed, node_count)?).with_stop(stop);
    Some(if flags & NO_ENERGY == 0 { solution.with_energy(energy) } else { solution })
}
