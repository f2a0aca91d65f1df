//! Clusterings that are written and loaded again.

use std::fmt::Display;
use std::fs;

use lmra::output::{Output, read_clustering, write_json};
use lmra::{Clustering, cluster};

use super::known::{families, mixed_kinds};
use crate::graphs::{ring_of_cliques, with_separate_edges};

fn json<K: Clone + Display>(found: &Clustering<K>) -> String {
    let mut json = Vec::new();
    write_json(&mut json, &Output::from(found)).unwrap();
    String::from_utf8(json).unwrap()
}

fn load(json: &str) -> Result<Clustering<String>, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cluster.json"), json).unwrap();
    read_clustering(&folder).map_err(|it| it.to_string())
}

#[test]
fn what_is_loaded_writes_the_same_and_continues_alike() {
    let graph = families();
    let first = cluster(&with_separate_edges(&graph, 3)).max_size(15).run().unwrap();
    let start = || cluster(&graph).max_size(15).track([7]).known(mixed_kinds().chain([(1, 4)]));
    let second = start().previous(&first).run().unwrap();
    assert!(second.best().next_label() as usize > second.best().community_count());
    let empty = cluster(&lmra::Graph::from_edges([]).unwrap()).run().unwrap();
    for found in [&first, &second, &empty] {
        assert_eq!(json(&load(&json(found)).unwrap()), json(found));
    }
    let loaded = load(&json(&first)).unwrap();
    assert_eq!(start().previous(&loaded).run().unwrap(), second);
    Output::from(&load(&json(&second)).unwrap())
        .write_folder(tempfile::tempdir().unwrap())
        .unwrap();
}

#[test]
fn a_file_from_before_the_tree_is_continued() {
    let old = r#"{"format_version":1,"settings":{"model":"modularity","seed":"0"},
        "model":"modularity","model_reason":null,"summary":"","advice":null,"null_models":["rewired"],
        "recommended":0,"communities":[],"tracked":{},
        "levels":[{"gamma":0.8,"gamma_range":[0.3,2.0],"score":0.8,"significant":true,"community_count":2,
            "membership":{"3":0,"4":0,"5":0,"0":1,"1":1,"2":1},
            "confidence":{"0":0.9,"1":0.9,"2":0.6,"3":0.6,"4":0.9,"5":0.9}}]}"#;
    let loaded = load(old).unwrap();
    assert_eq!(loaded.best().communities(), [["4", "5", "3"], ["0", "1", "2"]]);
    assert_eq!(json(&load(&json(&loaded)).unwrap()), json(&loaded));
    Output::from(&loaded).write_folder(tempfile::tempdir().unwrap()).unwrap();
    let found = cluster(&ring_of_cliques(2, 3)).previous(&loaded).run().unwrap();
    assert_eq!(found.best().labels(), [1, 1, 1, 0, 0, 0]);
}

#[test]
fn a_file_that_contradicts_itself_is_refused_with_the_cause() {
    let good = json(&cluster(&ring_of_cliques(8, 5)).run().unwrap());
    for (from, to, cause) in [
        (r#""format_version":1"#, r#""format_version":2"#, "newer"),
        (r#""levels":"#, r#""scales":"#, "missing field `levels` at line 1"),
        (r#""best":"#, r#""best":9"#, "the best level"),
        (r#""membership":{"0":"#, r#""membership":{"0":4000000"#, "out of range"),
        (r#""membership":{"0":"#, r#""membership":{"1":"#, "listed twice"),
        (r#""confidence":{"0":"#, r#""confidence":{"x":"#, r#"lacks the node "x""#),
        (r#""tree":[{"parent":null"#, r#""tree":[{"parent":0"#, "out of order"),
        (r#""leaves":{"0":"#, r#""leaves":{"0":99"#, "not in the tree"),
        (r#""size":40"#, r#""size":41"#, "do not fit"),
        (r#""tree_positions":["#, r#""tree_positions":[0,"#, "does not fit the tree"),
    ] {
        let error = load(&good.replacen(from, to, 1)).unwrap_err();
        assert!(error.contains("cluster.json") && error.contains(cause), "{to}: {error}");
    }
}
