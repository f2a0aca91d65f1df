//! Collects edges, and applies the one set of rules that every source of graphs shares.

use std::iter;

use crate::rows::Rows;
use crate::{Graph, GraphError};

/// What becomes of a pair of nodes that is listed more than once.
///
/// In an undirected graph, `a b` and `b a` are the same pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Duplicates {
    /// One edge of weight 1 if no edge was given a weight; otherwise [`Sum`](Self::Sum).
    #[default]
    Auto,
    /// The weights add. An edge without a weight counts 1.
    Sum,
    /// The mean of the weights.
    Mean,
    /// The lowest weight.
    Min,
    /// The highest weight.
    Max,
    /// The weight listed first.
    First,
    /// The weight listed last.
    Last,
    /// A repeat is an error. Costs a hash table of all pairs.
    Refuse,
}

impl Duplicates {
    pub(crate) fn merge(self, mut weights: impl ExactSizeIterator<Item = f64>) -> f64 {
        let count = weights.len() as f64;
        match self {
            Self::Auto | Self::Sum | Self::Refuse => weights.sum(),
            Self::Mean => weights.sum::<f64>() / count,
            Self::Min => weights.fold(f64::INFINITY, f64::min),
            Self::Max => weights.fold(f64::NEG_INFINITY, f64::max),
            Self::First => weights.next().unwrap_or(0.0),
            Self::Last => weights.last().unwrap_or(0.0),
        }
    }
}

/// The listed edges that did not become edges of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repairs {
    /// Edges from a node to itself, which were dropped.
    pub self_loops: usize,
    /// Edges that repeated an earlier pair, and were merged into it.
    pub repeats: usize,
    /// Edges of weight 0, and pairs whose weights cancelled, which were dropped.
    pub zero_weights: usize,
}

/// Collects edges between the nodes `0, 1, 2, …`, then builds a [`Graph`].
///
/// Self-loops and edges of weight 0 are dropped, and their nodes stay. A negative
/// weight marks an adversarial pair. Repeated pairs follow [`Duplicates`].
///
/// ```
/// use lmra_graph::GraphBuilder;
///
/// let mut builder = GraphBuilder::new();
/// builder.add_weighted_edge(0, 1, 2.0)?;
/// builder.add_weighted_edge(1, 0, 3.0)?;
/// builder.add_edge(2, 2)?;
/// let graph = builder.build()?;
/// assert_eq!((graph.node_count(), graph.edge_count(), graph.total_weight()), (3, 1, 5.0));
/// assert_eq!((graph.repairs().repeats, graph.repairs().self_loops), (1, 1));
/// # Ok::<(), lmra_graph::GraphError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    directed: bool,
    duplicates: Duplicates,
    node_count: usize,
    pairs: Vec<(u32, u32)>,
    /// The weights of the first pairs; the rest weigh 1.
    weights: Vec<f64>,
    weighted: bool,
    magnitude: f64,
    seen: foldhash::HashSet<(u32, u32)>,
    repairs: Repairs,
}

impl GraphBuilder {
    /// An empty, undirected graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether `a b` and `b a` are different edges.
    #[must_use]
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// What becomes of repeated pairs. Choose [`Duplicates::Refuse`] before adding edges: it
    /// does not look at those that are already there.
    #[must_use]
    pub fn duplicates(self, duplicates: Duplicates) -> Self {
        Self { duplicates, ..self }
    }

    /// Makes sure that the nodes `0..count` exist, with or without edges.
    pub fn ensure_nodes(&mut self, count: usize) {
        self.node_count = self.node_count.max(count);
    }

    /// Adds an edge without a weight, and every node up to its higher end.
    ///
    /// # Errors
    /// If the pair is a refused repeat.
    #[inline]
    pub fn add_edge(&mut self, source: u32, target: u32) -> Result<(), GraphError> {
        self.add(source, target, 1.0)
    }

    /// Adds a weighted edge, and every node up to its higher end.
    ///
    /// # Errors
    /// If the weight is not finite, if it makes the sum of all weights' magnitudes
    /// overflow, or if the pair is a refused repeat. The edge is then left out.
    #[inline]
    pub fn add_weighted_edge(
        &mut self,
        source: u32,
        target: u32,
        weight: f64,
    ) -> Result<(), GraphError> {
        if !weight.is_finite() {
            return Err(GraphError::NonFiniteWeight(weight));
        }
        self.add(source, target, weight)?;
        self.weighted = true;
        Ok(())
    }

