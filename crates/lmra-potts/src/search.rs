//! Runs the trials of one solve.

use std::ops::RangeInclusive;

use lmra_core::{Run, Stop};

use crate::Algorithm;
use crate::greedy::Greedy;
use crate::kernel::{Level, Mass, Trial, Weight};
use crate::multilevel::Multilevel;
use crate::regions::Scored;
use crate::thermal::Thermal;
use crate::trials::Trials;

/// Checked options.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) algorithm: Algorithm,
    pub(crate) trials: Trials,
    pub(crate) effort: f64,
    pub(crate) zero_moves: bool,
    pub(crate) start: Option<Vec<u32>>,
    /// One flag for each node, or none at all.
    pub(crate) pinned: Vec<bool>,
}

impl Plan {
    /// The default algorithm, from scratch.
    pub(crate) fn multilevel(trials: usize) -> Self {
        Self {
            algorithm: Algorithm::Multilevel,
            trials: Trials::exactly(trials),
            effort: 1.0,
            zero_moves: false,
            start: None,
            pinned: Vec::new(),
        }
    }

    /// Makes each `attempt`, given its number, and folds its result into the best with `merge`,
    /// which says whether the best has gained.
    pub(crate) fn run_trials(
        &self,
        run: &Run,
        mut attempt: impl FnMut(usize, &mut Trial) -> Scored,
        merge: impl Fn(&mut Scored, Scored) -> bool,
    ) -> (Scored, Stop) {
        let mut numbered = |number: usize| {
            let run = run.derive(number as u64);
            let mut trial = Trial::new(&run);
            (attempt(number, &mut trial), trial.stop())
        };
        let (mut best, mut stop) = numbered(0);
        let mut idle = 0;
        for number in 1..self.trials.most {
            if stop == Stop::Cancelled || idle == self.trials.patience {
                break;
            }
            let (found, reason) = numbered(number);
            idle = if merge(&mut best, found) { 0 } else { idle + 1 };
            stop = if reason == Stop::Converged { stop } else { reason };
        }
        (best, stop)
    }

    /// The numbers of communities that `node_count` nodes can form with these pins.
    pub(crate) fn possible_counts(&self, node_count: usize) -> RangeInclusive<usize> {
        let labels = self.start.iter().flatten().zip(&self.pinned);
        let mut pinned_labels: Vec<_> =
            labels.filter_map(|(label, pinned)| pinned.then_some(label)).collect();
        let free = node_count - pinned_labels.len();
        pinned_labels.sort_unstable();
        pinned_labels.dedup();
        pinned_labels.len().max(1)..=pinned_labels.len() + free
    }
}

/// The scratch space of all algorithms; an unused one holds no memory.
#[derive(Debug, Default)]
pub(crate) struct Searcher<W, M> {
    greedy: Greedy<W, M>,
    multilevel: Multilevel<W, M>,
    thermal: Thermal<W, M>,
}

impl<W: Weight, M: Mass> Searcher<W, M> {
    /// Runs all trials of `plan`.
    pub(crate) fn best(&mut self, level: &Level<W, M>, plan: &Plan, run: &Run) -> (Scored, Stop) {
        let merge = |best: &mut Scored, found| match plan.algorithm {
            Algorithm::Greedy => best.keep_better(found, level.lambda),
            _ => best.combine(&found, level.lambda),
        };
        let (mut best, stop) =
            plan.run_trials(run, |_, trial| self.once(level, plan, trial), merge);
        // Coarse levels lack their weakest arcs, so a move on the way down may lose a little.
        if let Some(start) = plan.start.as_ref().filter(|_| plan.algorithm != Algorithm::Greedy) {
            best.combine(&Scored::connected(level, start), level.lambda);
        }
        (best, stop)
    }

    /// Runs one trial.
    pub(crate) fn once(&mut self, level: &Level<W, M>, plan: &Plan, trial: &mut Trial) -> Scored {
        let mut labels = plan.start.clone().unwrap_or_else(|| level.nodes().collect());
        match plan.algorithm {
            Algorithm::Multilevel => {
                self.multilevel.search(level, &mut labels, plan.effort, trial);
                Scored::connected(level, &labels)
            }
            Algorithm::Greedy => {
                self.greedy.search(level, &mut labels, plan.zero_moves, trial);
                Scored::new(level, labels)
            }
            Algorithm::HeatBath => self.thermal.heat_bath(level, &labels, plan.effort, trial),
            Algorithm::Anneal => self.thermal.anneal(level, &labels, plan.effort, trial),
        }
    }
}
