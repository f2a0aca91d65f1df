//! Solvers of any type, as a builder holds them.

use std::fmt;

#[cfg(feature = "io")]
use lmra_checkpoint::Checkpoint;
use lmra_core::{LocalSolver, Solver};
use lmra_multires::{Clustering, LocalScan, Resolution, Scan, ScanOptions};

use crate::Error;

/// A [`Solver`] without its types of resolution and error.
pub(crate) trait AnySolver: Send + Sync {
    fn node_count(&self) -> usize;

    /// Whether only whole numbers are resolutions.
    fn is_whole(&self) -> bool;

    fn scan(&self, options: &ScanOptions<'_>) -> Result<Scan, Error>;

    fn cluster(&self, options: &ScanOptions<'_>, most: Option<usize>) -> Result<Clustering, Error>;

    #[cfg(feature = "io")]
    fn identity(&self) -> Option<String>;

    #[cfg(feature = "io")]
    fn scan_saved(&self, options: &ScanOptions<'_>, saved: &Checkpoint) -> Result<Scan, Error>;

    #[cfg(feature = "io")]
    fn cluster_saved(
        &self,
        options: &ScanOptions<'_>,
        most: Option<usize>,
        saved: &Checkpoint,
    ) -> Result<Clustering, Error>;

    #[cfg(feature = "io")]
    fn solve_shard(
        &self,
        options: &ScanOptions<'_>,
        saved: &Checkpoint,
        index: usize,
        count: usize,
    ) -> Result<(), Error>;
}

impl<S: Solver<Resolution: Resolution> + Send> AnySolver for S {
    fn node_count(&self) -> usize {
        Solver::node_count(self)
    }

    fn is_whole(&self) -> bool {
        S::Resolution::WHOLE
    }

    fn scan(&self, options: &ScanOptions<'_>) -> Result<Scan, Error> {
        Ok(options.scan(self)?)
    }

    fn cluster(&self, options: &ScanOptions<'_>, most: Option<usize>) -> Result<Clustering, Error> {
        Ok(options.cluster(self, most)?)
    }

    #[cfg(feature = "io")]
    fn identity(&self) -> Option<String> {
        Solver::identity(self)
    }

    #[cfg(feature = "io")]
    fn scan_saved(&self, options: &ScanOptions<'_>, saved: &Checkpoint) -> Result<Scan, Error> {
        Ok(saved.run(self, |saving| options.scan(saving))??)
    }

    #[cfg(feature = "io")]
    fn cluster_saved(
        &self,
        options: &ScanOptions<'_>,
        most: Option<usize>,
        saved: &Checkpoint,
    ) -> Result<Clustering, Error> {
        Ok(saved.run(self, |saving| options.cluster(saving, most))??)
    }

    #[cfg(feature = "io")]
    fn solve_shard(
        &self,
        options: &ScanOptions<'_>,
        saved: &Checkpoint,
        index: usize,
        count: usize,
    ) -> Result<(), Error> {
        Ok(saved.run(self, |saving| options.solve_shard(saving, index, count))??)
    }
}

/// Likewise for a [`LocalSolver`].
pub(crate) trait AnyLocalSolver: Send + Sync {
    fn node_count(&self) -> usize;

    fn is_whole(&self) -> bool;

    fn scan(&self, options: &ScanOptions<'_>) -> Result<LocalScan, Error>;
}

impl<S: LocalSolver<Resolution: Resolution> + Send> AnyLocalSolver for S {
    fn node_count(&self) -> usize {
        LocalSolver::node_count(self)
    }

    fn is_whole(&self) -> bool {
        S::Resolution::WHOLE
    }

    fn scan(&self, options: &ScanOptions<'_>) -> Result<LocalScan, Error> {
        Ok(options.scan_local(self)?)
    }
}

impl fmt::Debug for dyn AnySolver + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a solver of {} nodes", self.node_count())
    }
}

impl fmt::Debug for dyn AnyLocalSolver + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a local solver of {} nodes", self.node_count())
    }
}
