//! The steps that every reader shares: open, decode, parse, describe.

use crate::advice::{SHEET, SKIP_LINES};
use crate::archive::{self, Unpacked};
use crate::error::{Problem, Result, counted, quote};
use crate::table::Vocabulary;
use crate::text::Text;
use crate::{Description, Input, ReadError, ReadOptions};

/// One input, while it is being read.
pub(crate) struct Reading<'a> {
    pub(crate) text: Text<'a>,
    pub(crate) options: &'a ReadOptions,
    pub(crate) description: Description,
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
            let mut reading = Reading::start(input, self, vocabulary)?;
            let value = parse(&mut reading)?;
            reading.text.finish(&mut reading.description)?;
            reading.description.word(self.wording);
            Ok((value, reading.description))
        };
        read().map_err(|problem: Problem| problem.in_file(&file, self.wording))
    }
}

impl<'a> Reading<'a> {
    fn start(input: Input<'a>, options: &'a ReadOptions, vocabulary: Vocabulary) -> Result<Self> {
        let mut description = Description::default();
        input.name().clone_into(&mut description.file);
        let Unpacked { bytes, part, other_sheets } =
            archive::unpack(input.open()?, options, vocabulary)?;
        description.part = part;
        let encoding = description.sheet().map_or(options.encoding.as_deref(), |_| Some("utf-8"));
        let mut text = Text::open(bytes, encoding)?;
        if let Some(name) = description.sheet().filter(|_| other_sheets > 0).map(quote) {
            let others = counted(other_sheets, "other");
            description
                .note(format_args!("read the sheet {name}, and not {others}; {SHEET} chooses"));
        }
        while text.line() < options.skip_lines && text.next_line()?.is_some() {}
        if text.preview()?.is_blank() {
            return Err(Problem::new(match options.skip_lines {
                0 => "the input is empty".to_owned(),
                _ => format!("nothing is left after {SKIP_LINES}"),
            }));
        }
        Ok(Self { text, options, description })
    }
}
