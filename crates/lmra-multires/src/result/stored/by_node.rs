//! JSON objects with a value for each node.

use std::collections::HashMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};

/// The entries in their order. The keys share one string, since a result repeats them many times.
pub(super) struct ByNode<T> {
    keys: Keys,
    values: Vec<T>,
}

#[derive(Default, PartialEq)]
struct Keys {
    text: String,
    ends: Vec<usize>,
}

impl<T> ByNode<T> {
    pub(super) fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        let Keys { text, ends } = &self.keys;
        (0..ends.len()).map(|at| &text[at.checked_sub(1).map_or(0, |it| ends[it])..ends[at]])
    }

    pub(super) fn into_entries(self) -> Vec<(String, T)> {
        Vec::from_iter(self.keys().map(str::to_owned)).into_iter().zip(self.values).collect()
    }
}

/// The nodes of a result, which every other part of it must agree with.
pub(super) struct Nodes<'a> {
    keys: &'a Keys,
    indices: HashMap<&'a str, u32>,
}

impl<'a> Nodes<'a> {
    pub(super) fn of<T>(first: &'a ByNode<T>) -> Result<Self, String> {
        let mut indices = HashMap::with_capacity(first.values.len());
        match first.keys().zip(0..).find(|&(name, index)| indices.insert(name, index).is_some()) {
            Some((name, _)) => Err(format!("the node {name:?} is listed twice")),
            None => Ok(Self { keys: &first.keys, indices }),
        }
    }

    pub(super) fn index(&self, name: &str) -> Result<u32, String> {
        self.indices
            .get(name)
            .copied()
            .ok_or_else(|| format!("the first level lacks the node {name:?}"))
    }

    /// The values of the `field` by node index.
    pub(super) fn align<T: Clone>(&self, all: &ByNode<T>, field: &str) -> Result<Vec<T>, String> {
        if all.keys == *self.keys {
            return Ok(all.values.clone());
        }
        let mut values = vec![None; self.indices.len()];
        for (name, value) in all.keys().zip(&all.values) {
            values[self.index(name)? as usize] = Some(value.clone());
        }
        Option::from_iter(values).ok_or_else(|| format!("`{field}` lacks some nodes"))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for ByNode<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(PhantomData))
    }
}

struct Entries<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Entries<T> {
    type Value = ByNode<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let (mut keys, mut values) = (Keys::default(), Vec::new());
        while map.next_key_seed(&mut keys)?.is_some() {
            values.push(map.next_value()?);
        }
        Ok(ByNode { keys, values })
    }
}

impl<'de> DeserializeSeed<'de> for &mut Keys {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for &mut Keys {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<(), E> {
        self.text.push_str(key);
        self.ends.push(self.text.len());
        Ok(())
    }
}
