#![doc = include_str!("../README.md")]

mod folder;
mod guided_tables;
mod json;
mod nodes;
mod ranks;
mod read;
mod records;
#[cfg(feature = "report")]
mod report;
mod scan_tables;
mod stale;
mod table;
mod tree_table;
mod window_tables;

use std::fmt::Display;
use std::io::{self, Write};

use lmra_core::Cancel;
use lmra_graph::Graph;
use lmra_io::Column;
use lmra_multires::{Clustering, LocalScan, Scan};
use lmra_timeline::Timeline;

pub use folder::{would_overwrite, write_file_unless_cancelled};
pub use json::write_json;
pub use read::{LoadError, read_clustering};
pub use table::Table;

/// The `format_version` of the JSON. New fields do not raise it.
pub const FORMAT_VERSION: u32 = 1;

/// A result to be written. Make one with `Output::from`, of a [`Clustering`], a [`Scan`], a
/// [`LocalScan`] or a [`Timeline`].
///
/// Nodes are named as their ids display, so give petgraph's ids names first, as in
/// `scan.`[`map_ids`](Scan::map_ids)`(|id| id.index())`.
/// Nothing written depends on the clock or on the number of threads.
/// It serialises as the JSON that [`write_json`] writes.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "report"), expect(dead_code, reason = "some fields serve the report"))]
#[must_use]
pub struct Output<'a, K> {
    subject: Subject<'a, K>,
    graph: Option<Graph>,
    title: Option<String>,
    dates: bool,
    raw_names: bool,
    settings: Vec<(String, String)>,
    cancel: Cancel,
}

#[derive(Clone, Debug)]
enum Subject<'a, K> {
    Clustering(&'a Clustering<K>),
    Scan(&'a Scan<K>),
    Local(&'a LocalScan<K>),
    Timeline(&'a Timeline<K>),
}

impl<'a, K> From<&'a Clustering<K>> for Output<'a, K> {
    fn from(clustering: &'a Clustering<K>) -> Self {
        let output = Self::new(Subject::Clustering(clustering));
        clustering.settings().fold(output, |output, (name, value)| output.setting(name, value))
    }
}

impl<'a, K> From<&'a Scan<K>> for Output<'a, K> {
    fn from(scan: &'a Scan<K>) -> Self {
        Self::new(Subject::Scan(scan))
    }
}

impl<'a, K> From<&'a LocalScan<K>> for Output<'a, K> {
    fn from(scan: &'a LocalScan<K>) -> Self {
        Self::new(Subject::Local(scan))
    }
}

impl<'a, K> From<&'a Timeline<K>> for Output<'a, K> {
    fn from(timeline: &'a Timeline<K>) -> Self {
        Self::new(Subject::Timeline(timeline))
    }
}

impl<'a, K> Output<'a, K> {
    fn new(subject: Subject<'a, K>) -> Self {
        Self {
            subject,
            graph: None,
            title: None,
            dates: false,
            raw_names: false,
            settings: Vec::new(),
            cancel: Cancel::new(),
        }
    }

    /// Adds the graph that was scanned, for GraphML and for the report's drawing. Copies nothing.
    pub fn graph<I>(self, graph: &Graph<I>) -> Self {
        Self { graph: Some(graph.indexed()), ..self }
    }

    /// Sets the report's title, such as the name of the data.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Says that a timeline's times are seconds since 1970, which the report then shows as dates.
    pub fn dates(self, dates: bool) -> Self {
        Self { dates, ..self }
    }

    /// Whether CSV tables get every name as it is. Otherwise a name that a spreadsheet would run
    /// as a formula, such as `@alice`, gets an apostrophe in front.
    pub fn raw_names(self, raw_names: bool) -> Self {
        Self { raw_names, ..self }
    }

    /// Records how the result was made, such as its model or seed, under `settings` in the JSON.
    /// A name that is given again takes the new value. A clustering brings its own settings.
    pub fn setting(mut self, name: &str, value: impl Display) -> Self {
        self.settings.retain(|setting| setting.0 != name);
        self.settings.push((name.to_owned(), value.to_string()));
        self
    }

    /// Lets `cancel` end [`write_folder`](Self::write_folder) early, with an error.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }
}

impl<K: Clone + Display> Output<'_, K> {
    /// Writes one CSV table, in time and memory proportional to its cells.
    ///
    /// # Errors
    /// If `out` fails, or this kind of result has no such table.
    pub fn write_table(&self, table: Table, out: impl Write) -> io::Result<()> {
        let columns = self.columns(table).ok_or_else(|| {
            unavailable(format!("this kind of result has no table {}", table.file_name()))
        })?;
        lmra_io::write_csv(out, &columns)
    }

    /// A name that gets an apostrophe in the CSV tables, if any does. See
    /// [`raw_names`](Self::raw_names).
    pub fn guarded_name(&self) -> Option<String> {
        let tables = [
            Table::Memberships,
            Table::Disagreements,
            Table::TrackedProfiles,
            Table::TrackedBestNodes,
            Table::WindowMemberships,
            Table::TrackedWindowNodes,
        ];
        let mut columns = tables.into_iter().filter_map(|table| self.columns(table)).flatten();
        columns.find_map(|column| column.first_guarded().map(str::to_owned))
    }

    fn columns(&self, table: Table) -> Option<Vec<Column>> {
        let columns = table.columns(&self.subject)?;
        Some(columns.into_iter().map(|column| column.raw(self.raw_names)).collect())
    }

    /// Writes the graph as GraphML, with attributes: a clustering's [memberships](Table::Memberships),
    /// or a scan's scales and each node's own community.
    ///
    /// Takes O(nodes · scales + edges) time.
    ///
    /// # Errors
    /// If `out` fails, this is not a [`Clustering`] or a [`Scan`] with its [`graph`](Self::graph),
    /// or two nodes' ids display alike.
    pub fn write_graphml(&self, out: impl Write) -> io::Result<()> {
        match (&self.subject, &self.graph) {
            (Subject::Clustering(clustering), Some(graph)) => {
                nodes::write_graphml(out, clustering.scan(), graph, nodes::level_labels(clustering))
            }
            (Subject::Scan(scan), Some(graph)) => {
                let attributes =
                    nodes::scale_labels(scan).chain(nodes::own_communities(scan, "own_"));
                nodes::write_graphml(out, scan, graph, attributes)
            }
            _ => Err(unavailable("GraphML needs a scan of a whole graph, and that graph")),
        }
    }
}

fn unavailable(why: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, why.into())
}
