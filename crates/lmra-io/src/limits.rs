//! Bounds on input, far above real use, that keep time and memory linear in a file's size.

use crate::advice::SHEET;
use crate::error::{Problem, Result};

/// The most bytes in a line, a table row, a GML token or an XML tag.
const PIECE_BYTES: usize = 64 << 20;
/// The most bytes in what XML states once and applies to each edge: a key's name, or a
/// default weight.
const KEY_BYTES: usize = 1000;
/// The most columns in a table.
pub(crate) const COLUMNS: usize = 1_000_000;
/// The deepest nesting of GML lists and XML elements.
const NESTING: usize = 1000;
/// The deepest nesting of JSON, which is read by recursion.
const JSON_NESTING: usize = 128;
/// The most bytes in a zip archive or a workbook, packed or unpacked. These are held in memory.
pub(crate) const ARCHIVE_BYTES: u64 = 1 << 30;
/// The most sheets among which one is found without the user's choice.
const SHEETS: usize = 100;
/// The most nodes that a header may declare.
pub(crate) const DECLARED_NODES: u64 = 2_000_000_000;
/// How many more nodes a header may declare than its file has bytes.
pub(crate) const UNLISTED_NODES: u64 = 5_000_000;

pub(crate) fn check_length(bytes: usize, what: &str) -> Result<()> {
    if bytes > PIECE_BYTES {
        let limit = PIECE_BYTES >> 20;
        return Err(Problem::new(format_args!("{what} is longer than the limit of {limit} MiB")));
    }
    Ok(())
}

pub(crate) fn check_key(text: &str, what: &str) -> Result<()> {
    if text.len() > KEY_BYTES {
        return Err(Problem::new(format_args!(
            "{what} is longer than the limit of {KEY_BYTES} bytes"
        )));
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

pub(crate) fn check_sheets(count: usize) -> Result<()> {
    check_count(count, SHEETS, "sheets")
        .map_err(|problem| problem.hint(format_args!("{SHEET} chooses one")))
}

fn check_count(count: usize, limit: usize, what: &str) -> Result<()> {
    if count > limit {
        return Err(Problem::new(format_args!("there are more than the limit of {limit} {what}")));
    }
    Ok(())
}

pub(crate) fn check_archive(bytes: u64) -> Result<()> {
    if bytes > ARCHIVE_BYTES {
        let limit = ARCHIVE_BYTES >> 30;
        return Err(Problem::new(format_args!(
            "the archive or workbook holds more than the limit of {limit} GiB"
        ))
        .hint("unpack it, or save the sheet as CSV"));
    }
    Ok(())
}
