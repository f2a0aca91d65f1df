//! Choosing one of a node's stable communities in each window.
//!
//! A node often has several, such as its class and its year, of nearly equal persistence. Taking
//! the best in each window on its own would report a change whenever their order flips.

/// One of a node's stable communities in one window.
pub(crate) struct Candidate {
    /// In rising order.
    pub(crate) nodes: Vec<u32>,
    pub(crate) persistence: f64,
}

/// Picks a candidate in each window that has any, by the Viterbi algorithm.
///
/// The picks maximise the sum of their persistences, each relative to the best in its window,
/// plus the Jaccard index of each pick with the one before. Ties go to the earlier candidate.
pub(crate) fn steadiest_path(windows: &[Vec<Candidate>]) -> Vec<Option<usize>> {
    // For each candidate of the latest window, the score of the best path that ends in it.
    let (mut latest, mut scores): (&[Candidate], Vec<f64>) = (&[], Vec::new());
    let mut predecessors: Vec<Vec<usize>> = Vec::new();
    for candidates in windows {
        let most = candidates.iter().map(|it| it.persistence).fold(f64::MIN_POSITIVE, f64::max);
        let extend = |next: &Candidate| {
            let paths =
                latest.iter().zip(&scores).map(|(last, score)| score + similarity(last, next));
            let (predecessor, score) = first_highest(paths);
            (predecessor, score + next.persistence / most)
        };
        let (links, extended) = candidates.iter().map(extend).unzip();
        predecessors.push(links);
        if !candidates.is_empty() {
            (latest, scores) = (candidates, extended);
        }
    }
    let mut pick = first_highest(scores).0;
    let step_back =
        |links: &Vec<usize>| links.get(pick).map(|&link| std::mem::replace(&mut pick, link));
    let mut path: Vec<_> = predecessors.iter().rev().map(step_back).collect();
    path.reverse();
    path
}

/// The number of nodes in both of two rising lists.
pub(crate) fn overlap(a: &[u32], b: &[u32]) -> usize {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    short.iter().filter(|node| long.binary_search(node).is_ok()).count()
}

fn similarity(a: &Candidate, b: &Candidate) -> f64 {
    lmra_measures::jaccard(a.nodes.len(), b.nodes.len(), overlap(&a.nodes, &b.nodes))
}

/// The position and the value; zeros if there are no scores.
fn first_highest(scores: impl IntoIterator<Item = f64>) -> (usize, f64) {
    let scores = scores.into_iter().enumerate();
    scores.reduce(|best, next| if next.1 > best.1 { next } else { best }).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The picked sizes, given each window's candidates as (size, persistence). They all nest.
    fn sizes(windows: &[&[(u32, f64)]]) -> Vec<Option<u32>> {
        let candidate =
            |&(size, persistence)| Candidate { nodes: (0..size).collect(), persistence };
        let all: Vec<_> = windows.iter().map(|it| it.iter().map(candidate).collect()).collect();
        let picks = steadiest_path(&all).into_iter().zip(windows);
        picks.map(|(pick, window)| Some(window[pick?].0)).collect()
    }

    const WHOLE_LEADS: &[(u32, f64)] = &[(20, 1.0), (10, 0.7)];
    const HALF_LEADS: &[(u32, f64)] = &[(10, 1.0), (20, 0.7)];

    #[test]
    fn a_brief_flip_in_rank_is_no_change_even_across_gaps() {
        // Following the flip would gain 0.3 and lose 0.5 twice.
        let found = sizes(&[&[], HALF_LEADS, &[], WHOLE_LEADS, HALF_LEADS, &[]]);
        assert_eq!(found, [None, Some(10), None, Some(10), Some(10), None]);
    }

    #[test]
    fn a_lasting_flip_is_a_change_at_its_time() {
        // Following it gains 0.3 twice and loses 0.5 once.
        let found = sizes(&[WHOLE_LEADS, WHOLE_LEADS, HALF_LEADS, HALF_LEADS]);
        assert_eq!(found, [20, 20, 10, 10].map(Some));
    }

    #[test]
    fn only_stable_communities_are_picked_and_a_lone_window_takes_its_best() {
        assert_eq!(sizes(&[HALF_LEADS, &[(20, 0.1)], HALF_LEADS])[1], Some(20));
        assert_eq!(sizes(&[&[(5, 0.4), (9, 0.6), (20, 0.6)]]), [Some(9)]);
    }
}
