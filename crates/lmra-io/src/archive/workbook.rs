//! A sheet of an `.xlsx` workbook as tab-separated text, with a line for each row.

use std::io::{self, Cursor};
use std::iter::repeat_n;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::Event;

use super::{Archive, Unpacked, copy_member, damaged, member_names};
use crate::advice::{SHEET, set_to};
use crate::description::Part;
use crate::error::{Problem, Result, quote, quote_all};
use crate::limits;
use crate::table::{Likeness, TITLE_ROWS, Vocabulary, keyword};

/// Excel's own limits.
const ROWS: u32 = 1 << 20;
const COLUMNS: u32 = 1 << 14;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn unpack(
    mut archive: Archive<'_>,
    choice: Option<&str>,
    vocabulary: Vocabulary,
) -> Result<Unpacked<'static>> {
    check_sizes(&mut archive)?;
    let read = AssertUnwindSafe(|| {
        let mut workbook = Xlsx::new(archive.into_inner()).map_err(damaged)?;
        match choice {
            Some(choice) => Ok((chosen_sheet(&mut workbook, choice)?, 0)),
            None => only_table(&mut workbook, vocabulary),
        }
    });
    // With overflow checks on, calamine panics at a cell whose address exceeds 32 bits.
    let (sheet, other_sheets) =
        catch_unwind(read).map_err(|_| damaged("a cell is out of range"))??;
    let (text, has_columns) = sheet.to_text()?;
    let part = Part::Sheet { name: sheet.name, has_columns };
    Ok(Unpacked { bytes: Box::new(Cursor::new(text)), part, other_sheets })
}

/// Unpacks everything once, since calamine sets no limits.
fn check_sizes(archive: &mut Archive<'_>) -> Result<()> {
    let mut total = 0;
    for (index, name) in member_names(archive)? {
        if name.to_lowercase().ends_with("sharedstrings.xml") {
            let mut strings = Vec::new();
            copy_member(archive, index, &mut strings, &mut total)?;
            check_string_count(&strings)?;
        } else {
            copy_member(archive, index, &mut io::sink(), &mut total)?;
        }
    }
    Ok(())
}

/// calamine reserves room for as many strings as the table of them claims to have.
fn check_string_count(xml: &[u8]) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(xml);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == b"sst" => {
                for attribute in tag.attributes().with_checks(false) {
                    let attribute = attribute.map_err(damaged)?;
                    let count = String::from_utf8_lossy(&attribute.value).trim().parse::<f64>();
                    if attribute.key.as_ref().ends_with(b"uniqueCount")
                        && count.is_ok_and(|count| count > xml.len() as f64)
                    {
                        return Err(damaged("it claims more strings than it has bytes"));
                    }
                }
                return Ok(());
            }
            Event::Eof => return Err(damaged("its strings are missing")),
            _ => {}
        }
    }
}

fn chosen_sheet(workbook: &mut Workbook<'_>, choice: &str) -> Result<Sheet> {
    let names = workbook.sheet_names();
    let by_name =
        names.iter().find(|name| name.trim().to_lowercase() == choice.trim().to_lowercase());
    let by_number = || names.get(choice.parse::<usize>().ok()?.checked_sub(1)?);
    let name = by_name.or_else(by_number).ok_or_else(|| {
        Problem::new(format_args!("there is no sheet {} for {SHEET}", quote(choice)))
            .hint(format_args!("the sheets are {}", quote_all(&names)))
    })?;
    Sheet::read(workbook, name, &mut 0)
}

/// The sheet that looks most like the table wanted, and the number of other sheets with cells.
fn only_table(workbook: &mut Workbook<'_>, vocabulary: Vocabulary) -> Result<(Sheet, usize)> {
    let (mut sheets, mut total) = (Vec::new(), 0);
    for about in workbook.sheets_metadata().to_vec() {
        if about.typ == SheetType::WorkSheet && about.visible == SheetVisible::Visible {
            limits::check_sheets(sheets.len() + 1)?;
            sheets.push(Sheet::read(workbook, &about.name, &mut total)?);
        }
    }
    sheets.retain(|sheet| !sheet.cells.is_empty());
    let others = sheets.len().saturating_sub(1);
    let best = sheets.iter().map(|sheet| sheet.rank(vocabulary)).max();
    sheets.retain(|sheet| Some(sheet.rank(vocabulary)) == best);
    if sheets.len() > 1 {
        let choices: Vec<_> =
            sheets.iter().take(12).map(|sheet| set_to(SHEET, &sheet.name)).collect();
        return Err(Problem::new(format_args!("{} sheets may hold the table", sheets.len()))
            .hint(format_args!("give {}", choices.join(" or "))));
    }
    Ok((sheets.pop().ok_or_else(|| Problem::new("the workbook is empty"))?, others))
}

