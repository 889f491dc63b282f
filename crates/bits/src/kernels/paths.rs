//! The choice between the implementations of the kernels.

use super::Cpu;
use std::sync::OnceLock;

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

/// `inlined!(|x| body)` is a closure that is always inlined, and so is compiled for its caller's CPU.
#[doc(hidden)]
#[macro_export]
macro_rules! inlined {
    ($($closure:tt)+) => {
        // Only an argument may have an attribute.
        ::std::convert::identity(#[inline(always)] $($closure)+)
    };
}
