//! One round of local moving on several threads, with the same result for any number.
//!
//! The queue is cut into batches, and each batch into lanes. Each thread has its own copy of the
//! partition, so that no two write to the same memory. It tries a lane on that copy, one node after
//! another, notes the moves, and takes them back. So a lane sees all earlier batches, and nothing of
//! the other lanes. Then every thread makes all the moves of the batch, in order.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::local_moving::{Round, look_ahead};
use super::margin::{Agenda, margin_after};
use crate::kernel::{Choice, CommunityLinks, Level, Mass, Trial, Weight, prefetch};

/// The lanes of a batch, and the most threads that take part.
const LANES: usize = 16;
/// The arcs of a lane. A batch must still be in the cache when its moves are made.
const ARCS: usize = 1 << 12;
/// A level has at least so many batches, so that few nodes of one are neighbours.
const BATCHES: usize = 32;
/// On a graph of fewer arcs, lanes would cost one thread about as much as they gain with two.
const LARGE: usize = 1 << 22;

/// Whether `queue` has enough visits to share.
pub(super) fn is_worthwhile<W: Weight, M: Mass>(level: &Level<W, M>, queue: &[u32]) -> bool {
    level.is_shared()
        && level.original_arc_count >= LARGE
        && queue.len() >= 2 * LANES * lane_length(level)
}

fn lane_length<W: Weight, M: Mass>(level: &Level<W, M>) -> usize {
    (level.node_count() / (level.arc_count() / ARCS).max(BATCHES * LANES)).max(1)
}

/// Scratch space.
#[derive(Debug, Default)]
pub(super) struct Lanes<W, M> {
    /// Of the batch in hand, and of the one before.
    reports: [Vec<Report<M>>; 2],
    /// For all threads but one.
    copies: Vec<Draft<W, M>>,
}

/// Threads must not write to one cache line.
#[derive(Debug, Default)]
#[repr(align(128))]
struct Draft<W, M> {
    labels: Vec<u32>,
    links: CommunityLinks<W, M>,
}

/// What one lane found.
#[derive(Debug, Default)]
#[repr(align(128))]
struct Report<M> {
    /// The margins of the nodes that stay.
    settled: Vec<(u32, f64)>,
    moves: Vec<Move<M>>,
}

#[derive(Debug)]
struct Move<M> {
    node: u32,
    from: u32,
    choice: Choice,
    /// Of its community and of its target, as it saw them.
    masses: [M; 2],
    /// How many of the lane's nodes before it stay.
    settled: usize,
}

impl<W: Weight, M: Mass> Lanes<W, M> {
    /// Returns the gain that the nodes expected. Without an `agenda`, no neighbour is woken.
    pub(super) fn run(
        &mut self,
        round: Round<'_, W, M>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        mut agenda: Option<&mut Agenda>,
        trial: &mut Trial,
    ) -> f64 {
        let Self { reports: [reports, earlier], copies } = self;
        copies.resize_with(rayon::current_num_threads().min(LANES) - 1, Draft::default);
        copies.iter_mut().for_each(|copy| {
            labels.clone_into(&mut copy.labels);
            copy.links.copy(links);
        });
        let (length, salt, mut gained) = (lane_length(round.level), trial.salts()(), 0.0);
        earlier.clear();
        for first in (0..round.queue.len()).step_by(LANES * length) {
            if trial.is_cancelled() {
                break;
            }
            let starts = (first..round.queue.len()).step_by(length).take(LANES);
            reports.resize_with(starts.len(), Report::default);
            let lanes = Mutex::new(starts.zip(reports.iter_mut()));
            let next_lane = || lanes.lock().unwrap_or_else(PoisonError::into_inner).next();
            let work = |labels: &mut [u32], links: &mut _, agenda: Option<&mut Agenda>| {
                let gained = round.make_moves(earlier, labels, links, agenda);
                while let Some((start, report)) = next_lane() {
                    round.try_lane(start..start + length, labels, links, salt, report);
                }
                gained
            };
            let help = |it: &mut Draft<W, M>| _ = work(&mut it.labels, &mut it.links, None);
            let mut lead = || work(labels, links, agenda.as_deref_mut());
            gained += match copies[..] {
                [] => lead(),
                _ => rayon::join(lead, || copies.par_iter_mut().with_max_len(1).for_each(help)).0,
            };
            std::mem::swap(reports, earlier);
        }
        gained + round.make_moves(earlier, labels, links, agenda)
    }
}

