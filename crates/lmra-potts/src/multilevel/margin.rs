//! A node's gain margin: by how much it prefers its community to the next best.
//!
//! Neighbours' moves lower the margin, and the node is visited again once it is used up.
//! So a hub is not revisited for each of its leaves.

use std::hint::select_unpredictable;

/// The margin of a node that awaits a visit.
pub(super) const QUEUED: f64 = f64::NEG_INFINITY;

/// The most that a node of community `own` can lose in margin when a neighbour moves.
#[inline(always)]
pub(super) fn margin_lost(own: u32, from: u32, to: u32, weight: f64, signed: bool) -> f64 {
    // By whether the neighbour has gone elsewhere, left or joined; then the same for a negative weight.
    const FACTORS: [f64; 8] = [1.0, 2.0, -1.0, 0.0, -1.0, 1.0, -2.0, 0.0];
    let case = usize::from(own == from) + 2 * usize::from(own == to);
    weight * FACTORS[case + 4 * usize::from(signed && weight.is_sign_negative())]
}

/// Takes `loss` from `margin`, and returns whether the node must now join the queue.
#[inline(always)]
pub(super) fn uses_up(margin: &mut f64, loss: f64) -> bool {
    let (before, after) = (*margin, *margin - loss);
    // A choice between floats would be compiled to a branch, which no processor could predict.
    let bits = select_unpredictable(after.is_sign_negative(), QUEUED.to_bits(), after.to_bits());
    *margin = f64::from_bits(bits);
    after.is_sign_negative() & before.is_sign_positive()
}
