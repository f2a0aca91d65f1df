//! The flags that say what communities are tested against.

use clap::Args;
use lmra::output::Output;
use lmra::{Builder, NullChoice};

use super::{With, values};
use crate::failure::{Failure, Outcome};

const NULL_MODELS: [(&str, NullChoice); 4] = [
    ("auto", NullChoice::Auto),
    ("rewired", NullChoice::Rewired),
    ("smooth", NullChoice::Smooth),
    ("correlation", NullChoice::Correlation),
];

#[derive(Args, Debug)]
#[command(next_help_heading = "Testing against chance")]
pub(crate) struct ChanceFlags {
    /// What communities must beat: only a rewired graph; also a smooth space, for neighbour graphs
    /// and lattices; or also the correlations of noise [default: auto, from the graph, but never
    /// smooth for local]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = values::one_of(NULL_MODELS))]
    null_model: Option<NullChoice>,
    /// The graph is a correlation matrix of this many observations [default: estimated]
    #[arg(long, value_name = "N", value_parser = values::whole(4..=u32::MAX as usize))]
    samples: Option<usize>,
}

impl ChanceFlags {
    pub(crate) fn check(&self) -> Outcome {
        match (self.null_model, self.samples) {
            (Some(choice @ (NullChoice::Rewired | NullChoice::Smooth)), Some(_)) => {
                Err(Failure::wrong_call(format_args!(
                    "--samples is for the null model correlation, not {choice}"
                )))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn apply<'a, T>(&self, builder: Builder<'a, T>) -> Builder<'a, T> {
        builder.with(self.null_model, Builder::null_model).with(self.samples, Builder::samples)
    }

    pub(crate) fn record<'a, K>(&self, output: Output<'a, K>) -> Output<'a, K> {
        (output.with(self.null_model, |output, choice| output.setting("null_model", choice)))
            .with(self.samples, |output, samples| output.setting("samples", samples))
    }
}
