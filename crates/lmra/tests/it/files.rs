//! The public data that LMRA_DATA names.

use std::env;
use std::path::PathBuf;

use lmra::Partition;
use lmra::io::{GraphFile, ReadOptions};

pub(crate) fn path(name: &str) -> PathBuf {
    PathBuf::from(env::var_os("LMRA_DATA").expect("LMRA_DATA names the data folder")).join(name)
}

pub(crate) fn read(name: &str) -> GraphFile {
    ReadOptions::new().read_graph(path(name)).unwrap()
}

pub(crate) fn truth(name: &str, file: &GraphFile) -> Partition {
    let name = format!("{name}.truth");
    ReadOptions::new().read_partition(path(&name)).unwrap().for_graph(file).unwrap()
}

pub(crate) fn planted(name: &str) -> (GraphFile, Partition) {
    let file = read(&format!("planted/{name}.edges.gz"));
    let truth = truth(&format!("planted/{name}"), &file);
    (file, truth)
}

pub(crate) fn hierarchy() -> (GraphFile, [Partition; 3]) {
    let file = read("planted/hierarchy.edges.gz");
    let levels = [2, 3, 4].map(|level| truth(&format!("planted/hierarchy.level{level}"), &file));
    (file, levels)
}
