//! Which columns of a log hold the times, and how they are written.

use super::dates::{LAYOUTS, clock, seconds};
use crate::advice::{TIME_COLUMN, set_to};
use crate::edge_columns::{holds_timestamps, is_time_keyword};
use crate::error::{Problem, Result, quote};
use crate::number::{Numbers, is_number};
use crate::reading::Reading;
use crate::table::{Row, Table, keyword};

/// Reads each row's time.
pub(super) struct Times {
    /// One column, or one of days and one of times of day.
    pub(super) columns: Vec<usize>,
    notation: Notation,
}

enum Notation {
    Numbers(Numbers),
    Dates(&'static str),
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
            Notation::Dates(layout(table, columns[0])?)
        };
        Ok(Self { columns, notation })
    }

    pub(super) fn are_dates(&self) -> bool {
        matches!(self.notation, Notation::Dates(_))
    }

    pub(super) fn read(&mut self, row: &Row) -> Result<f64> {
        let cell = row.cell(self.columns[0]);
        let layout = match &mut self.notation {
            Notation::Numbers(numbers) => return numbers.parse(cell, "time"),
            Notation::Dates(layout) => *layout,
        };
        let joined = self.columns.get(1).map(|&clock| format!("{cell} {}", row.cell(clock)));
        let text = joined.as_deref().unwrap_or(cell).trim();
        seconds(text, layout).ok_or_else(|| {
            Problem::expected(
                "times that are all numbers, or all dates such as 2024-05-17T09:30:00",
                text,
            )
            .hint(format_args!("{TIME_COLUMN} chooses the column"))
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
    first.is_some_and(|cell| LAYOUTS.iter().any(|layout| seconds(cell, layout).is_some()))
}

/// The layout that reads most of a column's first dates, which must be the only one.
fn layout(table: &Table, column: usize) -> Result<&'static str> {
    let fits =
        LAYOUTS.map(|layout| table.values(column).filter_map(|cell| seconds(cell, layout)).count());
    let most = fits.into_iter().max().unwrap_or(0);
    let mut best = LAYOUTS.into_iter().zip(fits).filter(|fit| fit.1 == most).map(|fit| fit.0);
    match (best.next(), best.next(), table.sample.first()) {
        (_, Some(_), Some(first)) if most > 0 => {
            let date = quote(first.cell(column));
            Err(Problem::new(format_args!(
                "dates such as {date} may have the day or the month first"
            ))
            .hint("write them as 2024-05-17")
            .at(first.line))
        }
        (layout, ..) => Ok(layout.unwrap_or(LAYOUTS[0])),
    }
}
