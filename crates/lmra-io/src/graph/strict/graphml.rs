//! GraphML. Nested graphs are flattened, and ports are ignored.

use super::xml::{self, Handler, Tag};
use crate::error::{Problem, Result};
use crate::graph::attributes::WeightAttribute;
use crate::graph::naming::Declarations;
use crate::graph::sink::{Direction, Sink};
use crate::reading::Reading;

/// The declaration of an attribute.
struct Key {
    name: String,
    for_nodes: bool,
    for_edges: bool,
}

/// An open element.
enum Element {
    Root,
    Key(String),
    Graph(Direction),
    Node {
        node: u32,
        label: Option<(usize, String)>,
    },
    Edge {
        source: u32,
        target: u32,
        direction: Direction,
        line: u64,
    },
    /// The `default` of a key, or the `data` of a node or an edge, under the attribute's name.
    Value {
        name: String,
        line: u64,
    },
    /// yEd's markup in a node's data, and whether its text is the label.
    Drawing {
        is_label: bool,
    },
    Ignored,
}

struct Parser<'a> {
    sink: &'a mut Sink,
    weights: WeightAttribute<'a>,
    nodes: Declarations,
    keys: foldhash::HashMap<String, Key>,
    /// The rank of the best name for weights among the keys.
    best_rank: Option<usize>,
    /// The name, value and line of the default weight.
    default_weight: Option<(String, String, u64)>,
    open: Vec<Element>,
    text: String,
    graphs: usize,
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let mut parser = Parser {
        sink,
        weights: WeightAttribute::new(reading.options),
        nodes: Declarations::default(),
        keys: foldhash::HashMap::default(),
        best_rank: None,
        default_weight: None,
        open: Vec::new(),
        text: String::new(),
        graphs: 0,
    };
    xml::parse(&mut reading.text, &mut parser)?;
    let description = &mut reading.description;
    description.note_first_graph(parser.graphs, "GraphML needs a <graph> inside <graphml>")?;
    parser.nodes.note_undeclared(&parser.sink.ids, description);
    parser.weights.finish(description)
}

