//! CSV tables, and plain lists of edges and labels.

use std::io::{self, BufWriter, Write};

use lmra_core::Partition;
use lmra_graph::{Graph, Names};

use super::column::{Column, Value, check_lengths, invalid};
use crate::guard::is_guarded;
use crate::text::trim;

/// Writes `columns` as CSV with a header, in O(cells) time.
///
/// A text that a spreadsheet would run as a formula gets an apostrophe in front, which
/// [`read_partition`](crate::ReadOptions::read_partition) and its kin take off again.
/// [`Column::raw`] leaves it out.
///
/// # Errors
/// If `out` fails, or the columns differ in length.
pub fn write_csv(out: impl Write, columns: &[Column]) -> io::Result<()> {
    let rows = columns.first().map_or(0, Column::len);
    check_lengths(columns, rows)?;
    let mut out = BufWriter::new(out);
    write_row(&mut out, columns.iter().map(|column| (Value::Text(&column.name), column.is_raw)))?;
    for row in 0..rows {
        write_row(&mut out, columns.iter().map(|column| (column.value(row), column.is_raw)))?;
    }
    out.flush()
}

/// Writes the CSV table `node,community` as [`write_csv`] would, in O(nodes) time and O(1) memory.
///
/// # Errors
/// If `out` fails, or `names` and `partition` differ in node count.
pub fn write_membership(out: impl Write, names: &Names, partition: &Partition) -> io::Result<()> {
    let (name_count, label_count) = (names.len(), partition.node_count());
    if name_count != label_count {
        return Err(invalid(format!("there are {name_count} names for {label_count} nodes")));
    }
    let mut out = BufWriter::new(out);
    out.write_all(b"node,community\n")?;
    for (name, &label) in names.iter().zip(partition.labels()) {
        write_row(
            &mut out,
            [Value::Text(name), Value::Integer(label.into())].into_iter().zip([false; 2]),
        )?;
    }
    out.flush()
}

/// Writes values, each of which may be raw. The `csv` crate has one rule of quoting for a whole
/// file, and none of its rules quotes just the cells that [`is_plain`] rejects.
fn write_row<'a>(
    out: &mut impl Write,
    values: impl Iterator<Item = (Value<'a>, bool)>,
) -> io::Result<()> {
    for (column, (value, is_raw)) in values.enumerate() {
        out.write_all(if column == 0 { b"" } else { b"," })?;
        match value {
            Value::Missing => {}
            Value::Integer(value) => write!(out, "{value}")?,
            Value::Float(value) => write!(out, "{value:?}")?,
            Value::Text(text) => match if !is_raw && is_guarded(text) { "'" } else { "" } {
                "" if is_plain(text) => out.write_all(text.as_bytes())?,
                guard => write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))?,
            },
        }
    }
    out.write_all(b"\n")
}

/// Whether a text reads back the same without quotes, whichever delimiter a reader tries.
fn is_plain(text: &str) -> bool {
    trim(text) == text
        && !text.contains([',', ';', '\t', '|', '"', '\n', '\r'])
        && !text.starts_with(['#', '%', '/', '{', '`'])
}

/// Writes a line `u v` for each edge, or `u v weight` if the graph is weighted, by node index.
///
/// A node without edges is written as a self-loop, which keeps it when the list is read back.
/// Takes O(nodes + edges) time.
///
/// # Errors
/// If `out` fails.
pub fn write_edge_list<I>(out: impl Write, graph: &Graph<I>) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    let isolated = (0..graph.node_count() as u32)
        .filter(|&node| graph.outgoing(node).len() + graph.incoming(node).len() == 0);
    let edges = graph.edges().map(|edge| (edge.source, edge.target, edge.weight));
    for (source, target, weight) in edges.chain(isolated.map(|node| (node, node, 1.0))) {
        write_pair(&mut out, source, target)?;
        if graph.is_weighted() {
            write!(out, " {weight:?}")?;
        }
        out.write_all(b"\n")?;
    }
    out.flush()
}

/// Writes a line `node label` for each node, by node index, in O(nodes) time.
/// For named nodes, use [`write_membership`].
///
/// # Errors
/// If `out` fails.
pub fn write_partition(out: impl Write, partition: &Partition) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    for (node, &label) in (0..).zip(partition.labels()) {
        write_pair(&mut out, node, label)?;
        out.write_all(b"\n")?;
    }
    out.flush()
}

fn write_pair(out: &mut impl Write, first: u32, second: u32) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    out.write_all(digits.format(first).as_bytes())?;
    out.write_all(b" ")?;
    out.write_all(digits.format(second).as_bytes())
}