impl<W: Weight, M: Mass> Round<'_, W, M> {
    /// Visits the nodes at the places `lane` of the queue, and leaves the partition as it was.
    #[inline(never)]
    fn try_lane(
        self,
        lane: std::ops::Range<usize>,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        salt: u32,
        Report { settled, moves }: &mut Report<M>,
    ) {
        let (level, coming) = (&{ *self.level }, &self.queue[lane.start..]);
        settled.clear();
        moves.clear();
        for (position, &node) in coming.iter().take(lane.len()).enumerate() {
            look_ahead(level, labels, links, &coming[position..], |_| {});
            let salt = (salt ^ node).wrapping_mul(0x9e37_79b1).swap_bytes();
            let choice = links.choose_unless_settled(level, labels, node, salt);
            if !choice.is_taken(self.takes_ties) {
                settled.push((node, margin_after(&choice, false)));
                continue;
            }
            let from = labels[node as usize];
            let masses = [from, choice.target.unwrap_or(from)].map(|it| links.mass(it));
            moves.push(Move { node, from, choice, masses, settled: settled.len() });
            // A new community would get another label in each lane.
            if choice.target.is_some() {
                links.shift(level, labels, node, choice.target);
            }
        }
        for &Move { node, from, choice, masses, .. } in moves.iter().rev() {
            // Subtracting would not undo the rounding.
            links.set_mass(from, masses[0]);
            links.set_mass(choice.target.unwrap_or(from), masses[1]);
            labels[node as usize] = from;
        }
    }

    /// Makes each move that still gains with the masses as they now are. Returns the gain.
    #[inline(never)]
    fn make_moves(
        self,
        reports: &[Report<M>],
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        mut agenda: Option<&mut Agenda>,
    ) -> f64 {
        let (level, mut gained) = (self.level, 0.0);
        for Report { settled, moves } in reports {
            let mut noted = 0;
            for (at, it) in moves.iter().enumerate() {
                let choice = it.choice_now(level, links);
                let is_made = choice.is_taken(self.takes_ties);
                if is_made {
                    gained += choice.gain - choice.staying;
                    links.shift(level, labels, it.node, choice.target);
                }
                let Some(agenda) = agenda.as_deref_mut() else { continue };
                level.look_around(moves.get(at + 2).map(|it| &it.node), |neighbor| {
                    prefetch(labels, neighbor);
                    agenda.prefetch(neighbor);
                });
                settled[noted..it.settled].iter().for_each(|&(node, it)| agenda.set(node, it));
                noted = it.settled;
                if is_made {
                    agenda.set(it.node, margin_after(&choice, true));
                    agenda.charge(level, labels, it.node, it.from);
                } else {
                    agenda.visit_again(it.node);
                }
            }
            if let Some(agenda) = agenda.as_deref_mut() {
                settled[noted..].iter().for_each(|&(node, it)| agenda.set(node, it));
            }
        }
        gained
    }
}

impl<M: Mass> Move<M> {
    #[inline(always)]
    fn choice_now<W: Weight>(&self, level: &Level<W, M>, links: &CommunityLinks<W, M>) -> Choice {
        let repulsion = level.masses[self.node as usize].repulsion(level.lambda);
        let rise = |community, then: M| repulsion(links.mass(community)) - repulsion(then);
        let Choice { target, gain, staying, .. } = self.choice;
        Choice {
            staying: staying - rise(self.from, self.masses[0]),
            gain: gain - target.map_or(0.0, |it| rise(it, self.masses[1])),
            ..self.choice
        }
    }
}
