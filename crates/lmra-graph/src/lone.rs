//! Leaving out the nodes that have no edges.

use crate::Graph;
use crate::rows::Rows;

impl<I> Graph<I> {
    /// The graph of the nodes that have edges, and their indices, if some have and some have not.
    /// Takes O(nodes) time, and O(edges) more if there is such a graph.
    #[doc(hidden)]
    pub fn without_lone_nodes(&self) -> Option<(Graph, Vec<u32>)> {
        let has_edges = |&node: &u32| self.outgoing(node).len() + self.incoming(node).len() > 0;
        let nodes = Vec::from_iter((0..self.node_count() as u32).filter(has_edges));
        if nodes.is_empty() || nodes.len() == self.node_count() {
            return None;
        }
        let mut places = vec![0; self.node_count()];
        (0..).zip(&nodes).for_each(|(place, &node)| places[node as usize] = place);
        let (offsets, targets, weights) = self.sparse_rows();
        let rows = Rows {
            offsets: nodes
                .iter()
                .map(|&node| offsets[node as usize])
                .chain([targets.len()])
                .collect(),
            targets: targets.iter().map(|&target| places[target as usize]).collect(),
            weights: weights.map(Vec::from),
        };
        Some((Graph::from_rows(rows, self.is_directed(), self.repairs()).ok()?, nodes))
    }
}
