//! The operations that differ between CPUs.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod cpu;
mod moves;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod paths;
mod portable;
mod steps;

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;
pub use cpu::{Cpu, Lanes, descend_in_word};
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use neon::Neon;
pub use paths::Dispatch;
pub use portable::Portable;
pub use steps::Steps;
