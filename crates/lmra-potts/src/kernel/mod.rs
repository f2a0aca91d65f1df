//! The move kernel that all models and algorithms share.
//!
//! It raises `Σ (w_ij - λ m_i m_j)` over the pairs that share a community, for symmetric
//! weights `w` and node masses `m`. A group of nodes acts as one node with their summed
//! weights and masses, so the same code moves nodes and merges communities.

mod census;
mod choice;
mod coarse;
mod level;
mod members;
mod numbers;
mod prefetch;
mod roster;
mod sieve;
mod tally;
#[cfg(test)]
mod tests;

pub(crate) use census::Census;
pub(crate) use choice::Choice;
pub(crate) use coarse::{Coarse, Keep, label_groups};
pub(crate) use level::{Level, compact};
pub(crate) use members::Members;
pub(crate) use numbers::{Flow, Mass, Weight};
pub(crate) use prefetch::prefetch;
pub(crate) use sieve::Sieve;
pub(crate) use tally::Tally;

use lmra_core::{Run, Stop};
use rand::SeedableRng;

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
