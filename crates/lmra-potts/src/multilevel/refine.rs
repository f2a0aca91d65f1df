//! Cuts communities into small, tight groups, which the next level moves as wholes.
//!
//! This is the refinement phase of the Leiden algorithm, but each node takes its best group
//! instead of a random good one.

use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::order::shuffle_in_blocks;
use crate::kernel::{
    Choice, CommunityLinks, Level, Mass, Members, Trial, VISITS_PER_CHECK, Weight, prefetch,
};

/// The nodes visited in a row. They come from few communities, whose groups stay in the cache.
const BLOCK: usize = 256;
/// On a shared level, one task takes communities until it has about so many arcs.
const TASK: usize = 1 << 16;

#[derive(Debug, Default)]
pub(crate) struct Refinement {
    members: Members,
    groups: Vec<u32>,
}

impl Refinement {
    /// Lets each node that is still alone join the best group within its community.
    ///
    /// Returns each node's group, which is named by the rank of its first node. So the name also
    /// tells the community, and one community's groups lie side by side in memory.
    pub(crate) fn refine<W: Weight, M: Mass>(
        &mut self,
        level: &Level<W, M>,
        labels: &[u32],
        links: &mut CommunityLinks<W, M>,
        trial: &mut Trial,
    ) -> &[u32] {
        self.members.sort(labels);
        self.groups.resize(labels.len(), 0);
        for (&node, rank) in self.members.nodes().iter().zip(0..) {
            self.groups[node as usize] = rank;
        }
        let groups =
            Vec::from_iter(std::mem::take(&mut self.groups).into_iter().map(AtomicU32::new));
        let job = Job { level, labels, members: &self.members, groups: &groups };
        if level.is_shared() {
            let nodes = TASK.div_ceil(level.arc_count().div_ceil(level.node_count())) as u32;
            let tasks = Vec::from_iter(self.members.runs(nodes).map(|ranks| (ranks, trial.fork())));
            tasks.into_par_iter().with_max_len(1).for_each(|(ranks, mut trial)| {
                job.refine(ranks, &mut CommunityLinks::default(), &mut trial);
            });
        } else {
            job.refine(level.nodes(), links, trial);
        }
        self.groups = groups.into_iter().map(AtomicU32::into_inner).collect();
        &self.groups
    }
}

struct Job<'a, W, M> {
    level: &'a Level<'a, W, M>,
    labels: &'a [u32],
    members: &'a Members,
    /// A task also reads those of other communities, but only to see that they are not its own.
    groups: &'a [AtomicU32],
}

impl<W: Weight, M: Mass> Job<'_, W, M> {
    /// Refines the whole communities that have the ranks `span`. `links` counts from its start.
    fn refine(&self, span: Range<u32>, links: &mut CommunityLinks<W, M>, trial: &mut Trial) {
        let Self { level, labels, members, groups } = *self;
        let ranked = &members.nodes()[span.start as usize..span.end as usize];
        links.reset(ranked.len());
        for (&node, group) in ranked.iter().zip(0..) {
            links.add_mass(group, level.masses[node as usize]);
        }
        let (mut order, mut has_grown) = (Vec::new(), vec![false; ranked.len()]);
        shuffle_in_blocks(&mut order, ranked.len(), BLOCK, &mut trial.rng);
        order.iter_mut().for_each(|rank| *rank = ranked[*rank as usize]);
        let mut salt = trial.salts();
        for nodes in order.chunks(VISITS_PER_CHECK) {
            if trial.is_cancelled() {
                break;
            }
            for (position, &node) in nodes.iter().enumerate() {
                level.look_ahead(nodes, position, |soon| {
                    prefetch(labels, soon);
                    prefetch(groups, soon);
                });
                level.look_around(nodes.get(position + 3), |neighbor| prefetch(groups, neighbor));
                let ranks = members.ranks(labels[node as usize]);
                let size = ranks.end - ranks.start;
                let own = groups[node as usize].load(Relaxed) - span.start;
                if has_grown[own as usize] | (size == 1) {
                    continue;
                }
                let sums = links.buffer.push_arcs(level, node, |neighbor| {
                    let group = groups[neighbor].load(Relaxed);
                    (group.wrapping_sub(span.start), group.wrapping_sub(ranks.start) < size)
                });
                let alone = Choice::alone(sums.magnitude.to_f64());
                if let Some(group) = links.choose_from_buffer(level, node, alone, salt()).target {
                    links.remove_mass(own, level.masses[node as usize]);
                    links.add_mass(group, level.masses[node as usize]);
                    groups[node as usize].store(span.start + group, Relaxed);
                    has_grown[group as usize] = true;
                }
            }
        }
    }
}
