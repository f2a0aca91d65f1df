//! What a result says about each node, as columns for CSV and attributes for GraphML.

use std::fmt::Display;
use std::io::{self, Write};

use lmra_graph::{Graph, GraphError, Names};
use lmra_io::Column;
use lmra_multires::{Clustering, Level, Scan};

use crate::unavailable;

pub(crate) fn names(nodes: impl Iterator<Item = impl Display>) -> Column {
    Column::text("node", nodes.map(|node| node.to_string()))
}

/// `community` and `confidence` are the recommended level's, and empty if there is none.
/// `level_1` and `confidence_1` are the coarsest level's, and so on. `stable`, the runner-up and
/// the name are of the best level.
pub(crate) fn level_labels<K>(clustering: &Clustering<K>) -> impl Iterator<Item = Column> {
    let columns = |[label, confidence]: [String; 2], level: Option<&Level<K>>| {
        let nodes = 0..clustering.scan().node_count();
        [
            Column::optional_integers(label, nodes.clone().map(|it| Some(level?.labels()[it]))),
            Column::floats(confidence, nodes.map(|it| Some(rounded(level?.confidence()[it])))),
        ]
    };
    let recommended = columns(["community".into(), "confidence".into()], clustering.recommended());
    let levels = (1..).zip(clustering.levels()).flat_map(move |(number, level)| {
        columns([format!("level_{number}"), format!("confidence_{number}")], Some(level))
    });
    let best = clustering.best();
    let stable = best.labels().iter().map(|&label| best.is_stable(label).to_string());
    let leaves = (0..best.labels().len() as u32).map(|it| Some(clustering.leaf(it)?.position()));
    let runners_up = (0..best.labels().len() as u32).map(|it| clustering.runner_up(it));
    let last = [
        Column::text("stable", stable),
        Column::optional_integers("leaf", leaves),
        Column::optional_integers("runner_up", runners_up.clone().map(|it| Some(it?.0))),
        Column::floats("runner_up_share", runners_up.map(|it| Some(rounded(it?.1)))),
    ];
    let names = best.labels().iter().map(|&label| best.name(label).unwrap_or_default());
    let names = has_names(best).then(|| Column::text("community_name", names));
    recommended.into_iter().chain(levels).chain(last).chain(names)
}

/// Further digits would only be those of widening an `f32`.
fn rounded(value: f32) -> f64 {
    (f64::from(value) * 1e6).round() / 1e6
}

pub(crate) fn has_names<K>(level: &Level<K>) -> bool {
    level.labels_by_size().any(|label| level.name(label).is_some())
}

/// `scale_1` holds the labels of the best scale, and so on.
pub(crate) fn scale_labels<K>(scan: &Scan<K>) -> impl Iterator<Item = Column> {
    (1..).zip(scan.scales()).map(|(rank, scale)| {
        Column::integers(format!("scale_{rank}"), scale.partition().labels().iter().copied())
    })
}

/// Each node's own community, in columns whose names start with `prefix`.
pub(crate) fn own_communities<K>(scan: &Scan<K>, prefix: &str) -> [Column; 5] {
    let owns = || (0..scan.node_count() as u32).map(|node| scan.own_community(node));
    let communities = || owns().map(|own| Some(own?.community()));
    let name = |name| format!("{prefix}{name}");
    [
        Column::optional_integers(name("community"), owns().map(|own| Some(own?.position() + 1))),
        Column::optional_integers(name("size"), communities().map(|own| Some(own?.node_count()))),
        Column::floats(name("gamma_low"), communities().map(|own| Some(own?.range().0))),
        Column::floats(name("gamma_high"), communities().map(|own| Some(own?.range().1))),
        Column::floats(name("confidence"), owns().map(|own| Some(own?.confidence()))),
    ]
}

pub(crate) fn write_graphml<K: Clone + Display>(
    out: impl Write,
    scan: &Scan<K>,
    graph: &Graph,
    attributes: impl Iterator<Item = Column>,
) -> io::Result<()> {
    let named = with_names_of(scan, graph).map_err(|error| unavailable(error.to_string()))?;
    lmra_io::write_graphml(out, &named, &attributes.collect::<Vec<_>>())
}

fn with_names_of<K: Clone + Display>(
    scan: &Scan<K>,
    graph: &Graph,
) -> Result<Graph<Names>, GraphError> {
    let mut names = Names::new();
    for node in scan.nodes() {
        names.add(&node.to_string())?;
    }
    graph.clone().with_names(names)
}
