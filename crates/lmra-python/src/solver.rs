//! A Python function as a solver.

use std::io;
use std::marker::PhantomData;

use lmra::{Run, Solution, Solver};

use crate::caller::Line;

/// Asks the calling thread for each solve. `R` is `f64`, or `u32` for a number of communities.
pub(crate) struct Function<'a, R> {
    line: &'a Line,
    node_count: usize,
    resolution: PhantomData<R>,
}

impl<'a, R> Function<'a, R> {
    pub(crate) fn new(line: &'a Line, node_count: usize) -> Self {
        Self { line, node_count, resolution: PhantomData }
    }
}

impl<R: Copy + Into<f64> + Sync> Solver for Function<'_, R> {
    type Resolution = R;
    /// Nobody sees it: the caller already has the function's own exception.
    type Error = io::Error;

    fn node_count(&self) -> usize {
        self.node_count
    }

    fn solve(&self, &at: &R, run: &Run) -> io::Result<Solution> {
        // scikit-learn and leidenalg refuse seeds of more than 31 or 32 bits.
        let partition = self.line.solve(at.into(), run.seed() >> 33);
        partition.map(Solution::new).ok_or(io::ErrorKind::BrokenPipe.into())
    }

    /// Shards last for one call, so they never meet another function's.
    fn identity(&self) -> Option<String> {
        Some("a Python function".to_owned())
    }
}
