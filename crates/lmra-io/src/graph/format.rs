//! The graph formats, and their names.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::ReadOptions;
use crate::advice::WEIGHT;
use crate::error::{Problem, quote};
use crate::headings::keyword;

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
    /// `gexf`: Gephi's GEXF.
    Gexf,
    /// `json`: node-link JSON, as networkx and D3 have it, or Cytoscape's JSON.
    Json,
    /// `sif`: Cytoscape's simple interaction format.
    Sif,
    /// `adjacency-list`: a row for each node, which lists its neighbours.
    AdjacencyList,
    /// `incidence`: a table whose rows and columns are two kinds of nodes.
    Incidence,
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
        Self::Gexf,
        Self::Json,
        Self::Sif,
        Self::AdjacencyList,
        Self::Incidence,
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
            Self::Gexf => "gexf",
            Self::Json => "json",
            Self::Sif => "sif",
            Self::AdjacencyList => "adjacency-list",
            Self::Incidence => "incidence",
        }
    }

    /// Refuses a choice of weights by name where they have none. An edge list checks for itself.
    pub(super) fn check_weight_name(self, options: &ReadOptions) -> Result<(), Problem> {
        let has_names = matches!(self, Self::Gml | Self::GraphMl | Self::Gexf | Self::Json);
        if options.weight.is_some() && !options.unweighted && !has_names {
            return Err(Problem::new(format_args!(
                "the {self} format has no named weights; leave out {WEIGHT}"
            )));
        }
        Ok(())
    }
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
#[error("expected one of {names}, found {0}", names = format_names())]
pub struct UnknownFormat(String);

fn format_names() -> String {
    Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
}
