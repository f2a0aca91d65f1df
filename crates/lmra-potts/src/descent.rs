//! One replica at many resolutions, each solved from the partition of the one before.
//!
//! Lowering γ step by step is a kind of annealing, and finds partitions as good as fresh solves do.
//! On a large graph the steps move whole communities of an earlier step, which makes them cheap.

use std::ops::ControlFlow;

use lmra_core::{Partition, Run, Solution};

use crate::PottsError;
use crate::kernel::{Coarse, CommunityLinks, Keep, Level, Mass, Trial, Weight, compact};
use crate::multilevel::{LocalMoving, Multilevel};
use crate::problem::Problem;
use crate::regions::Scored;
use crate::search::Plan;

/// A graph of fewer arcs is solved whole at every step.
const LARGE: usize = 200_000;
/// Each time that γ has fallen by this factor, single nodes move, and the graph is contracted anew.
const PERIOD: f64 = 3.0;
/// If those moves gain less than this share of the energy, the next ones wait that much longer.
const IDLE: f64 = 1e-3;
/// A step starts close to its end, so it makes one cycle where a fresh solve would make two.
const EFFORT: f64 = 0.5;
/// On a large graph, communities of a smaller mean size grow as well by the moves of single nodes.
const TINY: usize = 16;

/// The graph whose nodes are the communities of an earlier step.
#[derive(Default)]
struct Units<W, M> {
    coarse: Coarse<W, M>,
    /// Each node's unit; empty until the first contraction.
    of_nodes: Vec<u32>,
    /// The weight inside the units.
    hidden: f64,
    moving: LocalMoving<W, M>,
    links: CommunityLinks<W, M>,
}

impl<W: Weight, M: Mass> Units<W, M> {
    fn level<'a>(&'a self, base: &Level<'a, W, M>) -> Level<'a, W, M> {
        if self.of_nodes.is_empty() {
            *base
        } else {
            Level { lambda: base.lambda, ..self.coarse.level() }
        }
    }

    /// Makes each community of `labels` a unit.
    fn contract(&mut self, base: &Level<W, M>, mut labels: Vec<u32>) {
        let count = compact(&mut labels, &mut Vec::new());
        self.coarse.build(base, &labels, count, Keep::All, &mut self.links);
        self.coarse.shrink();
        self.hidden = base.total_weight() - self.coarse.level().total_weight();
        self.of_nodes = labels;
    }

    /// The same for `labels` of the units, at less cost.
    fn merge(&mut self, mut labels: Vec<u32>) {
        let (count, finer) =
            (compact(&mut labels, &mut Vec::new()), std::mem::take(&mut self.coarse));
        self.coarse.build(&finer.level(), &labels, count, Keep::All, &mut self.links);
        self.hidden += finer.level().total_weight() - self.coarse.level().total_weight();
        self.of_nodes.iter_mut().for_each(|unit| *unit = labels[*unit as usize]);
    }

    fn expand(&self, labels: &[u32]) -> Vec<u32> {
        match self.of_nodes[..] {
            [] => labels.to_vec(),
            _ => self.of_nodes.iter().map(|&unit| labels[unit as usize]).collect(),
        }
    }
}

pub(crate) fn descend<W: Weight, M: Mass>(
    problem: &Problem<W, M>,
    plan: &Plan,
    gammas: &[f64],
    run: &Run,
    deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
) -> Result<(), PottsError> {
    let (mut search, mut units) = (Multilevel::default(), Units::default());
    let mut labels = Vec::from_iter(0..problem.node_count() as u32);
    let (mut due_at, mut period) = (gammas.first().map_or(0.0, |it| it / PERIOD), PERIOD);
    let (is_large, mut count, mut weights) =
        (problem.arc_count() >= LARGE, labels.len(), Vec::new());
    for (step, &gamma) in (0..).zip(gammas) {
        let (base, coefficients) = problem.at(gamma, &[], &mut weights)?;
        let (level, run) = (units.level(&base), run.derive(step));
        let is_tiny = is_large && units.of_nodes.is_empty() && TINY * count > labels.len();
        // Before the first step all are tiny, however low it is.
        let effort = if is_tiny && step > 0 { 0.0 } else { EFFORT * plan.effort };
        let attempt = |number, trial: &mut Trial| {
            let mut labels =
                if number == 0 { std::mem::take(&mut labels) } else { level.nodes().collect() };
            search.search(&level, &mut labels, effort, trial);
            Scored::new(&level, labels)
        };
        let (best, stop) =
            plan.run_trials(&run, attempt, |best, found| best.combine(&found, level.lambda));
        let energy =
            |of: &Scored, hidden| of.energy(coefficients) - coefficients.attraction(hidden);
        let mut reached = energy(&best, units.hidden);
        (count, labels) = (best.community_count(), best.into_labels());
        let mut of_nodes = units.expand(&labels);

        if is_large && gamma <= due_at && count < labels.len() {
            if units.of_nodes.is_empty() || 2 * count < labels.len() {
                // Its scratch space would be much too large.
                search = Multilevel::default();
            }
            if !units.of_nodes.is_empty() {
                let Units { moving, links, .. } = &mut units;
                let gained = moving.converge(&base, &mut of_nodes, links, &mut Trial::new(&run));
                let is_idle = coefficients.attraction(gained) < IDLE * reached.abs();
                period = PERIOD * if is_idle { period } else { 1.0 };
            }
            units.contract(&base, of_nodes.clone());
            let level = units.level(&base);
            // What moves in lanes expect to gain is not exact.
            (labels, reached) =
                (level.nodes().collect(), energy(&Scored::alone(&level), units.hidden));
            due_at = gamma / period;
        } else if period > PERIOD && 2 * count < labels.len() {
            units.merge(std::mem::replace(&mut labels, (0..count as u32).collect()));
        }
        let solution =
            Solution::new(Partition::from(of_nodes)).with_energy(reached).with_stop(stop);
        if deliver(solution).is_break() {
            break;
        }
    }
    Ok(())
}
