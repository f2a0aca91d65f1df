//! The immutable graph.

use std::sync::Arc;

use crate::rows::Rows;
use crate::{GraphError, Indices, Names, NodeIds, Repairs};

/// An immutable graph without self-loops, repeated edges or edges of weight 0.
///
/// Nodes have the indices `0..node_count`, which all methods but [`index`](Self::index) take.
/// `I` holds the caller's own ids for them: [`Indices`], [`Names`] or petgraph's
/// [`Keys`](crate::Keys). An index out of range is a node without edges.
///
/// It takes 8 bytes per node and 8 per edge, or 24 per edge with weights.
/// Clones share the edges.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph<I = Indices> {
    storage: Arc<Storage>,
    ids: I,
}

#[derive(Debug)]
struct Storage {
    outgoing: Rows,
    /// Only a directed graph has these.
    incoming: Option<Rows>,
    total_weight: f64,
    weight_range: Option<(f64, f64)>,
    repairs: Repairs,
}

impl PartialEq for Storage {
    fn eq(&self, other: &Self) -> bool {
        self.outgoing == other.outgoing && self.incoming.is_some() == other.incoming.is_some()
    }
}

/// An edge between two node indices.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// Where the edge starts.
    pub source: u32,
    /// Where it ends.
    pub target: u32,
    /// Finite and not 0. It is 1 in an unweighted graph, and negative for an adversarial pair.
    pub weight: f64,
}

impl Graph {
    pub(crate) fn from_rows(
        outgoing: Rows,
        directed: bool,
        repairs: Repairs,
    ) -> Result<Self, GraphError> {
        let incoming = directed.then(|| outgoing.transposed()).transpose()?;
        let (mut total_weight, mut lowest, mut highest) = (0.0, f64::INFINITY, f64::NEG_INFINITY);
        if outgoing.weights.is_some() {
            let edges = outgoing.arcs().filter(|(source, target, _)| directed || source < target);
            edges.for_each(|(.., weight)| {
                total_weight += weight;
                (lowest, highest) = (lowest.min(weight), highest.max(weight));
            });
        } else if !outgoing.targets.is_empty() {
            total_weight = (outgoing.targets.len() / if directed { 1 } else { 2 }) as f64;
            (lowest, highest) = (1.0, 1.0);
        }
        let weight_range = (lowest <= highest).then_some((lowest, highest));
        let ids = Indices { count: outgoing.node_count() as u32 };
        let storage = Storage { outgoing, incoming, total_weight, weight_range, repairs };
        Ok(Self { storage: Arc::new(storage), ids })
    }
}

impl<I> Graph<I> {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.storage.outgoing.node_count()
    }

    /// The number of edges. In a directed graph, `a b` and `b a` count as two.
    pub fn edge_count(&self) -> usize {
        self.storage.outgoing.targets.len() / if self.is_directed() { 1 } else { 2 }
    }

    /// Whether edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.storage.incoming.is_some()
    }

    /// Whether any edge has a weight other than 1.
    pub fn is_weighted(&self) -> bool {
        self.storage.outgoing.weights.is_some()
    }

    /// The sum of all edges' weights, with their signs. Takes O(1) time.
    pub fn total_weight(&self) -> f64 {
        self.storage.total_weight
    }

    /// The lowest and the highest weight, if there are edges. Takes O(1) time.
    pub fn weight_range(&self) -> Option<(f64, f64)> {
        self.storage.weight_range
    }

    /// What the builder dropped or merged.
    pub fn repairs(&self) -> Repairs {
        self.storage.repairs
    }

    /// The nodes that `node` has an edge to, in rising order.
    #[inline]
    pub fn neighbors(&self, node: u32) -> &[u32] {
        let rows = &self.storage.outgoing;
        &rows.targets[rows.span(node)]
    }

    /// The [`neighbors`](Self::neighbors) of `node`, each with the edge's weight.
    #[inline]
    pub fn outgoing(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.storage.outgoing.row(node)
    }

    /// The nodes that have an edge to `node`, in rising order, each with the edge's weight.
    /// In an undirected graph these are the [`outgoing`](Self::outgoing) ones.
    #[inline]
    pub fn incoming(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.rows(true).row(node)
    }

    /// Every edge once, ordered by source and then target. If undirected, `source < target`.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        let directed = self.is_directed();
        self.storage
            .outgoing
            .arcs()
            .filter(move |(source, target, _)| directed || source < target)
            .map(|(source, target, weight)| Edge { source, target, weight })
    }

    /// The storage itself, as `(offsets, targets, weights)`: the edges from node `v` are at
    /// `offsets[v]..offsets[v + 1]`. An undirected edge is in the rows of both its ends.
    pub fn sparse_rows(&self) -> (&[usize], &[u32], Option<&[f64]>) {
        let rows = &self.storage.outgoing;
        (&rows.offsets, &rows.targets, rows.weights.as_deref())
    }

    /// The caller's own ids for the nodes.
    pub fn ids(&self) -> &I {
        &self.ids
    }

    /// Keeps the ids and lets go of the edges.
    pub fn into_ids(self) -> I {
        self.ids
    }

    /// The graph with nodes known by index alone. This one keeps its nodes and no edge.
    #[doc(hidden)]
    pub fn take_edges(&mut self) -> Graph {
        let outgoing =
            Rows { offsets: vec![0; self.node_count() + 1], targets: Vec::new(), weights: None };
        let (taken, repairs) = (self.indexed(), Repairs::default());
        let none =
            Storage { outgoing, incoming: None, total_weight: 0.0, weight_range: None, repairs };
        self.storage = Arc::new(none);
        taken
    }

    /// The same graph with nodes known by index alone. Takes O(1) time.
    pub fn indexed(&self) -> Graph {
        Graph {
            storage: Arc::clone(&self.storage),
            ids: Indices { count: self.node_count() as u32 },
        }
    }

    /// Gives node `v` the `v`-th of `names`.
    ///
    /// # Errors
    /// If there is not one name for each node.
    pub fn with_names(self, names: Names) -> Result<Graph<Names>, GraphError> {
        if names.len() != self.node_count() {
            return Err(GraphError::NameCount { nodes: self.node_count(), names: names.len() });
        }
        Ok(self.with_ids(names))
    }

    pub(crate) fn with_ids<J>(self, ids: J) -> Graph<J> {
        Graph { storage: self.storage, ids }
    }

    pub(crate) fn rows(&self, incoming: bool) -> &Rows {
        self.storage.incoming.as_ref().filter(|_| incoming).unwrap_or(&self.storage.outgoing)
    }
}

impl<I: NodeIds> Graph<I> {
    /// The caller's id for the node at `index`.
    pub fn id(&self, index: u32) -> Option<I::Id<'_>> {
        self.ids.id(index)
    }

    /// The index of the node that the caller knows as `id`.
    pub fn index<'a>(&self, id: I::Id<'a>) -> Option<u32>
    where
        I: 'a,
    {
        self.ids.index(id)
    }

    /// The caller's ids for all nodes, in order of their indices. Zip them with a
    /// partition's labels to key it by id.
    pub fn nodes(&self) -> impl Iterator<Item = I::Id<'_>> + Clone {
        (0..self.node_count() as u32).filter_map(|index| self.id(index))
    }
}
