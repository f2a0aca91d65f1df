//! The labels of a solution, which may continue those of its start.

use std::collections::BTreeSet;

use lmra::Partition;
use lmra::io::Column;
use lmra::multires::inherited_labels;
use serde::{Serialize, Serializer};

/// What each community of a partition is called.
pub(crate) enum Kept {
    Numbers(Vec<u32>),
    Words(Vec<String>),
}

impl Kept {
    pub(crate) fn nothing(found: &Partition) -> Self {
        Self::Numbers((0..found.community_count() as u32).collect())
    }

    /// `start` has nodes and their labels. A new community gets a number above all among those.
    pub(crate) fn of(start: &[(u32, &str)], found: &Partition, pinned: &[u32]) -> Self {
        let distinct = Vec::from_iter(BTreeSet::from_iter(start.iter().map(|it| it.1)));
        let mut codes = vec![None; found.node_count()];
        for &(node, label) in start {
            codes[node as usize] = Some(distinct.partition_point(|&it| it < label) as u32);
        }
        let numbers = distinct.iter().filter_map(|it| it.parse::<u64>().ok());
        let mut next = numbers.max().map_or(0, |it| u128::from(it) + 1);
        let word = |code: Option<u32>| match code {
            Some(code) => distinct[code as usize].to_owned(),
            None => {
                next += 1;
                (next - 1).to_string()
            }
        };
        let words = Vec::from_iter(inherited_labels(&codes, found, pinned).into_iter().map(word));
        let number = |word: &String| word.parse::<u32>().ok().filter(|it| it.to_string() == *word);
        Option::from_iter(words.iter().map(number)).map_or(Self::Words(words), Self::Numbers)
    }

    pub(crate) fn text(&self, label: u32) -> String {
        match self {
            Self::Numbers(all) => all[label as usize].to_string(),
            Self::Words(all) => all[label as usize].clone(),
        }
    }

    pub(crate) fn column(&self, found: &Partition) -> Column {
        let labels = found.labels().iter().map(|&label| label as usize);
        match self {
            Self::Numbers(all) => Column::integers("community", labels.map(|it| all[it])),
            Self::Words(all) => Column::text("community", labels.map(|it| all[it].as_str())),
        }
    }
}

/// Serialises as an object of each node's label.
pub(crate) struct Membership<'a> {
    pub(crate) names: &'a lmra::graph::Names,
    pub(crate) partition: &'a Partition,
    pub(crate) kept: &'a Kept,
}

impl Serialize for Membership<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let nodes = self.names.iter().zip(self.partition.labels().iter().map(|&it| it as usize));
        match self.kept {
            Kept::Numbers(all) => serializer.collect_map(nodes.map(|(node, it)| (node, all[it]))),
            Kept::Words(all) => serializer.collect_map(nodes.map(|(node, it)| (node, &all[it]))),
        }
    }
}
