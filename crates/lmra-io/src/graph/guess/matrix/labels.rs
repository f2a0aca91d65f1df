//! How the names of a matrix's rows go with those of its columns.

use foldhash::HashMap;
use lmra_graph::{Names, NodeIds};
use unicode_normalization::UnicodeNormalization;

use crate::headings::keyword;
use crate::number::number;

/// A name without what R changes to make it a variable's: `AAA-1` is `AAA.1`, and `7` is `X7`.
pub(super) fn loose(name: &str) -> String {
    let bare = name.strip_prefix('X').filter(|rest| !rest.starts_with(char::is_alphabetic));
    keyword(&bare.unwrap_or(name).nfc().collect::<String>())
}

/// Whether there are several cells, which count up from 0 or 1.
pub(super) fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts_from = |start| {
        (start..)
            .zip(cells.clone())
            .all(|(count, cell): (u32, _)| number(cell) == Some(count.into()))
    };
    cells.clone().nth(1).is_some() && (counts_from(0) || counts_from(1))
}

/// Whether a program made the names up, as R does with `V1` and pandas with `0`.
pub(super) fn are_made_up(names: &Names) -> bool {
    let prefixes = ["V", "X", "Var", "Column", "column_", "col"];
    let first = names.iter().next().unwrap_or("");
    let prefix = prefixes.into_iter().rfind(|prefix| first.starts_with(prefix)).unwrap_or("");
    counts_up(names.iter().map(|name| name.strip_prefix(prefix).unwrap_or(name)))
}

/// Finds the column that a row's name stands for.
pub(super) struct Columns {
    pub(super) names: Names,
    respelt: HashMap<String, u32>,
}

impl Columns {
    pub(super) fn new(names: Names) -> Self {
        let respelt = names.iter().map(loose).zip(0..).collect();
        Self { names, respelt }
    }

    pub(super) fn of_row(&self, name: &str, row: u32) -> Option<u32> {
        let key = || Some(loose(name)).filter(|key| !key.is_empty());
        let in_place =
            || self.names.id(row).filter(|other| Some(loose(other)) == key()).map(|_| row);
        self.names.index(name).or_else(in_place).or_else(|| self.respelt.get(&key()?).copied())
    }
}
