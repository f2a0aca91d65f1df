//! Local moving: moves nodes until none gains, revisiting only those whose choice may have changed.

use super::lanes::{Lanes, is_worthwhile};
use super::margin::{Agenda, margin_after};
use super::order::shuffle_in_blocks;
use crate::kernel::{
    CommunityLinks, Level, Mass, Trial, VISITS_PER_CHECK, Weight, compact, prefetch,
};

/// A bound on visits per node that no search comes near; it makes ending certain.
const MOST_VISITS: usize = 1000;
/// Nodes with nearby numbers are often neighbours. Visiting more of them in a row lets one
/// community run ahead of the others, which costs up to 0.5% of modularity.
const BLOCK: usize = 16;

/// Moves that are made side by side can undo each other, so only the first rounds are shared.
const SHARED_ROUNDS: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct LocalMoving<W, M> {
    agenda: Agenda,
    queue: Vec<u32>,
    table: Vec<u32>,
    lanes: Lanes<W, M>,
}

impl<W: Weight, M: Mass> LocalMoving<W, M> {
    /// Gives each node one move, and wakes no neighbour. Returns the gain.
    pub(crate) fn sweep(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        trial: &mut Trial,
    ) -> f64 {
        self.queue_all(level, labels, links, trial);
        if is_worthwhile(level, &self.queue) {
            let round = Round { level, queue: &self.queue, takes_ties: true };
            return self.lanes.run(round, labels, links, None, trial);
        }
        let mut salt = trial.salts();
        let mut gained = 0.0;
        for nodes in self.queue.chunks(VISITS_PER_CHECK) {
            if trial.is_cancelled() {
                break;
            }
            for (position, &node) in nodes.iter().enumerate() {
                look_ahead(level, labels, links, &nodes[position..], |_| {});
                let choice = links.choose(level, labels, node, salt());
                if choice.is_taken(true) {
                    gained += choice.gain - choice.staying;
                    links.shift(level, labels, node, choice.target);
                }
            }
        }
        gained
    }

    fn queue_all(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        trial: &mut Trial,
    ) {
        compact(labels, &mut self.table);
        links.load(level, labels);
        shuffle_in_blocks(&mut self.queue, level.node_count(), BLOCK, &mut trial.rng);
        if !level.pinned.is_empty() {
            self.queue.retain(|&node| !level.is_pinned(node));
        }
    }

    /// Moves nodes until none is left in the queue. Returns the gain.
    pub(crate) fn converge(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        trial: &mut Trial,
    ) -> f64 {
        let count = level.node_count();
        self.queue_all(level, labels, links, trial);
        self.agenda.reset(count);
        let (mut gained, mut visits, mut salt) = (0.0, 0, trial.salts());
        for number in 0.. {
            if self.queue.is_empty() || trial.is_cancelled() {
                break;
            }
            visits += self.queue.len();
            if visits > MOST_VISITS * count {
                trial.exhaust_budget();
                break;
            }
            if links.is_large() && self.queue.len() > count / 4 && number > 0 {
                // Few communities are left, and side by side they fit the cache.
                compact(labels, &mut self.table);
                links.load(level, labels);
            }
            // At a high resolution the energy has wide plateaus, and crossing one can lead far
            // down. Ties are taken in the first round only, or they would never end.
            let round = Round { level, queue: &self.queue, takes_ties: number == 0 };
            gained += if number < SHARED_ROUNDS && is_worthwhile(level, &self.queue) {
                self.lanes.run(round, labels, links, Some(&mut self.agenda), trial)
            } else {
                round.run(labels, links, &mut self.agenda, &mut salt, trial)
            };
            self.queue.clear();
            self.queue.extend_from_slice(self.agenda.take_next());
        }
        gained
    }
}

/// One visit to each node of a queue.
#[derive(Clone, Copy)]
pub(super) struct Round<'a, W, M> {
    pub(super) level: &'a Level<'a, W, M>,
    pub(super) queue: &'a [u32],
    pub(super) takes_ties: bool,
}

impl<W: Weight, M: Mass> Round<'_, W, M> {
    /// Returns the gain.
    fn run(
        self,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        agenda: &mut Agenda,
        salt: &mut impl FnMut() -> u32,
        trial: &mut Trial,
    ) -> f64 {
        let (level, mut gained, mut moves) = (self.level, 0.0, 0);
        for nodes in self.queue.chunks(VISITS_PER_CHECK) {
            // Neighbours' margin is only needed, and so only worth asking for, while many move.
            let restless = std::mem::take(&mut moves) * 3 > VISITS_PER_CHECK;
            if trial.is_cancelled() {
                break;
            }
            for (position, &node) in nodes.iter().enumerate() {
                look_ahead(level, labels, links, &nodes[position..], |neighbor| {
                    if restless {
                        agenda.prefetch(neighbor)
                    }
                });
                let choice = links.choose_unless_settled(level, labels, node, salt());
                if !choice.is_taken(self.takes_ties) {
                    agenda.set(node, margin_after(&choice, false));
                    continue;
                }
                moves += 1;
                gained += choice.gain - choice.staying;
                agenda.set(node, margin_after(&choice, true));
                let from = labels[node as usize];
                links.shift(level, labels, node, choice.target);
                agenda.charge(level, labels, node, from);
            }
        }
        gained
    }
}

/// Asks for what the next visits among `coming` will read. `ask` adds to that for each neighbour.
#[inline(always)]
pub(super) fn look_ahead<W: Weight, M: Mass>(
    level: &Level<W, M>,
    labels: &[u32],
    links: &CommunityLinks<W, M>,
    coming: &[u32],
    ask: impl Fn(usize),
) {
    level.look_ahead(coming, 0, |soon| prefetch(labels, soon));
    level.look_around(coming.get(4), |neighbor| {
        prefetch(labels, neighbor);
        ask(neighbor);
    });
    if links.is_large() {
        level.look_around(coming.get(2), |neighbor| links.prefetch(labels[neighbor]));
    }
}
