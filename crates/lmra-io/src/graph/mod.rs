//! Graphs. The readers in [`strict`] follow a format's own rules. Those in [`guess`] find out what
//! a file leaves open, and may call the strict ones. Both fill a [`Sink`].

mod attributes;
mod distances;
mod entries;
mod file;
mod format;
mod guess;
mod memory;
mod naming;
mod sides;
mod sink;
mod strict;

use lmra_graph::Graph;

pub(crate) use strict::matrix_market::read_dense as read_matrix_market;

pub use file::GraphFile;
pub use format::{Format, UnknownFormat};
pub use memory::{ChosenColumns, EdgeOrigin};

use crate::edge_columns::edge_vocabulary;
use crate::error::{Problem, Result};
use crate::reading::Reading;
use crate::{Input, ReadError, ReadOptions, source};
use sink::Sink;

/// Reads a graph in any [`Format`], as undirected. Short for [`ReadOptions::read_graph`].
///
/// # Errors
/// If the input is unreadable, malformed, ambiguous or beyond a limit.
pub fn read_graph<'a>(input: impl Into<Input<'a>>) -> Result<GraphFile, ReadError> {
    ReadOptions::new().read_graph(input)
}

impl ReadOptions {
    /// Reads a graph in any [`Format`]. Nodes are numbered in the order of the file.
    ///
    /// With a [`format`](Self::format) other than a table's, nothing is guessed but the encoding.
    /// The text streams past, so the cost is that of [`GraphBuilder::build`] and of the names.
    ///
    /// # Errors
    /// If the input is unreadable, malformed, ambiguous or beyond a limit, or has no nodes.
    ///
    /// [`GraphBuilder::build`]: lmra_graph::GraphBuilder::build
    pub fn read_graph<'a>(&self, input: impl Into<Input<'a>>) -> Result<GraphFile, ReadError> {
        let ((graph, aliases, format, says_directed), description) =
            self.read(input.into(), edge_vocabulary, |reading| {
                let mut sink = Sink::new(self);
                let (format, graph) = parse(reading, &mut sink)?;
                if graph.node_count() == 0 && !self.allow_no_nodes {
                    return Err(Problem::new("there are no nodes and no edges"));
                }
                let (names, aliases) = naming::choose(sink.ids, sink.labels, reading)?;
                Ok((graph.with_names(names)?, aliases, format, sink.says_directed))
            })?;
        Ok(GraphFile { graph, aliases, format, says_directed, description, wording: self.wording })
    }

    /// The format that the start of `input` suggests, whatever [`format`](Self::format) says.
    ///
    /// A matrix may yet prove to be an incidence matrix, once all its names are read.
    ///
    /// # Errors
    /// If the input is unreadable, is in a format that is not supported, or fits two formats.
    pub fn detect_format<'a>(&self, input: impl Into<Input<'a>>) -> Result<Format, ReadError> {
        let input = input.into();
        let file = input.name().to_owned();
        source::open(input, self, edge_vocabulary)
            .and_then(|mut reading| guess::format(&mut reading))
            .map_err(|problem| problem.in_file(&file, self.wording))
    }
}

fn parse(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    match reading.options.format.and_then(|format| strict::read(format, reading, sink)) {
        Some(read) => read,
        None => guess::read(reading, sink),
    }
}
