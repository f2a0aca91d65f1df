//! The kinds of number that the kernel adds up. Unweighted graphs use `u32` for both.

use std::fmt::Debug;
use std::hint::select_unpredictable;
use std::ops::{AddAssign, SubAssign};

/// The weight of an arc, or of all arcs into a community.
pub(crate) trait Weight:
    Copy + Debug + Default + PartialEq + AddAssign + Send + Sync + 'static
{
    const ONE: Self;
    /// Whether a weight can be negative.
    const SIGNED: bool;

    /// A graph's own weights. There are none for whole numbers, which serve equal weights.
    fn borrow(weights: &[f64]) -> &[Self];
    fn from_f64(value: f64) -> Self;
    fn to_f64(self) -> f64;
    fn magnitude(self) -> Self;
    /// Itself if `wanted`, or else 0, without a branch.
    fn only_if(self, wanted: bool) -> Self;
    /// A stored weight plus the level's shift. Whole weights have none.
    fn shifted(self, shift: Self) -> Self;
}

impl Weight for u32 {
    const ONE: Self = 1;
    const SIGNED: bool = false;

    fn borrow(_: &[f64]) -> &[Self] {
        &[]
    }

    fn from_f64(value: f64) -> Self {
        value as u32
    }

    fn to_f64(self) -> f64 {
        f64::from(self)
    }

    fn magnitude(self) -> Self {
        self
    }

    fn only_if(self, wanted: bool) -> Self {
        select_unpredictable(wanted, self, 0)
    }

    fn shifted(self, _: Self) -> Self {
        self
    }
}

impl Weight for f64 {
    const ONE: Self = 1.0;
    const SIGNED: bool = true;

    fn borrow(weights: &[f64]) -> &[Self] {
        weights
    }

    fn from_f64(value: f64) -> Self {
        value
    }

    fn to_f64(self) -> f64 {
        self
    }

    fn magnitude(self) -> Self {
        self.abs()
    }

    fn only_if(self, wanted: bool) -> Self {
        // Written as a choice or a mask, this would be compiled to a branch. The sign stays
        // to prevent that.
        Self::from_bits(self.to_bits() & select_unpredictable(wanted, u64::MAX, 1 << 63))
    }

    fn shifted(self, shift: Self) -> Self {
        self + shift
    }
}

/// What makes nodes repel: their count in a Potts model, their strength in modularity.
pub(crate) trait Mass:
    Copy + Debug + Default + AddAssign + SubAssign + Send + Sync + 'static
{
    /// A symmetric product that is linear in each mass.
    fn times(self, other: Self) -> f64;

    /// Gives `lambda` times the product with any other mass.
    fn repulsion(self, lambda: f64) -> impl Fn(Self) -> f64;
}

impl Mass for u32 {
    fn times(self, other: Self) -> f64 {
        f64::from(self) * f64::from(other)
    }

    fn repulsion(self, lambda: f64) -> impl Fn(Self) -> f64 {
        let scaled = lambda * f64::from(self);
        move |other| scaled * f64::from(other)
    }
}

impl Mass for f64 {
    fn times(self, other: Self) -> f64 {
        self * other
    }

    fn repulsion(self, lambda: f64) -> impl Fn(Self) -> f64 {
        let scaled = lambda * self;
        move |other| scaled * other
    }
}

/// Modularity's mass, which is two strengths if edges are directed. It can stand for any other mass too.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flow {
    pub(crate) outgoing: f64,
    pub(crate) incoming: f64,
}

impl AddAssign for Flow {
    fn add_assign(&mut self, other: Self) {
        self.outgoing += other.outgoing;
        self.incoming += other.incoming;
    }
}

impl SubAssign for Flow {
    fn sub_assign(&mut self, other: Self) {
        self.outgoing -= other.outgoing;
        self.incoming -= other.incoming;
    }
}

impl Mass for Flow {
    fn times(self, other: Self) -> f64 {
        self.outgoing * other.incoming + self.incoming * other.outgoing
    }

    fn repulsion(self, lambda: f64) -> impl Fn(Self) -> f64 {
        let scaled = Self { outgoing: lambda * self.outgoing, incoming: lambda * self.incoming };
        move |other| scaled.times(other)
    }
}