struct Cell {
    row: u32,
    column: u32,
    text: String,
}

/// The cells that hold something, row by row.
struct Sheet {
    name: String,
    cells: Vec<Cell>,
}

impl Sheet {
    /// Adds the memory used to the `total`, since cells may repeat one long string.
    fn read(workbook: &mut Workbook<'_>, name: &str, total: &mut u64) -> Result<Self> {
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let mut cells = Vec::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let ((row, column), text) = (cell.get_position(), text_of(cell.get_value()));
            if row >= ROWS || column >= COLUMNS {
                return Err(damaged("a cell is out of range"));
            }
            *total += (size_of::<Cell>() + text.len()) as u64;
            limits::check_archive(*total)?;
            cells.extend((!text.trim().is_empty()).then_some(Cell { row, column, text }));
        }
        cells.sort_by_key(|cell| (cell.row, cell.column));
        cells.dedup_by_key(|cell| (cell.row, cell.column));
        Ok(Self { name: name.to_owned(), cells })
    }

    fn rows(&self) -> impl Iterator<Item = &[Cell]> + Clone {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    /// Higher for a likelier table: by its header, and then by having several rows and columns.
    fn rank(&self, vocabulary: Vocabulary) -> (Likeness, bool) {
        let keywords =
            |row: &[Cell]| row.iter().map(|cell| keyword(&cell.text)).collect::<Vec<_>>();
        let likeness = self.rows().take(TITLE_ROWS + 1).map(|row| vocabulary(&keywords(row))).max();
        let is_table = self.rows().filter(|row| row.len() > 1).nth(1).is_some();
        (likeness.unwrap_or(Likeness::None), is_table)
    }

    /// Also returns whether there are several columns. A single one may hold pasted lines of CSV.
    fn to_text(&self) -> Result<(String, bool)> {
        let columns = self.cells.iter().map(|cell| cell.column);
        let (first, last) = (columns.clone().min().unwrap_or(0), columns.max().unwrap_or(0));
        limits::check_archive(self.rows().count() as u64 * u64::from(last - first))?;
        let (mut text, mut lines) = (String::new(), 0);
        for row in self.rows() {
            text.extend(repeat_n('\n', (row[0].row - lines) as usize));
            let mut column = first;
            for cell in row {
                text.extend(repeat_n('\t', (cell.column - column) as usize));
                column = cell.column;
                let is_tag = cell.text.starts_with(['#', '%']) && !cell.text[1..].starts_with(' ');
                match first < last && (is_tag || cell.text.contains(['"', '\t'])) {
                    true => {
                        text.push_str(&format!("\"{}\"", cell.text.trim().replace('"', "\"\"")))
                    }
                    false => text.push_str(&cell.text),
                }
            }
            text.extend(repeat_n('\t', (last - column) as usize));
            text.push('\n');
            lines = row[0].row + 1;
        }
        Ok((text, first < last))
    }
}

fn text_of(value: &DataRef<'_>) -> String {
    let on_one_line = |text: &str| text.replace(['\r', '\n'], " ");
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(whole) => whole.to_string(),
        DataRef::Float(whole) if whole.fract() == 0.0 && whole.abs() < 1e19 => whole.to_string(),
        DataRef::Float(number) => format!("{number:?}"),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::SharedString(text) => on_one_line(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            on_one_line(text)
        }
        DataRef::Error(error) => error.to_string(),
        // Excel's dates end with the year 9999.
        DataRef::DateTime(time)
            if time.is_duration() || !(0.0..2_958_466.0).contains(&time.as_f64()) =>
        {
            format!("{:?}", time.as_f64())
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            let clock = format!("{hour:02}:{minute:02}:{second:02}.{milli:03}");
            match time.as_f64() {
                ..1.0 => clock,
                days if days.fract() == 0.0 => date,
                _ => format!("{date} {clock}"),
            }
        }
    }
}
