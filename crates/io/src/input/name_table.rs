//! From names to node numbers.
//!
//! If all names are integers, the nodes end up in their order. Otherwise they stay as first met.

use crate::error::{ErrorKind, Limit, Result, shown, syntax};
use crate::grow::{filled, push};
use crate::input::Input;
use crate::input::edges::{Edges, push_edge, push_within};
use crate::note::Note;
use crate::text::encoding::decoded;
use hashbrown::{DefaultHashBuilder, HashTable};
use planarpack_graph::{Name, NodeNames, TextNames};
use std::borrow::Cow;
use std::hash::BuildHasher;

/// Gives each new name the next number. It holds integers until the first other name comes.
#[derive(Default)]
pub(crate) struct NameTable {
    integers: Vec<u64>,
    texts: Option<TextNames>,
    /// Half of the hash, which saves a look at the name in growing and in most probes, and the node.
    slots: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    /// The first name that was not UTF-8.
    guessed: Option<String>,
}

fn spread(half: u32) -> u64 {
    u64::from(half).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl NameTable {
    pub(crate) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(crate) fn name(&self, v: u32) -> Name<'_> {
        match &self.texts {
            Some(texts) => Name::new(texts.get(v as usize)),
            None => Name::Integer(self.integers[v as usize]),
        }
    }

    /// The node with this name, in which bytes that are not UTF-8 are read as Windows-1252.
    pub(crate) fn node(&mut self, name: &[u8]) -> Result<u32> {
        let text = decoded(name);
        if let Cow::Owned(text) = &text {
            self.guessed.get_or_insert_with(|| shown(text));
        }
        match Name::new(&text) {
            Name::Integer(number) if self.texts.is_none() => self.integer_node(number),
            _ => self.text_node(&text),
        }
    }

    fn integer_node(&mut self, number: u64) -> Result<u32> {
        if self.texts.is_some() {
            return self.text_node(itoa::Buffer::new().format(number));
        }
        let half = self.hasher.hash_one(number) as u32;
        let same = |&(h, v): &(u32, u32)| h == half && self.integers[v as usize] == number;
        if let Some(&(_, v)) = self.slots.find(spread(half), same) {
            return Ok(v);
        }
        push(&mut self.integers, number)?;
        self.add_slot(half)
    }

    fn text_node(&mut self, text: &str) -> Result<u32> {
        let Some(texts) = &mut self.texts else {
            self.texts = Some(TextNames::default());
            self.slots.clear();
            for number in std::mem::take(&mut self.integers) {
                self.integer_node(number)?;
            }
            return self.text_node(text);
        };
        let half = self.hasher.hash_one(text) as u32;
        let same = |&(h, v): &(u32, u32)| h == half && texts.get(v as usize) == text;
        if let Some(&(_, v)) = self.slots.find(spread(half), same) {
            return Ok(v);
        }
        texts.try_push(text)?;
        self.add_slot(half)
    }

    fn add_slot(&mut self, half: u32) -> Result<u32> {
        let v = self.len();
        Limit::NODES.check(v + 1)?;
        self.slots.try_reserve(1, |slot| spread(slot.0)).map_err(|_| ErrorKind::OutOfMemory)?;
        self.slots.insert_unique(spread(half), (half, v as u32), |slot| spread(slot.0));
        Ok(v as u32)
    }

    /// Checks that the file has declared no node twice, and returns one that it has not declared.
    pub(crate) fn undeclared(&self, mut declared: Vec<u32>) -> Result<Option<String>> {
        declared.sort_unstable();
        let name = |v: u32| shown(self.name(v).to_string());
        if let Some(pair) = declared.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(syntax(format_args!("one declaration of node {}", name(pair[0])), "two"));
        }
        Ok((0..self.len() as u32).find(|v| declared.get(*v as usize) != Some(v)).map(name))
    }

    /// As [`undeclared`](Self::undeclared), for a format in which an edge may bring its nodes.
    pub(crate) fn note_undeclared(&self, declared: Vec<u32>) -> Result<Option<Note>> {
        let count = self.len().saturating_sub(declared.len());
        let text = "edges end at nodes that the file does not declare";
        let note = |first| Note::irregular(format!("{text}: {count} were added, first {first}"));
        Ok(self.undeclared(declared)?.map(note))
    }

    /// This table's number of each node of the graph that it is to give.
    pub(crate) fn order(&self) -> Vec<u32> {
        let mut order = Vec::from_iter(0..self.len() as u32);
        if self.texts.is_none() {
            order.sort_unstable_by_key(|&v| self.integers[v as usize]);
        }
        order
    }

    /// The graph of `edges`, which are in this table's numbers.
    pub(crate) fn into_input(self, mut edges: Edges) -> Result<Input> {
        drop(self.slots);
        let names = match self.texts {
            Some(texts) => NodeNames::Text(texts),
            None => sort_names(self.integers, &mut edges)?,
        };
        let note = self.guessed.map(|name| Note::legacy("names", &name));
        Ok(Input::new(names, edges)?.noting(note))
    }
}

