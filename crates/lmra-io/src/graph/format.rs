//! The graph formats, and how each is recognised.

use std::fmt::{self, Display};
use std::str::FromStr;

use super::metis;
use crate::advice::FORMAT;
use crate::error::{Problem, Result, quote};
use crate::table::keyword;
use crate::text::{Preview, trim};

/// A format of graph files. Parses from, and displays as, its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `edge-list`: one edge to a row, as in SNAP, KONECT, NCOL, networkx, CSV and TSV files.
    EdgeList,
    /// `matrix`: an adjacency matrix as a table.
    Matrix,
    /// `gml`: the Graph Modelling Language.
    Gml,
    /// `graphml`: GraphML.
    GraphMl,
    /// `pajek`: a Pajek network or project.
    Pajek,
    /// `matrix-market`: a Matrix Market matrix.
    MatrixMarket,
    /// `metis`: a METIS graph.
    Metis,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::EdgeList,
        Self::Matrix,
        Self::Gml,
        Self::GraphMl,
        Self::Pajek,
        Self::MatrixMarket,
        Self::Metis,
    ];

    /// The name that [`Display`] shows.
    pub fn name(self) -> &'static str {
        match self {
            Self::EdgeList => "edge-list",
            Self::Matrix => "matrix",
            Self::Gml => "gml",
            Self::GraphMl => "graphml",
            Self::Pajek => "pajek",
            Self::MatrixMarket => "matrix-market",
            Self::Metis => "metis",
        }
    }

    /// The format that the start of a file shows; none if it is a table.
    pub(super) fn detect(preview: Preview<'_>, file: &str) -> Result<Option<Self>> {
        let text = trim(preview.text);
        let mut lines =
            text.lines().map(trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
        let first = lines.next().unwrap_or("");
        let second = lines.next().unwrap_or("");
        if let Some(kind) = unsupported(text, first, second, file) {
            return Err(Problem::new(format_args!(
                "this looks like {kind}, which is not supported"
            ))
            .hint(format_args!("save it as GraphML or CSV, or give {FORMAT}")));
        }
        Ok(if starts_with(text.trim_start_matches('%'), "MatrixMarket") && text.starts_with('%') {
            Some(Self::MatrixMarket)
        } else if is_xml(first) {
            Some(Self::GraphMl)
        } else if is_pajek(text) {
            Some(Self::Pajek)
        } else if is_gml(text) {
            Some(Self::Gml)
        } else {
            metis::is_likely(preview, has_extension(file, &["graph", "metis"]))
                .then_some(Self::Metis)
        })
    }
}

