//! Tables as people save them. Every reader of rows and columns goes through here.

mod delimiter;
mod dialect;
mod header;
mod row;
mod sample;

pub(crate) use row::{Dialect, Row};
pub(crate) use sample::Sample;

use crate::advice::{DELIMITER, HEADER, NO_COMMENTS, NO_HEADER, SKIP_LINES};
use crate::description::Tally;
use crate::error::{Problem, Result, counted, quote, quote_all};
use crate::headings::{Vocabulary, keyword};
use crate::number::{Numbers, is_number};
use crate::reading::Reading;
use crate::text::trim;
use header::{Header, Start};
use row::Line;

/// The data rows of a table.
pub(crate) struct Table {
    dialect: Dialect,
    /// The header as the file has it.
    header: Option<Row>,
    /// One name for each column, or none without a header.
    names: Vec<String>,
    /// The first data rows, which [`next_row`](Self::next_row) still returns.
    pub(crate) sample: Vec<Row>,
    /// The number of columns.
    pub(crate) width: usize,
    /// Whether rows wider than the table are accepted.
    pub(crate) ragged: bool,
    /// Whether a line that holds only a comment's mark has come below the first data row.
    pub(crate) is_divided: bool,
    /// The line and the width of the first data row.
    first_row: Option<(u64, usize)>,
    repeated_headers: Tally,
    doubtful_comments: Tally,
}

impl Table {
    pub(crate) fn open(reading: &mut Reading<'_>, vocabulary: Vocabulary) -> Result<Self> {
        let sample = Sample::take(reading)?;
        let header = reading.options.header;
        Self::from_sample(reading, sample, header, vocabulary)
    }

    /// Reads past the title and the header.
    pub(crate) fn from_sample(
        reading: &mut Reading<'_>,
        sample: Sample,
        has_header: Option<bool>,
        vocabulary: Vocabulary,
    ) -> Result<Self> {
        let mut start = sample.start(has_header, vocabulary);
        let commented = match has_header {
            Some(false) => None,
            _ if sample.start(None, vocabulary).header != Header::Absent => None,
            _ => sample.commented_header(vocabulary, has_header.is_some()).cloned(),
        };
        if commented.is_some() {
            start.header = Header::Absent;
        }
        Self::from_start(reading, sample, start, commented)
    }

    /// As [`from_sample`](Self::from_sample), for a caller that knows where the table starts.
    pub(crate) fn below_title(
        reading: &mut Reading<'_>,
        sample: Sample,
        title_rows: usize,
        has_header: bool,
    ) -> Result<Self> {
        let is_row = has_header && title_rows < sample.rows.len();
        let header = if is_row { Header::Known } else { Header::Absent };
        Self::from_start(reading, sample, Start { title_rows, header }, None)
    }

    fn from_start(
        reading: &mut Reading<'_>,
        sample: Sample,
        start: Start,
        commented_header: Option<Row>,
    ) -> Result<Self> {
        let is_row = start.header != Header::Absent;
        let header =
            if is_row { sample.rows.get(start.title_rows).cloned() } else { commented_header };
        let Sample { mut dialect, mut rows, .. } = sample;
        let above: Vec<_> = rows.drain(..start.title_rows + usize::from(is_row)).collect();
        let mut row = Row::default();
        while above.last().is_some_and(|last| row.line < last.line)
            && dialect.read(&mut reading.text, &mut row)? != Line::End
        {}
        if let Some(first) = above.get(start.title_rows).or(rows.first()) {
            reading.formulas.retain(|formula| formula.line >= first.line);
        }
        note_start(reading, &above, start.title_rows, start.header);
        // CSV has no comments, so below its header `#1` is a name.
        if is_row && dialect.delimiter != b' ' && reading.options.comments.is_none() {
            dialect.tight_comments = false;
        }
        let names = header.as_ref().map_or_else(Vec::new, |header| column_names(header, &rows));
        let width = if names.is_empty() { usual_width(&rows) } else { names.len() };
        reading.description.delimiter = Some(dialect.delimiter.into());
        reading.description.header = header.is_some().then(|| names.clone());
        Ok(Self {
            dialect,
            header,
            names,
            first_row: rows.first().map(|row| (row.line, row.width())),
            sample: rows,
            width,
            ragged: false,
            is_divided: false,
            repeated_headers: Tally::default(),
            doubtful_comments: Tally::default(),
        })
    }

    /// Reads the next data row; returns false at the end.
    #[inline]
    pub(crate) fn next_row(&mut self, reading: &mut Reading<'_>, row: &mut Row) -> Result<bool> {
        loop {
            match self.dialect.read(&mut reading.text, row)? {
                Line::Row if self.is_header(row) => self.repeated_headers.add(row.line),
                Line::Row if self.ragged || row.width() <= self.width => return Ok(true),
                Line::Row => return Err(self.too_wide(row)),
                Line::Comment { tight } if self.could_be_data(row, tight) => {
                    self.doubtful_comments.add(row.line);
                }
                Line::Comment { .. } if row.width() == 0 => {
                    self.is_divided |= self.first_row.is_some_and(|(line, _)| row.line > line);
                }
                Line::Comment { .. } | Line::Blank => {}
                Line::End => break,
            }
        }
        let description = &mut reading.description;
        self.repeated_headers.report(description, "skipped a repeat of the header", "");
        if reading.options.comments.is_none() {
            let what = "skipped as a comment a row that starts with # or %";
            self.doubtful_comments.report(
                description,
                what,
                &format!("{NO_COMMENTS} reads it as data"),
            );
        }
        Ok(false)
    }

