//! Where every graph reader puts its nodes and edges.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use lmra_graph::{Duplicates, Graph, GraphBuilder, GraphError, Names, NodeIds};

use super::distances;
use crate::advice::{DIRECTED, DUPLICATES, UNWEIGHTED, set_to};
use crate::description::Tally;
use crate::error::{Problem, Result, quote};
use crate::reading::Reading;
use crate::{Conversion, Description, ReadOptions, conversion, limits};

/// What a file says about an edge's direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Direction {
    #[default]
    Unstated,
    Directed,
    Undirected,
}

pub(super) struct Sink {
    /// The nodes' ids. Formats that number their nodes fill this in last.
    pub(super) ids: Names,
    /// The labels of the nodes that have one.
    pub(super) labels: Vec<(u32, String)>,
    /// Applies to the edges added from now on.
    pub(super) direction: Direction,
    pub(super) says_directed: bool,
    pub(super) records: usize,
    /// Whether the format says that an edge without a weight weighs 1.
    pub(super) omits_unit_weights: bool,
    /// Whether the edges are those of a symmetric matrix with 0 on its diagonal.
    pub(super) is_hollow_matrix: bool,
    /// Whether the caller has yet to hear what became of the directions.
    pub(super) notes_directions: bool,
    builder: GraphBuilder,
    duplicates: Duplicates,
    conversion: Option<Conversion>,
    /// The hashes of the weighted edges, added for one direction and taken away for the other.
    balance: u64,
    directed: bool,
    unweighted: bool,
    has_weights: bool,
    without_weight: Tally,
    mirrored: bool,
}

