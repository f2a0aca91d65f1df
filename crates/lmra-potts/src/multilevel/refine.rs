//! Cuts communities into small, tight groups, which the next level moves as wholes.
//!
//! This is the refinement phase of the Leiden algorithm, but each node takes its best group
//! instead of a random good one.

use super::order::shuffle_in_blocks;
use crate::kernel::{
    Choice, CommunityLinks, Level, Mass, Members, Trial, VISITS_PER_CHECK, Weight, prefetch,
};

/// The nodes visited in a row. They come from few communities, whose groups stay in the cache.
const BLOCK: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Refinement {
    members: Members,
    groups: Vec<u32>,
    order: Vec<u32>,
    has_grown: Vec<bool>,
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
        let Self { members, groups, order, has_grown } = self;
        members.sort(labels);
        groups.resize(labels.len(), 0);
        links.reset(labels.len());
        for (&node, rank) in members.nodes().iter().zip(0..) {
            groups[node as usize] = rank;
            links.add_mass(rank, level.masses[node as usize]);
        }
        has_grown.clear();
        has_grown.resize(labels.len(), false);
        shuffle_in_blocks(order, labels.len(), BLOCK, &mut trial.rng);
        order.iter_mut().for_each(|rank| *rank = members.nodes()[*rank as usize]);
        let (groups, mut salt) = (&mut groups[..], trial.salts());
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
                if has_grown[groups[node as usize] as usize] | (size == 1) {
                    continue;
                }
                let sums = links.buffer.push_arcs(level, node, |neighbor| {
                    (groups[neighbor], groups[neighbor].wrapping_sub(ranks.start) < size)
                });
                let alone = Choice::alone(sums.magnitude.to_f64());
                let choice = links.choose_from_buffer(level, node, alone, salt());
                if let Some(group) = choice.target {
                    links.shift(level, groups, node, Some(group));
                    has_grown[group as usize] = true;
                }
            }
        }
        groups
    }
}