    #[inline]
    fn is_header(&self, row: &Row) -> bool {
        self.header
            .as_ref()
            .is_some_and(|header| header.cells().eq(row.cells()) && !header.filled().all(is_number))
    }

    fn could_be_data(&self, comment: &Row, tight: bool) -> bool {
        let is_below_header = self.header.as_ref().is_none_or(|header| comment.line > header.line);
        (tight || self.dialect.delimiter != b' ')
            && comment.width() == self.first_row.map_or(self.width, |(_, width)| width)
            && is_below_header
            && (tight || self.first_row.is_some_and(|(line, _)| comment.line > line))
    }

    #[cold]
    fn too_wide(&self, row: &Row) -> Problem {
        let what = format_args!("at most {}", counted(self.width, "column"));
        Problem::expected(what, &row.to_text())
            .hint(format_args!("put quotes around a name that holds the delimiter, or give {DELIMITER} or {SKIP_LINES}"))
            .at(row.line)
    }

    /// Notes that a first row of words, which the caller finds odd, was read as data.
    pub(crate) fn note_possible_header(&self, reading: &mut Reading<'_>) {
        let is_open = !self.has_header() && reading.options.header.is_none();
        if let Some(first) =
            self.sample.first().filter(|first| is_open && !first.cells().any(is_number))
        {
            reading.description.note(format_args!(
                "read line {} ({}) as data; give {HEADER} if it names the columns",
                first.line,
                quote(&first.to_text()),
            ));
        }
    }

    pub(crate) fn delimiter(&self) -> u8 {
        self.dialect.delimiter
    }

    pub(crate) fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// The columns' names; empty without a header.
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn keywords(&self) -> Vec<String> {
        self.names.iter().map(|name| keyword(name)).collect()
    }

    /// A column's name, or else `column 3`.
    pub(crate) fn title(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => name.clone(),
            None => format!("column {}", column + 1),
        }
    }

    /// The cells of the sample that are in `column` and not empty.
    pub(crate) fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// The columns that have a name, or without a header any value.
    pub(crate) fn columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.width).filter(|&column| match self.names.get(column) {
            Some(name) => !name.is_empty(),
            None => self.values(column).next().is_some(),
        })
    }

    /// Whether most of a column's values are numbers.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        let values = self.values(column);
        values.clone().filter(|value| is_number(value)).count() * 2 > values.count()
    }

    pub(crate) fn numbers(
        &self,
        reading: &Reading<'_>,
        columns: impl Iterator<Item = usize>,
    ) -> Numbers {
        let sample = columns.flat_map(|column| self.values(column));
        Numbers::new(reading.options.decimal_comma, self.dialect.delimiter.into(), sample)
    }

    /// The first column whose [`keyword`] passes `test`.
    pub(crate) fn find(&self, test: impl Fn(&str) -> bool) -> Option<usize> {
        self.names.iter().position(|name| test(&keyword(name)))
    }

    /// The column that the user chose with `option`, by name or by number.
    pub(crate) fn chosen(&self, choice: &str, option: &str) -> Result<usize> {
        let number =
            choice.parse::<usize>().ok().filter(|number| (1..=self.width).contains(number));
        let exact = self.names.iter().position(|name| name == choice);
        let loose = || {
            self.names.iter().position(|name| trim(name).to_lowercase() == choice.to_lowercase())
        };
        exact.or_else(loose).or(number.map(|number| number - 1)).ok_or_else(|| {
            let problem =
                Problem::new(format_args!("there is no column {} for {option}", quote(choice)));
            match self.has_header() {
                true => problem.hint(format_args!("the columns are {}", quote_all(&self.names))),
                false => {
                    problem.hint(format_args!("give a number up to {}, or {HEADER}", self.width))
                }
            }
        })
    }

    /// As [`chosen`](Self::chosen), if the user made a choice.
    pub(crate) fn optional(&self, choice: Option<&String>, option: &str) -> Result<Option<usize>> {
        choice.map(|choice| self.chosen(choice, option)).transpose()
    }
}

fn note_start(reading: &mut Reading<'_>, above: &[Row], title_rows: usize, header: Header) {
    if let Some(title) = above.first().filter(|_| title_rows > 0) {
        reading.description.note(format_args!(
            "skipped {} of title from line {} ({}); {SKIP_LINES} with {HEADER} or {NO_HEADER} \
             sets where the table starts",
            counted(title_rows, "row"),
            title.line,
            quote(&title.to_text()),
        ));
    }
    if let (Header::Guessed, Some(row)) = (header, above.last()) {
        reading.description.note(format_args!(
            "took line {} ({}) for a header; {NO_HEADER} reads it as data",
            row.line,
            quote(&row.to_text()),
        ));
    }
}

/// The header's names. R writes none above its row names, which are all different.
fn column_names(header: &Row, rows: &[Row]) -> Vec<String> {
    let mut seen = foldhash::HashSet::default();
    let has_row_names = !rows.is_empty()
        && rows.iter().all(|row| row.len() == header.len() + 1 && seen.insert(row.cell(0)))
        && rows.iter().any(|row| row.width() > header.len());
    let corner = has_row_names.then_some("");
    corner.into_iter().chain(header.cells()).map(str::to_owned).collect()
}

/// The median number of cells in a row, less any last columns that are all empty.
fn usual_width(rows: &[Row]) -> usize {
    let mut lengths: Vec<_> = rows.iter().map(Row::len).collect();
    lengths.sort_unstable();
    let median = lengths.get(lengths.len().saturating_sub(1) / 2).copied();
    median.min(rows.iter().map(Row::width).max()).unwrap_or(0)
}
