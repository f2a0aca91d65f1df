//! Collapses groups of nodes into single nodes.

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
    offsets: Vec<usize>,
    targets: Vec<u32>,
    weights: Vec<W>,
    masses: Vec<M>,
    pinned: Vec<bool>,
    lambda: f64,
    signed: bool,
    members: Members,
}

impl<W: Weight, M: Mass> Coarse<W, M> {
    pub(crate) fn level(&self) -> Level<'_, W, M> {
        let Self { offsets, targets, weights, masses, pinned, lambda, .. } = self;
        Level {
            offsets,
            targets,
            weights,
            shift: W::default(),
            signed: self.signed,
            masses,
            pinned,
            lambda: *lambda,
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

    fn link_groups(
        &mut self,
        fine: &Level<W, M>,
        groups: &[u32],
        links: &mut CommunityLinks<W, M>,
        keep: impl Fn(usize, usize, f64, f64) -> bool,
    ) {
        self.offsets.clear();
        self.offsets.push(0);
        let (members, left_out) = (self.members.nodes(), self.masses.len() as u32);
        let mut arc_count = 0;
        for (group, &mass) in self.masses.iter().enumerate() {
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
            if self.targets.len() < room {
                self.targets.resize(room + 1024, 0);
                self.weights.resize(room + 1024, W::default());
            }
            let (targets, weights) = (&mut self.targets[..room], &mut self.weights[..room]);
            links.drain(|other, link, other_mass| {
                targets[arc_count] = other;
                weights[arc_count] = link;
                let wanted =
                    keep(group, other as usize, link.to_f64(), fine.repulsion(mass, other_mass));
                arc_count += usize::from(wanted & (link != W::default()));
            });
            self.offsets.push(arc_count);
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