fn starts_with(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

fn has_extension(file: &str, extensions: &[&str]) -> bool {
    let file = file.to_lowercase();
    file.trim_end_matches(".gz").rsplit_once('.').is_some_and(|(_, end)| extensions.contains(&end))
}

/// A name in an edge list may start with `<` too.
fn is_xml(first: &str) -> bool {
    let tag = first.strip_prefix('<').and_then(|tag| tag.split([' ', '\t', '>', '/']).next());
    ["<?xml", "<!--", "<!DOCTYPE"].iter().any(|start| starts_with(first, start))
        || tag.is_some_and(|tag| {
            ["graphml", "gexf", "html"].contains(&tag.rsplit(':').next().unwrap_or(tag))
        })
}

fn is_pajek(text: &str) -> bool {
    let mut lines =
        text.lines().map(trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    lines.by_ref().take(5).any(|line| {
        let section = line.strip_prefix('*').and_then(|line| line.split_whitespace().next());
        section.is_some_and(|word| {
            ["vertices", "network"].iter().any(|name| word.eq_ignore_ascii_case(name))
        })
    })
}

/// GML starts with `graph [`, or has that and nodes after a few pairs such as `Creator "igraph"`.
fn is_gml(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let words = lines.flat_map(str::split_whitespace);
    let opens = |key: &str| {
        words.clone().zip(words.clone().skip(1).chain([""])).position(|(word, next)| {
            let is_spaced = word.eq_ignore_ascii_case(key) && next.starts_with('[');
            let is_index = next.len() > 2 && next.ends_with(']');
            (is_spaced && !is_index)
                || (starts_with(word, key) && word[key.len()..].starts_with('['))
        })
    };
    opens("graph").is_some_and(|place| {
        place == 0 || (place < 200 && (text.contains("node[") || opens("node").is_some()))
    })
}

/// LGL has `# node` above each node's `neighbour weight` rows, so such lines recur throughout.
fn is_lgl(text: &str) -> bool {
    let names_node =
        |line: &str| line.strip_prefix("# ").is_some_and(|name| !trim(name).contains(' '));
    let lines = text.lines().take(200);
    let pairs = lines.clone().zip(lines.clone().skip(1));
    let blocks = pairs.filter(|&(line, next)| names_node(line) && !next.starts_with('#')).count();
    let is_row = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        matches!(words[..], [_, weight] if weight.parse::<f64>().is_ok())
    };
    let is_numbered = |line: &str| line.split_whitespace().all(|word| word.parse::<u64>().is_ok());
    blocks >= 3
        && lines.clone().any(|line| is_row(line) && !is_numbered(line))
        && lines.clone().all(|line| names_node(line) || is_row(line))
}

/// Formats whose lines could pass for edges.
fn unsupported(text: &str, first: &str, second: &str, file: &str) -> Option<&'static str> {
    let words: Vec<_> = first.split_whitespace().take(5).collect();
    let is_json = first.starts_with(['{', '['])
        && (first.len() == 1
            || ["{\"", "[{", "[[", "{ \""].iter().any(|start| first.starts_with(start)));
    let is_dot = ["graph", "digraph", "strict"].iter().any(|word| starts_with(first, word))
        && (words.iter().any(|word| word.ends_with('{')) || second == "{");
    let both = |test: &dyn Fn(&str) -> bool| test(first) && test(second);
    let is_tuple = |line: &str| {
        let inside = line
            .strip_prefix(['(', '['])
            .and_then(|line| line.trim_end_matches(',').strip_suffix([')', ']']));
        inside.is_some_and(|inside| inside.contains(',') && !inside.contains(['(', '[']))
    };
    let lists_neighbors =
        |line: &str| line.split_once(": ").is_some_and(|(node, _)| node.parse::<u64>().is_ok());
    [
        (is_json, "JSON"),
        (both(&is_tuple), "a list of tuples"),
        (has_extension(file, &["sif"]), "SIF"),
        (is_dot, "Graphviz DOT"),
        (starts_with(first, "nodedef>"), "GDF"),
        (
            starts_with(first, "dl n=")
                || starts_with(first, "dl n =")
                || first.eq_ignore_ascii_case("dl"),
            "UCINET DL",
        ),
        (matches!(words[..], ["p", "edge" | "sp" | "col", _, _]), "DIMACS"),
        (has_extension(file, &["lgl"]) || is_lgl(text), "LGL"),
        (
            has_extension(file, &["adjlist"])
                || (both(&lists_neighbors) && !first.contains(['\t', ',', ';'])),
            "an adjacency list",
        ),
    ]
    .into_iter()
    .find_map(|(matches, kind)| matches.then_some(kind))
}

impl Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    /// Also takes `csv`, `tsv`, `ncol`, `snap` and `konect` for edge lists, `net` for Pajek and
    /// `mtx` for Matrix Market, in any letter case.
    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        match keyword(name).as_str() {
            "csv" | "tsv" | "ncol" | "snap" | "konect" | "edges" => Ok(Self::EdgeList),
            "net" => Ok(Self::Pajek),
            "mtx" => Ok(Self::MatrixMarket),
            word => {
                let format = Self::ALL.iter().find(|format| keyword(format.name()) == word);
                format.copied().ok_or_else(|| UnknownFormat(quote(name)))
            }
        }
    }
}

/// A text is not the name of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected edge-list, matrix, gml, graphml, pajek, matrix-market or metis, found {0}")]
pub struct UnknownFormat(String);
