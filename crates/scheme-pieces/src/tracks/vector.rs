//! Up to three coordinates as four floats, which a CPU takes at once. IEEE 754 fixes the result of each
//! operation here, so all machines predict alike.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(super) struct Vector(pub(super) [f32; 4]);

impl Vector {
    #[inline(always)]
    pub(super) fn dot(self, other: Self) -> f32 {
        let Self([x, y, z, _]) = self * other;
        x + y + z
    }

    /// The same with another value on one axis. A store to that lane alone would stall the next load.
    #[inline(always)]
    pub(super) fn with(self, axis: usize, value: f32) -> Self {
        Self(from_fn(|lane| if lane as u32 == axis as u32 { value } else { self.0[lane] }))
    }

    /// The products xx, yy, zz, and xy, yz, zx.
    #[inline(always)]
    pub(super) fn square(self) -> Square {
        let Self([x, y, z, w]) = self;
        Square([self * self, self * Self([y, z, x, w])])
    }
}

/// A symmetric matrix: its diagonal, and the entry after each of those in its row.
#[derive(Clone, Copy, Default)]
pub(super) struct Square(pub(super) [Vector; 2]);

impl Square {
    #[inline(always)]
    pub(super) fn trace(self) -> f32 {
        let Vector([x, y, z, _]) = self.0[0];
        x + y + z
    }
}

macro_rules! operators {
    ($($type:ty: $trait:ident<$other:ty>::$method:ident = |$a:ident, $b:ident, $i:ident| $item:expr;)*) => {$(
        impl $trait<$other> for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $other) -> Self {
                let $a = self;
                Self(from_fn(|$i| $item))
            }
        }
    )*};
}

operators! {
    Vector: Add<Self>::add = |a, b, i| a.0[i] + b.0[i];
    Vector: Sub<Self>::sub = |a, b, i| a.0[i] - b.0[i];
    Vector: Mul<Self>::mul = |a, b, i| a.0[i] * b.0[i];
    Vector: Mul<f32>::mul = |a, b, i| a.0[i] * b;
    Square: Add<Self>::add = |a, b, i| a.0[i] + b.0[i];
    Square: Sub<Self>::sub = |a, b, i| a.0[i] - b.0[i];
    Square: Mul<f32>::mul = |a, b, i| a.0[i] * b;
}
