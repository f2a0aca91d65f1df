//! A partition whose communities are both weighed and counted.

use super::sizes::CommunitySizes;
use super::{CommunityLinks, Level, Mass, Weight, compact};

/// A [`CommunityLinks`] and a [`CommunitySizes`] of one partition, kept in step.
#[derive(Debug, Default)]
pub(crate) struct PartitionState<W, M> {
    pub(crate) links: CommunityLinks<W, M>,
    pub(crate) sizes: CommunitySizes,
    table: Vec<u32>,
}

impl<W: Weight, M: Mass> PartitionState<W, M> {
    /// Renumbers `labels`, and takes stock of them.
    pub(crate) fn load(&mut self, level: &Level<W, M>, labels: &mut [u32]) {
        compact(labels, &mut self.table);
        self.sizes.load(labels);
        self.links.reset(labels.len());
        for (&label, &mass) in labels.iter().zip(level.masses) {
            self.links.add_mass(label, mass);
        }
    }

    pub(crate) fn community_count(&self) -> usize {
        self.sizes.live().len()
    }

    pub(crate) fn leave(&mut self, community: u32, mass: M) {
        self.links.remove_mass(community, mass);
        self.sizes.leave(community);
    }

    pub(crate) fn join(&mut self, community: u32, mass: M) {
        self.links.add_mass(community, mass);
        self.sizes.join(community);
    }

    pub(crate) fn shift(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        node: u32,
        target: u32,
    ) {
        let mass = level.masses[node as usize];
        self.leave(std::mem::replace(&mut labels[node as usize], target), mass);
        self.join(target, mass);
    }
}
