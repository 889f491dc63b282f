//! Permutations that answer in both directions, after Munro, Raman, Raman and Rao, "Succinct
//! representations of permutations and functions".
//!
//! The image of each number is stored as it is. The preimage of `x` comes just before `x` on its
//! cycle, so a walk round the cycle finds it. To keep that walk short, long cycles have a *mark*
//! every so many steps, with a *shortcut* back to the mark before it.
//!
//! | Section | Content |
//! |---|---|
//! | `NAME` | the n images, as [`PackedInts`] of the width of n − 1 |
//! | `NAME.mark`, `NAME.mark.ix` | a [`BitVector`] of n bits, set at the marks |
//! | `NAME.back` | the shortcut of each mark, in ascending order of marks, at the same width |
//!
//! A permutation in which no cycle has marks has only the first section.

use crate::{BitVector, LayoutError, PackedInts, Role, Sections};

/// The most steps that the writer aims to leave between marks. A gap is under twice the stride.
const MAX_STRIDE: usize = 256;

/// What the shortcuts cost in a file at any length: their sections' entries, padding and headers.
const FIXED_BITS: u64 = 3072;

/// A permutation of `0..n` in at most log2(n) + 3 bits per number, with its inverse.
///
/// [`get`](Self::get) is one read. [`index_of`](Self::index_of) takes O(log n) reads: about 25 at
/// a million numbers. Below 4,000 numbers there may be no room for shortcuts, and it walks a cycle.
///
/// ```
/// let permutation = planarpack_bits::Permutation::new(&[2, 0, 1]);
/// assert_eq!((permutation.get(0), permutation.index_of(0)), (Some(2), Some(1)));
/// ```
#[derive(Clone, Debug)]
pub struct Permutation<B = Vec<u8>> {
    images: PackedInts<B>,
    shortcuts: Option<Shortcuts<B>>,
}

#[derive(Clone, Debug)]
struct Shortcuts<B> {
    marks: BitVector<B>,
    targets: PackedInts<B>,
}

fn marks_name(name: &str) -> String {
    format!("{name}.mark")
}

fn targets_name(name: &str) -> String {
    format!("{name}.back")
}

fn width(len: usize) -> usize {
    PackedInts::width_of(len.saturating_sub(1) as u64)
}

/// The least stride at which all fits in log2(len) + 3 bits per number.
fn stride(len: usize) -> Option<usize> {
    let (len, width) = (len as u64, width(len) as u64);
    // Between powers of two, log2 lies above its chord: log2(len) + 3 − width ≥ 1 + 2 len / 2^width.
    let spare = len + ((2 * len * len) >> width);
    let marks = len + len / 6;
    let stride = (len * width).div_ceil(spare.checked_sub(marks + FIXED_BITS)?.max(1));
    (stride <= MAX_STRIDE as u64).then_some(stride as usize)
}

