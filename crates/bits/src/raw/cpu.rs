//! The operations that differ between CPUs, and the choice between their implementations.

use super::{Portable, Steps};
use std::sync::OnceLock;

/// One implementation of the kernels. Holding a value proves that this CPU can run it.
pub trait Cpu: Copy {
    /// What a benchmark calls it.
    fn name(self) -> &'static str;

    /// Calls `body` in a function of its own that is compiled for this CPU.
    #[inline(never)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    /// Asks for the cache line of the byte `at`, which need not exist.
    fn prefetch(self, bytes: &[u8], at: usize);

    /// Spreads the low bits of `bits` over the ones of `mask`.
    #[inline(always)]
    fn deposit(self, bits: u64, mask: u64) -> u64 {
        Portable.deposit(bits, mask)
    }

    /// Gathers the bits of `bits` under the ones of `mask` into the low bits.
    #[inline(always)]
    fn extract(self, bits: u64, mask: u64) -> u64 {
        Portable.extract(bits, mask)
    }

    /// The bits at the even positions.
    #[inline(always)]
    fn even_bits(self, word: u64) -> u32 {
        Portable.even_bits(word)
    }

    /// The position of the one that has `rank % 64` ones below it, or 64.
    #[inline(always)]
    fn select_in_word(self, word: u64, rank: usize) -> usize {
        Portable.select_in_word(word, rank)
    }

    /// The positions of that one and the next, if there are both.
    #[inline(always)]
    fn select_pair(self, word: u64, rank: usize) -> Option<[usize; 2]> {
        Portable.select_pair(word, rank)
    }

    /// Which of sixteen 16-bit lanes are at most `limit`, given that they are within 2¹⁵ of it:
    /// the comparison wraps, so only the low bits of both need be known.
    fn at_most_wrapping(self, lanes: &[u8; 32], limit: u16) -> Lanes;

    /// Which of sixteen signed 32-bit lanes are at most `limit`.
    fn at_most(self, lanes: &[u8; 64], limit: i32) -> Lanes;

    /// Bit `i` says whether the first `i + 1` pairs of the steps in `word` go `2 * pairs` down in all,
    /// for `pairs < 32`. Going backward, the steps start at the highest bit.
    fn level_hits<const BACK: bool>(self, word: u64, pairs: usize) -> u32;

    /// The index of the first step after which the walk is `depth ≥ 1` below its start.
    fn descend<const BACK: bool>(self, steps: &Steps<BACK>, depth: usize) -> Option<usize>;

    /// What [`descend`](Self::descend) gives, and how many steps before that one end just one level
    /// higher. If there is no such step, those in the first `bytes` bytes are counted.
    fn descend_counting(
        self,
        steps: &Steps<false>,
        depth: usize,
        bytes: usize,
    ) -> (Option<usize>, usize);
}

/// A set of the lanes `0..16`, as a mask with `1 << shift` bits per lane.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    pub(super) mask: u32,
    pub(super) shift: u32,
}

impl Lanes {
    /// The lowest lane in the set.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.mask != 0).then_some((self.mask.trailing_zeros() >> self.shift) as usize)
    }

    /// The highest lane in the set.
    #[inline(always)]
    pub fn last(self) -> Option<usize> {
        self.mask.checked_ilog2().map(|bit| (bit >> self.shift) as usize)
    }

    /// The lowest lane that is not in the set, or 16.
    #[inline(always)]
    pub fn first_absent(self) -> usize {
        (self.mask.trailing_ones() >> self.shift) as usize
    }
}

/// The code path that a structure uses.
#[derive(Clone, Copy, Debug)]
pub enum Dispatch {
    /// AVX2, BMI1, BMI2, LZCNT and POPCNT.
    #[cfg(target_arch = "x86_64")]
    Fast(super::Avx2<true>),
    /// The same without `pdep` and `pext`, for the CPUs that run those in microcode.
    #[cfg(target_arch = "x86_64")]
    NoPdep(super::Avx2<false>),
    /// NEON.
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon(super::Neon),
    /// Any CPU.
    Portable,
}

impl Dispatch {
    /// The paths that this CPU can run, the fastest first.
    pub fn all() -> Vec<Self> {
        let mut paths = Vec::new();
        #[cfg(target_arch = "x86_64")]
        {
            paths.extend(super::Avx2::detect().map(Self::Fast));
            paths.extend(super::Avx2::detect().map(Self::NoPdep));
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        paths.extend([Self::Neon(super::Neon)]);
        paths.extend([Self::Portable]);
        paths
    }

    /// The fastest path for this CPU. `PLANARPACK_PORTABLE` set to `no-pdep` rules out the one with
    /// `pdep`, and set to anything else but 0 all but the portable one.
    pub fn detect() -> Self {
        static CHOICE: OnceLock<Dispatch> = OnceLock::new();
        *CHOICE.get_or_init(|| {
            let wish = std::env::var_os("PLANARPACK_PORTABLE").unwrap_or_default();
            #[allow(unused_variables, reason = "only x86-64 has a choice")]
            let is_allowed = |path: &Self| match wish.to_str() {
                Some("" | "0") => true,
                #[cfg(target_arch = "x86_64")]
                Some("no-pdep") => !matches!(path, Self::Fast(_)),
                _ => false,
            };
            Self::all().into_iter().find(is_allowed).unwrap_or(Self::Portable)
        })
    }

    /// What a benchmark calls it.
    pub fn name(self) -> &'static str {
        crate::dispatch!(self, |cpu| cpu.name())
    }
}

/// `dispatch!(path, |cpu| body)` compiles `body` for each [`Cpu`] and runs the one that the
/// [`Dispatch`] value `path` names.
#[doc(hidden)]
#[macro_export]
macro_rules! dispatch {
    ($path:expr, |$cpu:ident| $body:expr) => {
        match $path {
            #[cfg(target_arch = "x86_64")]
            $crate::raw::Dispatch::Fast($cpu) => $crate::outline!($cpu, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::raw::Dispatch::NoPdep($cpu) => $crate::outline!($cpu, $body),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            $crate::raw::Dispatch::Neon($cpu) => $crate::outline!($cpu, $body),
            $crate::raw::Dispatch::Portable => {
                let $cpu = $crate::raw::Portable;
                $crate::outline!($cpu, $body)
            }
        }
    };
}

/// `outline!(cpu, body)` keeps a rare or large `body` out of the function around it.
#[doc(hidden)]
#[macro_export]
macro_rules! outline {
    ($cpu:expr, $body:expr) => {
        $crate::raw::Cpu::run(
            $cpu,
            #[inline(always)]
            move || $body,
        )
    };
}
