//! Solving around single nodes at one resolution after another.

use std::sync::atomic::{AtomicUsize, Ordering};

use lmra_core::{LocalSolution, LocalSolver, Stop};
use rayon::prelude::*;

use super::grid::Point;
use super::progress::Meter;
use crate::choose::{conclude_locally, is_giant};
use crate::error::check_cancel;
use crate::replicas::summarise_locally;
use crate::{Ending, LocalScan, Resolution, ScanError, ScanOptions, Tracked};

impl ScanOptions<'_> {
    /// Profiles the tracked nodes, and ranks their communities, without partitioning the data.
    ///
    /// Each node's scan runs from the finest resolution until a solve exhausts its size budget,
    /// the community holds nearly every node, or the range ends; [`Tracked::ending`] says which.
    /// Time and memory depend on the communities found, not on the number of nodes.
    ///
    /// # Errors
    /// As [`scan`](Self::scan), and if no node is tracked.
    pub fn scan_local<S>(&self, solver: &S) -> Result<LocalScan, ScanError>
    where
        S: LocalSolver<Resolution: Resolution> + ?Sized,
    {
        Self::check_replicas(self.replicas)?;
        let nodes = self.tracked_nodes(solver.node_count())?;
        if nodes.is_empty() {
            return Err(ScanError::NothingTracked);
        }
        let grid = self.grid()?;
        let meter = self.meter(nodes.len().saturating_mul(grid.len() * self.replicas));
        let rule = self.rule::<S::Resolution>(solver.node_count());
        rule.null_models.iter().for_each(|model| model.prepare());
        let tracked: Vec<_> =
            nodes.par_iter().map(|&node| self.follow(solver, node, &grid, &meter)).collect();
        let tracked = tracked.into_iter().collect::<Result<_, _>>()?;
        meter.finish()?;
        Ok(LocalScan {
            advice: None,
            tracked,
            resolution_name: rule.resolution_name.to_owned(),
            null_models: rule.null_model_names(),
            waivers: rule.waivers.to_vec(),
        })
    }

    fn follow<S: LocalSolver<Resolution: Resolution> + ?Sized>(
        &self,
        solver: &S,
        node: u32,
        grid: &[Point<S::Resolution>],
        meter: &Meter<'_>,
    ) -> Result<Tracked, ScanError> {
        let node_count = solver.node_count();
        let (mut summaries, mut ending) = (Vec::new(), Ending::EndOfRange);
        for point in grid {
            let Some(replicas) = self.replicas_around(solver, node, point, meter)? else {
                ending = Ending::BudgetExhausted;
                break;
            };
            summaries.push(summarise_locally(point.number, &replicas, node_count)?);
            let giant = |replica: &LocalSolution| is_giant(replica.nodes().len(), node_count);
            if self.stops_at_collapse() && replicas.iter().all(giant) {
                ending = Ending::Collapsed;
                break;
            }
        }
        conclude_locally(node, summaries, &self.rule::<S::Resolution>(node_count), ending)
    }

    /// The replicas of one resolution, or none if one outgrows its budget. Such solves are the
    /// dearest of all, so no more are started after the first.
    fn replicas_around<S: LocalSolver<Resolution: Sync> + ?Sized>(
        &self,
        solver: &S,
        node: u32,
        point: &Point<S::Resolution>,
        meter: &Meter<'_>,
    ) -> Result<Option<Vec<LocalSolution>>, ScanError> {
        // Only later replicas are skipped, so the same one decides on any number of threads.
        let decisive = AtomicUsize::new(usize::MAX);
        let solve = |replica: usize| {
            check_cancel(&self.cancel)?;
            if replica > decisive.load(Ordering::Relaxed) {
                return Ok(None);
            }
            let found = solver.solve_around(node, &point.at, &point.run(replica));
            let found = found.map_err(|error| point.failure(error))?;
            let found = checked(found, node, point.number, solver.node_count())?;
            meter.count_solve(point.number);
            if found.stop() == Stop::BudgetExhausted {
                decisive.fetch_min(replica, Ordering::Relaxed);
                return Ok(None);
            }
            Ok(Some(found))
        };
        let results: Vec<_> =
            (0..self.replicas).into_par_iter().with_max_len(1).map(solve).collect();
        check_cancel(&self.cancel)?;
        results.into_iter().collect()
    }
}

fn checked(
    solution: LocalSolution,
    node: u32,
    resolution: f64,
    node_count: usize,
) -> Result<LocalSolution, ScanError> {
    let nodes = solution.nodes();
    if solution.stop() == Stop::Cancelled {
        return Err(ScanError::Cancelled);
    }
    let overshoots = nodes.last().is_some_and(|&last| last as usize >= node_count);
    if overshoots || nodes.binary_search(&node).is_err() {
        return Err(ScanError::InvalidCommunity { node, resolution });
    }
    Ok(solution)
}
