//! Keys that are close where their nodes are close in number, found in both directions.
//!
//! Packed numbers follow a spanning tree, and most files number their nodes region by region. So the
//! keys, by packed number, make a small [`Binned`] list of differences.
//!
//! The way back uses the same locality: keys that follow each other lie in few *blocks* of that
//! list. The keys in ascending order are cut into *ranges*, each as long as it can be while it lies
//! in 32 blocks. A search finds the range and scans its blocks, so it reads at most 32 blocks
//! whatever the order of the keys. An order without locality only makes the ranges short and many.
//!
//! In the scheme `pieces` the keys can lie in a track instead, whose blocks are the pieces.
//!
//! | Section | Content |
//! |---|---|
//! | `names.keys` | the key of each node, as the `i64` with the same bits |
//! | `names.lane` | in its place, counts: the lane that has them |
//! | `names.ends` | an [`EliasFano`] list of the greatest key of each range |
//! | `names.blocks` | a [`Binned`] list of each range's blocks, ascending; the last may have fewer |

use super::ranks;
use crate::LayoutError;
use crate::raw::part::{Home, Track};
use either::Either;
use planarpack_bits::{EliasFano, Role, Sections};
use planarpack_columns::raw::{BLOCK, Binned, scan, write_binned};
use planarpack_scheme_pieces::raw::Subject;
use std::ops::Range;

pub const KEYS: &str = "names.keys";
pub const LANE: &str = "names.lane";
const ENDS: &str = "names.ends";
const BLOCKS: &str = "names.blocks";

/// The sections for the key of each node, given its rank.
pub fn write(keys: &[i64], ranks: &[u32]) -> Sections {
    let mut sections = Sections::new();
    write_binned(keys).write(&mut sections, KEYS, Role::Names);
    sections.append(write_ranges(keys, ranks, list_blocks(keys.len())));
    sections
}

/// The nodes of each block of a list.
fn list_blocks(count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(BLOCK).map(move |first| first..count.min(first + BLOCK))
}

/// The sections for the way back, given the nodes of each block.
pub fn write_ranges(
    keys: &[i64],
    ranks: &[u32],
    blocks: impl Iterator<Item = Range<usize>>,
) -> Sections {
    let (mut sections, (ends, blocks)) = (Sections::new(), ranges(ranks, blocks));
    let ends: Vec<u64> = ends.into_iter().map(|v| keys[v].cast_unsigned()).collect();
    EliasFano::new(&ends).write(&mut sections, ENDS, Role::Names);
    write_binned(&blocks).write(&mut sections, BLOCKS, Role::Names);
    sections
}

/// The node with the last key of each range, and the blocks of all ranges. Those of one range are
/// as many as one block of a list holds, so that they are read in one go.
fn ranges(ranks: &[u32], all: impl Iterator<Item = Range<usize>>) -> (Vec<usize>, Vec<i64>) {
    let (mut ends, mut blocks, mut ascending) = (Vec::new(), Vec::new(), vec![[0; 2]; ranks.len()]);
    // For each block, how many ranges there were when it was last listed.
    let mut listed = Vec::new();
    for (block, nodes) in (0..).zip(all) {
        nodes.for_each(|v| ascending[ranks[v] as usize] = [v as u32, block]);
        listed.push(None);
    }
    for [v, block] in ascending.into_iter().map(|pair| pair.map(|number| number as usize)) {
        if listed[block] != Some(ends.len() as u32) {
            if blocks.len() % BLOCK == 0 {
                ends.push(v);
            }
            blocks.push(block as i64);
            listed[block] = Some(ends.len() as u32);
        }
        *ends.last_mut().expect("the first node starts a range") = v;
    }
    blocks.chunks_mut(BLOCK).for_each(<[i64]>::sort_unstable);
    (ends, blocks)
}

pub(crate) struct Local<'a> {
    count: usize,
    keys: Either<Binned<'a>, Track<'a>>,
    ends: EliasFano<&'a [u8]>,
    blocks: Binned<'a>,
}

impl<'a> Local<'a> {
    pub(crate) fn open(home: Home<'_, 'a>, count: usize) -> Result<Self, LayoutError> {
        let sections = home.sections;
        let keys = match home.track(sections, LANE, Subject::Keys)? {
            Some(track) => Either::Right(track),
            None => Either::Left(Binned::open(sections, KEYS)?),
        };
        LayoutError::check(
            KEYS,
            "the number of names",
            count,
            keys.as_ref().either(Binned::len, |_| count),
        )?;
        let (ends, blocks) = (EliasFano::open(sections, ENDS)?, Binned::open(sections, BLOCKS)?);
        LayoutError::check(ENDS, "the number of ranges", blocks.len().div_ceil(BLOCK), ends.len())?;
        Ok(Self { count, keys, ends, blocks })
    }

    #[inline]
    pub(crate) fn key(&self, v: usize) -> u64 {
        self.keys
            .as_ref()
            .either(|list| list.get(v), |track| track.0.get(v).unwrap_or(0))
            .cast_unsigned()
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = u64> {
        let tracked = |track| scan(track, 0..self.count).map(Option::unwrap_or_default);
        self.keys.as_ref().map_either(Binned::iter, |track| tracked(track)).map(i64::cast_unsigned)
    }

    pub(crate) fn node(&self, key: u64) -> Option<usize> {
        let blocks = &mut [0; BLOCK];
        let blocks = self.blocks.block(self.ends.rank(key), blocks);
        match &self.keys {
            Either::Left(list) => list.find(blocks, key.cast_signed()),
            Either::Right(track) => {
                blocks.iter().find_map(|&block| track.0.find(block as usize, key))
            }
        }
    }

    pub(crate) fn track_bytes(&self) -> usize {
        self.keys.as_ref().either(|_| 0, |track| track.0.bytes())
    }

    /// Checks that the keys differ, that they are `0..n` if they `are_ranks`, and that the ranges
    /// are the writer's.
    pub(crate) fn validate(&self, are_ranks: bool) -> Result<(), LayoutError> {
        self.keys.as_ref().either(|list| list.validate(KEYS), |track| track.0.validate())?;
        self.ends.validate(ENDS)?;
        self.blocks.validate(BLOCKS)?;
        let keys: Vec<u64> = self.keys().collect();
        let in_range = keys.iter().map(|&key| !are_ranks || key < keys.len() as u64);
        LayoutError::each(KEYS, "ranks below the number of nodes", in_range)?;
        let ranks = ranks::of_consecutive(&keys)
            .map_or_else(|| ranks::sort(keys.iter().copied()).map(|(_, ranks)| ranks), Ok)
            .map_err(|key| {
                LayoutError::expecting(KEYS, "different keys", format!("{key} twice"))
            })?;
        let (ends, blocks) = match &self.keys {
            Either::Left(_) => ranges(&ranks, list_blocks(self.count)),
            Either::Right(Track(lane)) => {
                ranges(&ranks, (0..lane.block_count()).map(|block| lane.rows_of(block)))
            }
        };
        LayoutError::same(ENDS, ends.into_iter().map(|v| keys[v]), self.ends.iter())?;
        LayoutError::same(BLOCKS, blocks, self.blocks.iter())
    }
}
