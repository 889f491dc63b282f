//! Reading one lane of a track, through the cache of the graph.
//!
//! An entry of the cache has the rows of one block: a header, and then each row less a *base* that no row
//! equals, so that 0 is a gap. Rows take one word each, or two if that is not enough.

use super::recipe::{Recipe, Subject};
use super::{Rows, keys};
use crate::cache::Words;
use crate::model::{Model, Stream};
use crate::sections::{LANES, TRACKS};
use crate::view::{PAGE, Skeleton};
use crate::{Pieces, parallel};
use planarpack_bits::LayoutError;
use planarpack_bits::raw::bisect;
use std::cell::Cell;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU32;

/// The words of the header. The graph's entries have their piece in word 0 and their nodes in word 2.
const TAG: usize = 0;
const FIRST: usize = 1;
const COUNT: usize = 3;
const BASE: usize = 4;
const IS_WIDE: usize = 6;
const BLOCK: usize = 7;
const HEADER: usize = 8;

/// What a block is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ask {
    /// Its graph is then likely to be wanted too.
    Query,
    Pass,
    /// For its keys in ascending order, which are cached as if they were the next lane.
    Sorted,
}

/// A lane of a track. A damaged block has only gaps.
pub struct Lane<'a> {
    pieces: Pieces<'a>,
    id: usize,
    subject: Subject,
    /// How many keys in the cache each lane has. Those of its pages come first, and those of its blocks last.
    key_count: usize,
    /// It is read when the first block is.
    head: OnceLock<Option<Box<(Recipe, Model)>>>,
}

#[derive(Clone, Copy)]
struct Entry<'c>(Words<'c>);

impl Entry<'_> {
    fn build(id: usize, block: usize, first: usize, rows: &[Option<i64>]) -> Vec<AtomicU32> {
        let span = |[least, most]: [i64; 2], &row: &i64| [least.min(row), most.max(row)];
        let [least, most] = rows.iter().flatten().fold([i64::MAX, i64::MIN], span);
        let mut base = least.wrapping_sub(1);
        while least == i64::MIN && rows.contains(&Some(base)) {
            base -= 1;
        }
        let offsets = rows.iter().map(|row| row.map_or(0, |row| row.wrapping_sub(base) as u64));
        let is_wide = least <= most && most.abs_diff(least) >= u32::MAX.into();
        let header = [
            !id,
            first,
            0,
            rows.len(),
            base as usize,
            (base >> 32) as usize,
            is_wide.into(),
            block,
        ];
        let mut words = Vec::with_capacity(HEADER + (rows.len() << usize::from(is_wide)));
        words.extend(header.map(|word| AtomicU32::new(word as u32)));
        for shift in [0, 32].into_iter().take(1 + usize::from(is_wide)) {
            words.extend(offsets.clone().map(|offset| AtomicU32::new((offset >> shift) as u32)));
        }
        words
    }

    fn is_of(self, block: usize) -> bool {
        self.0.get(BLOCK) as usize == block
    }

    #[inline(always)]
    fn rows(self) -> Range<usize> {
        let first = self.0.get(FIRST) as usize;
        first..first.saturating_add((self.0.get(COUNT) as u16).into())
    }

    /// The values of some rows. A damaged block has none of them, and gives gaps.
    #[inline(always)]
    fn read(self, rows: Range<usize>) -> impl Iterator<Item = Option<i64>> {
        let (value, is_whole) = (self.values(), !self.rows().is_empty());
        rows.map(move |row| value(row).filter(|_| is_whole))
    }

    /// A function from each of its rows to the value.
    #[inline(always)]
    fn values(self) -> impl Fn(usize) -> Option<i64> {
        let word = move |at| i64::from(self.0.get(at));
        let (rows, base, is_wide) =
            (self.rows(), word(BASE) | word(BASE + 1) << 32, word(IS_WIDE) == 1);
        move |row| {
            let at = HEADER + usize::from(row.wrapping_sub(rows.start) as u16);
            let offset = word(at) | if is_wide { word(at + rows.len()) << 32 } else { 0 };
            (offset != 0).then(|| base.wrapping_add(offset))
        }
    }
}

