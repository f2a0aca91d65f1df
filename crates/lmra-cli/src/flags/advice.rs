//! The readers' advice, as flags.

use lmra::io::{Advice, AdvisedValue};

/// The options that each of a command's tables has for itself.
const TABLE_OPTIONS: [&str; 7] =
    ["header", "comments", "delimiter", "decimal_comma", "encoding", "skip_lines", "sheet"];

/// The flag that follows `advice` about the file whose flags for tables start with `prefix`.
pub(super) fn as_flag(advice: &Advice, prefix: &str) -> String {
    let flag = plain_flag(advice);
    // These two files come beside a table whose own columns have the plain flags.
    let is_own_column = ["known-", "annotate-"].contains(&prefix)
        && ["node_column", "label_column"].contains(&advice.option());
    match TABLE_OPTIONS.contains(&advice.option()) || is_own_column {
        true => flag.replacen("--", &format!("--{prefix}"), 1),
        false => flag,
    }
}

fn plain_flag(advice: &Advice) -> String {
    use AdvisedValue::{Count, Name, Switch};
    let flag = advice.option().replace('_', "-");
    match (flag.as_str(), advice.value()) {
        ("points" | "correlate", _) => format!("lmra cluster TABLE --{flag}"),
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
