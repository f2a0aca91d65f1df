//! Matrix Market files, sparse and dense.

use lmra_graph::Duplicates;

use super::words::{each_line, header_line, weight};
use crate::advice::{DUPLICATES, measurements_hint, set_to};
use crate::error::{Problem, Result};
use crate::graph::entries::{self, Entry};
use crate::graph::sides::SIDES;
use crate::graph::sink::{Declared, Direction, Sink};
use crate::limits;
use crate::reading::Reading;
use crate::text::Text;

struct Banner {
    dense: bool,
    weighted: bool,
    symmetric: bool,
}

impl Banner {
    fn parse(line: &str) -> Result<Self> {
        let lower = line.to_lowercase();
        let words: Vec<_> =
            lower.trim().trim_start_matches('%').split_whitespace().take(6).collect();
        let ["matrixmarket", "matrix", layout @ ("coordinate" | "array"), field, symmetry] =
            words[..]
        else {
            return Err(Problem::expected(
                "a banner such as \"%%MatrixMarket matrix coordinate real general\"",
                line,
            ));
        };
        let dense = layout == "array";
        let weighted = match field {
            "real" | "double" | "integer" | "unsigned-integer" => true,
            "pattern" if !dense => false,
            _ => return Err(Problem::expected("real, integer or pattern entries", field)),
        };
        match symmetry {
            "general" | "symmetric" | "hermitian" => {
                Ok(Self { dense, weighted, symmetric: symmetry != "general" })
            }
            _ => Err(Problem::expected("a general or symmetric matrix", symmetry)),
        }
    }
}

/// The matrix's shape.
struct Size {
    rows: Declared,
    columns: Declared,
    entries: u64,
    /// Whether rows and columns are the same nodes.
    has_one_mode: bool,
}

impl Size {
    fn parse(text: &str, line: u64, banner: &Banner) -> Result<Self> {
        let what = if banner.dense { "\"rows columns\"" } else { "\"rows columns entries\"" };
        let malformed =
            || Problem::expected(format_args!("the matrix's size as {what}"), text).at(line);
        let words: Vec<_> = text.split_ascii_whitespace().take(4).collect();
        if words.len() != if banner.dense { 2 } else { 3 } {
            return Err(malformed());
        }
        let (rows, columns) = (Declared::parse(words[0], line)?, Declared::parse(words[1], line)?);
        let (height, width) = (u64::from(rows.nodes), u64::from(columns.nodes));
        if banner.symmetric && height != width {
            return Err(Problem::expected("a symmetric matrix to be square", text).at(line));
        }
        let entries = match words.get(2) {
            Some(entries) => entries.parse().map_err(|_| malformed())?,
            None if banner.symmetric => height * (height + 1) / 2,
            None => height * width,
        };
        Ok(Self { rows, columns, entries, has_one_mode: height == width })
    }
}

fn read_head(text: &mut Text<'_>) -> Result<(Banner, Size)> {
    let banner = loop {
        match text.next_line()? {
            Some(line) if line.trim().is_empty() => {}
            line => break Banner::parse(line.unwrap_or("")),
        }
    };
    let banner = banner.map_err(|problem| problem.at(text.line()))?;
    let size = header_line(text, "the matrix's size")?;
    let size = Size::parse(&size, text.line(), &banner)?;
    Ok((banner, size))
}

