//! Tests a solver against the rules of the [`Solver`] and [`LocalSolver`] traits.

use std::error::Error;
use std::{panic, thread};

use crate::{Cancel, LocalSolution, LocalSolver, Run, Solution, Solver, Stop};

const SEEDS: u64 = 3;

/// A rule of the [`Solver`] contract that a solver broke.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ContractViolation {
    /// No resolution was given, so nothing could be checked.
    #[error("give at least one resolution to check the solver at")]
    NoResolutions,
    /// The solver returned an error.
    #[error("the solver failed")]
    Failed(#[source] Box<dyn Error + Send + Sync>),
    /// A partition's size differs from [`Solver::node_count`].
    #[error("the solver has {expected} nodes but returned a partition of {found}")]
    #[non_exhaustive]
    WrongNodeCount {
        /// What `node_count` says.
        expected: usize,
        /// The nodes in the partition.
        found: usize,
    },
    /// An energy is NaN or infinite.
    #[error("the solver returned the energy {0}; an energy must be finite")]
    NonFiniteEnergy(f64),
    /// One resolution and seed gave two different solutions.
    #[error(
        "two solves with seed {seed} at resolution number {position} differ: \
         take all randomness from `Run::seed`, and keep no state between solves"
    )]
    #[non_exhaustive]
    NotRepeatable {
        /// The resolution's position in the list, from 0.
        position: usize,
        /// The seed of both solves.
        seed: u64,
    },
    /// The solver reported a cancellation that nobody asked for.
    #[error("the solver reported `Stop::Cancelled` for a run that was not cancelled")]
    FalseCancellation,
    /// The solver gave up on a cancelled run and did not say so.
    #[error("the solver cut a cancelled run short without reporting `Stop::Cancelled`")]
    HiddenCancellation,
    /// No node was given to check a local solver around, or one that it does not have.
    #[error("give at least one node to check the solver around, and only nodes that it has")]
    NoSuchNodes,
    /// A local solver's community lacks the node asked about, or holds one that does not exist.
    #[error("the community of node {0} lacks that node, or holds one that does not exist")]
    InvalidCommunity(u32),
}

/// Checks `solver` against the contract of [`Solver`] at each of `resolutions`.
///
/// Solves every resolution with three seeds, repeats those solves in reverse order on
/// two threads at once, and makes one cancelled call: ten solves per resolution.
/// A solver's panic is passed on.
///
/// # Errors
/// The first rule found broken.
///
/// ```
/// use std::convert::Infallible;
/// use lmra_core::{Partition, Run, Solution, check_solver, solver_fn};
///
/// let forgetful = solver_fn(5, |_: &f64, _: &Run| {
///     Ok::<_, Infallible>(Solution::new(Partition::singletons(4)))
/// });
/// let violation = check_solver(&forgetful, &[1.0]).unwrap_err();
/// assert_eq!(violation.to_string(), "the solver has 5 nodes but returned a partition of 4");
/// ```
pub fn check_solver<S>(solver: &S, resolutions: &[S::Resolution]) -> Result<(), ContractViolation>
where
    S: Solver + ?Sized,
    S::Resolution: Sync,
{
    let solve = |at: &S::Resolution, run: &Run| {
        let solution = solver.solve(at, run).map_err(failed)?;
        let (expected, found) = (solver.node_count(), solution.partition().node_count());
        match solution.energy() {
            _ if found != expected => Err(ContractViolation::WrongNodeCount { expected, found }),
            Some(energy) if !energy.is_finite() => Err(ContractViolation::NonFiniteEnergy(energy)),
            _ => Ok(solution),
        }
    };
    check(solve, Solution::stop, resolutions)
}

/// As [`check_solver`], for a [`LocalSolver`] around each of `nodes`: ten solves for each node and
/// resolution. A community must also hold its node, and only nodes that exist.
///
/// # Errors
/// The first rule found broken.
pub fn check_local_solver<S>(
    solver: &S,
    nodes: &[u32],
    resolutions: &[S::Resolution],
) -> Result<(), ContractViolation>
where
    S: LocalSolver + ?Sized,
    S::Resolution: Sync,
{
    let exists = |node: &u32| (*node as usize) < solver.node_count();
    if nodes.is_empty() || !nodes.iter().all(exists) {
        return Err(ContractViolation::NoSuchNodes);
    }
    nodes.iter().try_for_each(|&node| {
        let solve = |at: &S::Resolution, run: &Run| {
            let found = solver.solve_around(node, at, run).map_err(failed)?;
            let is_valid = found.nodes().contains(&node) && found.nodes().iter().all(exists);
            // A solve that gave up need not have found anything.
            match is_valid || found.stop() == Stop::Cancelled {
                true => Ok(found),
                false => Err(ContractViolation::InvalidCommunity(node)),
            }
        };
        check(solve, LocalSolution::stop, resolutions)
    })
}

fn failed(error: impl Error + Send + Sync + 'static) -> ContractViolation {
    ContractViolation::Failed(error.into())
}

/// The rules on seeds and cancelling, for solutions of any kind. `solve` checks the others.
fn check<R: Sync, T: PartialEq + Sync>(
    solve: impl Fn(&R, &Run) -> Result<T, ContractViolation> + Sync,
    stop: fn(&T) -> Stop,
    resolutions: &[R],
) -> Result<(), ContractViolation> {
    if resolutions.is_empty() {
        return Err(ContractViolation::NoResolutions);
    }
    let solve = |at: &R, run: &Run| match solve(at, run)? {
        found if stop(&found) == Stop::Cancelled && !run.is_cancelled() => {
            Err(ContractViolation::FalseCancellation)
        }
        found => Ok(found),
    };
    let mut solved = Vec::new();
    for (position, at) in resolutions.iter().enumerate() {
        for seed in 0..SEEDS {
            let solution = solve(at, &Run::new(seed))?;
            if seed == 0 {
                check_cancellation(|run| solve(at, run), stop, &solution)?;
            }
            solved.push((position, seed, solution));
        }
    }
    let repeat = || {
        for &(position, seed, ref first) in solved.iter().rev() {
            if solve(&resolutions[position], &Run::new(seed))? != *first {
                return Err(ContractViolation::NotRepeatable { position, seed });
            }
        }
        Ok(())
    };
    thread::scope(|scope| {
        let elsewhere = scope.spawn(repeat);
        repeat().and(elsewhere.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}

/// A cancelled run may finish, fail or say that it gave up, but not pass off unfinished work.
fn check_cancellation<T: PartialEq>(
    solve: impl Fn(&Run) -> Result<T, ContractViolation>,
    stop: fn(&T) -> Stop,
    finished: &T,
) -> Result<(), ContractViolation> {
    let cancel = Cancel::new();
    cancel.cancel();
    match solve(&Run::new(0).with_cancel(cancel)) {
        Ok(solution) if stop(&solution) == Stop::Cancelled || solution == *finished => Ok(()),
        // A solver that never repeats itself has a graver fault, which the caller goes on to find.
        Ok(_) if solve(&Run::new(0))? != *finished => Ok(()),
        Ok(_) => Err(ContractViolation::HiddenCancellation),
        Err(ContractViolation::Failed(_)) => Ok(()),
        Err(violation) => Err(violation),
    }
}
