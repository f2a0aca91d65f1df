//! An average with its spread.

/// The mean of some values, and their standard deviation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spread {
    mean: f64,
    std_dev: f64,
}

impl Spread {
    pub(crate) fn of(values: impl IntoIterator<Item = f64, IntoIter: Clone>) -> Self {
        Self::of_repeated(values.into_iter().map(|value| (value, 1)))
    }

    /// Each value comes with the number of times that it occurs.
    ///
    /// Uses Welford's updates, by which equal values give exactly that mean and no spread.
    pub(crate) fn of_repeated(values: impl Iterator<Item = (f64, usize)> + Clone) -> Self {
        // A power of two rescales exactly, and keeps the squares of huge energies finite.
        let largest = values.clone().fold(f64::MIN_POSITIVE, |a, (b, _)| a.max(b.abs()));
        let unit = f64::from_bits(largest.min(f64::MAX).to_bits() >> 52 << 52);
        let (mut count, mut mean, mut squares) = (0.0, 0.0, 0.0);
        for (value, times) in values.map(|(value, times)| (value / unit, times as f64)) {
            let step = value - mean;
            count += times;
            mean += step / (count / times);
            squares += times * step * (value - mean);
        }
        Self { mean: mean * unit, std_dev: (squares / f64::max(count, 1.0)).sqrt() * unit }
    }

    /// The arithmetic mean.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The root mean square distance from the mean; 0 for a single value.
    pub fn std_dev(&self) -> f64 {
        self.std_dev
    }
}
