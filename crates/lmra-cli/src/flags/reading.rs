//! The flags that settle how a file is read.

use clap::Args;
use lmra::graph::Duplicates;
use lmra::io::{Advice, AdvisedValue, Conversion, Format, ReadOptions};

use super::{With, values};

const HEADING: &str = "Reading (detected unless given)";

const DUPLICATES: [(&str, Duplicates); 8] = [
    ("auto", Duplicates::Auto),
    ("sum", Duplicates::Sum),
    ("mean", Duplicates::Mean),
    ("min", Duplicates::Min),
    ("max", Duplicates::Max),
    ("first", Duplicates::First),
    ("last", Duplicates::Last),
    ("refuse", Duplicates::Refuse),
];

/// Detects everything, and advises flags where the library would advise methods.
pub(crate) fn plain_reading() -> ReadOptions {
    ReadOptions::new().wording(as_flag)
}

fn as_flag(advice: &Advice) -> String {
    use AdvisedValue::{Count, Name, Switch};
    let flag = advice.option().replace('_', "-");
    match (flag.as_str(), advice.value()) {
        ("run-column", _) => "--run COLUMN=GAMMA".to_owned(),
        ("decimal-comma", Some(Switch(true))) => "--decimal comma".to_owned(),
        ("decimal-comma", Some(_)) => "--decimal point".to_owned(),
        ("decimal-comma", None) => "--decimal".to_owned(),
        ("day-first", Some(Switch(true))) => "--date-order day-first".to_owned(),
        ("day-first", _) => "--date-order month-first".to_owned(),
        (_, Some(Switch(false))) => format!("--no-{flag}"),
        (_, Some(Count(count))) => format!("--{flag} {count}"),
        (_, Some(Name(name))) => format!("--{flag} {}", shell_word(name)),
        _ => format!("--{flag}"),
    }
}

/// A name as it can be pasted into a shell.
fn shell_word(name: &str) -> String {
    match !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c)) {
        true => name.to_owned(),
        false => format!("'{}'", name.replace('\'', r"'\''")),
    }
}

/// For any text of rows and columns.
#[derive(Args, Debug)]
#[command(next_help_heading = HEADING)]
pub(crate) struct TableFlags {
    /// The first row names the columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data
    #[arg(long)]
    no_header: bool,
    /// Lines that start with # or % are comments
    #[arg(long, conflicts_with = "no_comments")]
    comments: bool,
    /// Lines that start with # or % are data
    #[arg(long)]
    no_comments: bool,
    /// What separates columns: tab, space, comma, semicolon or one character
    #[arg(long, value_name = "CHAR", value_parser = values::delimiter)]
    delimiter: Option<char>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", ignore_case = true)]
    #[arg(value_parser = values::one_of([("point", false), ("comma", true)]))]
    decimal: Option<bool>,
    /// The text encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Skip this many lines at the start
    #[arg(long, value_name = "N", value_parser = values::whole(0..=u64::from(u32::MAX)))]
    skip_lines: Option<u64>,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

impl TableFlags {
    pub(crate) fn options(&self) -> ReadOptions {
        let choice = |yes: bool, no: bool| (yes || no).then_some(yes);
        plain_reading()
            .with(choice(self.header, self.no_header), ReadOptions::header)
            .with(choice(self.comments, self.no_comments), ReadOptions::comments)
            .with(self.delimiter, ReadOptions::delimiter)
            .with(self.decimal, ReadOptions::decimal_comma)
            .with(self.encoding.as_ref(), ReadOptions::encoding)
            .with(self.skip_lines, ReadOptions::skip_lines)
            .with(self.sheet.as_ref(), ReadOptions::sheet)
    }
}

/// For any list of edges.
#[derive(Args, Debug)]
#[command(next_help_heading = HEADING)]
pub(crate) struct EdgeFlags {
    /// Keep the edges' directions, and use the directed energy
    #[arg(long)]
    pub(crate) directed: bool,
    /// The column or attribute that holds the weights
    #[arg(long, value_name = "NAME", conflicts_with = "unweighted")]
    weight: Option<String>,
    /// Ignore all weights
    #[arg(long)]
    unweighted: bool,
    /// Turn distances (inverse: 1/x) or p-values (neg-log: -log10 x) into weights
    #[arg(long, value_name = "RULE", ignore_case = true, conflicts_with = "unweighted")]
    #[arg(value_parser = values::one_of([("inverse", Conversion::Inverse), ("neg-log", Conversion::NegLog)]))]
    convert: Option<Conversion>,
    /// What becomes of a pair that is listed more than once
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = values::one_of(DUPLICATES))]
    pub(crate) duplicates: Option<Duplicates>,
    /// The column where edges start, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<String>,
    /// The column where edges end
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<String>,
    #[command(flatten)]
    table: TableFlags,
}

impl EdgeFlags {
    pub(crate) fn options(&self) -> ReadOptions {
        (self.table.options().directed(self.directed).unweighted(self.unweighted))
            .with(self.weight.as_ref(), ReadOptions::weight)
            .with(self.convert, ReadOptions::convert)
            .with(self.duplicates, ReadOptions::duplicates)
            .with(self.source_column.as_ref(), ReadOptions::source_column)
            .with(self.target_column.as_ref(), ReadOptions::target_column)
    }
}

/// For a graph in any format.
#[derive(Args, Debug)]
#[command(next_help_heading = HEADING)]
pub(crate) struct GraphFlags {
    /// The graph's format
    #[arg(long, ignore_case = true)]
    #[arg(value_parser = values::one_of(Format::ALL.iter().map(|&format| (format.name(), format))))]
    format: Option<Format>,
    /// Name nodes by their ids, even if they have labels
    #[arg(long)]
    ids: bool,
    /// The two columns of nodes, or a matrix's rows and columns, are different kinds of nodes
    #[arg(long)]
    bipartite: bool,
    #[command(flatten)]
    edges: EdgeFlags,
}

impl GraphFlags {
    pub(crate) fn options(&self) -> ReadOptions {
        self.edges
            .options()
            .ids(self.ids)
            .bipartite(self.bipartite)
            .with(self.format, ReadOptions::format)
    }
}
