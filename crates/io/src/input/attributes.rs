//! Naming nodes by one of their attributes, in the formats that otherwise name them by an id.

use crate::error::{Result, listed, shown, syntax};
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::Edges;
use crate::input::name_table::NameTable;
use crate::note::{Note, NoteKind};

/// How many different attributes are remembered, to offer them.
const OFFERED: usize = 24;

/// The values of the attribute that is to name the nodes.
pub(crate) struct Labels<'o> {
    wanted: Option<&'o str>,
    /// The attributes that nodes have.
    seen: Vec<Vec<u8>>,
    /// By node. An empty one is missing.
    values: Vec<Vec<u8>>,
}

impl<'o> Labels<'o> {
    pub(crate) fn new(wanted: Option<&'o str>) -> Self {
        Self { wanted, seen: Vec::new(), values: Vec::new() }
    }

    /// Records that a node has this attribute, and returns whether its value is wanted.
    pub(crate) fn wants(&mut self, attribute: &[u8]) -> bool {
        if self.seen.len() < OFFERED && !self.seen.iter().any(|seen| seen == attribute) {
            self.seen.push(attribute.into());
        }
        self.wanted.is_some_and(|wanted| wanted.as_bytes() == attribute)
    }

    pub(crate) fn set(&mut self, v: u32, value: Vec<u8>) -> Result<()> {
        while self.values.len() <= v as usize {
            push(&mut self.values, Vec::new())?;
        }
        self.values[v as usize] = value;
        Ok(())
    }

    /// The graph of `edges`, which are in the numbers of `ids`.
    pub(crate) fn into_input(self, ids: NameTable, edges: Edges) -> Result<Input> {
        let Some(wanted) = self.wanted.filter(|&name| name != "id" || !self.values.is_empty())
        else {
            return Ok(ids.into_input(edges)?.noting(self.offer()));
        };
        let (mut names, attribute) = (NameTable::default(), shown(wanted));
        let id = |v| shown(ids.name(v).to_string());
        for v in 0..ids.len() as u32 {
            let Some(value) = self.values.get(v as usize).filter(|value| !value.is_empty()) else {
                let others = match self.values.is_empty() && !self.seen.is_empty() {
                    true => format!("; the nodes have {}", listed(&self.seen)),
                    false => String::new(),
                };
                return Err(syntax(
                    format_args!("{attribute} on every node, for --names"),
                    format_args!("none on node {}{others}", id(v)),
                ));
            };
            let first = names.node(value)?;
            if first != v {
                return Err(syntax(
                    format_args!("a different {attribute} on every node, for --names"),
                    format_args!("{} on nodes {} and {}", shown(value), id(first), id(v)),
                ));
            }
        }
        names.into_input(edges)
    }

    /// A note, if an attribute looks as if it held the names.
    fn offer(&self) -> Option<Note> {
        let find =
            |word: &str| self.seen.iter().find(|seen| seen.eq_ignore_ascii_case(word.as_bytes()));
        let attribute = String::from_utf8_lossy(find("name").or(find("label"))?);
        let text = format!(
            "the nodes are named by their ids; --names {attribute} names them by that attribute"
        );
        self.wanted.is_none().then(|| Note::new(NoteKind::LeftOut, text))
    }
}
