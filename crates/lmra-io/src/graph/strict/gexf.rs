//! GEXF, Gephi's format. Nested nodes are flattened, and times are ignored.

use super::xml::{self, Handler, Tag};
use crate::description::Tally;
use crate::error::{Problem, Result};
use crate::graph::attributes::WeightAttribute;
use crate::graph::naming::Declarations;
use crate::graph::sink::{Direction, Sink};
use crate::number::finite;
use crate::reading::Reading;

/// An open element.
enum Element {
    Root,
    /// `graph`, `nodes`, `node` or `edges`: each may hold nodes or edges.
    Container,
    EdgeAttributes,
    /// The declaration of the weights, under their title.
    Weights(String),
    DefaultWeight(String, u64),
    Edge(Edge),
    EdgeValues,
    Ignored,
}

struct Edge {
    source: u32,
    target: u32,
    direction: Direction,
    line: u64,
}

/// The values of an edge's weight, which are several if it changes with time.
#[derive(Default)]
struct Spells {
    title: String,
    sum: f64,
    count: u32,
}

struct Parser<'a> {
    sink: &'a mut Sink,
    weights: WeightAttribute<'a>,
    nodes: Declarations,
    /// The titles of the edges' attributes, by their ids.
    titles: foldhash::HashMap<String, String>,
    /// The title, value and line of the default weight.
    default_weight: Option<(String, String, u64)>,
    default_direction: Direction,
    spells: Spells,
    changing_weights: Tally,
    is_dynamic: bool,
    graphs: usize,
    open: Vec<Element>,
    text: String,
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    // Gephi leaves out a weight of 1, which is the schema's default.
    sink.omits_unit_weights = reading.options.weight.is_none();
    let mut parser = Parser {
        sink,
        weights: WeightAttribute::new(reading.options),
        nodes: Declarations::default(),
        titles: foldhash::HashMap::default(),
        default_weight: None,
        default_direction: Direction::Undirected,
        spells: Spells::default(),
        changing_weights: Tally::default(),
        is_dynamic: false,
        graphs: 0,
        open: Vec::new(),
        text: String::new(),
    };
    xml::parse(&mut reading.text, &mut parser)?;
    let description = &mut reading.description;
    description.note_first_graph(parser.graphs, "GEXF needs a <graph> inside <gexf>")?;
    if parser.is_dynamic {
        description.note("the graph changes with time, and was read with the edges of all times");
    }
    parser.changing_weights.report(
        description,
        "took the mean of a weight that changes with time",
        "",
    );
    parser.nodes.note_undeclared(&parser.sink.ids, description);
    parser.weights.finish(description)
}

