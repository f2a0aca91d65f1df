//! A workbook's sheet as tab-separated text, with a line for each row.

use std::io::Cursor;
use std::iter::repeat_n;

use calamine::{DataRef, Xlsx};
use lmra_core::Cancel;

use super::Unpacked;
use super::members::{check_size, damaged};
use crate::description::Part;
use crate::error::{Result, check_cancel};
use crate::headings::{Likeness, TITLE_ROWS, Vocabulary, is_total, keyword};
use crate::reading::UnsavedFormula;
use crate::{Description, limits};

/// Excel's own limits.
const ROWS: u32 = 1 << 20;
const COLUMNS: u32 = 1 << 14;
const MOST_CELLS: usize = 33_000_000;

pub(super) type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn check_cells(count: usize) -> Result<()> {
    limits::check_count(count, MOST_CELLS, "cells")
        .map_err(|problem| problem.hint("save the sheet as CSV"))
}

/// What all the sheets read so far hold. Cells may repeat one long string.
pub(super) struct Budget<'a> {
    cells: usize,
    bytes: u64,
    cancel: &'a Cancel,
}

impl<'a> Budget<'a> {
    pub(super) fn new(cancel: &'a Cancel) -> Self {
        Self { cells: 0, bytes: 0, cancel }
    }

    fn spend(&mut self, text: &str) -> Result<()> {
        self.cells += 1;
        self.bytes += text.len() as u64;
        check_cells(self.cells)?;
        check_size(self.bytes)?;
        check_cancel(self.cancel)
    }
}

#[derive(Clone, Copy)]
struct Cell {
    row: u32,
    column: u16,
    is_formula: bool,
    /// Where its text lies in the sheet's.
    span: [u32; 2],
}

/// The cells that hold something, row by row. A formula without a value has no text.
pub(super) struct Sheet {
    pub(super) name: String,
    cells: Vec<Cell>,
    texts: String,
}

impl Sheet {
    pub(super) fn read(
        workbook: &mut Workbook<'_>,
        name: &str,
        budget: &mut Budget<'_>,
    ) -> Result<Self> {
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let (mut cells, mut texts) = (Vec::new(), String::new());
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let ((row, column), text) = (cell.pos, text_of(&cell.value));
            if row >= ROWS || column >= COLUMNS {
                return Err(damaged("a cell is out of range"));
            }
            budget.spend(&text)?;
            let is_formula = cell.formula.is_some();
            if !text.trim().is_empty() || (is_formula && cell.value == DataRef::Empty) {
                let span = [texts.len(), texts.len() + text.len()].map(|place| place as u32);
                cells.push(Cell { row, column: column as u16, is_formula, span });
                texts.push_str(&text);
            }
        }
        cells.sort_by_key(|cell| (cell.row, cell.column));
        cells.dedup_by_key(|cell| (cell.row, cell.column));
        Ok(Self { name: name.to_owned(), cells, texts })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    fn rows(&self) -> impl Iterator<Item = &[Cell]> + Clone {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    fn text(&self, cell: &Cell) -> &str {
        &self.texts[cell.span[0] as usize..cell.span[1] as usize]
    }

    /// Higher for a likelier table: by its header, and then by having several rows and columns.
    pub(super) fn rank(&self, vocabulary: Vocabulary) -> (Likeness, bool) {
        let keywords = |row: &[Cell]| Vec::from_iter(row.iter().map(|it| keyword(self.text(it))));
        let likeness = self.rows().take(TITLE_ROWS + 1).map(|row| vocabulary(&keywords(row))).max();
        let is_table = self.rows().filter(|row| row.len() > 1).nth(1).is_some();
        (likeness.unwrap_or(Likeness::None), is_table)
    }

    /// A single column is left as it is, since it may hold pasted lines of CSV.
    pub(super) fn unpack(
        self,
        awaits_calculation: bool,
        description: &mut Description,
    ) -> Result<Unpacked<'static>> {
        let columns = self.cells.iter().map(|cell| cell.column);
        let (first, last) = (columns.clone().min().unwrap_or(0), columns.max().unwrap_or(0));
        check_size(self.rows().count() as u64 * u64::from(last - first))?;
        let bytes = Box::new(Cursor::new(self.to_text(first, last)));
        let formulas = self.unsaved_formulas(awaits_calculation, first);
        description.part = Part::Sheet { name: self.name, has_columns: first < last };
        Ok(Unpacked { bytes, formulas })
    }

    fn to_text(&self, first: u16, last: u16) -> String {
        let (mut text, mut lines) = (String::new(), 0);
        for row in self.rows() {
            text.extend(repeat_n('\n', (row[0].row - lines) as usize));
            let mut column = first;
            for cell in row {
                text.extend(repeat_n('\t', (cell.column - column).into()));
                column = cell.column;
                let cell = self.text(cell);
                let is_tag = cell.starts_with(['#', '%']) && !cell[1..].starts_with(' ');
                match first < last && (is_tag || cell.contains(['"', '\t'])) {
                    true => text.push_str(&format!("\"{}\"", cell.trim().replace('"', "\"\""))),
                    false => text.push_str(cell),
                }
            }
            text.extend(repeat_n('\t', (last - column).into()));
            text.push('\n');
            lines = row[0].row + 1;
        }
        text
    }

    /// Those outside rows of totals, and in each column only as many as could be in a title too.
    fn unsaved_formulas(&self, awaits_calculation: bool, first: u16) -> Vec<UnsavedFormula> {
        let rows = self.rows().filter(|row| !is_total(self.text(&row[0])));
        let formulas = rows.flatten().filter(|cell| cell.is_formula);
        // XlsxWriter saves 0 for every formula.
        let are_stand_ins = awaits_calculation && formulas.clone().all(|it| self.text(it) == "0");
        let mut counts = vec![0; COLUMNS as usize];
        let unsaved = formulas.filter(|cell| are_stand_ins || self.text(cell).is_empty());
        let kept = unsaved.filter(|cell| {
            counts[usize::from(cell.column)] += 1;
            counts[usize::from(cell.column)] <= TITLE_ROWS + 1
        });
        kept.map(|cell| UnsavedFormula {
            line: u64::from(cell.row) + 1,
            column: (cell.column - first).into(),
            address: format!("{}{}", letters(cell.column), cell.row + 1),
        })
        .collect()
    }
}

/// `A` for 0, and `AA` for 26.
fn letters(column: u16) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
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
