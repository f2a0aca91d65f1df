//! A clustering's levels as a tree, which its figures and its page share.

use std::cmp::Reverse;
use std::collections::HashMap;

use lmra_multires::{Clustering, Level};

use crate::looks::assign_looks;
use crate::svg::palette::Look;
use crate::text::{LONGEST_NAME, clean, shortened};

/// The nodes are put in a row such that every community of every level is one stretch of it.
pub(crate) struct Tree<'a, K> {
    pub(crate) clustering: &'a Clustering<K>,
    /// For each level, its parts along the row: by parent, then by the largest community of the best
    /// level that they hold, and then largest first. So those that a picture omits are adjacent.
    pub(crate) parts: Vec<Vec<Part<'a>>>,
}

/// A community of one level, or a lone node.
#[derive(Clone, Debug)]
pub(crate) struct Part<'a> {
    pub(crate) label: u32,
    /// The position in the clustering's own tree, which is the same in every level.
    pub(crate) id: Option<usize>,
    pub(crate) name: Option<String>,
    /// The most central first.
    pub(crate) members: &'a [u32],
    pub(crate) is_stable: bool,
    pub(crate) start: usize,
    /// The position of its parent in the level before; 0 in the first.
    pub(crate) parent: usize,
    pub(crate) look: Look,
}

impl Part<'_> {
    pub(crate) fn size(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn end(&self) -> usize {
        self.start + self.size()
    }

    pub(crate) fn is_community(&self) -> bool {
        self.size() > 1
    }

    /// Equal for the same community in different levels, and lower for a larger one.
    pub(crate) fn rank(&self) -> (Reverse<usize>, usize) {
        (Reverse(self.size()), self.start)
    }

    /// The id as readers see it, such as `#12`.
    pub(crate) fn tag(&self) -> String {
        self.id.map(|id| format!("#{id}")).unwrap_or_default()
    }
}

impl<'a, K> Tree<'a, K> {
    /// `None` if no level divides the nodes into groups.
    /// Takes O(nodes + communities · log communities) time a level.
    pub(crate) fn of(clustering: &'a Clustering<K>) -> Option<Self> {
        let best = clustering.best();
        let size_in_best = |&node: &u32| best.members(best.labels()[node as usize]).len();
        let mut parts: Vec<Vec<Part<'a>>> = Vec::new();
        for (at, level) in clustering.levels().iter().enumerate() {
            let mut row = parts_of(level);
            if let Some(above) = parts.last() {
                let positions: HashMap<_, _> = above.iter().map(|it| it.label).zip(0..).collect();
                let labels = clustering.levels()[at - 1].labels();
                row.iter_mut()
                    .for_each(|it| it.parent = positions[&labels[it.members[0] as usize]]);
            }
            row.sort_by_cached_key(|part| {
                let lead = part.members.iter().map(size_in_best).max();
                (part.parent, Reverse(lead), Reverse(part.size()), part.label)
            });
            let mut end = 0;
            for part in &mut row {
                (part.start, end) = (end, end + part.size());
            }
            parts.push(row);
        }
        assign_looks(&mut parts, clustering.best_position());
        let is_divided =
            parts.iter().any(|row| row.len() > 1 && row.iter().any(Part::is_community));
        is_divided.then_some(Self { clustering, parts })
    }

    pub(crate) fn levels(&self) -> &'a [Level<K>] {
        self.clustering.levels()
    }

    /// The communities of the level at `position`, largest first.
    pub(crate) fn communities(&self, position: usize) -> Vec<&Part<'a>> {
        let mut all = Vec::from_iter(self.parts[position].iter().filter(|it| it.is_community()));
        all.sort_by_key(|part| (Reverse(part.size()), part.label));
        all
    }
}

fn parts_of<K>(level: &Level<K>) -> Vec<Part<'_>> {
    let part = |label| Part {
        label,
        id: level.tree_position(label),
        name: level.name(label).map(|name| shortened(&clean(name), LONGEST_NAME)),
        members: level.members(label),
        is_stable: level.is_stable(label),
        start: 0,
        parent: 0,
        look: Look::default(),
    };
    level.labels_by_size().map(part).collect()
}

/// What is to be said of the level at `position`, unless it is simply significant.
pub(crate) fn verdict<K>(clustering: &Clustering<K>, position: usize) -> Option<&'static str> {
    let is_best = position == clustering.best_position();
    match (is_best, clustering.levels()[position].is_significant()) {
        (true, true) => Some("recommended"),
        (true, false) => Some("best, not significant"),
        (false, true) => None,
        (false, false) => Some("not significant"),
    }
}

/// As in `Level 2 (recommended)`.
pub(crate) fn level_heading<K>(clustering: &Clustering<K>, position: usize) -> String {
    let verdict = verdict(clustering, position).map(|verdict| format!(" ({verdict})"));
    format!("Level {}{}", position + 1, verdict.unwrap_or_default())
}
