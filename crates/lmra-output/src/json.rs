//! JSON that is streamed, and safe to show on a terminal.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

/// Writes `value`, such as an [`Output`](crate::Output), as one line of JSON.
///
/// It streams, so it needs no memory for the text. Every control character is escaped.
///
/// # Errors
/// If `out` fails, or `value` cannot be JSON.
pub fn write_json(out: impl Write, value: &impl Serialize) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut out, NoControls))?;
    out.write_all(b"\n")?;
    out.flush()
}

/// JSON lets DEL and the C1 controls stand as they are, but terminals act on them.
struct NoControls;

impl Formatter for NoControls {
    fn write_string_fragment<W>(&mut self, out: &mut W, mut text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        // The other controls have been escaped by now.
        if text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        while let Some((at, control)) = text.char_indices().find(|entry| entry.1.is_control()) {
            write!(out, "{}\\u{:04x}", &text[..at], u32::from(control))?;
            text = &text[at + control.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}

/// A string, written as the value displays.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// An array whose items are made as they are written.
pub(crate) struct Array<I>(pub(crate) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// An object whose entries are made as they are written.
pub(crate) struct Object<I>(pub(crate) I);

impl<K: Display, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone().map(|(key, value)| (Text(key), value)))
    }
}

/// An object with these fields, in this order. Unlike `serde_json::json!`, it builds no tree.
macro_rules! record {
    ($($field:ident: $value:expr),* $(,)?) => {{
        #[allow(non_camel_case_types, reason = "each field lends its name to its type")]
        mod record {
            #[derive(serde::Serialize)]
            pub(super) struct Record<$($field),*> { $(pub(super) $field: $field),* }
        }
        record::Record { $($field: $value),* }
    }};
}

pub(crate) use record;
