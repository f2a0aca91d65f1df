//! The data behind the search box and the list of communities. `assets/scan.js` reads it.

use std::collections::HashMap;

use lmra_multires::{Community, Scale, Scan};
use maud::Markup;
use serde::Serialize;

use super::embed::{MOST_NODES, embedded, hundredths, shed};
use crate::names::Names;
use crate::text::number;

/// A script element with the data, and how much of the scan it covers.
pub(super) struct Index {
    pub(super) element: Markup,
    pub(super) node_count: usize,
    pub(super) scale_count: usize,
}

impl Index {
    /// Covers the whole scan if that fits in `budget` bytes. Otherwise it gives up all scales but
    /// the best, and then the least important nodes.
    pub(super) fn within<K>(
        budget: usize,
        scan: &Scan<K>,
        names: &Names,
        resolution_name: &str,
    ) -> Self {
        let mut nodes = by_importance(scan);
        nodes.truncate(MOST_NODES);
        let mut scales = scan.scales();
        loop {
            let data = Data::new(scan, scales, &nodes, names, resolution_name);
            let (element, excess) = embedded(&data, budget);
            if excess <= 1.0 || nodes.is_empty() {
                return Self { element, node_count: nodes.len(), scale_count: scales.len() };
            } else if scales.len() > 1 {
                scales = &scales[..1];
            } else {
                shed(&mut nodes, excess);
            }
        }
    }
}

/// Tracked nodes, then the members of each community by rank, then all others.
fn by_importance<K>(scan: &Scan<K>) -> Vec<u32> {
    let mut is_new = vec![true; scan.node_count()];
    (scan.tracked().iter().map(|tracked| tracked.index()))
        .chain(scan.communities().iter().flat_map(Community::indices).copied())
        .chain(0..scan.node_count() as u32)
        .filter(|&node| std::mem::take(&mut is_new[node as usize]))
        .collect()
}

/// Nodes are numbered by importance, which puts the members of a community close together, and
/// like values are stored side by side. Both help the compression.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    resolution_name: &'a str,
    /// As text, in rising order.
    resolutions: Vec<String>,
    names: Vec<&'a str>,
    /// In per cent, for each node's own community.
    confidences: Vec<u8>,
    scales: Vec<ScaleData>,
    communities: Columns,
}

#[derive(Serialize)]
struct ScaleData {
    resolution: String,
    /// For each node, how many communities back its own first appeared; 0 if it is new.
    ages: Vec<usize>,
    /// In order of first appearance.
    sizes: Vec<u32>,
}

/// The communities that hold any of the nodes.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Columns {
    /// The difference from the previous community's rank.
    rank_steps: Vec<usize>,
    sizes: Vec<usize>,
    /// The parent's rank, or 0.
    parents: Vec<usize>,
    /// Positions among the resolutions.
    lows: Vec<usize>,
    highs: Vec<usize>,
    cut_offs: Vec<u8>,
    /// In hundredths.
    persistences: Vec<u32>,
    agreements: Vec<u32>,
    /// Each member's number, as the difference from the previous member's.
    members: Vec<Vec<u32>>,
}

impl<'a> Data<'a> {
    fn new<K>(
        scan: &Scan<K>,
        scales: &[Scale<K>],
        nodes: &[u32],
        names: &'a Names,
        resolution_name: &'a str,
    ) -> Self {
        let mut resolutions: Vec<_> = scan.steps().iter().map(|step| step.resolution()).collect();
        resolutions.sort_by(f64::total_cmp);
        let confidence = |&node: &u32| {
            scan.own_community(node).map_or(0, |own| hundredths(own.confidence()) as u8)
        };
        Self {
            resolution_name,
            names: nodes.iter().map(|&node| names.get(node)).collect(),
            confidences: nodes.iter().map(confidence).collect(),
            scales: scales.iter().map(|scale| ScaleData::new(scale, nodes)).collect(),
            communities: Columns::new(scan, nodes, &resolutions),
            resolutions: resolutions.into_iter().map(number).collect(),
        }
    }
}

impl ScaleData {
    fn new<K>(scale: &Scale<K>, nodes: &[u32]) -> Self {
        let (labels, all_sizes) = (scale.partition().labels(), scale.partition().sizes());
        let (mut appearances, mut sizes) = (HashMap::new(), Vec::new());
        let age = |&node: &u32| {
            let (label, known) = (labels[node as usize], sizes.len());
            let appearance = *appearances.entry(label).or_insert_with(|| {
                sizes.push(all_sizes[label as usize]);
                known
            });
            known - appearance
        };
        let ages = nodes.iter().map(age).collect();
        Self { resolution: number(scale.resolution()), ages, sizes }
    }
}

impl Columns {
    fn new<K>(scan: &Scan<K>, nodes: &[u32], resolutions: &[f64]) -> Self {
        let mut numbers = vec![None; scan.node_count()];
        for (number, &node) in (0u32..).zip(nodes) {
            numbers[node as usize] = Some(number);
        }
        let position = |at: f64| resolutions.partition_point(|&other| other < at);
        let (mut columns, mut previous_rank) = (Self::default(), 0);
        for (rank, community) in (1..).zip(scan.communities()) {
            let mut members: Vec<_> =
                community.indices().iter().filter_map(|&node| numbers[node as usize]).collect();
            if members.is_empty() {
                continue;
            }
            members.sort_unstable();
            let earlier = [0].iter().chain(&members);
            columns.members.push(members.iter().zip(earlier).map(|(a, b)| a - b).collect());
            columns.rank_steps.push(rank - std::mem::replace(&mut previous_rank, rank));
            columns.sizes.push(community.node_count());
            columns.parents.push(community.parent().map_or(0, |parent| parent + 1));
            columns.lows.push(position(community.range().0));
            columns.highs.push(position(community.range().1));
            columns.cut_offs.push(community.is_cut_off().into());
            columns.persistences.push(hundredths(community.persistence()));
            columns.agreements.push(hundredths(community.agreement()));
        }
        columns
    }
}
