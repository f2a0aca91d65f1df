//! One node or edge of a JSON graph. Its own keys count before those that it wraps.

use std::collections::BTreeMap;

use super::parser::{Kind, Parser};
use crate::error::{Problem, Result};
use crate::graph::attributes::WeightAttribute;
use crate::limits;
use crate::number::is_number;

/// The keys under which Cytoscape, graphology and others keep an element's attributes.
const WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "metadata"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

pub(super) struct Record {
    pub(super) line: u64,
    /// The record's own fields, and then those of each wrapper, outer ones first.
    layers: BTreeMap<Layer, Fields>,
    field_count: usize,
}

/// How deep a wrapper lies, and its place in [`WRAPPERS`].
type Layer = (usize, usize);
const OWN: Layer = (0, 0);

#[derive(Default)]
struct Fields(Vec<(String, String)>);

impl Record {
    /// Reads an object, an edge such as `["a", "b", 2]`, or a node's bare id.
    pub(super) fn read(parser: &mut Parser<'_, '_>) -> Result<Self> {
        let kind = parser.kind()?;
        let mut record = Self { line: parser.line(), layers: BTreeMap::new(), field_count: 0 };
        let mut keys = ["source", "target", "weight"].into_iter();
        match kind {
            Kind::Object => record.read_members(parser, OWN)?,
            Kind::Array => parser.items(|parser| match (parser.kind()?, keys.next()) {
                (Kind::Object, Some("weight") | None) => record.read_members(parser, (1, 0)),
                (_, Some(key)) => record.read_field(parser, OWN, key.to_owned()),
                (_, None) => {
                    Err(Problem::new("expected at most two nodes and a weight in an edge's array"))
                }
            })?,
            Kind::Text | Kind::Word => record.read_field(parser, OWN, "id".to_owned())?,
        }
        Ok(record)
    }

    fn read_members(&mut self, parser: &mut Parser<'_, '_>, layer: Layer) -> Result<()> {
        parser.members(|parser, key| {
            match (parser.kind()?, WRAPPERS.iter().position(|it| *it == key)) {
                (Kind::Object, Some(wrapper)) => self.read_members(parser, (layer.0 + 1, wrapper)),
                _ => self.read_field(parser, layer, key),
            }
        })
    }

    fn read_field(&mut self, parser: &mut Parser<'_, '_>, layer: Layer, key: String) -> Result<()> {
        let names_node = key == "id" || ENDS.as_flattened().contains(&key.as_str());
        let value = if names_node { node_reference(parser)? } else { parser.scalar()? };
        self.layers.entry(layer).or_default().0.extend(value.map(|value| (key, value)));
        self.field_count += 1;
        limits::check_attributes(self.field_count)
    }

    /// The value of the first of `keys` that is there, as written or else in any letter case.
    pub(super) fn get(&self, keys: &[&str]) -> Option<&str> {
        self.layers.values().find_map(|fields| keys.iter().find_map(|key| fields.get(key)))
    }

    pub(super) fn ends(&self) -> Option<[&str; 2]> {
        self.layers.values().find_map(|fields| {
            ENDS.iter()
                .find_map(|[source, target]| Some([fields.get(source)?, fields.get(target)?]))
        })
    }

    /// Offers the fields of the first layer that has a number for a weight, or else of all.
    pub(super) fn offer_to(&self, weights: &mut WeightAttribute<'_>) {
        let structural = || ENDS.as_flattened().iter().chain(&["suid", "index"]);
        let has_weight = |fields: &&Fields| {
            fields.0.iter().any(|(name, value)| weights.rank(name).is_some() && is_number(value))
        };
        let layers = match self.layers.values().find(has_weight) {
            Some(fields) => vec![fields],
            None => self.layers.values().collect(),
        };
        for (name, value) in layers.into_iter().flat_map(|fields| &fields.0) {
            if !structural().any(|key| key.eq_ignore_ascii_case(name)) {
                weights.offer(name, value, self.line);
            }
        }
    }
}

impl Fields {
    fn get(&self, key: &str) -> Option<&str> {
        let exact = self.0.iter().find(|field| field.0 == key);
        let field = exact.or_else(|| self.0.iter().find(|field| field.0.eq_ignore_ascii_case(key)));
        field.map(|field| field.1.as_str()).filter(|value| !value.is_empty())
    }
}

/// A node's id. networkx writes a tuple as an array, and D3 puts whole nodes in its links.
fn node_reference(parser: &mut Parser<'_, '_>) -> Result<Option<String>> {
    match parser.kind()? {
        Kind::Array => {
            let mut tuple = String::new();
            parser.items(|parser| {
                tuple.push_str(if tuple.is_empty() { "" } else { ", " });
                tuple.push_str(&node_reference(parser)?.unwrap_or_default());
                limits::check_length(tuple.len(), "the id")
            })?;
            Ok(Some(format!("({tuple})")))
        }
        Kind::Object => Ok(Record::read(parser)?.get(&["id", "index", "name"]).map(str::to_owned)),
        Kind::Text | Kind::Word => parser.scalar(),
    }
}
