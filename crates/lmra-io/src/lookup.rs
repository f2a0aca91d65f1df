//! Finding nodes by what users call them.

use std::fmt::{self, Display};

use lmra_graph::{Names, NodeIds};
use unicode_normalization::UnicodeNormalization;

use crate::Description;
use crate::error::{quote, quote_all};

/// No node, or more than one, answers to a name.
///
/// Displays as `there is no node "Valjan"; did you mean "Valjean"?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownNode {
    name: String,
    suggestions: Vec<String>,
    shared: bool,
}

impl UnknownNode {
    /// The name that was asked for.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Names that may have been meant, closest first.
    pub fn suggestions(&self) -> &[String] {
        &self.suggestions
    }
}

impl Display for UnknownNode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, suggestions) = (quote(&self.name), quote_all(&self.suggestions));
        match (self.shared, self.suggestions.is_empty()) {
            (true, _) => write!(f, "several nodes have the label {name}; use an id: {suggestions}"),
            (false, true) => write!(f, "there is no node {name}"),
            (false, false) => write!(f, "there is no node {name}; did you mean {suggestions}?"),
        }
    }
}

impl std::error::Error for UnknownNode {}

/// The index of the node called `name`. [`GraphFile::find_node`](crate::GraphFile::find_node)
/// also knows the ids and labels that did not become names.
///
/// Takes O(1) time if the name is there as given, and otherwise O(nodes).
///
/// # Errors
/// If there is no such node. The error suggests close names.
pub fn find_node(names: &Names, name: &str) -> Result<u32, UnknownNode> {
    Aliases::default().find(names, name)
}

/// Second names for nodes: their ids if labels name them, and else their labels.
#[derive(Clone, Debug, Default)]
pub(crate) struct Aliases {
    names: Names,
    /// Pairs of an alias's index and a node that has it, in order.
    owners: Vec<(u32, u32)>,
}

impl Aliases {
    pub(crate) fn new<'a>(aliases: impl Iterator<Item = (u32, &'a str)>) -> Self {
        let mut names = Names::new();
        let mut owners: Vec<_> =
            aliases.filter_map(|(node, alias)| Some((names.add(alias).ok()?, node))).collect();
        owners.sort_unstable();
        Self { names, owners }
    }

    fn owners(&self, alias: &str) -> impl Iterator<Item = u32> {
        let alias = self.names.index(alias);
        let start = self.owners.partition_point(|owner| Some(owner.0) < alias);
        self.owners[start..]
            .iter()
            .take_while(move |owner| Some(owner.0) == alias)
            .map(|owner| owner.1)
    }

    /// The node that has `alias`, if only one has.
    pub(crate) fn node(&self, alias: &str) -> Option<u32> {
        let mut owners = self.owners(alias);
        owners.next().filter(|_| owners.next().is_none())
    }

    pub(crate) fn find(&self, names: &Names, name: &str) -> Result<u32, UnknownNode> {
        // A keyboard and a file can spell the same accent in two ways.
        let respelt = || {
            let index =
                names.iter().position(|other| !name.is_ascii() && other.nfc().eq(name.nfc()));
            index.map(|index| index as u32)
        };
        names.index(name).or_else(|| self.node(name)).or_else(respelt).ok_or_else(|| {
            let owners: Vec<_> = self.owners(name).filter_map(|node| names.id(node)).collect();
            let shared = !owners.is_empty();
            let close =
                if shared { owners } else { closest(names.iter().chain(self.names.iter()), name) };
            let suggestions = close.into_iter().map(str::to_owned).collect();
            UnknownNode { name: name.to_owned(), suggestions, shared }
        })
    }
}

/// Up to three names that are a slip away from `wanted`, or that hold it.
fn closest<'a>(names: impl Iterator<Item = &'a str>, wanted: &str) -> Vec<&'a str> {
    const LONGEST: usize = 200;
    let wanted = folded(wanted);
    let slips = wanted.chars().count() / 3;
    let distance = |name: &str| {
        let name = folded(name);
        let is_near = name.len().abs_diff(wanted.len()) <= 4 * slips && wanted.len() <= LONGEST;
        let edits = is_near.then(|| strsim::osa_distance(&name, &wanted));
        let holds = wanted.len() >= 3 && name.contains(&wanted);
        edits.filter(|&edits| edits <= slips).or(holds.then_some(slips + 1))
    };
    let mut close: Vec<_> = names.filter_map(|name| Some((distance(name)?, name))).collect();
    close.sort_by_key(|candidate| candidate.0);
    close.dedup();
    close.into_iter().take(3).map(|candidate| candidate.1).collect()
}

/// A name without the differences that a reader overlooks.
fn folded(name: &str) -> String {
    let plain = if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().collect::<String>().to_lowercase()
    };
    let words: Vec<_> = plain.split_whitespace().collect();
    without_zero_fraction(&words.join(" ")).trim_end_matches('.').replace('’', "'")
}

/// `7` for `7.0`, which is how pandas writes whole numbers in a column with gaps.
pub(crate) fn without_zero_fraction(text: &str) -> &str {
    text.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok()).unwrap_or(text)
}

/// Notes the first two names that are probably one, typed in two ways.
pub(crate) fn note_lookalikes(names: &Names, kind: &str, description: &mut Description) {
    // Beyond this many, names come from programs and not from typing.
    const MOST_NAMES: usize = 100_000;
    let mut seen = foldhash::HashMap::default();
    let words = names.iter().filter(|name| !name.bytes().all(|byte| byte.is_ascii_digit()));
    for name in words.take(MOST_NAMES) {
        let plain = folded(name);
        let as_written = names.index(&plain).and_then(|index| names.id(index));
        if let Some(other) = as_written.filter(|&other| other != name).or(seen.insert(plain, name))
        {
            let (name, other) = (quote(name), quote(other));
            return description.note(format_args!(
                "{other} and {name} are two {kind}, although they differ only in letter case, \
                 spacing, a final dot or the way a character is written"
            ));
        }
    }
}
