//! Asking whether a weak community is only a by-product of stronger ones.

use lmra_core::Partition;
use lmra_core::support::sample_positions;
use rayon::prelude::*;

use super::Rule;
use super::chance::benjamini_hochberg_threshold;
use super::constants::{BY_PRODUCT_RATE, MINOR_SHARE, OCTAVE, OVERSHADOWED, SAME};
use super::listing::Listing;
use super::profile::Profile;
use crate::error::check_cancel;
use crate::{Cluster, ScanError};

/// The most nodes of the surroundings that are looked at.
const SAMPLE: usize = 128;

pub(crate) type ChanceInContext<'a> = dyn Fn(&Cluster<'_>, &Context<'_>) -> f64 + Send + Sync + 'a;

/// The more persistent communities around a [`Cluster`] and inside it,
/// for the [second test against chance](crate::ScanOptions::chance_in_context).
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    surroundings: Option<Cluster<'a>>,
    parts: &'a Partition,
    by_leaf: Option<PartsByLeaf<'a>>,
}

/// Makes looking up a node's part quick, in a tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PartsByLeaf<'a> {
    pub(crate) leaves: &'a [u32],
    /// The cluster's position, and from there on the part that each community lies in, if any.
    pub(crate) first: usize,
    pub(crate) parts: &'a [Option<u32>],
}

impl PartsByLeaf<'_> {
    #[inline]
    pub(crate) fn part(&self, node: u32) -> Option<u32> {
        *self.parts.get((self.leaves[node as usize] as usize).wrapping_sub(self.first))?
    }
}

impl<'a> Context<'a> {
    pub(crate) fn new(surroundings: Option<&'a [u32]>, parts: &'a Partition) -> Self {
        Self {
            surroundings: surroundings.map(|nodes| Cluster::new(nodes, 0.0)),
            parts,
            by_leaf: None,
        }
    }

    pub(crate) fn in_tree(
        surroundings: Option<Cluster<'a>>,
        parts: &'a Partition,
        by_leaf: PartsByLeaf<'a>,
    ) -> Self {
        Self { surroundings, parts, by_leaf: Some(by_leaf) }
    }

    /// Whether one of the [parts](Self::parts) has both of two different nodes of `cluster`.
    #[doc(hidden)]
    #[inline]
    pub fn joins(&self, cluster: &Cluster<'_>, nodes: [u32; 2]) -> bool {
        let [a, b] = nodes.map(|node| match self.by_leaf {
            Some(by_leaf) => by_leaf.part(node),
            None => cluster.indices().binary_search(&node).ok().map(|it| self.parts.labels()[it]),
        });
        a.is_some() && a == b
    }

    /// Whether the node at `index` is in the [surroundings](Self::surroundings), or there are none.
    #[doc(hidden)]
    #[inline]
    pub fn surrounds(&self, index: u32) -> bool {
        self.surroundings.is_none_or(|it| it.contains(index))
    }

    /// The rising indices of the smallest such community that holds most of the cluster.
    pub fn surroundings(&self) -> Option<&'a [u32]> {
        self.surroundings.map(|it| it.indices())
    }

    /// How such communities divide the cluster; a node in none of them is alone.
    /// Node `i` of this partition is the `i`-th of [`Cluster::indices`].
    pub fn parts(&self) -> &'a Partition {
        self.parts
    }
}

