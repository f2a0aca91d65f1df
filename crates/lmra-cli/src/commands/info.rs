//! `lmra info`

use std::path::PathBuf;

use clap::Args;
use lmra::io::GraphFile;
use serde::Serialize;

use super::Context;
use crate::failure::Outcome;
use crate::flags::GraphFlags;
use crate::text::{Page, listed, precise};
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  lmra info friends.csv
  lmra info flights.csv --weight passengers --directed --json";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Info {
    /// The graph, in any format, gzipped or not; - is standard input
    graph: PathBuf,
    #[command(flatten)]
    reading: GraphFlags,
}

#[derive(Serialize)]
struct Json<'a> {
    nodes: usize,
    edges: usize,
    total_weight: f64,
    weighted: bool,
    node_columns: Option<[&'a str; 2]>,
    weight_source: Option<&'a str>,
    weight_range: Option<(f64, f64)>,
    directed: bool,
    says_directed: bool,
    format: &'a str,
    gzip: bool,
    sheet: Option<&'a str>,
    encoding: &'a str,
    delimiter: Option<char>,
    header: Option<&'a [String]>,
    records: usize,
    repeats: usize,
    self_loops: usize,
    zero_weights: usize,
    components: usize,
    largest_component: usize,
    isolated_nodes: usize,
    first_nodes: Vec<&'a str>,
    notices: &'a [String],
}

impl Info {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        let read = || self.reading.options().read_graph(files::input(&self.graph));
        let file = terminal::while_busy("reading", read)?;
        let json = Json::of(&file);
        context.print(&json, || json.page())?;
        terminal::note(json.notices);
        Ok(())
    }
}

impl<'a> Json<'a> {
    fn of(file: &'a GraphFile) -> Self {
        let (graph, description) = (file.graph(), file.description());
        let (components, repairs) = (file.component_sizes(), graph.repairs());
        Self {
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            total_weight: graph.total_weight(),
            weighted: graph.is_weighted(),
            node_columns: description.node_columns(),
            weight_source: description.weight(),
            weight_range: graph.weight_range(),
            directed: graph.is_directed(),
            says_directed: file.says_directed(),
            format: file.format().name(),
            gzip: description.is_gzipped(),
            sheet: description.sheet(),
            encoding: description.encoding(),
            delimiter: description.delimiter(),
            header: description.header(),
            records: description.records(),
            repeats: repairs.repeats,
            self_loops: repairs.self_loops,
            zero_weights: repairs.zero_weights,
            components: components.len(),
            largest_component: components.first().copied().unwrap_or(0),
            isolated_nodes: components.iter().filter(|&&size| size == 1).count(),
            first_nodes: graph.nodes().take(5).collect(),
            notices: description.notices(),
        }
    }

    fn page(&self) -> Page {
        let Self { components, largest_component, isolated_nodes, .. } = self;
        let graph = [
            ("nodes", self.nodes.to_string()),
            ("edges", self.edges.to_string()),
            ("total weight", precise(self.total_weight)),
            ("weights", self.weights()),
            ("direction", self.direction().to_owned()),
            ("components", format!("{components}, the largest of size {largest_component}")),
            ("isolated nodes", isolated_nodes.to_string()),
            ("first nodes", listed(self.first_nodes.iter(), self.first_nodes.len())),
            ("format", format!("{}{}", self.format, if self.gzip { ", gzipped" } else { "" })),
            ("encoding", self.encoding.to_owned()),
        ];
        let header =
            self.header.map_or("none".to_owned(), |names| listed(names.iter(), names.len()));
        let table = [
            self.sheet.map(|name| ("sheet", name.to_owned())),
            self.delimiter.map(|mark| ("delimiter", format!("{mark:?}"))),
            (self.delimiter.is_some() || self.sheet.is_some()).then_some(("header", header)),
            self.node_columns
                .map(|[source, target]| ("node columns", format!("\"{source}\" and \"{target}\""))),
        ];
        let repairs = [
            ("records", self.records.to_string()),
            ("repeats", format!("{} merged", self.repeats)),
            ("self-loops", format!("{} dropped", self.self_loops)),
            ("zero weights", format!("{} dropped", self.zero_weights)),
        ];
        let mut page = Page::default();
        page.facts(graph.into_iter().chain(table.into_iter().flatten()).chain(repairs));
        page
    }

    fn weights(&self) -> String {
        let source = self.weight_source.map(|source| format!(", read from \"{source}\""));
        match self.weight_range {
            Some((low, high)) if self.weighted || source.is_some() => {
                format!("{} to {}{}", precise(low), precise(high), source.unwrap_or_default())
            }
            _ => "none".to_owned(),
        }
    }

    fn direction(&self) -> &'static str {
        match (self.directed, self.says_directed) {
            (true, _) => "directed",
            (false, true) => "undirected, although the file says directed",
            (false, false) => "undirected",
        }
    }
}
