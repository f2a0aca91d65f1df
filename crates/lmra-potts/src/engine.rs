//! Picks the kernel's kinds of number for a graph, and lends scratch space to each solve.

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use lmra_core::{Partition, Run, Solution};
use lmra_graph::Graph;

use crate::descent::descend;
use crate::fixed_q::FixedQSearch;
use crate::kernel::{Mass, Weight};
use crate::problem::Problem;
use crate::search::{Plan, Searcher};
use crate::{Model, PottsError};

pub(crate) fn prepare(graph: &Graph, model: Model) -> Box<dyn Engine> {
    if let Some(problem) = Problem::uniform(graph, model) {
        pooled(problem)
    } else if let Some(problem) = Problem::weighted(graph, model) {
        pooled(problem)
    } else if model == Model::Modularity {
        pooled(Problem::general(graph, model, |flow| flow))
    } else {
        pooled(Problem::general(graph, model, |_| 1.0))
    }
}

/// Prepares the part of `graph` among `nodes`, which are in rising order and have these positions.
pub(crate) fn prepare_part(
    graph: &Graph,
    model: Model,
    nodes: &[u32],
    position: impl Fn(u32) -> Option<u32>,
) -> Box<dyn Engine> {
    let nodes = nodes.iter().copied();
    if let Some(problem) = Problem::uniform_part(graph, model, nodes.clone(), &position) {
        pooled(problem)
    } else if model == Model::Modularity {
        pooled(Problem::induced(graph, model, nodes, position, |flow| flow))
    } else {
        pooled(Problem::induced(graph, model, nodes, position, |_| 1.0))
    }
}

pub(crate) fn pooled<W: Weight, M: Mass>(problem: Problem<W, M>) -> Box<dyn Engine> {
    Box::new(Pooled { problem, idle: Mutex::default() })
}

/// Hides which kinds of number the kernel was compiled for.
pub(crate) trait Engine: Debug + Send + Sync {
    fn arc_count(&self) -> usize;

    fn neutral_gamma(&self) -> Option<f64>;

    /// `count` is a number of communities to keep to, with a γ that gives about as many.
    fn solve(
        &self,
        plan: &Plan,
        gamma: f64,
        count: Option<(usize, f64)>,
        run: &Run,
    ) -> Result<Solution, PottsError>;

    /// Whether only the repulsion depends on γ, so that one contracted graph serves many.
    fn has_fixed_weights(&self) -> bool;

    fn descend(
        &self,
        plan: &Plan,
        gammas: &[f64],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), PottsError>;
}

#[derive(Debug)]
struct Pooled<W, M> {
    problem: Problem<W, M>,
    idle: Mutex<Vec<Scratch<W, M>>>,
}

#[derive(Debug, Default)]
struct Scratch<W, M> {
    weights: Vec<W>,
    searcher: Searcher<W, M>,
    fixed_q: FixedQSearch<W, M>,
}

impl<W: Weight, M: Mass> Engine for Pooled<W, M> {
    fn arc_count(&self) -> usize {
        self.problem.arc_count()
    }

    fn neutral_gamma(&self) -> Option<f64> {
        self.problem.neutral_gamma()
    }

    fn solve(
        &self,
        plan: &Plan,
        gamma: f64,
        count: Option<(usize, f64)>,
        run: &Run,
    ) -> Result<Solution, PottsError> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = idle().pop().unwrap_or_default();
        let (level, coefficients) = self.problem.at(gamma, &plan.pinned, &mut scratch.weights)?;
        let (best, stop) = match count {
            None => scratch.searcher.best(&level, plan, run),
            Some((count, finer)) => {
                let goal = (count, self.problem.coefficients(finer).lambda());
                scratch.fixed_q.best(&mut scratch.searcher, &level, plan, goal, run)
            }
        };
        idle().push(scratch);
        let energy = best.energy(coefficients);
        Ok(Solution::new(Partition::from(best.labels)).with_energy(energy).with_stop(stop))
    }

    fn has_fixed_weights(&self) -> bool {
        self.problem.has_fixed_weights()
    }

    fn descend(
        &self,
        plan: &Plan,
        gammas: &[f64],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), PottsError> {
        descend(&self.problem, plan, gammas, run, deliver)
    }
}
