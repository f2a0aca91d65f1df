//! Collapses groups of nodes into single nodes.

use std::ops::Range;

use rayon::prelude::*;

use super::{CommunityLinks, Level, Mass, Members, Weight, prefetch};

/// Which arcs between groups a coarse level keeps.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Keep<'a> {
    /// All of them: every partition of the groups has the energy that it has on the finer level.
    All,
    /// All but the weak arcs between communities, which are those whose weight is positive but
    /// below `share` of the two groups' repulsion. The present partition, given as each group's
    /// label, keeps its energy, and no other seems better than it is.
    Promising { labels: &'a [u32], share: f64 },
}

/// Storage for a level whose nodes are groups of a finer level's nodes.
#[derive(Debug, Default)]
pub(crate) struct Coarse<W, M> {
    rows: Rows<W>,
    masses: Vec<M>,
    pinned: Vec<bool>,
    lambda: f64,
    signed: bool,
    original_arc_count: usize,
    members: Members,
}

/// The arcs may have spare room at their end.
#[derive(Debug, Default)]
struct Rows<W> {
    offsets: Vec<usize>,
    targets: Vec<u32>,
    weights: Vec<W>,
}

impl<W: Weight> Rows<W> {
    fn arc_count(&self) -> usize {
        self.offsets.last().copied().unwrap_or(0)
    }

    fn append(&mut self, more: Self) {
        let (before, added) = (self.arc_count(), more.arc_count());
        self.offsets.extend(more.offsets[1..].iter().map(|offset| before + offset));
        self.targets.truncate(before);
        self.targets.extend_from_slice(&more.targets[..added]);
        self.weights.truncate(before);
        self.weights.extend_from_slice(&more.weights[..added]);
    }
}

