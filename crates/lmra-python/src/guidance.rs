//! The keywords that guide a clustering, and loading an earlier one.

use std::io;
use std::path::PathBuf;

use lmra::graph::Indices;
use lmra::output::{LoadError, read_clustering};
use lmra::{ClusterBuilder, Clustering};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::answer::{Answer, Found};
use crate::error::invalid;
use crate::keywords::{Given, Keywords};
use crate::settings::Notes;

#[derive(Default)]
pub(crate) struct Guidance {
    known: Option<Vec<(u32, String)>>,
    annotation: Option<Vec<(u32, String)>>,
    /// With the present index of each of its nodes.
    previous: Option<(Py<Answer>, Vec<Option<u32>>)>,
}

impl Guidance {
    pub(crate) fn take(keywords: &Keywords<'_>) -> PyResult<Self> {
        Ok(Self {
            known: keywords.take("known")?,
            annotation: keywords.take("annotate")?,
            previous: keywords.take("previous")?,
        })
    }

    pub(crate) fn apply<'a>(
        &self,
        builder: ClusterBuilder<'a, Indices>,
    ) -> ClusterBuilder<'a, Indices> {
        let previous = self.previous.as_ref();
        let previous = previous.and_then(|it| Some((it.0.get().as_clustering().ok()?, &it.1)));
        (builder.given(self.known.clone(), |it, labels| it.known(labels)))
            .given(self.annotation.clone(), |it, values| it.annotate(values))
            .given(previous, |it, (earlier, places)| {
                it.previous_by(earlier, |index| *places.get(index as usize)?)
            })
    }
}

#[derive(FromPyObject)]
pub(crate) enum Stored {
    Json(PyBackedBytes),
    Path(PathBuf),
}

/// A stored clustering, and its nodes' names.
#[pyfunction]
pub(crate) fn load(py: Python<'_>, source: Stored) -> PyResult<(Answer, Vec<String>)> {
    let found: Clustering<String> = py.detach(|| match source {
        Stored::Json(json) => serde_json::from_slice(&json).map_err(invalid),
        Stored::Path(path) => read_clustering(path).map_err(|error| match &error {
            LoadError::Unreadable { cause, .. } if cause.kind() != io::ErrorKind::InvalidData => {
                io::Error::new(cause.kind(), error.to_string()).into()
            }
            _ => invalid(error),
        }),
    })?;
    let names = found.scan().nodes().collect();
    let found = Found::Clustering(found.with_ids(|index| index));
    Ok((Answer::new(found, None, Notes::default()), names))
}
