//! Remembers which node of the next level each node has become.

use std::hint::select_unpredictable;

use crate::kernel::compact;

#[derive(Debug, Default)]
pub(crate) struct Aggregation {
    /// Each level's map from its nodes to the next level's, one after the other.
    groups: Vec<u32>,
    starts: Vec<usize>,
    sizes: Vec<u32>,
    numbers: Vec<u32>,
}

impl Aggregation {
    /// The number of levels above the graph itself.
    pub(crate) fn depth(&self) -> usize {
        self.starts.len()
    }

    /// Numbers the groups in the order of their names, and returns each node's group and their
    /// count; or `None` if no group has two nodes.
    ///
    /// A node that has stayed alone has turned down every community, and would turn down
    /// their unions too. It is left behind, which shows as a group number equal to the count.
    pub(crate) fn push(&mut self, labels: &[u32], named: &[u32]) -> Option<(&[u32], usize)> {
        self.sizes.clear();
        self.sizes.resize(labels.len(), 0);
        for &label in labels {
            self.sizes[label as usize] += 1;
        }
        let is_alone = |label: u32| self.sizes[label as usize] == 1;
        self.numbers.clear();
        self.numbers.resize(labels.len(), 0);
        let mut grouped = 0;
        for (&name, &label) in named.iter().zip(labels) {
            self.numbers[name as usize] = u32::from(!is_alone(label));
            grouped += u32::from(!is_alone(label));
        }
        let count = self.numbers.iter().sum();
        if count == grouped {
            return None;
        }
        let mut next = 0;
        for number in &mut self.numbers {
            let is_used = *number == 1;
            *number = select_unpredictable(is_used, next, count);
            next += u32::from(is_used);
        }
        let start = self.groups.len();
        self.starts.push(start);
        self.groups.extend(named.iter().map(|&name| self.numbers[name as usize]));
        Some((&self.groups[start..], count as usize))
    }

    /// Turns the top level's `labels` into those of the level at `depth`, which becomes the top.
    pub(crate) fn descend_to(&mut self, depth: usize, labels: &mut Vec<u32>, spare: &mut Vec<u32>) {
        for start in self.starts.drain(depth..).rev() {
            let left_behind = labels.len() as u32;
            let mut unused = compact(labels, &mut self.numbers) as u32;
            labels.push(0);
            spare.clear();
            spare.extend(self.groups.drain(start..).map(|group| {
                let alone = group == left_behind;
                let label = select_unpredictable(alone, unused, labels[group as usize]);
                unused += u32::from(alone);
                label
            }));
            std::mem::swap(labels, spare);
        }
    }
}
