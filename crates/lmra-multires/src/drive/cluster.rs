//! Getting the replicas of a clustering.

use std::ops::ControlFlow;

use lmra_core::support::Packed;
use lmra_core::{Descent, Solution, Solver};
use rayon::prelude::*;

use super::grid::Point;
use super::sweep::{check_solution, shard_of};
use crate::choose::constants::OCTAVE;
use crate::choose::is_collapsed;
use crate::cluster::{Goal, Replicas, cluster};
use crate::error::check_cancel;
use crate::{Clustering, Ending, Resolution, ScanError, ScanOptions};

impl ScanOptions<'_> {
    /// Solves replicas at each resolution, grows a tree of communities from them, and cuts it into
    /// a few nested levels. A solver with a [`Descent`] makes one for each replica.
    ///
    /// With a `max_size`, the last level has no larger community. Beside the solves, this takes
    /// O(nodes × resolutions × replicas) time and memory.
    ///
    /// # Errors
    /// As [`scan`](Self::scan), and if `max_size` is 0.
    pub fn cluster<S>(&self, solver: &S, max_size: Option<usize>) -> Result<Clustering, ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        self.cluster_for(solver, &Goal { max_size, ..Goal::default() })
    }

    #[doc(hidden)]
    pub fn cluster_for<S>(&self, solver: &S, goal: &Goal) -> Result<Clustering, ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        goal.check()?;
        let tracked = self.tracked_nodes(solver.node_count())?;
        let grid = self.grid_for(solver)?;
        let meter = self.meter(grid.len().saturating_mul(self.replicas));
        let replicas = match solver.descent() {
            Some(descent) => {
                let all = self.descents(descent, solver.node_count(), &grid, (0, 1), &meter)?;
                by_step(all, &grid)
            }
            None => self.sweep(solver, &grid, &meter, |at, replicas| {
                Ok((at, replicas.into_iter().map(Packed::from).collect()))
            })?,
        };
        let found =
            cluster(replicas, goal, &tracked, &self.rule::<S::Resolution>(solver.node_count()))?;
        meter.finish()?;
        Ok(found)
    }

    /// As [`solve_shard`](Self::solve_shard), for the solves of a clustering.
    #[doc(hidden)]
    pub fn cluster_shard<S>(&self, solver: &S, index: usize, count: usize) -> Result<(), ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        let Some(descent) = solver.descent() else { return self.solve_shard(solver, index, count) };
        Self::check_replicas(self.replicas)?;
        let grid = self.grid_for(solver)?;
        let meter = self.meter(grid.len() * shard_of(0..self.replicas, index, count)?.len());
        self.descents(descent, solver.node_count(), &grid, (index, count), &meter)?;
        meter.finish()
    }

    /// The solutions of every `count`-th replica from `index` on, each until nothing joins any more.
    fn descents<R: Resolution, E: std::error::Error + Send + Sync + 'static>(
        &self,
        descent: &dyn Descent<R, E>,
        node_count: usize,
        grid: &[Point<R>],
        (index, count): (usize, usize),
        meter: &super::progress::Meter<'_>,
    ) -> Result<Vec<Vec<Packed>>, ScanError> {
        Self::check_replicas(self.replicas)?;
        let rule = self.rule::<R>(node_count);
        let components = rule.affinity.and_then(|it| it.component_count());
        let resolutions = Vec::from_iter(grid.iter().map(|point| &point.at));
        let descend = |replica: usize| {
            let (mut found, mut fault, mut settled) = (Vec::<Packed>::new(), Ok(()), None);
            let mut deliver = |solution: Solution| {
                let Some(&Point { number, .. }) = grid.get(found.len()) else {
                    return ControlFlow::Break(());
                };
                fault =
                    check_solution(&solution, number, node_count).and(check_cancel(&self.cancel));
                meter.count_solve(number);
                // Separate components need room to persist in, like any community.
                let is_settled = Some(solution.partition().community_count()) == components;
                let here = (rule.axis)(number);
                settled = is_settled.then(|| settled.unwrap_or(here));
                let is_over = fault.is_err()
                    || self.stops_at_collapse()
                        && (is_collapsed(solution.partition(), rule.linked_count)
                            || settled.is_some_and(|start| (here - start).abs() >= OCTAVE));
                found.push(solution.into());
                if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let outcome = descent.descend(&resolutions, &grid[0].run(replica), &mut deliver);
            outcome.map_err(|error| grid[found.len().min(grid.len() - 1)].failure(error))?;
            fault?;
            if found.is_empty() { Err(ScanError::Cancelled) } else { Ok(found) }
        };
        let replicas = shard_of(0..self.replicas, index, count)?;
        let all: Vec<_> = replicas.into_par_iter().with_max_len(1).map(descend).collect();
        all.into_iter().collect()
    }
}

/// Ends where the first replica does.
fn by_step<R>(descents: Vec<Vec<Packed>>, grid: &[Point<R>]) -> (Replicas, Ending) {
    let mut descents = Vec::from_iter(descents.into_iter().map(Vec::into_iter));
    let step = |point: &Point<R>| {
        Some((point.number, descents.iter_mut().map(Iterator::next).collect::<Option<_>>()?))
    };
    let steps: Replicas = grid.iter().map_while(step).collect();
    let ending = if steps.len() < grid.len() { Ending::Collapsed } else { Ending::EndOfRange };
    (steps, ending)
}
