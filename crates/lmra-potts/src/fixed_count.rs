//! The solver whose resolution is the number of communities.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use lmra_core::{Run, Solution, Solver};

use crate::search::Plan;
use crate::trials::Trials;
use crate::{Algorithm, Potts, PottsError};

/// The most solves spent on finding a γ that gives a number of communities.
const SEARCH_STEPS: usize = 24;
/// The search ends once its bounds are within this factor.
const SEARCH_PRECISION: f64 = 1.02;

/// Lowers the energy among the partitions with exactly q communities.
///
/// Its resolution is q, so it can be scanned like any other solver. Communities need
/// not be connected. A trial costs about three of the [`Potts`] solver inside, and the first
/// solve for each q up to 24 more.
///
/// ```
/// use lmra_core::{Run, Solver};
/// use lmra_graph::Graph;
/// use lmra_potts::Potts;
///
/// let path = Graph::from_edges((0..5).map(|node| (node, node + 1)))?;
/// let solver = Potts::new(&path)?.fixed_count(None)?;
/// assert_eq!(solver.solve(&2, &Run::new(7))?.partition().labels(), [0, 0, 0, 1, 1, 1]);
/// assert_eq!(solver.solve(&3, &Run::new(7))?.partition().labels(), [0, 0, 1, 1, 2, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct FixedCount {
    potts: Potts,
    gamma: Option<f64>,
    natural_gammas: Mutex<BTreeMap<usize, f64>>,
}

impl FixedCount {
    pub(crate) fn new(potts: Potts, gamma: Option<f64>) -> Self {
        Self { potts, gamma, natural_gammas: Mutex::default() }
    }

    /// The resolution at which energies are taken for `count` communities.
    ///
    /// Unless one was given, it is a γ at which about that many form by themselves, but never below
    /// the γ at which the whole graph as one community has energy 0. Further down, the cheapest
    /// extra communities would be single leaves. It does not depend on any seed.
    ///
    /// # Errors
    /// If no partition has `count` communities, or the energy overflows.
    pub fn gamma_for(&self, count: usize) -> Result<f64, PottsError> {
        let natural = self.natural_gamma(count, &Run::default())?;
        Ok(self.gamma.unwrap_or(natural))
    }

    fn natural_gamma(&self, count: usize, run: &Run) -> Result<f64, PottsError> {
        let (fewest, most) = self.potts.plan.possible_counts(self.node_count()).into_inner();
        if !(fewest..=most).contains(&count) {
            return Err(PottsError::ImpossibleCount { asked: count, fewest, most });
        }
        let known = || self.natural_gammas.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&gamma) = known().get(&count) {
            return Ok(gamma);
        }
        let gamma = self.bisect(count, run)?;
        if !run.is_cancelled() {
            known().insert(count, gamma);
        }
        Ok(gamma)
    }

    fn bisect(&self, count: usize, run: &Run) -> Result<f64, PottsError> {
        let Potts { engine, plan, range, .. } = &self.potts;
        let plan = Plan {
            algorithm: Algorithm::Multilevel,
            trials: Trials::exactly(1),
            effort: 1.0,
            ..plan.clone()
        };
        // A complete graph has no such γ in the APM, and any will do.
        let neutral = engine.neutral_gamma().unwrap_or(range.unit());
        let (mut low, mut high, mut gamma) = (neutral, f64::INFINITY, neutral);
        for _ in 0..SEARCH_STEPS {
            let found =
                engine.solve(&plan, gamma, None, &Run::default())?.partition().community_count();
            *(if found < count { &mut low } else { &mut high }) = gamma;
            let is_narrow = high <= SEARCH_PRECISION * low || low >= range.highest();
            if found == count || is_narrow || run.is_cancelled() {
                break;
            }
            gamma = (low.sqrt() * high.sqrt()).min(3.0 * low);
        }
        Ok(if high.is_finite() { high } else { low })
    }

    /// The most trials in one solve.
    pub fn trials(&self) -> usize {
        self.potts.trials()
    }
}

impl Solver for FixedCount {
    type Resolution = usize;
    type Error = PottsError;

    fn node_count(&self) -> usize {
        self.potts.node_count()
    }

    fn solve(&self, count: &usize, run: &Run) -> Result<Solution, PottsError> {
        let natural = self.natural_gamma(*count, run)?;
        self.potts.engine.solve(
            &self.potts.plan,
            self.gamma.unwrap_or(natural),
            Some((*count, natural)),
            run,
        )
    }
}