fn sort_names(mut integers: Vec<u64>, edges: &mut Edges) -> Result<NodeNames> {
    let mut order = filled((0, 0), integers.len())?;
    order.iter_mut().zip(0u32..).for_each(|(slot, v)| *slot = (integers[v as usize], v));
    order.sort_unstable();
    let mut ranks = filled(0, integers.len())?;
    for (rank, (number, v)) in order.into_iter().enumerate() {
        (integers[rank], ranks[v as usize]) = (number, rank as u32);
    }
    edges.as_flattened_mut().iter_mut().for_each(|v| *v = ranks[*v as usize]);
    Ok(match integers[..] {
        [first, .., last] if last - first >= integers.len() as u64 => NodeNames::Sparse(integers),
        _ => NodeNames::Dense { first: integers.first().map_or(0, |&v| v), count: integers.len() },
    })
}

/// The rows of an edge list. While all names are integers near the first, it keeps their offsets
/// from `base` and hashes nothing.
#[derive(Default)]
pub(crate) struct NamedEdges {
    edges: Edges,
    lone: Vec<u32>,
    base: Option<u64>,
    table: Option<NameTable>,
}

impl NamedEdges {
    pub(crate) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Adds an edge, or returns `false` if it has to go through [`Self::add`].
    #[inline]
    pub(crate) fn add_integers(&mut self, u: u64, v: u64) -> bool {
        let ends = match &mut self.table {
            None => self.offset(u).zip(self.offset(v)),
            Some(table) => table.integer_node(u).ok().zip(table.integer_node(v).ok()),
        };
        ends.is_some_and(|(u, v)| push_within(&mut self.edges, [u, v]))
    }

    #[inline]
    fn offset(&self, number: u64) -> Option<u32> {
        number.checked_sub(self.base?)?.try_into().ok()
    }

    fn offset_of(&mut self, name: &[u8]) -> Option<u32> {
        let Name::Integer(number) = Name::new(str::from_utf8(name).ok()?) else { return None };
        self.base.get_or_insert(number.saturating_sub(1 << 31));
        self.offset(number)
    }

    /// Adds an edge, or a node alone.
    pub(crate) fn add(&mut self, u: &[u8], v: Option<&[u8]>) -> Result<()> {
        if self.table.is_none() {
            match (self.offset_of(u), v.map(|v| self.offset_of(v))) {
                (Some(u), Some(Some(v))) => return push_edge(&mut self.edges, [u, v]),
                (Some(u), None) => return push(&mut self.lone, u),
                _ => self.table = Some(self.hash_offsets()?),
            }
        }
        let table = self.table.get_or_insert_default();
        let u = table.node(u)?;
        v.map_or(Ok(()), |v| push_edge(&mut self.edges, [u, table.node(v)?]))
    }

    fn hash_offsets(&mut self) -> Result<NameTable> {
        let (mut table, base) = (NameTable::default(), self.base.unwrap_or(0));
        for v in self.edges.as_flattened_mut().iter_mut().chain(&mut self.lone) {
            *v = table.integer_node(base + u64::from(*v))?;
        }
        Ok(table)
    }

    pub(crate) fn into_input(mut self) -> Result<Input> {
        if let Some(table) = self.table {
            return table.into_input(self.edges);
        }
        let offsets = || self.edges.as_flattened().iter().chain(&self.lone);
        let (low, high) =
            offsets().fold((u32::MAX, 0), |(low, high), &v| (low.min(v), high.max(v)));
        let words = high.saturating_sub(low) as usize / 64 + 1;
        if words > self.edges.len() + self.lone.len() {
            return self.hash_offsets()?.into_input(self.edges);
        }
        let mut present = filled(0u64, words)?;
        offsets().for_each(|&v| present[(v - low) as usize / 64] |= 1 << ((v - low) % 64));
        let first = self.base.unwrap_or(0) + u64::from(low);
        let ends = self.edges.as_flattened_mut();
        if low > 0 {
            ends.iter_mut().for_each(|v| *v -= low);
        }
        let count = present.iter().map(|word| word.count_ones() as usize).sum();
        let names = if count - 1 == (high - low) as usize {
            NodeNames::Dense { first, count }
        } else {
            NodeNames::Sparse(close_gaps(&present, first, ends)?)
        };
        Input::new(names, self.edges)
    }
}

/// Replaces each end by its rank among the set bits, and lists those bits as names from `first`.
fn close_gaps(present: &[u64], first: u64, ends: &mut [u32]) -> Result<Vec<u64>> {
    let (mut names, mut before) = (Vec::new(), Vec::new());
    for (index, mut word) in (0u64..).zip(present.iter().copied()) {
        push(&mut before, names.len() as u32)?;
        while word != 0 {
            push(&mut names, first + 64 * index + u64::from(word.trailing_zeros()))?;
            word &= word - 1;
        }
    }
    for v in ends {
        let word = *v as usize / 64;
        *v = before[word] + (present[word] & ((1 << (*v % 64)) - 1)).count_ones();
    }
    Ok(names)
}
