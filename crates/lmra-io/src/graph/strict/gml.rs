//! GML: nested lists of keys and values.

use memchr::memchr;

use super::entities::unescape_leniently;
use crate::error::{Problem, Result, quote};
use crate::graph::attributes::WeightAttribute;
use crate::graph::naming::Declarations;
use crate::graph::sink::{Direction, Sink};
use crate::limits;
use crate::reading::Reading;
use crate::text::Text;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Open,
    Close,
    Word,
    Quoted,
    End,
}

/// What follows in a list.
#[derive(PartialEq, Eq)]
enum Entry {
    /// A key and its value.
    Pair,
    /// A key whose list has just opened.
    List,
    End,
}

/// Reads entries one at a time, however they are spread over lines.
struct Entries<'a, 'b> {
    text: &'a mut Text<'b>,
    key: String,
    value: String,
    line: u64,
    depth: usize,
}

impl Entries<'_, '_> {
    fn next(&mut self) -> Result<Entry> {
        self.read_entry().map_err(|problem| problem.at(self.line))
    }

    fn read_entry(&mut self) -> Result<Entry> {
        match (self.token()?, self.depth) {
            (Token::End, 0) => return Ok(Entry::End),
            (Token::End, _) => {
                return Err(Problem::new("the file ends inside a list; a \"]\" is missing"));
            }
            (Token::Close, 1..) => {
                self.depth -= 1;
                return Ok(Entry::End);
            }
            (Token::Word, _) if is_key(&self.value) => {}
            _ => return Err(Problem::expected("a GML key", &self.value)),
        }
        std::mem::swap(&mut self.key, &mut self.value);
        match self.token()? {
            Token::Word | Token::Quoted => Ok(Entry::Pair),
            Token::Open => {
                self.depth += 1;
                limits::check_nesting(self.depth).map(|()| Entry::List)
            }
            _ => Err(Problem::new(format_args!("the key {} has no value", quote(&self.key)))),
        }
    }

    /// Reads a token's text into `value`.
    fn token(&mut self) -> Result<Token> {
        loop {
            self.take_until(|bytes| bytes.iter().position(|byte| !byte.is_ascii_whitespace()))?;
            self.line = self.text.line() + 1;
            let token = match self.text.bytes()?.first() {
                None => Token::End,
                Some(b'[') => Token::Open,
                Some(b']') => Token::Close,
                Some(b'"') => return self.string(),
                Some(b'#') => {
                    self.text.next_line()?;
                    continue;
                }
                Some(_) => Token::Word,
            };
            match token {
                Token::Word => self.take_until(|bytes| {
                    bytes
                        .iter()
                        .position(|byte| byte.is_ascii_whitespace() || b"[]\"".contains(byte))
                })?,
                _ => self.take_until(|_| Some(1))?,
            };
            return Ok(token);
        }
    }

    fn string(&mut self) -> Result<Token> {
        self.text.consume(1);
        if !self.take_until(|bytes| memchr(b'"', bytes))? {
            return Err(Problem::new("a quote opens here and is never closed"));
        }
        self.text.consume(1);
        Ok(Token::Quoted)
    }

    /// Moves text into `value` up to the place that `find` gives; returns whether it gave one.
    fn take_until(&mut self, find: impl Fn(&[u8]) -> Option<usize>) -> Result<bool> {
        self.value.clear();
        self.text.take_until(&mut self.value, find)
    }

    fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    /// Skips the rest of the list that has just opened.
    fn skip_list(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// Moves to the list's next pair, past any inner lists; returns false at its end.
    fn next_pair(&mut self) -> Result<bool> {
        loop {
            match self.next()? {
                Entry::List => self.skip_list()?,
                entry => return Ok(entry == Entry::Pair),
            }
        }
    }

    /// Keeps the value in `slot`, which must still be empty.
    fn store(&self, slot: &mut Option<String>) -> Result<()> {
        match slot.replace(unescape_leniently(&self.value)) {
            Some(_) => Err(Problem::new(format_args!("the key {} comes twice", quote(&self.key)))
                .at(self.line)),
            None => Ok(()),
        }
    }
}

/// GML has no escapes, so a backslash means that `\"` has ended a string too soon.
fn is_key(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !word.contains('\\')
}

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let Reading { text, options, description, .. } = reading;
    let mut entries = Entries { text, key: String::new(), value: String::new(), line: 0, depth: 0 };
    let mut weights = WeightAttribute::new(options);
    let mut graphs = 0;
    loop {
        match entries.next()? {
            Entry::List if entries.is("graph") && graphs == 0 => {
                graphs += 1;
                read_graph(&mut entries, sink, &mut weights, options.directed)?;
            }
            Entry::List => {
                graphs += usize::from(entries.is("graph"));
                entries.skip_list()?;
            }
            Entry::Pair => {}
            Entry::End => break,
        }
    }
    description.note_first_graph(graphs, "GML needs a list \"graph [ … ]\"")?;
    weights.finish(description)
}

