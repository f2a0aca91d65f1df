//! A solver that looks for saved work before it solves, and saves what it solves.

use std::mem;
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use lmra_core::{Descent, Partition, Run, Solution, Solver, Stop};
use lmra_multires::Resolution;

use crate::SavedError;
use crate::record::Key;
use crate::store::Store;

/// A write takes milliseconds, so quick solves wait until they add up to this much work.
const LEAST_WORK: Duration = Duration::from_millis(250);
/// A long scan waits for a hundredth of its time so far, up to this, to keep its files few.
const MOST_WORK: Duration = Duration::from_secs(10);
const MOST_BYTES: usize = 8 << 20;

/// The solver that [`Checkpoint::run`](crate::Checkpoint::run) lends to a scan.
#[derive(Debug)]
pub struct Saving<'a, S: ?Sized> {
    solver: &'a S,
    store: &'a Store,
    started: Instant,
    unsaved: Mutex<Batch>,
    failure: OnceLock<SavedError>,
}

#[derive(Debug, Default)]
struct Batch {
    records: Vec<u8>,
    work: Duration,
}

/// A resolution `R` with the number that it was made from, under which its solves are saved.
#[derive(Clone, Copy, Debug)]
pub struct Numbered<R> {
    number: f64,
    at: R,
}

impl<R: Resolution> Resolution for Numbered<R> {
    const WHOLE: bool = R::WHOLE;

    fn from_number(number: f64) -> Option<Self> {
        Some(Self { number, at: R::from_number(number)? })
    }
}

impl<'a, S: ?Sized> Saving<'a, S> {
    pub(crate) fn new(solver: &'a S, store: &'a Store) -> Self {
        let (unsaved, failure) = Default::default();
        Self { solver, store, started: Instant::now(), unsaved, failure }
    }

    /// Saves the last solves, and returns the first failure to save any.
    pub(crate) fn finish(self) -> Result<(), SavedError> {
        let rest = mem::take(&mut self.unsaved().records);
        let saved = if rest.is_empty() { Ok(()) } else { self.store.add(&rest) };
        self.failure.into_inner().map_or(saved, Err)
    }

    fn save(&self, record: &[u8], work: Duration) -> Result<(), SavedError> {
        let enough = (self.started.elapsed() / 100).clamp(LEAST_WORK, MOST_WORK);
        let mut unsaved = self.unsaved();
        unsaved.records.extend_from_slice(record);
        unsaved.work += work;
        if unsaved.work < enough && unsaved.records.len() < MOST_BYTES {
            return Ok(());
        }
        let batch = mem::take(&mut *unsaved);
        drop(unsaved);
        self.store.add(&batch.records)
    }

    fn unsaved(&self) -> MutexGuard<'_, Batch> {
        self.unsaved.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Saves a solution that took the time since `started`. If that fails, it ends the scan as if it
    /// were cancelled; [`finish`](Self::finish) then gives the true reason.
    fn keep(&self, key: Key, solution: Solution, started: Instant) -> Solution {
        let record = self.store.record(key, &solution);
        match record.map_or(Ok(()), |record| self.save(&record, started.elapsed())) {
            Ok(()) => solution,
            Err(failure) => {
                let _ = self.failure.set(failure);
                Solution::new(Partition::default()).with_stop(Stop::Cancelled)
            }
        }
    }
}

impl<R> Numbered<R> {
    fn key(&self, run: &Run) -> Key {
        Key { resolution_bits: self.number.to_bits(), seed: run.seed() }
    }
}

impl<S: Solver + ?Sized> Solver for Saving<'_, S> {
    type Resolution = Numbered<S::Resolution>;
    type Error = S::Error;

    fn node_count(&self) -> usize {
        self.solver.node_count()
    }

    fn solve(&self, resolution: &Self::Resolution, run: &Run) -> Result<Solution, S::Error> {
        let key = resolution.key(run);
        if let Some(solution) = self.store.index.load(key, self.node_count()) {
            return Ok(solution);
        }
        let started = Instant::now();
        Ok(self.keep(key, self.solver.solve(&resolution.at, run)?, started))
    }

    fn descent(&self) -> Option<&dyn Descent<Self::Resolution, S::Error>> {
        self.solver.descent().map(|_| self as _)
    }
}

impl<S: Solver + ?Sized> Descent<Numbered<S::Resolution>, S::Error> for Saving<'_, S> {
    /// A descent cannot be taken up halfway, so it starts again if any step is missing.
    fn descend(
        &self,
        resolutions: &[&Numbered<S::Resolution>],
        run: &Run,
        deliver: &mut dyn FnMut(Solution) -> ControlFlow<()>,
    ) -> Result<(), S::Error> {
        let load = |key| self.store.index.load(key, self.node_count());
        let mut delivered = 0;
        for solution in resolutions.iter().map_while(|it| load(it.key(run))) {
            delivered += 1;
            if deliver(solution).is_break() || delivered == resolutions.len() {
                return Ok(());
            }
        }
        let (mut steps, mut started) = (resolutions.iter().enumerate(), Instant::now());
        let mut deliver = |solution| {
            let key = match steps.next() {
                Some((step, _)) if step < delivered => return ControlFlow::Continue(()),
                Some((_, resolution)) => resolution.key(run),
                None => return ControlFlow::Break(()),
            };
            let started = mem::replace(&mut started, Instant::now());
            deliver(load(key).unwrap_or_else(|| self.keep(key, solution, started)))
        };
        let resolutions = Vec::from_iter(resolutions.iter().map(|it| &it.at));
        self.solver.descent().map_or(Ok(()), |it| it.descend(&resolutions, run, &mut deliver))
    }
}