    #[inline]
    fn add(&mut self, source: u32, target: u32, weight: f64) -> Result<(), GraphError> {
        self.ensure_nodes((source.max(target) as usize).saturating_add(1));
        if source == target {
            self.repairs.self_loops += 1;
            return Ok(());
        }
        if weight == 0.0 {
            self.repairs.zero_weights += 1;
            return Ok(());
        }
        let magnitude = self.magnitude + weight.abs();
        if magnitude.is_infinite() {
            return Err(GraphError::WeightOverflow);
        }
        if self.duplicates == Duplicates::Refuse {
            let pair =
                if self.directed || source < target { (source, target) } else { (target, source) };
            if !self.seen.insert(pair) {
                return Err(GraphError::RepeatedPair(source, target));
            }
        }
        self.magnitude = magnitude;
        if weight != 1.0 {
            self.weights.resize(self.pairs.len(), 1.0);
            self.weights.push(weight);
        }
        self.pairs.push((source, target));
        Ok(())
    }

    /// Removes each edge so far for which `keep`, given its two ends as they were listed and its
    /// weight, returns false. The nodes stay. Takes O(edges) time.
    pub fn retain_edges(&mut self, mut keep: impl FnMut(u32, u32, f64) -> bool) {
        let (pairs, weights) = (std::mem::take(&mut self.pairs), std::mem::take(&mut self.weights));
        self.magnitude = 0.0;
        self.seen.clear();
        for ((source, target), weight) in
            iter::zip(pairs, weights.into_iter().chain(iter::repeat(1.0)))
        {
            if keep(source, target, weight) {
                // What was accepted once, among more edges, is accepted again.
                let _ = self.add(source, target, weight);
            }
        }
    }

    /// A builder with these settings, `node_count` nodes and no edges.
    pub(crate) fn emptied(self, node_count: usize) -> Self {
        Self { directed: self.directed, duplicates: self.duplicates, node_count, ..Self::default() }
    }

    /// An undirected builder that goes on counting from an earlier stage's `repairs`.
    pub(crate) fn after(repairs: Repairs) -> Self {
        Self { repairs, ..Self::default() }
    }

    pub(crate) fn is_directed(&self) -> bool {
        self.directed
    }

    /// Builds the graph, in O(nodes + edges · log degree) time. At its peak this holds
    /// 16 bytes per listed edge, or 32 with weights.
    ///
    /// # Errors
    /// If the nodes do not fit 32-bit numbers or memory.
    pub fn build(self) -> Result<Graph, GraphError> {
        let Self {
            directed, duplicates, node_count, pairs, weights, weighted, mut repairs, ..
        } = self;
        if u32::try_from(node_count).is_err() {
            return Err(GraphError::TooManyNodes);
        }
        let weighted = weighted || duplicates == Duplicates::Sum;
        let listed = pairs.len();
        let weights =
            weighted.then(|| pairs.iter().zip(weights.into_iter().chain(iter::repeat(1.0))));
        let mut rows = if directed {
            let weights = weights.map(|edges| edges.map(|(pair, weight)| (pair.0, weight)));
            Rows::from_arcs(node_count, pairs.iter().copied(), weights)?
        } else {
            let weights =
                weights.map(|edges| edges.flat_map(|(&(a, b), weight)| [(a, weight), (b, weight)]));
            Rows::from_arcs(node_count, pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]), weights)?
        };
        drop(pairs);
        let arcs_per_edge = if directed { 1 } else { 2 };
        let distinct = rows.merge_repeats(duplicates) / arcs_per_edge;
        repairs.repeats += listed - distinct;
        repairs.zero_weights += distinct - rows.targets.len() / arcs_per_edge;
        Graph::from_rows(rows, directed, repairs)
    }
}

impl<I> Graph<I> {
    /// A builder with this graph's nodes, by their indices, and its edges, to be edited. Names go
    /// back on with [`with_names`](Graph::with_names). Takes O(edges) time and memory.
    ///
    /// ```
    /// let mut builder = lmra_graph::Graph::from_edges([(0, 1), (1, 2)])?.to_builder();
    /// builder.retain_edges(|source, target, _| (source, target) != (0, 1));
    /// builder.add_edge(2, 3)?;
    /// let graph = builder.build()?;
    /// assert_eq!((graph.neighbors(0), graph.neighbors(2)), (&[][..], &[1, 3][..]));
    /// # Ok::<(), lmra_graph::GraphError>(())
    /// ```
    pub fn to_builder(&self) -> GraphBuilder {
        let weighted = self.is_weighted();
        GraphBuilder {
            directed: self.is_directed(),
            node_count: self.node_count(),
            pairs: self.edges().map(|edge| (edge.source, edge.target)).collect(),
            weights: self.edges().take_while(|_| weighted).map(|edge| edge.weight).collect(),
            weighted,
            magnitude: self.edges().map(|edge| edge.weight.abs()).sum(),
            ..GraphBuilder::default()
        }
    }
}
