//! Local moving: moves nodes until none gains, revisiting only those whose choice may have changed.

use super::batches::{Reports, Round, is_worthwhile};
use super::margin::{Agenda, margin_after};
use super::order::shuffle_in_blocks;
use crate::kernel::{
    CommunityLinks, Level, Mass, Trial, VISITS_PER_CHECK, Weight, compact, prefetch,
};

/// A bound on visits per node that no search comes near; it makes ending certain.
const MOST_VISITS: usize = 1000;
/// Neighbours in one batch could trade places for ever, so the visits after these are made in turn.
const MOST_SHARED_VISITS: usize = 8;
/// Nodes with nearby numbers are often neighbours. Visiting more of them in a row lets one
/// community run ahead of the others, which costs up to 0.5% of modularity.
const BLOCK: usize = 16;

#[derive(Debug, Default)]
pub(crate) struct LocalMoving {
    agenda: Agenda,
    reports: Reports,
    queue: Vec<u32>,
    table: Vec<u32>,
}

impl LocalMoving {
    /// Gives each node one move, and wakes no neighbour. Returns the gain.
    pub(crate) fn sweep<W: Weight, M: Mass>(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        trial: &mut Trial,
    ) -> f64 {
        self.queue_all(level, labels, links, trial);
        if is_worthwhile(level, self.queue.len()) {
            let round = Round { level, queue: &self.queue, takes_ties: true };
            return round.run(labels, links, None, &mut self.reports, trial);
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
                if choice.improves() | choice.ties() {
                    gained += choice.gain - choice.staying;
                    links.shift(level, labels, node, choice.target);
                }
            }
        }
        gained
    }

    fn queue_all<W: Weight, M: Mass>(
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

    /// Moves nodes until none is left in the queue. Returns the gain, which on a shared level is
    /// an estimate.
    pub(crate) fn converge<W: Weight, M: Mass>(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        trial: &mut Trial,
    ) -> f64 {
        let count = level.node_count();
        self.queue_all(level, labels, links, trial);
        let mut salt = trial.salts();
        let Self { agenda, reports, queue, table } = self;
        agenda.reset(count);
        let (mut gained, mut visits, mut moves) = (0.0, 0, 0);
        while !queue.is_empty() {
            // At a high resolution the energy has wide plateaus, and crossing one can lead far
            // down. Ties are taken in the first round only, or they would never end.
            let takes_ties = visits == 0;
            visits += queue.len();
            if visits > MOST_VISITS * count {
                trial.exhaust_budget();
                break;
            }
            if links.is_large() && queue.len() > count / 4 && !takes_ties {
                // Few communities are left, and side by side they fit the cache.
                compact(labels, table);
                links.load(level, labels);
            }
            if is_worthwhile(level, queue.len()) && visits <= MOST_SHARED_VISITS * count {
                gained += Round { level, queue, takes_ties }.run(
                    labels,
                    links,
                    Some(agenda),
                    reports,
                    trial,
                );
                queue.clear();
            }
            for nodes in queue.chunks(VISITS_PER_CHECK) {
                // Neighbours' margin is only needed, and so only worth asking for, while many move.
                let restless = std::mem::take(&mut moves) * 3 > VISITS_PER_CHECK;
                if trial.is_cancelled() {
                    return gained;
                }
                for (position, &node) in nodes.iter().enumerate() {
                    look_ahead(level, labels, links, &nodes[position..], |neighbor| {
                        if restless {
                            agenda.prefetch(neighbor)
                        }
                    });
                    let choice = links.choose_unless_settled(level, labels, node, salt());
                    if !(choice.improves() | (takes_ties & choice.ties())) {
                        agenda.set(node, margin_after(&choice, false));
                        continue;
                    }
                    moves += 1;
                    gained += choice.gain - choice.staying;
                    agenda.set(node, margin_after(&choice, true));
                    let from = labels[node as usize];
                    links.shift(level, labels, node, choice.target);
                    agenda.charge_neighbors(level, labels, node, from);
                }
            }
            queue.clear();
            queue.extend_from_slice(agenda.take());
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
