//! Checks an `.xlsx` workbook, and picks its sheet.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use memchr::memmem;
use quick_xml::events::Event;

use super::Unpacked;
use super::members::{Archive, copy_member, damaged, member_names};
use super::sheet::{Budget, Sheet, Workbook, check_cells};
use crate::advice::{SHEET, set_to};
use crate::error::{Problem, Result, check_cancel, counted, quote, quote_all};
use crate::headings::Vocabulary;
use crate::{Description, ReadOptions, limits};

/// The most sheets among which one is found without the user's choice.
const MOST_SHEETS: usize = 100;

pub(super) fn unpack(
    mut archive: Archive<'_>,
    options: &ReadOptions,
    vocabulary: Vocabulary,
    description: &mut Description,
) -> Result<Unpacked<'static>> {
    let awaits_calculation = survey(&mut archive, options)?;
    let read = AssertUnwindSafe(|| {
        let mut workbook = Xlsx::new(archive.into_inner()).map_err(damaged)?;
        let budget = &mut Budget::new(&options.cancel);
        match &options.sheet {
            Some(choice) => Ok((chosen_sheet(&mut workbook, choice, budget)?, 0)),
            None => only_table(&mut workbook, vocabulary, budget),
        }
    });
    // With overflow checks on, calamine panics at a cell whose address exceeds 32 bits.
    let (sheet, others) = catch_unwind(read).map_err(|_| damaged("a cell is out of range"))??;
    if others > 0 {
        let (name, others) = (quote(&sheet.name), counted(others, "other"));
        description.note(format_args!("read the sheet {name}, and not {others}; {SHEET} chooses"));
    }
    sheet.unpack(awaits_calculation, description)
}

/// Unpacks everything once, since calamine sets no limits. Returns whether the workbook asks for
/// its formulas to be computed when it is opened.
fn survey(archive: &mut Archive<'_>, options: &ReadOptions) -> Result<bool> {
    let (mut total, mut awaits_calculation) = (0, false);
    let mut sheets = Vec::new();
    for (index, name) in member_names(archive)? {
        check_cancel(&options.cancel)?;
        let (name, mut xml) = (name.to_lowercase(), Vec::new());
        if name.ends_with("sharedstrings.xml") {
            copy_member(archive, index, &mut xml, &mut total)?;
            check_string_count(&xml)?;
        } else if name.ends_with("workbook.xml") {
            copy_member(archive, index, &mut xml, &mut total)?;
            awaits_calculation |= memmem::find(&xml, b"fullCalcOnLoad=\"1\"").is_some();
        } else {
            let mut cells = CellCount(0);
            copy_member(archive, index, &mut cells, &mut total)?;
            sheets.extend((cells.0 > 0).then_some(cells.0));
        }
    }
    // A chosen sheet may be the smallest.
    let cells =
        if options.sheet.is_some() { sheets.into_iter().min() } else { sheets.into_iter().max() };
    check_cells(cells.unwrap_or(0))?;
    Ok(awaits_calculation)
}

/// Counts nearly all cells, far faster than they can be parsed.
struct CellCount(usize);

impl Write for CellCount {
    fn write(&mut self, xml: &[u8]) -> io::Result<usize> {
        self.0 += memmem::find_iter(xml, b"</c>").count();
        Ok(xml.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// calamine reserves room for as many strings as the table of them claims to have.
fn check_string_count(xml: &[u8]) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(xml);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "sst" => {
                for attribute in tag.attributes().with_checks(false) {
                    let attribute = attribute.map_err(damaged)?;
                    let count = attribute.value.trim().parse::<f64>();
                    if attribute.key.as_ref().ends_with("uniqueCount")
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

fn chosen_sheet(
    workbook: &mut Workbook<'_>,
    choice: &str,
    budget: &mut Budget<'_>,
) -> Result<Sheet> {
    let names = workbook.sheet_names();
    let by_name =
        names.iter().find(|name| name.trim().to_lowercase() == choice.trim().to_lowercase());
    let by_number = || names.get(choice.parse::<usize>().ok()?.checked_sub(1)?);
    let name = by_name.or_else(by_number).ok_or_else(|| {
        Problem::new(format_args!("there is no sheet {} for {SHEET}", quote(choice)))
            .hint(format_args!("the sheets are {}", quote_all(&names)))
    })?;
    Sheet::read(workbook, name, budget)
}

/// The sheet that looks most like the table wanted, and the number of other sheets with cells.
fn only_table(
    workbook: &mut Workbook<'_>,
    vocabulary: Vocabulary,
    budget: &mut Budget<'_>,
) -> Result<(Sheet, usize)> {
    let mut sheets = Vec::new();
    for about in workbook.sheets_metadata().to_vec() {
        if about.typ == SheetType::WorkSheet && about.visible == SheetVisible::Visible {
            limits::check_count(sheets.len() + 1, MOST_SHEETS, "sheets")
                .map_err(|problem| problem.hint(format_args!("{SHEET} chooses one")))?;
            sheets.push(Sheet::read(workbook, &about.name, budget)?);
        }
    }
    sheets.retain(|sheet| !sheet.is_empty());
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
