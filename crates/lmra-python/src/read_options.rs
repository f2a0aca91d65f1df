//! The keywords on reading, for files and for data in memory alike.

use lmra::io::{Advice, AdvisedValue, Conversion, ReadOptions};
use pyo3::prelude::*;

use crate::keywords::{Given, Keywords};

/// The options have the names of their methods.
fn as_keyword(advice: &Advice) -> String {
    let value = match advice.value() {
        Some(AdvisedValue::Switch(true)) => "True".to_owned(),
        Some(AdvisedValue::Switch(false)) => "False".to_owned(),
        Some(AdvisedValue::Count(count)) => count.to_string(),
        Some(AdvisedValue::Name(name)) => format!("{name:?}"),
        _ => "...".to_owned(),
    };
    match advice.option() {
        "points" => "lmra.cluster_points".to_owned(),
        "correlate" => "lmra.cluster_variables".to_owned(),
        "run_column" => "run_columns={name: resolution}".to_owned(),
        option => format!("{option}={value}"),
    }
}

pub(crate) fn table_options(keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    Ok((ReadOptions::new().wording(as_keyword))
        .given(keywords.take::<String>("sheet")?, ReadOptions::sheet)
        .given(keywords.take::<String>("encoding")?, ReadOptions::encoding)
        .given(keywords.take("skip_lines")?, ReadOptions::skip_lines)
        .given(keywords.take("header")?, ReadOptions::header)
        .given(keywords.take("comments")?, ReadOptions::comments)
        .given(keywords.take("delimiter")?, ReadOptions::delimiter)
        .given(keywords.take("decimal_comma")?, ReadOptions::decimal_comma))
}

/// A column's name, or its number from 1.
pub(crate) fn column(keywords: &Keywords<'_>, name: &str) -> PyResult<Option<String>> {
    Ok(keywords.take::<Bound<'_, PyAny>>(name)?.map(|column| column.to_string()))
}

fn with_weights(options: ReadOptions, keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    let conversions = [("inverse", Conversion::Inverse), ("neg-log", Conversion::NegLog)];
    Ok(options
        .unweighted(keywords.switch("unweighted")?)
        .given(keywords.one_of("convert", &conversions)?, ReadOptions::convert)
        .given(column(keywords, "weight")?, ReadOptions::weight))
}

pub(crate) fn edge_options(keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    Ok(with_weights(table_options(keywords)?, keywords)?
        .bipartite(keywords.switch("bipartite")?)
        .given(column(keywords, "source_column")?, ReadOptions::source_column)
        .given(column(keywords, "target_column")?, ReadOptions::target_column))
}

/// The options that apply to edges in memory.
pub(crate) fn memory_options(keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    with_weights(ReadOptions::new().wording(as_keyword), keywords)
}
