//! A clustering from the JSON that `lmra-output` writes, or wrote in any earlier version.

mod by_node;
mod parts;
mod records;

use std::sync::Arc;

use serde::{Deserialize, Deserializer, de};

use super::{Ids, Statistics};
use crate::{Change, Clustering, Community, Ending, Scan, Tracked, Waiver};
use by_node::{ByNode, Nodes};
use records::Document;

/// Loads what `lmra_output::Output` writes, with the nodes' names as their ids.
///
/// The file leaves out the ensemble. So the [scan](Clustering::scan) has only its stable
/// communities, null models, advice and the best communities of tracked nodes, and members are in
/// order of confidence. A file from before there was a [tree](Clustering::tree) has an empty one.
impl<'de> Deserialize<'de> for Clustering<String> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        clustering(Document::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

fn ensure(holds: bool, complaint: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint.to_owned()) }
}

fn clustering(file: Document) -> Result<Clustering<String>, String> {
    ensure(file.format_version == 1, "its format_version is that of a newer lmra")?;
    let first = &file.levels.first().ok_or("there are no levels")?.membership;
    let (nodes, node_count) = (Nodes::of(first)?, first.keys().len());

    let leaves = file.leaves.map(|it| nodes.align(&it, "leaves")).transpose()?;
    let leaves = leaves.unwrap_or_else(|| vec![None; node_count]);
    let hierarchy = parts::hierarchy(&file.tree, &leaves, &file.null_models)?;
    let levels = file.levels.iter().map(|it| parts::division(it, &nodes, &hierarchy));
    let levels = levels.collect::<Result<Vec<_>, _>>()?;
    let are_nested = levels.windows(2).all(|it| parts::are_nested(&it[0], &it[1]));
    ensure(are_nested, "the levels are not nested")?;
    let highest =
        (0..levels.len()).rev().max_by(|&a, &b| levels[a].score.total_cmp(&levels[b].score));
    let best = file.best.or(file.recommended).or(highest).filter(|&it| it < levels.len());
    let best = best.ok_or("the best level is not among the levels")?;

    let listed = file.communities.len();
    let tracked = |(name, found): (String, records::Tracked)| {
        let (index, best) = (nodes.index(&name)?, communities(&found.best, listed, &nodes)?);
        let (ending, ids) = (Ending::EndOfRange, Ids::indices());
        Ok::<_, String>(Tracked { index, profile: Vec::new(), best, ending, ids })
    };
    let waivers = file.waived.into_iter().flat_map(ByNode::into_entries);
    let scan = Scan {
        steps: Vec::new(),
        scales: Vec::new(),
        transitions: Vec::new(),
        communities: communities(&file.communities, listed, &nodes)?,
        owners: vec![None; node_count],
        tracked: file.tracked.into_entries().into_iter().map(tracked).collect::<Result<_, _>>()?,
        ending: Ending::EndOfRange,
        resolution_name: file.resolution_name.unwrap_or_else(|| "γ".to_owned()),
        null_models: file.null_models,
        waivers: waivers.map(|(null_model, reason)| Waiver { null_model, reason }).collect(),
        advice: file.advice,
        chosen_model: file.model.zip(file.model_reason).map(Into::into),
        ids: Ids::indices(),
    };

    let mut found = Clustering::new(scan, hierarchy, levels, best);
    found.settings = file.settings.into_entries();
    if let Some(all) = file.runners_up {
        let all = nodes.align(&all, "runners_up")?.into_iter();
        found.runners_up = all.map(|it| it.map(|it| (it.community, it.share))).collect();
    }
    let dissenter =
        |it: records::Disagreement| nodes.index(&it.node).map(|at| (at, Arc::from(it.known)));
    found.dissenters =
        file.disagreements.map(|all| all.into_iter().map(dissenter).collect()).transpose()?;
    let change = |records::Change { level, change, label, other, size }| {
        ensure(level < file.levels.len(), "a change is in a level that does not exist")?;
        Ok::<_, String>(Change { level, kind: change, label, other, size })
    };
    found.changes = file.changes.map(|all| all.into_iter().map(change).collect()).transpose()?;
    let names = Vec::from_iter(first.keys());
    Ok(found.with_ids(|index| names[index as usize].to_owned()))
}

/// `listed` is the number of stable communities, among which the parents are.
fn communities(
    all: &[records::Community],
    listed: usize,
    nodes: &Nodes<'_>,
) -> Result<Vec<Community>, String> {
    let community = |it: &records::Community| {
        ensure(it.parent.is_none_or(|it| it < listed), "a community's parent does not exist")?;
        let mut indices =
            it.nodes.iter().map(|it| nodes.index(it)).collect::<Result<Vec<_>, _>>()?;
        indices.sort_unstable();
        let statistics = Statistics {
            nodes: indices.into(),
            resolution: it.gamma,
            range: it.gamma_range,
            persistence: it.persistence,
            agreement: it.agreement,
            cut_off: it.cut_off,
            parent: it.parent,
        };
        Ok(Community { statistics, ids: Ids::indices() })
    };
    all.iter().map(community).collect()
}
