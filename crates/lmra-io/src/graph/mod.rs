//! Graph files.

mod attributes;
mod edge_list;
mod file;
mod format;
mod gml;
mod graphml;
mod matrix;
mod matrix_market;
mod metis;
mod naming;
mod numerals;
mod pajek;
mod sink;
mod words;
mod xml;

use lmra_graph::Graph;

pub use file::GraphFile;
pub use format::{Format, UnknownFormat};

use crate::advice::WEIGHT;
use crate::error::{Problem, Result};
use crate::reading::Reading;
use crate::table::Sample;
use crate::{Input, ReadError, ReadOptions};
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
    /// The text streams past, so the cost is that of [`GraphBuilder::build`] and of the names.
    ///
    /// # Errors
    /// If the input is unreadable, malformed, ambiguous or beyond a limit, or has no nodes.
    ///
    /// [`GraphBuilder::build`]: lmra_graph::GraphBuilder::build
    pub fn read_graph<'a>(&self, input: impl Into<Input<'a>>) -> Result<GraphFile, ReadError> {
        let ((graph, aliases, format, says_directed), description) =
            self.read(input.into(), |reading| {
                let mut sink = Sink::new(self);
                let (format, graph) = parse(reading, &mut sink)?;
                if graph.node_count() == 0 {
                    return Err(Problem::new("there are no nodes and no edges"));
                }
                let (names, aliases) = naming::choose(sink.ids, sink.labels, reading)?;
                Ok((graph.with_names(names)?, aliases, format, sink.says_directed))
            })?;
        Ok(GraphFile { graph, aliases, format, says_directed, description, wording: self.wording })
    }
}

fn parse(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    let format = match reading.options.format {
        None => Format::detect(reading.text.preview()?, reading.description.file())?,
        given => given,
    };
    let (format, read): (_, fn(&mut Reading<'_>, &mut Sink) -> Result<()>) = match format {
        Some(format @ Format::Gml) => (format, gml::read),
        Some(format @ Format::GraphMl) => (format, graphml::read),
        Some(format @ Format::Pajek) => (format, pajek::read),
        Some(format @ Format::MatrixMarket) => (format, matrix_market::read),
        Some(format @ Format::Metis) => (format, metis::read),
        Some(Format::EdgeList | Format::Matrix) | None => return parse_table(reading, sink),
    };
    if !matches!(format, Format::Gml | Format::GraphMl) {
        refuse_weight_name(reading, format)?;
    }
    read(reading, sink)?;
    Ok((format, sink.build(reading)?))
}

fn parse_table(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    let sample = Sample::take(reading)?;
    let is_matrix = match reading.options.format {
        Some(format) => format == Format::Matrix,
        None => matrix::is_likely(&sample, reading.options)?,
    };
    if !is_matrix {
        return Ok((Format::EdgeList, edge_list::read(reading, sample, sink)?));
    }
    refuse_weight_name(reading, Format::Matrix)?;
    matrix::read(reading, sample, sink)?;
    Ok((Format::Matrix, sink.build(reading)?))
}

fn refuse_weight_name(reading: &Reading<'_>, format: Format) -> Result<()> {
    if reading.options.weight.is_some() && !reading.options.unweighted {
        return Err(Problem::new(format_args!(
            "the {format} format has no named weights; leave out {WEIGHT}"
        )));
    }
    Ok(())
}
