//! An earlier result, laid over the nodes of the present graph.

use std::sync::Arc;

use super::Rows;
use super::cut::Cut;
use super::marks::Marks;
use super::tree::Tree;
use crate::{Clustering, Level};

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Previous {
    pub(super) best: Arc<Earlier>,
    /// The level of a `max_size`, which may be the best one too.
    pub(super) bounded: Option<Arc<Earlier>>,
    /// By present node: the share of its ties that went to its runner-up, if that was recorded.
    pub(super) outside: Vec<Option<f32>>,
    /// The known nodes that disagreed, in rising order.
    dissenters: Vec<u32>,
    settings: Vec<(String, String)>,
    /// The names of the present settings that differ.
    changed: Vec<String>,
}

/// One level of an earlier result.
#[derive(Clone, Debug)]
pub(super) struct Earlier {
    /// By present node; `None` for a new one.
    pub(super) labels: Vec<Option<u32>>,
    /// These two go by label, and count the nodes that are gone.
    pub(super) sizes: Vec<usize>,
    pub(super) resolutions: Vec<f64>,
    pub(super) resolution: f64,
    pub(super) significant: bool,
}

impl Previous {
    /// `places` has the present index of each of the earlier nodes, which is below `node_count`.
    pub fn new<K>(found: &Clustering<K>, places: &[Option<u32>], node_count: usize) -> Self {
        let lay = |level| Arc::new(Earlier::new(level, places, node_count));
        let (best, last) = (lay(found.best()), found.levels().len() - 1);
        let bounded = found.settings().any(|it| it.0 == "max_size").then(|| {
            if last == found.best { Arc::clone(&best) } else { lay(&found.levels()[last]) }
        });
        let dissenters = found.dissenters.iter().flatten().filter_map(|it| places[it.0 as usize]);
        let mut dissenters = Vec::from_iter(dissenters);
        dissenters.sort_unstable();
        let mut outside = vec![None; node_count];
        for (place, runner_up) in places.iter().zip(&found.runners_up) {
            let share = runner_up.map_or(0.0, |it| it.1);
            place.iter().for_each(|&place| outside[place as usize] = Some(share));
        }
        let settings = found.settings.clone();
        Self { best, bounded, outside, dissenters, settings, changed: Vec::new() }
    }

    pub(super) fn of_distinct(self, rows: &Rows<'_>) -> Self {
        let narrow =
            |it: &Earlier| Arc::new(Earlier { labels: rows.first(&it.labels), ..it.clone() });
        let (best, has_two_levels) = (narrow(&self.best), self.has_two_levels());
        let bounded =
            |it: Arc<Earlier>| if has_two_levels { narrow(&it) } else { Arc::clone(&best) };
        let bounded = self.bounded.map(bounded);
        let dissenters = self.dissenters.iter().map(|&row| rows.nodes_of_rows[row as usize]);
        let mut dissenters = Vec::from_iter(dissenters);
        dissenters.sort_unstable();
        Self { best, bounded, dissenters, outside: rows.first(&self.outside), ..self }
    }

    /// The same, for a run with these `settings`.
    #[must_use]
    pub fn under(self, settings: &[(String, String)]) -> Self {
        let changed = settings.iter().filter(|it| !self.settings.contains(it));
        Self { changed: changed.map(|it| it.0.clone()).collect(), ..self }
    }

    pub(super) fn has_two_levels(&self) -> bool {
        self.bounded.as_ref().is_some_and(|it| !Arc::ptr_eq(it, &self.best))
    }

    /// Whether as many nodes were known then, and none disagrees with `cut` that did not then.
    pub(super) fn has_heeded(&self, known: &Marks, cut: &Cut, tree: &Tree) -> bool {
        let mut dissenters = cut.0.iter().flat_map(|&at| known.dissenters(tree.nodes(at)));
        !self.differs_in("known")
            && dissenters.all(|it| self.dissenters.binary_search(&it.0).is_ok())
    }

    /// Whether a setting is given now that was not, or was another.
    pub(super) fn differs_in(&self, setting: &str) -> bool {
        self.changed.iter().any(|it| it == setting)
    }
}

impl Earlier {
    fn new<K>(level: &Level<K>, places: &[Option<u32>], node_count: usize) -> Self {
        let mut labels = vec![None; node_count];
        for (place, &label) in places.iter().zip(level.labels()) {
            place.iter().for_each(|&place| labels[place as usize] = Some(label));
        }
        let (all, resolution) = (0..level.next_label(), level.resolution());
        Self {
            labels,
            sizes: all.clone().map(|it| level.members(it).len()).collect(),
            resolutions: all.map(|it| level.resolution_of(it).unwrap_or(resolution)).collect(),
            resolution,
            significant: level.is_significant(),
        }
    }

    /// The number of each community's nodes that are still there, by label.
    pub(super) fn survivors(&self) -> Vec<usize> {
        let mut counts = vec![0; self.sizes.len()];
        self.labels.iter().flatten().for_each(|&label| counts[label as usize] += 1);
        counts
    }
}
