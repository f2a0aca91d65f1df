//! XML as a stream of tags and texts. No entity is defined or fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape_with};
use quick_xml::events::{BytesStart, Event};

use crate::error::{Problem, Result, quote};
use crate::limits;
use crate::text::Text;

/// Receives a document's parts in order.
pub(super) trait Handler {
    fn open(&mut self, tag: &Tag<'_>) -> Result<()>;
    fn close(&mut self) -> Result<()>;
    /// Where the text at this point belongs, if it is wanted.
    fn text(&mut self) -> Option<&mut String>;
}

pub(super) struct Tag<'a> {
    start: BytesStart<'a>,
    pub(super) line: u64,
}

impl Tag<'_> {
    /// The element's name, in lower case and without its prefix.
    pub(super) fn name(&self) -> String {
        self.start.local_name().as_ref().to_ascii_lowercase()
    }

    /// The values of the attributes called `names`, in any letter case.
    pub(super) fn attributes<const N: usize>(
        &self,
        names: [&str; N],
    ) -> Result<[Option<String>; N]> {
        let mut values = [const { None }; N];
        // The parser's own check for repeats takes quadratic time.
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            if let Some(place) =
                names.iter().position(|name| name.eq_ignore_ascii_case(attribute.key.as_ref()))
            {
                let value = attribute.value.replace(['\t', '\n'], " ");
                if values[place].replace(unescape(&value)?.into_owned()).is_some() {
                    return Err(malformed(format_args!(
                        "the attribute {} comes twice",
                        quote(names[place])
                    )));
                }
            }
        }
        Ok(values)
    }
}

pub(super) fn parse(text: &mut Text<'_>, handler: &mut impl Handler) -> Result<()> {
    let mut reader = Reader::from_reader(Bounded { text, event_bytes: 0, problem: None });
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth) = (Vec::new(), 0);
    loop {
        buffer.clear();
        reader.get_mut().event_bytes = 0;
        let line = reader.get_ref().text.line() + 1;
        let outcome = match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) if depth == 0 => return Ok(()),
            Ok(event) => handle(event, line, &mut depth, handler),
            Err(error) => Err(reader.get_mut().problem.take().unwrap_or_else(|| malformed(error))),
        };
        outcome.map_err(|problem| problem.at(line))?;
    }
}

fn handle(
    event: Event<'_>,
    line: u64,
    depth: &mut usize,
    handler: &mut impl Handler,
) -> Result<()> {
    let mut append = |piece: &str, is_reference| {
        let Some(text) = handler.text() else { return Ok(()) };
        match is_reference {
            true => text.push_str(&unescape(&format!("&{piece};"))?),
            false => text.push_str(piece),
        }
        limits::check_length(text.len(), "the text")
    };
    match event {
        Event::Text(text) => append(&text, false),
        Event::CData(text) => append(&text, false),
        Event::GeneralRef(name) => append(&name, true),
        Event::Start(start) => {
            *depth += 1;
            limits::check_nesting(*depth)?;
            handler.open(&Tag { start, line })
        }
        Event::End(_) => {
            *depth = depth.saturating_sub(1);
            handler.close()
        }
        Event::Eof => Err(malformed("the file ends before its elements are closed")),
        _ => Ok(()),
    }
}

fn malformed(cause: impl std::fmt::Display) -> Problem {
    Problem::with_cause("malformed XML", cause)
}

fn unescape(text: &str) -> Result<Cow<'_, str>> {
    unescape_with(text, resolve_xml_entity).map_err(|_| {
        Problem::expected("only XML's own entities, such as &amp; and &#233;", text)
            .hint("others are never expanded")
    })
}

/// Feeds the parser, and stops it from gathering one endless tag or text.
struct Bounded<'a, 'b> {
    text: &'a mut Text<'b>,
    event_bytes: usize,
    /// The cause of the I/O error that the parser was given.
    problem: Option<Problem>,
}

impl BufRead for Bounded<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        limits::check_length(self.event_bytes, "the tag or text")
            .and_then(|()| self.text.bytes())
            .map_err(|problem| {
                self.problem = Some(problem);
                io::ErrorKind::InvalidData.into()
            })
    }

    fn consume(&mut self, bytes: usize) {
        self.event_bytes += bytes;
        self.text.consume(bytes);
    }
}

impl Read for Bounded<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

/// The most bytes in what XML states once and applies to each edge: a key's name, or a
/// default weight.
const KEY_BYTES: usize = 1000;

pub(super) fn check_key(text: &str, what: &str) -> Result<()> {
    if text.len() > KEY_BYTES {
        return Err(Problem::new(format_args!(
            "{what} is longer than the limit of {KEY_BYTES} bytes"
        )));
    }
    Ok(())
}
