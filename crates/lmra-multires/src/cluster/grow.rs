//! Growing the tree outwards from one partition, with each step of the ensemble in turn.

use std::sync::Arc;

use lmra_core::{Cancel, Partition};
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use super::layer::Layer;
use super::pieces::{absorb, pack};
use super::ties::Ties;
use super::tree::{Sprout, Tree};
use crate::choose::constants::{MIN_SIZE, MINOR_SHARE};
use crate::choose::profile::Profile;
use crate::groups::{Groups, OverlapCounter, majority};

/// A community of fewer nodes is divided on the thread that has it.
const PARALLEL: usize = 512;

pub(super) struct Grower<'a> {
    pub(super) profile: &'a Profile,
    pub(super) min_size: usize,
    pub(super) max_size: usize,
    /// Blocks that an earlier result made, which are reached before anything else divides them.
    pub(super) layer: Option<&'a Layer>,
    pub(super) cancel: &'a Cancel,
}

impl Grower<'_> {
    /// The tree whose communities at `step` are the connected parts of `trunk`.
    pub(super) fn grow(&self, trunk: &Partition, step: usize, ties: Option<&Ties<'_>>) -> Tree {
        let trunk = ties.map_or_else(
            || trunk.clone(),
            |ties| {
                let is_proper = |nodes: &[u32]| nodes.len() >= self.min_size;
                absorb(ties, ties.connected(trunk.labels()), is_proper, [self.min_size, usize::MAX])
            },
        );
        let all = Vec::from_iter(0..trunk.node_count() as u32);
        let sprouts = self.sprouts(&all, ties, &trunk, step);
        Tree::new(self.joined(sprouts, &trunk, step, ties), trunk.node_count())
    }

    /// The `parts` of some `nodes`, which were found at `step`, each with all that lies below it.
    fn sprouts(
        &self,
        nodes: &[u32],
        ties: Option<&Ties<'_>>,
        parts: &Partition,
        step: usize,
    ) -> Vec<Sprout> {
        let (groups, within) = (Groups::of(parts), ties.map(|ties| ties.within(parts)));
        let sprout = |label: u32| {
            let places = groups.nodes(label);
            let nodes = Arc::from_iter(places.iter().map(|&at| nodes[at as usize]));
            let mut sprout = Sprout::new(nodes, step);
            let layer = self.layer.filter(|it| it.divides(&sprout.nodes));
            if let Some((layer, within)) = layer.zip(within.as_ref()) {
                let ties = within(places);
                let (at, parts) = layer.division(&sprout.nodes, step, self.profile, &ties);
                sprout.finest = step.min(at + 1);
                sprout.children = self.sprouts(&sprout.nodes, Some(&ties), &parts, at);
            } else if self.may_divide(places.len()) {
                self.divide(&mut sprout, within.as_ref().map(|it| it(places)).as_ref());
            }
            sprout
        };
        let labels = 0..parts.community_count() as u32;
        if nodes.len() < PARALLEL {
            labels.map(sprout).collect()
        } else {
            labels.into_par_iter().map(sprout).collect()
        }
    }

    fn fewest(&self) -> usize {
        self.min_size.max(MIN_SIZE)
    }

    fn may_divide(&self, size: usize) -> bool {
        (size > self.fewest() || size > self.max_size) && !self.cancel.is_cancelled()
    }

    /// Follows a community to ever finer steps, until one divides it. That may be its own step,
    /// if it has taken in many crumbs there.
    fn divide(&self, sprout: &mut Sprout, ties: Option<&Ties<'_>>) {
        let size = sprout.nodes.len();
        let at = |step| Some((step, self.parts_at(step, &sprout.nodes, ties)?));
        let forced = || (0, self.bounded(&Partition::singletons(size), ties));
        let division = (0..=sprout.home).rev().find_map(at);
        if let Some((step, parts)) = division.or_else(|| (size > self.max_size).then(forced)) {
            sprout.finest = sprout.home.min(step + 1);
            sprout.children = self.sprouts(&sprout.nodes, ties, &parts, step);
        }
    }

    /// How `step` divides `nodes`, if it gives two connected parts of some size, which take in the
    /// crumbs; or one such part that is much smaller than the whole, and leaves them out.
    fn parts_at(&self, step: usize, nodes: &[u32], ties: Option<&Ties<'_>>) -> Option<Partition> {
        let labels = self.profile.steps[step].partition.labels();
        let is_too_large = nodes.len() > self.max_size;
        // A community that must shrink waits for a step that halves it, or it would shed crumbs.
        let core = ((1.0 - MINOR_SHARE) * nodes.len() as f64) as usize;
        let most = match is_too_large {
            true => self.max_size.max(nodes.len() / 2),
            false => core.max(nodes.len() - self.fewest()),
        };
        if majority(nodes, labels).shared as usize > most {
            return None;
        }
        let labels = Vec::from_iter(nodes.iter().map(|&node| labels[node as usize]));
        let pieces = ties.map_or_else(|| labels.clone().into(), |ties| ties.connected(&labels));
        if is_too_large {
            return Some(self.bounded(&pieces, ties));
        }
        let is_proper = |places: &[u32]| places.len() >= self.fewest();
        let groups = Groups::of(&pieces);
        let mut proper = groups.iter().filter(|places| is_proper(places));
        match (proper.next()?, proper.next(), ties) {
            (only, None, _) if only.len() > core || self.min_size > 1 => None,
            (only, None, _) => {
                let mut labels = Vec::from_iter(0..nodes.len() as u32);
                only.iter().for_each(|&place| labels[place as usize] = only[0]);
                Some(labels.into())
            }
            (.., Some(ties)) => Some(absorb(ties, pieces, is_proper, [usize::MAX; 2])),
            (.., None) => Some(pieces),
        }
    }

    fn bounded(&self, pieces: &Partition, ties: Option<&Ties<'_>>) -> Partition {
        let parts = pack(ties, pieces, self.max_size);
        let is_proper = |places: &[u32]| places.len() >= self.fewest().max(self.max_size / 4);
        match ties {
            Some(ties) => absorb(ties, parts, is_proper, [self.max_size / 4, self.max_size]),
            None => parts,
        }
    }

    /// The roots above the communities of `trunk`. At each coarser step, those that go mostly to
    /// one community and are tied to each other become one.
    fn joined(
        &self,
        mut tops: Vec<Sprout>,
        trunk: &Partition,
        step: usize,
        ties: Option<&Ties<'_>>,
    ) -> Vec<Sprout> {
        let mut top_of = Vec::from_iter(0..tops.len() as u32);
        let last = self.profile.last();
        // The step beyond the last has everything together.
        for step in step + 1..=last + 1 {
            let targets = match self.profile.steps.get(step) {
                Some(step) => {
                    let mut counter = OverlapCounter::new(&step.partition);
                    let largest = |top: &Sprout| {
                        let overlaps = counter.count(&top.nodes).iter();
                        overlaps.max_by_key(|it| it.shared).map_or(0, |it| it.label)
                    };
                    tops.iter().map(largest).collect()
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
            tops = families.into_iter().map(|it| Sprout::above(it, step, last)).collect();
        }
        tops
    }
}

/// Splits each family of `tops` into the parts that positive ties connect.
fn tied_parts(
    families: &Partition,
    tops: &[Sprout],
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
