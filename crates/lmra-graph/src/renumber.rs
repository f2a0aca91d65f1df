//! The same edges between nodes that are numbered anew.

use crate::rows::Rows;
use crate::{Duplicates, Graph};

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

    /// The graph with its nodes in the order of their `labels`, and each node's index there, if
    /// there is a label for each. Takes O(edges · log degree + nodes · log nodes) time.
    #[doc(hidden)]
    pub fn grouped_by(&self, labels: &[u32]) -> Option<(Graph, Vec<u32>)> {
        if labels.len() != self.node_count() {
            return None;
        }
        let mut order = Vec::from_iter((0..).zip(labels).map(|(node, &label)| (label, node)));
        order.sort_unstable();
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &(_, node))| places[node as usize] = place);

        let (old_offsets, old_targets, old_weights) = self.sparse_rows();
        let mut offsets = vec![0; old_offsets.len()];
        for (place, &(_, node)) in order.iter().enumerate() {
            offsets[place + 1] = offsets[place] + self.neighbors(node).len();
        }
        let mut targets = vec![0; old_targets.len()];
        let mut weights = old_weights.map(|all| vec![0.0; all.len()]);
        // In the old order only the writes are scattered, and nothing waits for those.
        for (old, &place) in old_offsets.windows(2).zip(&places) {
            let (old, new) = (old[0]..old[1], offsets[place as usize]..offsets[place as usize + 1]);
            let arcs = targets[new.clone()].iter_mut().zip(&old_targets[old.clone()]);
            arcs.for_each(|(target, &node)| *target = places[node as usize]);
            if let Some((weights, all)) = weights.as_mut().zip(old_weights) {
                weights[new].copy_from_slice(&all[old]);
            }
        }
        let mut rows = Rows { offsets, targets, weights };
        // There are no repeats, so this only sorts.
        rows.merge_repeats(Duplicates::Min);
        Some((Graph::from_rows(rows, self.is_directed(), self.repairs()).ok()?, places))
    }
}
