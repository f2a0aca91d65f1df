//! Decoded text with `\n` line ends, held a window at a time.

mod binary;
mod decode;
#[cfg_attr(not(feature = "encodings"), path = "utf8.rs")]
mod encoding;
mod gzip;

use std::io::Read;

use lmra_core::Cancel;
use memchr::{memchr, memchr_iter, memrchr};

use crate::advice::{ENCODING, set_to};
use crate::error::{Problem, Result, check_cancel};
use crate::{Description, limits};
use decode::Decoder;

const PREVIEW_BYTES: usize = 1 << 16;
const PREVIEW_LINES: usize = 32;
/// A preview stops here, however few lines it has.
const LONG_PREVIEW_BYTES: usize = 1 << 24;

pub(crate) struct Text<'a> {
    /// Absent for a text that is all in `window`.
    decoder: Option<Decoder<'a>>,
    cancel: Cancel,
    ended: bool,
    window: String,
    start: usize,
    after_return: bool,
    line: u64,
    byte_count: u64,
}

/// The start of the unread text, from which formats and dialects are detected.
#[derive(Clone, Copy)]
pub(crate) struct Preview<'a> {
    /// Whole lines, unless the first is very long.
    pub(crate) text: &'a str,
    /// Whether nothing follows.
    pub(crate) complete: bool,
}

impl Preview<'_> {
    pub(crate) fn is_blank(&self) -> bool {
        self.complete && self.text.trim().is_empty()
    }
}

impl<'a> Text<'a> {
    pub(crate) fn open(
        reader: Box<dyn Read + 'a>,
        encoding: Option<&str>,
        cancel: Cancel,
    ) -> Result<Self> {
        let decoder = Some(Decoder::new(reader, encoding)?);
        Ok(Self { decoder, cancel, ended: false, ..Self::from_str("", 0) })
    }

    /// A copy of `text`, which follows `line` other lines.
    pub(crate) fn from_str(text: &str, line: u64) -> Self {
        let window = text.to_owned();
        Self {
            decoder: None,
            cancel: Cancel::new(),
            ended: true,
            window,
            start: 0,
            after_return: false,
            line,
            byte_count: 0,
        }
    }

    /// The number of lines read to their ends.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// The number of bytes decoded so far.
    pub(crate) fn byte_count(&self) -> u64 {
        self.byte_count
    }

    /// The text that is decoded but unread.
    #[inline]
    pub(crate) fn window(&self) -> &str {
        &self.window[self.start..]
    }

    /// The [`window`](Self::window) as bytes, refilled if empty. Empty only at the end.
    pub(crate) fn bytes(&mut self) -> Result<&[u8]> {
        while self.start == self.window.len() && self.extend()? {}
        Ok(&self.window.as_bytes()[self.start..])
    }

    /// Marks the window's first `bytes` as read.
    pub(crate) fn consume(&mut self, bytes: usize) {
        self.line += line_ends(&self.window.as_bytes()[self.start..][..bytes]);
        self.start += bytes;
    }

    /// Moves text onto `out` up to the place that `find` gives; returns whether it gave one.
    pub(crate) fn take_until(
        &mut self,
        out: &mut String,
        find: impl Fn(&[u8]) -> Option<usize>,
    ) -> Result<bool> {
        while let bytes @ [_, ..] = self.bytes()? {
            let end = find(bytes);
            let length = end.unwrap_or(bytes.len());
            out.push_str(&self.window()[..length]);
            self.consume(length);
            limits::check_length(out.len(), "the value")?;
            if end.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The next line, without its end.
    #[inline]
    pub(crate) fn next_line(&mut self) -> Result<Option<&str>> {
        let mut length = 0;
        let end_length = loop {
            let unsearched = &self.window().as_bytes()[length..];
            let end = memchr(b'\n', unsearched);
            length += end.unwrap_or(unsearched.len());
            limits::check_length(length, "the line").map_err(|long| long.at(self.line + 1))?;
            if end.is_some() {
                break 1;
            } else if !self.extend()? {
                break 0;
            }
        };
        if length + end_length == 0 {
            return Ok(None);
        }
        let start = self.start;
        self.start += length + end_length;
        self.line += 1;
        Ok(Some(&self.window[start..start + length]))
    }

    /// Takes the whole of the next line into the window, however long it is.
    pub(crate) fn complete_line(&mut self) -> Result<()> {
        let mut searched = 0;
        while memchr(b'\n', &self.window().as_bytes()[searched..]).is_none() {
            searched = self.window().len();
            limits::check_length(searched, "the line").map_err(|long| long.at(self.line + 1))?;
            if !self.extend()? {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn preview(&mut self) -> Result<Preview<'_>> {
        let (mut lines, mut searched) = (0, 0);
        loop {
            lines += line_ends(&self.window().as_bytes()[searched..]) as usize;
            searched = self.window().len();
            let enough = searched >= PREVIEW_BYTES && lines >= PREVIEW_LINES;
            if enough || searched >= LONG_PREVIEW_BYTES || !self.extend()? {
                break;
            }
        }
        let window = self.window();
        let last_end = memrchr(b'\n', window.as_bytes()).filter(|_| !self.ended);
        Ok(Preview { text: last_end.map_or(window, |end| &window[..=end]), complete: self.ended })
    }

    /// Adds to the window; returns false if the text had ended.
    pub(crate) fn extend(&mut self) -> Result<bool> {
        let Some(decoder) = self.decoder.as_mut().filter(|_| !self.ended) else {
            return Ok(false);
        };
        check_cancel(&self.cancel)?;
        self.window.drain(..self.start);
        self.start = 0;
        let old = self.window.len();
        let outcome = decoder.decode(&mut self.window);
        self.unify_line_ends(old);
        self.byte_count += (self.window.len() - old) as u64;
        let line_at = |end| self.line + line_ends(&self.window.as_bytes()[..end]) + 1;
        if let Some(zero) = memchr(0, &self.window.as_bytes()[old..]) {
            let problem = Problem::new("found a NUL byte, so this is damaged or is not text");
            return Err(problem
                .hint(format_args!("for UTF-16, give {}", set_to(ENCODING, "utf-16")))
                .at(line_at(old + zero)));
        }
        self.ended = !outcome.map_err(|problem| problem.at(line_at(self.window.len())))?;
        Ok(true)
    }

    fn unify_line_ends(&mut self, from: usize) {
        let new = &self.window[from..];
        if new.is_empty() || !self.after_return && memchr(b'\r', new.as_bytes()).is_none() {
            return;
        }
        let new = self.window.split_off(from);
        for piece in new.split_inclusive('\r') {
            let piece = piece.strip_prefix('\n').filter(|_| self.after_return).unwrap_or(piece);
            self.after_return = piece.ends_with('\r');
            self.window.push_str(piece.trim_end_matches('\r'));
            self.window.extend(self.after_return.then_some('\n'));
        }
    }

    /// Reads to the end, where gzip keeps its checksum, and records how the text was stored.
    pub(crate) fn finish(&mut self, description: &mut Description) -> Result<()> {
        while let unread @ 1.. = self.bytes()?.len() {
            self.consume(unread);
        }
        if let Some(decoder) = &self.decoder {
            decoder.describe(description);
        }
        Ok(())
    }
}

fn line_ends(bytes: &[u8]) -> u64 {
    memchr_iter(b'\n', bytes).count() as u64
}

/// Drops the spaces, and the invisible marks left by joining or pasting files, around `text`.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a'))
}
