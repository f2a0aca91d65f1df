//! Scans of graphs whose right answers are known.

#[cfg(feature = "io")]
mod data;
mod inputs;
mod models;
mod own_solver;
mod planted;
mod random;
mod what_matters;
