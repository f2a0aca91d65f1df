//! Finding the ends of a range, for a solver whose scale is unknown.

use lmra_core::{Partition, Solver};

use super::grid::{Point, Request};
use super::sweep::check_solution;
use crate::choose::constants::{MIN_SIZE, MINOR_SHARE};
use crate::choose::is_collapsed;
use crate::{Resolution, ScanError, ScanOptions};

/// How far beyond either end one solve is tried, at each factor of ten.
const DECADES: usize = 9;
/// Communities that stay the same for so many decades are as far as the solver goes.
const QUIET_DECADES: usize = 2;

/// Whether a partition is all in one piece, or all in crumbs.
type Extreme<'a> = &'a (dyn Fn(&Partition) -> bool + Sync);

impl ScanOptions<'_> {
    /// The resolutions of the scan, with each [open end](Self::open_ends) of its range moved out
    /// for as long as communities still divide or join.
    pub(super) fn grid_for<S>(&self, solver: &S) -> Result<Vec<Point<S::Resolution>>, ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        let grid = self.grid()?;
        let (Request::Range { low, high }, [true, _] | [_, true]) = (&self.request, self.open_ends)
        else {
            return Ok(grid);
        };
        let linked_count = self.rule::<S::Resolution>(solver.node_count()).linked_count;
        let is_shattered = |partition: &Partition| {
            let sizes = partition.sizes().into_iter().map(|size| size as usize);
            let divisible: usize = sizes.filter(|&size| size >= 2 * MIN_SIZE).sum();
            divisible as f64 <= MINOR_SHARE * linked_count as f64
        };
        let is_joined = |partition: &Partition| is_collapsed(partition, linked_count);
        let end = |is_open: bool, start: f64, factor: f64, extremes: [Extreme<'_>; 2]| {
            if is_open { self.end(solver, start, factor, extremes) } else { start }
        };
        let (low, high) = rayon::join(
            || end(self.open_ends[0], *low, 0.1, [&is_shattered, &is_joined]),
            || end(self.open_ends[1], *high, 10.0, [&is_joined, &is_shattered]),
        );
        self.clone().range(low, high).grid()
    }

    /// The first resolution from `start` on that is final, or else the last at which the number
    /// of communities changes. A resolution that the solver refuses ends the search.
    fn end<S>(&self, solver: &S, start: f64, factor: f64, extremes: [Extreme<'_>; 2]) -> f64
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        let solve = |number: f64| {
            let point = self.point::<S::Resolution>(number).ok().filter(|_| number.is_normal())?;
            let solution = solver.solve(&point.at, &point.run(0)).ok()?;
            check_solution(&solution, number, solver.node_count()).ok()?;
            Some(solution.into_partition())
        };
        let [is_initial, is_final] = extremes;
        let (mut end, mut count, mut quiet) = (start, None, 0);
        for number in std::iter::successors(Some(start), |it| Some(it * factor)).take(DECADES + 1) {
            let Some(partition) = solve(number) else { break };
            if is_final(&partition) {
                return number;
            }
            // More communities further up, or fewer further down, by more than noise.
            let found = partition.community_count() as f64;
            let growth =
                count.map_or(
                    f64::INFINITY,
                    |it: f64| if factor > 1.0 { found / it } else { it / found },
                );
            if growth > 1.0 + MINOR_SHARE {
                (end, count, quiet) = (number, Some(found), 0);
            } else if !is_initial(&partition) {
                quiet += 1;
            }
            if quiet == QUIET_DECADES {
                break;
            }
        }
        end
    }
}
