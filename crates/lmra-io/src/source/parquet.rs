//! A Parquet table as tab-separated text under a header, with a line for each row.

use std::fmt::{Display, Write as _};
use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use chrono::DateTime;
use parquet::basic::{ConvertedType, LogicalType, Repetition, TimeUnit, Type as Physical};
use parquet::column::page::Page;
use parquet::errors::ParquetError;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::reader::RowIter;
use parquet::record::{Field, Row};
use parquet::schema::types::{Type, TypePtr};

use super::Unpacked;
use crate::description::Part;
use crate::error::{Problem, Result, quote, quote_all};
use crate::{Description, ReadOptions, limits};

/// The file is held in memory, since its index is at its end and it may come through a pipe.
const MOST_BYTES: u64 = 4 << 30;
/// A few bytes can stand for any number of equal rows.
const MOST_ROWS: usize = 1_000_000_000;

pub(super) fn unpack(
    reader: impl Read,
    options: &ReadOptions,
    description: &mut Description,
) -> Result<Unpacked<'static>> {
    let mut bytes = Vec::new();
    if reader.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        let limit = MOST_BYTES >> 30;
        return Err(Problem::new(format_args!(
            "the Parquet file is over the limit of {limit} GiB"
        )));
    }
    let file = guarded(|| SerializedFileReader::new(bytes::Bytes::from(bytes)))?;
    let groups = file.metadata().row_groups().iter();
    let rows = groups.map(|group| usize::try_from(group.num_rows()).unwrap_or(usize::MAX));
    limits::check_count(rows.fold(0, usize::saturating_add), MOST_ROWS, "rows")?;
    let schema = file.metadata().file_metadata().schema();
    let is_read = |field: &TypePtr| is_plain(field) || (options.spreads_lists && is_vector(field));
    let fields = if schema.is_group() { schema.get_fields() } else { &[] };
    let (fields, skipped): (Vec<_>, Vec<_>) = fields.iter().cloned().partition(is_read);
    if fields.is_empty() {
        return Err(Problem::new("the Parquet table has no column of plain values"));
    } else if options.spreads_lists && !skipped.is_empty() {
        let names = quote_all(skipped.iter().map(|field| field.name()));
        description.note(format_args!("skipped the nested values in {names}"));
    }
    guarded(|| check_dictionaries(&file, &fields))?;
    let wanted = Type::group_type_builder(schema.name()).with_fields(fields.clone()).build();
    let rows = guarded(|| RowIter::from_file_into(Box::new(file)).project(Some(wanted?)))?;
    description.part = Part::Parquet;
    let mut lines = Lines { rows, fields, lengths: Vec::new(), line: 1, text: Cursor::default() };
    guarded(|| Ok(lines.start()))??;
    Ok(Unpacked::new(lines))
}

/// The `parquet` crate makes room for as many values as a dictionary claims, however small it is.
fn check_dictionaries(file: &impl FileReader, fields: &[TypePtr]) -> parquet::errors::Result<()> {
    let schema = file.metadata().file_metadata().schema_descr();
    let names = std::collections::HashSet::<_>::from_iter(fields.iter().map(|it| it.name()));
    let is_read = |&column: &usize| names.contains(schema.get_column_root(column).name());
    let columns = Vec::from_iter((0..schema.num_columns()).filter(is_read));
    for group in 0..file.num_row_groups() {
        let group = file.get_row_group(group)?;
        for &column in &columns {
            let page = group.get_column_page_reader(column)?.get_next_page()?;
            if let Some(Page::DictionaryPage { buf, num_values, .. }) = page
                && num_values as usize > buf.len()
            {
                return Err(ParquetError::General("a dictionary lacks its values".into()));
            }
        }
    }
    Ok(())
}

/// Whether a column has one value of a known kind in each row.
fn is_plain(field: &Type) -> bool {
    let about = field.get_basic_info();
    field.is_primitive()
        && about.has_repetition()
        && about.repetition() != Repetition::REPEATED
        && about.converted_type() != ConvertedType::INTERVAL
}

/// Whether a column holds lists of numbers, as it does for embeddings.
fn is_vector(field: &Type) -> bool {
    fn only_child(group: &Type) -> Option<&Type> {
        if let [child] = group.is_group().then(|| group.get_fields())? { Some(child) } else { None }
    }
    let item = only_child(field).and_then(only_child).filter(|item| is_plain(item));
    field.get_basic_info().converted_type() == ConvertedType::LIST
        && item.is_some_and(|item| item.get_physical_type() != Physical::BYTE_ARRAY)
}

/// The `parquet` crate panics at some damage that it does not check for.
fn guarded<T>(read: impl FnOnce() -> parquet::errors::Result<T>) -> Result<T> {
    const WHAT: &str = "the Parquet file is damaged, cut short or of a kind that is not supported";
    let read = catch_unwind(AssertUnwindSafe(read)).map_err(|_| Problem::new(WHAT))?;
    read.map_err(|cause| Problem::with_cause(WHAT, cause))
}