impl Handler for Parser<'_> {
    fn open(&mut self, tag: &Tag<'_>) -> Result<()> {
        let name = tag.name();
        let element = match (self.open.last(), name.as_str()) {
            (None, "gexf") => Element::Root,
            (None, _) => return Err(Problem::expected("the element <gexf>", &name)),
            (Some(Element::Root), "graph") => self.open_graph(tag)?,
            (Some(Element::Container), "nodes" | "edges") => Element::Container,
            (Some(Element::Container), "node") => self.open_node(tag)?,
            (Some(Element::Container), "edge") => Element::Edge(self.open_edge(tag)?),
            (Some(Element::Container), "attributes") => match tag.attributes(["class"])? {
                [Some(class)] if class.eq_ignore_ascii_case("edge") => Element::EdgeAttributes,
                _ => Element::Ignored,
            },
            (Some(Element::EdgeAttributes), "attribute") => self.declare_attribute(tag)?,
            (Some(Element::Weights(title)), "default") => {
                self.text.clear();
                Element::DefaultWeight(title.clone(), tag.line)
            }
            (Some(Element::Edge(_)), "attvalues") => Element::EdgeValues,
            (Some(Element::EdgeValues), "attvalue") => {
                self.read_value(tag).map(|()| Element::Ignored)?
            }
            _ => Element::Ignored,
        };
        self.open.push(element);
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        match self.open.pop() {
            Some(Element::DefaultWeight(title, line)) => {
                xml::check_key(self.text.trim(), "the default weight")?;
                self.default_weight = Some((title, self.text.trim().to_owned(), line));
            }
            Some(Element::Edge(Edge { source, target, direction, line })) => {
                let Spells { title, sum, count } = std::mem::take(&mut self.spells);
                if count > 1 {
                    self.changing_weights.add(line);
                    self.weights.offer(&title, &format!("{:?}", sum / f64::from(count)), line);
                }
                self.sink.direction = direction;
                self.sink.add(line, source, target, self.weights.take()?)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self) -> Option<&mut String> {
        matches!(self.open.last(), Some(Element::DefaultWeight(..))).then_some(&mut self.text)
    }
}

impl Parser<'_> {
    fn open_graph(&mut self, tag: &Tag<'_>) -> Result<Element> {
        self.graphs += 1;
        if self.graphs > 1 {
            return Ok(Element::Ignored);
        }
        let [edge_type, mode] = tag.attributes(["defaultedgetype", "mode"])?;
        self.default_direction = direction(edge_type).unwrap_or(Direction::Undirected);
        self.is_dynamic = mode.is_some_and(|mode| mode.eq_ignore_ascii_case("dynamic"));
        Ok(Element::Container)
    }

    fn declare_attribute(&mut self, tag: &Tag<'_>) -> Result<Element> {
        let [id, title] = tag.attributes(["id", "title"])?;
        let id = id.ok_or_else(|| Problem::new("the attribute has no id"))?;
        let title = title.map_or_else(|| id.clone(), |title| title.trim().to_owned());
        xml::check_key(&title, "the attribute's title")?;
        self.titles.insert(id, title.clone());
        Ok(self.weights.rank(&title).map_or(Element::Ignored, |_| Element::Weights(title)))
    }

    fn open_node(&mut self, tag: &Tag<'_>) -> Result<Element> {
        let [id, label] = tag.attributes(["id", "label"])?;
        let node = self.nodes.declare(&mut self.sink.ids, id.as_deref().unwrap_or(""), tag.line)?;
        self.sink.labels.extend(label.map(|label| (node, label)));
        Ok(Element::Container)
    }

    fn open_edge(&mut self, tag: &Tag<'_>) -> Result<Edge> {
        let [source, target, edge_type, weight] =
            tag.attributes(["source", "target", "type", "weight"])?;
        if let Some((title, value, line)) = &self.default_weight {
            self.weights.offer(title, value, *line);
        }
        if let Some(weight) = weight {
            self.weights.offer("weight", &weight, tag.line);
        }
        Ok(Edge {
            source: self.nodes.mention(&mut self.sink.ids, source.as_deref(), tag.line)?,
            target: self.nodes.mention(&mut self.sink.ids, target.as_deref(), tag.line)?,
            direction: direction(edge_type).unwrap_or(self.default_direction),
            line: tag.line,
        })
    }

    fn read_value(&mut self, tag: &Tag<'_>) -> Result<()> {
        // GEXF 1.0 has `id` where later versions have `for`.
        let [key, old_key, value] = tag.attributes(["for", "id", "value"])?;
        let (key, value) = (key.or(old_key).unwrap_or_default(), value.unwrap_or_default());
        let title = self.titles.get(&key).unwrap_or(&key);
        self.weights.offer(title, &value, tag.line);
        if self.weights.leads(title) && !value.trim().is_empty() {
            if self.spells.title != *title {
                self.spells = Spells { title: title.clone(), ..Spells::default() };
            }
            self.spells.sum += finite(value.trim(), "weight")?;
            self.spells.count += 1;
        }
        Ok(())
    }
}

/// A mutual edge runs both ways, as an undirected one does.
fn direction(edge_type: Option<String>) -> Option<Direction> {
    match edge_type?.trim().to_lowercase().as_str() {
        "directed" => Some(Direction::Directed),
        "undirected" | "mutual" => Some(Direction::Undirected),
        _ => None,
    }
}
