//! Scans that are saved, resumed and split into shards.

mod damage;
mod format;
mod refusals;
mod resume;
mod versions;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use lmra::graph::Indices;
use lmra::multires::ScanError;
use lmra::{Cancel, Error, Graph, ScanBuilder};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

/// Six loose groups of ten nodes, on which replicas often disagree.
fn groups(seed: u64) -> Graph {
    let mut random = SmallRng::seed_from_u64(seed);
    let pairs = (0..60).flat_map(|a| (a + 1..60).map(move |b| (a, b)));
    let is_edge =
        |&(a, b): &(u32, u32)| random.random_bool(if a / 10 == b / 10 { 0.6 } else { 0.05 });
    Graph::from_edges(pairs.filter(is_edge)).unwrap()
}

fn quick(graph: &Graph) -> ScanBuilder<'_, Indices> {
    lmra::scan(graph).replicas(3).trials(1).steps_per_decade(3).track([4])
}

/// Runs `scan` until it has that many solves, saved ones included.
fn interrupt(scan: &ScanBuilder<'_, Indices>, folder: impl AsRef<Path>, solves: usize) {
    let cancel = Cancel::new();
    let scan = scan.clone().cancel(cancel.clone()).progress(move |progress| {
        if progress.done() >= solves {
            cancel.cancel();
        }
    });
    let error = scan.run_saved(folder).unwrap_err();
    assert!(matches!(error, Error::Scan(ScanError::Cancelled)), "{error}");
}

/// On one thread, a scan makes no solve beyond those that it needs.
fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn contents(folder: impl AsRef<Path>) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}
