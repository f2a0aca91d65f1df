//! Starting the threads that solve.

use std::hint::black_box;
use std::sync::mpsc;
use std::{io, thread};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::failure::{Failure, Outcome};

/// The address space that must be left before another thread starts. It is more than allocators
/// keep for reuse, so asking for it asks the system.
const HEADROOM: usize = 40 << 20;

/// Starts `count` threads, or one for each core.
pub(crate) fn start(count: Option<usize>) -> Outcome {
    let mut started = 0;
    let pool = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0));
    let outcome = pool.spawn_handler(|worker| spawn(worker).map(|()| started += 1)).build_global();
    outcome.map_err(|cause| {
        Failure::failed(format_args!(
            "cannot start more than {started} threads ({cause}); ask for fewer with --threads"
        ))
    })
}

/// A thread that runs out of memory as it starts aborts the process, so threads start one at a
/// time, and only while there is room.
fn spawn(worker: ThreadBuilder) -> io::Result<()> {
    if worker.index() > 0 {
        black_box(&mut Vec::<u8>::new())
            .try_reserve_exact(HEADROOM)
            .map_err(|_| io::ErrorKind::OutOfMemory)?;
    }
    let (running, wait) = mpsc::channel::<()>();
    thread::Builder::new().spawn(move || {
        drop(running);
        worker.run();
    })?;
    let _ = wait.recv();
    Ok(())
}
