//! Adds up a node's links to each community.

use super::level::LARGE;
use super::{ArcBuffer, Level, Mass, Weight};

/// Side by side, so that judging a community costs one cache miss.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot<W, M> {
    pub(super) link: W,
    pub(super) mass: M,
}

/// Each community's mass, and the links of the node in hand. Links are 0 between nodes.
#[derive(Debug, Default)]
pub(crate) struct CommunityLinks<W, M> {
    pub(super) slots: Vec<Slot<W, M>>,
    /// The arcs in hand, each with its community.
    pub(crate) buffer: ArcBuffer<W>,
}

impl<W: Weight, M: Mass> CommunityLinks<W, M> {
    /// Makes `count` empty communities.
    pub(crate) fn reset(&mut self, count: usize) {
        self.slots.clear();
        self.slots.resize(count, Slot::default());
    }

    /// Takes the communities' masses from `labels`.
    pub(crate) fn load(&mut self, level: &Level<W, M>, labels: &[u32]) {
        self.reset(labels.iter().max().map_or(0, |&highest| highest as usize + 1));
        for (&label, &mass) in labels.iter().zip(level.masses) {
            self.slots[label as usize].mass += mass;
        }
    }

    /// A new, empty community.
    pub(crate) fn open(&mut self) -> u32 {
        self.slots.push(Slot::default());
        (self.slots.len() - 1) as u32
    }

    #[inline(always)]
    pub(crate) fn mass(&self, community: u32) -> M {
        self.slots[community as usize].mass
    }

    #[inline(always)]
    pub(crate) fn link(&self, community: u32) -> W {
        self.slots[community as usize].link
    }

    #[inline(always)]
    pub(crate) fn add_mass(&mut self, community: u32, mass: M) {
        self.slots[community as usize].mass += mass;
    }

    #[inline(always)]
    pub(crate) fn remove_mass(&mut self, community: u32, mass: M) {
        self.slots[community as usize].mass -= mass;
    }

    #[inline(always)]
    pub(crate) fn set_mass(&mut self, community: u32, mass: M) {
        self.slots[community as usize].mass = mass;
    }

    /// Takes the communities of `other`.
    pub(crate) fn copy(&mut self, other: &Self) {
        self.slots.clone_from(&other.slots);
    }

    /// Whether the communities are too many for the cache.
    pub(crate) fn is_large(&self) -> bool {
        self.slots.len() > LARGE / 4
    }

    /// Starts loading a community into the cache.
    #[inline(always)]
    pub(crate) fn prefetch(&self, community: u32) {
        super::prefetch(&self.slots, community as usize);
    }

    /// Adds all arcs of `node` to the links, and returns the sum of their magnitudes.
    #[inline(always)]
    pub(crate) fn gather(&mut self, level: &Level<W, M>, labels: &[u32], node: u32) -> f64 {
        let sums = self.buffer.push_arcs(level, node, |neighbor| (labels[neighbor], true));
        self.add_up();
        sums.magnitude.to_f64()
    }

    /// Adds the arcs in the buffer to the links.
    #[inline(always)]
    pub(crate) fn add_up(&mut self) {
        let slots = &mut self.slots[..];
        for &(community, weight) in self.buffer.arcs() {
            slots[community as usize].link += weight;
        }
    }

    /// Hands each gathered community, its link and its mass to `visit`, and clears the links.
    /// A community may come again, with a link of 0.
    #[inline(always)]
    pub(crate) fn drain(&mut self, mut visit: impl FnMut(u32, W, M)) {
        let slots = &mut self.slots[..];
        for &mut (community, _) in self.buffer.take() {
            let slot = &mut slots[community as usize];
            visit(community, std::mem::take(&mut slot.link), slot.mass);
        }
    }

    /// Moves `node` to `target`, or to a new community, which it returns.
    #[inline(always)]
    pub(crate) fn shift(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        node: u32,
        target: Option<u32>,
    ) -> u32 {
        let target = target.unwrap_or_else(|| self.open());
        let mass = level.masses[node as usize];
        self.remove_mass(std::mem::replace(&mut labels[node as usize], target), mass);
        self.add_mass(target, mass);
        target
    }
}