/// Each mark with its shortcut, in ascending order. The error is a number that is out of
/// range or comes twice.
fn find_shortcuts(images: &[u32]) -> Result<Vec<(u32, u32)>, u32> {
    let stride = stride(images.len()).unwrap_or(usize::MAX);
    let mut seen = vec![0u64; images.len().div_ceil(64)];
    let mut visit = |at: u32| {
        let (word, bit) = (&mut seen[at as usize / 64], 1 << (at % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    };
    let (mut shortcuts, mut marks) = (Vec::new(), Vec::new());
    for start in 0..images.len() as u32 {
        let (mut at, mut gap) = (start, 0);
        while (at as usize) < images.len() && visit(at) {
            gap += 1;
            if gap == stride {
                marks.push(at);
                gap = 0;
            }
            at = images[at as usize];
        }
        if at != start {
            return Err(at);
        }
        if let [_, .., last] = marks[..] {
            shortcuts.extend(marks.iter().copied().zip([last].into_iter().chain(marks.clone())));
        }
        marks.clear();
    }
    shortcuts.sort_unstable();
    Ok(shortcuts)
}

impl Permutation {
    /// The permutation that takes `i` to `images[i]`.
    ///
    /// # Panics
    /// Unless `images` holds each of `0..n` once, and n is below 2³¹.
    pub fn new(images: &[u32]) -> Self {
        assert!(images.len() < 1 << 31, "{} numbers are too many", images.len());
        let found = find_shortcuts(images).expect("a permutation holds each of 0..n once");
        let width = width(images.len());
        let shortcuts = (!found.is_empty()).then(|| {
            let mut marks = found.iter().map(|&(mark, _)| mark).peekable();
            Shortcuts {
                marks: (0..images.len() as u32).map(|i| marks.next_if_eq(&i).is_some()).collect(),
                targets: PackedInts::with_width(width, found.iter().map(|&(_, to)| to.into())),
            }
        });
        Self { images: PackedInts::with_width(width, images.iter().map(|&i| i.into())), shortcuts }
    }
}

impl<'a> Permutation<&'a [u8]> {
    /// Borrows the permutation of `0..len` that [`write`](Self::write) wrote.
    pub fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        len: usize,
    ) -> Result<Self, LayoutError> {
        LayoutError::at_most(name, "numbers", (1 << 31) - 1, len)?;
        let images = PackedInts::open(sections, name, len)?;
        LayoutError::check(name, "the width of a number", width(len), images.width())?;
        if !sections.contains(&marks_name(name)) {
            return Ok(Self { images, shortcuts: None });
        }
        let marks = BitVector::open(sections, &marks_name(name))?;
        LayoutError::check(&marks_name(name), "the length in bits", len, marks.len())?;
        let targets = PackedInts::open(sections, &targets_name(name), marks.count_ones())?;
        Ok(Self { images, shortcuts: Some(Shortcuts { marks, targets }) })
    }
}

impl<B: AsRef<[u8]>> Permutation<B> {
    /// The count n of numbers.
    #[inline]
    pub fn len(&self) -> usize {
        self.images.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.images.is_empty()
    }

    /// The image of `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<usize> {
        (index < self.len()).then(|| (self.images.get(index) as usize).min(self.len() - 1))
    }

    /// The index whose image is `value`.
    pub fn index_of(&self, value: usize) -> Option<usize> {
        let mut unused = self.shortcuts.as_ref();
        let mut at = value;
        // The walk to the next mark and the one on from the mark before it cover one gap.
        for _ in 0..=self.len().min(if stride(self.len()).is_some() { 2 * MAX_STRIDE } else { !0 })
        {
            let next = self.get(at)?;
            if next == value {
                return Some(at);
            }
            at = match unused.take_if(|shortcuts| shortcuts.marks.get(at)) {
                Some(Shortcuts { marks, targets }) => targets.get(marks.rank1(at)) as usize,
                None => next,
            };
        }
        None
    }

    /// The size of the images and the shortcuts.
    pub fn size_bits(&self) -> usize {
        let shortcuts = self.shortcuts.as_ref();
        self.images.size_bits()
            + shortcuts.map_or(0, |s| s.marks.len() + s.marks.index_bits() + s.targets.size_bits())
    }

    /// Adds the section `name`, and those of the shortcuts if there are any:
    /// `name.mark`, `name.mark.ix` and `name.back`.
    pub fn write(&self, sections: &mut Sections, name: &str, role: Role) {
        self.images.write(sections, name, role);
        if let Some(Shortcuts { marks, targets }) = &self.shortcuts {
            marks.write(sections, &marks_name(name), role.of_index());
            targets.write(sections, &targets_name(name), role.of_index());
        }
    }

    /// Checks that each number is there once, and that the shortcuts are the writer's.
    pub fn validate(&self, name: &str) -> Result<(), LayoutError> {
        let images: Vec<u32> = self.images.iter().map(|image| image as u32).collect();
        let stray =
            |image| LayoutError::expecting(name, "each number once", format!("a stray {image}"));
        let expected = find_shortcuts(&images).map_err(stray)?;
        let Some(Shortcuts { marks, targets }) = &self.shortcuts else {
            return LayoutError::check(&marks_name(name), "the count of marks", expected.len(), 0);
        };
        marks.validate(&marks_name(name))?;
        let marked = expected.iter().map(|&(mark, _)| mark as usize);
        LayoutError::same(&marks_name(name), marked, marks.bits().ones())?;
        LayoutError::same(&targets_name(name), expected.iter().map(|s| s.1.into()), targets.iter())
    }
}