impl Handler for Parser<'_> {
    fn open(&mut self, tag: &Tag<'_>) -> Result<()> {
        let name = tag.name();
        let element = match (self.open.last(), name.as_str()) {
            (None, "graphml") => Element::Root,
            (None, _) => {
                return Err(Problem::expected("the element <graphml>", &name)
                    .hint("other XML formats are not supported"));
            }
            (Some(Element::Root), "key") => self.open_key(tag)?,
            (Some(Element::Root), "graph") => {
                self.graphs += 1;
                if self.graphs == 1 { open_graph(tag)? } else { Element::Ignored }
            }
            (Some(Element::Key(id)), "default") => {
                match self.keys.get(id).filter(|key| key.for_edges) {
                    Some(key) => Element::Value { name: key.name.clone(), line: tag.line },
                    None => Element::Ignored,
                }
            }
            (Some(Element::Node { .. }), "graph") => open_graph(tag)?,
            (Some(Element::Graph(_)), "node") => {
                let [id] = tag.attributes(["id"])?;
                let node = self.nodes.declare(
                    &mut self.sink.ids,
                    id.as_deref().unwrap_or(""),
                    tag.line,
                )?;
                Element::Node { node, label: None }
            }
            (Some(&Element::Graph(direction)), "edge") => self.open_edge(tag, direction)?,
            (Some(Element::Graph(_)), "hyperedge") => {
                return Err(Problem::new("hyperedges are not supported"));
            }
            (Some(Element::Graph(_) | Element::Node { .. }), "locator") => {
                return Err(Problem::new(
                    "a <locator> points outside the file, and is never followed",
                ));
            }
            (
                Some(
                    Element::Root | Element::Graph(_) | Element::Node { .. } | Element::Edge { .. },
                ),
                "graph" | "node" | "edge",
            ) => {
                return Err(Problem::new(format_args!(
                    "a <{name}> is not supported at this place"
                )));
            }
            (Some(owner @ (Element::Node { .. } | Element::Edge { .. })), "data") => {
                let id = tag.attributes(["key"])?.into_iter().flatten().next().unwrap_or_default();
                match (self.keys.get(&id), owner) {
                    (Some(Key { for_nodes: false, .. }), Element::Node { .. }) => Element::Ignored,
                    (key, _) => Element::Value {
                        name: key.map_or(id, |key| key.name.clone()),
                        line: tag.line,
                    },
                }
            }
            (Some(Element::Value { .. } | Element::Drawing { is_label: false }), _) => {
                Element::Drawing { is_label: matches!(name.as_str(), "nodelabel" | "label.text") }
            }
            _ => Element::Ignored,
        };
        if !matches!(element, Element::Ignored) {
            self.text.clear();
        }
        self.open.push(element);
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        match self.open.pop() {
            Some(Element::Value { name, line }) => self.close_value(name, line)?,
            Some(Element::Drawing { is_label: true }) => {
                self.text = self.text.trim().to_owned();
                self.offer_label(LABEL_NAMES.len());
            }
            Some(Element::Node { node, label: Some((_, label)) }) => {
                self.sink.labels.push((node, label))
            }
            Some(Element::Edge { source, target, direction, line }) => {
                self.sink.direction = direction;
                self.sink.add(line, source, target, self.weights.take()?)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self) -> Option<&mut String> {
        matches!(
            self.open.last(),
            Some(Element::Value { .. } | Element::Drawing { is_label: true })
        )
        .then_some(&mut self.text)
    }
}

/// The attributes that label a node, best first. yEd's drawn label comes after them.
const LABEL_NAMES: [&str; 2] = ["label", "name"];

impl Parser<'_> {
    fn open_key(&mut self, tag: &Tag<'_>) -> Result<Element> {
        let [id, name, domain] = tag.attributes(["id", "attr.name", "for"])?;
        let id = id.ok_or_else(|| Problem::new("the key has no id"))?;
        let applies = |kind: &str| {
            domain
                .as_ref()
                .is_none_or(|domain| [kind, "all"].contains(&domain.to_lowercase().as_str()))
        };
        let name = name.map_or_else(|| id.clone(), |name| name.trim().to_owned());
        xml::check_key(&name, "the key's name")?;
        let mut key = Key { name, for_nodes: applies("node"), for_edges: applies("edge") };
        if let Some(rank) = self.weights.rank(&key.name).filter(|_| key.for_edges) {
            if self.graphs > 0 {
                return Err(Problem::new("the key of the weights must come before the graph"));
            }
            self.best_rank = Some(self.best_rank.map_or(rank, |best| best.min(rank)));
        }
        // Gephi declares an attribute of both nodes and edges twice, under one id.
        key.for_nodes |= self.keys.get(&id).is_some_and(|earlier| earlier.for_nodes);
        self.keys.insert(id.clone(), key);
        Ok(Element::Key(id))
    }

    fn open_edge(&mut self, tag: &Tag<'_>, default: Direction) -> Result<Element> {
        let [source, target, directed] = tag.attributes(["source", "target", "directed"])?;
        let source = self.nodes.mention(&mut self.sink.ids, source.as_deref(), tag.line)?;
        let target = self.nodes.mention(&mut self.sink.ids, target.as_deref(), tag.line)?;
        let direction = direction(directed, ["true", "1"], ["false", "0"]).unwrap_or(default);
        if let Some((name, value, line)) =
            self.default_weight.as_ref().filter(|default| self.is_best(&default.0))
        {
            self.weights.offer(name, value, *line);
        }
        Ok(Element::Edge { source, target, direction, line: tag.line })
    }

    /// Whether no key has a better name for weights.
    fn is_best(&self, name: &str) -> bool {
        self.weights.rank(name).zip(self.best_rank).is_none_or(|(rank, best)| rank <= best)
    }

    fn close_value(&mut self, name: String, line: u64) -> Result<()> {
        match self.open.last() {
            Some(Element::Key(_)) if self.weights.rank(&name).is_some() && self.is_best(&name) => {
                xml::check_key(self.text.trim(), "the default weight")?;
                self.default_weight = Some((name, self.text.trim().to_owned(), line));
            }
            Some(Element::Edge { .. }) if self.is_best(&name) => {
                self.weights.offer(&name, &self.text, line)
            }
            Some(Element::Edge { .. }) => self.weights.pass_over(&name, &self.text),
            Some(Element::Node { .. }) => {
                if let Some(rank) =
                    LABEL_NAMES.iter().position(|label| label.eq_ignore_ascii_case(&name))
                {
                    self.offer_label(rank);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Makes the text the label of the node that it is in, unless that has a better one.
    fn offer_label(&mut self, rank: usize) {
        let text = std::mem::take(&mut self.text);
        let owner = self
            .open
            .iter_mut()
            .rfind(|element| matches!(element, Element::Node { .. } | Element::Edge { .. }));
        if let Some(Element::Node { label, .. }) = owner
            && !text.trim().is_empty()
            && label.as_ref().is_none_or(|best| rank < best.0)
        {
            *label = Some((rank, text));
        }
    }
}

fn open_graph(tag: &Tag<'_>) -> Result<Element> {
    let [default] = tag.attributes(["edgedefault"])?;
    Ok(Element::Graph(direction(default, ["directed"], ["undirected"]).unwrap_or_default()))
}

fn direction<const N: usize>(
    value: Option<String>,
    directed: [&str; N],
    undirected: [&str; N],
) -> Option<Direction> {
    let value = value?.trim().to_lowercase();
    let is = |words: [&str; N]| words.contains(&value.as_str());
    is(directed).then_some(Direction::Directed).or(is(undirected).then_some(Direction::Undirected))
}
