//! Finds a file's format, and reads the tables, which say little of their own layout.

mod banner;
mod detect;
mod doubts;
mod edge_list;
mod foreign;
mod matrix;
mod metis;
mod neighbor_lists;
mod numerals;
mod species;

use lmra_graph::Graph;

pub(super) use doubts::note_odd_columns;

use super::sink::Sink;
use super::strict;
use crate::Format;
use crate::error::Result;
use crate::reading::Reading;
use crate::table::Sample;
use banner::Banner;

/// The format that the start of the text suggests.
pub(super) fn format(reading: &mut Reading<'_>) -> Result<Format> {
    if !reading.description.has_own_columns() {
        let extension = reading.description.extension();
        if let Some(format) = detect::by_start(reading.text.preview()?, &extension)? {
            return Ok(format);
        }
    }
    let sample = Sample::take(reading)?;
    detect::of_table(&sample, Banner::of(reading.text.preview()?.text), reading.options)
}

/// Reads a table in the format that the user gave, or any file in the one that it suggests.
pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<(Format, Graph)> {
    let options = reading.options;
    let mut format = options.format.map_or_else(|| format(reading), Ok)?;
    if let Some(read) = strict::read(format, reading, sink) {
        return read;
    } else if format == Format::EdgeList {
        return Ok((format, edge_list::read(reading, sink)?));
    }
    format.check_weight_name(options)?;
    match format {
        Format::AdjacencyList => neighbor_lists::read(reading, sink)?,
        _ => format = matrix::read(reading, format, sink)?,
    }
    Ok((format, sink.build(options, &mut reading.description)?))
}
