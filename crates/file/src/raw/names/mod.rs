//! The names of the nodes, stored compactly and found in both directions.
//!
//! Names are integers only if all are. Each node has a *key*, which is found in both
//! directions: the *rank* of its name among all names, integers by value and strings by their UTF-8
//! bytes, or in form 3 the name itself. Every section has the role `Names`, and a file without names
//! has none of them. The section `names` holds two 64-bit numbers: the form, and the least name in
//! form 0 or else 0.
//!
//! | Form | Names | Keys | From a key to its name |
//! |---|---|---|---|
//! | 0 | consecutive integers | `names.p`, a `Permutation` | the least name, plus the key |
//! | 1 | any 64-bit integers | the same | `names.int`, an `EliasFano` list |
//! | 2 | strings | the same | see [`front_coded`] |
//! | 3 | any 64-bit integers | see [`local`] | the key is the name |
//! | 4 | strings | the same | as in form 2 |

pub mod front_coded;
pub mod local;
pub mod ranks;

use planarpack_bits::Sections;

pub const FORM: &str = "names";
pub const RANKS: &str = "names.p";
pub const INTEGERS: &str = "names.int";

pub const DENSE: u64 = 0;
pub const SPARSE: u64 = 1;
pub const TEXT: u64 = 2;
pub const LOCAL_INTEGERS: u64 = 3;
pub const LOCAL_TEXT: u64 = 4;

/// Whether these sections hold names in form 3 or 4, which takes a feature bit.
pub fn are_local<B: AsRef<[u8]>>(sections: &Sections<B>) -> bool {
    sections.contains(local::KEYS) || sections.contains(local::LANE)
}
