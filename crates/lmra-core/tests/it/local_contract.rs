//! The contract check for local solvers.

use std::convert::Infallible;
use std::sync::atomic::{AtomicU32, Ordering};

use lmra_core::{ContractViolation, LocalSolution, LocalSolver, Run, check_local_solver};

/// A solver of ten nodes whose community is what its closure returns.
struct Scripted<F>(F);

impl<F: Fn(u32, &Run) -> Vec<u32> + Sync> LocalSolver for Scripted<F> {
    type Resolution = ();
    type Error = Infallible;

    fn node_count(&self) -> usize {
        10
    }

    fn solve_around(&self, node: u32, (): &(), run: &Run) -> Result<LocalSolution, Infallible> {
        Ok(LocalSolution::new(self.0(node, run)))
    }
}

fn check(nodes: &[u32], solve: impl Fn(u32, &Run) -> Vec<u32> + Sync) -> Option<ContractViolation> {
    check_local_solver(&Scripted(solve), nodes, &[()]).err()
}

#[test]
fn each_broken_rule_is_named() {
    use ContractViolation::{HiddenCancellation, InvalidCommunity, NoSuchNodes, NotRepeatable};

    assert!(check(&[0, 9], |node, run| vec![node, run.seed() as u32]).is_none());
    assert!(matches!(check(&[], |node, _| vec![node]), Some(NoSuchNodes)));
    assert!(matches!(check(&[10], |node, _| vec![node]), Some(NoSuchNodes)));
    assert!(matches!(check(&[0, 4], |_, _| vec![0, 1]), Some(InvalidCommunity(4))));
    assert!(matches!(check(&[0, 9], |node, _| vec![node, node + 1]), Some(InvalidCommunity(9))));
    let hasty = |node, run: &Run| vec![node, u32::from(run.is_cancelled())];
    assert!(matches!(check(&[5], hasty), Some(HiddenCancellation)));
    let calls = AtomicU32::new(0);
    let restless = |node, _: &Run| vec![node, calls.fetch_add(1, Ordering::Relaxed).min(9)];
    assert!(matches!(check(&[0], restless), Some(NotRepeatable { .. })));
}
