//! Letting each branch of the best partition stop at its own bottlenecks.
//!
//! One resolution cuts a smooth space into pieces of one size, so it slices large clusters and
//! lumps small ones together. Where the data can tell a bottleneck from a slice, both are undone.

use lmra_core::Partition;
use rayon::prelude::*;

use super::{Draft, Material};
use crate::choose::constants::{FALSE_DISCOVERY_RATE, SAME};
use crate::choose::listing::Entry;

impl Material<'_> {
    pub(super) fn along_bottlenecks(&self, best: Draft) -> Draft {
        if self.rule.affinity.is_none_or(|it| it.patch_probability(&[]).is_none()) {
            return best;
        }
        let best = if 1.0 > 0.0 { self.slices_joined(&best) } else { best };
        if 1.0 > 0.0 { self.lumps_divided(&best) } else { best }
    }

    fn patch_probability(&self, nodes: &[u32]) -> f64 {
        self.rule.affinity.and_then(|it| it.patch_probability(nodes)).unwrap_or(1.0)
    }

    /// The stable communities that `nodes` nest with, smallest first.
    fn nesting_with(&self, nodes: &[u32]) -> Vec<&Entry> {
        let overlaps = self.catalogue.overlaps(nodes);
        let nested = overlaps.iter().filter(|it| it.is_nested() && !it.is_duplicate());
        let mut entries: Vec<_> =
            nested.map(|it| &self.catalogue.entries()[it.position as usize]).collect();
        entries.sort_by_key(|entry| entry.nodes.len());
        entries
    }

    /// Communities without any bottleneck that together make up a stable one become that one.
    fn slices_joined(&self, level: &Draft) -> Draft {
        let lo = 0.5;
        let around = |label: u32| {
            let nodes = level.groups.nodes(label);
            let around =
                self.nesting_with(nodes).into_iter().find(|it| it.nodes.len() > nodes.len());
            around.filter(|_| !self.catalogue.has(nodes) && self.patch_probability(nodes) >= lo)
        };
        let around: Vec<_> = (0..level.homes.len() as u32).into_par_iter().map(around).collect();
        let key = |entry: &Entry| (entry.home, entry.nodes[0]);
        let mut filled = std::collections::BTreeMap::new();
        for (nodes, entry) in level.groups.iter().zip(&around) {
            if let Some(entry) = entry {
                *filled.entry(key(entry)).or_insert(0) += nodes.len();
            }
        }
        let whole = |node: u32| {
            let entry = around[level.label(node) as usize];
            entry.filter(|it| filled[&key(it)] as f64 > SAME * it.nodes.len() as f64)
        };
        let nodes = 0..self.rule.node_count as u32;
        let labels = nodes.map(|node| whole(node).map(key).ok_or(level.label(node)));
        let home = |node| whole(node).map_or(level.home_of(node), |entry| entry.home);
        Draft::new(Partition::from_labels(labels), home)
    }

    /// A community that is made up of stable ones, each behind a bottleneck, falls into those.
    fn lumps_divided(&self, level: &Draft) -> Draft {
        let parts_of = |label: u32| {
            let nodes = level.groups.nodes(label);
            let (mut parts, mut taken) = (Vec::new(), vec![None; nodes.len()]);
            for entry in self.nesting_with(nodes).into_iter().rev() {
                let places = entry.nodes.iter().filter_map(|node| nodes.binary_search(node).ok());
                let free: Vec<_> = places.filter(|&at| taken[at].is_none()).collect();
                let rate = FALSE_DISCOVERY_RATE * self.rule.share(entry.nodes.len());
                if entry.nodes.len() < nodes.len()
                    && free.len() as f64 > SAME * entry.nodes.len() as f64
                    && self.patch_probability(&entry.nodes) <= rate
                {
                    free.into_iter().for_each(|at| taken[at] = Some((parts.len(), entry.home)));
                    parts.push(entry);
                }
            }
            let covered = taken.iter().flatten().count() as f64;
            (parts.len() > 1 && covered > SAME * nodes.len() as f64).then_some(taken)
        };
        let all: Vec<_> = (0..level.homes.len() as u32).into_par_iter().map(parts_of).collect();
        let mut parts = vec![None; self.rule.node_count];
        for (nodes, taken) in level.groups.iter().zip(&all) {
            for (&node, &part) in nodes.iter().zip(taken.iter().flatten()) {
                parts[node as usize] = part;
            }
        }
        let nodes = 0..self.rule.node_count as u32;
        let rough = Partition::from_labels(nodes.map(|it| (level.label(it), parts[it as usize])));
        let is_left_over =
            |node: u32| parts[node as usize].is_none() && all[level.label(node) as usize].is_some();
        let mut draft = Draft::new(self.without_crumbs(&rough, level, is_left_over), |node| {
            level.home_of(node)
        });
        for (nodes, home) in draft.groups.iter().zip(&mut draft.homes) {
            *home = nodes.iter().find_map(|&node| parts[node as usize]).map_or(*home, |it| it.1);
        }
        draft
    }
}
