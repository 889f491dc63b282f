#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod binned;
mod codes;
mod column;
mod floats;
mod outside;
mod pack;
mod subset;
mod value;
mod values;

pub use column::Column;
pub use pack::{pack_decimals, pack_f32, pack_f64, pack_integers, pack_text};
pub use planarpack_bits::LayoutError;
pub use value::{Decimal, Item, Kind, Value};
pub use values::{Columns, Values};

/// Building blocks for the other planarpack crates. They are no part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::binned::{BLOCK, Binned, write_binned};
    pub use crate::column::{COUNTS, LANE, OF_STRINGS};
    pub use crate::outside::{Strings, Words, scan};
}

/// Maps 0, −1, 1, −2, … to 0, 1, 2, 3, …, so that small numbers of either sign take few bits.
fn zigzag(number: i64) -> u64 {
    ((number << 1) ^ (number >> 63)) as u64
}

#[inline]
fn unzigzag(code: u64) -> i64 {
    (code >> 1) as i64 ^ -((code & 1) as i64)
}
