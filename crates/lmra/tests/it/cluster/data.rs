//! Default clusterings of public data. The bounds lie just under the manual's figures.

use std::collections::{BTreeMap, HashMap};
use std::fs;

use lmra::Level;
use lmra::io::GraphFile;
use lmra::measures::{ami, ari};
use rayon::prelude::*;

use crate::files::{hierarchy, path, planted, read};
use crate::graphs::{with_huge_weight, with_separate_edges};
use crate::score::{assert_flat_recovery, held_by_levels, nmi_on};

/// The indices of the nodes that have a known group, and those groups.
struct Truth(Vec<usize>, Vec<String>);

impl Truth {
    fn all_of(name: &str, file: &GraphFile) -> Vec<Self> {
        let read = |text: String| {
            let rows = text.lines().map(|line| line.split_once(' ').unwrap());
            let index = |node| file.graph().index(node).unwrap() as usize;
            let (nodes, groups) = rows.map(|(node, group)| (index(node), group.into())).unzip();
            Self(nodes, groups)
        };
        (fs::read_dir(path("labelled")).unwrap().map(Result::unwrap))
            .map(|entry| entry.file_name().into_string().unwrap())
            .filter(|it| it.starts_with(&format!("{name}.")) && it.ends_with(".truth"))
            .map(|it| read(fs::read_to_string(path("labelled").join(it)).unwrap()))
            .collect()
    }

    fn labels<K>(&self, level: &Level<K>) -> Vec<u32> {
        self.0.iter().map(|&node| level.labels()[node]).collect()
    }

    /// How often a node with the commonest group of its community is surer than one without,
    /// unless nearly all nodes have it.
    fn auc<K>(&self, level: &Level<K>) -> Option<f64> {
        let mut communities = HashMap::<_, BTreeMap<_, Vec<_>>>::new();
        for (&node, group) in self.0.iter().zip(&self.1) {
            let groups = communities.entry(level.labels()[node]).or_default();
            groups.entry(group).or_default().push(level.confidence()[node]);
        }
        let (mut right, mut wrong) = (Vec::new(), Vec::new());
        for groups in communities.into_values() {
            let mut groups: Vec<_> = groups.into_values().collect();
            groups.sort_by_key(Vec::len);
            if groups.iter().map(Vec::len).sum::<usize>() >= 3 {
                right.extend(groups.pop()?);
                wrong.extend(groups.concat());
            }
        }
        wrong.sort_by(f32::total_cmp);
        let twice_below =
            |it: &f32| wrong.partition_point(|w| w < it) + wrong.partition_point(|w| w <= it);
        let wins = right.iter().map(twice_below).sum::<usize>() as f64 / 2.0;
        (99 * wrong.len() > right.len()).then(|| wins / (right.len() * wrong.len()) as f64)
    }
}

fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn known_groups_are_found_better_than_by_leiden() {
    let baselines = fs::read_to_string(path("labelled/baselines.tsv")).unwrap();
    let scores = |row: &str| {
        let [name, _, _, _, leiden, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let file = read(&format!("labelled/{name}.edges.gz"));
        let truths = Truth::all_of(name, &file);
        let clustering = lmra::cluster(file.graph()).run().unwrap();
        let at = clustering.recommended_position().expect(name);
        let level = &clustering.levels()[at];

        let ami = |truth: &Truth, level| ami(&truth.labels(level), &truth.1).unwrap();
        let best_ami = |level| truths.iter().map(|it| ami(it, level)).fold(0.0, f64::max);
        let ari =
            truths.iter().map(|it| ari(&it.labels(level), &it.1).unwrap()).fold(0.0, f64::max);
        let three = clustering.levels().iter().take(at + 2).skip(at.saturating_sub(1));
        let auc = truths.iter().find(|it| ami(it, level) == best_ami(level)).unwrap().auc(level);

        let loses = best_ami(level) < leiden.parse::<f64>().unwrap() - 0.05;
        // Seeds give 38 to 44. The slices of its clouds would be hundreds.
        assert!(name != "pendigits" || clustering.scan().communities().len() < 45);
        [
            Some(best_ami(level)),
            Some(ari),
            three.map(best_ami).reduce(f64::max),
            auc,
            loses.then_some(1.0),
        ]
    };
    let all: Vec<_> = baselines.lines().skip(1).collect();
    let all: Vec<_> = all.into_par_iter().map(scores).collect();
    assert!(all.iter().filter_map(|scores| scores[4]).count() <= 1, "{all:?}");
    let means = [0, 1, 2, 3].map(|at| mean(all.iter().filter_map(|scores| scores[at])));
    let bounds = [0.685, 0.575, 0.695, 0.76];
    assert!(means.iter().zip(bounds).all(|(&mean, bound)| mean >= bound), "{means:?}");
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn lfr_graphs_are_recovered_also_with_separate_edges_or_a_huge_weight() {
    for (file, truth) in ["lfr-mu01", "lfr-mu05", "lfr-mu08"].map(planted) {
        let graph = file.graph().indexed();
        for graph in [with_separate_edges(&graph, 600), with_huge_weight(&graph), graph] {
            let clustering = lmra::cluster(&graph).run().unwrap();
            let nmi = nmi_on(&truth, clustering.recommended().unwrap().labels());
            assert!(nmi >= 0.99, "{nmi}");
        }
    }
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn a_scan_of_them_keeps_each_nodes_own_community() {
    let (file, truth) = planted("lfr-mu05");
    let graph = file.graph().indexed();
    for graph in [with_separate_edges(&graph, 600), with_huge_weight(&graph)] {
        assert_flat_recovery(&lmra::scan(&graph).run().unwrap(), &truth);
    }
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn the_levels_hold_the_hierarchy() {
    let (file, planted) = hierarchy();
    let held = held_by_levels(&lmra::cluster(file.graph()).run().unwrap(), &planted);
    assert!(held >= 81, "{held} of 96");
}
