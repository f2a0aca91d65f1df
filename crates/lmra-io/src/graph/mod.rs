//! Graph files.

mod attributes;
mod banner;
mod detect;
mod doubts;
mod edge_list;
mod entries;
mod file;
mod foreign;
mod format;
mod gexf;
mod gml;
mod graphml;
mod json;
mod matrix;
mod matrix_market;
mod metis;
mod naming;
mod neighbor_lists;
mod numerals;
mod pajek;
mod sides;
mod sink;
mod words;
mod xml;

use lmra_graph::Graph;

pub use file::GraphFile;
pub use format::{Format, UnknownFormat};

use crate::advice::WEIGHT;
use crate::edge_columns::edge_vocabulary;
use crate::error::{Problem, Result};
use crate::reading::Reading;
use crate::table::Sample;
use crate::{Input, ReadError, ReadOptions};
use banner::Banner;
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
}

fn parse(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    let options = reading.options;
    let known = match options.format {
        None if !reading.description.has_sheet_columns() => {
            detect::by_start(reading.text.preview()?, &reading.description.extension())?
        }
        given => given,
    };
    match known {
        Some(Format::EdgeList | Format::Matrix | Format::Incidence) | None => {
            parse_table(reading, sink)
        }
        Some(format) => parse_as(format, reading, sink),
    }
}

fn parse_as(format: Format, reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    refuse_weight_name(reading, format)?;
    let read = match format {
        Format::Gml => gml::read,
        Format::GraphMl => graphml::read,
        Format::Gexf => gexf::read,
        Format::Json => json::read,
        Format::Pajek => pajek::read,
        Format::MatrixMarket => matrix_market::read,
        Format::Metis => metis::read,
        Format::Sif => neighbor_lists::read_sif,
        _ => neighbor_lists::read_adjacency,
    };
    read(reading, sink)?;
    Ok((format, sink.build(reading)?))
}

fn parse_table(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    let (options, sample) = (reading.options, Sample::take(reading)?);
    let banner = Banner::of(reading.text.preview()?.text);
    match options.format.map_or_else(|| detect::of_table(&sample, banner, options), Ok)? {
        Format::EdgeList => Ok((Format::EdgeList, edge_list::read(reading, sample, banner, sink)?)),
        format @ (Format::Matrix | Format::Incidence) => {
            refuse_weight_name(reading, format)?;
            Ok((matrix::read(reading, sample, format, sink)?, sink.build(reading)?))
        }
        lists => parse_as(lists, reading, sink),
    }
}

fn refuse_weight_name(reading: &Reading<'_>, format: Format) -> Result<()> {
    let has_names = matches!(format, Format::Gml | Format::GraphMl | Format::Gexf | Format::Json);
    if reading.options.weight.is_some() && !reading.options.unweighted && !has_names {
        return Err(Problem::new(format_args!(
            "the {format} format has no named weights; leave out {WEIGHT}"
        )));
    }
    Ok(())
}
