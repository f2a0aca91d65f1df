//! From an input to its text: the steps before and after every reader.

#[cfg(feature = "workbooks")]
mod archive;
#[cfg(feature = "workbooks")]
mod members;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "workbooks")]
mod sheet;
#[cfg(feature = "workbooks")]
mod workbook;

use std::io::{Cursor, Read};

use crate::advice::SKIP_LINES;
use crate::description::Part;
use crate::error::{Problem, Result};
use crate::headings::Vocabulary;
use crate::reading::{Reading, UnsavedFormula};
use crate::text::Text;
use crate::{Description, Input, ReadError, ReadOptions};

const ZIP: &[u8] = b"PK\x03\x04";
/// With the first byte of the page or the footer that follows, since `PAR1` is also a gene.
const PARQUET: &[u8] = b"PAR1\x15";

/// The bytes of the text inside an input.
struct Unpacked<'a> {
    bytes: Box<dyn Read + 'a>,
    formulas: Vec<UnsavedFormula>,
}

impl<'a> Unpacked<'a> {
    fn new(bytes: impl Read + 'a) -> Self {
        Self { bytes: Box::new(bytes), formulas: Vec::new() }
    }
}

impl ReadOptions {
    /// Opens `input` and hands its text to `parse`. The `vocabulary` picks a workbook's sheet.
    pub(crate) fn read<T>(
        &self,
        input: Input<'_>,
        vocabulary: Vocabulary,
        parse: impl FnOnce(&mut Reading<'_>) -> Result<T>,
    ) -> Result<(T, Description), ReadError> {
        let file = input.name().to_owned();
        let read = || {
            let stated;
            let mut reading = open(input, self, vocabulary)?;
            if reading.description.part == Part::Parquet {
                stated = self.clone().header(true).comments(false).decimal_comma(false);
                reading.options = &stated;
            }
            let parsed = parse(&mut reading);
            // Such cells also explain a failure to parse.
            reading.check_formulas()?;
            let value = parsed?;
            reading.text.finish(&mut reading.description)?;
            reading.description.word(self.wording);
            Ok((value, reading.description))
        };
        read().map_err(|problem: Problem| problem.in_file(&file, self.wording))
    }
}

pub(crate) fn open<'a>(
    input: Input<'a>,
    options: &'a ReadOptions,
    vocabulary: Vocabulary,
) -> Result<Reading<'a>> {
    let mut description = Description::of(input.name());
    let Unpacked { bytes, formulas } =
        unpack(input.open()?, options, vocabulary, &mut description)?;
    let is_made = matches!(description.part, Part::Sheet { .. } | Part::Parquet);
    let encoding = if is_made { Some("utf-8") } else { options.encoding.as_deref() };
    let mut text = Text::open(bytes, encoding, options.cancel.clone())?;
    while text.line() < options.skip_lines && text.next_line()?.is_some() {}
    let mut reading = Reading { text, options, description, announced_delimiter: None, formulas };
    reading.formulas.retain(|formula| formula.line > options.skip_lines);
    if reading.text.preview()?.is_blank() {
        reading.check_formulas()?;
        return Err(Problem::new(match options.skip_lines {
            0 => "the input is empty".to_owned(),
            _ => format!("nothing is left after {SKIP_LINES}"),
        }));
    }
    Ok(reading)
}

#[cfg_attr(not(feature = "workbooks"), expect(unused_variables))]
fn unpack<'a>(
    reader: impl Read + 'a,
    options: &ReadOptions,
    vocabulary: Vocabulary,
    description: &mut Description,
) -> Result<Unpacked<'a>> {
    let (start, reader) = peek(reader, PARQUET.len())?;
    if start.starts_with(ZIP) {
        #[cfg(feature = "workbooks")]
        return archive::unpack(reader, options, vocabulary, description);
        #[cfg(not(feature = "workbooks"))]
        return Err(crate::error::needs_feature("a workbook or a zip archive", "workbooks"));
    } else if start == PARQUET {
        #[cfg(feature = "parquet")]
        return parquet::unpack(reader, options, description);
        #[cfg(not(feature = "parquet"))]
        return Err(crate::error::needs_feature("Parquet", "parquet"));
    }
    Ok(Unpacked::new(reader))
}

/// The first bytes, and a reader that still starts with them.
pub(crate) fn peek<R: Read>(mut reader: R, length: usize) -> Result<(Vec<u8>, impl Read + use<R>)> {
    let mut start = Vec::new();
    reader.by_ref().take(length as u64).read_to_end(&mut start)?;
    Ok((start.clone(), Cursor::new(start).chain(reader)))
}