/// The number of columns, and every entry row by row, with 0 for those that are not listed.
pub(crate) fn read_dense(reading: &mut Reading<'_>) -> Result<(usize, Vec<f64>)> {
    let (banner, mut size) = read_head(&mut reading.text)?;
    size.has_one_mode = false;
    let mut listed = Vec::new();
    read_entries(reading, &banner, &size, |entry| {
        listed.push(entry);
        Ok(())
    })?;
    let (height, width) = (size.rows.nodes as usize, size.columns.nodes as usize);
    let count = limits::check_numbers(height, width)?;
    limits::check_unlisted_numbers(count, size.entries)?;
    let mut values = Vec::new();
    limits::reserve(&mut values, count)?;
    values.resize(count, 0.0);
    for Entry { row, column, weight, .. } in listed {
        values[row as usize * width + (column as usize - height)] += weight;
    }
    Ok((width, values))
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let (banner, mut size) = read_head(&mut reading.text)?;
    size.has_one_mode &= !reading.options.bipartite;
    sink.direction = if banner.symmetric || !size.has_one_mode {
        Direction::Undirected
    } else {
        Direction::Directed
    };
    let options = reading.options;
    let would_add_mirrors =
        banner.weighted && !options.directed && options.duplicates == Duplicates::Auto;
    if sink.direction == Direction::Directed && would_add_mirrors {
        read_general(reading, sink, &banner, &size)?;
    } else {
        read_entries(reading, &banner, &size, |entry| {
            sink.add(entry.line, entry.row, entry.column, banner.weighted.then_some(entry.weight))
        })?;
    }
    reading.description.weight = Some("matrix entries".to_owned());
    if size.has_one_mode {
        return sink.number_nodes("", size.rows, reading);
    }
    let [rows, columns] = SIDES;
    let may_be_measured = banner.weighted && !options.bipartite;
    let rival = may_be_measured.then(|| {
        format!(
            "; {}; for 10x counts of genes by cells, use scanpy and lmra.tl.cluster",
            measurements_hint()
        )
    });
    reading.description.note(format_args!(
        "the matrix's rows and columns are different nodes, named {rows}1 and {columns}1{}",
        rival.unwrap_or_default()
    ));
    sink.number_nodes(rows, size.rows, reading)?;
    sink.number_nodes(columns, size.columns, reading)
}

/// SciPy does not look for symmetry in large matrices, so `general` ones may be symmetric.
fn read_general(
    reading: &mut Reading<'_>,
    sink: &mut Sink,
    banner: &Banner,
    size: &Size,
) -> Result<()> {
    let mut listed = Vec::new();
    read_entries(reading, banner, size, |entry| {
        listed.push(entry);
        Ok(())
    })?;
    let symmetric = entries::are_symmetric(&mut listed);
    if symmetric && listed.iter().any(|entry| entry.row != entry.column) {
        reading.description.note(format_args!(
            "the matrix is symmetric, so each entry and its mirror image are one edge; {} adds them",
            set_to(DUPLICATES, "sum")
        ));
    }
    entries::add(&listed, symmetric, true, sink)?;
    sink.records = listed.len();
    Ok(())
}

fn read_entries(
    reading: &mut Reading<'_>,
    banner: &Banner,
    size: &Size,
    mut add: impl FnMut(Entry) -> Result<()>,
) -> Result<()> {
    let size_line = reading.text.line();
    let offset = if size.has_one_mode { 0 } else { size.rows.nodes };
    let (mut entries, mut next) = (0, (0, 0));
    each_line(&mut reading.text, |line, number| {
        if line.is_empty() {
            return Ok(true);
        } else if entries == size.entries {
            return Err(Problem::expected(
                format_args!("no more than the {entries} entries declared"),
                line,
            ));
        }
        entries += 1;
        let mut words = line.split_ascii_whitespace();
        let (row, column) = if banner.dense {
            // Entries run down the columns, from the diagonal if the matrix is symmetric.
            let (row, column) = next;
            let top = if banner.symmetric { column + 1 } else { 0 };
            next = if row + 1 < size.rows.nodes { (row + 1, column) } else { (top, column + 1) };
            (row, column)
        } else {
            (
                size.rows.index(words.next().unwrap_or(""))?,
                size.columns.index(words.next().unwrap_or(""))?,
            )
        };
        let is_gap = |word: &str| {
            row == offset + column && word.parse().is_ok_and(|value: f64| !value.is_finite())
        };
        let weight = match banner.weighted.then(|| words.next()) {
            Some(Some(word)) if is_gap(word) => 0.0,
            Some(word) => weight(word)?,
            None => 1.0,
        };
        if words.next().is_some() {
            return Err(Problem::expected("one entry of the kind that the banner declares", line));
        }
        if !(banner.dense && weight == 0.0) {
            add(Entry { row, column: offset + column, weight, line: number })?;
            if banner.symmetric && !size.has_one_mode && row != column {
                add(Entry { row: column, column: offset + row, weight, line: number })?;
            }
        }
        Ok(true)
    })?;
    if entries < size.entries {
        let declared = size.entries;
        return Err(Problem::new(format_args!(
            "{declared} entries are declared, but the file ends after {entries}"
        ))
        .at(size_line));
    }
    Ok(())
}
