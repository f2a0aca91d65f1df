//! Pajek networks, and the first network of a Pajek project.

use super::entities::unescape_leniently;
use super::words::{each_line, weight};
use crate::description::Tally;
use crate::error::{Problem, Result, quote, quote_all};
use crate::graph::sink::{Declared, Direction, Sink};
use crate::reading::Reading;

/// The names of a line's drawing parameters.
const PARAMETERS: &str = "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    /// Before `*Vertices`.
    Preamble,
    Vertices,
    /// `*Edges` or `*Arcs`: a pair and perhaps a weight.
    Pairs,
    /// `*Edgeslist` or `*Arcslist`: a node and its neighbours.
    Lists,
    /// `*Matrix`, with the number of entries read.
    Matrix(u64),
    /// A partition, a vector or a further network, with its own `*Vertices`.
    Skipped,
}

struct Parser<'a> {
    sink: &'a mut Sink,
    section: Section,
    count: Option<Declared>,
    /// The number of nodes in the first mode of a two-mode network.
    first_mode: Option<u32>,
    listed: foldhash::HashSet<u32>,
    relations: foldhash::HashSet<String>,
    skipped: Vec<String>,
    title: Tally,
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let mut parser = Parser {
        sink,
        section: Section::Preamble,
        count: None,
        first_mode: None,
        listed: foldhash::HashSet::default(),
        relations: foldhash::HashSet::default(),
        skipped: Vec::new(),
        title: Tally::default(),
    };
    each_line(&mut reading.text, |line, number| parser.read_line(line, number).map(|()| true))?;
    parser.end_section().map_err(|problem| problem.at(reading.text.line()))?;
    let count =
        parser.count.ok_or_else(|| Problem::new("a Pajek network needs a line \"*Vertices N\""))?;
    let description = &mut reading.description;
    parser.title.report(description, "skipped a line of title above *Vertices", "");
    if !parser.skipped.is_empty() {
        description.note(format_args!(
            "read the first network, and skipped {}",
            quote_all(&parser.skipped)
        ));
    }
    if parser.relations.len() > 1 {
        description
            .note(format_args!("merged {} relations into one graph", parser.relations.len()));
    }
    description.weight = Some("line values".to_owned());
    sink.number_nodes("", count, reading)
}

