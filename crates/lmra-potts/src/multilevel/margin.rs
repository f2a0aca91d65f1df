//! A node's gain margin: by how much it prefers its community to the next best.
//!
//! Neighbours' moves lower the margin, and the node is visited again once it is used up.
//! So a hub is not revisited for each of its leaves.

use std::hint::select_unpredictable;

use crate::kernel::{Choice, Level, Mass, Weight, prefetch};

/// The margin of a node that awaits a visit.
const QUEUED: f64 = f64::NEG_INFINITY;

/// Each node's margin, and the nodes that the next round visits.
#[derive(Debug, Default)]
pub(super) struct Agenda {
    margins: Vec<f64>,
    next: Vec<u32>,
    waiting: usize,
}

impl Agenda {
    /// For a round that visits all `count` nodes.
    pub(super) fn reset(&mut self, count: usize) {
        self.margins.clear();
        self.margins.resize(count, QUEUED);
        self.next.resize(count + 1, 0);
        self.waiting = 0;
    }

    pub(super) fn take_next(&mut self) -> &[u32] {
        &self.next[..std::mem::take(&mut self.waiting)]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, node: u32, margin: f64) {
        self.margins[node as usize] = margin;
    }

    /// For a node that this round has visited, and whose margin it has not set.
    pub(super) fn visit_again(&mut self, node: u32) {
        self.next[self.waiting] = node;
        self.waiting += 1;
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, node: usize) {
        prefetch(&self.margins, node);
    }

    /// Lowers the margins of the neighbours of `node`, which has just left the community `from`.
    #[inline(always)]
    pub(super) fn charge<W: Weight, M: Mass>(
        &mut self,
        level: &Level<W, M>,
        labels: &[u32],
        node: u32,
        from: u32,
    ) {
        let (margins, next, mut waiting) =
            (&mut self.margins[..], &mut self.next[..], self.waiting);
        let (to, signed) = (labels[node as usize], W::SIGNED && level.signed);
        level.for_each_arc(node, |neighbor, weight| {
            let loss = margin_lost(labels[neighbor], from, to, weight.to_f64(), signed);
            next[waiting] = neighbor as u32;
            waiting += usize::from(uses_up(&mut margins[neighbor], loss));
        });
        self.waiting = waiting;
    }
}

/// The margin of a node that has this `choice`, once it has moved or stayed.
#[inline(always)]
pub(super) fn margin_after(choice: &Choice, moves: bool) -> f64 {
    // Unlike `f64::max`, this is one instruction, and it never turns 0 into -0.
    let larger = |a: f64, b: f64| if a > b { a } else { b };
    match moves {
        true => larger(choice.gain - larger(choice.runner_up, choice.staying), 0.0),
        false => larger(choice.staying - choice.gain, 0.0),
    }
}

/// The most that a node of community `own` can lose in margin when a neighbour moves.
#[inline(always)]
fn margin_lost(own: u32, from: u32, to: u32, weight: f64, signed: bool) -> f64 {
    // By whether the neighbour has gone elsewhere, left or joined; then the same for a negative weight.
    const FACTORS: [f64; 8] = [1.0, 2.0, -1.0, 0.0, -1.0, 1.0, -2.0, 0.0];
    let case = usize::from(own == from) + 2 * usize::from(own == to);
    weight * FACTORS[case + 4 * usize::from(signed && weight.is_sign_negative())]
}

/// Takes `loss` from `margin`, and returns whether the node must now join the queue.
#[inline(always)]
fn uses_up(margin: &mut f64, loss: f64) -> bool {
    let (before, after) = (*margin, *margin - loss);
    // A choice between floats would be compiled to a branch, which no processor could predict.
    let bits = select_unpredictable(after.is_sign_negative(), QUEUED.to_bits(), after.to_bits());
    *margin = f64::from_bits(bits);
    after.is_sign_negative() & before.is_sign_positive()
}
