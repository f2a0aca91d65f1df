//! The answer to "which resolution?".

use lmra_core::support::{chance_in_words, counted, tested_against};

use crate::{Level, Scan};

/// One recommended partition, among a few strictly nested levels from coarse to fine.
///
/// `K` is the type of the nodes' ids: their indices, until [`with_ids`](Self::with_ids).
#[derive(Clone, Debug, PartialEq)]
pub struct Clustering<K = u32> {
    scan: Scan<K>,
    levels: Vec<Level<K>>,
    recommended: Option<usize>,
}

impl Clustering {
    pub(crate) fn new(scan: Scan, levels: Vec<Level>, recommended: Option<usize>) -> Self {
        Self { scan, levels, recommended }
    }
}

impl<K> Clustering<K> {
    /// The level to use, unless nothing is beyond chance.
    pub fn recommended(&self) -> Option<&Level<K>> {
        self.levels.get(self.recommended?)
    }

    /// The position of the [recommended](Self::recommended) level in [`levels`](Self::levels).
    pub fn recommended_position(&self) -> Option<usize> {
        self.recommended
    }

    /// The levels, coarsest first. There are none if no resolution divides the nodes.
    pub fn levels(&self) -> &[Level<K>] {
        &self.levels
    }

    /// The scan behind the levels, with its curves, stable communities, tracked nodes,
    /// null models and advice.
    pub fn scan(&self) -> &Scan<K> {
        &self.scan
    }

    /// The answer in plain words, or why there is none, and what it was tested against.
    pub fn summary(&self) -> String {
        let null_models = self.scan.null_models();
        let finding = match (self.recommended(), self.scan.node_count()) {
            (Some(level), _) if level.division.stable.contains(&true) => {
                format!("Found {}.", level.counts())
            }
            (Some(level), _) => {
                format!("Found {}: beyond chance as a whole, but none on its own.", level.counts())
            }
            (None, 0) => "No communities: there are no nodes.".to_owned(),
            (None, nodes) if self.levels.is_empty() => {
                format!(
                    "No communities: no resolution divides the {} into groups.",
                    counted(nodes, "node")
                )
            }
            (None, _) => {
                let why = match chance_in_words(null_models) {
                    Some(chance) => format!("the divisions found are no clearer than {chance}"),
                    None => "no division persists across replicas and resolutions".to_owned(),
                };
                format!("No communities to recommend: {why}. The levels are not significant.")
            }
        };
        format!("{finding} {}", tested_against(null_models))
    }

    /// Changes the scan's advice or ids, for a caller that knows the data and the method.
    #[doc(hidden)]
    pub fn map_scan<J>(self, change: impl FnOnce(Scan<K>) -> Scan<J>) -> Clustering<J> {
        let scan = change(self.scan);
        let with_ids = |level: Level<K>| Level { division: level.division, ids: scan.ids.clone() };
        let levels = self.levels.into_iter().map(with_ids).collect();
        Clustering { scan, levels, recommended: self.recommended }
    }

    /// Gives each node the id that `id` returns for its index. Takes O(nodes) time and memory.
    pub fn with_ids<J>(self, id: impl FnMut(u32) -> J) -> Clustering<J> {
        self.map_scan(|scan| scan.with_ids(id))
    }
}

impl<K: Clone> Clustering<K> {
    /// Gives each node the id that `rename` returns for the id it has; see [`Scan::map_ids`].
    pub fn map_ids<J>(self, rename: impl FnMut(K) -> J) -> Clustering<J> {
        self.map_scan(|scan| scan.map_ids(rename))
    }
}
