//! `lmra._native`, which the Python package calls. `python/lmra/_native.pyi` states its types.

#![cfg(feature = "python")]

mod answer;
mod caller;
mod error;
mod graph;
mod guidance;
mod keywords;
mod matrix;
mod measures;
mod read_options;
mod reading;
mod settings;
mod solve;
mod solver;
mod table;
mod tasks;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::Answer,
        graph::{Edges, from_pairs},
        guidance::load,
        matrix::from_rows,
        measures::{compare, compare_around, entropy},
        reading::{choose_columns, read_contacts, read_graph, read_runs},
        solve::solve,
        table::{Connected, connect, correlate},
        tasks::{
            analyze::analyze,
            local::local,
            partition::{partition, shard},
            timeline::timeline,
        },
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| lmra_cli::run(arguments))
    }
}
