//! The entries of a square matrix, which are edges once it is known whether it is symmetric.

use super::distances::RESIDUE;
use super::sink::{Direction, Sink};
use crate::error::Result;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) weight: f64,
    pub(super) line: u64,
}

impl Entry {
    fn pair(&self) -> (u32, u32) {
        (self.row.min(self.column), self.row.max(self.column))
    }
}

/// Whether each entry equals its mirror image, as far as computing and printing allow. This sorts
/// the entries by their pairs of nodes.
pub(super) fn are_symmetric(entries: &mut [Entry]) -> bool {
    entries.sort_by_key(Entry::pair);
    let off_diagonal = entries.iter().filter(|entry| entry.row != entry.column);
    let largest = off_diagonal.map(|entry| entry.weight.abs()).fold(0.0, f64::max);
    let has_fractions = entries.iter().any(|entry| entry.weight.fract() != 0.0);
    let (mut pairs, mut rounded_apart) = (0, 0);
    for pair in
        entries.chunk_by(|a, b| a.pair() == b.pair()).filter(|pair| pair[0].row != pair[0].column)
    {
        let [lower, upper] = [false, true].map(|is_upper| {
            let side = pair.iter().filter(|entry| (entry.row < entry.column) == is_upper);
            side.map(|entry| entry.weight).sum::<f64>()
        });
        let gap = (upper - lower).abs();
        // Correlations in single precision differ from their mirror images in the seventh digit.
        let noise = if has_fractions { 1e-5 * upper.abs() + 1e-12 * largest } else { 0.0 };
        if gap > noise && (!has_fractions || gap > 0.02 * largest) {
            return false;
        }
        pairs += 1;
        rounded_apart += usize::from(gap > noise);
    }
    // A few of those then round to neighbouring digits in print.
    rounded_apart * 100 <= pairs
}

/// Adds a `symmetric` matrix's edges once each, and otherwise every entry.
pub(super) fn add(
    entries: &[Entry],
    symmetric: bool,
    weighted: bool,
    sink: &mut Sink,
) -> Result<()> {
    if symmetric {
        sink.direction = Direction::Undirected;
        sink.is_hollow_matrix =
            entries.iter().all(|it| it.row != it.column || it.weight.abs() <= RESIDUE);
    }
    let mut edges = entries.iter().filter(|entry| !symmetric || entry.row <= entry.column);
    edges.try_for_each(|entry| {
        sink.add(entry.line, entry.row, entry.column, weighted.then_some(entry.weight))
    })
}
