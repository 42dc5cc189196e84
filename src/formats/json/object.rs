//! A JSON object with a fixed set of keys.

use super::node::Node;
use crate::formats::number::Whole;
use crate::formats::prelude::*;

pub(super) struct Object<'t, const N: usize> {
    node: Node<'t>,
    keys: [&'static str; N],
    values: [Option<Node<'t>>; N],
    first_unknown_key: Option<Node<'t>>,
}

impl<'t> Node<'t> {
    /// An object with no keys but these, so that a misspelt one cannot vanish.
    pub(super) fn object<const N: usize>(self, keys: [&'static str; N]) -> Result<Object<'t, N>> {
        let object = self.open_object(keys)?;
        object.refuse_unknown_keys()?;
        Ok(object)
    }

    /// An object that may have other keys as well.
    pub(super) fn open_object<const N: usize>(
        self,
        keys: [&'static str; N],
    ) -> Result<Object<'t, N>> {
        let (mut values, mut first_unknown_key) = ([None; N], None);
        self.for_each_member(|key, value| {
            let name = key.text()?;
            match keys.iter().position(|&known| known == name) {
                None => _ = first_unknown_key.get_or_insert(key),
                Some(index) if values[index].is_some() => return Err(key.duplicate_key(&name)),
                Some(index) => values[index] = Some(value.called(keys[index])),
            }
            Ok(())
        })?;
        Ok(Object {
            node: self,
            keys,
            values,
            first_unknown_key,
        })
    }

    pub(super) fn duplicate_key(self, name: &str) -> ReadError {
        self.error(format!("duplicate key {}", quoted(name)))
    }
}

impl<'t, const N: usize> Object<'t, N> {
    pub(super) fn get(&self, key: &str) -> Option<Node<'t>> {
        self.values[self.keys.iter().position(|&known| known == key)?]
    }

    pub(super) fn require(&self, key: &str) -> Result<Node<'t>> {
        let missing = || self.node.error(format!("the key \"{key}\" is missing"));
        self.get(key).ok_or_else(missing)
    }

    pub(super) fn text(&self, key: &str) -> Result<Option<String>> {
        let text = self.get(key).map(Node::text).transpose()?;
        Ok(text.map(Cow::into_owned))
    }

    pub(super) fn number<T: Whole>(&self, key: &str) -> Result<Option<T>> {
        self.get(key).map(Node::number).transpose()
    }

    /// Visits the items of a list, if it is there.
    pub(super) fn for_each_in(
        &self,
        key: &str,
        what: &'static str,
        visit: impl FnMut(Node<'t>) -> Result<()>,
    ) -> Result<()> {
        self.get(key)
            .map_or(Ok(()), |list| list.for_each_item(what, visit))
    }

    pub(super) fn refuse_unknown_keys(&self) -> Result<()> {
        let Some(key) = self.first_unknown_key else {
            return Ok(());
        };
        let name = key.text()?;
        let hint = suggestion(&name, self.keys)
            .unwrap_or_else(|| format!("; the keys here are {}", self.keys.join(", ")));
        Err(key.error(format!("unknown key {}{hint}", quoted(&name))))
    }
}
