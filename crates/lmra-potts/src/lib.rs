#![doc = include_str!("../README.md")]

mod descent;
mod engine;
mod error;
mod fixed_count;
mod fixed_q;
mod forest;
mod greedy;
mod kernel;
mod local;
mod model;
mod multilevel;
mod options;
mod pair_energy;
mod pairs;
mod potts;
mod problem;
mod range;
mod regions;
mod search;
mod suitability;
mod thermal;
mod trials;

pub use error::PottsError;
pub use fixed_count::FixedCount;
pub use local::LocalPotts;
pub use model::Model;
pub use options::{Algorithm, PottsOptions};
pub use pair_energy::PairEnergy;
pub use potts::Potts;
pub use range::GammaRange;
pub use suitability::GraphKind;
