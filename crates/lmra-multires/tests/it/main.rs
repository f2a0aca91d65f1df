//! Tests of the analysis, with scripted solvers whose right answers are known.

mod chance;
mod faults;
mod laws;
mod levels;
mod local;
mod measures;
mod replicas;
mod rule;
mod script;
mod sweep;
