//! Each structure alone, as one string of bytes.

use crate::{BitString, BitVector, EliasFano, PackedInts, Permutation, SparseMap, Unary};
use crate::{LayoutError, Role, Sections};

const LENGTH: &str = "length";

/// Each row is a type, its section, and `len` if its sections don't tell its length.
macro_rules! stand_alone {
    ($($type:ident $(<$n:ident>)?: $name:literal $(, $len:ident)?;)*) => {$(
        impl<$(const $n: usize,)? B: AsRef<[u8]>> $type<$($n,)? B> {
            /// The bytes for [`from_bytes`](Self::from_bytes), as in the
            /// [crate's example](crate#saving). They are the same on any CPU.
            pub fn to_bytes(&self) -> Vec<u8> {
                let mut sections = Sections::new();
                $(sections.push_counts(LENGTH, [self.$len()]);)?
                self.write(&mut sections, $name, Role::Payload);
                sections.to_bytes()
            }
        }

        impl<'a $(, const $n: usize)?> $type<$($n,)? &'a [u8]> {
            /// Borrows what [`to_bytes`](Self::to_bytes) gave, in constant time and at any alignment.
            ///
            /// # Errors
            /// If the bytes are cut short or hold another structure. Other damage may give wrong
            /// answers, but no panic.
            pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, LayoutError> {
                let sections = Sections::from_bytes(bytes)?;
                $(let [$len] = sections.counts(LENGTH)?;)?
                Self::open(&sections, $name $(, $len)?)
            }
        }
    )*};
}

stand_alone! {
    BitString: "string";
    BitVector: "vector";
    EliasFano: "sorted";
    PackedInts: "ints", len;
    Permutation: "images", len;
    SparseMap<N>: "map";
    Unary: "unary";
}