fn read_graph(
    entries: &mut Entries<'_, '_>,
    sink: &mut Sink,
    weights: &mut WeightAttribute<'_>,
    keeps_directions: bool,
) -> Result<()> {
    let mut nodes = Declarations::default();
    // The key `directed` may follow the edges. Without it, the graph is undirected.
    let mut waiting = Vec::new();
    loop {
        match entries.next()? {
            Entry::List if entries.is("node") => read_node(entries, sink, &mut nodes)?,
            Entry::List if entries.is("edge") => {
                let (line, source, target, weight) = read_edge(entries, sink, &mut nodes, weights)?;
                match keeps_directions && sink.direction == Direction::Unstated {
                    true => waiting.push((line, source, target, weight)),
                    false => sink.add(line, source, target, weight)?,
                }
            }
            Entry::List => entries.skip_list()?,
            Entry::Pair if entries.is("directed") => {
                let directed = !["0", "false"].contains(&entries.value.to_lowercase().as_str());
                sink.direction = if directed { Direction::Directed } else { Direction::Undirected };
                sink.says_directed = directed;
            }
            Entry::Pair => {}
            Entry::End => break,
        }
    }
    if sink.direction == Direction::Unstated {
        sink.direction = Direction::Undirected;
    }
    waiting
        .into_iter()
        .try_for_each(|(line, from, to, weight)| sink.add(line, from, to, weight))?;
    match nodes.first_undeclared(&sink.ids) {
        Some((id, line)) => Err(Problem::new(format_args!("no node has the id {id}")).at(line)),
        None => Ok(()),
    }
}

fn read_node(
    entries: &mut Entries<'_, '_>,
    sink: &mut Sink,
    nodes: &mut Declarations,
) -> Result<()> {
    let line = entries.line;
    let (mut id, mut label, mut name) = (None, None, None);
    while entries.next_pair()? {
        if entries.is("id") {
            // Attributes called `Id` may follow the real one.
            if entries.key == "id" || id.is_none() {
                entries.store(&mut id)?;
            }
        } else if entries.is("label") || entries.is("name") {
            let slot = if entries.is("label") { &mut label } else { &mut name };
            slot.get_or_insert_with(|| unescape_leniently(&entries.value));
        }
    }
    let label = label.or(name);
    // GML asks for an id only where an edge needs one.
    let id =
        id.or_else(|| label.clone()).unwrap_or_else(|| format!("unnamed:{}", sink.ids.len() + 1));
    let node = nodes.declare(&mut sink.ids, &id, line)?;
    sink.labels.extend(label.map(|label| (node, label)));
    Ok(())
}

/// The edge's line, ends and weight.
fn read_edge(
    entries: &mut Entries<'_, '_>,
    sink: &mut Sink,
    nodes: &mut Declarations,
    weights: &mut WeightAttribute<'_>,
) -> Result<(u64, u32, u32, Option<f64>)> {
    let line = entries.line;
    let (mut source, mut target) = (None, None);
    while entries.next_pair()? {
        if entries.key == "source" || (entries.is("source") && source.is_none()) {
            entries.store(&mut source)?;
        } else if entries.key == "target" || (entries.is("target") && target.is_none()) {
            entries.store(&mut target)?;
        } else {
            weights.offer(&entries.key, &entries.value, entries.line);
        }
    }
    let source = nodes.mention(&mut sink.ids, source.as_deref(), line)?;
    let target = nodes.mention(&mut sink.ids, target.as_deref(), line)?;
    Ok((line, source, target, weights.take()?))
}
