//! The value of `--model`.

use clap::builder::TypedValueParser;
use lmra::potts::GraphKind;
use lmra::task::Solves;
use lmra::{Builder, Graph, Model};

use super::values;
use crate::{terminal, text};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ModelChoice {
    Auto,
    Given(Model),
}

impl ModelChoice {
    pub(crate) fn parser() -> impl TypedValueParser<Value = Self> {
        values::one_of([
            ("apm", Self::Given(Model::Apm)),
            ("cpm", Self::Given(Model::Cpm)),
            ("modularity", Self::Given(Model::Modularity)),
            ("auto", Self::Auto),
        ])
    }

    pub(crate) fn apply<T: Solves>(self, builder: Builder<'_, T>) -> Builder<'_, T> {
        match self {
            Self::Auto => builder.auto_model(),
            Self::Given(model) => builder.model(model),
        }
    }

    pub(crate) fn for_graph<I>(self, graph: &Graph<I>) -> Model {
        match self {
            Self::Auto => GraphKind::of(graph).model(),
            Self::Given(model) => model,
        }
    }

    /// Says on standard error what `auto` means for `graph`.
    pub(crate) fn announce<I>(self, graph: &Graph<I>) {
        if self == Self::Auto {
            let kind = GraphKind::of(graph);
            terminal::say(text::chosen_model(kind.model(), kind.reason()));
        }
    }
}
