//! JSON as a stream, with lines. Numbers stay as written, since they may be ids, and Python's
//! `NaN` and `Infinity` are accepted, since its graphs have them among their attributes.
//! `serde_json` refuses those, and does not tell the line of a value that it accepts.

use memchr::memchr2;

use crate::error::{Problem, Result};
use crate::limits;
use crate::text::Text;

/// What the next value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Object,
    Array,
    Text,
    /// A number, `true`, `false` or `null`.
    Word,
}

pub(super) struct Parser<'a, 'b> {
    text: &'a mut Text<'b>,
    depth: usize,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub(super) fn new(text: &'a mut Text<'b>) -> Self {
        Self { text, depth: 0 }
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn line(&self) -> u64 {
        self.text.line() + 1
    }

    /// The next byte that is no blank, which stays unread. This skips `//` comments and
    /// Markdown's fences.
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            let bytes = self.text.bytes()?;
            match bytes.iter().take_while(|byte| byte.is_ascii_whitespace()).count() {
                0 if matches!(bytes.first(), Some(b'/' | b'`')) => drop(self.text.next_line()?),
                0 => return Ok(bytes.first().copied()),
                blanks => self.text.consume(blanks),
            }
        }
    }

    pub(super) fn kind(&mut self) -> Result<Kind> {
        Ok(match self.peek()? {
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::Array,
            Some(b'"') => Kind::Text,
            _ => Kind::Word,
        })
    }

    /// Calls `read` with each key of an object. It must read or skip the value.
    pub(super) fn members(
        &mut self,
        mut read: impl FnMut(&mut Self, String) -> Result<()>,
    ) -> Result<()> {
        self.sequence(b'}', |parser| {
            if parser.kind()? != Kind::Text {
                return Err(parser.unexpected("a key in double quotes"));
            }
            let key = parser.string()?;
            if !parser.accept(b':')? {
                return Err(parser.unexpected("\":\""));
            }
            read(parser, key)
        })
    }

    /// Calls `read` at each item of an array. It must read or skip the item.
    pub(super) fn items(&mut self, read: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.sequence(b']', read)
    }

    fn sequence(&mut self, close: u8, mut read: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.text.consume(1);
        self.depth += 1;
        limits::check_json_nesting(self.depth)?;
        // JavaScript allows a comma after the last item, and so do files written by hand.
        while !self.accept(close)? {
            read(self)?;
            if !self.accept(b',')? && self.peek()? != Some(close) {
                return Err(self.unexpected(&format!("\",\" or \"{}\"", char::from(close))));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// The text of a string, a number or a boolean. Any other value is skipped.
    pub(super) fn scalar(&mut self) -> Result<Option<String>> {
        match self.kind()? {
            Kind::Text => self.string().map(Some),
            Kind::Word => self.word().map(|word| (word != "null").then_some(word)),
            Kind::Array => self.items(Self::skip).map(|()| None),
            Kind::Object => self.members(|parser, _| parser.skip()).map(|()| None),
        }
    }

    pub(super) fn skip(&mut self) -> Result<()> {
        self.scalar().map(drop)
    }

    fn accept(&mut self, byte: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(byte);
        self.text.consume(usize::from(is_next));
        Ok(is_next)
    }

    fn word(&mut self) -> Result<String> {
        let mut word = String::new();
        let ends_word = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"+-.".contains(byte);
        self.text.take_until(&mut word, |bytes| bytes.iter().position(ends_word))?;
        match word.as_str() {
            "true" | "false" | "null" => Ok(word),
            "" => Err(self.unexpected("a value")),
            _ if word.parse::<f64>().is_ok() => Ok(word),
            _ => Err(Problem::expected("a JSON value", &word)),
        }
    }

    fn string(&mut self) -> Result<String> {
        let (mut raw, line) = (String::new(), self.line());
        self.text.consume(1);
        while self.text.take_until(&mut raw, |bytes| memchr2(b'"', b'\\', bytes))? {
            let is_end = self.text.window().starts_with('"');
            self.text.consume(1);
            if is_end {
                return if raw.contains('\\') { unescaped(&raw) } else { Ok(raw) };
            }
            raw.push('\\');
            if let Some(&escaped @ (b'"' | b'\\')) = self.text.bytes()?.first() {
                raw.push(escaped.into());
                self.text.consume(1);
            }
        }
        Err(Problem::new("a quote opens here and is never closed").at(line))
    }

    #[cold]
    fn unexpected(&self, what: &str) -> Problem {
        match self.text.window().lines().next() {
            Some(found) => Problem::expected(format_args!("{what} in JSON"), found),
            None => Problem::new(format_args!("the JSON ends where {what} should come")),
        }
    }
}

fn unescaped(raw: &str) -> Result<String> {
    let malformed = || Problem::expected("only JSON's escapes, such as \\n and \\u00e9", raw);
    let (mut units, mut rest) = (Vec::new(), raw);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let simple = escape.chars().next().and_then(|mark| "\"\\/bfnrt".find(mark));
        let (unit, length) = match simple {
            Some(place) => (b"\"\\/\x08\x0c\n\r\t"[place].into(), 1),
            None => {
                let digits = escape.strip_prefix('u').and_then(|digits| digits.get(..4));
                (
                    digits
                        .and_then(|digits| u16::from_str_radix(digits, 16).ok())
                        .ok_or_else(malformed)?,
                    5,
                )
            }
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    // Texts cut in the middle of an emoji have half a surrogate pair.
    Ok(String::from_utf16_lossy(&units))
}
