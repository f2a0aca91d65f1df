//! What each level asks of its cut through the tree.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::cut::{Cut, Worth};
use super::evidence::Evidence;
use super::tree::Tree;
use crate::choose::constants::{MAX_SCALES, MIN_SIZE, MINOR_SHARE, OCTAVE};
use crate::choose::profile::Profile;

pub(super) struct Chooser<'a> {
    pub(super) tree: &'a Tree,
    pub(super) evidence: &'a Evidence,
    pub(super) profile: &'a Profile,
    /// The step from which the tree grew.
    pub(super) trunk: usize,
    pub(super) linked_count: usize,
}

impl Chooser<'_> {
    /// The trunk, but with each stable community whole that the trunk only slices.
    pub(super) fn best(&self) -> Cut {
        let Self { tree, evidence, .. } = self;
        Cut::coarsest(tree, |at| {
            (tree.branches[at].finest <= self.trunk && !evidence.loose[at]) || evidence.whole[at]
        })
    }

    /// Divides communities in the order in which the resolution does, for as long as that brings
    /// their number closer to `count`. One with under a tenth of the mean size does not count.
    pub(super) fn about(&self, count: usize) -> Cut {
        let tree = self.tree;
        let mean = self.linked_count as f64 / count as f64;
        let crumb = (MINOR_SHARE * mean).max(mean.min(MIN_SIZE as f64));
        let counted = |parent| tree.children(parent).filter(|&it| tree.size(it) as f64 >= crumb);
        let mut order = Vec::from_iter(
            tree.positions()
                .filter(|&it| tree.divides(it) || tree.branches[it].finest > self.trunk),
        );
        order.sort_by_key(|&it| Reverse((tree.branches[it].finest, tree.size(it))));
        let (mut is_divided, mut found) = (vec![false; tree.branches.len()], counted(None).count());
        for at in order {
            let after = found + counted(Some(at)).count().saturating_sub(1);
            let is_reached = tree.parent(at).is_none_or(|it| is_divided[it]);
            // As ratios, 10 is as far from 20 as 40 is.
            let is_closer = (found * after) as f64 <= (count as f64).powi(2) || found == 1;
            if is_reached && found < count && is_closer && tree.size(at) as f64 >= crumb {
                (is_divided[at], found) = (true, after);
            }
        }
        Cut::coarsest(tree, |at| !is_divided[at])
    }

    /// The coarsest cut within `best` whose communities have at most `most` nodes.
    pub(super) fn bounded(&self, best: &Cut, most: usize) -> Cut {
        let tree = self.tree;
        Cut::coarsest(tree, |at| tree.size(at) <= most && best.around(tree, at).is_some())
    }

    /// `best`, `last` and the cuts around them that add the most, coarsest first.
    pub(super) fn levels(&self, best: &Cut, last: Option<Cut>) -> Vec<Cut> {
        let is_open = last.is_none();
        let mut levels = Vec::from_iter([best.clone()].into_iter().chain(last));
        levels.dedup();
        let fill = |levels: &[Cut], gap: usize| {
            let best_at = levels.iter().position(|it| it == best).unwrap_or(0);
            let coarser = gap.checked_sub(1).map(|it| &levels[it]);
            self.between(coarser, levels.get(gap), gap <= best_at)
        };
        let gaps = (0..levels.len() + usize::from(is_open)).into_par_iter();
        let mut fillings: Vec<_> = gaps.map(|gap| fill(&levels, gap)).collect();
        while levels.len() < MAX_SCALES {
            let all = fillings.iter().enumerate().filter_map(|(gap, it)| Some((gap, it.as_ref()?)));
            let Some((gap, (cut, _))) = all.max_by(|a, b| a.1.1.total_cmp(&b.1.1)) else { break };
            levels.insert(gap, cut.clone());
            let (above, below) = rayon::join(|| fill(&levels, gap), || fill(&levels, gap + 1));
            fillings.splice(gap..=gap, [above, below]);
        }
        levels
    }

    /// The cut between two levels whose new communities hold the most nodes most persistently,
    /// if they hold enough. Elsewhere it keeps to the level that is nearer to the best. The finest
    /// cut goes on for as long as stable communities fill their parent.
    fn between(
        &self,
        coarser: Option<&Cut>,
        finer: Option<&Cut>,
        is_above: bool,
    ) -> Option<(Cut, f64)> {
        let tree = self.tree;
        let is_new = |at: usize| {
            !coarser.and_then(|it| it.around(tree, at)).is_some_and(|it| tree.is_version(at, it))
                && !finer
                    .is_some_and(|it| it.within(tree, at).iter().any(|&it| tree.is_version(it, at)))
                && tree.size(at) as f64 <= (1.0 - MINOR_SHARE) * self.linked_count as f64
        };
        let worth = |at: usize| {
            let distance = self.profile.distance(tree.branches[at].home, self.trunk);
            let nearness = libm::exp(-distance / (2.0 * OCTAVE));
            let persistence =
                if self.evidence.stable[at] { self.evidence.persistence(at) } else { 0.0 };
            tree.size(at).min(self.linked_count.saturating_sub(tree.size(at))) as f64
                * (persistence + OCTAVE * nearness)
        };
        let (cut, total) = Cut::best(tree, |at| {
            if coarser.is_some_and(|it| it.around(tree, at).is_none()) {
                Worth::Barred
            } else if finer.is_some_and(|it| it.contains(at)) {
                Worth::Final(0.0)
            } else if finer.is_none() && !tree.divides(at) {
                Worth::Final(if is_new(at) { worth(at) } else { 0.0 })
            } else if finer.is_none() && tree.is_filled(at, &self.evidence.stable) {
                Worth::Barred
            } else if is_new(at) {
                Worth::Open(worth(at))
            } else if is_above {
                Worth::Barred
            } else {
                Worth::Open(0.0)
            }
        });
        let new: usize = cut.0.iter().filter(|&&it| is_new(it)).map(|&it| tree.size(it)).sum();
        (new as f64 >= MINOR_SHARE * self.linked_count.max(1) as f64).then_some((cut, total))
    }
}
