//! The rule that turns the replicas' agreement into stable communities and scales.

mod affinity;
pub(crate) mod catalogue;
mod chance;
mod collapse;
mod conclude;
pub(crate) mod constants;
mod context;
mod lineage;
pub(crate) mod listing;
pub(crate) mod persistence;
pub(crate) mod profile;
pub(crate) mod references;
mod scales;
pub(crate) mod score;
mod transitions;

pub use affinity::Affinity;
pub(crate) use collapse::{is_collapsed, is_giant};
pub(crate) use conclude::{Measured, conclude, conclude_locally};
pub(crate) use context::ChanceInContext;
pub use context::Context;
pub(crate) use context::PartsByLeaf;
pub(crate) use profile::{Agreement, Axis, Representative};

use std::sync::Arc;

use lmra_core::Cancel;

use crate::{NullModel, Waiver};

/// What the rule takes from the caller.
#[derive(Clone, Copy)]
pub(crate) struct Rule<'a> {
    pub(crate) node_count: usize,
    /// The nodes that could be in a community at all: shares of the whole are shares of these.
    pub(crate) linked_count: usize,
    pub(crate) axis: &'a Axis<'a>,
    pub(crate) affinity: Option<&'a dyn Affinity>,
    pub(crate) null_models: &'a [Arc<dyn NullModel + 'a>],
    pub(crate) waivers: &'a [Waiver],
    pub(crate) chance_in_context: Option<&'a ChanceInContext<'a>>,
    pub(crate) resolution_name: &'a str,
    /// Whether the scan was meant to go on until collapse, so that any other end is arbitrary.
    pub(crate) seeks_collapse: bool,
    pub(crate) cancel: &'a Cancel,
}

impl Rule<'_> {
    pub(crate) fn null_model_names(&self) -> Vec<String> {
        self.null_models.iter().map(|model| model.name().to_owned()).collect()
    }

    /// Whether a community of this size can be a stable one.
    pub(crate) fn counts(&self, size: usize) -> bool {
        size >= constants::MIN_SIZE && !is_giant(size, self.linked_count)
    }

    /// The share of the nodes that a community sets apart from the rest.
    fn share(&self, size: usize) -> f64 {
        size.min(self.linked_count.saturating_sub(size)) as f64 / self.linked_count.max(1) as f64
    }
}
