//! What the page and the plots are made from.

use lmra_graph::Graph;
use lmra_multires::{Clustering, LocalScan, Scan};

use crate::names::Names;
use crate::window::Timeline;

/// A result, and all that the caller has said about it.
#[derive(Clone, Debug)]
pub(crate) struct Material<'a, K> {
    pub(crate) subject: Subject<'a, K>,
    pub(crate) names: Names,
    pub(crate) title: String,
    pub(crate) graph: Option<Graph>,
    pub(crate) notes: Vec<(String, String)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Subject<'a, K> {
    Clustering(&'a Clustering<K>),
    Scan(&'a Scan<K>),
    Local(&'a LocalScan<K>),
    Timeline(Timeline<'a>),
}

impl<K> Subject<'_, K> {
    /// The scan of the whole graph, if there is one.
    pub(crate) fn scan(&self) -> Option<&Scan<K>> {
        match self {
            Self::Clustering(found) => Some(found.scan()),
            Self::Scan(scan) => Some(scan),
            Self::Local(_) | Self::Timeline(_) => None,
        }
    }

    /// What the result was tested against; `None` for windows that do not say.
    pub(crate) fn null_models(&self) -> Option<Vec<String>> {
        match self {
            Self::Clustering(found) => Some(found.scan().null_models().to_vec()),
            Self::Scan(scan) => Some(scan.null_models().to_vec()),
            Self::Local(scan) => Some(scan.null_models().to_vec()),
            Self::Timeline(timeline) => timeline.null_models(),
        }
    }
}
