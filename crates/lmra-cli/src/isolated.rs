//! Nodes without edges, which take up communities when their number is fixed.

use lmra::graph::{GraphBuilder, GraphError};
use lmra::{Graph, Partition};

/// The nodes of a graph that have edges, in order.
pub(crate) struct Linked {
    nodes: Vec<u32>,
    node_count: usize,
}

impl Linked {
    pub(crate) fn of<I>(graph: &Graph<I>) -> Self {
        let has_edges = |&node: &u32| graph.outgoing(node).len() + graph.incoming(node).len() > 0;
        let node_count = graph.node_count();
        Self { nodes: (0..node_count as u32).filter(has_edges).collect(), node_count }
    }

    pub(crate) fn isolated_count(&self) -> usize {
        self.node_count - self.nodes.len()
    }

    /// A node's index among the linked ones.
    pub(crate) fn index(&self, node: u32) -> Option<u32> {
        self.nodes.binary_search(&node).ok().map(|index| index as u32)
    }

    pub(crate) fn subgraph<I>(&self, graph: &Graph<I>) -> Result<Graph, GraphError> {
        let mut builder = GraphBuilder::new().directed(graph.is_directed());
        for edge in graph.edges() {
            if let (Some(source), Some(target)) = (self.index(edge.source), self.index(edge.target))
            {
                builder.add_weighted_edge(source, target, edge.weight)?;
            }
        }
        builder.build()
    }

    pub(crate) fn narrow(&self, partition: &Partition) -> Partition {
        Partition::from_labels(self.nodes.iter().map(|&node| partition.labels()[node as usize]))
    }

    /// A partition of all nodes, in which each isolated one is alone.
    pub(crate) fn widen(&self, partition: &Partition) -> Partition {
        let label =
            |node| self.index(node).map(|index| partition.labels()[index as usize]).ok_or(node);
        Partition::from_labels((0..self.node_count as u32).map(label))
    }
}
