//! Telling the caller how far a scan has come.

use std::sync::{Mutex, PoisonError};

use lmra_core::Cancel;

use crate::ScanError;
use crate::error::check_cancel;

pub(super) type Callback<'a> = dyn Fn(Progress) + Send + Sync + 'a;

/// How far a scan has come, as reported after each solve, and once more when it is complete.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    done: usize,
    planned: usize,
    resolution: f64,
}

impl Progress {
    /// The number of solves finished, and one for the analysis. It rises by one with each report.
    pub fn done(&self) -> usize {
        self.done
    }

    /// The most that [`done`](Self::done) can reach. A scan that stops at collapse needs fewer, so
    /// the last report lowers this to `done`.
    pub fn planned(&self) -> usize {
        self.planned
    }

    /// The resolution of the solve that has just finished.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }
}

/// Counts solves, and reports them one at a time.
pub(super) struct Meter<'a> {
    callback: Option<&'a Callback<'a>>,
    planned: usize,
    /// The count so far, and the last resolution.
    done: Mutex<(usize, f64)>,
    cancel: &'a Cancel,
}

impl<'a> Meter<'a> {
    pub(super) fn new(
        callback: Option<&'a Callback<'a>>,
        solves: usize,
        cancel: &'a Cancel,
    ) -> Self {
        Self { callback, planned: solves.saturating_add(1), done: Mutex::default(), cancel }
    }

    pub(super) fn count_solve(&self, resolution: f64) {
        if let Some(callback) = self.callback {
            let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
            *done = (done.0 + 1, resolution);
            callback(Progress { done: done.0, planned: self.planned, resolution });
        }
    }

    pub(super) fn finish(self) -> Result<(), ScanError> {
        check_cancel(self.cancel)?;
        let (solves, resolution) = self.done.into_inner().unwrap_or_else(PoisonError::into_inner);
        let last = Progress { done: solves + 1, planned: solves + 1, resolution };
        self.callback.inspect(|callback| callback(last));
        Ok(())
    }
}
