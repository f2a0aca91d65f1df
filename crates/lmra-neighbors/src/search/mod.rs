//! Nearest neighbours: points are split into cells, and each is compared with the cells near it.
//!
//! The index is written here because the HNSW crates (`hnsw_rs`, `instant-distance`) insert points
//! in the order that threads reach them, so one seed gives different graphs. On 30,000
//! clustered points in 50 dimensions, they also took over twenty times as long for a like recall.

mod block;
mod cells;
mod index;
mod nearest;
mod result;

use lmra_core::{Cancel, Run};

use crate::{Points, TableError};
use index::Index;
pub use result::{NeighborLists, Neighbors};

/// Up to this many nodes, an exact search takes so little time that it is the default.
const EXACT_NODES: usize = 20_000;

/// Finds the nearest neighbours of every point.
///
/// The points are split into about √n cells by k-means. An exact search compares a point with
/// every cell that could hold a neighbour. An approximate one skips the cells that seldom do: it
/// measures on a sample how far it must look to find 98% of the true neighbours.
///
/// Equally distant neighbours come in the order of their numbers. The result is the same for any
/// number of threads and on any processor.
///
/// ```
/// use lmra_neighbors::{Points, Search};
///
/// let neighbors = Search::new().neighbors(2).run(Points::new(&[0.0, 1.0, 3.0, 7.0], 1)?)?;
/// assert_eq!(neighbors.lists().nodes(2), [1, 0]);
/// assert!(neighbors.lists().distances(2).eq([2.0, 3.0]));
/// # Ok::<(), lmra_neighbors::TableError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    neighbors: usize,
    exact: Option<bool>,
    seed: u64,
    cancel: Cancel,
}

impl Default for Search {
    fn default() -> Self {
        Self { neighbors: 15, exact: None, seed: 0, cancel: Cancel::new() }
    }
}

impl Search {
    /// A search for 15 neighbours with seed 0, which is exact for up to 20,000 nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// The neighbours to find for each node, itself not counted. A small table gives all it has.
    pub fn neighbors(self, neighbors: usize) -> Self {
        Self { neighbors, ..self }
    }

    /// Makes the search exact or approximate, whatever the table's size.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact: Some(exact), ..self }
    }

    /// The seed of the cells. An exact result does not depend on it.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// A flag that stops the search.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Searches, in the current rayon pool.
    ///
    /// For n nodes in d dimensions, this takes O(n^1.5 d) time if they spread in few directions,
    /// and up to O(n² d) for one cloud that fills many. Memory is O(n (d + neighbours)).
    ///
    /// # Errors
    /// If no neighbours are asked for, or more than fit in memory, or the search is cancelled.
    pub fn run(&self, points: Points) -> Result<Neighbors, TableError> {
        if self.neighbors == 0 {
            return Err(TableError::NoNeighbors);
        }
        let run = Run::new(self.seed).with_cancel(self.cancel.clone());
        let coordinates = &points.coordinates;
        let (mut index, homes) = Index::new(coordinates, &run.derive(0))?;
        // Each node finds itself first.
        let count = self.neighbors.saturating_add(1).min(coordinates.len());
        if !self.exact.unwrap_or(coordinates.len() <= EXACT_NODES) {
            index.shorten_reach(coordinates, &homes, count, &run.derive(1))?;
        }
        let found = index.search(coordinates, coordinates, &homes, 1..count, &run)?;
        Ok(Neighbors::new(points, index, found, self.neighbors))
    }
}
