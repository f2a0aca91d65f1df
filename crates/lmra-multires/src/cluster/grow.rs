//! Growing the tree outwards from one partition, with each step of the ensemble in turn.

use std::cmp::Reverse;
use std::sync::LazyLock;

use lmra_core::{Cancel, Partition};
use rayon::prelude::*;

use super::join::joined;
use super::layer::Layer;
use super::pieces::{absorb, pack};
use super::shoot::{Shoot, Sprout};
use super::ties::Ties;
use super::tree::Tree;
use crate::choose::constants::{MIN_SIZE, MINOR_SHARE};
use crate::choose::profile::Profile;
use crate::groups::{Groups, majority};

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
        let (groups, within) = (Groups::of(&trunk), ties.map(|ties| ties.within(&trunk)));
        let shoot = |label: u32| {
            let places = groups.nodes(label);
            let (mut nodes, mut sprouts) = (places.to_vec(), Vec::new());
            self.sprout(&mut nodes, || within.as_ref().map(|it| it(places)), step, &mut sprouts);
            Shoot { sprouts, nodes }
        };
        let shoots = (0..trunk.community_count() as u32).into_par_iter().map(shoot).collect();
        Tree::new(joined(self.profile, shoots, &trunk, step, ties))
    }

    /// Adds the community of `nodes`, which was found at `step`, and all that lies below it.
    /// The nodes come in rising order, and leave in that of a [`Shoot`].
    fn sprout(
        &self,
        nodes: &mut [u32],
        ties: impl FnOnce() -> Option<Ties<'static>>,
        step: usize,
        sprouts: &mut Vec<Sprout>,
    ) {
        let position = sprouts.len();
        sprouts.push(Sprout::new(nodes, step));
        let layer = self.layer.filter(|it| it.divides(nodes));
        if layer.is_none() && !self.may_divide(nodes.len()) {
            return;
        }
        let ties = ties();
        let division = match layer.zip(ties.as_ref()) {
            Some((layer, ties)) => Some(layer.division(nodes, step, self.profile, ties)),
            None => self.division(nodes, step, ties.as_ref()),
        };
        if let Some((at, parts)) = division {
            self.children(nodes, ties.as_ref(), &parts, at, sprouts);
            sprouts[position].finest = step.min(at + 1) as u32;
            sprouts[position].descendant_count = (sprouts.len() - position - 1) as u32;
        }
    }

    /// Adds the `parts` of some `nodes`, which were found at `step`, largest first.
    fn children(
        &self,
        nodes: &mut [u32],
        ties: Option<&Ties<'_>>,
        parts: &Partition,
        step: usize,
        sprouts: &mut Vec<Sprout>,
    ) {
        let (groups, within) =
            (Groups::of(parts), LazyLock::new(|| ties.map(|it| it.within(parts))));
        let mut parts = Vec::from_iter(groups.iter());
        parts.sort_by_key(|it| Reverse(it.len()));
        let ordered = Vec::from_iter(parts.iter().copied().flatten().map(|&at| nodes[at as usize]));
        nodes.copy_from_slice(&ordered);

        let (is_large, mut left) = (nodes.len() >= PARALLEL, nodes);
        let parts = parts.into_iter().take_while(|it| it.len() > 1);
        let parts = parts.map(|it| (it, left.split_off_mut(..it.len()).unwrap_or_default()));
        let add = |mut sprouts: Vec<Sprout>, (places, nodes): (&[u32], &mut [u32])| {
            self.sprout(nodes, || within.as_ref().map(|it| it(places)), step, &mut sprouts);
            sprouts
        };
        if is_large {
            let runs: Vec<_> = Vec::from_iter(parts).into_par_iter().fold(Vec::new, add).collect();
            sprouts.extend(runs.into_iter().flatten());
        } else {
            *sprouts = parts.fold(std::mem::take(sprouts), add);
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
    fn division(
        &self,
        nodes: &[u32],
        home: usize,
        ties: Option<&Ties<'_>>,
    ) -> Option<(usize, Partition)> {
        let at = |step| Some((step, self.parts_at(step, nodes, ties)?));
        let forced = || (0, self.bounded(&Partition::singletons(nodes.len()), ties));
        (0..=home).rev().find_map(at).or_else(|| (nodes.len() > self.max_size).then(forced))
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
}
