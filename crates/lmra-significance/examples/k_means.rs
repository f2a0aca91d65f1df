//! A solver without any graph: k-means on points, whose resolution is the number of clusters, q.
//!
//! k-means divides any cloud, and often in the same way each time. So its clusters are compared
//! with those that it finds in surrogate data: one Gaussian with the points' covariance.

use std::convert::Infallible;
use std::f64::consts::TAU;

use lmra_core::{Partition, Run, Solution, Solver};
use lmra_multires::{Clustering, ScanError, ScanOptions};
use lmra_significance::against_surrogates;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

type Point = [f64; 2];

const POINTS: usize = 240;
const ROUNDS: usize = 10;
const SURROGATES: u64 = 20;

struct KMeans(Vec<Point>);

impl Solver for KMeans {
    type Resolution = usize;
    type Error = Infallible;

    fn node_count(&self) -> usize {
        self.0.len()
    }

    /// Lloyd's algorithm, from centres that are far apart.
    fn solve(&self, &q: &usize, run: &Run) -> Result<Solution, Infallible> {
        let points = &self.0;
        let first = SmallRng::seed_from_u64(run.seed()).random_range(0..points.len());
        let mut centres = vec![points[first]];
        for _ in 1..q {
            let distances = points.iter().map(|point| (point, nearest(point, &centres).1));
            let farthest = distances.max_by(|a, b| a.1.total_cmp(&b.1));
            centres.extend(farthest.map(|(point, _)| point));
        }
        for _ in 0..ROUNDS {
            let mut clusters = vec![Vec::new(); q];
            points.iter().for_each(|point| clusters[nearest(point, &centres).0].push(*point));
            centres = clusters.iter().filter(|it| !it.is_empty()).map(|it| mean(it)).collect();
        }
        let (labels, squares): (Vec<_>, Vec<_>) =
            points.iter().map(|point| nearest(point, &centres)).unzip();
        Ok(Solution::new(Partition::from_labels(labels)).with_energy(squares.iter().sum()))
    }
}

impl KMeans {
    /// As many points of one Gaussian with the same covariance, around the origin.
    /// Each is a sum of all the points' deviations with random signs.
    fn surrogate(&self, seed: u64) -> Self {
        let (centre, mut rng) = (mean(&self.0), SmallRng::seed_from_u64(seed));
        let scale = (self.0.len() as f64).sqrt().recip();
        let mut draw = || {
            self.0.iter().fold([0.0; 2], |sum, point| {
                let factor = if rng.random() { scale } else { -scale };
                [0, 1].map(|axis| sum[axis] + factor * (point[axis] - centre[axis]))
            })
        };
        Self(self.0.iter().map(|_| draw()).collect())
    }

    /// The members' mean distance to the nearest outsider, over their mean distance to the centre.
    fn separation(&self, members: &[u32]) -> f64 {
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        for (index, &point) in (0..).zip(&self.0) {
            let side =
                if members.binary_search(&index).is_ok() { &mut inside } else { &mut outside };
            side.push(point);
        }
        let distance_to =
            |others: &[Point]| inside.iter().map(|it| nearest(it, others).1.sqrt()).sum::<f64>();
        distance_to(&outside) / distance_to(&[mean(&inside)])
    }
}

/// The position of the nearest of `others`, and the squared distance to it.
fn nearest(point: &Point, others: &[Point]) -> (usize, f64) {
    let squares = others.iter().map(|it| (point[0] - it[0]).powi(2) + (point[1] - it[1]).powi(2));
    squares.enumerate().fold((0, f64::INFINITY), |a, b| if b.1 < a.1 { b } else { a })
}

fn mean(points: &[Point]) -> Point {
    [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64)
}

/// Equal Gaussians around a circle with a radius of 7 standard deviations.
fn mixture(groups: usize, seed: u64) -> Vec<Point> {
    let mut rng = SmallRng::seed_from_u64(seed);
    let polar = |radius: f64, turns: f64| [f64::cos, f64::sin].map(|it| radius * it(TAU * turns));
    let point = |index: usize| {
        let centre = polar(7.0, (index % groups) as f64 / groups as f64);
        // The Box-Muller transform.
        let offset = polar((-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt(), rng.random());
        [centre[0] + offset[0], centre[1] + offset[1]]
    };
    (0..POINTS).map(point).collect()
}

fn options<'a>() -> ScanOptions<'a> {
    ScanOptions::new().range(1.0, 12.0).replicas(4)
}

fn cluster(points: Vec<Point>) -> Result<Clustering, ScanError> {
    let solver = KMeans(points);
    let surrogates = (0..SURROGATES).map(|seed| solver.surrogate(seed));
    against_surrogates(options(), &solver, surrogates, KMeans::separation)?.cluster(&solver, None)
}

fn main() -> Result<(), ScanError> {
    println!("Six Gaussians: {}", cluster(mixture(6, 1))?.summary());
    println!("One Gaussian: {}", cluster(mixture(1, 2))?.summary());
    let untested = options().cluster(&KMeans(mixture(1, 2)), None)?;
    println!("One Gaussian, without surrogates: {}", untested.summary());
    Ok(())
}

#[cfg(test)]
mod tests {
    use lmra_measures::ari;

    use super::*;

    #[test]
    fn the_groups_of_a_mixture_are_recommended() {
        let is_found = |&(groups, seed): &(usize, u64)| {
            let planted: Vec<_> = (0..POINTS).map(|index| index % groups).collect();
            let found = cluster(mixture(groups, seed)).unwrap();
            found.recommended().is_some_and(|it| ari(it.labels(), &planted).unwrap() > 0.95)
        };
        let cases = (2..=6).flat_map(|groups| (11..15).map(move |seed| (groups, seed)));
        let found = cases.filter(is_found).count();
        assert!(found >= 18, "{found} of 20");
    }

    #[test]
    fn one_gaussian_has_clusters_only_without_the_test() {
        let mut fooled = 0;
        for seed in 11..21 {
            let untested = options().cluster(&KMeans(mixture(1, seed)), None).unwrap();
            fooled += usize::from(untested.recommended().is_some());
            let found = cluster(mixture(1, seed)).unwrap();
            assert!(found.recommended().is_none() && found.scan().communities().is_empty());
            assert_eq!(found.scan().null_models(), ["surrogate"]);
            assert!(found.summary().contains("no clearer than those of surrogate data"));
        }
        assert!(fooled >= 3, "{fooled} of 10");
    }
}
