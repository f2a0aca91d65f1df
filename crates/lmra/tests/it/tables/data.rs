//! Default clusterings of public tables.

use std::fs;

use lmra::Partition;
use lmra::graph::{Names, NodeIds};
use lmra::io::ReadOptions;
use lmra::measures::{ami, ari};
use lmra::neighbors::{Connect, Correlate};
use rayon::prelude::*;

use crate::files::path;

/// The AMI and the ARI of `labels`, each with the best fitting of the known groups of `name`.
fn scores(name: &str, nodes: &Names, labels: &[u32]) -> [f64; 2] {
    let folders =
        ["labelled", "more-labelled", "samples"].map(|it| fs::read_dir(path(it)).unwrap());
    let mut best = [0.0_f64; 2];
    for file in folders.into_iter().flatten().map(|it| it.unwrap().path()) {
        let title = file.file_name().unwrap().to_str().unwrap();
        if title.starts_with(&format!("{name}.")) && title.ends_with(".truth") {
            let text = fs::read_to_string(&file).unwrap();
            let rows = text.lines().map(|line| line.split_once(' ').unwrap());
            let known = Partition::from_labels(rows.clone().map(|it| it.1));
            let found =
                Partition::from_labels(rows.map(|it| labels[nodes.index(it.0).unwrap() as usize]));
            best = [
                best[0].max(ami(&known, &found).unwrap()),
                best[1].max(ari(&known, &found).unwrap()),
            ];
        }
    }
    best
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn points_match_their_known_groups() {
    let files = Vec::from_iter(fs::read_dir(path("points")).unwrap().map(|it| it.unwrap().path()));
    let score = |file: &std::path::PathBuf| {
        let (values, names, columns) = ReadOptions::new().read_numbers(file).unwrap().into_parts();
        let rows = Connect::new().rows(&values, columns.len()).unwrap();
        let found = lmra::cluster_points(&rows).run().unwrap();
        let name = file.file_stem().unwrap().to_str().unwrap();
        found.recommended().map_or([0.0; 2], |level| scores(name, &names, level.labels()))
    };
    let all: Vec<_> = files.par_iter().map(score).collect();
    let [ami, ari] = [0, 1].map(|at| all.iter().map(|it| it[at]).sum::<f64>() / all.len() as f64);
    assert!(all.len() == 16 && ami > 0.72 && ari > 0.58, "{ami}, {ari}");
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn stocks_fall_into_sectors_and_items_into_scales() {
    for (name, absolute, least) in [("sp500", false, 0.6), ("spi", true, 0.85)] {
        let table = ReadOptions::new().read_numbers(path(&format!("samples/{name}.csv.gz")));
        let (values, _, names) = table.unwrap().into_parts();
        let variables = Correlate::new().absolute(absolute).samples(&values, names.len()).unwrap();
        let found = lmra::cluster_variables(&variables).run().unwrap();
        let [ami, _] = scores(name, &names, found.recommended().unwrap().labels());
        assert!(ami >= least, "{name}: {ami}");
    }
}
