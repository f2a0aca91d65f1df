//! Random draws that depend on nothing but the ChaCha8 stream, so that no platform
//! or library upgrade changes a graph.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    /// Uniform in `0..bound`, but for a bias of `bound / 2^64`.
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// Uniform in `[0, 1)`.
    pub(crate) fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Standard normal, by the Box-Muller transform.
    pub(crate) fn normal(&mut self) -> f64 {
        let radius = libm::sqrt(-2.0 * libm::log(1.0 - self.unit()));
        radius * libm::cos(std::f64::consts::TAU * self.unit())
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// Labels for `count` nodes, in groups as equal as can be and in random order.
    pub(crate) fn even_labels(&mut self, count: usize, groups: usize) -> Vec<usize> {
        let mut labels: Vec<_> = (0..count).map(|node| node % groups).collect();
        self.shuffle(&mut labels);
        labels
    }

    /// A position in `edges`, which is not empty, and that edge with its ends in random order.
    #[inline]
    pub(crate) fn edge(&mut self, edges: &[[u32; 2]]) -> (usize, [u32; 2]) {
        let end = self.below(2 * edges.len());
        let edge = &edges[end / 2];
        (end / 2, [edge[end % 2], edge[1 - end % 2]])
    }
}
