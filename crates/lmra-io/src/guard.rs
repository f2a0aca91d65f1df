//! The apostrophe that keeps a spreadsheet from running a text as a formula.

/// Whether CSV gets an apostrophe in front of `text`, as it does for `=1+1` and `@alice`.
/// A plain number such as `-0.5` needs none.
pub(crate) fn is_guarded(text: &str) -> bool {
    let is_number = text.parse::<f64>().is_ok() && text.ends_with(|c: char| c.is_ascii_digit());
    starts_formula(text) && !is_number
}

/// Whether a text starts as a formula does, perhaps behind apostrophes of its own.
fn starts_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['\t', '\r', '\n'])
        || bare.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Takes off the apostrophe, which older files also have on numbers.
pub(crate) fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').filter(|bare| starts_formula(bare)).unwrap_or(text)
}
