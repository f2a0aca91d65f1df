//! The graph of a table's rows, with the number of neighbours chosen.

use lmra_core::Cancel;
use lmra_graph::{Graph, GraphBuilder, Indices, Names};

use crate::{Metric, Neighbors, Notice, Points, Search, TableError};

/// The neighbours of each row, unless the table is small.
const NEIGHBORS: usize = 15;
/// With fewer, one small cloud has gaps by chance.
const FEW: usize = 9;

/// Builds the graph of rows that lie close together.
///
/// ```
/// let rows = lmra_neighbors::Connect::new().neighbors(1).rows(&[0.0, 1.0, 8.0, 9.0, 1.0], 1)?;
/// assert_eq!(rows.graph().neighbors(1), [0, 4]);
/// assert_eq!(rows.predict(&[7, 7, 3, 3, 7], &[8.5, -1.0], &Default::default())?, [3, 7]);
/// # Ok::<(), lmra_neighbors::TableError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Connect {
    metric: Metric,
    standardize: bool,
    neighbors: Option<usize>,
    search: Search,
}

impl Connect {
    /// Euclidean distance between the rows as they are, and a number of neighbours that suits the table.
    pub fn new() -> Self {
        Self::default()
    }

    /// The distance between rows.
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Whether each column first gets mean 0 and variance 1.
    pub fn standardize(self, standardize: bool) -> Self {
        Self { standardize, ..self }
    }

    /// Joins each row to this many others, in place of the number that is chosen.
    pub fn neighbors(self, neighbors: usize) -> Self {
        Self { neighbors: Some(neighbors), ..self }
    }

    /// The seed of an approximate [`Search`].
    pub fn seed(self, seed: u64) -> Self {
        Self { search: self.search.seed(seed), ..self }
    }

    /// A flag that stops the work.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { search: self.search.cancel(cancel), ..self }
    }

    /// From rows of `columns` values each, at the cost of a [`Search`].
    ///
    /// # Errors
    /// As [`PointsBuilder::build`](crate::PointsBuilder::build) and [`Search::run`].
    pub fn rows<T: Copy + Into<f64>>(
        &self,
        values: &[T],
        columns: usize,
    ) -> Result<Rows, TableError> {
        let points = Points::builder().metric(self.metric);
        let points = points.standardize(self.standardize).build(values, columns)?;
        let count = self.neighbors.unwrap_or_else(|| chosen_count(points.node_count()));
        let neighbors = self.search.clone().neighbors(count).run(points)?;
        let distinct = neighbors.graph(count)?;
        let nodes_of_rows = neighbors.points().nodes_of_rows();
        let mut first_rows = Vec::with_capacity(distinct.node_count());
        for (row, &node) in (0..).zip(nodes_of_rows) {
            if node as usize == first_rows.len() {
                first_rows.push(row);
            }
        }
        let graph = with_repeats(&distinct, nodes_of_rows, &first_rows)?;
        let (metric, standardize, column_names) = (self.metric, self.standardize, Vec::new());
        Ok(Rows { graph, distinct, neighbors, first_rows, metric, standardize, column_names })
    }
}

/// In a small table, the usual number would reach from each group into the next.
fn chosen_count(nodes: usize) -> usize {
    nodes.isqrt().max(FEW.min(nodes / 6)).clamp(1, NEIGHBORS)
}

fn with_repeats(
    distinct: &Graph,
    nodes_of_rows: &[u32],
    first_rows: &[u32],
) -> Result<Graph, TableError> {
    if nodes_of_rows.len() == first_rows.len() {
        return Ok(distinct.clone());
    }
    let (mut builder, first) = (GraphBuilder::new(), |node: u32| first_rows[node as usize]);
    for edge in distinct.edges() {
        builder.add_edge(first(edge.source), first(edge.target))?;
    }
    for (row, &node) in (0..).zip(nodes_of_rows).filter(|&(row, &node)| row != first(node)) {
        builder.add_edge(first(node), row)?;
    }
    Ok(builder.build()?)
}

/// The neighbour graph of a table's rows, whose ids are `I`.
#[derive(Clone, Debug)]
pub struct Rows<I = Indices> {
    graph: Graph<I>,
    distinct: Graph,
    neighbors: Neighbors,
    /// By node of the distinct graph.
    first_rows: Vec<u32>,
    metric: Metric,
    standardize: bool,
    column_names: Vec<String>,
}

impl Rows {
    /// Gives each row a name, in order.
    ///
    /// # Errors
    /// If there is not one name for each row.
    pub fn with_names(self, names: Names) -> Result<Rows<Names>, TableError> {
        let Self { graph, distinct, neighbors, first_rows, metric, standardize, column_names } =
            self;
        let graph = graph.with_names(names)?;
        Ok(Rows { graph, distinct, neighbors, first_rows, metric, standardize, column_names })
    }
}

impl<I> Rows<I> {
    /// Names the columns in the [`advice`](Self::advice), which otherwise numbers them from 0.
    #[must_use]
    pub fn name_columns(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { column_names: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// A node for each row, to draw or to write. A repeated row is joined only to its first.
    pub fn graph(&self) -> &Graph<I> {
        &self.graph
    }

    /// The graph to cluster, with a node for each distinct row; see [`Points::nodes_of_rows`].
    pub fn distinct_graph(&self) -> &Graph {
        &self.distinct
    }

    /// The points, and each one's neighbours.
    pub fn neighbors(&self) -> &Neighbors {
        &self.neighbors
    }

    /// The distance between rows.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// Whether the columns were standardised.
    pub fn is_standardized(&self) -> bool {
        self.standardize
    }

    /// The points' [notices](Points::notices) as sentences, if there are any.
    pub fn advice(&self) -> Option<String> {
        Notice::sentences(self.neighbors.points().notices(), &self.column_names)
    }

    /// A label for each new row in `values`, given the `labels` of the table's rows.
    ///
    /// The nearest rows vote, the one of rank r with the weight 1 / r. A row that the table has
    /// gets its label there. Each takes about the time that a row took in the search.
    ///
    /// # Errors
    /// If there is not one label for each row, and as [`Neighbors::query_until`].
    pub fn predict<T: Copy + Into<f64>>(
        &self,
        labels: &[u32],
        values: &[T],
        cancel: &Cancel,
    ) -> Result<Vec<u32>, TableError> {
        if labels.len() != self.graph.node_count() {
            let (labels, rows) = (labels.len(), self.graph.node_count());
            return Err(TableError::LabelCount { labels, rows });
        }
        let lists = self.neighbors.query_until(values, cancel)?;
        let label = |&node: &u32| labels[self.first_rows[node as usize] as usize];
        let elect = |row| {
            let voters = if lists.distances(row).next() == Some(0.0) { 1 } else { usize::MAX };
            winner(lists.nodes(row).iter().take(voters).map(label))
        };
        Ok((0..lists.list_count()).map(elect).collect())
    }
}

/// Of labels with equal votes, the nearest wins.
fn winner(labels: impl Iterator<Item = u32>) -> u32 {
    let mut votes = Vec::<(u32, f64)>::new();
    for (rank, label) in (1_u32..).zip(labels) {
        match votes.iter_mut().find(|it| it.0 == label) {
            Some(vote) => vote.1 += f64::from(rank).recip(),
            None => votes.push((label, f64::from(rank).recip())),
        }
    }
    votes.iter().rev().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |it| it.0)
}
