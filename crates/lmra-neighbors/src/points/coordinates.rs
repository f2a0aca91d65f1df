//! Points in single precision, row after row.

use std::hash::{Hash, Hasher};

use foldhash::{HashMap, HashMapExt};
use lmra_core::support::{sample_positions, scramble};

/// Independent sums, which the compiler turns into vector instructions.
const LANES: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Coordinates {
    values: Vec<f32>,
    dimensions: usize,
}

impl Coordinates {
    pub(crate) fn new(values: Vec<f32>, dimensions: usize) -> Self {
        Self { values, dimensions }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len() / self.dimensions
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.dimensions
    }

    pub(crate) fn row(&self, row: u32) -> &[f32] {
        &self.values[row as usize * self.dimensions..][..self.dimensions]
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[f32]> {
        self.values.chunks_exact(self.dimensions)
    }

    /// Copies `count` rows, spread over the table.
    pub(crate) fn sample(&self, count: usize, seed: u64) -> Self {
        let shift = (scramble(seed) % self.len() as u64) as usize;
        let rows = sample_positions(self.len(), count).map(|row| (row + shift) % self.len());
        Self::new(rows.flat_map(|row| self.row(row as u32)).copied().collect(), self.dimensions)
    }

    /// Keeps the first of equal rows, and returns the new position of every old row.
    pub(super) fn merge_repeats(&mut self) -> Vec<u32> {
        let mut seen = HashMap::with_capacity(self.len());
        let position = |row| {
            let next = seen.len() as u32;
            *seen.entry(Row(row)).or_insert(next)
        };
        let positions: Vec<_> = self.rows().map(position).collect();
        let (mut kept, width) = (0, self.dimensions);
        for (row, &position) in positions.iter().enumerate() {
            if position as usize == kept {
                self.values.copy_within(row * width..(row + 1) * width, kept * width);
                kept += 1;
            }
        }
        self.values.truncate(kept * width);
        self.values.shrink_to_fit();
        positions
    }
}

#[derive(PartialEq)]
struct Row<'a>(&'a [f32]);

/// No coordinate is NaN.
impl Eq for Row<'_> {}

impl Hash for Row<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding 0 turns -0 into 0, which it equals.
        self.0.iter().for_each(|value| state.write_u32((value + 0.0).to_bits()));
    }
}

/// In double precision and one fixed order, so the same on every processor.
pub(crate) fn squared_distance(a: &[f32], b: &[f32]) -> f64 {
    let square = |(&a, &b): (&f32, &f32)| {
        let gap = f64::from(a) - f64::from(b);
        gap * gap
    };
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, pair)| *sum += square(pair));
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(square).sum::<f64>()
}
