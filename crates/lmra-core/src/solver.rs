//! The seam between a clustering method and the analysis of its results.

use std::error::Error;
use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::{LocalSolution, Run, Solution};

/// A clustering method with a scale parameter, bound to its data.
///
/// # Contract
/// - Every solution has [`node_count`](Self::node_count) nodes, and a finite energy or none.
/// - The same resolution and seed give the same solution, on any thread and whatever
///   was solved before. A warm start from an earlier call would fake agreement.
/// - A long solve asks [`Run::is_cancelled`] now and then, and reports
///   [`Stop::Cancelled`](crate::Stop::Cancelled) if it gives up.
///
/// [`check_solver`](crate::check_solver) tests these rules.
pub trait Solver: Sync {
    /// γ for a Potts model, q for k-means, a Markov time for a flow method.
    type Resolution;
    /// What can go wrong; [`Infallible`](std::convert::Infallible) if nothing can.
    ///
    /// `Box<dyn Error + Send + Sync>` is no [`Error`] itself, so it cannot stand here. The same in an
    /// [`Arc`] can, and `?` makes one from the box:
    ///
    /// ```
    /// use lmra_core::{Partition, Run, Solution, Solver};
    /// use std::{error::Error, sync::Arc};
    ///
    /// fn parse_labels(text: &str) -> Result<Vec<u32>, Box<dyn Error + Send + Sync>> {
    ///     Ok(text.split(' ').map(str::parse).collect::<Result<_, _>>()?)
    /// }
    ///
    /// struct Printed(&'static str);
    ///
    /// impl Solver for Printed {
    ///     type Resolution = f64;
    ///     type Error = Arc<dyn Error + Send + Sync>;
    ///
    ///     fn node_count(&self) -> usize {
    ///         3
    ///     }
    ///
    ///     fn solve(&self, _: &f64, _: &Run) -> Result<Solution, Self::Error> {
    ///         Ok(Solution::new(Partition::from(parse_labels(self.0)?)))
    ///     }
    /// }
    ///
    /// let error = Printed("0 0 x").solve(&1.0, &Run::new(0)).unwrap_err();
    /// assert!(error.to_string().contains("invalid digit"));
    /// ```
    type Error: Error + Send + Sync + 'static;

    /// The number of nodes in every solution.
    fn node_count(&self) -> usize;

    /// Partitions the nodes at one resolution.
    ///
    /// # Errors
    /// As the solver defines; an error ends the scan that made the call.
    fn solve(&self, at: &Self::Resolution, run: &Run) -> Result<Solution, Self::Error>;

    /// What this solver is, for saved work: its name, its version, and every setting that changes
    /// its solutions. Work that was saved under another identity is refused, and without one
    /// nothing can be saved.
    fn identity(&self) -> Option<String> {
        None
    }

    /// The solver's way to share work between resolutions, if it has one. A clustering then makes
    /// one descent for each replica. A scan never uses it.
    fn descent(&self) -> Option<&dyn Descent<Self::Resolution, Self::Error>> {
        None
    }
}

/// Solves one replica at many resolutions, from fine to coarse, and may build each solution on the
/// ones before. `R` and `E` are the [`Solver`]'s resolution and error.
///
/// The contract of [`Solver`] applies to the whole descent: the same resolutions and seed give the
/// same solutions, and descents with different seeds share nothing.
pub trait Descent<R, E>: Sync {
    /// Hands `deliver` the solution for each of `resolutions` in turn, until it says to stop.
    ///
    /// # Errors
    /// As [`Solver::solve`].
    fn descend(
        &self,
        resolutions: &[&R],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), E>;
}

/// A method that finds one node's community without partitioning all the data.
///
/// The contract of [`Solver`] applies, and the community holds the node asked about.
pub trait LocalSolver: Sync {
    /// The scale parameter.
    type Resolution;
    /// What can go wrong; see [`Solver::Error`].
    type Error: Error + Send + Sync + 'static;

    /// The number of nodes in the whole data.
    fn node_count(&self) -> usize;

    /// Finds the community of `node` at one resolution.
    ///
    /// A solver whose community outgrows its size budget reports
    /// [`Stop::BudgetExhausted`](crate::Stop::BudgetExhausted).
    ///
    /// # Errors
    /// As the solver defines.
    fn solve_around(
        &self,
        node: u32,
        at: &Self::Resolution,
        run: &Run,
    ) -> Result<LocalSolution, Self::Error>;
}

macro_rules! forward_through {
    ($pointer:ty $(, $bound:path)?) => {
        impl<S: Solver + ?Sized $(+ $bound)?> Solver for $pointer {
            type Resolution = S::Resolution;
            type Error = S::Error;

            fn node_count(&self) -> usize {
                (**self).node_count()
            }

            fn solve(&self, at: &S::Resolution, run: &Run) -> Result<Solution, S::Error> {
                (**self).solve(at, run)
            }

            fn identity(&self) -> Option<String> {
                (**self).identity()
            }

            fn descent(&self) -> Option<&dyn Descent<S::Resolution, S::Error>> {
                (**self).descent()
            }
        }

        impl<S: LocalSolver + ?Sized $(+ $bound)?> LocalSolver for $pointer {
            type Resolution = S::Resolution;
            type Error = S::Error;

            fn node_count(&self) -> usize {
                (**self).node_count()
            }

            fn solve_around(
                &self,
                node: u32,
                at: &S::Resolution,
                run: &Run,
            ) -> Result<LocalSolution, S::Error> {
                (**self).solve_around(node, at, run)
            }
        }
    };
}

forward_through!(&S);
forward_through!(Box<S>);
forward_through!(Arc<S>, Send);

/// Makes a [`Solver`] of `node_count` nodes from a closure.
///
/// ```
/// use std::convert::Infallible;
/// use lmra_core::{Partition, Run, Solution, Solver, solver_fn};
///
/// let stripes = solver_fn(6, |&q: &usize, _: &Run| {
///     Ok::<_, Infallible>(Solution::new(Partition::from_labels((0..6).map(|node| node % q))))
/// });
/// assert_eq!(stripes.solve(&3, &Run::new(0))?.partition().community_count(), 3);
/// # Ok::<(), Infallible>(())
/// ```
pub fn solver_fn<R, E, F>(node_count: usize, solve: F) -> impl Solver<Resolution = R, Error = E>
where
    E: Error + Send + Sync + 'static,
    F: Fn(&R, &Run) -> Result<Solution, E> + Sync,
{
    ClosureSolver { node_count, solve, resolution: PhantomData }
}

struct ClosureSolver<R, F> {
    node_count: usize,
    solve: F,
    resolution: PhantomData<fn(&R)>,
}

impl<R, E, F> Solver for ClosureSolver<R, F>
where
    E: Error + Send + Sync + 'static,
    F: Fn(&R, &Run) -> Result<Solution, E> + Sync,
{
    type Resolution = R;
    type Error = E;

    fn node_count(&self) -> usize {
        self.node_count
    }

    fn solve(&self, at: &R, run: &Run) -> Result<Solution, E> {
        (self.solve)(at, run)
    }
}
