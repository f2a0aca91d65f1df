//! The flags that say what communities are tested against.

use clap::Args;
use lmra::output::Output;
use lmra::{Builder, Graph, NullChoice};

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
    /// What communities must beat: only a rewired graph; also one smooth cloud; or also the
    /// correlations of noise [default: auto, each that the graph does not rule out]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = values::one_of(NULL_MODELS))]
    null_model: Option<NullChoice>,
    /// The graph is a correlation matrix of this many observations [default: estimated]
    #[arg(long, value_name = "N", value_parser = values::whole(0..=u32::MAX as usize))]
    pub(crate) samples: Option<usize>,
}

impl ChanceFlags {
    /// Asks the library, so that a wrong call fails before a large file is read.
    pub(crate) fn check(&self) -> Outcome {
        let nothing = Graph::from_edges([]).map_err(Failure::failed)?;
        self.apply(lmra::scan(&nothing)).check().map_err(Failure::wrong_call)
    }

    pub(crate) fn apply<'a, T>(&self, builder: Builder<'a, T>) -> Builder<'a, T> {
        builder.with(self.null_model, Builder::null_model).with(self.samples, Builder::samples)
    }

    pub(crate) fn record<'a, K>(&self, output: Output<'a, K>) -> Output<'a, K> {
        (output.with(self.null_model, |output, choice| output.setting("null_model", choice)))
            .with(self.samples, |output, samples| output.setting("samples", samples))
    }
}
