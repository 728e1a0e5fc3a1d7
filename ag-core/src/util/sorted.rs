//! A map and a set in the order of their keys, each a sorted vector.
//!
//! Every user compiles this crate, and each kind of `BTreeMap` is ten times the code. An insertion
//! moves the later entries, so these are for what is no larger than the grammar, not for searches.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::ops::{Deref, Index};
use std::{iter, mem, slice, vec};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SortedMap<K, V> {
    entries: Vec<(K, V)>,
}

type Iter<'a, K, V> = iter::Map<slice::Iter<'a, (K, V)>, fn(&'a (K, V)) -> (&'a K, &'a V)>;

/// The place of a key, with or without a value.
pub struct Entry<'a, K, V> {
    map: &'a mut SortedMap<K, V>,
    key: K,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortedSet<T> {
    members: Vec<T>,
}

/// As `binary_search`, for `len` items of any type: it is compiled once.
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

impl<K: Ord, V> SortedMap<K, V> {
    pub fn new() -> Self {
        Self::default()
    }

    fn find(&self, key: &K) -> Result<usize, usize> {
        let entries = self.entries.as_slice();
        search(entries.len(), &|index| entries[index].0.cmp(key))
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        match self.find(key) {
            Ok(index) => Some(&self.entries.as_slice()[index].1),
            Err(_) => None,
        }
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let index = self.find(key).ok()?;
        Some(&mut self.entries.as_mut_slice()[index].1)
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.find(key).is_ok()
    }

    /// Returns the value that it replaces.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(index) => Some(mem::replace(&mut self.entries.as_mut_slice()[index].1, value)),
            Err(index) => {
                self.entries.insert(index, (key, value));
                None
            }
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { map: self, key }
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.entries.remove(self.find(key).ok()?).1)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        self.entries.iter().map(|(key, value)| (key, value))
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + Clone {
        self.entries.iter().map(|entry| &entry.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.entries.iter().map(|entry| &entry.1)
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.entries.into_iter().map(|entry| entry.1)
    }
}

impl<'a, K: Ord, V> Entry<'a, K, V> {
    pub fn or_insert_with(self, value: impl FnOnce() -> V) -> &'a mut V {
        let index = match self.map.find(&self.key) {
            Ok(index) => index,
            Err(index) => {
                self.map.entries.insert(index, (self.key, value()));
                index
            }
        };
        &mut self.map.entries.as_mut_slice()[index].1
    }

    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with(|| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        SortedMap { entries: Vec::new() }
    }
}

impl<K: Ord, V> Index<&K> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> Extend<(K, V)> for SortedMap<K, V> {
    fn extend<Entries: IntoIterator<Item = (K, V)>>(&mut self, entries: Entries) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K, V> IntoIterator for SortedMap<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, K: Ord, V> IntoIterator for &'a SortedMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Ord> SortedSet<T> {
    pub fn new() -> Self {
        Self::default()
    }

    fn find<Key: Ord + ?Sized>(&self, member: &Key) -> Result<usize, usize>
    where
        T: Borrow<Key>,
    {
        let members = self.members.as_slice();
        search(members.len(), &|index| members[index].borrow().cmp(member))
    }

    pub fn contains<Key: Ord + ?Sized>(&self, member: &Key) -> bool
    where
        T: Borrow<Key>,
    {
        self.find(member).is_ok()
    }

    /// Returns whether `member` is new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(index) = self.find(&member) else { return false };
        self.members.insert(index, member);
        true
    }

    /// Returns whether `member` was there.
    pub fn remove(&mut self, member: &T) -> bool {
        let Ok(index) = self.find(member) else { return false };
        self.members.remove(index);
        true
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        SortedSet { members: Vec::new() }
    }
}

impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.members
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<Members: IntoIterator<Item = T>>(&mut self, members: Members) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<Members: IntoIterator<Item = T>>(members: Members) -> Self {
        let mut set = Self::new();
        set.extend(members);
        set
    }
}

impl<T> IntoIterator for SortedSet<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a SortedSet<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::{SortedMap, SortedSet};
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn they_behave_as_those_of_the_standard_library() {
        let (mut map, mut tree) = (SortedMap::new(), BTreeMap::new());
        let (mut set, mut tree_set) = (SortedSet::new(), BTreeSet::new());
        for step in 0..300 {
            let [a, b, c] = [7, 11, 13].map(|factor| step * step * factor % 101);
            assert_eq!(map.insert(a, step), tree.insert(a, step));
            assert_eq!(map.entry(b).or_insert(step), tree.entry(b).or_insert(step));
            assert_eq!(map.get(&c), tree.get(&c));
            assert_eq!(set.insert(a), tree_set.insert(a));
            assert_eq!(set.remove(&b), tree_set.remove(&b));
            assert_eq!(set.contains(&c), tree_set.contains(&c));
        }
        assert!(map.into_iter().eq(tree) && set.into_iter().eq(tree_set));
    }
}
