//! Keeping a few absurd weights from outweighing the rest of a graph.

use crate::Graph;
use crate::rows::Rows;

/// How many times heavier than the heaviest hundredth of the edges an edge may be.
const MAX_FACTOR: f64 = 10.0;

impl<I> Graph<I> {
    /// The graph by index, with its outlying weights winsorised: none is further from 0 than ten
    /// times the 99th percentile. Takes O(edges) time, and no memory unless there is an outlier.
    #[doc(hidden)]
    pub fn without_outliers(&self) -> Graph {
        let (offsets, targets, Some(weights)) = self.sparse_rows() else { return self.indexed() };
        let heaviest = self.weight_range().map_or(0.0, |(low, high)| high.max(-low));
        // Each undirected edge is stored twice, and the heaviest one must count as an outlier.
        let few = (weights.len() / 100).max(if self.is_directed() { 1 } else { 2 });
        let is_heavy = |weight: &&f64| weight.abs() * MAX_FACTOR >= heaviest;
        if weights.len() <= few || weights.iter().filter(is_heavy).nth(few).is_some() {
            return self.indexed();
        }
        let mut capped: Vec<_> = weights.iter().map(|weight| weight.abs()).collect();
        let cap = MAX_FACTOR * *capped.select_nth_unstable_by(few, |a, b| b.total_cmp(a)).1;
        capped.iter_mut().zip(weights).for_each(|(it, weight)| *it = weight.clamp(-cap, cap));
        let rows = Rows { offsets: offsets.into(), targets: targets.into(), weights: Some(capped) };
        Graph::from_rows(rows, self.is_directed(), self.repairs())
            .unwrap_or_else(|_| self.indexed())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(weight: impl Fn(u32) -> f64) -> Graph {
        Graph::from_weighted_edges((0..300).map(|node| (node, node + 1, weight(node)))).unwrap()
    }

    #[test]
    fn only_a_few_weights_far_beyond_the_rest_are_cut_back() {
        let one_huge = path(|node| if node == 7 { -1e5 } else { 2.0 });
        assert_eq!(one_huge.without_outliers(), path(|node| if node == 7 { -20.0 } else { 2.0 }));
        let many_huge = path(|node| if node % 10 == 0 { 1e5 } else { 2.0 });
        assert_eq!(many_huge.without_outliers(), many_huge);
    }
}
