//! The steps that every reader shares: open, decode, parse, describe.

use crate::advice::SKIP_LINES;
use crate::error::{Problem, Result};
use crate::text::Text;
use crate::{Description, Input, ReadError, ReadOptions};

/// One input, while it is being read.
pub(crate) struct Reading<'a> {
    pub(crate) text: Text<'a>,
    pub(crate) options: &'a ReadOptions,
    pub(crate) description: Description,
}

impl ReadOptions {
    /// Opens `input` and hands its text to `parse`.
    pub(crate) fn read<T>(
        &self,
        input: Input<'_>,
        parse: impl FnOnce(&mut Reading<'_>) -> Result<T>,
    ) -> Result<(T, Description), ReadError> {
        let file = input.name().to_owned();
        let read = || {
            let mut reading = Reading::start(input, self)?;
            let value = parse(&mut reading)?;
            reading.text.finish(&mut reading.description)?;
            reading.description.word(self.wording);
            Ok((value, reading.description))
        };
        read().map_err(|problem: Problem| problem.in_file(&file, self.wording))
    }
}

impl<'a> Reading<'a> {
    fn start(input: Input<'a>, options: &'a ReadOptions) -> Result<Self> {
        let mut description = Description::default();
        input.name().clone_into(&mut description.file);
        let mut text = Text::open(input.open()?, options.encoding.as_deref())?;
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
