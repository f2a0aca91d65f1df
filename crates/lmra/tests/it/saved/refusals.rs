use std::fs;
use std::sync::Once;

use lmra::multires::ScanError;
use lmra::{Algorithm, Error, Graph, Model, SavedError};
use tempfile::tempdir;

use super::format::PlainFile;
use super::{contents, groups, interrupt, on_threads, quick};

#[test]
fn other_work_is_refused_by_name_and_left_alone() {
    let (graph, other, folder) = (groups(0), groups(1), tempdir().unwrap());
    let edges = || graph.edges().map(|edge| (edge.source, edge.target, edge.weight));
    let heavier = edges().enumerate().map(|(i, (a, b, w))| (a, b, if i == 9 { 2.0 } else { w }));
    let heavier = Graph::from_weighted_edges(heavier).unwrap();
    let larger = Graph::from_weighted_edges(edges().chain([(60, 60, 1.0)])).unwrap();
    let scan = || quick(&graph);
    interrupt(&scan(), &folder, 4);
    let before = contents(&folder);
    for (changed, difference) in [
        (quick(&other), "graph is 60 nodes with"),
        (quick(&heavier), "graph is 60 nodes with"),
        (quick(&larger), "there and 61 nodes with"),
        (scan().seed(8), "seed is 0 there and 8 here"),
        (scan().replicas(4), "replicas is 3 there and 4 here"),
        (scan().trials(2), "trials is 1 there and 2 here"),
        (scan().effort(2.0), "effort is 1 there and 2 here"),
        (scan().model(Model::Cpm), "model is apm there and cpm here"),
        (scan().algorithm(Algorithm::Greedy), "algorithm is multilevel there and greedy here"),
        (scan().lowest(0.5), "lowest gamma is the default there and 0.5 here"),
        (scan().highest(2.0), "highest gamma is the default there and 2 here"),
        (scan().steps_per_decade(5), "steps per decade is 3 there and 5 here"),
        (scan().resolutions([1.0, 0.5]), "resolutions is the default there and 0.5, 1 here"),
        (scan().community_counts(2..=4), "community counts is the default there and 2 to 4 here"),
    ] {
        for error in [changed.run_saved(&folder).err(), changed.run_shard(&folder, 1, 2).err()] {
            let error = error.expect(difference);
            assert!(matches!(error, Error::Saved(SavedError::OtherScan { .. })), "{error}");
            assert!(error.to_string().contains(difference), "{error}");
        }
        assert_eq!(contents(&folder), before);
    }
}

#[test]
fn a_scan_that_is_overtaken_by_another_adds_nothing_to_its_folder() {
    let (graph, folder, rival) = (groups(0), tempdir().unwrap(), tempdir().unwrap());
    quick(&graph).seed(1).run_saved(&rival).unwrap();
    let (rival, once) = (contents(&rival).pop_first().unwrap().1, Once::new());
    let arrive = |_| once.call_once(|| fs::write(folder.path().join("a.solves"), &rival).unwrap());
    let error = on_threads(1, || quick(&graph).progress(arrive).run_saved(&folder)).unwrap_err();
    assert!(error.to_string().contains("seed is 1 there and 0 here"), "{error}");
    assert!(contents(&folder).into_values().eq([rival]));
}

#[test]
fn another_release_with_the_same_solver_resumes() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    interrupt(&quick(&graph), &folder, 4);
    PlainFile::take_all(&folder).with("release", "0.0.9").write(folder.path().join("old.solves"));
    assert_eq!(quick(&graph).run_saved(&folder).unwrap(), quick(&graph).run().unwrap());
}

#[test]
fn a_newer_format_is_refused() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    fs::write(folder.path().join("new.solves"), "lmra saved scan 2\nanything").unwrap();
    let error = quick(&graph).run_saved(&folder).unwrap_err().to_string();
    assert!(error.contains("new.solves has format version 2"), "{error}");
}

#[test]
fn a_wrong_call_does_not_claim_the_folder() {
    let (graph, folder) = (groups(0), tempdir().unwrap());
    for (index, count) in [(3, 3), (0, 0)] {
        let result = quick(&graph).run_shard(&folder, index, count);
        assert!(matches!(result, Err(Error::Scan(ScanError::InvalidShard { .. }))));
    }
    assert!(quick(&graph).replicas(0).run_saved(&folder).is_err());
    assert!(contents(&folder).is_empty());
}

#[test]
fn a_folder_that_cannot_be_written_is_an_error() {
    let (graph, parent) = (groups(0), tempdir().unwrap());
    let path = parent.path().join("saved");
    fs::write(&path, "a file").unwrap();
    let result = quick(&graph).progress(|_| panic!("solved in vain")).run_saved(&path);
    assert!(matches!(result, Err(Error::Saved(SavedError::Write(_)))));

    fs::remove_file(&path).unwrap();
    let result = quick(&graph).progress(|_| _ = fs::remove_dir_all(&path)).run_saved(&path);
    assert!(matches!(result, Err(Error::Saved(_))), "the folder vanished during the scan");
}
