//! Which columns of a log hold the times, and how they are written.

use super::dates::{clock, layouts, seconds};
use super::{Contact, numeric};
use crate::advice::{DAY_FIRST, MONTH_FIRST, TIME_COLUMN, set_to};
use crate::edge_columns::{holds_timestamps, is_time_keyword};
use crate::error::{Problem, Result, quote};
use crate::headings::keyword;
use crate::number::{Numbers, is_number};
use crate::reading::Reading;
use crate::table::{Row, Table};

/// Reads each row's time.
pub(super) struct Times {
    /// One column, or one of days and one of times of day.
    pub(super) columns: Vec<usize>,
    title: String,
    notation: Notation,
}

enum Notation {
    Numbers(Numbers),
    Dates(Dates),
}

struct Dates {
    layout: &'static str,
    /// The layout in the other order of day and month, until a row rules one out.
    rival: Option<&'static str>,
    /// The times of the first rows under the rival, or under the layout if the rival became that.
    rival_times: Vec<f64>,
    /// The error to give if no row settles the order.
    doubt: Option<Problem>,
}

impl Dates {
    /// Takes the layout that reads most of a column's first dates.
    fn new(table: &Table, column: usize, day_first: Option<bool>) -> Self {
        let layouts = layouts(day_first);
        let fit =
            |layout: &str| table.values(column).filter_map(|cell| seconds(cell, layout)).count();
        let most = layouts.iter().map(|layout| fit(layout)).max().unwrap_or(0);
        let mut best = layouts.iter().copied().filter(|layout| fit(layout) == most);
        let layout = best.next().unwrap_or(layouts[0]);
        Self {
            layout,
            rival: best.next().filter(|_| most > 0),
            rival_times: Vec::new(),
            doubt: None,
        }
    }

    fn read(&mut self, text: &str, line: u64) -> Option<f64> {
        let time = seconds(text, self.layout);
        let Some(rival) = self.rival else { return time };
        let rival_time = seconds(text, rival);
        match (time, rival_time) {
            (Some(time), Some(other)) => {
                self.rival_times.push(other);
                if time != other && self.doubt.is_none() {
                    let doubt = Problem::new(format_args!(
                        "dates such as {} may have the day or the month first",
                        quote(text)
                    ));
                    self.doubt = Some(
                        doubt.hint(format_args!("give {DAY_FIRST} or {MONTH_FIRST}")).at(line),
                    );
                }
                return Some(time);
            }
            (None, Some(_)) => self.layout = rival,
            _ => self.rival_times.clear(),
        }
        (self.rival, self.doubt) = (None, None);
        time.or(rival_time)
    }
}

impl Times {
    pub(super) fn find(table: &Table, reading: &mut Reading<'_>) -> Result<Self> {
        let chosen = table.optional(reading.options.time_column.as_ref(), TIME_COLUMN)?;
        let column =
            chosen.or_else(|| named_column(table)).map_or_else(|| first_column(table), Ok)?;
        let is_split = |day: &usize| {
            holds_dates(table, *day) && table.values(day + 1).next().and_then(clock).is_some()
        };
        let split = (column.saturating_sub(1)..=column).find(is_split);
        let columns = split.map_or_else(|| vec![column], |day| vec![day, day + 1]);
        let named = table.names().iter().filter(|name| is_time_keyword(&keyword(name))).count();
        if chosen.is_none() && named > columns.len() {
            let title = quote(&table.title(column));
            reading
                .description
                .note(format_args!("read the times from {title} alone; {TIME_COLUMN} chooses"));
        }
        let notation = if table.values(columns[0]).next().is_none_or(is_number) {
            Notation::Numbers(table.numbers(reading, [column].into_iter()))
        } else {
            reading
                .description
                .note("dates were read as seconds since 1970, in UTC unless they give an offset");
            Notation::Dates(Dates::new(table, columns[0], reading.options.day_first))
        };
        Ok(Self { columns, title: table.title(column), notation })
    }

    /// Corrects the times by what all rows showed; returns whether they are dates.
    pub(super) fn finish(
        self,
        contacts: &mut [Contact],
        reading: &mut Reading<'_>,
    ) -> Result<bool> {
        let Notation::Dates(dates) = self.notation else {
            return numeric::convert(contacts, &self.title, reading);
        };
        contacts.iter_mut().zip(dates.rival_times).for_each(|(contact, time)| contact.time = time);
        dates.doubt.map_or(Ok(true), Err)
    }

    pub(super) fn read(&mut self, row: &Row) -> Result<f64> {
        let cell = row.cell(self.columns[0]);
        let dates = match &mut self.notation {
            Notation::Numbers(numbers) => return numbers.parse(cell, "time"),
            Notation::Dates(dates) => dates,
        };
        let joined = self.columns.get(1).map(|&clock| format!("{cell} {}", row.cell(clock)));
        let text = joined.as_deref().unwrap_or(cell).trim();
        dates.read(text, row.line).ok_or_else(|| {
            Problem::expected(
                "times that are all numbers, or all dates such as 2024-05-17T09:30:00",
                text,
            )
            .hint(format_args!("{TIME_COLUMN} chooses the column, and {DAY_FIRST} or {MONTH_FIRST} reads dates such as 1/2/24"))
        })
    }
}

fn named_column(table: &Table) -> Option<usize> {
    let best = ["timestamp", "datetime", "time", "t"];
    best.iter()
        .find_map(|&word| table.find(|name| name == word))
        .or_else(|| table.find(is_time_keyword))
}

/// The first column, unless only a later one looks like times.
fn first_column(table: &Table) -> Result<usize> {
    let first = table.columns().next().unwrap_or(0);
    let holds_times =
        |&column: &usize| holds_timestamps(table, column) || holds_dates(table, column);
    let Some(later) = table.columns().find(holds_times).filter(|&column| column != first) else {
        return Ok(first);
    };
    let title = table.title(later);
    Err(Problem::new(format_args!("the times should come first, but seem to be in {title}")).hint(
        format_args!(
            "give {} or {}",
            set_to(TIME_COLUMN, later + 1),
            set_to(TIME_COLUMN, first + 1)
        ),
    ))
}

fn holds_dates(table: &Table, column: usize) -> bool {
    let first = table.values(column).next();
    first.is_some_and(|cell| layouts(None).iter().any(|layout| seconds(cell, layout).is_some()))
}
