//! Cytoscape's SIF: rows of a node, a relation and targets.

use foldhash::HashSet;

use crate::error::{Problem, Result};
use crate::graph::sink::Sink;
use crate::reading::Reading;
use crate::table::Dialect;
use crate::text::trim;

/// Tabs separate SIF's fields if it has any, and otherwise spaces do.
pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let has_tabs = reading.text.preview()?.text.lines().any(|line| trim(line).contains('\t'));
    let delimiter = if has_tabs { b'\t' } else { b' ' };
    let dialect = Dialect { delimiter, comments: true, tight_comments: false, lone_quotes: true };
    let mut relations = HashSet::default();
    dialect.each_row(&mut reading.text, |row| {
        let is_unsplit = row.width() == 1
            && row.cell(0).split(' ').nth(1).is_some_and(|word| relations.contains(word));
        if row.width() == 2 || is_unsplit {
            let what =
                "a node alone, or a node, a relation and targets, with tabs throughout or nowhere";
            return Err(Problem::expected(what, &row.to_text()).at(row.line));
        } else if row.width() > 2 && !relations.contains(row.cell(1)) {
            relations.insert(row.cell(1).to_owned());
        }
        let source = sink.ids.add(row.name(0)?)?;
        row.cells().skip(2).filter(|cell| !cell.is_empty()).try_for_each(|name| {
            let target = sink.ids.add(name)?;
            sink.add(row.line, source, target, None)
        })
    })?;
    if relations.len() > 1 {
        reading
            .description
            .note(format_args!("merged {} relations into one graph", relations.len()));
    }
    Ok(())
}