impl<'a> Lane<'a> {
    /// Borrows the lane with this number, in constant time.
    pub fn open(pieces: &Pieces<'a>, id: usize, subject: Subject) -> Result<Self, LayoutError> {
        let tracks = pieces.code().track_count().min(1 << 20);
        LayoutError::require(
            TRACKS,
            id / LANES < tracks,
            format_args!("track {}", id / LANES),
            "fewer",
        )?;
        Ok(Self {
            pieces: pieces.clone(),
            id,
            subject,
            key_count: pieces.key_count(),
            head: OnceLock::new(),
        })
    }

    fn head(&self) -> Option<&(Recipe, Model)> {
        let read = || Recipe::with_model(self.pieces.code().track_parts(self.id / LANES, 0..1)?);
        let fits = |(recipe, _): &(Recipe, _)| {
            recipe.subject() == self.subject && self.id % LANES < recipe.lanes.len()
        };
        self.head.get_or_init(|| read().filter(fits).map(Box::new)).as_deref()
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.pieces.code().block_count()
    }

    /// The block that has a row.
    pub fn block_of(&self, row: usize) -> usize {
        self.pieces.code().block_of(row, self.subject == Subject::Edges)
    }

    /// The rows of a block.
    pub fn rows_of(&self, block: usize) -> Range<usize> {
        self.pieces.code().rows_of(block, self.subject == Subject::Edges).unwrap_or(0..0)
    }

    /// Its share of its track's bytes, which is the same for each lane.
    pub fn bytes(&self) -> usize {
        let all = self.pieces.code().track_parts(self.id / LANES, 0..1 + self.block_count());
        all.map_or(0, <[u8]>::len) / self.head().map_or(1, |(recipe, _)| recipe.lanes.len())
    }

    /// The value of a row, or `None` at a gap.
    #[inline]
    pub fn get(&self, row: usize) -> Option<i64> {
        let read = |entry: Entry| entry.rows().contains(&row).then(|| entry.values()(row));
        let by_page = self.cached(self.id, row / PAGE, read);
        by_page.or_else(|| self.with_block(self.block_of(row), Ask::Query, read))?
    }

    /// Writes the values of the rows from `first` on. Many blocks are decoded on all cores.
    pub fn fill(&self, first: usize, out: &mut [Option<i64>]) {
        let Some(last) = out.len().checked_sub(1).map(|more| first + more) else { return };
        out.fill(None);
        let (blocks, out) = (
            self.block_of(first)..self.block_of(last) + 1,
            Cell::from_mut(out).as_slice_of_cells(),
        );
        let ask = if blocks.len() > 2 { Ask::Pass } else { Ask::Query };
        let wanted = |rows: Range<usize>| rows.start.max(first)..rows.end.min(last + 1);
        // What it copies from an entry that is then found to be overwritten is put right below.
        let is_missing = |&block: &usize| {
            let rows = wanted(self.rows_of(block));
            let places = out.iter().skip(rows.start - first);
            let copy = |entry: Entry| {
                entry.is_of(block).then(|| {
                    places
                        .clone()
                        .zip(entry.read(rows.clone()))
                        .for_each(|(place, value)| place.set(value))
                })
            };
            self.cached(self.id, self.block_key(block), copy).is_none()
        };
        let missing = Vec::from_iter(blocks.filter(is_missing));
        let decode = |at: usize| {
            self.with_block(missing[at], ask, |entry| {
                entry.read(wanted(self.rows_of(missing[at]))).collect::<Rows>()
            })
        };
        for (&block, values) in
            missing.iter().zip(parallel::map(parallel::cores(), missing.len(), decode))
        {
            wanted(self.rows_of(block))
                .zip(values)
                .for_each(|(row, value)| out[row - first].set(value));
        }
    }

    /// The node in a block that has a key. Only the block that has it needs its graph.
    pub fn find(&self, block: usize, key: u64) -> Option<usize> {
        let has_key = |entry: Entry| {
            let (rows, value) = (entry.rows(), entry.values());
            let row =
                bisect(rows.clone(), |row| value(row).is_some_and(|other| (other as u64) < key));
            row < rows.end && value(row) == Some(key as i64)
        };
        let find = |entry: Entry| {
            let value = entry.values();
            entry.rows().find(|&row| value(row) == Some(key as i64))
        };
        let is_here = block < self.block_count() && self.with_block(block, Ask::Sorted, has_key);
        is_here.then(|| self.with_block(block, Ask::Query, find))?
    }

