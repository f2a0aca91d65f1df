//! One call from a graph to its scales.

use std::fmt::LowerExp;
use std::ops::RangeInclusive;

use lmra_core::Solver;
use lmra_graph::{Graph, NodeIds};
use lmra_multires::{Resolution, Scan, ScanOptions};
use lmra_potts::{Algorithm, PottsError, PottsOptions};
use lmra_significance::NullModels;

use crate::Error;
use crate::advice::advice_after;
use crate::settings::{Settings, shared_methods};

/// Starts a scan of `graph`, which finds its scales and stable communities.
///
/// The defaults need no thought; [`run`](ScanBuilder::run) gives the result, keyed by
/// the graph's own node ids.
pub fn scan<I: NodeIds>(graph: &Graph<I>) -> ScanBuilder<'_, I> {
    ScanBuilder { settings: Settings::new(graph), potts: PottsOptions::new(), counts: None }
}

/// The settings of a [`scan`].
#[derive(Clone, Debug)]
#[must_use]
pub struct ScanBuilder<'a, I> {
    pub(crate) settings: Settings<'a, I>,
    pub(crate) potts: PottsOptions,
    pub(crate) counts: Option<RangeInclusive<usize>>,
}

/// What is done with a scan's solver, whichever type of resolution that has.
pub(crate) trait Job {
    type Output;

    /// `trials` is the number in each solve, whether given or by default.
    fn run<S>(
        self,
        options: &ScanOptions<'_>,
        solver: S,
        trials: usize,
    ) -> Result<Self::Output, Error>
    where
        S: Solver<Resolution: Resolution + LowerExp, Error = PottsError>;
}

struct PlainScan;

impl Job for PlainScan {
    type Output = Scan;

    fn run<S>(self, options: &ScanOptions<'_>, solver: S, _: usize) -> Result<Scan, Error>
    where
        S: Solver<Resolution: Resolution, Error = PottsError>,
    {
        Ok(options.scan(&solver)?)
    }
}

impl<'a, I: NodeIds> ScanBuilder<'a, I> {
    shared_methods!();

    /// Sets how each solve searches; the default is the multilevel algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { potts: self.potts.algorithm(algorithm), ..self }.noting("algorithm", algorithm)
    }

    /// Sets the number of searches in each solve. By default a small graph gets many.
    pub fn trials(self, trials: usize) -> Self {
        Self { potts: self.potts.trials(trials), ..self }.noting("trials", trials)
    }

    /// Scales the length of each search; see [`PottsOptions::effort`].
    pub fn effort(self, effort: f64) -> Self {
        Self { potts: self.potts.effort(effort), ..self }.noting("effort", effort)
    }

    /// Lets the greedy algorithm also make moves that leave the energy unchanged.
    pub fn zero_moves(self, zero_moves: bool) -> Self {
        Self { potts: self.potts.zero_moves(zero_moves), ..self }.noting("zero moves", zero_moves)
    }

    /// Scans over the number of communities, q, instead of γ; any range or list of γ is then
    /// ignored. Every number up to 43 is visited, and 100 for each factor of ten beyond, unless
    /// [`steps_per_decade`](Self::steps_per_decade) says otherwise.
    pub fn community_counts(self, counts: RangeInclusive<usize>) -> Self {
        let range = format!("{} to {}", counts.start(), counts.end());
        Self { counts: Some(counts), ..self }.noting("community counts", range)
    }

    /// Runs the scan in the current rayon pool.
    ///
    /// The time goes on the solves, one for each replica and resolution: some hundreds in all.
    /// [`ScanOptions::scan`] gives the cost of the analysis. Clusters that a random graph with
    /// the same degrees and weights would have are left out.
    ///
    /// # Errors
    /// If a tracked node is not in the graph, a setting is invalid or does not fit the graph,
    /// or the scan is cancelled.
    pub fn run(&self) -> Result<Scan<I::Id<'a>>, Error> {
        self.perform(PlainScan).map(|scan| self.finish(scan))
    }

    /// Prepares the options and the solver, and hands both to `job`.
    pub(crate) fn perform<J: Job>(&self, job: J) -> Result<J::Output, Error> {
        let Settings { graph, model, .. } = self.settings;
        let options = match &self.counts {
            Some(counts) => {
                let (fewest, most) = (*counts.start() as f64, *counts.end() as f64);
                self.settings.checked_options()?.range(fewest, most).stop_at_collapse(false)
            }
            None => self.settings.gamma_options()?,
        };
        let potts = self.potts.clone().model(model).prepare(graph)?;
        let options = NullModels::of(graph).apply(options);
        let trials = potts.trials();
        match self.counts {
            Some(_) => job.run(&options, potts.fixed_count(None)?, trials),
            None => job.run(&options, potts, trials),
        }
    }

    /// Adds what only the graph can tell: advice on the model, and the nodes' ids.
    pub(crate) fn finish(&self, mut scan: Scan) -> Scan<I::Id<'a>> {
        if let Some(advice) = advice_after(self.settings.graph, self.settings.model, &scan) {
            scan = scan.with_advice(advice);
        }
        scan.with_ids(|index| self.settings.id(index))
    }
}
