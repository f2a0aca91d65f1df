//! Which community takes over which earlier label, and what became of the others.

use std::cmp::Reverse;

use lmra_core::Partition;

use super::previous::Earlier;
use crate::groups::Groups;
use crate::result::Division;
use crate::{Change, ChangeKind};

/// An earlier community and a present one, at least half of either of which is in the other.
struct Kinship {
    label: u32,
    community: usize,
    shared: usize,
    /// Whether that is so for the earlier one, counting the nodes that are still there.
    is_destination: bool,
    /// Whether it is so for the present one.
    is_origin: bool,
}

/// All kinships, the closest first. The earlier labels go by node.
fn kinships<'a>(earlier: &[Option<u32>], present: impl Iterator<Item = &'a [u32]>) -> Vec<Kinship> {
    let limit = earlier.iter().flatten().max().map_or(0, |&it| it as usize + 1);
    let (mut survivors, mut counts) = (vec![0; limit], vec![0; limit]);
    earlier.iter().flatten().for_each(|&label| survivors[label as usize] += 1);
    let mut all = Vec::new();
    for (community, nodes) in present.enumerate() {
        let labels = nodes.iter().filter_map(|&node| earlier[node as usize]);
        labels.clone().for_each(|label| counts[label as usize] += 1);
        for label in labels {
            let shared: usize = std::mem::take(&mut counts[label as usize]);
            let is_destination = 2 * shared >= survivors[label as usize];
            let is_origin = 2 * shared >= nodes.len();
            if is_destination || is_origin {
                all.push(Kinship { label, community, shared, is_destination, is_origin });
            }
        }
    }
    all.sort_by_key(|it| (Reverse(it.shared), it.label));
    all
}

/// For each of `count` communities, the label of the first of its `claims` that is still free.
fn settle(claims: impl Iterator<Item = (u32, usize)> + Clone, count: usize) -> Vec<Option<u32>> {
    let mut is_taken = vec![false; claims.clone().map(|it| it.0 as usize + 1).max().unwrap_or(0)];
    let mut labels = vec![None; count];
    for (label, community) in claims {
        if labels[community].is_none() && !is_taken[label as usize] {
            (labels[community], is_taken[label as usize]) = (Some(label), true);
        }
    }
    labels
}

/// For each community of `found`, the label of `start` that it continues, if any. A label stays
/// with its `pinned` nodes. `start` has a small number or `None` for each node of `found`.
#[doc(hidden)]
pub fn inherited_labels(
    start: &[Option<u32>],
    found: &Partition,
    pinned: &[u32],
) -> Vec<Option<u32>> {
    let pin = |&node: &u32| Some((start[node as usize]?, found.labels()[node as usize] as usize));
    let kinships = kinships(start, Groups::of(found).iter());
    let claims =
        pinned.iter().filter_map(pin).chain(kinships.iter().map(|it| (it.label, it.community)));
    settle(claims, found.community_count())
}

/// Gives `division`, the level at the position `level`, the labels of `earlier`. Returns what has
/// changed, and the label of each community by rank.
pub(super) fn relabel(
    division: &mut Division,
    level: usize,
    earlier: &Earlier,
) -> (Vec<Change>, Vec<u32>) {
    let kinships = kinships(&earlier.labels, division.groups());
    let sizes = Vec::from_iter(division.groups().map(<[u32]>::len));
    let inherited = settle(kinships.iter().map(|it| (it.label, it.community)), sizes.len());
    let (mut origins, mut destinations) =
        (vec![None; sizes.len()], vec![None; earlier.sizes.len()]);
    for it in kinships.iter().rev() {
        if it.is_origin {
            origins[it.community] = Some(it.label);
        }
        if it.is_destination {
            destinations[it.label as usize] = Some(it.community);
        }
    }

    let (mut changes, mut labels) = (Vec::new(), Vec::new());
    division.ranks = vec![None; earlier.sizes.len()];
    for (rank, &inherited) in inherited.iter().enumerate() {
        let label = inherited.unwrap_or(division.ranks.len() as u32);
        if inherited.is_none() {
            let other = origins[rank];
            let kind = if other.is_some() { ChangeKind::Split } else { ChangeKind::Born };
            changes.push(Change { level, kind, label, other, size: sizes[rank] });
            division.ranks.push(None);
        }
        division.ranks[label as usize] = Some(rank as u32);
        labels.push(label);
    }
    for (label, &size) in (0..).zip(&earlier.sizes) {
        if division.ranks[label as usize].is_none() {
            let other =
                destinations[label as usize].filter(|&it| sizes[it] > 1).map(|it| labels[it]);
            let kind = if other.is_some() { ChangeKind::Merged } else { ChangeKind::Lost };
            changes.push(Change { level, kind, label, other, size });
        }
    }
    division.labels.iter_mut().for_each(|label| *label = labels[*label as usize]);
    // Lone nodes come and go all the time, and are no communities.
    changes.retain(|it| it.size > 1);
    changes.sort_by_key(|it| Reverse(it.size));
    (changes, labels)
}