    /// Checks that each block decodes, given a valid graph.
    pub fn validate(&self) -> Result<(), LayoutError> {
        let expected = format_args!("a recipe for lane {}", self.id);
        LayoutError::require(TRACKS, self.head().is_some(), expected, "none")?;
        let is_whole = |block| {
            self.with_block(block, Ask::Pass, |entry| entry.rows().len())
                == self.rows_of(block).len()
        };
        LayoutError::each(
            TRACKS,
            "blocks that decode",
            parallel::map(parallel::cores(), self.block_count(), is_whole),
        )
    }

    /// What `read` makes of the entry of a lane under one of its keys.
    #[inline(always)]
    fn cached<T>(&self, id: usize, key: usize, read: impl Fn(Entry) -> Option<T>) -> Option<T> {
        let own = |words: Words| (words.get(TAG) == !id as u32).then(|| read(Entry(words)))?;
        self.pieces.cache().read(self.key(id, key), own)
    }

    #[inline(always)]
    fn key(&self, id: usize, key: usize) -> usize {
        self.key_count.wrapping_mul(id + 1).wrapping_add(key)
    }

    fn block_key(&self, block: usize) -> usize {
        self.key_count.wrapping_sub(block + 1)
    }

    /// What `read` makes of a block. It may be called on other words first. The other lanes of the track
    /// come into the cache with it.
    #[inline(never)]
    fn with_block<T>(&self, block: usize, ask: Ask, read: impl Fn(Entry) -> T) -> T {
        let id = self.id + usize::from(ask == Ask::Sorted);
        let own = |entry: Entry| entry.is_of(block).then(|| read(entry));
        self.cached(id, self.block_key(block), own).unwrap_or_else(|| {
            let lanes = match ask {
                Ask::Sorted => self.decode_sorted(block),
                _ => self
                    .pieces
                    .skeleton(block, ask == Ask::Pass)
                    .and_then(|graph| self.decode(block, &graph)),
            };
            read(Entry(Words(&self.keep(id, block, lanes))))
        })
    }

    /// Puts a block into the cache, given its graph.
    pub(crate) fn prepare(&self, block: usize, graph: &Skeleton) {
        if self
            .cached(self.id, self.block_key(block), |entry| entry.is_of(block).then_some(()))
            .is_none()
        {
            self.keep(self.id, block, self.decode(block, graph));
        }
    }

    /// Puts what was decoded into the cache, and returns the entry of one lane.
    fn keep(&self, id: usize, block: usize, lanes: Option<Vec<Rows>>) -> Vec<AtomicU32> {
        let (rows, is_sorted, mut own) = (self.rows_of(block), id != self.id, Vec::new());
        let lanes = lanes.filter(|lanes| lanes[0].len() == rows.len());
        let first_id = if lanes.is_none() || is_sorted { id } else { id - id % LANES };
        for (lane, values) in (first_id..).zip(lanes.unwrap_or_else(|| vec![Rows::new()])) {
            let words = Entry::build(lane, block, rows.start, &values);
            // A page goes to the block that has its middle.
            let [first, end] =
                [rows.start, rows.start + values.len()].map(|row| (row + PAGE / 2) / PAGE);
            let keys = (first..end).filter(|_| !is_sorted).chain([self.block_key(block)]);
            self.pieces.cache().insert(keys.map(|key| self.key(lane, key)), &words);
            own = if lane == id { words } else { own };
        }
        own
    }

    fn stream(&self, block: usize) -> Option<Stream<'_>> {
        Some(
            self.head()?
                .1
                .stream(self.pieces.code().track_parts(self.id / LANES, block + 1..block + 2)?),
        )
    }

    /// All lanes of a block.
    fn decode(&self, block: usize, graph: &Skeleton) -> Option<Vec<Rows>> {
        let mut stream = self.stream(block)?;
        self.head()?.0.code(&mut stream, graph, &[]).filter(|_| stream.is_done())
    }

    fn decode_sorted(&self, block: usize) -> Option<Vec<Rows>> {
        let mut keys = vec![0; u16::try_from(self.rows_of(block).len()).ok()?.into()];
        keys::code_sorted(&mut self.stream(block)?, &mut keys);
        Some(vec![keys.into_iter().map(|key| Some(key as i64)).collect()])
    }
}
