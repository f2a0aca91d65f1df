//! METIS graphs: a line `n m [fmt [ncon]]`, then each node's neighbours on a line of its own.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::words::{each_line, header_line, weight};
use crate::advice::FORMAT;
use crate::error::{Problem, Result};
use crate::graph::sink::{Declared, Direction, Sink};
use crate::reading::Reading;

const FIRST_LINE: &str = "the METIS header \"nodes edges [format [constraints]]\"";

pub(in crate::graph) struct Header {
    pub(in crate::graph) count: Declared,
    pub(in crate::graph) edges: u64,
    /// The numbers before a node's neighbours: its size and its weights.
    node_fields: usize,
    weighted: bool,
}

impl Header {
    pub(in crate::graph) fn parse(text: &str, line: u64) -> Result<Self> {
        let malformed = || Problem::expected(FIRST_LINE, text).at(line);
        let mut words = text.split_ascii_whitespace();
        let count = Declared::parse(words.next().ok_or_else(malformed)?, line)?;
        let edges = words.next().and_then(|edges| edges.parse().ok()).ok_or_else(malformed)?;
        let flags = words
            .next()
            .map_or(Ok(0), |flags| u8::from_str_radix(flags, 2))
            .map_err(|_| malformed())?;
        let constraints = words.next().map_or(Ok(1), str::parse::<u16>).map_err(|_| malformed())?;
        if flags > 0b111 || words.next().is_some() {
            return Err(malformed());
        }
        let node_fields =
            usize::from(flags >> 2) + usize::from(flags >> 1 & 1) * usize::from(constraints.max(1));
        Ok(Self { count, edges, node_fields, weighted: flags & 1 == 1 })
    }

    pub(in crate::graph) fn neighbors<'a>(
        &'a self,
        line: &'a str,
    ) -> impl Iterator<Item = Result<(u32, Option<f64>)>> {
        let mut words = line.split_ascii_whitespace().skip(self.node_fields);
        std::iter::from_fn(move || {
            let neighbor = self.count.index(words.next()?);
            let weight = self.weighted.then(|| weight(words.next())).transpose();
            Some(neighbor.and_then(|neighbor| Ok((neighbor, weight?))))
        })
    }
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let header = header_line(&mut reading.text, FIRST_LINE)?;
    let header_at = reading.text.line();
    let header = Header::parse(&header, header_at)?;
    let nodes = header.count.nodes;
    sink.direction = Direction::Undirected;
    // Each edge is listed from both ends. Its hash is added at one and taken away at the other.
    let (mut node, mut balance, mut loops) = (0, 0_u64, 0);
    each_line(&mut reading.text, |line, number| {
        if node == nodes {
            let what =
                format_args!("no more than the {nodes} nodes that the METIS header declares");
            return if line.is_empty() { Ok(true) } else { Err(Problem::expected(what, line)) };
        }
        for neighbor in header.neighbors(line) {
            let (other, weight) = neighbor?;
            let hash = FixedState::default().hash_one((
                node.min(other),
                node.max(other),
                weight.map(f64::to_bits),
            ));
            if other < node {
                balance = balance.wrapping_sub(hash);
            } else {
                balance = balance.wrapping_add(if other == node { 0 } else { hash });
                loops += u64::from(other == node);
                sink.add(number, node, other, weight)?;
            }
        }
        node += 1;
        Ok(true)
    })?;
    let records = sink.records as u64;
    // Editors drop the empty lines of the last nodes, which the count of edges makes harmless.
    let flaw = if !(records - loops..=records).contains(&header.edges) {
        format!("the METIS header declares {} edges, but {records} follow", header.edges)
    } else if balance != 0 {
        "METIS lists each edge from both its ends with one weight, but this file does not"
            .to_owned()
    } else {
        if node < nodes {
            reading.description.note(format_args!(
                "the lines end after {node} of {nodes} nodes; the rest have no edges"
            ));
        }
        reading.description.weight = Some("edge weights".to_owned());
        return sink.number_nodes("", header.count, reading);
    };
    Err(Problem::new(flaw)
        .hint(format_args!("for another kind of file, give {FORMAT}"))
        .at(header_at))
}
