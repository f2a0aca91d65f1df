//! One row of a table, and the splitting of lines into rows.
//!
//! The `csv` crate would not do: it has no runs of blanks as a delimiter, and takes an unclosed
//! quote for one long cell without an error.

use memchr::memchr;

use crate::advice::{DELIMITER, SKIP_LINES};
use crate::error::{Problem, Result};
use crate::headings::keyword;
use crate::limits;
use crate::text::{Text, trim};

/// A row's cells, unquoted and trimmed. Its buffers are reused from row to row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The line on which the row starts.
    pub(crate) line: u64,
    joined: String,
    /// Each cell's end in `joined`, and whether it was quoted.
    cells: Vec<(u32, bool)>,
}

impl Row {
    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The text of a cell; empty beyond the row's end.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        let Some(&(end, _)) = self.cells.get(column) else { return "" };
        let start = if column == 0 { 0 } else { self.cells[column - 1].0 };
        &self.joined[start as usize..end as usize]
    }

    pub(crate) fn is_quoted(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.1)
    }

    pub(crate) fn cells(
        &self,
    ) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The [`keyword`] of each cell, up to the last that is not empty.
    pub(crate) fn keywords(&self) -> Vec<String> {
        self.cells().take(self.width()).map(keyword).collect()
    }

    /// The number of cells up to the last that is not empty.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The name in a cell, which must not be empty.
    #[inline]
    pub(crate) fn name(&self, column: usize) -> Result<&str> {
        match self.cell(column) {
            "" => Err(self.lacks("a node", column)),
            name => Ok(name),
        }
    }

    #[cold]
    pub(crate) fn lacks(&self, what: &str, column: usize) -> Problem {
        let what = format_args!("{what} in column {}", column + 1);
        let problem = Problem::expected(what, &self.to_text()).at(self.line);
        if self.len() == 1 {
            problem.hint(format_args!(
                "{DELIMITER} sets what separates columns, and {SKIP_LINES} skips a title"
            ))
        } else {
            problem
        }
    }

    /// A row of only these cells.
    pub(crate) fn with_columns(&self, columns: &[usize]) -> Self {
        let mut row = Self { line: self.line, ..Self::default() };
        for &column in columns {
            row.joined.push_str(self.cell(column));
            row.cells.push((row.joined.len() as u32, self.is_quoted(column)));
        }
        row
    }

    /// The row as a message shows it.
    pub(crate) fn to_text(&self) -> String {
        self.cells().take(self.width()).collect::<Vec<_>>().join(" | ")
    }

    /// Whether the row is a line under a header, such as Markdown's `|---|---|`.
    #[inline]
    fn is_rule(&self) -> bool {
        self.joined.bytes().all(|byte| b"-:+=".contains(&byte))
            && self.filled().all(|cell| cell.contains("---") || cell.contains("==="))
            && !self.is_quoted(0)
    }

    #[inline]
    fn end_cell(&mut self, quoted: bool) -> Result<()> {
        if self.cells.len() == limits::COLUMNS {
            let limit = limits::COLUMNS;
            return Err(Problem::new(format_args!("more columns than the limit of {limit}")));
        }
        self.cells.push((self.joined.len() as u32, quoted));
        Ok(())
    }
}

/// How lines become rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// A space stands for any run of spaces and tabs.
    pub(crate) delimiter: u8,
    /// Whether `# text` is a comment.
    pub(crate) comments: bool,
    /// Whether `#text`, with no space after the mark, is one too.
    pub(crate) tight_comments: bool,
    /// Whether the format has no quoting, so that only quotes around a whole cell are dropped.
    pub(crate) lone_quotes: bool,
}

/// What [`Dialect::read`] found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Line {
    Row,
    Blank,
    /// The row holds the words after the mark.
    Comment {
        tight: bool,
    },
    End,
}

pub(super) const COMMENT_MARKS: [char; 2] = ['#', '%'];

impl Dialect {
    /// Reads one line into `row`, or several if a quoted cell spans them.
    #[inline]
    pub(crate) fn read(self, text: &mut Text<'_>, row: &mut Row) -> Result<Line> {
        row.joined.clear();
        row.cells.clear();
        row.line = text.line() + 1;
        let Some(line) = text.next_line()? else { return Ok(Line::End) };
        if let Some((words, tight)) = self.comment(line) {
            // A comment need not be a valid row, and a broken one just has fewer cells.
            let _ = self.split(words, row, false);
            return Ok(Line::Comment { tight });
        }
        let start = row.line;
        let mut open = self.split(line, row, false).map_err(|problem| problem.at(start))?;
        while open {
            let unclosed = || Problem::new("a quote opens here and is never closed").at(start);
            let line = text.next_line()?.ok_or_else(unclosed)?;
            limits::check_length(row.joined.len(), "the row").map_err(|_| unclosed())?;
            row.joined.push('\n');
            open = self.split(line, row, true).map_err(|_| unclosed())?;
        }
        Ok(if row.joined.is_empty() || row.is_rule() { Line::Blank } else { Line::Row })
    }

