//! Solving only the nodes that have edges, so that the others change nothing.

use std::ops::ControlFlow;
use std::sync::Arc;

use lmra_core::{Descent, Run, Solution, Solver};
use lmra_graph::Graph;
use lmra_multires::Relayed;

use crate::solver::AnySolver;

/// Solves the graph of some nodes, and leaves the others alone.
pub(crate) struct Padded<'a> {
    linked: AnySolver<'a>,
    nodes: Vec<u32>,
    node_count: usize,
}

impl<'a> Padded<'a> {
    /// `linked` solves the graph of `nodes`, which [`Graph::without_lone_nodes`] gives.
    pub(crate) fn around(linked: AnySolver<'a>, nodes: Vec<u32>, whole: &Graph) -> AnySolver<'a> {
        let is_whole = linked.is_whole;
        AnySolver {
            is_whole,
            solver: Arc::new(Self { linked, nodes, node_count: whole.node_count() }),
        }
    }

    fn pad(&self, solution: Solution) -> Solution {
        let count = solution.partition().community_count() as u32;
        let mut labels =
            Vec::from_iter((0..self.node_count as u32).map(|it| it.saturating_add(count)));
        for (&node, &label) in self.nodes.iter().zip(solution.partition().labels()) {
            labels[node as usize] = label;
        }
        let padded = Solution::new(labels.into()).with_stop(solution.stop());
        solution.energy().into_iter().fold(padded, Solution::with_energy)
    }
}

impl Solver for Padded<'_> {
    type Resolution = f64;
    type Error = Relayed;

    fn node_count(&self) -> usize {
        self.node_count
    }

    fn solve(&self, at: &f64, run: &Run) -> Result<Solution, Relayed> {
        Ok(self.pad(self.linked.solver.solve(at, run)?))
    }

    fn descent(&self) -> Option<&dyn Descent<f64, Relayed>> {
        self.linked.solver.descent().map(|_| self as _)
    }
}

impl Descent<f64, Relayed> for Padded<'_> {
    fn descend(
        &self,
        resolutions: &[&f64],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), Relayed> {
        let descent = self.linked.solver.descent();
        descent.map_or(Ok(()), |it| {
            it.descend(resolutions, run, &mut |found| deliver(self.pad(found)))
        })
    }
}
