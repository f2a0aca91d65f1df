//! Solving the whole data at one resolution after another.

use std::panic::{self, AssertUnwindSafe};

use lmra_core::{Solution, Solver, Stop};
use rayon::prelude::*;

use super::grid::Point;
use super::progress::Meter;
use super::queue::Queue;
use crate::choose::{conclude, is_collapsed};
use crate::error::check_cancel;
use crate::replicas::summarise;
use crate::{Ending, Resolution, Scan, ScanError, ScanOptions};

impl ScanOptions<'_> {
    /// Solves replicas at each resolution, finest first, and finds the scales, the stable
    /// communities and the profiles of the tracked nodes. One set of solves serves all three.
    ///
    /// Beside the solves, each resolution takes O(nodes × replicas) time, and the choice of scales
    /// O(nodes) for each pair of resolutions that share communities. Replicas are dropped as
    /// soon as their resolution is complete. The result keeps 5 bytes per node and resolution,
    /// and choosing the scales needs about as much again.
    ///
    /// # Errors
    /// If a setting is invalid, the solver fails or breaks its contract, or the scan is cancelled.
    /// A solver's panic is passed on.
    pub fn scan<S>(&self, solver: &S) -> Result<Scan, ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        let tracked = self.tracked_nodes(solver.node_count())?;
        let grid = self.grid_for(solver)?;
        let meter = self.meter(grid.len().saturating_mul(self.replicas));
        let (summaries, ending) = self.sweep(solver, &grid, &meter, |resolution, replicas| {
            summarise(resolution, replicas, &tracked, &self.cancel)
        })?;
        let rule = self.rule::<S::Resolution>(solver.node_count());
        let scan = conclude(summaries, &tracked, ending, &rule)?;
        meter.finish().map(|()| scan)
    }

    /// Makes only the solves of shard `index` of `count`, numbered from 0, and analyses nothing.
    ///
    /// This is for a solver that saves its solutions. A shard has every `count`-th resolution,
    /// and stops at its own first collapsed one, so the shards together make every solve that
    /// [`scan`](Self::scan) needs.
    ///
    /// # Errors
    /// As [`scan`](Self::scan), and if `index` is not below `count`.
    pub fn solve_shard<S>(&self, solver: &S, index: usize, count: usize) -> Result<(), ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        let shard = shard_of(self.grid_for(solver)?, index, count)?;
        let meter = self.meter(shard.len().saturating_mul(self.replicas));
        self.sweep(solver, &shard, &meter, |_, _| Ok(()))?;
        meter.finish()
    }

    /// Solves all replicas. The thread that completes a resolution has `digest` reduce it,
    /// while the others go on to the next.
    pub(super) fn sweep<S, T: Send>(
        &self,
        solver: &S,
        grid: &[Point<S::Resolution>],
        meter: &Meter<'_>,
        digest: impl Fn(f64, Vec<Solution>) -> Result<T, ScanError> + Sync,
    ) -> Result<(Vec<T>, Ending), ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        Self::check_replicas(self.replicas)?;
        let queue = Queue::new(grid.len(), self.replicas, self.stops_at_collapse());
        let linked_count = self.rule::<S::Resolution>(solver.node_count()).linked_count;
        let solve = |point: &Point<_>, replica| {
            check_cancel(&self.cancel)?;
            let solution = solver.solve(&point.at, &point.run(replica));
            let solution = solution.map_err(|error| point.failure(error))?;
            check_solution(&solution, point.number, solver.node_count())?;
            meter.count_solve(point.number);
            Ok(solution)
        };
        let work = || {
            while let Some((step, replica)) = queue.claim() {
                let solution = solve(&grid[step], replica);
                let goes_on = solution
                    .as_ref()
                    .is_ok_and(|found| !is_collapsed(found.partition(), linked_count));
                if let Some(replicas) = queue.deliver((step, replica), solution, goes_on) {
                    queue.keep(step, replicas.and_then(|all| digest(grid[step].number, all)));
                }
            }
        };
        while queue.resume() {
            (0..rayon::current_num_threads()).into_par_iter().with_max_len(1).for_each(|_| {
                // The other threads must not finish the scan before a panic gets out.
                if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(&work)) {
                    queue.abandon();
                    panic::resume_unwind(payload);
                }
            });
        }
        check_cancel(&self.cancel)?;
        queue.finish()
    }
}

/// Every `count`-th item from `index` on.
pub(super) fn shard_of<T>(
    items: impl IntoIterator<Item = T>,
    index: usize,
    count: usize,
) -> Result<Vec<T>, ScanError> {
    if index >= count {
        return Err(ScanError::InvalidShard { index, count });
    }
    Ok(items.into_iter().skip(index).step_by(count).collect())
}

pub(super) fn check_solution(
    solution: &Solution,
    resolution: f64,
    expected: usize,
) -> Result<(), ScanError> {
    let found = solution.partition().node_count();
    match solution.energy() {
        _ if solution.stop() == Stop::Cancelled => Err(ScanError::Cancelled),
        _ if found != expected => Err(ScanError::WrongNodeCount { resolution, expected, found }),
        Some(energy) if !energy.is_finite() => Err(ScanError::NonFiniteEnergy(energy)),
        _ => Ok(()),
    }
}
