//! What was read, and what was assumed.

use std::fmt::{self, Display};

use crate::advice::{Wording, worded};
use crate::error::{Problem, Result, counted, quote};

/// Where in its input a text lies.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "workbooks"), expect(dead_code))]
pub(crate) enum Part {
    #[default]
    Whole,
    /// The one file of an archive.
    Member(String),
    /// A workbook's sheet, which has become tab-separated text unless it has one column.
    Sheet { name: String, has_columns: bool },
    /// A Parquet table, which has become tab-separated text under a header.
    Parquet,
}

/// What was read from an input, and what was assumed.
///
/// Displays as one line, without the [`notices`](Self::notices).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    pub(crate) file: String,
    pub(crate) part: Part,
    pub(crate) gzip: bool,
    pub(crate) encoding: &'static str,
    pub(crate) delimiter: Option<char>,
    pub(crate) header: Option<Vec<String>>,
    pub(crate) ends: Option<[String; 2]>,
    pub(crate) weight: Option<String>,
    pub(crate) records: usize,
    notices: Vec<String>,
}

impl Description {
    pub(crate) fn of(file: &str) -> Self {
        Self { file: file.to_owned(), ..Self::default() }
    }

    /// The input's path or display name.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Whether the input was compressed.
    pub fn is_gzipped(&self) -> bool {
        self.gzip
    }

    /// The text encoding, such as `UTF-8`, `UTF-16LE` or `windows-1252`; empty if there was no text.
    pub fn encoding(&self) -> &str {
        self.encoding
    }

    /// The character between columns, if the input is a table. A space stands for any blanks.
    pub fn delimiter(&self) -> Option<char> {
        self.delimiter.filter(|_| !self.has_own_columns())
    }

    /// The name of the sheet that was read, if the input is a workbook.
    pub fn sheet(&self) -> Option<&str> {
        if let Part::Sheet { name, .. } = &self.part { Some(name) } else { None }
    }

    /// The columns that became the edges' sources and targets, if the input is a table of edges
    /// or contacts: their names, or places such as `column 1`.
    pub fn node_columns(&self) -> Option<[&str; 2]> {
        self.ends.as_ref().map(|ends| ends.each_ref().map(String::as_str))
    }

    /// The columns' names, if the input is a table with a header.
    pub fn header(&self) -> Option<&[String]> {
        self.header.as_deref()
    }

    /// Where the weights came from, if any were read: the name of a column or an attribute,
    /// or a place such as `column 3`.
    pub fn weight(&self) -> Option<&str> {
        self.weight.as_deref()
    }

    /// The number of edges or rows listed, before any were merged or dropped.
    pub fn records(&self) -> usize {
        self.records
    }

    /// One sentence for each assumption made, with the option that changes it. Show these to the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn note(&mut self, notice: impl Display) {
        self.notices.push(notice.to_string());
    }

    /// Whether the input keeps its cells apart without a delimiter.
    pub(crate) fn has_own_columns(&self) -> bool {
        matches!(self.part, Part::Sheet { has_columns: true, .. } | Part::Parquet)
    }

    /// The extension of the text's file, in lower case and without `.gz`.
    pub(crate) fn extension(&self) -> String {
        let name =
            if let Part::Member(name) = &self.part { name } else { &self.file }.to_lowercase();
        name.trim_end_matches(".gz").rsplit_once('.').map_or("", |parts| parts.1).to_owned()
    }

    /// Notes that only the first of a file's `graphs` was read. It is an error if there is `none`.
    pub(crate) fn note_first_graph(&mut self, graphs: usize, none: &str) -> Result<()> {
        match graphs {
            0 => return Err(Problem::new(none)),
            1 => {}
            _ => self.note(format_args!("read the first of {graphs} graphs")),
        }
        Ok(())
    }

    pub(crate) fn word(&mut self, wording: Option<Wording>) {
        self.notices.iter_mut().for_each(|notice| *notice = worded(notice, wording));
    }

    /// The line without the file's name.
    pub(crate) fn details(&self) -> String {
        let mut parts = Vec::new();
        parts.extend(self.gzip.then(|| "gzip".to_owned()));
        match &self.part {
            Part::Whole => {}
            Part::Parquet => parts.push("Parquet".to_owned()),
            Part::Member(name) => parts.push(format!("{} in a zip archive", quote(name))),
            Part::Sheet { name, .. } => parts.push(format!("sheet {}", quote(name))),
        }
        let is_text =
            matches!(self.part, Part::Whole | Part::Member(_)) && !self.encoding.is_empty();
        parts.extend(is_text.then(|| self.encoding.to_owned()));
        if let Some(delimiter) = self.delimiter() {
            parts.push(match delimiter {
                ' ' => "space-separated".to_owned(),
                '\t' => "tab-separated".to_owned(),
                ',' => "comma-separated".to_owned(),
                ';' => "semicolon-separated".to_owned(),
                other => format!("separated by {other:?}"),
            });
        }
        if self.delimiter.is_some() {
            parts.push(if self.header.is_some() { "header" } else { "no header" }.to_owned());
        }
        parts.extend(self.node_columns().map(|ends| match ends.map(quote) {
            [source, target] if source == target => format!("nodes from {source}"),
            [source, target] => format!("nodes from {source} and {target}"),
        }));
        parts.extend(self.weight().map(|weight| format!("weights from {}", quote(weight))));
        parts.push(counted(self.records, "record"));
        parts.join(", ")
    }
}

impl Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.file, self.details())
    }
}

/// Counts the lines to which one assumption applied, so that it is reported once.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    count: usize,
    first_line: u64,
}

impl Tally {
    #[inline]
    pub(crate) fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// Notes `{what} (3 times, first on line 7); {hint}`, if there were any.
    pub(crate) fn report(self, description: &mut Description, what: &str, hint: &str) {
        let place = match self.count {
            0 => return,
            1 => format!("line {}", self.first_line),
            count => format!("{count} times, first on line {}", self.first_line),
        };
        let joint = if hint.is_empty() { "" } else { "; " };
        description.note(format_args!("{what} ({place}){joint}{hint}"));
    }
}
