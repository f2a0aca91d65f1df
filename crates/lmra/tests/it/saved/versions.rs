//! Work that another version of the solver, or another platform, saved.

use std::path::Path;

use lmra::{Graph, Scan};
use tempfile::tempdir;

use super::format::PlainFile;
use super::{contents, groups, on_threads, quick};

/// No true energy is positive, so this marks the solves that were kept.
const MARK: f64 = 7.0;

fn from_another_version(folder: impl AsRef<Path>) -> PlainFile {
    let mut old = PlainFile::take_all(folder).with("solver", "0123").with("release", "0.0.9");
    old.solves.sort_by(|a, b| b.resolution.total_cmp(&a.resolution));
    old.solves.iter_mut().for_each(|solve| solve.energy = MARK);
    old
}

/// For each step, whether it was kept. Its replicas must all be of one version.
fn kept(scan: &Scan) -> Vec<bool> {
    let energies = scan.steps().iter().map(|step| step.energy().unwrap());
    assert!(energies.clone().all(|energy| energy.mean() == MARK || energy.mean() <= 0.0));
    energies.map(|energy| energy.mean() == MARK).collect()
}

#[test]
fn complete_resolutions_are_kept_and_the_others_solved_whole() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    let scan = quick(&graph).resolutions([0.1, 0.2, 0.4, 0.8, 1.6]);
    let fresh = scan.run_saved(&folder).unwrap();
    let mut old = from_another_version(&folder);
    // The second resolution lacks a replica, the fourth has a damaged one, and the fifth none.
    old.solves.truncate(12);
    old.solves.remove(4);
    let mut bytes = old.bytes();
    *bytes.last_mut().unwrap() ^= 1;
    std::fs::write(folder.path().join("old.solves"), &bytes).unwrap();

    let resumed = scan.run_saved(&folder).unwrap();
    assert_eq!(kept(&resumed), [true, false, true, false, false]);
    assert!([1, 3, 4].iter().all(|&at| resumed.steps()[at].energy() == fresh.steps()[at].energy()));
    let advice = resumed.advice().unwrap();
    assert!(advice.contains("Kept 2 of 5 resolutions") && advice.contains("0.0.9"), "{advice}");

    let before = contents(&folder);
    assert_eq!(before[&folder.path().join("old.solves")], bytes);
    assert_eq!(on_threads(8, || scan.run_saved(&folder)).unwrap(), resumed);
    assert_eq!(contents(&folder), before);
}

#[test]
fn a_finished_scan_is_kept_whole_even_if_its_steps_and_seeds_were_others() {
    let edges = groups(0).edges().map(|edge| (edge.source, edge.target, 2.0)).collect::<Vec<_>>();
    let (graph, folder) = (Graph::from_weighted_edges(edges).unwrap(), tempdir().unwrap());
    let scan = quick(&graph);
    let steps = on_threads(1, || scan.run_saved(&folder)).unwrap().steps().len();
    let mut old = from_another_version(&folder);
    for solve in &mut old.solves {
        (solve.resolution, solve.seed) = (1.03 * solve.resolution, !solve.seed);
    }
    old.write(folder.path().join("old.solves"));
    assert_eq!(kept(&on_threads(1, || scan.run_saved(&folder)).unwrap()), vec![true; steps]);
    assert_eq!(contents(&folder).len(), 1);
}

#[test]
fn the_last_bit_of_a_resolution_does_not_matter() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    let scan = quick(&graph).range(0.1, 2.0);
    let unbroken = scan.run_saved(&folder).unwrap();
    let mut file = PlainFile::take_all(&folder);
    file.solves.iter_mut().for_each(|solve| solve.resolution = solve.resolution.next_up());
    file.write(folder.path().join("elsewhere.solves"));
    assert_eq!(scan.run_saved(&folder).unwrap(), unbroken);
    assert_eq!(contents(&folder).len(), 1);
}
