//! Stands in for `encoding.rs` without the feature `encodings`.

use crate::Description;
use crate::error::{Problem, Result, needs_feature};

pub(super) struct Transcoder;

impl Transcoder {
    pub(super) fn new(start: &mut Vec<u8>, label: Option<&str>) -> Result<Self> {
        const MARK: &[u8] = "\u{feff}".as_bytes();
        if start.starts_with(MARK) {
            start.drain(..MARK.len());
        } else if label.is_some_and(|label| !label.replace('-', "").eq_ignore_ascii_case("utf8")) {
            return Err(other_encoding());
        }
        Ok(Self)
    }

    pub(super) fn decode(&mut self, bytes: &[u8], out: &mut String, more: bool) -> Result<usize> {
        let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        out.push_str(text);
        match str::from_utf8(&bytes[text.len()..]) {
            Err(error) if !more || error.error_len().is_some() => Err(other_encoding()),
            _ => Ok(text.len()),
        }
    }

    pub(super) fn describe(&self, description: &mut Description) {
        description.encoding = "UTF-8";
    }
}

fn other_encoding() -> Problem {
    needs_feature("text that is not UTF-8", "encodings")
}

#[cfg(test)]
mod tests {
    use crate::{Input, read_graph};

    #[test]
    fn only_utf8_is_read_however_it_is_cut_into_chunks() {
        let text = "\u{feff}".to_owned() + &"é 李\n".repeat(30_000);
        let file = read_graph(Input::stream("test", text.as_bytes())).unwrap();
        assert!(file.graph().nodes().eq(["é", "李"]));
        let error = read_graph(Input::stream("test", &b"a b\nb \xe9\n"[..])).unwrap_err();
        assert_eq!((error.line(), error.message().contains("`encodings`")), (Some(2), true));
    }
}
