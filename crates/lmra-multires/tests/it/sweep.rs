//! Which solves a scan makes, on any number of threads.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use lmra_core::{Run, Solver, solver_fn};
use lmra_multires::{Ending, ScanOptions};

use crate::script::{NODES, on_threads, options, scripted, two_levels};

#[test]
fn the_result_depends_on_the_seed_and_not_on_the_threads() {
    let solver = scripted(two_levels);
    for replicas in [1, 3, 10] {
        let scan = |threads, seed| {
            let options = options().replicas(replicas).seed(seed).track([7]);
            on_threads(threads, || options.scan(&solver).unwrap())
        };
        let first = scan(1, 5);
        assert!(first == scan(2, 5) && first == scan(8, 5));
        assert!(first != scan(1, 6));
    }
}

#[test]
fn a_range_stops_at_collapse_and_a_list_does_not() {
    let solver = scripted(two_levels);
    let reports = Mutex::new(Vec::new());
    let watched = options().progress(|at| reports.lock().unwrap().push((at.done(), at.planned())));
    let scan = on_threads(2, || watched.scan(&solver).unwrap());
    // From 10 down to 0.025, the first step below 0.028.
    assert_eq!((scan.steps().len(), scan.ending()), (27, Ending::Collapsed));
    let expected = (1..=270).map(|done| (done, 411)).chain([(271, 271)]);
    assert_eq!(*reports.lock().unwrap(), Vec::from_iter(expected));

    let listed = ScanOptions::new().resolutions([0.0, 1.0, 0.01, 1.0]).scan(&solver).unwrap();
    assert!(listed.steps().iter().map(|step| step.resolution()).eq([1.0, 0.01, 0.0]));
    assert_eq!(listed.ending(), Ending::EndOfRange);
}

#[test]
fn a_slow_replica_does_not_hold_up_the_next_resolution() {
    let inner = scripted(two_levels);
    let (is_first, has_moved_on) = (AtomicBool::new(true), AtomicBool::new(false));
    let solver = solver_fn(NODES, |gamma: &f64, run: &Run| {
        has_moved_on.fetch_or(*gamma < 10.0, Ordering::SeqCst);
        let deadline = Instant::now() + Duration::from_secs(60);
        let is_slow = is_first.swap(false, Ordering::SeqCst);
        while is_slow && !has_moved_on.load(Ordering::SeqCst) {
            assert!(Instant::now() < deadline, "the other thread is waiting for this one");
            std::thread::sleep(Duration::from_millis(1));
        }
        inner.solve(gamma, run)
    });
    on_threads(2, || options().scan(&solver).unwrap());
}

#[test]
fn shards_make_every_solve_of_a_scan_and_no_seed_repeats() {
    let (inner, seeds) = (scripted(two_levels), Mutex::new(BTreeSet::new()));
    let solver = solver_fn(NODES, |gamma: &f64, run: &Run| {
        assert!(seeds.lock().unwrap().insert(run.seed()));
        inner.solve(gamma, run)
    });
    on_threads(2, || options().scan(&solver).unwrap());
    let whole = std::mem::take(&mut *seeds.lock().unwrap());
    (0..3).for_each(|shard| options().solve_shard(&solver, shard, 3).unwrap());
    assert!(whole.is_subset(&seeds.lock().unwrap()));
    assert!(options().solve_shard(&solver, 3, 3).is_err());
}
