//! From a scan to nested levels.

use lmra_core::{Run, Solver};

use super::sweep::check_solution;
use crate::choose::SizeLimit;
use crate::{Clustering, Resolution, ScanError, ScanOptions};

/// How far beyond the scan a limit on size may drive the resolution: by this factor, this often.
const REFINEMENT: (f64, usize) = (1.5, 48);

impl ScanOptions<'_> {
    /// Makes a [`scan`](Self::scan), and builds nested levels around its best partition.
    ///
    /// With a `max_size`, one more level is added if that is needed for no community to be
    /// larger. Beyond the scan, each level takes O(nodes × resolutions) time.
    ///
    /// # Errors
    /// As [`scan`](Self::scan), and if `max_size` is 0.
    pub fn cluster<S>(&self, solver: &S, max_size: Option<usize>) -> Result<Clustering, ScanError>
    where
        S: Solver<Resolution: Resolution> + ?Sized,
    {
        if max_size == Some(0) {
            return Err(ScanError::ZeroMaxSize);
        }
        let conclusion = self.scan_to_conclusion(solver)?;
        let mut resolution = conclusion.scan.steps()[0].resolution();
        let (factor, mut left) = REFINEMENT;
        let scan = Run::new(self.seed).with_cancel(self.cancel.clone());
        let mut refine = move || {
            resolution *= if self.higher_is_finer { factor } else { 1.0 / factor };
            let at =
                Some(resolution).filter(|it| it.is_finite() && left > 0 && !S::Resolution::WHOLE);
            let Some(at) = at.and_then(S::Resolution::from_number) else { return Ok(None) };
            left -= 1;
            let solution = (solver.solve(&at, &scan.derive(left as u64)))
                .map_err(|error| ScanError::Solver { resolution, source: Box::new(error) })?;
            check_solution(&solution, resolution, solver.node_count())?;
            Ok(Some(solution.into_partition()))
        };
        let limit = max_size.map(|most| SizeLimit { most, refine: &mut refine });
        conclusion.into_clustering(&self.rule(solver.node_count()), limit)
    }
}
