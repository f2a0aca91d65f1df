#![doc = include_str!("../README.md")]

mod contract;
mod partition;
mod run;
mod solution;
mod solver;
#[cfg(feature = "proptest")]
pub mod strategies;
#[doc(hidden)]
pub mod support;

pub use contract::{ContractViolation, check_local_solver, check_solver};
pub use partition::Partition;
pub use run::{Cancel, Run};
pub use solution::{LocalSolution, Solution, Stop};
pub use solver::{Descent, LocalSolver, Solver, solver_fn};
