//! Rows of `time u v [weight]`.

mod contact;
mod dates;
mod numeric;
mod times;
mod units;

use lmra_graph::Names;

use crate::advice::UNWEIGHTED;
use crate::description::Tally;
use crate::edge_columns::{EdgeColumns, edge_vocabulary, is_time_keyword};
use crate::error::{Problem, Result};
use crate::headings::Likeness;
use crate::lookup::note_lookalikes;
use crate::reading::Reading;
use crate::table::{Row, Table};
use crate::{Description, Input, ReadError, ReadOptions, conversion};
pub use contact::Contact;
use times::Times;
pub use units::TimeUnit;

/// A log of contacts between named nodes.
#[derive(Clone, Debug)]
pub struct ContactFile {
    names: Names,
    contacts: Vec<Contact>,
    has_dates: bool,
    description: Description,
}

impl ContactFile {
    /// The nodes, in the order in which they first appear.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Every row, in the order of the file. None is merged or dropped.
    pub fn contacts(&self) -> &[Contact] {
        &self.contacts
    }

    /// Whether the file gave dates, so that the times are seconds since 1970.
    pub fn has_dates(&self) -> bool {
        self.has_dates
    }

    /// What was read, and what was assumed. Its [`weight`](Description::weight) tells whether
    /// the rows have weights.
    pub fn description(&self) -> &Description {
        &self.description
    }
}

impl ReadOptions {
    /// Reads rows of `time u v [weight]`, whose columns may come in any order under a header.
    ///
    /// Times are numbers, or dates such as `2024-05-17`, `17.05.2024` and `2024-05-17 09:30+02:00`.
    /// Takes O(rows) time, and 24 bytes for each row.
    ///
    /// # Errors
    /// If the input is unreadable, malformed or ambiguous, or has no rows.
    pub fn read_contacts<'a>(&self, input: impl Into<Input<'a>>) -> Result<ContactFile, ReadError> {
        let ((names, contacts, has_dates), description) =
            self.read(input.into(), vocabulary, read_rows)?;
        Ok(ContactFile { names, contacts, has_dates, description })
    }
}

fn vocabulary(keywords: &[String]) -> Likeness {
    let has_time = keywords.len() > 2
        && keywords.iter().any(|word| is_time_keyword(word))
        && !keywords.iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    if has_time { Likeness::Certain } else { edge_vocabulary(keywords) }
}

fn read_rows(reading: &mut Reading<'_>) -> Result<(Names, Vec<Contact>, bool)> {
    let mut table = Table::open(reading, vocabulary)?;
    let mut times = Times::find(&table, reading)?;
    let columns = EdgeColumns::choose(&table, reading, &times.columns)?;
    columns.excuse_other_formulas(&table, reading, &times.columns);
    let EdgeColumns { source, target, mut weight, .. } = columns;
    let conversion = reading.options.conversion;
    let after_pair = times.columns.len() + 2;
    if !table.has_header() && table.width <= after_pair {
        table.width = after_pair + 1;
        weight = Some(after_pair).filter(|_| !reading.options.unweighted);
    }
    let mut weights = table.numbers(reading, weight.into_iter());
    let (mut names, mut contacts, mut row) = (Names::new(), Vec::new(), Row::default());
    let (mut has_weights, mut without_weight) = (false, Tally::default());
    while table.next_row(reading, &mut row)? {
        let at_line = |problem: Problem| problem.at(row.line);
        let cell = weight.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
        match cell {
            Some(_) => has_weights = true,
            None => without_weight.add(row.line),
        }
        let weight = cell.map_or(Ok(1.0), |cell| {
            let value = weights.parse(cell, "weight")?;
            conversion.map_or(Ok(value), |conversion| conversion.apply(value))
        });
        contacts.push(Contact {
            time: times.read(&row).map_err(at_line)?,
            source: names.add(row.name(source)?)?,
            target: names.add(row.name(target)?)?,
            weight: weight.map_err(at_line)?,
        });
    }
    if contacts.is_empty() {
        return Err(Problem::new("there are no rows of \"time u v [weight]\""));
    }
    let has_dates = times.finish(&mut contacts, reading)?;
    let description = &mut reading.description;
    description.ends = Some(columns.titles(&table));
    description.records = contacts.len();
    if has_weights {
        description.weight = weight.map(|column| table.title(column));
        without_weight.report(
            description,
            "a contact without a weight was given the weight 1",
            &format!("{UNWEIGHTED} ignores all weights"),
        );
    }
    conversion::review(conversion, description)?;
    note_lookalikes(&names, "nodes", description);
    Ok((names, contacts, has_dates))
}
