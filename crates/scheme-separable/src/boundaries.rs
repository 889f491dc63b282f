//! Where each part begins in a numbering that runs through the parts in order.

use planarpack_bits::raw::index_name;
use planarpack_bits::{EliasFano, LayoutError, PackedInts, Role, Sections};
use std::ops::Range;

/// How boundaries are stored.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    /// In full, which is faster. For mini-graphs, which are few.
    Plain,
    /// In the Elias-Fano code, which is smaller. For micro-graphs.
    Coded,
}

#[derive(Clone, Debug)]
enum Starts<'a> {
    /// `samples[i]` is the part that holds item `i << shift`.
    Plain {
        starts: PackedInts<&'a [u8]>,
        samples: PackedInts<&'a [u8]>,
        shift: u32,
    },
    Coded(EliasFano<&'a [u8]>),
}

/// The first item of each part, and then the number of items. Answers never pass that number.
#[derive(Clone, Debug)]
pub(crate) struct Boundaries<'a> {
    starts: Starts<'a>,
    parts: usize,
    total: usize,
}

/// There are two to four samples for each part, so that few boundaries lie between two of them.
fn sample_shift(parts: usize, total: usize) -> u32 {
    (total / parts.max(1) / 2).checked_ilog2().unwrap_or(0)
}

fn samples(starts: &[u64]) -> impl Iterator<Item = u64> {
    let total = starts.last().map_or(0, |&total| total);
    let shift = sample_shift(starts.len() - 1, total as usize);
    let part_of = move |item: u64| starts.partition_point(|&start| start <= item) as u64 - 1;
    (0..(total >> shift) + 2).map(move |sample| part_of(sample << shift))
}

impl<'a> Boundaries<'a> {
    /// `starts` begins with 0 and ends with the number of items.
    pub(crate) fn write(sections: &mut Sections, name: &str, form: Form, starts: &[u64]) {
        match form {
            Form::Coded => EliasFano::new(starts).write(sections, name, Role::Index),
            Form::Plain => {
                PackedInts::from_iter(starts.iter().copied()).write(sections, name, Role::Index);
                let samples: PackedInts = samples(starts).collect();
                samples.write(sections, &index_name(name), Role::Index);
            }
        }
    }

    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        form: Form,
        parts: usize,
        total: usize,
    ) -> Result<Self, LayoutError> {
        let starts = match form {
            Form::Coded => {
                let starts = EliasFano::open(sections, name)?;
                LayoutError::check(name, "the number of boundaries", parts + 1, starts.len())?;
                Starts::Coded(starts)
            }
            Form::Plain => {
                let shift = sample_shift(parts, total);
                let starts = PackedInts::open(sections, name, parts + 1)?;
                let samples = PackedInts::open(sections, &index_name(name), (total >> shift) + 2)?;
                Starts::Plain { starts, samples, shift }
            }
        };
        Ok(Self { starts, parts, total })
    }

    pub(crate) fn parts(&self) -> usize {
        self.parts
    }

    pub(crate) fn total(&self) -> usize {
        self.total
    }

    #[inline(always)]
    fn stored(&self, part: usize) -> u64 {
        match &self.starts {
            Starts::Plain { starts, .. } => starts.get(part),
            Starts::Coded(starts) => starts.get(part).unwrap_or(u64::MAX),
        }
    }

    #[inline(always)]
    pub(crate) fn start(&self, part: usize) -> usize {
        self.stored(part).min(self.total as u64) as usize
    }

    #[inline(always)]
    pub(crate) fn range(&self, part: usize) -> Range<usize> {
        self.start(part)..self.start(part + 1)
    }

    /// The part whose range holds `item`.
    #[inline(always)]
    pub(crate) fn part_of(&self, item: usize) -> usize {
        let starts_up_to_item = match &self.starts {
            Starts::Coded(starts) => starts.rank(item as u64 + 1),
            Starts::Plain { starts, samples, shift } => {
                let after = |i: usize| samples.get(i).min(self.parts as u64) as usize + 1;
                let sample = item >> shift;
                starts.lower_bound(after(sample)..after(sample + 1), item as u64 + 1)
            }
        };
        starts_up_to_item.saturating_sub(1)
    }

    pub(crate) fn validate(&self, name: &str) -> Result<(), LayoutError> {
        if let Starts::Coded(starts) = &self.starts {
            starts.validate(name)?;
        }
        LayoutError::check(name, "the first boundary", 0, self.stored(0))?;
        LayoutError::check(name, "the last boundary", self.total as u64, self.stored(self.parts))?;
        if let Starts::Plain { starts, samples: stored, .. } = &self.starts {
            LayoutError::sorted(name, starts.iter())?;
            let starts = Vec::from_iter(starts.iter());
            LayoutError::same(&index_name(name), samples(&starts), stored.iter())?;
        }
        Ok(())
    }
}
