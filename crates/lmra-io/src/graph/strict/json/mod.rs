//! Graphs in JSON: node-link, as networkx and D3 write it, and Cytoscape's elements.

mod parser;
mod record;

use lmra_graph::{Names, NodeIds};

use crate::Description;
use crate::description::Tally;
use crate::error::{Problem, Result, quote, unsupported};
use crate::graph::attributes::WeightAttribute;
use crate::graph::naming::Declarations;
use crate::graph::sink::{Direction, Sink};
use crate::lookup::Aliases;
use crate::reading::Reading;
use parser::{Kind, Parser};
use record::Record;

/// An edge, whose ends are indices into the names that edges mention.
struct Link {
    ends: [u32; 2],
    weight: Option<f64>,
    line: u64,
}

/// Gathers the graph. The edges wait, since they may come before their nodes.
struct Gatherer<'a> {
    sink: &'a mut Sink,
    weights: WeightAttribute<'a>,
    nodes: Declarations,
    mentioned: Names,
    links: Vec<Link>,
    has_lists: bool,
    hyperedges: Tally,
    /// How deep the key `directed` lay. An inner one may be a mere attribute.
    direction_depth: usize,
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let mut gatherer = Gatherer {
        sink,
        weights: WeightAttribute::new(reading.options),
        nodes: Declarations::default(),
        mentioned: Names::new(),
        links: Vec::new(),
        has_lists: false,
        hyperedges: Tally::default(),
        direction_depth: usize::MAX,
    };
    let mut parser = Parser::new(&mut reading.text);
    gatherer.read_document(&mut parser).map_err(|problem| problem.at(parser.line()))?;
    if !gatherer.has_lists {
        return Err(Problem::new("this JSON has no list of \"links\", \"edges\" or \"elements\"")
            .hint("save the graph as node-link or Cytoscape JSON"));
    }
    gatherer.finish(&mut reading.description)
}

impl Gatherer<'_> {
    fn read_document(&mut self, parser: &mut Parser<'_, '_>) -> Result<()> {
        match parser.kind()? {
            Kind::Array => self.read_elements(parser)?,
            _ => self.read_graph(parser)?,
        }
        parser.peek()?.map_or(Ok(()), |_| Err(unsupported("JSON Lines, or several JSON documents")))
    }

    fn read_graph(&mut self, parser: &mut Parser<'_, '_>) -> Result<()> {
        if parser.kind()? != Kind::Object {
            return parser.skip();
        }
        parser.members(|parser, key| match (key.to_lowercase().as_str(), parser.kind()?) {
            ("nodes" | "vertices", Kind::Array) => {
                parser.items(|parser| self.add_node(None, &Record::read(parser)?))
            }
            ("nodes", Kind::Object) => {
                parser.members(|parser, id| self.add_node(Some(&id), &Record::read(parser)?))
            }
            ("links" | "edges", Kind::Array) => {
                self.has_lists = true;
                parser.items(|parser| self.add_link(&Record::read(parser)?))
            }
            ("elements", Kind::Array) => self.read_elements(parser),
            ("elements" | "graph" | "network", Kind::Object) => self.read_graph(parser),
            ("adjacency", Kind::Array) => Err(unsupported("networkx's adjacency JSON")),
            ("hyperedges", Kind::Array) => parser.items(|parser| {
                parser.kind()?;
                self.hyperedges.add(parser.line());
                parser.skip()
            }),
            ("directed", Kind::Word) if parser.depth() <= self.direction_depth => {
                self.direction_depth = parser.depth();
                self.sink.says_directed = parser.scalar()?.is_some_and(|word| word == "true");
                self.sink.direction = if self.sink.says_directed {
                    Direction::Directed
                } else {
                    Direction::Undirected
                };
                Ok(())
            }
            _ => parser.skip(),
        })
    }

    /// Reads an array in which nodes and edges are mixed.
    fn read_elements(&mut self, parser: &mut Parser<'_, '_>) -> Result<()> {
        parser.items(|parser| {
            if parser.kind()? != Kind::Object {
                return Err(unsupported("a plain JSON array"));
            }
            let record = Record::read(parser)?;
            let group = record.get(&["group"]);
            match (record.ends(), record.get(&["id"])) {
                (Some(_), _) if group != Some("nodes") => self.add_link(&record),
                (_, Some(_)) if group != Some("edges") => self.add_node(None, &record),
                _ => Err(Problem::new(
                    "expected a node with an \"id\", or an edge with a \"source\" and a \"target\"",
                )
                .at(record.line)),
            }
        })
    }

    /// A node without an id is known by its position, as in D3.
    fn add_node(&mut self, id: Option<&str>, record: &Record) -> Result<()> {
        let position = self.sink.ids.len().to_string();
        let id = id.or_else(|| record.get(&["id", "key"])).unwrap_or(&position);
        let node = self.nodes.declare(&mut self.sink.ids, id, record.line)?;
        self.sink
            .labels
            .extend(record.get(&["label", "name"]).map(|label| (node, label.to_owned())));
        Ok(())
    }

    fn add_link(&mut self, record: &Record) -> Result<()> {
        let (line, unfinished) = (record.line, "the edge needs a source and a target");
        let [source, target] = record.ends().ok_or_else(|| Problem::new(unfinished).at(line))?;
        record.offer_to(&mut self.weights);
        let ends = [self.mentioned.add(source)?, self.mentioned.add(target)?];
        self.links.push(Link { ends, weight: self.weights.take()?, line });
        self.has_lists = true;
        Ok(())
    }

    /// The nodes that edges mention, if all are ids, or all positions, or all labels.
    fn resolve(&self, description: &mut Description) -> Option<Vec<u32>> {
        let ids = &self.sink.ids;
        let all = |find: &dyn Fn(&str) -> Option<u32>| {
            self.mentioned.iter().map(find).collect::<Option<Vec<_>>>()
        };
        let by_position = || {
            let nodes =
                all(&|name| name.parse().ok().filter(|&place| (place as usize) < ids.len()))?;
            description
                .note("edges give their nodes' positions in the list, from 0, and not their ids");
            Some(nodes)
        };
        all(&|name| ids.index(name)).or_else(by_position).or_else(|| {
            let labels =
                Aliases::new(self.sink.labels.iter().map(|(node, label)| (*node, label.as_str())));
            all(&|name| labels.node(name))
        })
    }

    fn finish(self, description: &mut Description) -> Result<()> {
        self.hyperedges.report(
            description,
            "skipped hyperedges, since only pairs of nodes are read",
            "",
        );
        let nodes = match self.resolve(description) {
            Some(nodes) => nodes,
            None => {
                let ids = &mut self.sink.ids;
                let stray = self.mentioned.iter().find(|name| ids.index(name).is_none());
                if let Some(stray) = stray.filter(|_| !ids.is_empty()) {
                    description.note(format_args!(
                        "added nodes that only edges mention, the first being {}",
                        quote(stray)
                    ));
                }
                self.mentioned.iter().map(|name| ids.add(name)).collect::<Result<_, _>>()?
            }
        };
        for Link { ends, weight, line } in self.links {
            let [source, target] = ends.map(|end| nodes[end as usize]);
            self.sink.add(line, source, target, weight)?;
        }
        self.weights.finish(description)
    }
}
