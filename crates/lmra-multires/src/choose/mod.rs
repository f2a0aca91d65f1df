//! The rule that turns the replicas' agreement into scales and stable communities.

mod catalogue;
mod chance;
mod collapse;
mod conclude;
mod context;
mod ladder;
mod listing;
mod persistence;
mod scales;
mod transitions;
mod versions;

pub(crate) use chance::Chance;
pub use chance::Cluster;
pub(crate) use collapse::{is_collapsed, is_giant};
pub(crate) use conclude::{conclude, conclude_locally};
pub(crate) use context::ChanceInContext;
pub use context::Context;
pub(crate) use ladder::{Axis, Rung};

use lmra_core::Cancel;

/// The fewest nodes in a community that counts: pairs agree all too easily.
pub(crate) const MIN_SIZE: usize = 3;

/// What the rule takes from the caller.
#[derive(Clone, Copy)]
pub(crate) struct Rule<'a> {
    pub(crate) node_count: usize,
    pub(crate) axis: &'a Axis<'a>,
    pub(crate) chance: Option<&'a Chance<'a>>,
    pub(crate) chance_in_context: Option<&'a ChanceInContext<'a>>,
    /// The names of what `chance` tests against.
    pub(crate) null_models: &'a [String],
    pub(crate) cancel: &'a Cancel,
}
