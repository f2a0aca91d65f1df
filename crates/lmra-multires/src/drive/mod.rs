//! Choosing resolutions, and getting replicas at each: from a solver, a local solver or a table.

mod analyze;
mod cluster;
mod grid;
mod local;
mod options;
mod progress;
mod queue;
mod reach;
mod resolution;
mod sweep;

pub use grid::{DEFAULT_STEPS_PER_DECADE, DEFAULT_WHOLE_STEPS_PER_DECADE, MAX_RESOLUTIONS};
pub use options::{DEFAULT_REPLICAS, MAX_REPLICAS, ScanOptions};
pub use progress::Progress;
pub use resolution::Resolution;
