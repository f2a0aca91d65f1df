//! Weights from numbers that grow as nodes get further apart.

use crate::Description;
use crate::advice::{CONVERT, set_to};
use crate::error::{Problem, Result, quote};
use crate::headings::keyword;

/// How distances or p-values become weights, of which a larger one means closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Conversion {
    /// `1 / x`, for distances above 0.
    Inverse,
    /// `−log₁₀ x`, for p-values from 0 to 1. A p-value of 0 counts as 5e-324, the least `f64`.
    NegLog,
}

impl Conversion {
    pub(crate) fn apply(self, value: f64) -> Result<f64> {
        let (weight, what) = match self {
            Self::Inverse => (1.0 / value, "a distance above 0"),
            Self::NegLog if value == 0.0 => (-f64::from_bits(1).log10(), ""),
            Self::NegLog => (0.0 - value.log10(), "a p-value from 0 to 1"),
        };
        match weight.is_finite() && weight >= 0.0 {
            true => Ok(weight),
            false => {
                Err(Problem::new(format_args!("expected {what} for {CONVERT}, found {value:?}")))
            }
        }
    }

    /// The conversion that weights of this name seem to need.
    fn suited_to(name: &str) -> Option<Self> {
        const DISTANCES: &str = "dist length len cost km kilometers kilometres miles meters metres";
        const P_VALUES: &str = "p pv padj adjp q fdr evalue eval";
        let is_among = |list: &str, word: &str| list.split(' ').any(|known| known == word);
        let whole = keyword(name);
        let has_part = |parts: &[&str]| parts.iter().any(|part| whole.contains(part));
        let mut words = name.split(|c: char| !c.is_alphanumeric()).map(keyword);
        if has_part(&["log", "inv"]) && !has_part(&["phylog", "olog"]) {
            None
        } else if has_part(&["pval", "qval", "padj", "fdr"]) || is_among(P_VALUES, &whole) {
            Some(Self::NegLog)
        } else {
            let is_distance = has_part(&["distance", "dissimilar", "divergence"])
                || words.any(|word| is_among(DISTANCES, &word));
            is_distance.then_some(Self::Inverse)
        }
    }
}

/// Checks that there were weights to convert, or warns of weights that seem to need it.
pub(crate) fn review(conversion: Option<Conversion>, description: &mut Description) -> Result<()> {
    let Some(name) = description.weight() else {
        let unweighted = Problem::new(format_args!("there are no weights for {CONVERT}"));
        return conversion.map_or(Ok(()), |_| Err(unweighted));
    };
    let (kind, choice, formula) = match Conversion::suited_to(name).filter(|_| conversion.is_none())
    {
        Some(Conversion::Inverse) => ("distances", "inverse", "1/x"),
        Some(Conversion::NegLog) => ("p-values", "neg-log", "-log10(x)"),
        None => return Ok(()),
    };
    let (name, advice) = (quote(name), set_to(CONVERT, choice));
    description.note(format_args!(
        "a larger weight means closer, but {name} seems to hold {kind}; {advice} takes {formula} instead"
    ));
    Ok(())
}
