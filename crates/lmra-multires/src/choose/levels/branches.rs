//! Letting each branch of the best partition stop at its own resolution.
//!
//! One resolution cuts a graph into pieces of one size, so it slices large clusters and lumps small
//! ones together. Both are undone as far as the null models can tell.

use std::collections::BTreeMap;

use lmra_core::Partition;
use rayon::prelude::*;

use super::cut::Cut;
use super::{Draft, Material};
use crate::choose::constants::{FALSE_DISCOVERY_RATE, MINOR_SHARE, SAME};
use crate::choose::{Boundary, Cluster, Context};

impl Material<'_> {
    pub(super) fn branch_by_branch(&self, best: &Draft) -> Draft {
        if self.rule.affinity.is_some_and(|it| it.is_smooth()) {
            self.cut_each(&self.slices_joined(best), |nodes| self.at_bottlenecks(nodes))
        } else {
            self.cut_each(best, |nodes| self.if_a_chance_union(nodes))
        }
    }

    /// Stable communities that are tied to each other no more than by chance fall apart.
    fn if_a_chance_union(&self, nodes: &[u32]) -> Cut {
        let Some(test) = self.rule.chance_in_context else { return Cut::None };
        let parts = self.stable_parts(nodes, |_| true);
        let expected = || test(&Cluster::new(nodes, 0.0), &Context::new(None, &parts.partition()));
        if parts.share() >= 1.0 - MINOR_SHARE && expected() > FALSE_DISCOVERY_RATE {
            Cut::Into(parts)
        } else {
            Cut::None
        }
    }

    /// A community loses the distinct stable ones within it.
    fn at_bottlenecks(&self, nodes: &[u32]) -> Cut {
        let parts = self.stable_parts(nodes, |part| self.has_boundary(part, Boundary::Distinct));
        if parts.share() > SAME { Cut::Into(parts) } else { Cut::Off(parts) }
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
}
