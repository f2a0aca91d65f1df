//! The fields of a clustering's JSON. Those that the first version lacked are optional.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::by_node::ByNode;
use crate::ChangeKind;

#[derive(Deserialize)]
#[serde(expecting = "a result of cluster")]
pub(super) struct Document {
    pub(super) format_version: u32,
    pub(super) levels: Vec<Level>,
    pub(super) settings: ByNode<String>,
    pub(super) model: Option<String>,
    pub(super) model_reason: Option<String>,
    pub(super) resolution_name: Option<String>,
    pub(super) advice: Option<String>,
    pub(super) null_models: Vec<String>,
    pub(super) waived: Option<ByNode<String>>,
    pub(super) recommended: Option<usize>,
    pub(super) best: Option<usize>,
    #[serde(default)]
    pub(super) tree: Vec<Branch>,
    pub(super) leaves: Option<ByNode<Option<u32>>>,
    pub(super) communities: Vec<Community>,
    pub(super) tracked: ByNode<Tracked>,
    pub(super) runners_up: Option<ByNode<Option<RunnerUp>>>,
    pub(super) disagreements: Option<Vec<Disagreement>>,
    pub(super) changes: Option<Vec<Change>>,
}

#[derive(Deserialize)]
pub(super) struct Level {
    pub(super) gamma: f64,
    pub(super) gamma_range: (f64, f64),
    pub(super) score: f64,
    pub(super) significant: bool,
    pub(super) modularity: Option<f64>,
    pub(super) tree_positions: Option<Vec<Option<usize>>>,
    pub(super) gammas: Option<Vec<Option<f64>>>,
    pub(super) names: Option<Vec<Option<String>>>,
    pub(super) membership: ByNode<u32>,
    pub(super) confidence: ByNode<f32>,
}

#[derive(Deserialize)]
pub(super) struct Branch {
    pub(super) parent: Option<usize>,
    pub(super) size: usize,
    pub(super) gamma_range: (f64, f64),
    pub(super) cnmi: f64,
    pub(super) stable: bool,
    pub(super) p_values: BTreeMap<String, f64>,
    pub(super) name: Option<String>,
}

#[derive(Deserialize)]
pub(super) struct Community {
    pub(super) gamma: f64,
    pub(super) gamma_range: (f64, f64),
    pub(super) persistence: f64,
    pub(super) agreement: f64,
    pub(super) cut_off: bool,
    pub(super) parent: Option<usize>,
    pub(super) nodes: Vec<String>,
}

#[derive(Deserialize)]
pub(super) struct Tracked {
    pub(super) best: Vec<Community>,
}

#[derive(Clone, Copy, Deserialize)]
pub(super) struct RunnerUp {
    pub(super) community: u32,
    pub(super) share: f32,
}

#[derive(Deserialize)]
pub(super) struct Disagreement {
    pub(super) node: String,
    pub(super) known: String,
}

#[derive(Deserialize)]
pub(super) struct Change {
    pub(super) level: usize,
    pub(super) change: ChangeKind,
    pub(super) label: u32,
    pub(super) other: Option<u32>,
    pub(super) size: usize,
}
