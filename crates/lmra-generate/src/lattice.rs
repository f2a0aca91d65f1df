//! Square and cubic grids.

use crate::checks::{check, check_memory, check_node_count};
use crate::random::Random;
use crate::{GenerateError, Planted};

/// Generates a grid, in which each node is joined to the next along every axis.
/// It has no communities.
#[derive(Clone, Debug)]
#[must_use]
pub struct Lattice {
    side: usize,
    dimensions: usize,
    periodic: bool,
    seed: u64,
}

impl Default for Lattice {
    fn default() -> Self {
        Self { side: 30, dimensions: 2, periodic: false, seed: 0 }
    }
}

impl Lattice {
    /// A square of 30 by 30 nodes, with seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The nodes along each axis.
    pub fn side(self, side: usize) -> Self {
        Self { side, ..self }
    }

    /// The number of axes.
    pub fn dimensions(self, dimensions: usize) -> Self {
        Self { dimensions, ..self }
    }

    /// Joins opposite faces, which makes a ring or a torus.
    pub fn periodic(self, periodic: bool) -> Self {
        Self { periodic, ..self }
    }

    /// The seed of the node numbers.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Takes O(nodes · dimensions) time and memory.
    ///
    /// # Errors
    /// If a parameter is out of range, or the graph would not fit in memory.
    pub fn generate(&self) -> Result<Planted, GenerateError> {
        let Self { side, dimensions, periodic, seed } = *self;
        check("side", side as f64, 3.0..=u32::MAX.into(), "")?;
        check("number of dimensions", dimensions as f64, 1.0..=20.0, "")?;
        let nodes = (side as f64).powi(dimensions as i32);
        check_node_count(nodes)?;
        check_memory(nodes * dimensions as f64, 24.0 * nodes * dimensions as f64)?;

        let node_count = side.pow(dimensions as u32);
        let along = |stride: usize| {
            (0..node_count).filter_map(move |node| match node / stride % side + 1 < side {
                true => Some([node, node + stride]),
                false => periodic.then(|| [node, node - stride * (side - 1)]),
            })
        };
        let edges = (0..dimensions as u32).flat_map(|axis| along(side.pow(axis)));
        Planted::featureless(node_count, edges, &mut Random::new(seed))
    }
}
