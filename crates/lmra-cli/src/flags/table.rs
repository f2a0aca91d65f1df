//! The flags for rows and columns, of which a command has a set for each file that it reads.

use clap::Args;
use lmra::io::ReadOptions;

use super::advice::as_flag;
use super::{With, values};

pub(crate) trait TableReading: Args {
    /// Where the help lists the file's flags.
    const HEADING: &str;

    /// Options whose errors and notices advise these flags.
    fn options(&self) -> ReadOptions;
}

/// Only the set without a prefix is in the help. Errors name the others when they are needed.
macro_rules! table_flags {
    ($(#[$about:meta])* $name:ident, $prefix:literal, $heading:literal) => {
        $(#[$about])*
        #[derive(Args, Debug)]
        #[command(next_help_heading = $heading)]
        pub(crate) struct $name {
            /// The first row names the columns
            #[arg(id = concat!($prefix, "header"), long = concat!($prefix, "header"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(conflicts_with = concat!($prefix, "no-header"))]
            header: bool,
            /// The first row is data
            #[arg(id = concat!($prefix, "no-header"), long = concat!($prefix, "no-header"))]
            #[arg(hide = !$prefix.is_empty())]
            no_header: bool,
            /// Lines that start with # or % are comments
            #[arg(id = concat!($prefix, "comments"), long = concat!($prefix, "comments"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(conflicts_with = concat!($prefix, "no-comments"))]
            comments: bool,
            /// Lines that start with # or % are data
            #[arg(id = concat!($prefix, "no-comments"), long = concat!($prefix, "no-comments"))]
            #[arg(hide = !$prefix.is_empty())]
            no_comments: bool,
            /// What separates columns: tab, space, comma, semicolon or one character
            #[arg(id = concat!($prefix, "delimiter"), long = concat!($prefix, "delimiter"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(value_name = "CHAR", value_parser = values::delimiter)]
            delimiter: Option<char>,
            /// The decimal mark
            #[arg(id = concat!($prefix, "decimal"), long = concat!($prefix, "decimal"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(value_name = "MARK", ignore_case = true)]
            #[arg(value_parser = values::one_of([("point", false), ("comma", true)]))]
            decimal: Option<bool>,
            /// The text encoding, such as windows-1251 or shift_jis
            #[arg(id = concat!($prefix, "encoding"), long = concat!($prefix, "encoding"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(value_name = "NAME")]
            encoding: Option<String>,
            /// Skip this many lines at the start
            #[arg(id = concat!($prefix, "skip-lines"), long = concat!($prefix, "skip-lines"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(value_name = "N", value_parser = values::whole(0..=u64::from(u32::MAX)))]
            skip_lines: Option<u64>,
            /// The sheet of a workbook, by name or by number from 1
            #[arg(id = concat!($prefix, "sheet"), long = concat!($prefix, "sheet"))]
            #[arg(hide = !$prefix.is_empty())]
            #[arg(value_name = "NAME")]
            sheet: Option<String>,
        }

        impl TableReading for $name {
            const HEADING: &str = $heading;

            fn options(&self) -> ReadOptions {
                let choice = |yes: bool, no: bool| (yes || no).then_some(yes);
                ReadOptions::new()
                    .wording(|advice| as_flag(advice, $prefix))
                    .with(choice(self.header, self.no_header), ReadOptions::header)
                    .with(choice(self.comments, self.no_comments), ReadOptions::comments)
                    .with(self.delimiter, ReadOptions::delimiter)
                    .with(self.decimal, ReadOptions::decimal_comma)
                    .with(self.encoding.as_ref(), ReadOptions::encoding)
                    .with(self.skip_lines, ReadOptions::skip_lines)
                    .with(self.sheet.as_ref(), ReadOptions::sheet)
            }
        }
    };
}

table_flags! {
    /// For a command's main input.
    TableFlags, "", "Reading (detected unless given)"
}
table_flags! {
    /// For the graph beside a table of runs.
    GraphTableFlags, "graph-", "Reading the graph (also --graph-header, --graph-sheet and so on)"
}
table_flags! {
    /// For a starting partition.
    StartTableFlags, "start-", "Starting partition"
}
table_flags! {
    /// For a list of pinned nodes.
    PinTableFlags, "pin-", "Starting partition"
}
table_flags! {
    /// For known labels.
    KnownTableFlags, "known-", "Guidance"
}
table_flags! {
    /// For an attribute of the nodes.
    AnnotateTableFlags, "annotate-", "Guidance"
}