/// For each entry, whether it stands on its own.
pub(super) fn verdicts(
    listing: &Listing,
    profile: &Profile,
    rule: &Rule<'_>,
) -> Result<Vec<bool>, ScanError> {
    let strong = profile.within_reach(OCTAVE);
    // Without a test to appeal to, being overshadowed would be final.
    let overshadowed = if rule.chance_in_context.is_some() { OVERSHADOWED } else { 0.0 };
    let judge = |position: u32| {
        check_cancel(rule.cancel)?;
        let relatives = Relatives::of(listing, position);
        let persistence = listing.entries[position as usize].persistence();
        let is_strong = persistence >= strong.max(overshadowed * relatives.persistence(listing));
        let expected = if is_strong { 0.0 } else { relatives.expected_count(listing, rule) };
        Ok((expected, relatives.around))
    };
    let positions = (0..listing.entries.len() as u32).into_par_iter();
    let (expected, around): (Vec<_>, Vec<_>) =
        positions.map(judge).collect::<Result<_, ScanError>>()?;
    let threshold =
        benjamini_hochberg_threshold(&expected, |found| BY_PRODUCT_RATE * found.len() as f64);
    let mut verdicts = Vec::new();
    for (expected, around) in expected.into_iter().zip(around) {
        verdicts.push(expected <= threshold || fills_a_gap(listing, &verdicts, around));
    }
    Ok(verdicts)
}

/// The stronger entries that one entry meets.
struct Relatives {
    position: u32,
    /// The smallest that holds most of it.
    around: Option<u32>,
    /// Those that lie mostly within it, in order of position.
    inside: Vec<u32>,
    meets_any: bool,
}

impl Relatives {
    fn of(listing: &Listing, position: u32) -> Self {
        let size = |position: u32| listing.nodes(position).len();
        let met = listing.overlaps(listing.nodes(position), |other| other < position);
        let nested = met.iter().filter(|overlap| overlap.is_nested()).map(|met| met.position);
        let inside = nested.filter(|&other| size(other) <= size(position)).collect();
        Self {
            position,
            around: Listing::smallest_around(&met),
            inside,
            meets_any: !met.is_empty(),
        }
    }

    /// The highest persistence among them.
    fn persistence(&self, listing: &Listing) -> f64 {
        let all = self.around.iter().chain(&self.inside);
        all.map(|&other| listing.entries[other as usize].persistence()).fold(0.0, f64::max)
    }

    /// How many by-products as good as the entry to expect among all the nodes.
    fn expected_count(&self, listing: &Listing, rule: &Rule<'_>) -> f64 {
        let Some(test) = rule.chance_in_context else {
            return if self.meets_any { f64::INFINITY } else { 0.0 };
        };
        let part = |&node: &u32| {
            let parts = listing.positions_of(node).iter();
            let parts = parts.filter(|other| self.inside.binary_search(other).is_ok());
            parts.max_by_key(|&&other| listing.nodes(other).len()).ok_or(node)
        };
        let entry = &listing.entries[self.position as usize];
        let nodes = &*entry.nodes;
        let parts = Partition::from_labels(nodes.iter().map(part));
        let around = self.around.map(|other| listing.nodes(other));
        let places = around.map_or(1.0, |all| listing.node_count() as f64 / all.len() as f64);
        places * test(&Cluster::new(nodes, entry.persistence()), &Context::new(around, &parts))
    }
}

/// Whether the entries accepted so far hold a fifth of the rest of the next one's surroundings,
/// and leave that one mostly free. It is then a part of a real division, and no arbitrary pick.
fn fills_a_gap(listing: &Listing, accepted: &[bool], around: Option<u32>) -> bool {
    let nodes = listing.nodes(accepted.len() as u32);
    let around = around.map(|other| listing.nodes(other));
    let room = around.map_or(listing.node_count(), <[u32]>::len);
    let is_sibling = |&other: &u32| {
        accepted.get(other as usize) == Some(&true) && listing.nodes(other).len() < room
    };
    let is_taken = |node: &u32| listing.positions_of(*node).iter().any(is_sibling);
    let sample = sample_positions(room, SAMPLE);
    let sample = sample.map(|at| around.map_or(at as u32, |all| all[at]));
    let rest = sample.filter(|node| nodes.binary_search(node).is_err());
    let taken = nodes.iter().copied().filter(is_taken).count();
    taken as f64 <= (1.0 - SAME) * nodes.len() as f64
        && rest.clone().filter(is_taken).count() as f64 > 2.0 * MINOR_SHARE * rest.count() as f64
}
