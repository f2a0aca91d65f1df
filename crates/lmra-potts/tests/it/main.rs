//! The solvers as users call them, against plain code and values worked out on paper.

mod constraints;
mod data;
mod descent;
mod energy;
mod local;
mod pair_energy;
mod plain;
mod range;
mod refusals;
mod solvers;
mod threads;
