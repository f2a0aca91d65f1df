//! Default scans of public data.

use std::{fs, iter};

use lmra::io::{GraphFile, ReadOptions};
use lmra::{Community, Model};

use super::own_solver::example::LabelPropagation;
use crate::files::{hierarchy, path, planted, read, truth};
use crate::score::{assert_flat_recovery, assert_hierarchy_recovery, assert_nothing_found};
use crate::score::{best_nmi, is_planted_around};

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn every_level_of_the_hierarchy_is_found() {
    let (file, levels) = hierarchy();
    assert_hierarchy_recovery(&lmra::scan(file.graph()).run().unwrap(), &levels);
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn lfr_graphs_are_recovered() {
    for (file, truth) in ["lfr-mu01", "lfr-mu08"].map(planted) {
        assert_flat_recovery(&lmra::scan(file.graph()).run().unwrap(), &truth);
    }
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn all_replicas_agree_on_the_plateau_of_an_lfr_graph() {
    let (file, truth) = planted("lfr-mu05");
    let scan = lmra::scan(file.graph()).run().unwrap();
    assert_flat_recovery(&scan, &truth);
    let plateau = scan.steps().iter().filter(|step| (0.025..=0.2).contains(&step.resolution()));
    let measures = plateau.map(|step| (step.vi().mean(), step.community_count().mean()));
    assert_eq!(measures.collect::<Vec<_>>(), [(0.0, 346.0); 10]);
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn known_groups_are_among_the_top_three_scales() {
    for (name, model, least) in [
        ("football", Model::Apm, 0.91),
        ("dolphins", Model::Apm, 0.88),
        ("primaryschool", Model::Apm, 0.92),
        ("email-Eu-core", Model::Modularity, 0.72),
    ] {
        let file = read(&format!("real/{name}.edges"));
        let scan = lmra::scan(file.graph()).model(model).run().unwrap();
        let nmi = best_nmi(&scan, 3, &truth(&format!("real/{name}"), &file));
        assert!(nmi >= least, "{name} has NMI {nmi}");
    }
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn the_yeast_catalogues_match_known_complexes() {
    let (mut matched, mut entries) = (0, 0);
    for name in ["collins", "gavin", "krogan"] {
        let file = read(&format!("labelled/ppi_{name}.edges.gz"));
        let scan = lmra::scan(file.graph()).run().unwrap();
        let complexes = fs::read_to_string(path(&format!("labelled/ppi_{name}.groups"))).unwrap();
        let is_matched = |line: &&str| {
            let complex: Vec<_> = line.split_whitespace().collect();
            scan.communities().iter().any(|found| {
                let shared = found.nodes().filter(|node| complex.contains(node)).count();
                lmra::measures::jaccard(complex.len(), found.node_count(), shared) >= 0.5
            })
        };
        matched += complexes.lines().filter(is_matched).count();
        entries += scan.communities().len();
    }
    assert!(matched >= 280 && entries <= 850, "{matched} complexes with {entries} entries");
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn the_camps_of_the_blogs_rank_first() {
    let scan = lmra::scan(&read("real/polblogs.gml").graph().indexed()).run().unwrap();
    assert!(scan.communities()[0].node_count() > 300);
    assert!(scan.advice().unwrap().contains("modularity"));
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn the_top_scale_of_coauthors_divides_the_largest_component() {
    let file = read("real/netscience.gml");
    let scan = lmra::scan(file.graph()).run().unwrap();
    let largest = scan.scales()[0].partition().sizes().into_iter().max().unwrap();
    assert!(largest < 379 / 2, "{largest} of its 379 nodes are together");
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn random_graphs_have_nothing() {
    for degree in [4, 10, 30] {
        let file = read(&format!("planted/random-k{degree}.edges.gz"));
        assert_nothing_found(&lmra::scan(file.graph()).run().unwrap());
    }
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn krebs_has_the_scale_of_the_paper_and_nested_communities() {
    let file = read("real/krebs.tsv");
    let scan = lmra::scan(file.graph()).track(["Mohamed Atta"]).run().unwrap();
    assert!(scan.scales().iter().any(|scale| (scale.range().0..=scale.range().1).contains(&0.1)));
    let parent = |inner: &&Community<_>| scan.communities().get(inner.parent()?);
    let depth = |inner| iter::successors(Some(inner), parent).count();
    assert!(scan.tracked()[0].best().iter().any(|inner| depth(inner) >= 3));
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn the_three_alliances_of_the_tribes_are_a_top_scale() {
    let file = read("real/tribes.edges");
    let scan = lmra::scan(file.graph()).run().unwrap();
    assert!(scan.scales().iter().take(2).any(|scale| {
        let mut sizes = scale.partition().sizes();
        sizes.sort_unstable();
        sizes == [4, 5, 7]
    }));
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn signed_and_directed_graphs_scan_to_the_end() {
    let signed = read("real/bitcoin_alpha.edges");
    assert!(!lmra::scan(signed.graph()).replicas(3).run().unwrap().communities().is_empty());
    let options = ReadOptions::new().directed(true);
    let directed = options.read_graph(path("real/email-Eu-core.edges")).unwrap();
    let scan = lmra::scan(directed.graph()).replicas(3).run().unwrap();
    assert!(scan.advice().unwrap().contains("modularity"));
}

#[test]
#[ignore = "needs the data folder in LMRA_DATA"]
fn local_scans_find_planted_communities() {
    let (file, truth) = planted("lfr-mu05");
    let graph = file.graph().indexed();
    for tracked in lmra::local(&graph).track([0, 4000, 8000]).run().unwrap().tracked() {
        assert!(is_planted_around(tracked.index(), &tracked.best()[0], &truth));
    }

    let (file, [branches, middle, fine]) = hierarchy();
    let is_left = |&label: &u32| branches.sizes()[label as usize] == 502;
    let node = branches.labels().iter().position(is_left).unwrap() as u32;
    let scan = lmra::local(&file.graph().indexed()).track([node]).run().unwrap();
    for level in [middle, fine] {
        assert!(
            scan.tracked()[0].best().iter().any(|found| is_planted_around(node, found, &level))
        );
    }
}

#[test]
#[ignore = "needs LMRA_DATA"]
fn label_propagation_finds_the_planted_scale_and_nothing_in_a_random_graph() {
    let scan = |file: &GraphFile| {
        let graph = file.graph().indexed();
        let scan = lmra::scan(&graph).solver(LabelPropagation(graph.clone())).range(0.01, 1.0);
        scan.axis(f64::log10).steps_per_decade(4).replicas(4).run().unwrap()
    };
    let (file, truth) = planted("lfr-mu01");
    assert!(lmra::measures::nmi(scan(&file).scales()[0].partition(), &truth).unwrap() > 0.99);
    assert_eq!(scan(&read("planted/random-k4.edges.gz")).communities(), []);
}
