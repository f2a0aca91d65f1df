//! Picks a node's best move.

use super::arc_buffer::ArcSums;
use super::{CommunityLinks, Level, Mass, Weight};

/// A gain smaller than this share of the terms behind it may be rounding, and counts as a tie.
const ROUNDING: f64 = 1e-11;
/// The last bits of a gain, all within [`ROUNDING`]. They must not decide between communities.
const NOISE: u64 = (1 << 15) - 1;

/// A node's best place outside its community. A gain is relative to being alone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Choice {
    /// `None` to be alone.
    pub(crate) target: Option<u32>,
    pub(crate) gain: f64,
    /// The gain in the second best place outside.
    pub(crate) runner_up: f64,
    /// The gain where the node is now.
    pub(crate) staying: f64,
    /// The largest difference of gains that may be due to rounding.
    pub(crate) tolerance: f64,
}

impl Choice {
    /// The choice of a lone node before it has looked at the communities that `link` leads to.
    pub(crate) fn alone(link: f64) -> Self {
        Self { tolerance: ROUNDING * link, ..Self::default() }
    }

    pub(crate) fn improves(&self) -> bool {
        self.gain - self.staying > self.tolerance
    }

    #[inline(always)]
    pub(crate) fn is_taken(&self, takes_ties: bool) -> bool {
        self.improves() | (takes_ties & self.ties())
    }

    /// Whether another community is at least as good as the present one, up to rounding.
    pub(crate) fn ties(&self) -> bool {
        self.target.is_some() & (self.gain - self.staying >= -self.tolerance)
    }
}

impl<W: Weight, M: Mass> CommunityLinks<W, M> {
    /// Finds the best move of `node`. `salt` is random, and breaks ties.
    #[inline(always)]
    pub(crate) fn choose(
        &mut self,
        level: &Level<W, M>,
        labels: &[u32],
        node: u32,
        salt: u32,
    ) -> Choice {
        let (choice, _) = self.buffer_outside(level, labels, node);
        self.choose_from_buffer(level, node, choice, salt)
    }

    /// As [`choose`](Self::choose), but a node that would lose by moving even if all its other
    /// arcs led to one community gets no target, and an upper bound as its gain.
    #[inline(always)]
    pub(crate) fn choose_unless_settled(
        &mut self,
        level: &Level<W, M>,
        labels: &[u32],
        node: u32,
        salt: u32,
    ) -> Choice {
        let (choice, sums) = self.buffer_outside(level, labels, node);
        // With unit weights, each arc leads to a node of its own, whose mass is at least 1.
        let net = if level.weights.is_empty() { (1.0 - level.lambda).max(0.0) } else { 1.0 };
        let bound = net * (sums.magnitude.to_f64() - sums.dropped.magnitude().to_f64());
        if choice.staying - bound > choice.tolerance {
            self.buffer.take();
            return Choice { gain: bound, runner_up: bound, ..choice };
        }
        self.choose_from_buffer(level, node, choice, salt)
    }

    /// Puts the arcs that leave the community of `node` in the buffer, and offers it to be alone.
    #[inline(always)]
    fn buffer_outside(
        &mut self,
        level: &Level<W, M>,
        labels: &[u32],
        node: u32,
    ) -> (Choice, ArcSums<W>) {
        let (own, mass) = (labels[node as usize], level.masses[node as usize]);
        let sums = self
            .buffer
            .push_arcs(level, node, |neighbor| (labels[neighbor], labels[neighbor] != own));
        let magnitude = sums.magnitude.to_f64();
        let (staying, tolerance) = self.judge_own(level, mass, own, sums.dropped, magnitude);
        (Choice { staying, tolerance, ..Choice::default() }, sums)
    }

    /// Completes `choice` with the best of the communities in the buffer.
    #[inline(always)]
    pub(crate) fn choose_from_buffer(
        &mut self,
        level: &Level<W, M>,
        node: u32,
        choice: Choice,
        salt: u32,
    ) -> Choice {
        self.add_up();
        let (arcs, slots) = (self.buffer.take(), &mut self.slots[..]);
        let repulsion = level.masses[node as usize].repulsion(level.lambda);
        // Positive floats order as their bits do. With the salted position in the lowest
        // bits, an integer maximum finds the best gain and breaks ties without a branch.
        let mask = (u64::MAX >> (arcs.len() as u64 | NOISE).leading_zeros()) as i64;
        let salt = i64::from(salt) & mask;
        let (mut best, mut second) = (0, 0);
        for (position, &(community, _)) in arcs.iter().enumerate() {
            let slot = &mut slots[community as usize];
            let gain = std::mem::take(&mut slot.link).to_f64() - repulsion(slot.mass);
            let rounded = (gain.to_bits() + NOISE / 2) as i64 & !mask;
            let key = rounded | (position as i64 ^ salt);
            second = key.min(best).max(second);
            best = key.max(best);
        }
        let gain_in = |key: i64| f64::from_bits((key & !mask) as u64);
        Choice {
            target: (gain_in(best) > choice.tolerance)
                .then(|| arcs[((best & mask) ^ salt) as usize].0),
            gain: gain_in(best),
            runner_up: gain_in(second),
            ..choice
        }
    }

    /// Returns a node's gain in its `own` community, to which it has `link`, and the
    /// largest difference from that gain that may be due to rounding.
    #[inline(always)]
    pub(crate) fn judge_own(
        &self,
        level: &Level<W, M>,
        mass: M,
        own: u32,
        link: W,
        magnitude: f64,
    ) -> (f64, f64) {
        let mut others = self.mass(own);
        others -= mass;
        let repulsion = mass.repulsion(level.lambda)(others);
        (link.to_f64() - repulsion, ROUNDING * (magnitude + repulsion.abs()))
    }
}
