//! The structures that translate labels and find duplicates. They are the same at both levels:
//! between the graph and its mini-graphs, and between each mini-graph and its micro-graphs.
//!
//! A node that lies in several parts is at *home* in one, which *owns* it and numbers it by
//! position, and a *guest* in the others. Each guest stores its *name*, its label in the enclosing
//! graph: the paper's Real-names. Each node that has guests lists them: the paper's Duplicates.

use crate::boundaries::{Boundaries, Form};
use crate::kind::{Kind, MINI};
use planarpack_bits::{EliasFano, LayoutError, PackedInts, Role, Sections, Unary};
use std::ops::Range;

/// Where the nodes and the guests of one enclosing graph begin, among all those of a level.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scope {
    pub(crate) first_key: usize,
    pub(crate) first_guest: usize,
}

/// All that is stored about a guest, or follows from its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guest {
    /// Its scope's first key plus its name, which is unique to its node across the level.
    pub(crate) key: u64,
    pub(crate) name: u32,
    /// In a map, its place among the guests of its node, counterclockwise.
    pub(crate) turn: u32,
    /// Its number within its scope.
    pub(crate) number: u32,
}

/// A level before it is written.
#[derive(Debug, Default)]
pub(crate) struct LevelPlan {
    pub(crate) owned_starts: Vec<u64>,
    pub(crate) guest_starts: Vec<u64>,
    pub(crate) guests: Vec<Guest>,
}

impl LevelPlan {
    /// Marks a boundary after `owned` nodes and the guests so far.
    pub(crate) fn mark_boundary(&mut self, owned: usize) {
        self.owned_starts.push(owned as u64);
        self.guest_starts.push(self.guests.len() as u64);
    }

    pub(crate) fn write(mut self, sections: &mut Sections, kind: Kind, level: u8) {
        let name = |part: &str| kind.level_section(level, part);
        Boundaries::write(sections, &name("owned"), form(level), &self.owned_starts);
        Boundaries::write(sections, &name("guests"), form(level), &self.guest_starts);
        let mut column = |part, guests: &[Guest], field: &dyn Fn(&Guest) -> u32| {
            let column: PackedInts = guests.iter().map(|guest| field(guest).into()).collect();
            column.write(sections, &name(part), Role::Index);
        };
        column("names", &self.guests, &|guest| guest.name);
        column("turns", &self.guests, &|guest| guest.turn);
        sort_into_lists(&mut self.guests);
        column("blocks", &self.guests, &|guest| guest.number >> kind.block_shift());

        let lists = || self.guests.chunk_by(|a, b| a.key == b.key);
        let keys: Vec<u64> = lists().map(|list| list[0].key).collect();
        EliasFano::new(&keys).write(sections, &name("keys"), Role::Index);
        let lengths: Unary = lists().map(|list| list.len() - 1).collect();
        lengths.write(sections, &name("lists"), Role::Index);
    }
}

fn form(level: u8) -> Form {
    if level == MINI { Form::Plain } else { Form::Coded }
}

fn sort_into_lists(guests: &mut [Guest]) {
    guests.sort_unstable_by_key(|guest| (guest.key, guest.turn, guest.number));
}

#[derive(Clone, Debug)]
pub(crate) struct Level<'a> {
    /// The packed numbers that each part owns.
    pub(crate) owned: Boundaries<'a>,
    pub(crate) guests: Boundaries<'a>,
    names: PackedInts<&'a [u8]>,
    turns: PackedInts<&'a [u8]>,
    /// The nodes that have guests.
    keys: EliasFano<&'a [u8]>,
    /// The length of each one's list, less one.
    lists: Unary<&'a [u8]>,
    /// The lists. An entry is a guest's number in its scope, without the lowest bits.
    blocks: PackedInts<&'a [u8]>,
    kind: Kind,
    level: u8,
}

/// One of the occurrences of a node at a level.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spot {
    Home,
    Guest(usize),
}

/// The occurrences of one node at a level, with its home first, and a position among them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Duplicates {
    pub(crate) name: usize,
    pub(crate) next: usize,
    has_home: bool,
    list: Range<usize>,
    first_guest: usize,
    /// One past the guest that was found last.
    resume_at: usize,
}

impl Duplicates {
    pub(crate) fn len(&self) -> usize {
        usize::from(self.has_home) + self.list.len()
    }
}