impl Parser<'_> {
    fn read_line(&mut self, line: &str, number: u64) -> Result<()> {
        if line.is_empty() || line.starts_with('#') {
            return Ok(());
        } else if line.starts_with('*') {
            self.end_section()?;
            return self.start_section(line, number);
        }
        let mut words = line.split_ascii_whitespace();
        match (self.section, self.count) {
            (Section::Skipped, _) => Ok(()),
            (Section::Preamble, _) => {
                self.title.add(number);
                Ok(())
            }
            (_, None) => Err(Problem::expected("\"*Vertices N\"", line)),
            (Section::Vertices, Some(count)) => self.read_vertex(line, count),
            (Section::Pairs, Some(count)) => self.read_pair(line, number, count),
            (Section::Lists, Some(count)) => {
                // Pajek ignores a minus sign in these lists.
                let node = |word: &str| count.index(word.strip_prefix('-').unwrap_or(word));
                let source = node(words.next().unwrap_or(""))?;
                words.try_for_each(|target| self.sink.add(number, source, node(target)?, None))
            }
            (Section::Matrix(_), Some(_)) => {
                words.try_for_each(|entry| self.read_entry(entry, number))
            }
        }
    }

    fn start_section(&mut self, line: &str, number: u64) -> Result<()> {
        let mut words = line[1..].split_ascii_whitespace();
        let name = words.next().unwrap_or("").to_lowercase();
        let (section, direction) = match name.as_str() {
            "network" if self.count.is_none() => (Section::Preamble, Direction::Unstated),
            "vertices" | "edges" | "arcs" | "edgeslist" | "arcslist" | "matrix"
                if self.section == Section::Skipped =>
            {
                return Ok(());
            }
            "vertices" if self.count.is_none() => {
                let count = Declared::parse(words.next().unwrap_or(""), number)?;
                let first_mode = words.next().filter(|word| *word != "0" && !word.starts_with('%'));
                self.first_mode =
                    first_mode.map(|last| count.index(last)).transpose()?.map(|last| last + 1);
                self.count = Some(count);
                (Section::Vertices, Direction::Unstated)
            }
            "edges" => (Section::Pairs, Direction::Undirected),
            "arcs" => (Section::Pairs, Direction::Directed),
            "edgeslist" => (Section::Lists, Direction::Undirected),
            "arcslist" => (Section::Lists, Direction::Directed),
            "matrix" if self.first_mode.is_some() => (Section::Matrix(0), Direction::Undirected),
            "matrix" => (Section::Matrix(0), Direction::Directed),
            "network" | "vertices" | "partition" | "vector" | "permutation" | "cluster"
            | "hierarchy" => {
                self.skipped.push(line.to_owned());
                (Section::Skipped, Direction::Unstated)
            }
            _ if self.section == Section::Skipped => return Ok(()),
            _ => {
                return Err(Problem::expected(
                    "a Pajek section such as *Vertices, *Edges or *Arcs",
                    line,
                ));
            }
        };
        if let Some(relation) = words.next().and_then(|word| word.strip_prefix(':')) {
            self.relations.insert(relation.to_owned());
        }
        (self.section, self.sink.direction) = (section, direction);
        Ok(())
    }

    fn end_section(&self) -> Result<()> {
        let (rows, columns, _) = self.matrix_shape();
        match self.section {
            Section::Matrix(entries) if entries < rows * columns => Err(Problem::new(
                format_args!("the {rows} by {columns} matrix ends after {entries} entries"),
            )),
            _ => Ok(()),
        }
    }

    /// A matrix's rows, its columns, and the node of its first column.
    fn matrix_shape(&self) -> (u64, u64, u64) {
        let nodes = self.count.map_or(0, |count| count.nodes.into());
        self.first_mode.map(u64::from).map_or((nodes, nodes, 0), |rows| (rows, nodes - rows, rows))
    }

    fn read_vertex(&mut self, line: &str, count: Declared) -> Result<()> {
        let (id, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let node = count.index(id)?;
        if !self.listed.insert(node) {
            return Err(Problem::new(format_args!("the vertex {} is listed twice", quote(id)))
                .hint("is a line *Edges missing?"));
        }
        self.sink.labels.push((node, label(rest.trim_start())?));
        Ok(())
    }

    fn read_pair(&mut self, line: &str, number: u64, count: Declared) -> Result<()> {
        let mut words = line.split_ascii_whitespace().peekable();
        if let Some(relation) = words.next_if(|word| word.ends_with(':')) {
            self.relations.insert(relation.trim_end_matches(':').to_owned());
        }
        let (source, target) =
            (count.index(words.next().unwrap_or(""))?, count.index(words.next().unwrap_or(""))?);
        // Drawing parameters such as `c Blue`, and times such as `[1-3]`, may follow the pair at once.
        let value = words.next().filter(|word| {
            let is_parameter = PARAMETERS.split(' ').any(|name| name.eq_ignore_ascii_case(word));
            !(word.starts_with(['[', '%']) || (is_parameter && words.peek().is_some()))
        });
        self.sink.add(number, source, target, value.map(|value| weight(Some(value))).transpose()?)
    }

    fn read_entry(&mut self, entry: &str, number: u64) -> Result<()> {
        let (rows, columns, offset) = self.matrix_shape();
        let place = match self.section {
            Section::Matrix(place) if place < rows * columns => place,
            _ => {
                return Err(Problem::expected(
                    format_args!("the end of the {rows} by {columns} matrix"),
                    entry,
                ));
            }
        };
        self.section = Section::Matrix(place + 1);
        match weight(Some(entry))? {
            0.0 => Ok(()),
            weight => self.sink.add(
                number,
                (place / columns) as u32,
                (offset + place % columns) as u32,
                Some(weight),
            ),
        }
    }
}

/// The label that `text` starts with. Some programs write a quote inside it as `\"`.
fn label(text: &str) -> Result<String> {
    let Some(quoted) = text.strip_prefix('"') else {
        return Ok(unescape_leniently(text.split_ascii_whitespace().next().unwrap_or("")));
    };
    let ends_word =
        |&place: &usize| quoted[place + 1..].chars().next().is_none_or(char::is_whitespace);
    let mut ends = quoted.match_indices('"').map(|quote| quote.0).filter(ends_word);
    let end = ends.clone().find(|&end| !quoted[..end].ends_with('\\')).or_else(|| ends.next());
    let end = end.ok_or_else(|| Problem::new("a quote opens here and is never closed"))?;
    Ok(unescape_leniently(&quoted[..end].replace("\\\"", "\"")))
}
