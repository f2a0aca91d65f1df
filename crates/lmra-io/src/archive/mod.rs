//! Zip archives: a workbook, or one file of any kind.

mod workbook;

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::description::Part;
use crate::error::{Problem, Result, quote_all};
use crate::table::Vocabulary;
use crate::{ReadOptions, limits};

const ZIP: &[u8] = b"PK\x03\x04";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(crate) struct Unpacked<'a> {
    pub(crate) bytes: Box<dyn Read + 'a>,
    pub(crate) part: Part,
    /// The number of a workbook's sheets that were passed over without the user's choice.
    pub(crate) other_sheets: usize,
}

/// The bytes to read. Among several sheets, the `vocabulary` tells which holds the table.
pub(crate) fn unpack<'a>(
    mut reader: Box<dyn Read + 'a>,
    options: &ReadOptions,
    vocabulary: Vocabulary,
) -> Result<Unpacked<'a>> {
    let mut bytes = Vec::new();
    reader.by_ref().take(ZIP.len() as u64).read_to_end(&mut bytes)?;
    if bytes != ZIP {
        let bytes = Box::new(Cursor::new(bytes).chain(reader));
        return Ok(Unpacked { bytes, part: Part::Whole, other_sheets: 0 });
    }
    reader.take(limits::ARCHIVE_BYTES).read_to_end(&mut bytes)?;
    limits::check_archive(bytes.len() as u64)?;
    let mut archive = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    let names = member_names(&mut archive)?;
    let has = |end: &str| names.iter().any(|name| name.1.to_lowercase().ends_with(end));
    if has("workbook.xml") {
        return workbook::unpack(archive, options.sheet.as_deref(), vocabulary);
    }
    let foreign = [
        ("workbook.bin", "a binary Excel workbook", "save it as .xlsx or CSV"),
        ("meta-inf/manifest.xml", "an OpenDocument file", "save it as .xlsx or CSV"),
        (".npy", "a NumPy or SciPy .npz file", "save the matrix with scipy.io.mmwrite"),
        ("project_xml", "a Gephi project", "export the graph as GEXF"),
        (".xgmml", "a Cytoscape session", "export the network as Cytoscape JSON or GraphML"),
    ];
    if let Some((_, kind, hint)) = foreign.into_iter().find(|kind| has(kind.0)) {
        return Err(Problem::new(format_args!("this is {kind}")).hint(hint));
    }
    let [(index, name)] = &names[..] else {
        let files = quote_all(names.iter().map(|name| &name.1));
        return Err(Problem::new(format_args!(
            "expected one file in the zip archive, found [{files}]"
        ))
        .hint("unpack it first"));
    };
    let mut member = Vec::new();
    copy_member(&mut archive, *index, &mut member, &mut 0)?;
    Ok(Unpacked {
        bytes: Box::new(Cursor::new(member)),
        part: Part::Member(name.clone()),
        other_sheets: 0,
    })
}

/// The indices and names of the files, without those that macOS adds.
fn member_names(archive: &mut Archive<'_>) -> Result<Vec<(usize, String)>> {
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
fn copy_member(
    archive: &mut Archive<'_>,
    index: usize,
    out: &mut impl io::Write,
    total: &mut u64,
) -> Result<()> {
    let member = archive.by_index(index).map_err(damaged)?;
    limits::check_archive(total.saturating_add(member.size()))?;
    *total +=
        io::copy(&mut member.take(limits::ARCHIVE_BYTES + 1 - *total), out).map_err(damaged)?;
    limits::check_archive(*total)
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    Problem::with_cause("the zip archive or workbook is damaged, encrypted or cut short", cause)
}
