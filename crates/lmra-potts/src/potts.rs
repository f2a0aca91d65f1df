//! The solver that users hold.

use std::ops::ControlFlow;

use lmra_core::{Descent, Run, Solution, Solver};
use lmra_graph::Graph;

use crate::engine::Engine;
use crate::error::check_gamma;
use crate::search::Plan;
use crate::{Algorithm, FixedCount, GammaRange, PottsError, PottsOptions};

/// A graph prepared for solving at any resolution γ, from any number of threads.
///
/// A trial of the multilevel algorithm takes about O(nodes + edges) time and memory.
/// That memory is kept for the next solve, one share for each thread that has solved at once.
///
/// ```
/// use lmra_core::{Run, Solver};
/// use lmra_graph::Graph;
/// use lmra_potts::Potts;
///
/// let bow_tie = Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
/// let solution = Potts::new(&bow_tie)?.solve(&0.5, &Run::new(7))?;
/// assert_eq!(solution.partition().labels(), [0, 0, 0, 1, 1, 1]);
/// assert_eq!(solution.energy(), Some(-6.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Potts {
    pub(crate) engine: Box<dyn Engine>,
    node_count: usize,
    pub(crate) plan: Plan,
    pub(crate) range: GammaRange,
}

impl Potts {
    /// Prepares `graph` with the defaults of [`PottsOptions`].
    ///
    /// # Errors
    /// As [`PottsOptions::prepare`].
    pub fn new<I>(graph: &Graph<I>) -> Result<Self, PottsError> {
        PottsOptions::new().prepare(graph)
    }

    pub(crate) fn with_plan(
        engine: Box<dyn Engine>,
        node_count: usize,
        plan: Plan,
        range: GammaRange,
    ) -> Self {
        Self { engine, node_count, plan, range }
    }

    /// The most trials in one solve, whether chosen or by default.
    pub fn trials(&self) -> usize {
        self.plan.trials.most
    }

    /// Turns this into a solver for a given number of communities, at the resolution `gamma`.
    ///
    /// With `None`, γ follows the number asked for: see [`FixedCount::gamma_for`].
    ///
    /// # Errors
    /// If `gamma` is negative or not finite.
    pub fn fixed_count(self, gamma: Option<f64>) -> Result<FixedCount, PottsError> {
        gamma.map(check_gamma).transpose()?;
        Ok(FixedCount::new(self, gamma))
    }
}

impl Solver for Potts {
    type Resolution = f64;
    type Error = PottsError;

    fn node_count(&self) -> usize {
        self.node_count
    }

    fn solve(&self, gamma: &f64, run: &Run) -> Result<Solution, PottsError> {
        self.engine.solve(&self.plan, *gamma, None, run)
    }

    fn descent(&self) -> Option<&dyn Descent<f64, PottsError>> {
        let is_plain = self.plan.algorithm == Algorithm::Multilevel && self.plan.start.is_none();
        (is_plain && self.engine.has_fixed_weights()).then_some(self)
    }
}

impl Descent<f64, PottsError> for Potts {
    fn descend(
        &self,
        gammas: &[&f64],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), PottsError> {
        self.engine.descend(&self.plan, &Vec::from_iter(gammas.iter().map(|&&it| it)), run, deliver)
    }
}
