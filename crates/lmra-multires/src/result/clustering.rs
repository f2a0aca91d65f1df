//! The answer to "which resolution?".

mod repeats;

use std::sync::Arc;

use lmra_core::support::{chance_in_words, counted};

use super::{Division, Hierarchy, Ids, OUTSIDE};
use crate::choose::constants::DECISIVE;
use crate::{Branch, Change, Disagreement, Level, Scan};

/// A tree of communities, a few strictly nested levels that cut through it, and the best of those.
///
/// `K` is the type of the nodes' ids: their indices, until [`with_ids`](Self::with_ids).
#[derive(Clone, Debug, PartialEq)]
pub struct Clustering<K = u32> {
    scan: Scan<K>,
    pub(crate) hierarchy: Box<Hierarchy>,
    pub(crate) levels: Vec<Level<K>>,
    pub(crate) best: usize,
    pub(crate) settings: Vec<(String, String)>,
    /// By node. Empty without a graph.
    pub(crate) runners_up: Vec<Option<(u32, f32)>>,
    /// The known nodes that disagree, in rising order, with their known labels.
    pub(crate) dissenters: Option<Vec<(u32, Arc<str>)>>,
    pub(crate) changes: Option<Vec<Change>>,
}

impl Clustering {
    pub(crate) fn new(
        scan: Scan,
        hierarchy: Hierarchy,
        levels: Vec<Division>,
        best: usize,
    ) -> Self {
        let level = |division| Level { division, ids: Ids::indices() };
        let levels = levels.into_iter().map(level).collect();
        let (settings, runners_up) = (Vec::new(), Vec::new());
        Self {
            scan,
            hierarchy: Box::new(hierarchy),
            levels,
            best,
            settings,
            runners_up,
            dissenters: None,
            changes: None,
        }
    }
}

impl<K> Clustering<K> {
    /// The level to use: the [best](Self::best) one, unless nothing in it is beyond chance.
    pub fn recommended(&self) -> Option<&Level<K>> {
        Some(self.best()).filter(|level| level.is_significant())
    }

    /// The position of the [recommended](Self::recommended) level in [`levels`](Self::levels).
    pub fn recommended_position(&self) -> Option<usize> {
        self.recommended().map(|_| self.best)
    }

    /// The best level, significant or not, for those who need a division whatever the verdict.
    pub fn best(&self) -> &Level<K> {
        &self.levels[self.best]
    }

    /// The position of the [best](Self::best) level in [`levels`](Self::levels).
    pub fn best_position(&self) -> usize {
        self.best
    }

    /// The levels, coarsest first. There is at least one.
    pub fn levels(&self) -> &[Level<K>] {
        &self.levels
    }