    /// Calls `read` with each row that is left.
    pub(crate) fn each_row(
        self,
        text: &mut Text<'_>,
        mut read: impl FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        let mut row = Row::default();
        loop {
            match self.read(text, &mut row)? {
                Line::Row => read(&row)?,
                Line::Blank | Line::Comment { .. } => {}
                Line::End => return Ok(()),
            }
        }
    }

    #[inline]
    fn comment(self, line: &str) -> Option<(&str, bool)> {
        let line = line.trim_start_matches([' ', '\u{feff}']);
        let line = if self.delimiter == b'\t' { line } else { line.trim_ascii_start() };
        if !self.comments {
            return None;
        } else if let Some(words) = line.strip_prefix("// ").filter(|_| self.tight_comments) {
            return Some((words, false));
        } else if line.starts_with("```") && self.cell_end(line.trim_end()) == line.trim_end().len()
        {
            return Some(("", false));
        }
        let words = line.strip_prefix(COMMENT_MARKS)?;
        let tight = words.starts_with(|c: char| !c.is_whitespace() && !COMMENT_MARKS.contains(&c));
        (self.tight_comments || !tight).then(|| (words.trim_ascii_start(), tight))
    }

    /// Adds the cells of a line, which starts inside quotes if `open`; returns whether it ends so.
    #[inline]
    fn split(self, mut rest: &str, row: &mut Row, mut open: bool) -> Result<bool> {
        let ends_in_brace = rest.trim_ascii_end().ends_with('}');
        loop {
            if !open {
                rest = self.skip_padding(rest);
                if self.delimiter == b' ' && (rest.is_empty() || self.is_remark(rest, row)) {
                    return Ok(false);
                }
            }
            let quoted = open || self.opens_quote(rest);
            if quoted {
                let Some(after) = unquote(&rest[usize::from(!open)..], &mut row.joined) else {
                    return Ok(true);
                };
                open = false;
                rest = if self.delimiter == b' ' { after } else { self.skip_padding(after) };
                if self.cell_end(rest) > 0 {
                    return Err(Problem::expected("a delimiter after the closing quote", rest)
                        .hint("write a quote inside a cell twice"));
                }
            } else {
                // networkx ends a line with a dictionary, whose spaces and commas separate nothing.
                let is_dictionary = ends_in_brace
                    && row.len() >= 2
                    && (rest.starts_with("{'") || rest.starts_with("{\""));
                let end = if is_dictionary { rest.len() } else { self.cell_end(rest) };
                row.joined.push_str(trim(&rest[..end]));
                rest = &rest[end..];
            }
            row.end_cell(quoted)?;
            match rest.get(1..) {
                Some(after) => rest = after,
                None => return Ok(false),
            }
        }
    }

    #[inline]
    fn skip_padding(self, text: &str) -> &str {
        let is_padding = |byte: &u8| *byte == b' ' || (*byte == b'\t' && self.delimiter != b'\t');
        &text[text.bytes().take_while(is_padding).count()..]
    }

    #[inline]
    fn cell_end(self, text: &str) -> usize {
        let other = if self.delimiter == b' ' { b'\t' } else { self.delimiter };
        text.bytes().position(|byte| byte == self.delimiter || byte == other).unwrap_or(text.len())
    }

    /// Whether a comment follows the data, as in `a b # note`.
    #[inline]
    fn is_remark(self, rest: &str, row: &Row) -> bool {
        let is_comment = |words: &str| self.tight_comments || self.cell_end(words) == 0;
        self.comments && row.len() >= 2 && rest.strip_prefix('#').is_some_and(is_comment)
    }

    /// Tab-separated files are often written without quoting, so there `"Al" Smith` is plain text.
    #[inline]
    fn opens_quote(self, cell: &str) -> bool {
        let Some(inside) = cell.strip_prefix('"') else { return false };
        if self.lone_quotes {
            let end = inside.find('\t').unwrap_or(inside.len());
            let after = unquote(&inside[..end], &mut String::new());
            return after.is_some_and(|after| self.cell_end(after.trim_end()) == 0);
        }
        self.delimiter != b'\t' || {
            let cell = inside[..self.cell_end(inside)].trim_end();
            !cell.trim_end_matches('"').split("\"\"").any(|part| part.contains('"'))
        }
    }
}

/// Copies text up to its closing quote, and returns what follows that, if it comes.
fn unquote<'a>(mut text: &'a str, out: &mut String) -> Option<&'a str> {
    while let Some(quote) = memchr(b'"', text.as_bytes()) {
        out.push_str(&text[..quote]);
        text = &text[quote + 1..];
        match text.strip_prefix('"') {
            Some(rest) => text = rest,
            None => return Some(text),
        }
        out.push('"');
    }
    out.push_str(text);
    None
}