impl<'a> Level<'a> {
    /// Opens a level of `parts` parts that own `nodes` nodes.
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        kind: Kind,
        level: u8,
        parts: usize,
        nodes: usize,
    ) -> Result<Self, LayoutError> {
        let name = |part: &str| kind.level_section(level, part);
        let lists = Unary::open(sections, &name("lists"))?;
        let keys = EliasFano::open(sections, &name("keys"))?;
        LayoutError::check(&name("keys"), "the number of keys", lists.len(), keys.len())?;
        let guests = lists.len() + lists.total();
        Ok(Self {
            owned: Boundaries::open(sections, &name("owned"), form(level), parts, nodes)?,
            guests: Boundaries::open(sections, &name("guests"), form(level), parts, guests)?,
            names: PackedInts::open(sections, &name("names"), guests)?,
            turns: PackedInts::open(sections, &name("turns"), guests)?,
            blocks: PackedInts::open(sections, &name("blocks"), guests)?,
            keys,
            lists,
            kind,
            level,
        })
    }

    pub(crate) fn section(&self, part: &str) -> String {
        self.kind.level_section(self.level, part)
    }

    #[inline(always)]
    pub(crate) fn name(&self, guest: usize) -> usize {
        self.names.get(guest) as u32 as usize
    }

    #[inline]
    fn list(&self, index: usize) -> Range<usize> {
        let beyond_first = self.lists.range(index);
        beyond_first.start + index..beyond_first.end + index + 1
    }

    /// The occurrences of the node `name`. `first_guest` is called only if it has guests.
    #[inline]
    pub(crate) fn duplicates(
        &self,
        first_key: usize,
        first_guest: impl FnOnce() -> usize,
        name: usize,
        has_home: bool,
    ) -> Duplicates {
        let found = self.keys.index_of(first_key as u64 + name as u64);
        let (list, first_guest) =
            found.map_or((0..0, 0), |index| (self.list(index), first_guest()));
        Duplicates { name, next: 0, has_home, list, first_guest, resume_at: 0 }
    }

    /// The occurrence at `duplicates.next`, which then moves on. Only in a map may the caller set it.
    #[inline]
    pub(crate) fn advance(&self, duplicates: &mut Duplicates) -> Option<Spot> {
        if duplicates.next >= duplicates.len() {
            return None;
        }
        let entry = duplicates.next.checked_sub(duplicates.has_home.into());
        duplicates.next += 1;
        let Some(entry) = entry else { return Some(Spot::Home) };
        let block = self.blocks.get(duplicates.list.start + entry) as u32 as usize;
        let shift = self.kind.block_shift();
        let start = duplicates.first_guest + (block << shift);
        if shift == 0 {
            return Some(Spot::Guest(start));
        }
        // The list ascends, so its guest is the next one in the block that has the node's name.
        let mut candidates = start.max(duplicates.resume_at)..start + (1 << shift);
        let guest = candidates.find(|&guest| self.name(guest) == duplicates.name)?;
        duplicates.resume_at = guest + 1;
        Some(Spot::Guest(guest))
    }

    /// The position of one of a node's occurrences among them all, in a map.
    #[inline]
    pub(crate) fn position(&self, duplicates: &Duplicates, spot: Spot) -> usize {
        match spot {
            Spot::Home => 0,
            Spot::Guest(guest) => usize::from(duplicates.has_home) + self.turn(guest) as usize,
        }
    }

    fn turn(&self, guest: usize) -> u32 {
        self.turns.get(guest) as u32
    }

    /// Checks each structure on its own.
    pub(crate) fn validate_structures(&self) -> Result<(), LayoutError> {
        self.lists.validate(&self.section("lists"))?;
        self.keys.validate(&self.section("keys"))?;
        self.owned.validate(&self.section("owned"))?;
        self.guests.validate(&self.section("guests"))
    }

    /// Checks that the lists are the inverse of the names. Each scope comes with its number of
    /// guests and of names.
    pub(crate) fn validate_lists(
        &self,
        scopes: impl Iterator<Item = (Scope, usize, usize)>,
    ) -> Result<(), LayoutError> {
        let (mut guests, names) = (Vec::with_capacity(self.guests.total()), self.section("names"));
        for (scope, guest_count, name_count) in scopes {
            for (number, guest) in (0..guest_count).zip(scope.first_guest..) {
                let (name, turn) = (self.name(guest), self.turn(guest));
                LayoutError::require(
                    &names,
                    name < name_count,
                    format_args!("a name below {name_count}"),
                    name,
                )?;
                let key = scope.first_key as u64 + name as u64;
                guests.push(Guest { key, name: name as u32, turn, number: number as u32 });
            }
        }
        sort_into_lists(&mut guests);
        let lists = || guests.chunk_by(|a, b| a.key == b.key);
        let turn = |i: usize| if self.kind == Kind::Map { i as u32 } else { 0 };
        let turns = lists().flat_map(|list| (0..list.len()).map(turn));
        let blocks = guests.iter().map(|guest| u64::from(guest.number >> self.kind.block_shift()));
        let (keys, lengths) = (lists().map(|list| list[0].key), lists().map(|list| list.len() - 1));
        LayoutError::same(&self.section("keys"), keys, self.keys.iter())?;
        LayoutError::same(&self.section("lists"), lengths, self.lists.iter())?;
        LayoutError::same(&self.section("turns"), turns, guests.iter().map(|guest| guest.turn))?;
        LayoutError::same(&self.section("blocks"), blocks, self.blocks.iter())
    }
}
