//! Cutting the communities of a level into parts, as a step does or along stable communities.

use lmra_core::Partition;
use rayon::prelude::*;

use super::{Draft, Material};
use crate::choose::constants::{MIN_SIZE, SAME};
use crate::choose::listing::Entry;

/// How to cut one community.
#[derive(Clone)]
pub(super) enum Cut {
    None,
    /// As the partition of this step does.
    AsStep(usize),
    /// Into stable communities. The nodes between them join the closest.
    Into(StableParts),
    /// The same, but the other nodes stay together.
    Off(StableParts),
}

/// For each node of a community in turn, the position in the catalogue of the part that it is in.
#[derive(Clone)]
pub(super) struct StableParts(Vec<Option<u32>>);

impl StableParts {
    /// The share of the community that they make up.
    pub(super) fn share(&self) -> f64 {
        self.0.iter().flatten().count() as f64 / self.0.len() as f64
    }

    /// A node in none of them is alone.
    pub(super) fn partition(&self) -> Partition {
        Partition::from_labels(self.0.iter().enumerate().map(|(at, part)| part.ok_or(at)))
    }
}

/// The part that a node goes to, within its community.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Rest,
    OfStep { step: usize, label: u32 },
    Stable { position: u32 },
    Loose,
}

impl Material<'_> {
    /// The largest stable communities within `nodes` that are `wanted` and hardly overlap.
    pub(super) fn stable_parts(
        &self,
        nodes: &[u32],
        wanted: impl Fn(&[u32]) -> bool,
    ) -> StableParts {
        let mut parts = vec![None; nodes.len()];
        let nesting = self.nesting_with(nodes).into_iter().rev();
        for (position, entry) in nesting.filter(|(_, entry)| entry.nodes.len() < nodes.len()) {
            let places = entry.nodes.iter().filter_map(|node| nodes.binary_search(node).ok());
            let free: Vec<_> = places.filter(|&at| parts[at].is_none()).collect();
            if free.len() as f64 > SAME * entry.nodes.len() as f64 && wanted(&entry.nodes) {
                free.into_iter().for_each(|at| parts[at] = Some(position));
            }
        }
        StableParts(parts)
    }

    /// The stable communities within `nodes` and around them, with their positions, smallest first.
    pub(super) fn nesting_with(&self, nodes: &[u32]) -> Vec<(u32, &Entry)> {
        let overlaps = self.catalogue.overlaps(nodes);
        let nested = overlaps.iter().filter(|it| it.is_nested() && !it.is_duplicate());
        let mut entries: Vec<_> = nested
            .map(|it| (it.position, &self.catalogue.entries()[it.position as usize]))
            .collect();
        entries.sort_by_key(|(_, entry)| entry.nodes.len());
        entries
    }

    /// Cuts each community of `level` as `how` says for its nodes.
    pub(super) fn cut_each(&self, level: &Draft, how: impl Fn(&[u32]) -> Cut + Sync) -> Draft {
        let labels = (0..level.homes.len() as u32).into_par_iter();
        self.cut(level, &labels.map(|label| how(level.groups.nodes(label))).collect::<Vec<_>>())
    }

    /// Cuts each community of `level` in its own way.
    pub(super) fn cut(&self, level: &Draft, cuts: &[Cut]) -> Draft {
        let mut parts = vec![Part::Rest; self.rule.node_count];
        for (nodes, cut) in level.groups.iter().zip(cuts) {
            for (at, &node) in nodes.iter().enumerate() {
                let stable =
                    |all: &StableParts| all.0[at].map(|position| Part::Stable { position });
                parts[node as usize] = match cut {
                    Cut::None => Part::Rest,
                    &Cut::AsStep(step) => {
                        let label = self.profile.steps[step].partition.labels()[node as usize];
                        Part::OfStep { step, label }
                    }
                    Cut::Into(all) => stable(all).unwrap_or(Part::Loose),
                    Cut::Off(all) => stable(all).unwrap_or(Part::Rest),
                };
            }
        }
        let rough = Partition::from_labels(level.partition.labels().iter().zip(&parts));
        let mut homes = vec![0; rough.community_count()];
        for ((node, &label), part) in (0..).zip(rough.labels()).zip(&parts) {
            homes[label as usize] = match *part {
                Part::Rest | Part::Loose => level.home_of(node),
                Part::OfStep { step, .. } => step,
                Part::Stable { position } => self.catalogue.entries()[position as usize].home,
            };
        }
        let sizes = rough.sizes();
        let is_crumb = |node: u32| match parts[node as usize] {
            Part::OfStep { .. } => {
                (sizes[rough.labels()[node as usize] as usize] as usize) < MIN_SIZE
            }
            part => part == Part::Loose,
        };
        let labels = self.without_crumbs(rough.labels().to_vec(), level, is_crumb);
        Draft::new(labels.clone().into(), |node| homes[labels[node as usize] as usize])
    }

    /// Moves each crumb to the part that it is tied to most, within its community of `level`.
    fn without_crumbs(
        &self,
        mut labels: Vec<u32>,
        level: &Draft,
        is_crumb: impl Fn(u32) -> bool,
    ) -> Vec<u32> {
        let Some(affinity) = self.rule.affinity else { return labels };
        let mut is_placed: Vec<_> = (0..labels.len() as u32).map(|node| !is_crumb(node)).collect();
        let mut loose: Vec<_> = (0..labels.len() as u32).filter(|&node| is_crumb(node)).collect();
        // Crumbs that only touch crumbs wait for those. The rounds are few, whatever the chains.
        for _ in 0..=loose.len().max(1).ilog2() {
            loose.retain(|&node| {
                let part = |other: u32| {
                    (is_placed[other as usize] && level.label(other) == level.label(node))
                        .then(|| labels[other as usize])
                };
                let Some(closest) = affinity.closest_group(node, &part) else { return true };
                (labels[node as usize], is_placed[node as usize]) = (closest, true);
                false
            });
        }
        labels
    }
}
