//! Checks the reading of a table as a list of edges against all that was read.

use foldhash::HashSet;
use lmra_graph::{Graph, NodeIds};

use crate::advice::{BIPARTITE, FORMAT, NO_HEADER, measurements_hint, skip_lines};
use crate::edge_columns::EdgeColumns;
use crate::error::{Problem, Result, quote, unsupported};
use crate::graph::sink::Sink;
use crate::number::{is_fraction, is_number};
use crate::reading::Reading;
use crate::table::{Row, Table};

/// The numbers of nodes and edges read above a line that holds only `#`.
#[derive(Clone, Copy)]
pub(super) struct Divide {
    pub(super) nodes: usize,
    pub(super) records: usize,
}

/// Refuses rows of `id label` above the divide, with edges among those ids below it.
pub(super) fn refuse_tgf(divide: Divide, sink: &Sink) -> Result<()> {
    let Divide { nodes, records } = divide;
    let is_tgf = records > 1 && nodes * 2 > records * 3 && sink.ids.len() == nodes;
    if is_tgf { Err(unsupported("TGF")) } else { Ok(()) }
}

/// Notes nodes that seem to be something else.
pub(super) fn note_odd_nodes(
    table: &Table,
    columns: EdgeColumns,
    sink: &Sink,
    reading: &mut Reading<'_>,
) {
    let description = &mut reading.description;
    let gaps = ["NA", "N/A", "#N/A", "#REF!", "NaN", "nan", "NULL", "null", "<NA>"];
    if let Some(gap) = gaps.into_iter().find(|gap| sink.ids.index(gap).is_some()) {
        description.note(format_args!(
            "read {} as a node; delete its rows if it stands for a missing name",
            quote(gap)
        ));
    }
    note_odd_columns(table, columns, reading);
}

/// Notes columns of nodes that seem to hold measurements, or two kinds of nodes.
pub(in crate::graph) fn note_odd_columns(
    table: &Table,
    columns: EdgeColumns,
    reading: &mut Reading<'_>,
) {
    let description = &mut reading.description;
    if columns.are_named {
        return;
    }
    let [source, target] = columns.titles(table).map(|title| quote(&title));
    let cells = || table.values(columns.source).chain(table.values(columns.target));
    let sources: HashSet<_> = table.values(columns.source).collect();
    if cells().filter(|cell| is_fraction(cell)).count() * 3 > cells().count() {
        description.note(format_args!(
            "read the fractions in {source} and {target} as names of nodes; {}; for another kind of file, give {FORMAT}",
 measurements_hint()
        ));
    } else if table.has_header()
        && !reading.options.bipartite
        && table.values(columns.target).any(|cell| is_number(cell) && sources.contains(cell))
    {
        description.note(format_args!(
            "took a number in {source} and the same in {target} for one node; if these are two kinds of nodes, give {BIPARTITE}"
        ));
    }
}

/// Refuses a first line `n m` or `n n m` that fits the rest of the file as its size.
pub(super) fn refuse_counts(first: &Row, sink: &Sink, reading: &mut Reading<'_>) -> Result<()> {
    let counts: Option<Vec<usize>> = first.filled().map(|cell| cell.parse().ok()).collect();
    let (nodes, edges) = match counts.as_deref() {
        Some(&[nodes, edges]) => (nodes, edges),
        Some(&[rows, columns, edges]) if rows == columns => (rows, edges),
        _ => return Ok(()),
    };
    let others = sink.records.saturating_sub(1);
    let is_numbered = |id: &str| id.parse().is_ok_and(|id: usize| id <= nodes || id == edges);
    let fits = (edges == others || (edges >= 10 && edges.checked_mul(2) == Some(others)))
        && ((edges >= 3 && sink.ids.len().abs_diff(nodes) <= 2 && sink.ids.len() >= nodes)
            || sink.ids.iter().all(is_numbered));
    let doubt = format!(
        "{} may be the numbers of nodes and edges, and not an edge",
        quote(&first.to_text())
    );
    if fits && edges >= 3 {
        let skip = format_args!(
            "{} skips it, and {NO_HEADER} reads it as an edge",
            skip_lines(first.line)
        );
        return Err(Problem::new(doubt).hint(skip).at(first.line));
    }
    // Counts that the file does not bear out, as when it was cut short, still stand out.
    let towers =
        others >= 10 && edges > nodes.saturating_add(1) && sink.ids.iter().all(is_numbered);
    if (fits && edges == 2) || towers {
        reading.description.note(format_args!("{doubt}; {} skips it", skip_lines(first.line)));
    }
    Ok(())
}

/// Whether the first two nodes are joined to each other alone, as a header's words would be.
pub(super) fn starts_apart(graph: &Graph) -> bool {
    let mut arcs = (0..2).flat_map(|node| graph.outgoing(node).chain(graph.incoming(node)));
    graph.edge_count() > 2 && arcs.all(|(other, _)| other < 2)
}
