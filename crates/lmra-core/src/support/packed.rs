//! Solutions that wait to be used, in less memory.

use crate::{Partition, Solution, Stop};

/// A solution whose labels have no more bytes than they need.
#[derive(Debug)]
pub struct Packed {
    labels: Labels,
    community_count: usize,
    energy: Option<f64>,
    stop: Stop,
}

#[derive(Debug)]
enum Labels {
    Bytes(Vec<u8>),
    Halves(Vec<u16>),
    Words(Vec<u32>),
}

impl From<Solution> for Packed {
    fn from(solution: Solution) -> Self {
        let (energy, stop) = (solution.energy(), solution.stop());
        let community_count = solution.partition().community_count();
        let labels = solution.into_partition().into_labels();
        let labels = match community_count {
            ..=0x100 => Labels::Bytes(labels.iter().map(|&it| it as u8).collect()),
            0x101..=0x1_0000 => Labels::Halves(labels.iter().map(|&it| it as u16).collect()),
            _ => Labels::Words(labels),
        };
        Self { labels, community_count, energy, stop }
    }
}

impl Packed {
    /// A copy of the partition. Takes O(nodes) time.
    pub fn partition(&self) -> Partition {
        let labels = match &self.labels {
            Labels::Bytes(labels) => labels.iter().copied().map(u32::from).collect(),
            Labels::Halves(labels) => labels.iter().copied().map(u32::from).collect(),
            Labels::Words(labels) => labels.clone(),
        };
        Partition::from_numbered(labels, self.community_count)
    }

    /// The solution as it was.
    pub fn unpack(self) -> Solution {
        let solution = Solution::new(self.partition()).with_stop(self.stop);
        self.energy.into_iter().fold(solution, Solution::with_energy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solution_comes_back_whole_on_either_side_of_each_width() {
        for count in [0, 1, 256, 257, 65_536, 65_537] {
            let partition = Partition::from_labels((0..2 * count).map(|node| node % count));
            let solution = Solution::new(partition).with_stop(Stop::BudgetExhausted);
            for solution in [solution.clone(), solution.with_energy(-1.5)] {
                assert_eq!(Packed::from(solution.clone()).unpack(), solution);
            }
        }
    }
}
