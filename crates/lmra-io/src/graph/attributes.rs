//! Picks the weight from an edge's named attributes.

use std::collections::BTreeSet;

use crate::advice::{WEIGHT, weight_hint};
use crate::error::{Problem, Result, quote, quote_all};
use crate::number::{finite, is_number};
use crate::text::trim;
use crate::{Description, ReadOptions};

/// The names of weights, best first.
const ATTRIBUTE_NAMES: [&str; 2] = ["weight", "value"];

/// Is offered each attribute of an edge in turn, and then gives the edge's weight.
pub(super) struct WeightAttribute<'a> {
    options: &'a ReadOptions,
    /// The rank of this edge's best attribute so far, whose name, value and line follow.
    rank: Option<usize>,
    name: String,
    value: String,
    line: u64,
    /// The attribute that earlier edges took their weights from.
    used: Option<String>,
    /// Some numeric attributes that were passed over.
    others: BTreeSet<String>,
}

impl<'a> WeightAttribute<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        let (name, value) = (String::new(), String::new());
        Self { options, rank: None, name, value, line: 0, used: None, others: BTreeSet::new() }
    }

    /// How good a name is for the weights, if at all; lower is better.
    pub(super) fn rank(&self, name: &str) -> Option<usize> {
        let rank = |wanted: &str| match name == wanted {
            true => Some(0),
            false => name
                .chars()
                .flat_map(char::to_lowercase)
                .eq(wanted.chars().flat_map(char::to_lowercase))
                .then_some(1),
        };
        match &self.options.weight {
            _ if self.options.unweighted => None,
            Some(wanted) => rank(wanted),
            None => ATTRIBUTE_NAMES
                .iter()
                .zip(0..)
                .find_map(|(wanted, place)| Some(2 * place + rank(wanted)?)),
        }
    }

    /// Of two offers under one name, the later holds.
    pub(super) fn offer(&mut self, name: &str, value: &str, line: u64) {
        let value = trim(value);
        match self.rank(name) {
            Some(rank) if !value.is_empty() && self.rank.is_none_or(|best| rank <= best) => {
                (self.rank, self.line) = (Some(rank), line);
                name.clone_into(&mut self.name);
                value.clone_into(&mut self.value);
            }
            Some(_) => {}
            None => self.pass_over(name, value),
        }
    }

    /// Whether this edge's best attribute so far is called `name`.
    #[cfg(feature = "xml")]
    pub(super) fn leads(&self, name: &str) -> bool {
        self.rank.is_some() && self.name == name
    }

    /// Remembers an attribute that is not the weight, in case the user meant it to be.
    pub(super) fn pass_over(&mut self, name: &str, value: &str) {
        let is_new = self.others.len() < 12 && !self.others.contains(name);
        if is_new && !["id", "key", "label"].contains(&name) && is_number(value) {
            self.others.insert(name.to_owned());
        }
    }

    /// Ends an edge.
    pub(super) fn take(&mut self) -> Result<Option<f64>> {
        if self.rank.take().is_none() {
            return Ok(None);
        }
        let used = self.used.get_or_insert_with(|| self.name.clone());
        let weight = match used.eq_ignore_ascii_case(&self.name) {
            true => finite(&self.value, "weight"),
            false => Err(Problem::new(format_args!(
                "some edges have {} and others only {}",
                quote(used),
                quote(&self.name)
            ))),
        };
        weight.map(Some).map_err(|problem| problem.hint(weight_hint()).at(self.line))
    }

    /// Ends the graph.
    pub(super) fn finish(self, description: &mut Description) -> Result<()> {
        let others = quote_all(&self.others);
        match &self.options.weight {
            _ if self.used.is_some() || self.options.unweighted => {}
            Some(wanted) => {
                let problem = Problem::new(format_args!(
                    "no edge has the attribute {} for {WEIGHT}",
                    quote(wanted)
                ));
                return Err(match others.is_empty() {
                    true => problem,
                    false => problem.hint(format_args!("the numeric ones are {others}")),
                });
            }
            None if others.is_empty() => {}
            None => {
                description.note(format_args!("did not use {others}; {WEIGHT} chooses the weights"))
            }
        }
        description.weight = self.used;
        Ok(())
    }

    /// Offers the entries of a Python dictionary, such as `{'weight': 2.5, 'seen': [1, 2]}`.
    pub(super) fn offer_dictionary(&mut self, dictionary: &str, line: u64) -> Result<()> {
        let malformed =
            || Problem::expected("attributes such as {'weight': 2.5}", dictionary).at(line);
        let mut rest = dictionary
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            .ok_or_else(malformed)?;
        while !rest.trim().is_empty() {
            let (key, after) = split_outside_brackets(rest, b':').ok_or_else(malformed)?;
            let (value, after) = split_outside_brackets(after, b',').unwrap_or((after, ""));
            // NumPy 2 prints its numbers as `np.float64(2.5)`.
            let wrapped = value
                .trim()
                .strip_suffix(')')
                .and_then(|call| call.strip_prefix("np.")?.split_once('('));
            let [key, value] = [key, wrapped.map_or(value, |call| call.1)]
                .map(|text| text.trim().trim_matches(['\'', '"']));
            self.offer(key, value, line);
            rest = after;
        }
        Ok(())
    }
}

/// Splits Python source at the first `mark` that is in no string and no brackets.
fn split_outside_brackets(text: &str, mark: u8) -> Option<(&str, &str)> {
    let (mut depth, mut quote, mut escaped) = (0_isize, None, false);
    for (place, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            _ if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, _) if byte == mark && depth == 0 => {
                return Some((&text[..place], &text[place + 1..]));
            }
            (None, _) => {}
        }
    }
    None
}
