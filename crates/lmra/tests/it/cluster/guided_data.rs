//! Known labels and updates on the 36 public graphs with known groups.

use std::fs;

use lmra::measures::{ami, ari};
use lmra::{Clustering, Graph, Partition, cluster};
use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::updates::{kept, next_day};
use crate::files::{path, read};

type Truth = Vec<(u32, String)>;

/// The means of what `measure` gives for the graphs with at most `edges` edges.
fn means<const N: usize>(
    edges: usize,
    measure: impl Fn(Graph, Truth, &mut SmallRng) -> [f64; N] + Sync,
) -> [f64; N] {
    let mut names = Vec::new();
    for folder in ["labelled", "more-labelled"] {
        let files = fs::read_dir(path(folder)).unwrap().map(|it| it.unwrap().file_name());
        let stem = |file: &str| Some(format!("{folder}/{}", file.strip_suffix(".edges.gz")?));
        names.extend(files.filter_map(|it| stem(it.to_str()?)));
    }
    names.sort();
    let row = |name: &String| {
        let file = read(&format!("{name}.edges.gz"));
        let text = fs::read_to_string(path(&format!("{name}.truth"))).unwrap();
        let rows = text.lines().map(|line| line.split_once(' ').unwrap());
        let truth = rows.map(|(node, group)| (file.graph().index(node).unwrap(), group.to_owned()));
        let (graph, mut rng) = (file.graph().indexed(), SmallRng::seed_from_u64(0));
        (graph.edge_count() <= edges).then(|| measure(graph, truth.collect(), &mut rng))
    };
    let rows: Vec<_> = names.par_iter().with_max_len(1).filter_map(row).collect();
    let means =
        std::array::from_fn(|at| rows.iter().map(|it| it[at]).sum::<f64>() / rows.len() as f64);
    println!("{} graphs: {means:.4?}", rows.len());
    means
}

fn scores(truth: &[(u32, String)], found: &Clustering) -> [f64; 2] {
    let groups = Partition::from_labels(truth.iter().map(|it| &it.1));
    let labels =
        Partition::from_labels(truth.iter().map(|it| found.best().labels()[it.0 as usize]));
    [ami(&groups, &labels).unwrap(), ari(&groups, &labels).unwrap()]
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn fifty_known_nodes_choose_the_scale() {
    let [ami, ari] = means(usize::MAX, |graph, mut truth, rng| {
        truth.shuffle(rng);
        let (known, others) = truth.split_at(50.min(truth.len() / 4));
        scores(others, &cluster(&graph).known(known.to_vec()).run().unwrap())
    });
    // This is one draw of the known nodes. Without them, the scores are about 0.67 and 0.55.
    assert!(ami >= 0.685 && ari >= 0.62, "{ami} {ari}");
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn labels_last_through_a_small_change() {
    let [same, same_bounded, best, bounded] = means(usize::MAX, |graph, _, rng| {
        let first = cluster(&graph).max_size(50).run().unwrap();
        let update =
            |graph| kept(&first, &cluster(graph).max_size(50).previous(&first).run().unwrap());
        let changed = next_day(&graph, rng);
        let ([a, b], [c, d]) = (update(&graph), update(&changed));
        [a, b, c, d]
    });
    assert_eq!([same, same_bounded], [1.0; 2]);
    assert!(best >= 0.95 && bounded >= 0.9, "{best} {bounded}");
}

/// Only on the smaller graphs, for time.
#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn twenty_updates_are_as_good_as_a_fresh_run() {
    let [updated, fresh] = means(12_000, |mut graph, truth, rng| {
        let mut found = cluster(&graph).run().unwrap();
        for _ in 0..20 {
            graph = next_day(&graph, rng);
            found = cluster(&graph).previous(&found).run().unwrap();
        }
        [scores(&truth, &found)[0], scores(&truth, &cluster(&graph).run().unwrap())[0]]
    });
    assert!(updated >= fresh - 0.02, "{updated} {fresh}");
}
