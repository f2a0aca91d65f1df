//! The files in a zip archive, within a limit on their size.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::error::{Problem, Result};

/// The most bytes in a zip archive or a workbook, packed or unpacked. These are held in memory.
pub(super) const MOST_BYTES: u64 = 1 << 30;

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The indices and names of the files, without those that macOS adds.
pub(super) fn member_names(archive: &mut Archive<'_>) -> Result<Vec<(usize, String)>> {
    let mut names = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(member.name_raw());
        if !member.is_dir() && !name.starts_with("__MACOSX/") && !name.ends_with(".DS_Store") {
            names.push((index, name.into_owned()));
        }
    }
    Ok(names)
}

/// Unpacks a file, and adds its size to the `total`. The sizes that an archive declares are
/// believed only when they are too large.
pub(super) fn copy_member(
    archive: &mut Archive<'_>,
    index: usize,
    out: &mut impl io::Write,
    total: &mut u64,
) -> Result<()> {
    let member = archive.by_index(index).map_err(damaged)?;
    check_size(total.saturating_add(member.size()))?;
    *total += io::copy(&mut member.take(MOST_BYTES + 1 - *total), out).map_err(damaged)?;
    check_size(*total)
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Problem {
    Problem::with_cause("the zip archive or workbook is damaged, encrypted or cut short", cause)
}

pub(super) fn check_size(bytes: u64) -> Result<()> {
    if bytes > MOST_BYTES {
        let limit = MOST_BYTES >> 30;
        return Err(Problem::new(format_args!(
            "the archive or workbook holds more than the limit of {limit} GiB"
        ))
        .hint("unpack it, or save the sheet as CSV"));
    }
    Ok(())
}
