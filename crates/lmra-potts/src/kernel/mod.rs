//! The move kernel that all models and algorithms share.
//!
//! It raises `Σ (w_ij - λ m_i m_j)` over the pairs that share a community, for symmetric
//! weights `w` and node masses `m`. A group of nodes acts as one node with their summed
//! weights and masses, so the same code moves nodes and merges communities.

mod arc_buffer;
mod choice;
mod coarse;
mod level;
mod links;
mod members;
mod numbers;
mod prefetch;
mod sizes;
mod state;
#[cfg(test)]
mod tests;

pub(crate) use arc_buffer::ArcBuffer;
pub(crate) use choice::Choice;
pub(crate) use coarse::{Coarse, Keep, label_groups};
pub(crate) use level::{Level, compact};
pub(crate) use links::CommunityLinks;
pub(crate) use members::Members;
pub(crate) use numbers::{Flow, Mass, Weight};
pub(crate) use prefetch::prefetch;
pub(crate) use state::PartitionState;

use lmra_core::{Run, Stop};
use rand::{RngCore, SeedableRng};

/// Named outright, so that a seed gives the same numbers on every platform.
pub(crate) type Generator = rand_xoshiro::Xoshiro256PlusPlus;

/// How many nodes are visited between looks at the cancel flag.
pub(crate) const VISITS_PER_CHECK: usize = 4096;

/// What one trial carries from step to step.
#[derive(Debug)]
pub(crate) struct Trial<'a> {
    pub(crate) rng: Generator,
    run: &'a Run,
    stop: Stop,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(run: &'a Run) -> Self {
        Self { rng: Generator::seed_from_u64(run.seed()), run, stop: Stop::Converged }
    }

    /// The trial of one task among several, with random numbers of its own.
    pub(crate) fn fork(&mut self) -> Self {
        Self { rng: Generator::seed_from_u64(self.rng.next_u64()), ..*self }
    }

    /// Random numbers that only break ties, at one multiplication each.
    pub(crate) fn salts(&mut self) -> impl FnMut() -> u32 + use<> {
        let mut state = self.rng.next_u64() | 1;
        move || {
            state = state.wrapping_mul(0xd134_2543_de82_ef95);
            (state >> 32) as u32
        }
    }

    /// Whether to give up. A yes is remembered as the reason for stopping.
    pub(crate) fn is_cancelled(&mut self) -> bool {
        if self.run.is_cancelled() {
            self.stop = Stop::Cancelled;
        }
        self.stop == Stop::Cancelled
    }

    pub(crate) fn exhaust_budget(&mut self) {
        if self.stop == Stop::Converged {
            self.stop = Stop::BudgetExhausted;
        }
    }

    pub(crate) fn stop(&self) -> Stop {
        self.stop
    }
}
