//! From any encoding to UTF-8.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Description;
use crate::advice::ENCODING;
use crate::error::{Problem, Result, quote};

pub(super) struct Transcoder {
    /// Absent if nothing says what the encoding is.
    known: Option<encoding_rs::Decoder>,
    /// The first word that was not UTF-8, and was taken for Windows-1252.
    guessed_word: Option<String>,
}

impl Transcoder {
    /// Takes any byte-order mark off the text's `start`.
    pub(super) fn new(start: &mut Vec<u8>, label: Option<&str>) -> Result<Self> {
        let marked = Encoding::for_bom(start);
        let given = label.map(encoding_called).transpose()?;
        start.drain(..marked.map_or(0, |mark| mark.1));
        let encoding = marked.map(|mark| mark.0).or(given).or_else(|| evident_encoding(start));
        let known = encoding.map(Encoding::new_decoder_without_bom_handling);
        Ok(Self { known, guessed_word: None })
    }

    /// Appends to `out`, and returns the number of bytes used.
    pub(super) fn decode(&mut self, bytes: &[u8], out: &mut String, more: bool) -> Result<usize> {
        match &mut self.known {
            Some(decoder) => decode_known(decoder, bytes, out, more),
            None => self.decode_unknown(bytes, out, more),
        }
    }

    /// Takes each run of non-ASCII bytes for UTF-8 if it can be, and else for Windows-1252,
    /// so that a name matches itself even in a file that was edited in both.
    fn decode_unknown(&mut self, bytes: &[u8], out: &mut String, more: bool) -> Result<usize> {
        let used = if more { finished_length(bytes) } else { bytes.len() };
        let bytes = &bytes[..used];
        if let Ok(text) = str::from_utf8(bytes) {
            out.push_str(text);
            return Ok(used);
        }
        for word in bytes.split_inclusive(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic()) {
            let start = out.len();
            let mut guessed = false;
            for run in word.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
                match str::from_utf8(run) {
                    Ok(text) => out.push_str(text),
                    // Western words do not have four accented letters in a row.
                    Err(_) if run.len() >= 4 => {
                        return Err(not_encoded_as("UTF-8 or windows-1252"));
                    }
                    Err(_) => {
                        out.push_str(&WINDOWS_1252.decode_without_bom_handling(run).0);
                        guessed = true;
                    }
                }
            }
            if guessed && self.guessed_word.is_none() {
                let word =
                    out[start..].trim_end_matches(|c: char| c.is_ascii() && !c.is_alphabetic());
                self.guessed_word = Some(quote(word));
            }
        }
        Ok(used)
    }

    pub(super) fn describe(&self, description: &mut Description) {
        description.encoding = self.known.as_ref().map_or(UTF_8, |known| known.encoding()).name();
        if let Some(word) = &self.guessed_word {
            description.encoding = WINDOWS_1252.name();
            description.note(format_args!(
                "text that is not UTF-8 was read as windows-1252, as in {word}; \
                 {ENCODING} names another encoding"
            ));
        }
    }
}

/// How many `bytes` can be judged before more come. A short run of non-ASCII bytes at the end
/// waits. A long one can only be UTF-8, so it is cut between characters.
fn finished_length(bytes: &[u8]) -> usize {
    const LONG_RUN: usize = 16;
    let run = bytes.iter().rev().take(LONG_RUN).take_while(|byte| !byte.is_ascii()).count();
    let cut = bytes.len() - run;
    let continues = |byte: &&u8| run == LONG_RUN && **byte & 0xc0 == 0x80;
    cut + bytes[cut..].iter().take(3).take_while(continues).count()
}

fn decode_known(
    decoder: &mut encoding_rs::Decoder,
    bytes: &[u8],
    out: &mut String,
    more: bool,
) -> Result<usize> {
    out.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, out, !more) {
        (DecoderResult::Malformed(..), _) => Err(not_encoded_as(decoder.encoding().name())),
        (_, used) => Ok(used),
    }
}

fn not_encoded_as(name: &str) -> Problem {
    Problem::new(format_args!("the text is not {name}")).hint(format_args!(
        "name its encoding with {ENCODING}, such as windows-1251, shift_jis or gbk"
    ))
}

fn encoding_called(label: &str) -> Result<&'static Encoding> {
    let standard = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis".to_owned(),
        "cp936" => "gbk".to_owned(),
        "cp949" => "euc-kr".to_owned(),
        "cp950" => "big5".to_owned(),
        "latin-1" => "latin1".to_owned(),
        "utf16" => "utf-16".to_owned(),
        other => other.to_owned(),
    };
    Encoding::for_label_no_replacement(standard.as_bytes()).ok_or_else(|| {
        Problem::expected(
            format_args!("an encoding such as utf-8, utf-16 or windows-1252 for {ENCODING}"),
            label,
        )
    })
}

/// The encoding that a text without a byte-order mark betrays or declares.
fn evident_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    for (high_bytes, encoding) in [(1, UTF_16LE), (0, UTF_16BE)] {
        if zeros(high_bytes) > head.len() / 8 + 4 * zeros(1 - high_bytes) {
            return Some(encoding);
        }
    }
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // Editors re-save a file without touching its declaration, so the bytes count for more.
    let is_utf8 = !bytes.is_ascii()
        && str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none());
    let declared = encoding_called(label).ok()?;
    (declared.is_ascii_compatible() && declared != UTF_8 && !is_utf8).then_some(declared)
}
