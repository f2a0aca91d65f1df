//! Long work runs on threads of its own, which never touch Python. The calling thread stays free
//! to notice Ctrl-C, and makes every call into Python for them.

use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use lmra::{Cancel, Partition};
use numpy::PyReadonlyArray1;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::keywords::Keywords;

/// How often Ctrl-C is looked for.
const GLANCE: Duration = Duration::from_millis(50);

/// How long cancelled work has to remove its unfinished files. It is then left to end by itself.
const GRACE: Duration = Duration::from_secs(1);

/// A thread that finds no memory as it starts would abort the interpreter.
const MOST_THREADS: usize = 1024;

enum Request {
    Report { done: usize, planned: usize },
    Solve { resolution: f64, seed: u64, reply: Sender<Partition> },
}

/// The Python side of one piece of work.
#[derive(Default)]
pub(crate) struct Caller<'py> {
    threads: Option<NonZeroUsize>,
    progress: Option<Bound<'py, PyAny>>,
    pub(crate) function: Option<Bound<'py, PyAny>>,
}

/// The work's line to its [`Caller`].
pub(crate) struct Line {
    pub(crate) cancel: Cancel,
    requests: Sender<Request>,
}

impl Line {
    pub(crate) fn report(&self, done: usize, planned: usize) {
        // A caller that has left needs no report.
        let _ = self.requests.send(Request::Report { done, planned });
    }

    /// What the caller's function gives, unless it fails or the caller has left.
    pub(crate) fn solve(&self, resolution: f64, seed: u64) -> Option<Partition> {
        let (reply, answer) = mpsc::channel();
        self.requests.send(Request::Solve { resolution, seed, reply }).ok()?;
        answer.recv().ok()
    }
}

impl<'py> Caller<'py> {
    pub(crate) fn take(keywords: &Keywords<'py>) -> PyResult<Self> {
        let (threads, progress) = (keywords.take("threads")?, keywords.take("progress")?);
        Ok(Self { threads, progress, function: None })
    }

    /// Runs `work` without the GIL. The pool is its own, since a global one would not survive `fork`.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'py>,
        work: impl FnOnce(&Line) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        let threads = self.threads.map_or(0, usize::from).min(MOST_THREADS);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let pool = pool.build().map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let (cancel, (requests, inbox)) = (Cancel::new(), mpsc::channel());
        let line = Line { cancel: cancel.clone(), requests };
        let worker = thread::Builder::new().spawn(move || pool.install(|| work(&line)))?;
        if let Err(error) = self.serve(py, inbox) {
            cancel.cancel();
            let cancelled = Instant::now();
            py.detach(|| {
                while !worker.is_finished() && cancelled.elapsed() < GRACE {
                    thread::sleep(GLANCE / 10);
                }
            });
            return Err(error);
        }
        let failed = |_| PyRuntimeError::new_err("lmra met a bug of its own; see standard error");
        py.detach(|| worker.join()).map_err(failed)?
    }

    /// Answers requests until the work drops its line.
    fn serve(&self, py: Python<'py>, mut inbox: Receiver<Request>) -> PyResult<()> {
        loop {
            let inbox = &mut inbox;
            let request = py.detach(move || inbox.recv_timeout(GLANCE));
            py.check_signals()?;
            match (request, &self.progress, &self.function) {
                (Err(RecvTimeoutError::Disconnected), ..) => return Ok(()),
                (Ok(Request::Report { done, planned }), Some(progress), _) => {
                    progress.call1((done, planned))?;
                }
                (Ok(Request::Solve { resolution, seed, reply }), _, Some(function)) => {
                    let labels = function.call1((resolution, seed))?;
                    let _ = reply.send(partition(&labels.extract()?));
                }
                _ => {}
            }
        }
    }
}

/// One label for each node.
pub(crate) type Labels<'py> = PyReadonlyArray1<'py, u32>;

pub(crate) fn partition(labels: &Labels<'_>) -> Partition {
    labels.as_array().to_vec().into()
}
