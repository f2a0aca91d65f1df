use std::fs;

use lmra::{Error, SavedError};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};
use tempfile::tempdir;

use super::format::PlainFile;
use super::{contents, groups, quick};

#[test]
fn a_changed_or_cut_file_never_changes_the_result() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    let scan = quick(&graph).replicas(2).resolutions([0.3, 1.0]);
    let unbroken = scan.run_saved(&folder).unwrap();
    let intact = PlainFile::take_all(&folder).bytes();
    for position in 0..intact.len() {
        let mut changed = intact.clone();
        changed[position] ^= 1 << (position % 8);
        let cut = (position % 7 == 0).then(|| &intact[..position]);
        for damaged in cut.into_iter().chain([&changed[..]]) {
            let folder = tempdir().unwrap();
            fs::write(folder.path().join("damaged.solves"), damaged).unwrap();
            match scan.run_saved(&folder) {
                Ok(scan) => assert_eq!(scan, unbroken, "byte {position}"),
                Err(Error::Saved(SavedError::UnknownFormat { .. })) => assert_eq!(position, 16),
                Err(error) => panic!("byte {position}: {error}"),
            }
        }
    }
}

#[test]
fn only_the_damaged_solve_is_made_again_and_only_once() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    let scan = quick(&graph).resolutions([0.3, 1.0]);
    let unbroken = scan.run_saved(&folder).unwrap();
    let mut bytes = PlainFile::take_all(&folder).bytes();
    *bytes.last_mut().unwrap() ^= 1;
    let damaged = folder.path().join("0.solves");
    fs::write(&damaged, bytes).unwrap();
    for _ in 0..2 {
        assert_eq!(scan.run_saved(&folder).unwrap(), unbroken);
    }
    fs::remove_file(damaged).unwrap();
    assert_eq!(PlainFile::count_solves(&folder), 1);
}

#[test]
fn leftovers_and_strangers_are_ignored_and_kept() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    for name in [".lmra-x1.tmp", "notes.txt", "text.solves"] {
        fs::write(folder.path().join(name), "lmra saved scan 1\nrelease").unwrap();
    }
    let before = contents(&folder);
    assert_eq!(quick(&graph).run_saved(&folder).unwrap(), quick(&graph).run().unwrap());
    assert!(before.iter().all(|(path, bytes)| &fs::read(path).unwrap() == bytes));
}

#[test]
fn nonsense_under_a_valid_checksum_gives_no_panic() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    let scan = quick(&graph).resolutions([0.3, 1.0]);
    scan.run_saved(&folder).unwrap();
    let (intact, mut random) = (PlainFile::take_all(&folder), SmallRng::seed_from_u64(0));
    for _ in 0..100 {
        let (mut file, folder) = (intact.clone(), tempdir().unwrap());
        for solve in &mut file.solves {
            solve.energy = [f64::NAN, f64::INFINITY, 0.0, 1.0, 2.0][random.random_range(0..5)];
            solve.stop = random.random_range(0..5);
            solve.packed.resize(random.random_range(0..50), 0);
            let start = random.random_range(0..=solve.packed.len());
            random.fill(&mut solve.packed[start..]);
        }
        file.write(folder.path().join("nonsense.solves"));
        let steps = scan.run_saved(&folder).unwrap().steps().to_vec();
        assert!(steps.iter().all(|step| step.partition().node_count() == 60));
    }
}
