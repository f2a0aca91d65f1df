//! The words that head a table's columns.

/// The most rows of titles and export details above a table.
pub(crate) const TITLE_ROWS: usize = 20;

/// How much a row's words look like column names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    None,
    /// They are, unless they come again in the data.
    Likely,
    Certain,
}

/// Judges the [`keyword`]s of a row, for one kind of table.
pub(crate) type Vocabulary = fn(&[String]) -> Likeness;

/// Whether a cell is what a spreadsheet calls its row of sums.
pub(crate) fn is_total(cell: &str) -> bool {
    ["total", "totals", "grandtotal", "sum"].contains(&keyword(cell).as_str())
}

/// A column name without its letter case, spaces and punctuation.
pub(crate) fn keyword(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a header is that of BioGRID or PSI-MITAB, where `-` stands for a missing value and
/// no column is a weight.
pub(crate) fn lists_interactors(keywords: &[String]) -> bool {
    keywords.iter().any(|name| name.ends_with("interactora"))
}

/// Whether a header is STRING's.
pub(crate) fn is_from_string(keywords: &[String]) -> bool {
    keywords.iter().any(|name| name == "combinedscore" || name == "stringida")
}
