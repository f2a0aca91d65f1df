//! Solvers of any type, as a builder holds them.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use lmra_core::{Descent, LocalSolution, LocalSolver, Run, Solution, Solver};
use lmra_multires::{Relayed, Resolution};

/// A solver that takes its resolution as a number, and whose errors a scan passes on as they were.
pub(crate) struct Erased<S: ?Sized> {
    /// Whether only whole numbers are resolutions.
    pub(crate) is_whole: bool,
    pub(crate) solver: Arc<S>,
}

pub(crate) type AnySolver<'a> = Erased<dyn Solver<Resolution = f64, Error = Relayed> + Send + 'a>;
pub(crate) type AnyLocalSolver<'a> =
    Erased<dyn LocalSolver<Resolution = f64, Error = Relayed> + Send + 'a>;

impl<'a> AnySolver<'a> {
    pub(crate) fn new<S: Solver<Resolution: Resolution> + Send + 'a>(solver: S) -> Self {
        Self { is_whole: S::Resolution::WHOLE, solver: Arc::new(ByNumber(solver)) }
    }
}

impl<'a> AnyLocalSolver<'a> {
    pub(crate) fn new<S: LocalSolver<Resolution: Resolution> + Send + 'a>(solver: S) -> Self {
        Self { is_whole: S::Resolution::WHOLE, solver: Arc::new(ByNumber(solver)) }
    }
}

impl<S: ?Sized> Clone for Erased<S> {
    fn clone(&self) -> Self {
        Self { is_whole: self.is_whole, solver: Arc::clone(&self.solver) }
    }
}

impl<S: ?Sized> fmt::Debug for Erased<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a solver")
    }
}

struct ByNumber<S>(S);

fn resolution<R: Resolution>(number: f64) -> Result<R, Relayed> {
    R::from_number(number).ok_or(Relayed::invalid_resolution(number))
}

impl<S: Solver<Resolution: Resolution>> Solver for ByNumber<S> {
    type Resolution = f64;
    type Error = Relayed;

    fn node_count(&self) -> usize {
        self.0.node_count()
    }

    fn solve(&self, &number: &f64, run: &Run) -> Result<Solution, Relayed> {
        self.0.solve(&resolution(number)?, run).map_err(|it| Relayed::failure(number, it.into()))
    }

    fn identity(&self) -> Option<String> {
        self.0.identity()
    }

    fn descent(&self) -> Option<&dyn Descent<f64, Relayed>> {
        self.0.descent().map(|_| self as _)
    }
}

impl<S: Solver<Resolution: Resolution>> Descent<f64, Relayed> for ByNumber<S> {
    fn descend(
        &self,
        numbers: &[&f64],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), Relayed> {
        let resolutions =
            numbers.iter().map(|&&it| resolution(it)).collect::<Result<Vec<_>, _>>()?;
        let (resolutions, mut done) = (Vec::from_iter(&resolutions), 0);
        let mut deliver = |solution| {
            done += 1;
            deliver(solution)
        };
        let outcome =
            self.0.descent().map_or(Ok(()), |it| it.descend(&resolutions, run, &mut deliver));
        let reached = numbers.get(done).or(numbers.last()).map_or(f64::NAN, |&&it| it);
        outcome.map_err(|error| Relayed::failure(reached, error.into()))
    }
}

impl<S: LocalSolver<Resolution: Resolution>> LocalSolver for ByNumber<S> {
    type Resolution = f64;
    type Error = Relayed;

    fn node_count(&self) -> usize {
        self.0.node_count()
    }

    fn solve_around(&self, node: u32, &number: &f64, run: &Run) -> Result<LocalSolution, Relayed> {
        let found = self.0.solve_around(node, &resolution(number)?, run);
        found.map_err(|error| Relayed::failure(number, error.into()))
    }
}