    /// All communities, from the connected components down to a few nodes, in order of their
    /// positions. Each comes right before its descendants.
    pub fn tree(&self) -> impl ExactSizeIterator<Item = Branch<'_, K>> + Clone {
        (0..self.hierarchy.facts.len()).map(|position| self.at(position))
    }

    /// The community at this position in the [tree](Self::tree).
    pub fn branch(&self, position: usize) -> Option<Branch<'_, K>> {
        (position < self.hierarchy.facts.len()).then(|| self.at(position))
    }

    /// The smallest community of the tree that holds the node at `index`, if any does.
    pub fn leaf(&self, index: u32) -> Option<Branch<'_, K>> {
        let leaf =
            self.hierarchy.members.leaves().get(index as usize).filter(|&&it| it != OUTSIDE)?;
        Some(self.at(*leaf as usize))
    }

    /// The label of the community in the best level that the node at `index` is tied to most, apart
    /// from its own, and the share of its positive edge weight that goes there. `None` if all stays
    /// inside. Nodes with a high share lie between communities.
    pub fn runner_up(&self, index: u32) -> Option<(u32, f32)> {
        *self.runners_up.get(index as usize)?
    }

    /// The communities that were born, split, merged or lost since the previous result, if one was
    /// given: those of the best level and then those of the bounded one, largest first.
    pub fn changes(&self) -> Option<&[Change]> {
        self.changes.as_deref()
    }

    fn at(&self, position: usize) -> Branch<'_, K> {
        let Self { hierarchy, scan, .. } = self;
        Branch { position, hierarchy, null_models: &scan.null_models, ids: &scan.ids }
    }

    /// The ensemble behind the tree, with its curves, tracked nodes, null models and advice. Its
    /// communities are the tree's stable ones, and its scales the significant levels.
    pub fn scan(&self) -> &Scan<K> {
        &self.scan
    }

    /// How the result was made, as names and values: the model, the seed, and all that was set.
    pub fn settings(&self) -> impl ExactSizeIterator<Item = (&str, &str)> + Clone {
        self.settings.iter().map(|(name, value)| (&**name, &**value))
    }

    /// The answer in plain words, or why there is none, and what it was tested against.
    pub fn summary(&self) -> String {
        let tests = self.scan.tests(self.recommended().is_some());
        format!("{} {tests}{}", self.finding(), self.caution().unwrap_or_default())
    }

    /// Small or very long clouds reach modest p-values more often than those say.
    fn caution(&self) -> Option<String> {
        let level = self.recommended()?;
        let stable = (0..level.community_count() as u32).filter(|&label| level.is_stable(label));
        let branches = stable.filter_map(|label| self.branch(level.tree_position(label)?));
        let weakest = branches.filter_map(|it| it.p_values().map(|it| it.1).reduce(f64::max));
        let p = weakest.reduce(f64::min).filter(|&p| p > DECISIVE)?;
        Some(format!(" The evidence is modest (p = {p:.4}): noise now and then does as well."))
    }

    fn finding(&self) -> String {
        let (best, node_count) = (self.best(), self.scan.node_count());
        let labels = best.labels_by_size().take(best.division.stable.len());
        let stable = Vec::from_iter(labels.clone().filter(|&label| best.is_stable(label)));
        if node_count == 0 {
            "No communities: there are no nodes.".to_owned()
        } else if !best.is_significant() && labels.len() < 2 {
            let nodes = counted(node_count, "node");
            format!("No communities: no resolution divides the {nodes} into groups.")
        } else if !best.is_significant() {
            let why = match chance_in_words(self.scan.null_models()) {
                Some(chance) => format!("the divisions found are no clearer than {chance}"),
                None => "no division persists across replicas and resolutions".to_owned(),
            };
            format!("No communities to recommend: {why}.")
        } else if stable.len() == labels.len() {
            format!("Found {}.", best.counts())
        } else {
            let held: usize = stable.iter().map(|&label| best.members(label).len()).sum();
            format!(
                "Found {}, and {} in none. The labels put those in {}.",
                counted(stable.len(), "stable community"),
                counted(node_count - held, "node"),
                counted(best.community_count() - stable.len(), "more group"),
            )
        }
    }

    /// Attaches the [`settings`](Self::settings).
    #[doc(hidden)]
    #[must_use]
    pub fn with_settings(self, settings: Vec<(String, String)>) -> Self {
        Self { settings, ..self }
    }

    /// Changes the scan's advice or ids, for a caller that knows the data and the method.
    #[doc(hidden)]
    pub fn map_scan<J>(self, change: impl FnOnce(Scan<K>) -> Scan<J>) -> Clustering<J> {
        let Self { scan, hierarchy, levels, best, settings, runners_up, dissenters, changes } =
            self;
        let scan = change(scan);
        let with_ids = |level: Level<K>| Level { division: level.division, ids: scan.ids.clone() };
        let levels = levels.into_iter().map(with_ids).collect();
        Clustering { scan, hierarchy, levels, best, settings, runners_up, dissenters, changes }
    }

    /// Gives each node the id that `id` returns for its index. Takes O(nodes) time and memory.
    pub fn with_ids<J>(self, id: impl FnMut(u32) -> J) -> Clustering<J> {
        self.map_scan(|scan| scan.with_ids(id))
    }
}

impl<K: Clone> Clustering<K> {
    /// The known nodes that disagree with their community, in order of index, if any were given.
    pub fn disagreements(
        &self,
    ) -> Option<impl ExactSizeIterator<Item = Disagreement<'_, K>> + Clone> {
        Some(self.dissenters.as_ref()?.iter().map(|(index, known)| Disagreement {
            node: self.scan.ids.get(*index),
            known,
            label: self.best().labels()[*index as usize],
        }))
    }

    /// Gives each node the id that `rename` returns for the id it has; see [`Scan::map_ids`].
    pub fn map_ids<J>(self, rename: impl FnMut(K) -> J) -> Clustering<J> {
        self.map_scan(|scan| scan.map_ids(rename))
    }
}
