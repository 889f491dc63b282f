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
//! | Section | Content |
//! |---|---|
//! | `names.keys` | the key of each node, as the `i64` with the same bits |
//! | `names.ends` | an [`EliasFano`] list of the greatest key of each range |
//! | `names.blocks` | a [`Binned`] list of each range's blocks, ascending; the last may have fewer |

use super::ranks;
use crate::LayoutError;
use planarpack_bits::{EliasFano, Role, Sections};
use planarpack_columns::raw::{BLOCK, Binned, write_binned};

pub const KEYS: &str = "names.keys";
const ENDS: &str = "names.ends";
const BLOCKS: &str = "names.blocks";

/// The sections for the key of each node, given its rank.
pub fn write(keys: &[i64], ranks: &[u32]) -> Sections {
    let (mut sections, (ends, blocks)) = (Sections::new(), ranges(ranks));
    write_binned(keys).write(&mut sections, KEYS, Role::Names);
    let ends: Vec<u64> = ends.into_iter().map(|v| keys[v].cast_unsigned()).collect();
    EliasFano::new(&ends).write(&mut sections, ENDS, Role::Names);
    write_binned(&blocks).write(&mut sections, BLOCKS, Role::Names);
    sections
}

/// The node with the last key of each range, and the blocks of all ranges. Those of one range are
/// as many as one block of a list holds, so that they are read in one go.
fn ranges(ranks: &[u32]) -> (Vec<usize>, Vec<i64>) {
    let nodes = planarpack_graph::raw::inverse(ranks);
    let (mut ends, mut blocks) = (Vec::new(), Vec::new());
    // For each block, how many ranges there were when it was last listed.
    let mut listed = vec![None; ranks.len().div_ceil(BLOCK)];
    for v in nodes.into_iter().map(|v| v as usize) {
        if listed[v / BLOCK] != Some(ends.len() as u32) {
            if blocks.len() % BLOCK == 0 {
                ends.push(v);
            }
            blocks.push((v / BLOCK) as i64);
            listed[v / BLOCK] = Some(ends.len() as u32);
        }
        *ends.last_mut().expect("the first node starts a range") = v;
    }
    blocks.chunks_mut(BLOCK).for_each(<[i64]>::sort_unstable);
    (ends, blocks)
}

pub struct Local<'a> {
    keys: Binned<'a>,
    ends: EliasFano<&'a [u8]>,
    blocks: Binned<'a>,
}

impl<'a> Local<'a> {
    pub fn open(sections: &Sections<&'a [u8]>, count: usize) -> Result<Self, LayoutError> {
        let keys = Binned::open(sections, KEYS)?;
        LayoutError::check(KEYS, "the number of names", count, keys.len())?;
        let (ends, blocks) = (EliasFano::open(sections, ENDS)?, Binned::open(sections, BLOCKS)?);
        LayoutError::check(ENDS, "the number of ranges", blocks.len().div_ceil(BLOCK), ends.len())?;
        Ok(Self { keys, ends, blocks })
    }

    #[inline]
    pub fn key(&self, v: usize) -> u64 {
        self.keys.get(v).cast_unsigned()
    }

    pub fn keys(&self) -> impl Iterator<Item = u64> {
        self.keys.iter().map(i64::cast_unsigned)
    }

    pub fn node(&self, key: u64) -> Option<usize> {
        self.keys.find(self.blocks.block(self.ends.rank(key), &mut [0; BLOCK]), key.cast_signed())
    }

    /// Checks that the keys differ, that they are `0..n` if they `are_ranks`, and that the ranges
    /// are the writer's.
    pub fn validate(&self, are_ranks: bool) -> Result<(), LayoutError> {
        self.keys.validate(KEYS)?;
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
        let (ends, blocks) = ranges(&ranks);
        LayoutError::same(ENDS, ends.into_iter().map(|v| keys[v]), self.ends.iter())?;
        LayoutError::same(BLOCKS, blocks, self.blocks.iter())
    }
}
