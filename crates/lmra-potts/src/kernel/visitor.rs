//! Judges nodes against communities that other threads are reading too.

use super::{Choice, CommunityLinks, Level, Mass, Weight};

/// The fewest places in the table, and how many it has for each arc. So few are ever contested.
const PLACES: usize = 1024;
const ROOM: usize = 8;

/// Both kinds make the same choices.
pub(crate) enum Visitor<'a, W, M> {
    /// It adds up links beside the communities' masses, which is quicker.
    Owner(&'a mut CommunityLinks<W, M>),
    Guest(&'a CommunityLinks<W, M>, Table<W, M>),
}

impl<'a, W: Weight, M: Mass> Visitor<'a, W, M> {
    pub(crate) fn guest(shared: &'a CommunityLinks<W, M>) -> Self {
        Self::Guest(shared, Table::default())
    }

    #[inline(always)]
    pub(crate) fn links(&self) -> &CommunityLinks<W, M> {
        match self {
            Self::Owner(links) => links,
            Self::Guest(shared, _) => shared,
        }
    }

    /// As [`CommunityLinks::choose_unless_settled`], for fewer than 2³² visits.
    #[inline(always)]
    pub(crate) fn choose(
        &mut self,
        level: &Level<W, M>,
        labels: &[u32],
        node: u32,
        salt: u32,
    ) -> Choice {
        match self {
            Self::Owner(links) => links.choose_unless_settled(level, labels, node, salt),
            Self::Guest(shared, table) => table.choose(shared, level, labels, node, salt),
        }
    }
}

/// Copies of the communities that one node is linked to, in a hash table whose size follows the
/// node's degree and not the graph's.
#[derive(Debug, Default)]
pub(crate) struct Table<W, M> {
    nearby: CommunityLinks<W, M>,
    /// For each place, the visit that took it last, and in the low half the community that it holds.
    tenants: Vec<u64>,
    visit: u64,
}

impl<W: Weight, M: Mass> Table<W, M> {
    #[inline(always)]
    fn choose(
        &mut self,
        shared: &CommunityLinks<W, M>,
        level: &Level<W, M>,
        labels: &[u32],
        node: u32,
        salt: u32,
    ) -> Choice {
        let sums = self.nearby.buffer.push_outside(level, labels, node);
        let choice = shared.staying(level, labels, node, sums);
        if let Some(settled) = choice.if_settled(level, sums) {
            self.nearby.buffer.take();
            return settled;
        }
        self.copy_communities(shared);
        let choice = self.nearby.choose_from_links(level, node, choice, salt);
        Choice { target: choice.target.map(|place| self.tenants[place as usize] as u32), ..choice }
    }

    /// Gives each community in the buffer a place, which then stands for it, and adds up its links.
    #[inline(always)]
    fn copy_communities(&mut self, shared: &CommunityLinks<W, M>) {
        let size = (ROOM * self.nearby.buffer.arcs().len()).max(PLACES).next_power_of_two();
        if self.tenants.len() < size {
            self.tenants.resize(size, 0);
            self.nearby.reset(size);
        }
        self.visit += 1 << 32;
        let visit = self.visit;
        let (tenants, slots) = (&mut self.tenants[..size], &mut self.nearby.slots[..size]);
        for (community, weight) in self.nearby.buffer.arcs_mut() {
            let hash = u64::from(*community).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            let mut place = hash as usize & (size - 1);
            let tenant = visit | u64::from(*community);
            // The same visit, but another community. As two tests, this could not be predicted.
            while (1..1 << 32).contains(&(tenants[place] ^ tenant)) {
                place = (place + 1) & (size - 1);
            }
            tenants[place] = tenant;
            slots[place].mass = shared.mass(*community);
            slots[place].link += *weight;
            *community = place as u32;
        }
    }
}
