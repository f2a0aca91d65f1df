//! What makes two scans the same: their data, their settings and their solver.

use std::collections::BTreeMap;
use std::fmt::Display;

use lmra_graph::Graph;
use xxhash_rust::xxh64::{Xxh64, xxh64};

use crate::header::{Header, RESERVED_NAMES};

const LONGEST_VALUE: usize = 120;

/// Says which scan saved work belongs to. Work with other settings is refused, so state
/// everything that decides what a solve returns.
#[derive(Clone, Debug)]
#[must_use]
pub struct Identity {
    pub(crate) header: Header,
    pub(crate) replicas: usize,
}

impl Identity {
    /// A scan with `replicas` solves at each resolution.
    ///
    /// `solver_version` changes when the search does but the problem does not. Of another
    /// version's work, the complete resolutions are kept and the others solved again.
    pub fn new(solver_version: impl Display, replicas: usize) -> Self {
        let header = Header {
            release: env!("CARGO_PKG_VERSION").to_owned(),
            solver: one_short_line(solver_version),
            scan: BTreeMap::new(),
        };
        Self { header, replicas }.setting("replicas", replicas)
    }

    /// States a setting, such as the seed. A name that is given again takes the new value.
    pub fn setting(mut self, name: &str, value: impl Display) -> Self {
        let mut name = one_short_line(name).replace(':', "\\u{3a}");
        if RESERVED_NAMES.contains(&name.as_str()) {
            name.push_str(" setting");
        }
        self.header.scan.insert(name, one_short_line(value));
        self
    }

    /// States the graph, by a hash of its edges. The nodes' ids play no part. Takes O(edges) time.
    pub fn graph<I>(self, graph: &Graph<I>) -> Self {
        self.setting("graph", describe(graph))
    }
}

fn one_short_line(value: impl Display) -> String {
    let value = value.to_string();
    if value.len() <= LONGEST_VALUE && !value.contains(char::is_control) {
        return value;
    }
    let printable = value.chars().filter(|letter| !letter.is_control());
    let start: String = printable.take(LONGEST_VALUE / 2).collect();
    format!("{start}... (hash {:016x})", xxh64(value.as_bytes(), 0))
}

fn describe<I>(graph: &Graph<I>) -> String {
    let mut hash = Xxh64::new(0);
    graph.edges().for_each(|edge| {
        let ends = u64::from(edge.source) | u64::from(edge.target) << 32;
        hash.update(&(u128::from(ends) | u128::from(edge.weight.to_bits()) << 64).to_le_bytes());
    });
    let (nodes, edges) = (graph.node_count(), graph.edge_count());
    let kind = if graph.is_directed() { "arcs" } else { "edges" };
    format!("{nodes} nodes with {edges} {kind} (hash {:016x})", hash.digest())
}
