//! Solvers whose nodes have other indices than their callers know.

use std::ops::ControlFlow;
use std::sync::Arc;

use lmra_core::{Descent, Run, Solution, Solver};
use lmra_graph::Graph;

use crate::solver::AnySolver;

/// Solves some nodes in any order, and leaves the others alone.
pub(crate) struct Placed<S> {
    solver: S,
    /// The caller's index for each of the solver's nodes, if they differ.
    places: Option<Vec<u32>>,
    node_count: usize,
}

/// `linked` solves the graph of `nodes`, which [`Graph::without_lone_nodes`] gives.
pub(crate) fn with_lone_nodes<'a>(
    linked: AnySolver<'a>,
    nodes: Vec<u32>,
    whole: &Graph,
) -> AnySolver<'a> {
    let placed =
        Placed { solver: linked.solver, places: Some(nodes), node_count: whole.node_count() };
    AnySolver { is_whole: linked.is_whole, solver: Arc::new(placed) }
}

impl<S: Solver> Placed<S> {
    #[cfg(feature = "io")]
    pub(crate) fn reordered(solver: S, places: Option<Vec<u32>>) -> Self {
        Self { node_count: solver.node_count(), solver, places }
    }

    fn place(&self, solution: Solution) -> Solution {
        let Some(places) = &self.places else { return solution };
        let count = solution.partition().community_count() as u32;
        let mut labels =
            Vec::from_iter((0..self.node_count as u32).map(|it| it.saturating_add(count)));
        for (&node, &label) in places.iter().zip(solution.partition().labels()) {
            labels[node as usize] = label;
        }
        let placed = Solution::new(labels.into()).with_stop(solution.stop());
        solution.energy().into_iter().fold(placed, Solution::with_energy)
    }
}

impl<S: Solver> Solver for Placed<S> {
    type Resolution = S::Resolution;
    type Error = S::Error;

    fn node_count(&self) -> usize {
        self.node_count
    }

    fn solve(&self, at: &S::Resolution, run: &Run) -> Result<Solution, S::Error> {
        Ok(self.place(self.solver.solve(at, run)?))
    }

    fn descent(&self) -> Option<&dyn Descent<S::Resolution, S::Error>> {
        self.solver.descent().map(|_| self as _)
    }
}

impl<S: Solver> Descent<S::Resolution, S::Error> for Placed<S> {
    fn descend(
        &self,
        resolutions: &[&S::Resolution],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), S::Error> {
        self.solver.descent().map_or(Ok(()), |it| {
            it.descend(resolutions, run, &mut |found| deliver(self.place(found)))
        })
    }
}
