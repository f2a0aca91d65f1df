//! One round of local moving on several threads, with the same result for any number.
//!
//! All nodes of a batch choose at once, from the partition as it stands. Their moves are then made
//! in order, each unless the earlier ones have spoilt it. Neighbours wake while the next batch chooses.

use rayon::prelude::*;

use super::local_moving::look_ahead;
use super::margin::{Agenda, margin_after, margin_lost};
use crate::kernel::{Choice, CommunityLinks, Level, Mass, Trial, Visitor, Weight};

/// A batch has this share of the nodes at most, so that few of them are neighbours.
const BATCHES: usize = 32;
const MOST_NODES: usize = 1 << 13;
/// The tasks of one batch.
const TASKS: usize = 16;
/// A choice is out of date once its target has shrunk, or its own community grown, by this factor.
const UPHEAVAL: f64 = 1.5;

/// A node that wants to move.
#[derive(Debug)]
struct Proposal {
    node: u32,
    choice: Choice,
    /// The repulsions that it saw: of its own community, and of its target.
    repulsions: [f64; 2],
    /// Where its entries in [`Report::losses`] end.
    end: usize,
    is_made: bool,
}

/// What one task found.
#[derive(Debug, Default)]
struct Report {
    margins: Vec<(u32, f64)>,
    proposals: Vec<Proposal>,
    /// What each move would take from the margin of each neighbour, and then spare room.
    losses: Vec<(u32, f64)>,
}

/// The reports of the present batch and of the last, which keep their memory from round to round.
#[derive(Debug, Default)]
pub(super) struct Reports([[Report; TASKS]; 2]);

/// Whether so many visits are worth making in batches.
pub(super) fn is_worthwhile<W: Weight, M: Mass>(level: &Level<W, M>, visits: usize) -> bool {
    level.is_shared() && visits >= 2 * batch_size(level)
}

fn batch_size<W: Weight, M: Mass>(level: &Level<W, M>) -> usize {
    (level.node_count() / BATCHES).min(MOST_NODES)
}

pub(super) struct Round<'a, W, M> {
    pub(super) level: &'a Level<'a, W, M>,
    pub(super) queue: &'a [u32],
    pub(super) takes_ties: bool,
}

impl<W: Weight, M: Mass> Round<'_, W, M> {
    /// Returns the gain that the nodes expected. Without an `agenda`, no neighbour is woken.
    pub(super) fn run(
        &self,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
        mut agenda: Option<&mut Agenda>,
        reports: &mut Reports,
        trial: &mut Trial,
    ) -> f64 {
        let [mut current, mut last] = reports.0.each_mut();
        let (salt, wakes, mut gained) = (trial.salts()(), agenda.is_some(), 0.0);
        for batch in self.queue.chunks(batch_size(self.level)) {
            if trial.is_cancelled() {
                break;
            }
            let (size, plan) = (batch.len().div_ceil(TASKS), (salt, wakes));
            if rayon::current_num_threads() == 1 {
                wake(last, agenda.as_deref_mut());
                self.choose(batch, labels, Visitor::Owner(links), plan, &mut current[0]);
            } else {
                let tasks = batch.par_chunks(size).zip(&mut *current).with_max_len(1);
                let choose = |(nodes, report)| {
                    self.choose(nodes, labels, Visitor::guest(links), plan, report)
                };
                rayon::join(|| tasks.for_each(choose), || wake(last, agenda.as_deref_mut()));
            }
            for proposal in current.iter_mut().flat_map(|it| &mut it.proposals) {
                gained += self.settle(proposal, labels, links);
            }
            std::mem::swap(&mut current, &mut last);
        }
        wake(last, agenda);
        gained
    }

    fn wants(&self, choice: &Choice) -> bool {
        choice.improves() | (self.takes_ties & choice.ties())
    }

    #[inline(never)]
    fn choose(
        &self,
        nodes: &[u32],
        labels: &[u32],
        mut visitor: Visitor<'_, W, M>,
        (salt, wakes): (u32, bool),
        shared: &mut Report,
    ) {
        // Reports lie side by side, and threads must not write to one cache line.
        let (level, mut report) = (&{ *self.level }, std::mem::take(shared));
        let mut end = 0;
        for (position, &node) in nodes.iter().enumerate() {
            look_ahead(level, labels, visitor.links(), &nodes[position..], |_| {});
            let salt = (salt ^ node).wrapping_mul(0x9e37_79b1).swap_bytes();
            let choice = visitor.choose(level, labels, node, salt);
            let moves = self.wants(&choice);
            report.margins.push((node, margin_after(&choice, moves)));
            if !moves {
                continue;
            }
            let (from, to) = (labels[node as usize], choice.target.unwrap_or(u32::MAX));
            if wakes {
                if report.losses.len() < end + level.degree(node) {
                    report.losses.resize(end + level.degree(node) + 1024, (0, 0.0));
                }
                let (losses, signed) = (&mut report.losses[..], W::SIGNED && level.signed);
                level.for_each_arc(node, |other, weight| {
                    let loss = margin_lost(labels[other], from, to, weight.to_f64(), signed);
                    (losses[end], end) = ((other as u32, loss), end + 1);
                });
            }
            let repulsions = self.repulsions(visitor.links(), node, from, &choice);
            report.proposals.push(Proposal { node, choice, repulsions, end, is_made: false });
        }
        *shared = report;
    }

    /// Makes the move if it still gains with the masses as they now are, and returns the gain.
    fn settle(
        &self,
        proposal: &mut Proposal,
        labels: &mut [u32],
        links: &mut CommunityLinks<W, M>,
    ) -> f64 {
        let Proposal { node, mut choice, repulsions: [own_then, target_then], .. } = *proposal;
        let [own, target] = self.repulsions(links, node, labels[node as usize], &choice);
        choice.staying -= own - own_then;
        choice.gain -= target - target_then;
        // Or else two lone neighbours would trade places.
        let is_current = own <= UPHEAVAL * own_then && UPHEAVAL * target >= target_then;
        proposal.is_made = is_current && self.wants(&choice);
        if !proposal.is_made {
            return 0.0;
        }
        links.shift(self.level, labels, node, choice.target);
        choice.gain - choice.staying
    }

    #[inline(always)]
    fn repulsions(
        &self,
        links: &CommunityLinks<W, M>,
        node: u32,
        own: u32,
        choice: &Choice,
    ) -> [f64; 2] {
        let repulsion = self.level.masses[node as usize].repulsion(self.level.lambda);
        [repulsion(links.mass(own)), choice.target.map_or(0.0, |it| repulsion(links.mass(it)))]
    }
}

/// Empties the reports of one batch into the agenda.
fn wake(reports: &mut [Report], agenda: Option<&mut Agenda>) {
    if let Some(agenda) = agenda {
        reports.iter().flat_map(|it| &it.margins).for_each(|&(node, it)| agenda.set(node, it));
        for Report { proposals, losses, .. } in &*reports {
            let mut start = 0;
            for &Proposal { node, end, is_made, .. } in proposals {
                match is_made {
                    true => agenda.charge_all(&losses[start..], end - start),
                    false => agenda.charge_all(&[(node, f64::INFINITY)], 1),
                }
                start = end;
            }
        }
    }
    for Report { margins, proposals, .. } in reports {
        margins.clear();
        proposals.clear();
    }
}
