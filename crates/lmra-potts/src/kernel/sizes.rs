//! Which communities exist, for searches that count them or draw one at random.

use rand::Rng;

use super::Generator;

/// The size of every community, with labels below the number of nodes.
#[derive(Debug, Default)]
pub(crate) struct CommunitySizes {
    sizes: Vec<u32>,
    /// All labels, the `live_count` that have nodes first.
    labels: Vec<u32>,
    live_count: usize,
    /// Where each label is in `labels`.
    places: Vec<u32>,
}

impl CommunitySizes {
    pub(crate) fn load(&mut self, labels: &[u32]) {
        self.sizes.clear();
        self.sizes.resize(labels.len(), 0);
        self.labels.clear();
        self.labels.extend(0..labels.len() as u32);
        self.places.clone_from(&self.labels);
        self.live_count = 0;
        for &label in labels {
            self.join(label);
        }
    }

    pub(crate) fn live(&self) -> &[u32] {
        &self.labels[..self.live_count]
    }

    pub(crate) fn size(&self, community: u32) -> u32 {
        self.sizes[community as usize]
    }

    /// A label without nodes. There is one unless every node is alone.
    pub(crate) fn vacant(&self) -> u32 {
        self.labels[self.live_count]
    }

    pub(crate) fn draw(&self, rng: &mut Generator) -> Option<u32> {
        (self.live_count > 0)
            .then(|| self.labels[rng.random_range(0..self.live_count as u32) as usize])
    }

    pub(crate) fn join(&mut self, community: u32) {
        self.sizes[community as usize] += 1;
        if self.size(community) == 1 {
            self.put_at_border(community);
            self.live_count += 1;
        }
    }

    pub(crate) fn leave(&mut self, community: u32) {
        self.sizes[community as usize] -= 1;
        if self.size(community) == 0 {
            self.live_count -= 1;
            self.put_at_border(community);
        }
    }

    fn put_at_border(&mut self, community: u32) {
        let (place, displaced) = (self.places[community as usize], self.labels[self.live_count]);
        self.labels.swap(place as usize, self.live_count);
        self.places.swap(community as usize, displaced as usize);
    }
}