impl<W: Weight, M: Mass> Coarse<W, M> {
    pub(crate) fn level(&self) -> Level<'_, W, M> {
        let Self { rows: Rows { offsets, targets, weights }, masses, pinned, lambda, .. } = self;
        Level {
            offsets,
            targets,
            weights,
            shift: W::default(),
            signed: self.signed,
            masses,
            pinned,
            lambda: *lambda,
            original_arc_count: self.original_arc_count,
        }
    }

    /// Makes node `g` of all nodes of `fine` whose entry in `groups` is `g < count`.
    /// Those whose entry is `count` are left out.
    pub(crate) fn build(
        &mut self,
        fine: &Level<W, M>,
        groups: &[u32],
        count: usize,
        keep: Keep,
        links: &mut CommunityLinks<W, M>,
    ) {
        (self.lambda, self.signed) = (fine.lambda, fine.signed);
        self.original_arc_count = fine.original_arc_count;
        self.members.sort(groups);
        links.load(fine, groups);
        self.masses.clear();
        self.masses.extend((0..count as u32).map(|group| links.mass(group)));
        self.pinned.clear();
        self.pinned.resize(count.min(fine.pinned.len()), false);
        for (&group, &pinned) in groups.iter().zip(fine.pinned) {
            if let Some(group) = self.pinned.get_mut(group as usize) {
                *group |= pinned;
            }
        }
        match keep {
            Keep::All => self.link_groups(fine, groups, links, |_, _, _, _| true),
            Keep::Promising { labels, share } => {
                self.link_groups(fine, groups, links, |group, other, link, repulsion| {
                    (labels[group] == labels[other])
                        | (link >= share * repulsion)
                        | (W::SIGNED && link < 0.0)
                })
            }
        }
    }

    /// Frees the room that an earlier, larger level took.
    pub(crate) fn shrink(&mut self) {
        let room = self.rows.arc_count() + self.rows.arc_count() / 8;
        self.rows.targets.truncate(room);
        self.rows.targets.shrink_to(room);
        self.rows.weights.truncate(room);
        self.rows.weights.shrink_to(room);
    }

    /// A row is the same whichever thread makes it, so each thread takes a run of them.
    fn link_groups(
        &mut self,
        fine: &Level<W, M>,
        groups: &[u32],
        links: &mut CommunityLinks<W, M>,
        keep: impl Fn(usize, usize, f64, f64) -> bool + Copy + Sync,
    ) {
        let (count, mut rows) = (self.masses.len(), std::mem::take(&mut self.rows));
        let runs = fine.thread_count();
        let starts = self.even_runs(fine, runs);
        let link = |run: usize, links: &mut _, rows: &mut _| {
            self.link_run(starts[run]..starts[run + 1], fine, groups, links, rows, keep);
        };
        let link_apart = |run: usize| {
            let (mut links, mut rows) = (CommunityLinks::default(), Rows::default());
            links.reset(count);
            (0..).zip(&self.masses).for_each(|(group, &mass)| links.add_mass(group, mass));
            link(run, &mut links, &mut rows);
            rows
        };
        if runs == 1 {
            link(0, links, &mut rows);
        } else {
            let others = || (1..runs).into_par_iter().map(link_apart).collect::<Vec<_>>();
            let ((), others) = rayon::join(|| link(0, links, &mut rows), others);
            others.into_iter().for_each(|more| rows.append(more));
        }
        self.rows = rows;
    }

    /// Where each of `runs` runs of groups starts, if they have equally many arcs; and their end.
    fn even_runs(&self, fine: &Level<W, M>, runs: usize) -> Vec<usize> {
        let (mut starts, mut arcs) = (vec![0], 0);
        for group in 0..self.masses.len() {
            if starts.len() == runs {
                break;
            }
            let ranks = self.members.ranks(group as u32);
            arcs += ranks.map(|it| fine.degree(self.members.nodes()[it as usize])).sum::<usize>();
            if arcs * runs >= starts.len() * fine.arc_count() {
                starts.push(group + 1);
            }
        }
        starts.resize(runs + 1, self.masses.len());
        starts
    }

    fn link_run(
        &self,
        run: Range<usize>,
        fine: &Level<W, M>,
        groups: &[u32],
        links: &mut CommunityLinks<W, M>,
        rows: &mut Rows<W>,
        keep: impl Fn(usize, usize, f64, f64) -> bool,
    ) {
        rows.offsets.clear();
        rows.offsets.push(0);
        let (members, left_out) = (self.members.nodes(), self.masses.len() as u32);
        let mut arc_count = 0;
        for (group, &mass) in run.clone().zip(&self.masses[run]) {
            for rank in self.members.ranks(group as u32).map(|rank| rank as usize) {
                fine.look_ahead(members, rank, |_| {});
                fine.look_around(members.get(rank + 3), |neighbor| prefetch(groups, neighbor));
                links.buffer.push_arcs(fine, members[rank], |neighbor| {
                    let other = groups[neighbor];
                    (other, (other != group as u32) & (other != left_out))
                });
            }
            links.add_up();
            let room = arc_count + links.buffer.arcs().len();
            if rows.targets.len() < room {
                rows.targets.resize(room + 1024, 0);
                rows.weights.resize(room + 1024, W::default());
            }
            let (targets, weights) = (&mut rows.targets[..room], &mut rows.weights[..room]);
            links.drain(|other, link, other_mass| {
                targets[arc_count] = other;
                weights[arc_count] = link;
                let wanted =
                    keep(group, other as usize, link.to_f64(), fine.repulsion(mass, other_mass));
                arc_count += usize::from(wanted & (link != W::default()));
            });
            rows.offsets.push(arc_count);
        }
    }
}

/// Gives each of `count` groups the label that all its nodes share.
pub(crate) fn label_groups(
    groups: &[u32],
    count: usize,
    labels: &[u32],
    group_labels: &mut Vec<u32>,
) {
    group_labels.resize(count + 1, 0);
    for (&group, &label) in groups.iter().zip(labels) {
        group_labels[group as usize] = label;
    }
    group_labels.truncate(count);
}
