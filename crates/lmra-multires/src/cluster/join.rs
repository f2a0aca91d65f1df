//! Growing the tree from its trunk towards the roots.

use lmra_core::Partition;
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use super::shoot::Shoot;
use super::ties::Ties;
use crate::choose::profile::Profile;
use crate::groups::{Groups, OverlapCounter};

/// Each has a counter of its own.
const TASKS: usize = 32;

/// The roots above the communities of `trunk`. At each coarser step, those that go mostly to
/// one community and are tied to each other become one.
pub(super) fn joined(
    profile: &Profile,
    mut tops: Vec<Shoot>,
    trunk: &Partition,
    step: usize,
    ties: Option<&Ties<'_>>,
) -> Vec<Shoot> {
    let mut top_of = Vec::from_iter(0..tops.len() as u32);
    let last = profile.last();
    // The step beyond the last has everything together.
    for step in step + 1..=last + 1 {
        let targets = match profile.steps.get(step) {
            Some(step) => {
                let largest = |counter: &mut OverlapCounter<'_>, top: &Shoot| {
                    let overlaps = counter.count(&top.nodes).iter();
                    overlaps.max_by_key(|it| (it.shared, it.label)).map_or(0, |it| it.label)
                };
                let tops = tops.par_iter().with_min_len(tops.len() / TASKS + 1);
                tops.map_init(|| OverlapCounter::new(&step.partition), largest).collect()
            }
            None => vec![0; tops.len()],
        };
        let mut unions = Partition::from(targets);
        if let Some(ties) = ties {
            let top_of = |node: u32| top_of[trunk.labels()[node as usize] as usize] as usize;
            unions = tied_parts(&unions, &tops, top_of, ties);
        }
        top_of.iter_mut().for_each(|top| *top = unions.labels()[*top as usize]);
        let mut families = Vec::from_iter((0..unions.community_count()).map(|_| Vec::new()));
        for (top, &union) in tops.into_iter().zip(unions.labels()) {
            families[union as usize].push(top);
        }
        tops = families.into_par_iter().map(|it| Shoot::above(it, step, last)).collect();
    }
    tops
}

/// Splits each family of `tops` into the parts that positive ties connect.
fn tied_parts(
    families: &Partition,
    tops: &[Shoot],
    top_of: impl Fn(u32) -> usize,
    ties: &Ties<'_>,
) -> Partition {
    let mut parts = UnionFind::<u32>::new(tops.len());
    for family in Groups::of(families).iter() {
        let largest = family.iter().copied().max_by_key(|&it| tops[it as usize].nodes.len());
        let largest = largest.unwrap_or_default();
        // A tie that is passed over here is seen from its other end, or is not needed.
        for &top in family {
            for &node in tops[top as usize].nodes.iter() {
                if parts.find_mut(top) == parts.find_mut(largest) {
                    break;
                }
                ties.for_each(node, |other, weight| {
                    let other = top_of(other);
                    if weight > 0.0 && families.labels()[other] == families.labels()[top as usize] {
                        parts.union(top, other as u32);
                    }
                });
            }
        }
    }
    parts.into_labeling().into()
}
