//! Zip archives: a workbook, or one file of any kind.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::members::{MOST_BYTES, check_size, copy_member, damaged, member_names};
use super::{Unpacked, workbook};
use crate::description::Part;
use crate::error::{Problem, Result, quote_all};
use crate::headings::Vocabulary;
use crate::{Description, ReadOptions};

/// The bytes to read. Among several sheets, the `vocabulary` tells which holds the table.
pub(super) fn unpack(
    reader: impl Read,
    options: &ReadOptions,
    vocabulary: Vocabulary,
    description: &mut Description,
) -> Result<Unpacked<'static>> {
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    let mut archive = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    let names = member_names(&mut archive)?;
    let has = |end: &str| names.iter().any(|name| name.1.to_lowercase().ends_with(end));
    if has("workbook.xml") {
        return workbook::unpack(archive, options, vocabulary, description);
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
    if names.is_empty() {
        return Err(Problem::new("the zip archive is empty"));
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
    description.part = Part::Member(name.clone());
    Ok(Unpacked::new(Cursor::new(member)))
}
