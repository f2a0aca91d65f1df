//! What a search found.

use std::ops::Range;

use lmra_core::{Cancel, Run};
use lmra_graph::{Graph, GraphBuilder};

use super::index::{Found, Index};
use crate::points::Unit;
use crate::table::Table;
use crate::{Points, TableError};

/// The nearest neighbours of every node, and the index that finds those of new rows.
#[derive(Clone, Debug)]
pub struct Neighbors {
    points: Points,
    index: Index,
    lists: NeighborLists,
    asked: usize,
}

impl Neighbors {
    pub(super) fn new(points: Points, index: Index, found: Found, asked: usize) -> Self {
        Self { lists: NeighborLists { found, unit: points.frame.unit() }, points, index, asked }
    }

    /// The points that were searched.
    pub fn points(&self) -> &Points {
        &self.points
    }

    /// A list for each node, which does not hold the node itself.
    pub fn lists(&self) -> &NeighborLists {
        &self.lists
    }

    /// Whether the lists, and those of queries, are sure to hold the true neighbours.
    pub fn is_exact(&self) -> bool {
        self.index.is_exact()
    }

    /// The unweighted graph that joins two nodes if either is among the other's nearest
    /// `neighbors`, or among all that were found if those are fewer.
    ///
    /// Takes O(nodes · neighbours · log neighbours) time and O(nodes · neighbours) memory.
    ///
    /// # Errors
    /// If `neighbors` is 0, or the graph does not fit in memory.
    pub fn graph(&self, neighbors: usize) -> Result<Graph, TableError> {
        if neighbors == 0 {
            return Err(TableError::NoNeighbors);
        }
        let mut builder = GraphBuilder::new();
        builder.ensure_nodes(self.points.node_count());
        for node in 0..self.points.node_count() {
            for &other in self.lists.nodes(node).iter().take(neighbors) {
                builder.add_edge(node as u32, other)?;
            }
        }
        Ok(builder.build()?)
    }

    /// A list of the nearest nodes for each new row, as long as the search asked for. The rows are
    /// standardised as the table was. A row that repeats a node finds it first, at distance 0, and
    /// no row's list depends on the other rows.
    ///
    /// A row takes about the time that a node took in the search.
    ///
    /// # Errors
    /// As [`PointsBuilder::build`](crate::PointsBuilder::build), or if a row lies a billion times
    /// farther out than any of the table's.
    pub fn query<T: Copy + Into<f64>>(&self, values: &[T]) -> Result<NeighborLists, TableError> {
        self.query_until(values, &Cancel::new())
    }

    /// As [`query`](Self::query), with a flag that stops it.
    ///
    /// # Errors
    /// As [`query`](Self::query), or if it is cancelled.
    pub fn query_until<T: Copy + Into<f64>>(
        &self,
        values: &[T],
        cancel: &Cancel,
    ) -> Result<NeighborLists, TableError> {
        let Points { frame, coordinates, .. } = &self.points;
        let queries = frame.place(Table::complete(values, coordinates.dimensions())?)?;
        let run = Run::default().with_cancel(cancel.clone());
        let homes = self.index.homes(&queries, &run)?;
        let ranks = 0..self.asked.min(coordinates.len());
        let found = self.index.search(coordinates, &queries, &homes, ranks, &run)?;
        Ok(NeighborLists { found, unit: frame.unit() })
    }
}

/// Equally long lists of nodes, each with the nearest first.
#[derive(Clone, Debug, PartialEq)]
pub struct NeighborLists {
    found: Found,
    unit: Unit,
}

impl NeighborLists {
    /// The number of lists.
    pub fn list_count(&self) -> usize {
        self.found.rows
    }

    /// The length of each list.
    pub fn neighbor_count(&self) -> usize {
        self.found.width
    }

    /// The nodes of one list, or none if there is no such list.
    pub fn nodes(&self, list: usize) -> &[u32] {
        &self.found.nodes[self.places(list)]
    }

    /// The distances of those nodes under the points' metric, to about seven digits.
    pub fn distances(&self, list: usize) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.found.distances[self.places(list)].iter().map(|&it| self.unit.distance(it))
    }

    fn places(&self, list: usize) -> Range<usize> {
        let Found { rows, width, .. } = self.found;
        if list < rows { list * width..(list + 1) * width } else { 0..0 }
    }
}
