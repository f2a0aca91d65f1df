//! The test against chance, as far as it can go without knowing the data.

use rayon::prelude::*;

use super::Rule;
use super::constants::FALSE_DISCOVERY_RATE;
use super::listing::{Entry, Listing};
use super::profile::Profile;
use crate::ScanError;
use crate::error::check_cancel;

pub(crate) type Chance<'a> = dyn Fn(&Cluster<'_>) -> f64 + Send + Sync + 'a;

/// A set of nodes put to the [test against chance](crate::ScanOptions::chance).
#[derive(Clone, Copy, Debug)]
pub struct Cluster<'a> {
    nodes: &'a [u32],
    persistence: f64,
    /// The labels of a partition in which the nodes are a community, and its label.
    within: Option<(&'a [u32], u32)>,
}

impl<'a> Cluster<'a> {
    pub(super) fn new(nodes: &'a [u32], persistence: f64) -> Self {
        Self { nodes, persistence, within: None }
    }

    /// An entry, which its home step lets look up nodes quickly.
    pub(super) fn of(entry: &'a Entry, profile: &'a Profile) -> Self {
        let labels = profile.steps[entry.home].partition.labels();
        let within = Some((labels, labels[entry.nodes[0] as usize]));
        Self { within, ..Self::new(&entry.nodes, entry.persistence()) }
    }

    /// The nodes' indices, in rising order; at least three.
    pub fn indices(&self) -> &'a [u32] {
        self.nodes
    }

    /// Its [persistence](crate::Community::persistence) in the scan, or 0 if it was not followed.
    pub fn persistence(&self) -> f64 {
        self.persistence
    }

    /// Whether the node at `index` belongs. Takes O(log size) time at worst.
    #[inline]
    pub fn contains(&self, index: u32) -> bool {
        match self.within {
            Some((labels, label)) => labels.get(index as usize) == Some(&label),
            None => self.nodes.binary_search(&index).is_ok(),
        }
    }
}

/// For each entry, whether it is beyond chance. Every resolution is a fresh try for chance, so
/// the rate of false discoveries that is allowed shrinks with the share of nodes discovered.
pub(super) fn beyond_chance(
    listing: &Listing,
    profile: &Profile,
    rule: &Rule<'_>,
) -> Result<Vec<bool>, ScanError> {
    let test = |entry| {
        check_cancel(rule.cancel)?;
        Ok(rule.chance.map_or(0.0, |chance| chance(&Cluster::of(entry, profile))))
    };
    let expected = listing.entries.par_iter().map(test).collect::<Result<Vec<_>, ScanError>>()?;
    let (mut is_covered, mut covered) = (vec![false; listing.node_count()], 0);
    let threshold = benjamini_hochberg_threshold(&expected, |found| {
        for &node in listing.nodes(found[found.len() - 1]) {
            covered += usize::from(!std::mem::replace(&mut is_covered[node as usize], true));
        }
        FALSE_DISCOVERY_RATE * found.len() as f64 * (covered as f64 / is_covered.len() as f64)
    });
    Ok(expected.into_iter().map(|expected| expected <= threshold).collect())
}

/// The highest expected count that passes, by the step-up rule of Benjamini and Hochberg (1995):
/// one triangle may be chance, but not a hundred where chance would give two.
///
/// `allowed` says how many false discoveries a list of positions may hold. It gets the best one
/// first, and then one more with each call.
pub(super) fn benjamini_hochberg_threshold(
    expected: &[f64],
    mut allowed: impl FnMut(&[u32]) -> f64,
) -> f64 {
    let of = |position: u32| expected[position as usize];
    let mut order: Vec<_> = (0..expected.len() as u32).filter(|&at| !of(at).is_nan()).collect();
    order.sort_by(|&a, &b| of(a).total_cmp(&of(b)));
    (0..order.len()).fold(0.0, |threshold, last| {
        if of(order[last]) <= allowed(&order[..=last]) { of(order[last]) } else { threshold }
    })
}
