//! Comparing partitions.

use lmra::measures::{self, ClusterPair};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::caller::{Caller, Labels, partition};
use crate::error::invalid;

#[pyfunction]
pub(crate) fn entropy(labels: Labels<'_>) -> f64 {
    measures::entropy(&partition(&labels))
}

#[pyfunction]
pub(crate) fn compare(py: Python<'_>, name: &str, a: Labels<'_>, b: Labels<'_>) -> PyResult<f64> {
    let (a, b) = (partition(&a), partition(&b));
    match name {
        "mutual_information" => measures::mutual_information(&a, &b).map_err(invalid),
        "vi" => measures::vi(&a, &b).map_err(invalid),
        "nmi" => measures::nmi(&a, &b).map_err(invalid),
        "ari" => measures::ari(&a, &b).map_err(invalid),
        // The only one that can take long.
        "ami" => Caller::default().run(py, move |_| measures::ami(&a, &b).map_err(invalid)),
        _ => Err(PyValueError::new_err(format!("there is no measure {name:?}"))),
    }
}

/// The CVI and the CNMI of the communities that hold `node`.
#[pyfunction]
pub(crate) fn compare_around(a: Labels<'_>, b: Labels<'_>, node: usize) -> PyResult<(f64, f64)> {
    let pair = ClusterPair::around(&partition(&a), &partition(&b), node).map_err(invalid)?;
    Ok((pair.cvi(), pair.cnmi()))
}
