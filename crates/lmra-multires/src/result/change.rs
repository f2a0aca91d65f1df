//! Where a clustering departs from an earlier one, or from known labels.

use std::fmt;

/// A community that is new since the previous result, or gone. Lone nodes are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The position of its level in [`levels`](crate::Clustering::levels).
    pub level: usize,
    /// What happened.
    pub kind: ChangeKind,
    /// Its new label, or the one that it had.
    pub label: u32,
    /// The label of the community that it split from, or merged into.
    pub other: Option<u32>,
    /// The number of nodes that it has, or had.
    pub size: usize,
}

/// What happened to a community.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is new, and no earlier community held half of its nodes.
    Born,
    /// It is new, and at least half of its nodes come from one earlier community.
    Split,
    /// It is gone, and at least half of its remaining nodes are in one other community.
    Merged,
    /// It is gone, and its nodes are scattered or gone too.
    Lost,
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Born => "born",
            Self::Split => "split",
            Self::Merged => "merged",
            Self::Lost => "lost",
        })
    }
}

/// A known node whose label is not the one commonest in its community of the best level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disagreement<'a, K = u32> {
    /// The node's id.
    pub node: K,
    /// The label that it was known by.
    pub known: &'a str,
    /// The label of its community.
    pub label: u32,
}
