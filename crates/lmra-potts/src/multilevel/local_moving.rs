//! Local moving: moves nodes until none gains, revisiting only those whose choice may have changed.

use super::margin::{QUEUED, margin_lost, uses_up};
use super::order::shuffle_in_blocks;
use crate::kernel::{
    CommunityLinks, Level, Mass, Trial, VISITS_PER_CHECK, Weight, compact, prefetch,
};

/// A bound on visits per node that no search comes near; it makes ending certain.
const MOST_VISITS: usize = 1000;
/// Nodes with nearby numbers are often neighbours. Visiting more of them in a row lets one
/// community run ahead of the others, which costs up to 0.5% of modularity.
const BLOCK: usize = 16;

#[derive(Debug, Default)]
pub(crate) struct LocalMoving {
    margin: Vec<f64>,
    queue: Vec<u32>,
    next: Vec<u32>,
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

    /// Moves nodes until none is left in the queue. Returns the gain.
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
        self.margin.clear();
        self.margin.resize(count, QUEUED);
        self.next.resize(count + 1, 0);
        let (mut gained, mut visits, mut moves) = (0.0, 0, 0);
        while !self.queue.is_empty() {
            // At a high resolution the energy has wide plateaus, and crossing one can lead far
            // down. Ties are taken in the first round only, or they would never end.
            let take_ties = visits == 0;
            visits += self.queue.len();
            if visits > MOST_VISITS * count {
                trial.exhaust_budget();
                break;
            }
            if links.is_large() && self.queue.len() > count / 4 && !take_ties {
                // Few communities are left, and side by side they fit the cache.
                compact(labels, &mut self.table);
                links.load(level, labels);
            }
            let (margin, next, mut waiting) = (&mut self.margin[..], &mut self.next[..], 0);
            for nodes in self.queue.chunks(VISITS_PER_CHECK) {
                // Neighbours' margin is only needed, and so only worth asking for, while many move.
                let restless = std::mem::take(&mut moves) * 3 > VISITS_PER_CHECK;
                if trial.is_cancelled() {
                    return gained;
                }
                for (position, &node) in nodes.iter().enumerate() {
                    look_ahead(level, labels, links, &nodes[position..], |neighbor| {
                        if restless {
                            prefetch(margin, neighbor)
                        }
                    });
                    let choice = links.choose_unless_settled(level, labels, node, salt());
                    if !(choice.improves() | (take_ties & choice.ties())) {
                        margin[node as usize] = larger(choice.staying - choice.gain, 0.0);
                        continue;
                    }
                    moves += 1;
                    gained += choice.gain - choice.staying;
                    let lead = choice.gain - larger(choice.runner_up, choice.staying);
                    margin[node as usize] = larger(lead, 0.0);
                    let from = labels[node as usize];
                    let to = links.shift(level, labels, node, choice.target);
                    level.for_each_arc(node, |neighbor, weight| {
                        let loss = margin_lost(
                            labels[neighbor],
                            from,
                            to,
                            weight.to_f64(),
                            W::SIGNED && level.signed,
                        );
                        next[waiting] = neighbor as u32;
                        waiting += usize::from(uses_up(&mut margin[neighbor], loss));
                    });
                }
            }
            self.queue.clear();
            self.queue.extend_from_slice(&self.next[..waiting]);
        }
        gained
    }
}

/// Asks for what the next visits among `coming` will read. `ask` adds to that for each neighbour.
#[inline(always)]
fn look_ahead<W: Weight, M: Mass>(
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

/// Unlike `f64::max`, this is one instruction, and it never turns 0 into -0.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
