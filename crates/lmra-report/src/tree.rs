//! A clustering's levels as a tree, which its figures and its page share.

use lmra_multires::{Clustering, Level};

/// A coarser community takes the colour of one that makes up this share of it.
const DOMINANT: f64 = 0.9;

/// The nodes are put in a row such that every community of every level is one stretch of it.
pub(crate) struct Tree<'a, K> {
    pub(crate) clustering: &'a Clustering<K>,
    /// For each level, its communities along the row: by parent, and then largest first.
    pub(crate) branches: Vec<Vec<Branch>>,
    /// The level that is shown first and gives the colours: the recommended one, or else the best.
    pub(crate) anchor: usize,
}

/// A community, or a lone node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub(crate) label: u32,
    pub(crate) start: usize,
    pub(crate) size: usize,
    /// The position of its parent in the level before; 0 in the first.
    pub(crate) parent: usize,
    /// The label of the anchor's community that it is, lies in or mostly consists of.
    pub(crate) family: Option<u32>,
}

impl Branch {
    pub(crate) fn end(&self) -> usize {
        self.start + self.size
    }
}

impl<'a, K> Tree<'a, K> {
    /// `None` if there are no levels. Takes O(communities · log communities) time.
    pub(crate) fn of(clustering: &'a Clustering<K>) -> Option<Self> {
        let levels = clustering.levels();
        let best =
            (0..levels.len()).max_by(|&a, &b| levels[a].score().total_cmp(&levels[b].score()));
        let anchor = clustering.recommended_position().or(best)?;
        let mut branches = Vec::new();
        // For each label of the level before, its position there.
        let mut positions = Vec::new();
        for (at, level) in levels.iter().enumerate() {
            let above = levels[..at].last();
            let branch = |label| {
                let members = level.members(label);
                let label_in = |other: &Level<K>| other.labels()[members[0] as usize];
                let family = label_in(&levels[anchor]);
                let kin = levels[anchor].members(family).len();
                Branch {
                    label,
                    start: 0,
                    size: members.len(),
                    parent: above.map_or(0, |above| positions[label_in(above) as usize]),
                    family: (kin > 1 && kin as f64 >= DOMINANT * members.len() as f64)
                        .then_some(family),
                }
            };
            let mut row: Vec<_> = (0..level.community_count() as u32).map(branch).collect();
            row.sort_by_key(|branch| branch.parent);
            positions = vec![0; row.len()];
            let mut start = 0;
            for (position, branch) in row.iter_mut().enumerate() {
                (branch.start, positions[branch.label as usize]) = (start, position);
                start = branch.end();
            }
            branches.push(row);
        }
        Some(Self { clustering, branches, anchor })
    }

    pub(crate) fn levels(&self) -> &'a [Level<K>] {
        self.clustering.levels()
    }
}

/// What is to be said of the level at `position`, unless it is simply significant.
pub(crate) fn verdict<K>(clustering: &Clustering<K>, position: usize) -> Option<&'static str> {
    match clustering.levels()[position].is_significant() {
        _ if clustering.recommended_position() == Some(position) => Some("recommended"),
        true => None,
        false => Some("not significant"),
    }
}

/// As in `Level 2 (recommended)`.
pub(crate) fn level_heading<K>(clustering: &Clustering<K>, position: usize) -> String {
    let verdict = verdict(clustering, position).map(|verdict| format!(" ({verdict})"));
    format!("Level {}{}", position + 1, verdict.unwrap_or_default())
}

/// The labels of a level's communities of two nodes or more, largest first.
pub(crate) fn proper_labels<K>(level: &Level<K>) -> impl Iterator<Item = u32> + Clone {
    (0..level.community_count() as u32).take_while(|&label| level.members(label).len() > 1)
}

pub(crate) fn mean_confidence<K>(level: &Level<K>, label: u32) -> f64 {
    let members = level.members(label);
    let each = members.iter().map(|&node| f64::from(level.confidence()[node as usize]));
    each.sum::<f64>() / members.len() as f64
}
