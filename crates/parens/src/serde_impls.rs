//! Serde support. Only the strings are stored: reading checks them and builds the indexes again.

use crate::{BinaryTree, MultiTree, OrderedTree, Paren, Parens, TypedParens};
use planarpack_bits::{BitString, BitWriter};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// `len` bits, from the lowest of each byte.
#[derive(Serialize, Deserialize)]
struct Bits {
    len: usize,
    bytes: Vec<u8>,
}

impl Bits {
    fn of<B: AsRef<[u8]>>(bits: &BitString<B>) -> Self {
        let bytes = (0..bits.len()).step_by(8).map(|at| bits.get_bits(at, 8) as u8).collect();
        Self { len: bits.len(), bytes }
    }

    fn checked<E: Error>(self) -> Result<BitString, E> {
        let (len, found) = (self.len, self.bytes.len());
        let bits = BitString::from_raw(self.bytes, len);
        bits.ok_or_else(|| E::custom(format!("{found} bytes do not hold just {len} bits")))
    }
}

impl<B: AsRef<[u8]>> Serialize for Parens<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Bits::of(self.bits()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parens {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Bits::deserialize(deserializer)?.checked().map(Self::new)
    }
}

/// A tree that is its string and nothing more.
macro_rules! as_parens {
    ($tree:ident) => {
        impl<B: AsRef<[u8]>> Serialize for $tree<B> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.parens().serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $tree {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_parens(Parens::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

as_parens!(OrderedTree);
as_parens!(BinaryTree);

/// `edges` has a bit for each edge, in preorder: a one for a first copy and a zero for a later one.
#[derive(Serialize, Deserialize)]
struct Multi<Shape> {
    shape: Shape,
    edges: Bits,
}

impl<B: AsRef<[u8]>> Serialize for MultiTree<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let edges = self.multiplicities().flat_map(|count| (0..count).map(|copy| copy == 0));
        Multi { shape: self.shape(), edges: Bits::of(&edges.collect()) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for MultiTree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Multi { shape, edges } = Multi::deserialize(deserializer)?;
        let edges = edges.checked()?;
        if !edges.is_empty() && !edges.get(0) {
            return Err(D::Error::custom("the edges start with a later copy"));
        }
        let ends = edges.ones().skip(1).chain([edges.len()]);
        let multiplicities = edges.ones().zip(ends).map(|(start, end)| end - start);
        Self::new(shape, multiplicities).map_err(D::Error::custom)
    }
}

/// Each symbol is one bit that says whether it opens, and `kind_bits` of its kind.
#[derive(Serialize, Deserialize)]
struct Typed {
    kind_bits: u8,
    symbols: Bits,
}

impl<B: AsRef<[u8]>> Serialize for TypedParens<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kind_bits = self.kind_count().next_power_of_two().ilog2() as u8;
        let mut writer = BitWriter::new();
        for Paren { kind, opens } in self.iter() {
            writer.push_bits(u64::from(kind) << 1 | u64::from(opens), usize::from(kind_bits) + 1);
        }
        Typed { kind_bits, symbols: Bits::of(&writer.finish()) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for TypedParens {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Typed { kind_bits, symbols } = Typed::deserialize(deserializer)?;
        let (bits, kind_bits) = (symbols.checked()?, usize::from(kind_bits));
        if kind_bits > 8 || !bits.len().is_multiple_of(kind_bits + 1) {
            let problem = format!("{} bits are not symbols with {kind_bits}-bit kinds", bits.len());
            return Err(D::Error::custom(problem));
        }
        let symbol =
            |at| Paren { kind: bits.get_bits(at + 1, kind_bits) as u8, opens: bits.get(at) };
        let symbols = (0..bits.len()).step_by(kind_bits + 1).map(symbol);
        Self::from_symbols(symbols).map_err(D::Error::custom)
    }
}
