//! Rows that list a node and then its neighbours.

use foldhash::HashSet;

use crate::Format;
use crate::edge_columns::{RELATIONS, edge_vocabulary};
use crate::error::{Problem, Result};
use crate::graph::sides::Sides;
use crate::graph::sink::Sink;
use crate::headings::{Likeness, TITLE_ROWS};
use crate::number::{is_fraction, is_number};
use crate::reading::Reading;
use crate::table::{Row, Sample};
use crate::text::{Text, trim};

/// The format of a table whose rows cannot be single edges, if it is one of these.
pub(super) fn detect(sample: &Sample) -> Option<Format> {
    let rows = &sample.rows;
    let mut linked = rows.iter().filter(|row| row.width() > 1).peekable();
    let is_edge =
        |row: &Row| row.width() > 1 && row.cells().take(row.width()).skip(3).all(is_number);
    if linked.peek().is_some()
        && linked.all(|row| row.width() > 2 && RELATIONS.contains(&row.cell(1)))
    {
        return (!rows.iter().all(is_edge)).then_some(Format::Sif);
    }
    let likeness = |row: &Row| edge_vocabulary(&row.keywords());
    let has_header = || {
        likeness(&rows[0]) != Likeness::None
            || rows.iter().take(TITLE_ROWS + 1).any(|row| likeness(row) == Likeness::Certain)
    };
    let heads = distinct_heads(rows).filter(|_| !has_header())?;
    let widths: HashSet<_> = rows.iter().map(Row::width).collect();
    let mut listed = rows.iter().flat_map(|row| row.filled().skip(1));
    let is_wide = widths.iter().any(|&width| width > 3)
        || (widths.contains(&3) && !listed.clone().any(is_number));
    let lists_once = |row: &Row| {
        let mut seen = HashSet::default();
        row.filled().skip(1).all(|cell| seen.insert(cell))
    };
    let is_likely = match sample.complete {
        _ if widths.len() >= 4 => {
            !listed.clone().any(is_fraction) && listed.any(|cell| heads.contains(cell))
        }
        true => is_wide && listed.all(|cell| heads.contains(cell)),
        false => is_wide && lists_like_heads(rows, &heads),
    };
    (is_likely && rows.iter().all(lists_once)).then_some(Format::AdjacencyList)
}

/// Whether some of the heads come again in every column, as weights and times would not.
fn lists_like_heads(rows: &[Row], heads: &HashSet<&str>) -> bool {
    let is_like = |column: usize| {
        let cells: HashSet<_> = rows.iter().map(|row| row.cell(column)).collect();
        cells.len() * 4 > rows.len() && cells.iter().any(|cell| heads.contains(cell))
    };
    (1..rows[0].width().max(3)).all(is_like)
}

/// The first cells of the rows, unless one comes twice.
pub(super) fn distinct_heads(rows: &[Row]) -> Option<HashSet<&str>> {
    let heads: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    (rows.len() > 1 && heads.len() == rows.len() && !heads.contains("")).then_some(heads)
}

/// What stands between a node and its list, if lines are like `a: b, c` or `a<TAB>b,c`.
pub(super) fn list_mark(text: &str) -> Option<char> {
    let lines = text.lines().map(trim).filter(|line| !is_skipped(line)).take(1000);
    [':', '\t'].into_iter().find(|&mark| {
        let parts = lines.clone().map(|line| line.split_once(mark).unwrap_or((line, "")));
        let mut heads = HashSet::default();
        let is_keyed = parts
            .clone()
            .all(|(head, list)| heads.insert(bare(head)) && !list.contains([mark, ':']));
        let is_known = |name| heads.contains(name);
        match mark {
            ':' => {
                let is_marked =
                    |line: &str| line.ends_with(':') || line.contains(": ") || line.contains(":\t");
                let is_serial = |(head, _): (&str, _)| head.parse::<u64>().is_ok();
                let is_linked = parts.clone().any(|(_, list)| names(list, false).any(is_known));
                // The lists of two kinds of nodes name no heads, but share their members.
                let mut members = HashSet::default();
                let lists = parts.clone().map(|(_, list)| names(list, false));
                let overlaps = lists.clone().any(|mut list| list.nth(1).is_some())
                    && lists.flatten().any(|name| !is_number(name) && !members.insert(name));
                is_keyed
                    && heads.len() > 1
                    && lines.clone().all(is_marked)
                    && (is_linked || overlaps || parts.clone().all(is_serial))
            }
            _ => {
                let mut lists =
                    parts.filter(|(_, list)| list.contains(',') && !is_known(bare(list)));
                is_keyed && lists.any(|(_, list)| names(list, true).all(is_known))
            }
        }
    })
}

fn is_skipped(line: &str) -> bool {
    line.is_empty() || line.starts_with(['#', '%'])
}

fn bare(name: &str) -> &str {
    trim(name).trim_matches(['\'', '"'])
}

/// The names in `b c`, `b, c` or `['b', 'c']`.
fn names(list: &str, has_commas: bool) -> impl Iterator<Item = &str> {
    let list = trim(list).trim_start_matches(['[', '{']).trim_end_matches([']', '}']);
    let has_commas = has_commas || list.contains(',');
    let is_gap = move |c: char| if has_commas { c == ',' } else { c.is_whitespace() };
    list.split(is_gap).map(bare).filter(|name| !name.is_empty())
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let sides = reading.options.bipartite.then(Sides::unnamed);
    match list_mark(reading.text.preview()?.text) {
        Some(mark) => read_marked(&mut reading.text, mark, sides.as_ref(), sink)?,
        None => read_rows(reading, sides.as_ref(), sink)?,
    }
    sides.map_or(Ok(()), |sides| sides.finish(&mut sink.ids, &mut reading.description))
}

fn read_rows(reading: &mut Reading<'_>, sides: Option<&Sides>, sink: &mut Sink) -> Result<()> {
    let dialect = Sample::take(reading)?.dialect;
    let mut skip_header = reading.options.header == Some(true);
    dialect.each_row(&mut reading.text, |row| match std::mem::take(&mut skip_header) {
        true => Ok(()),
        false => add(row.line, row.name(0)?, row.filled().skip(1), sides, sink),
    })
}

fn read_marked(
    text: &mut Text<'_>,
    mark: char,
    sides: Option<&Sides>,
    sink: &mut Sink,
) -> Result<()> {
    // Where commas separate the names, these may hold spaces.
    let has_commas =
        text.preview()?.text.lines().any(|line| !is_skipped(line) && line.contains(','));
    loop {
        let number = text.line() + 1;
        let Some(line) = text.next_line()?.map(trim) else { return Ok(()) };
        let (head, list) = line.split_once(mark).unwrap_or((line, ""));
        if is_skipped(line) {
            continue;
        } else if bare(head).is_empty() {
            return Err(Problem::expected("a node before its neighbours", line).at(number));
        }
        add(number, bare(head), names(list, has_commas), sides, sink)?;
    }
}

fn add<'a>(
    line: u64,
    head: &'a str,
    neighbors: impl Iterator<Item = &'a str>,
    sides: Option<&Sides>,
    sink: &mut Sink,
) -> Result<()> {
    let node = |sink: &mut Sink, side, name| match sides {
        Some(sides) => sides.add(&mut sink.ids, side, name),
        None => Ok(sink.ids.add(name)?),
    };
    let source = node(sink, 0, head)?;
    for neighbor in neighbors {
        let target = node(sink, 1, neighbor)?;
        sink.add(line, source, target, None)?;
    }
    Ok(())
}
