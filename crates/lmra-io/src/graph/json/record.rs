//! One node or edge of a JSON graph, as a flat list of attributes.

use super::parser::{Kind, Parser};
use crate::error::{Problem, Result};
use crate::limits;

/// The keys under which Cytoscape, graphology and others keep an element's attributes.
const WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "metadata"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

pub(super) struct Record {
    pub(super) line: u64,
    fields: Vec<(String, String)>,
}

impl Record {
    /// Reads an object, an edge such as `["a", "b", 2]`, or a node's bare id.
    pub(super) fn read(parser: &mut Parser<'_, '_>) -> Result<Self> {
        let kind = parser.kind()?;
        let mut record = Self { line: parser.line(), fields: Vec::new() };
        let mut keys = ["source", "target", "weight"].into_iter();
        match kind {
            Kind::Object => record.read_members(parser)?,
            Kind::Array => parser.items(|parser| match (parser.kind()?, keys.next()) {
                (Kind::Object, Some("weight") | None) => record.read_members(parser),
                (_, Some(key)) => record.read_field(parser, key.to_owned()),
                (_, None) => {
                    Err(Problem::new("expected at most two nodes and a weight in an edge's array"))
                }
            })?,
            Kind::Text | Kind::Word => record.read_field(parser, "id".to_owned())?,
        }
        Ok(record)
    }

    fn read_members(&mut self, parser: &mut Parser<'_, '_>) -> Result<()> {
        parser.members(|parser, key| match parser.kind()? {
            Kind::Object if WRAPPERS.contains(&key.as_str()) => self.read_members(parser),
            _ => self.read_field(parser, key),
        })
    }

    fn read_field(&mut self, parser: &mut Parser<'_, '_>, key: String) -> Result<()> {
        let names_node = key == "id" || ENDS.as_flattened().contains(&key.as_str());
        let value = if names_node { node_reference(parser)? } else { parser.scalar()? };
        self.fields.extend(value.map(|value| (key, value)));
        limits::check_attributes(self.fields.len())
    }

    /// The value of the first of `keys` that is there, as written or else in any letter case.
    pub(super) fn get(&self, keys: &[&str]) -> Option<&str> {
        let field = keys.iter().find_map(|key| {
            let exact = self.fields.iter().find(|field| field.0 == *key);
            exact.or_else(|| self.fields.iter().find(|field| field.0.eq_ignore_ascii_case(key)))
        });
        field.map(|field| field.1.as_str()).filter(|value| !value.is_empty())
    }

    pub(super) fn ends(&self) -> Option<[&str; 2]> {
        ENDS.iter().find_map(|&[source, target]| Some([self.get(&[source])?, self.get(&[target])?]))
    }

    /// The fields that may hold a weight.
    pub(super) fn attributes(&self) -> impl Iterator<Item = &(String, String)> {
        let structural = || ENDS.as_flattened().iter().chain(&["suid", "index"]);
        self.fields
            .iter()
            .filter(move |field| !structural().any(|key| key.eq_ignore_ascii_case(&field.0)))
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
