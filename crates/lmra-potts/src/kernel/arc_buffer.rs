//! Picks out the arcs that matter, before anything is spent on them.

use super::{Level, Mass, Weight};

/// A list of arcs, each as a label and a weight.
#[derive(Debug, Default)]
pub(crate) struct ArcBuffer<W> {
    arcs: Vec<(u32, W)>,
    count: usize,
}

/// Sums over one node's arcs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ArcSums<W> {
    /// The weights of those that were not kept.
    pub(crate) dropped: W,
    /// The absolute weights of all.
    pub(crate) magnitude: W,
}

impl<W: Weight> ArcBuffer<W> {
    /// Adds arcs of `node`. For each neighbour, `judge` gives a label and whether to keep the arc.
    #[inline(always)]
    pub(crate) fn push_arcs<M: Mass>(
        &mut self,
        level: &Level<W, M>,
        node: u32,
        judge: impl Fn(usize) -> (u32, bool),
    ) -> ArcSums<W> {
        let mut count = self.count;
        if self.arcs.len() < count + level.degree(node) {
            self.arcs.resize(count + level.degree(node) + 1024, Default::default());
        }
        let (arcs, mut sums) = (&mut self.arcs[..], ArcSums::default());
        // No branch on whether an arc is kept: the processor could not predict it.
        level.for_each_arc(node, |neighbor, weight| {
            let (label, keep) = judge(neighbor);
            arcs[count] = (label, weight);
            count += usize::from(keep);
            sums.dropped += weight.only_if(!keep);
            sums.magnitude += weight.magnitude();
        });
        self.count = count;
        sums
    }

    #[inline(always)]
    pub(crate) fn arcs(&self) -> &[(u32, W)] {
        &self.arcs[..self.count]
    }

    /// Returns the arcs, and empties the list.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> &mut [(u32, W)] {
        &mut self.arcs[..std::mem::take(&mut self.count)]
    }
}
