//! Bounds on input, far above real use, that keep time and memory linear in a file's size.

use crate::error::{Problem, Result};

/// The most bytes in a line, a table row, a GML token or an XML tag.
const PIECE_BYTES: usize = 64 << 20;
/// The most columns in a table.
pub(crate) const COLUMNS: usize = 1_000_000;
/// The deepest nesting of GML lists and XML elements.
const NESTING: usize = 1000;
/// The deepest nesting of JSON, which is read by recursion.
const JSON_NESTING: usize = 128;
/// The most nodes that a header may declare.
pub(crate) const DECLARED_NODES: u64 = 2_000_000_000;
/// How many more nodes a header may declare than its file has bytes.
pub(crate) const UNLISTED_NODES: u64 = 5_000_000;
/// The most numbers in a table of them, at 8 bytes each.
const NUMBERS: usize = 1_000_000_000;
/// How many numbers a sparse matrix may stand for, for each that it lists, beyond the first million.
const UNLISTED_NUMBERS: u64 = 100;

pub(crate) fn check_length(bytes: usize, what: &str) -> Result<()> {
    if bytes > PIECE_BYTES {
        let limit = PIECE_BYTES >> 20;
        return Err(Problem::new(format_args!("{what} is longer than the limit of {limit} MiB")));
    }
    Ok(())
}

pub(crate) fn check_nesting(depth: usize) -> Result<()> {
    check_count(depth, NESTING, "levels of nesting")
}

pub(crate) fn check_json_nesting(depth: usize) -> Result<()> {
    check_count(depth, JSON_NESTING, "levels of nesting")
}

pub(crate) fn check_attributes(count: usize) -> Result<()> {
    check_count(count, COLUMNS, "attributes")
}

pub(crate) fn check_count(count: usize, limit: usize, what: &str) -> Result<()> {
    if count > limit {
        return Err(Problem::new(format_args!("there are more than the limit of {limit} {what}")));
    }
    Ok(())
}

/// The number of cells in a table of numbers.
pub(crate) fn check_numbers(rows: usize, columns: usize) -> Result<usize> {
    check_count(columns, COLUMNS, "columns")?;
    check_count(rows.saturating_mul(columns), NUMBERS, "numbers")?;
    Ok(rows * columns)
}

pub(crate) fn check_unlisted_numbers(count: usize, listed: u64) -> Result<()> {
    if count as u64 > listed.saturating_mul(UNLISTED_NUMBERS).saturating_add(1_000_000) {
        return Err(Problem::new(format_args!(
            "the matrix lists {listed} of its {count} entries; the limit is 1 in {UNLISTED_NUMBERS}"
        ))
        .hint("drop its empty rows and columns first"));
    }
    Ok(())
}

/// Makes room for `more` numbers, with an error instead of an abort if there is none.
pub(crate) fn reserve(values: &mut Vec<f64>, more: usize) -> Result<()> {
    values.try_reserve(more).map_err(|_| Problem::new("there is not enough memory for the numbers"))
}
