//! Formats that state their own structure, so that their readers guess nothing.

mod entities;
#[cfg(feature = "xml")]
mod gexf;
mod gml;
#[cfg(feature = "xml")]
mod graphml;
mod json;
pub(crate) mod matrix_market;
pub(super) mod metis;
mod pajek;
mod sif;
mod words;
#[cfg(feature = "xml")]
mod xml;

use lmra_graph::Graph;

use super::sink::Sink;
use crate::Format;
use crate::error::Result;
use crate::reading::Reading;

/// Reads the `format`, unless it is one of the tables, whose layout has to be guessed.
pub(super) fn read(
    format: Format,
    reading: &mut Reading<'_>,
    sink: &mut Sink,
) -> Option<Result<(Format, Graph)>> {
    let read = match format {
        Format::Gml => gml::read,
        #[cfg(feature = "xml")]
        Format::GraphMl => graphml::read,
        #[cfg(feature = "xml")]
        Format::Gexf => gexf::read,
        #[cfg(not(feature = "xml"))]
        Format::GraphMl | Format::Gexf => {
            return Some(Err(crate::error::needs_feature("XML", "xml")));
        }
        Format::Json => json::read,
        Format::Pajek => pajek::read,
        Format::MatrixMarket => matrix_market::read,
        Format::Metis => metis::read,
        Format::Sif => sif::read,
        Format::EdgeList | Format::Matrix | Format::Incidence | Format::AdjacencyList => {
            return None;
        }
    };
    let read = format.check_weight_name(reading.options).and_then(|()| read(reading, sink));
    Some(read.and_then(|()| Ok((format, sink.build(reading.options, &mut reading.description)?))))
}
