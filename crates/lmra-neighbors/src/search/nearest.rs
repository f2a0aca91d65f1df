//! The nearest points that one query has met so far.

use std::collections::BinaryHeap;

pub(super) struct Nearest {
    /// Squared distances and nodes. The bits of floats without a sign are in the floats' order.
    heap: BinaryHeap<(u64, u32)>,
    count: usize,
    limit: f64,
}

impl Nearest {
    pub(super) fn new(count: usize) -> Self {
        Self { heap: BinaryHeap::with_capacity(count), count, limit: f64::MAX }
    }

    /// The squared distance beyond which no point is of interest.
    pub(super) fn limit(&self) -> f64 {
        self.limit
    }

    pub(super) fn offer(&mut self, square: f64, node: u32) {
        let offered = (square.to_bits(), node);
        if self.heap.len() < self.count {
            self.heap.push(offered);
        } else if let Some(mut farthest) = self.heap.peek_mut().filter(|it| offered < **it) {
            *farthest = offered;
        }
        if let Some(farthest) = self.heap.peek().filter(|_| self.heap.len() == self.count) {
            self.limit = f64::from_bits(farthest.0);
        }
    }

    /// Squared distances and nodes, the nearest first.
    pub(super) fn into_sorted(self) -> impl Iterator<Item = (f64, u32)> {
        self.heap.into_sorted_vec().into_iter().map(|(bits, node)| (f64::from_bits(bits), node))
    }
}
