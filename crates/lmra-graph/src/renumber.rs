//! The same edges between nodes that are numbered anew.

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
        let weights = old_weights.map(|all| vec![0.0; all.len()]);
        let mut rows = Rows { offsets, targets: vec![0; old_targets.len()], weights };
        rows.sort_after(|run| {
            for (new, &(_, node)) in run.spans().zip(&order[run.nodes.clone()]) {
                let old = old_offsets[node as usize]..old_offsets[node as usize + 1];
                run.targets[new.clone()].copy_from_slice(&old_targets[old.clone()]);
                if let Some((weights, all)) = run.weights.as_mut().zip(old_weights) {
                    weights[new].copy_from_slice(&all[old]);
                }
            }
            // In a loop of their own, many of these loads wait for memory at once.
            run.targets.iter_mut().for_each(|target| *target = places[*target as usize]);
        });
        Some((Graph::from_rows(rows, self.is_directed(), self.repairs()).ok()?, places))
    }
}
