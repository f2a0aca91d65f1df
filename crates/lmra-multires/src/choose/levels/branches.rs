//! Letting each branch of the best partition stop at its own bottlenecks.
//!
//! One resolution cuts a smooth space into pieces of one size, so it slices large clusters and
//! lumps small ones together. Where the data can tell a bottleneck from a slice, both are undone.

use std::collections::BTreeMap;

use lmra_core::Partition;
use rayon::prelude::*;

use super::cut::Cut;
use super::{Draft, Material};
use crate::choose::Boundary;
use crate::choose::constants::SAME;

impl Material<'_> {
    pub(super) fn along_bottlenecks(&self, best: Draft) -> Draft {
        if !self.rule.affinity.is_some_and(|it| it.is_smooth()) {
            return best;
        }
        self.lumps_divided(&self.slices_joined(&best))
    }

    fn has_boundary(&self, nodes: &[u32], boundary: Boundary) -> bool {
        self.rule.affinity.is_some_and(|it| it.boundary(nodes) == boundary)
    }

    /// Slices that together make up a distinct stable community become that one.
    fn slices_joined(&self, level: &Draft) -> Draft {
        let around = |label: u32| {
            let nodes = level.groups.nodes(label);
            let mut nesting = self.nesting_with(nodes).into_iter();
            let (position, _) = nesting.find(|(_, entry)| entry.nodes.len() > nodes.len())?;
            let is_slice =
                !self.catalogue.has(nodes) && self.has_boundary(nodes, Boundary::Arbitrary);
            is_slice.then_some(position as usize)
        };
        let around: Vec<_> = (0..level.homes.len() as u32).into_par_iter().map(around).collect();
        let mut filled = BTreeMap::new();
        for (nodes, position) in level.groups.iter().zip(&around) {
            position.iter().for_each(|&it| *filled.entry(it).or_insert(0) += nodes.len());
        }
        let entries = self.catalogue.entries();
        filled.retain(|&position, &mut count| {
            let entry = &entries[position];
            count as f64 > SAME * entry.nodes.len() as f64
                && self.has_boundary(&entry.nodes, Boundary::Distinct)
        });
        let whole = |node| around[level.label(node) as usize].filter(|it| filled.contains_key(it));
        let labels = (0..self.rule.node_count as u32).map(|it| whole(it).ok_or(level.label(it)));
        let home = |node| whole(node).map_or(level.home_of(node), |it| entries[it].home);
        Draft::new(Partition::from_labels(labels), home)
    }

    /// A community loses the distinct stable ones within it.
    fn lumps_divided(&self, level: &Draft) -> Draft {
        let is_distinct = |nodes: &[u32]| self.has_boundary(nodes, Boundary::Distinct);
        let cut = |label| match self.stable_parts(level.groups.nodes(label), is_distinct) {
            parts if parts.is_empty() => Cut::None,
            parts if parts.fill_it() => Cut::Into(parts),
            parts => Cut::Off(parts),
        };
        let cuts: Vec<_> = (0..level.homes.len() as u32).into_par_iter().map(cut).collect();
        self.cut(level, &cuts)
    }
}
