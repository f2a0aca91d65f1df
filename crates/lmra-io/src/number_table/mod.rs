//! Tables of numbers: points in rows, or variables in columns.

mod layout;
mod npy;
mod rows;

use lmra_graph::Names;

use crate::error::{Problem, Result};
use crate::graph::read_matrix_market;
use crate::headings::Likeness;
use crate::reading::Reading;
use crate::source::peek;
use crate::{Description, Input, ReadError, ReadOptions};

/// A table of finite numbers, with at least one row and one column.
#[derive(Clone, Debug)]
pub struct NumberTable {
    values: Vec<f64>,
    row_names: Names,
    column_names: Names,
    description: Description,
}

impl NumberTable {
    /// The numbers, row by row.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// A name for each row. Rows that the file does not name have their numbers, from 0.
    pub fn row_names(&self) -> &Names {
        &self.row_names
    }

    /// A name for each column of numbers. Without a header, these are their numbers, from 0.
    pub fn column_names(&self) -> &Names {
        &self.column_names
    }

    /// What was read, and what was assumed.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// Keeps the numbers, the rows' names and the columns' names alone.
    pub fn into_parts(self) -> (Vec<f64>, Names, Names) {
        (self.values, self.row_names, self.column_names)
    }
}

/// What a format gives.
struct Grid {
    values: Vec<f64>,
    width: usize,
    row_names: Option<Names>,
    column_names: Option<Names>,
}

impl Grid {
    fn unnamed((width, values): (usize, Vec<f64>)) -> Self {
        Self { values, width, row_names: None, column_names: None }
    }

    fn into_table(self, mut description: Description) -> Result<NumberTable> {
        if self.values.is_empty() {
            return Err(Problem::new("the table has no numbers"));
        }
        description.records = self.values.len() / self.width;
        Ok(NumberTable {
            row_names: self.row_names.map_or_else(|| numbered(description.records), Ok)?,
            column_names: self.column_names.map_or_else(|| numbered(self.width), Ok)?,
            values: self.values,
            description,
        })
    }
}

fn numbered(count: usize) -> Result<Names> {
    let (mut names, mut digits) = (Names::new(), itoa::Buffer::new());
    (0..count).try_for_each(|number| names.add(digits.format(number)).map(drop))?;
    Ok(names)
}

impl ReadOptions {
    /// Reads a table of numbers from text, a workbook, Parquet, NumPy's `.npy` or Matrix Market.
    ///
    /// A header and a column of names are detected, and other columns of text are skipped with a
    /// notice. Takes O(cells) time, and 8 bytes for each number.
    ///
    /// ```
    /// use lmra_io::{Input, ReadOptions};
    ///
    /// let csv = "town,rain,sun\nAyr,1.2,3\nOban,1.7,2\n";
    /// let table = ReadOptions::new().read_numbers(Input::stream("weather", csv.as_bytes()))?;
    /// assert_eq!(table.values(), [1.2, 3.0, 1.7, 2.0]);
    /// assert!(table.row_names().iter().eq(["Ayr", "Oban"]));
    /// assert!(table.column_names().iter().eq(["rain", "sun"]));
    /// # Ok::<(), lmra_io::ReadError>(())
    /// ```
    ///
    /// # Errors
    /// If the input is unreadable or malformed, a value is missing or not finite, or there are
    /// more than 10⁹ numbers or 10⁶ columns.
    pub fn read_numbers<'a>(&self, input: impl Into<Input<'a>>) -> Result<NumberTable, ReadError> {
        let input = input.into();
        let file = input.name().to_owned();
        let in_file = |problem: Problem| problem.in_file(&file, self.wording);
        let opened = input.open().map_err(Problem::from);
        let (start, reader) = opened.and_then(|it| peek(it, npy::MAGIC.len())).map_err(in_file)?;
        let (grid, description) = if start == npy::MAGIC {
            (
                Grid::unnamed(npy::read(reader, &self.cancel).map_err(in_file)?),
                Description::of(&file),
            )
        } else {
            let options = Self { spreads_lists: true, ..self.clone() };
            options.read(Input::stream(&file, reader), |_| Likeness::None, read_text)?
        };
        grid.into_table(description).map_err(in_file)
    }
}

fn read_text(reading: &mut Reading<'_>) -> Result<Grid> {
    match reading.text.preview()?.text.starts_with("%%MatrixMarket") {
        true => read_matrix_market(reading).map(Grid::unnamed),
        false => rows::read(reading),
    }
}