/// Makes the text a row at a time.
struct Lines {
    rows: RowIter<'static>,
    fields: Vec<TypePtr>,
    /// For each column of lists, the length of its first.
    lengths: Vec<Option<usize>>,
    line: u64,
    text: Cursor<String>,
}

impl Lines {
    fn next_row(&mut self) -> Result<Option<Row>> {
        self.line += 1;
        guarded(|| self.rows.next().transpose())
    }

    /// Makes the header, and the first row, which shows how long the lists are.
    fn start(&mut self) -> Result<()> {
        let first =
            self.next_row()?.ok_or_else(|| Problem::new("the Parquet table has no rows"))?;
        let text = self.text.get_mut();
        for (field, (_, value)) in self.fields.iter().zip(first.get_column_iter()) {
            let length = field.is_group().then(|| items(value).len());
            match length {
                Some(length) => (0..length)
                    .for_each(|place| push_text(text, &format!("{}[{place}]", field.name()))),
                // pandas calls an index so if it has no name.
                None if field.name() == "__index_level_0__" => push_text(text, "index"),
                None => push_text(text, field.name()),
            }
            self.lengths.push(length);
        }
        end_line(text);
        self.push_row(&first)
    }

    fn push_row(&mut self, row: &Row) -> Result<()> {
        let text = self.text.get_mut();
        let columns = self.fields.iter().zip(&self.lengths);
        for ((field, length), (_, value)) in columns.zip(row.get_column_iter()) {
            match *length {
                None => push_value(text, field, value),
                Some(length) if items(value).len() == length && length > 0 => {
                    items(value).iter().for_each(|item| push_value(text, field, item));
                }
                Some(_) => {
                    let name = quote(field.name());
                    let what = format_args!("the lists in {name} are missing or differ in length");
                    return Err(Problem::new(what).at(self.line));
                }
            }
        }
        end_line(text);
        Ok(())
    }
}

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.text.position() == self.text.get_ref().len() as u64 {
            self.text.set_position(0);
            self.text.get_mut().clear();
            let row = self.next_row().map_err(io::Error::other)?;
            // Showing a damaged decimal or time of day can panic too.
            let pushed = guarded(|| Ok(row.map_or(Ok(()), |row| self.push_row(&row))));
            pushed.and_then(|pushed| pushed).map_err(io::Error::other)?;
        }
        self.text.read(buffer)
    }
}

fn items(value: &Field) -> &[Field] {
    if let Field::ListInternal(list) = value { list.elements() } else { &[] }
}

fn end_line(text: &mut String) {
    text.pop();
    text.push('\n');
}

fn push(text: &mut String, cell: impl Display) {
    // Writing to a string cannot fail.
    let _ = write!(text, "{cell}\t");
}

fn push_text(text: &mut String, cell: &str) {
    let cell = cell.replace(['\0', '\t', '\r', '\n'], " ");
    push(text, format_args!("\"{}\"", cell.replace('"', "\"\"")));
}

/// A whole number is written as one, since it may be a node's id.
fn push_float(text: &mut String, number: f64) {
    match number.fract() == 0.0 && number.abs() < 1e19 {
        true => push(text, number),
        false => push(text, format_args!("{number:?}")),
    }
}

fn push_time(text: &mut String, micros: i64) {
    match DateTime::from_timestamp_micros(micros) {
        Some(time) => push(text, time.naive_utc()),
        None => push(text, micros),
    }
}

fn push_value(text: &mut String, column: &Type, value: &Field) {
    let counts_nanoseconds = || {
        matches!(column.get_basic_info().logical_type_ref(),
            Some(LogicalType::Timestamp(time)) if time.unit == TimeUnit::NANOS)
    };
    match value {
        Field::Null => push(text, ""),
        Field::Str(cell) => push_text(text, cell),
        Field::Bytes(bytes) => match str::from_utf8(bytes.data()) {
            Ok(cell) if !cell.contains(char::is_control) => push_text(text, cell),
            _ => push(text, String::from_iter(bytes.data().iter().map(|it| format!("{it:02x}")))),
        },
        Field::Float16(number) => push_float(text, number.to_f64()),
        Field::Float(number) => push_float(text, (*number).into()),
        Field::Double(number) => push_float(text, *number),
        Field::Long(nanos) if counts_nanoseconds() => push_time(text, nanos / 1000),
        Field::TimestampMicros(micros) => push_time(text, *micros),
        Field::TimestampMillis(millis) => push_time(text, millis.saturating_mul(1000)),
        Field::Date(days) => match DateTime::from_timestamp(i64::from(*days) * 86_400, 0) {
            Some(time) => push(text, time.date_naive()),
            None => push(text, days),
        },
        other => push(text, other),
    }
}