impl Sink {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            ids: Names::new(),
            labels: Vec::new(),
            direction: Direction::Unstated,
            says_directed: false,
            records: 0,
            builder: GraphBuilder::new().directed(options.directed).duplicates(options.duplicates),
            omits_unit_weights: false,
            is_hollow_matrix: false,
            notes_directions: true,
            duplicates: options.duplicates,
            conversion: options.conversion,
            balance: 0,
            directed: options.directed,
            unweighted: options.unweighted,
            has_weights: false,
            without_weight: Tally::default(),
            mirrored: false,
        }
    }

    /// Merges repeats as the format prescribes, unless the user chose. Returns whether it will.
    pub(super) fn prefer(&mut self, duplicates: Duplicates) -> bool {
        let is_open = self.duplicates == Duplicates::Auto && !self.unweighted;
        if is_open {
            self.duplicates = duplicates;
            self.builder = std::mem::take(&mut self.builder).duplicates(duplicates);
        }
        is_open
    }

    pub(super) fn ensure_nodes(&mut self, count: usize) {
        self.builder.ensure_nodes(count);
    }

    /// Adds the edge that is listed on `line`.
    #[inline]
    pub(super) fn add(
        &mut self,
        line: u64,
        source: u32,
        target: u32,
        weight: Option<f64>,
    ) -> Result<()> {
        self.records += 1;
        self.says_directed |= self.direction == Direction::Directed;
        let weight = match weight.filter(|_| !self.unweighted) {
            Some(weight) => {
                Some(self.weigh(source, target, weight).map_err(|problem| problem.at(line))?)
            }
            None => {
                self.without_weight.add(line);
                None
            }
        };
        self.add_arc(source, target, weight).map_err(|error| self.explain(error).at(line))?;
        if self.directed && self.direction == Direction::Undirected && source != target {
            self.mirrored = true;
            self.add_arc(target, source, weight).map_err(|error| self.explain(error).at(line))?;
        }
        Ok(())
    }

    /// The weight that a listed value stands for.
    #[inline]
    fn weigh(&mut self, source: u32, target: u32, value: f64) -> Result<f64> {
        self.has_weights = true;
        if source == target {
            return Ok(value);
        }
        let hash = FixedState::default().hash_one((
            source.min(target),
            source.max(target),
            value.to_bits(),
        ));
        self.balance =
            self.balance.wrapping_add(if source < target { hash } else { hash.wrapping_neg() });
        self.conversion.map_or(Ok(value), |conversion| conversion.apply(value))
    }

    #[inline]
    fn add_arc(&mut self, source: u32, target: u32, weight: Option<f64>) -> Result<(), GraphError> {
        match weight {
            Some(weight) => self.builder.add_weighted_edge(source, target, weight),
            None => self.builder.add_edge(source, target),
        }
    }

    #[cold]
    fn explain(&self, error: GraphError) -> Problem {
        let GraphError::RepeatedPair(source, target) = error else { return error.into() };
        let id = |node: u32| self.ids.id(node).map_or_else(|| (node + 1).to_string(), quote);
        Problem::new(format_args!("the pair {} and {} is listed twice", id(source), id(target)))
            .hint(format_args!("{DUPLICATES} chooses how to merge repeats"))
    }

    /// Adds the nodes `{prefix}1` to `{prefix}{count}`, once the text that declared them is read.
    pub(super) fn number_nodes(
        &mut self,
        prefix: &str,
        count: Declared,
        reading: &Reading<'_>,
    ) -> Result<()> {
        let bytes = reading.text.byte_count();
        if self.ids.len() as u64 + u64::from(count.nodes) > bytes + limits::UNLISTED_NODES {
            return Err(Problem::new(format_args!(
                "{} nodes are declared in a file of {bytes} bytes; the limit is {} more nodes than bytes",
                count.nodes,
                limits::UNLISTED_NODES,
            ))
            .at(count.line));
        }
        for number in 1..=count.nodes {
            self.ids.add(&format!("{prefix}{number}"))?;
        }
        Ok(())
    }

    /// Builds the graph, and notes what was assumed about its edges.
    pub(super) fn build(
        &mut self,
        options: &ReadOptions,
        description: &mut Description,
    ) -> Result<Graph> {
        description.records = self.records;
        description.weight.take_if(|_| !self.has_weights);
        conversion::review(self.conversion, description)?;
        if self.has_weights && !self.omits_unit_weights {
            let what = "an edge without a weight was given the weight 1";
            self.without_weight.report(
                description,
                what,
                &format!("{UNWEIGHTED} ignores all weights"),
            );
        }
        if self.says_directed && !self.directed && self.notes_directions {
            description.note(format_args!("the file says it is directed, and was read as undirected; {DIRECTED} keeps the directions"));
        }
        if self.mirrored && self.notes_directions {
            description.note(format_args!(
                "edges that the file calls undirected run both ways under {DIRECTED}"
            ));
        }
        self.ensure_nodes(self.ids.len());
        let builder = std::mem::take(&mut self.builder);
        let graph = builder.build()?;
        let adds_mirrors =
            self.has_weights && self.duplicates == Duplicates::Auto && !self.directed;
        let are_all_repeated = graph.repairs().repeats >= graph.edge_count().max(1);
        if adds_mirrors && self.balance == 0 && are_all_repeated && self.notes_directions {
            description.note(format_args!(
                "every edge is listed in both directions with the same weight, so the weights are doubled; {} counts each once",
                set_to(DUPLICATES, "mean")
            ));
        }
        if self.is_hollow_matrix && options.conversion.is_none() {
            distances::note(&graph, description);
        }
        Ok(graph)
    }
}

/// A number of nodes that a header claims, and that nothing is allocated for until it is checked.
#[derive(Clone, Copy)]
pub(super) struct Declared {
    pub(super) nodes: u32,
    line: u64,
}

impl Declared {
    pub(super) fn parse(text: &str, line: u64) -> Result<Self> {
        let limit = limits::DECLARED_NODES;
        match text.parse::<u64>() {
            Ok(nodes) if nodes <= limit => Ok(Self { nodes: nodes as u32, line }),
            _ => Err(Problem::expected(
                format_args!("a number of nodes up to the limit of {limit}"),
                text,
            )
            .at(line)),
        }
    }

    /// The index of the node that `text` numbers from 1.
    #[inline]
    pub(super) fn index(self, text: &str) -> Result<u32> {
        match text.parse::<u32>() {
            Ok(number) if (1..=self.nodes).contains(&number) => Ok(number - 1),
            _ => Err(Problem::expected(
                format_args!("a node's number from 1 to {}", self.nodes),
                text,
            )),
        }
    }
}
