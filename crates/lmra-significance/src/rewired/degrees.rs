//! The evidence in where the edges are, given the nodes' degrees.

use std::ops::AddAssign;

/// Nodes are picked with probability proportional to degree to the power 0, 1, 2 or 3.
const POWERS: usize = 4;

/// Sums over some nodes of their degrees to each power.
type Moments = [f64; POWERS];

fn add_nodes(moments: &mut Moments, degree: usize, count: f64) {
    // Nobody would pick an isolated node, so it must not make the others look rarer.
    let mut power = if degree > 0 { count } else { 0.0 };
    for moment in moments {
        *moment += power;
        power *= degree as f64;
    }
}

/// The degrees of a cluster's nodes.
#[derive(Clone, Copy, Default)]
pub(super) struct Members {
    moments: Moments,
    log_degrees: f64,
}

impl AddAssign for Members {
    fn add_assign(&mut self, other: Self) {
        self.moments.iter_mut().zip(other.moments).for_each(|(sum, more)| *sum += more);
        self.log_degrees += other.log_degrees;
    }
}

impl Members {
    pub(super) fn add(&mut self, degree: usize) {
        if degree > 0 {
            add_nodes(&mut self.moments, degree, 1.0);
            self.log_degrees += libm::log(degree as f64);
        }
    }
}

/// The degrees of the whole graph.
pub(super) struct Degrees {
    moments: Moments,
    logs: Moments,
    /// Of the number of nodes.
    log_factorial: f64,
}

impl Degrees {
    /// From pairs of a degree and the number of nodes that it stands for.
    pub(super) fn estimate(sample: impl Iterator<Item = (usize, f64)>) -> Self {
        let mut moments = Moments::default();
        sample.for_each(|(degree, count)| add_nodes(&mut moments, degree, count));
        Self { moments, logs: moments.map(libm::log), log_factorial: log_factorial(moments[0]) }
    }

    /// Minus the log of the probability of picking these nodes, under the way of picking that
    /// suits them best. A few hubs are a far less arbitrary choice than as many ordinary nodes.
    pub(super) fn log_choices(&self, members: &Members) -> f64 {
        let size = members.moments[0];
        let log_orders = log_factorial(size);
        let by_degree = |power: usize| {
            size * self.logs[power] - power as f64 * members.log_degrees - log_orders
        };
        // It is below 0 if the nodes were estimated at fewer than these.
        let evenly = self.log_factorial - log_factorial(self.moments[0] - size) - log_orders;
        (1..POWERS).map(by_degree).fold(evenly, f64::min).max(0.0)
    }

    /// The log-likelihood ratio of the edges inside, across and outside the cluster, against a
    /// graph in which each pair is joined in proportion to the product of its degrees.
    pub(super) fn log_likelihood_ratio(&self, members: &Members, inside: f64) -> f64 {
        let [size, ends, squares, _] = members.moments;
        let [others, other_ends, other_squares, _] =
            std::array::from_fn(|power| (self.moments[power] - members.moments[power]).max(0.0));
        let cut = ends - 2.0 * inside;
        let found = [inside, cut, ((other_ends - cut) / 2.0).max(0.0)];
        let pairs = [size * (size - 1.0) / 2.0, size * others, others * (others - 1.0) / 2.0];
        let products = [
            (ends * ends - squares) / 2.0,
            ends * other_ends,
            ((other_ends * other_ends - other_squares) / 2.0).max(0.0),
        ];
        let rate = found.iter().sum::<f64>() / products.iter().sum::<f64>();
        let expected = products.map(|product| rate * product);
        if !(inside > expected[0] && cut < expected[1]) {
            return 0.0;
        }
        let block = |block: usize| binomial_log_ratio(found[block], expected[block], pairs[block]);
        let outside = if found[2] > expected[2] { block(2) } else { 0.0 };
        block(0) + block(1) + outside
    }
}

/// The exponent in Chernoff's bound for `found` edges among `pairs`, where `expected` are due.
pub(super) fn binomial_log_ratio(found: f64, expected: f64, pairs: f64) -> f64 {
    let poisson = |found: f64, expected: f64| match (found > 0.0, expected > 0.0) {
        (true, true) => found * libm::log(found / expected) - found + expected,
        _ => expected.max(0.0),
    };
    // Around hubs, the product of degrees can ask for more edges than there are pairs.
    let missing = if found > expected { poisson(pairs - found, pairs - expected) } else { 0.0 };
    poisson(found, expected) + missing
}

pub(super) fn log_factorial(n: f64) -> f64 {
    libm::lgamma(n.max(0.0) + 1.0)
}

/// The log of the number of ways to pick `some` of `all`.
pub(crate) fn log_choose(all: f64, some: f64) -> f64 {
    log_factorial(all) - log_factorial(some) - log_factorial(all - some)
}
