//! One input, while it is being read.

use crate::error::{Problem, Result};
use crate::text::Text;
use crate::{Description, ReadOptions};

pub(crate) struct Reading<'a> {
    pub(crate) text: Text<'a>,
    pub(crate) options: &'a ReadOptions,
    pub(crate) description: Description,
    /// What a line `sep=;` has said.
    pub(crate) announced_delimiter: Option<u8>,
    /// The cells that look empty, but whose values are unknown. Any that is left is an error.
    pub(crate) formulas: Vec<UnsavedFormula>,
}

/// A workbook's formula that no spreadsheet has computed.
pub(crate) struct UnsavedFormula {
    pub(crate) line: u64,
    /// The column of the table, which need not start in the sheet's first.
    pub(crate) column: usize,
    /// As in `C2`.
    pub(crate) address: String,
}

impl Reading<'_> {
    /// Lets formulas without values pass in the columns that are not read.
    pub(crate) fn excuse_formulas(&mut self, is_unused: impl Fn(usize) -> bool) {
        self.formulas.retain(|formula| !is_unused(formula.column));
    }

    pub(crate) fn check_formulas(&self) -> Result<()> {
        let Some(UnsavedFormula { line, address, .. }) = self.formulas.first() else {
            return Ok(());
        };
        Err(Problem::new(format_args!("the formula in cell {address} has no saved value"))
            .hint("open the workbook in a spreadsheet and save it, or write values in place of formulas")
            .at(*line))
    }
}
