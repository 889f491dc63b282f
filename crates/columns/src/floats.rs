//! Floats as integers that give them back bit for bit.
//!
//! Most floats in files were once decimals of a few digits, such as 47.3769. Such a column is stored
//! as those digits, 473769, with a scale. Any other is stored as its bits.

/// The powers of ten that an `f64` holds exactly.
pub(crate) const POWERS: [f64; 23] = {
    let (mut powers, mut scale) = ([1.0; 23], 1);
    while scale < powers.len() {
        powers[scale] = 10.0 * powers[scale - 1];
        scale += 1;
    }
    powers
};

pub(crate) trait Float: Copy + Into<f64> {
    /// The bits as an integer that ascends with the float, so that close floats stay close.
    fn to_ordered(self) -> i64;

    fn from_ordered(ordered: i64) -> Self;

    fn nearest(wide: f64) -> Self;

    /// The float for a stored integer. IEEE 754 fixes the result of each operation here.
    #[inline]
    fn from_stored(stored: i64, scale: Option<u8>) -> Self {
        match scale {
            Some(scale) => Self::nearest(stored as f64 / POWERS[usize::from(scale)]),
            None => Self::from_ordered(stored),
        }
    }

    /// The integer that gives this float back at a scale, if there is one.
    fn to_scaled(self, scale: u8) -> Option<i64> {
        let units = (self.into() * POWERS.get(usize::from(scale))?).round() as i64;
        (Self::from_stored(units, Some(scale)).to_ordered() == self.to_ordered()).then_some(units)
    }
}

macro_rules! float {
    ($float:ty, $signed:ty) => {
        // A negative float descends as its other bits ascend, so those are inverted.
        impl Float for $float {
            fn to_ordered(self) -> i64 {
                let bits = self.to_bits().cast_signed();
                (if bits < 0 { bits ^ <$signed>::MAX } else { bits }).into()
            }

            #[inline]
            fn from_ordered(ordered: i64) -> Self {
                let bits = ordered as $signed;
                Self::from_bits(
                    (if bits < 0 { bits ^ <$signed>::MAX } else { bits }).cast_unsigned(),
                )
            }

            #[inline]
            fn nearest(wide: f64) -> Self {
                wide as Self
            }
        }
    };
}

float!(f32, i32);
float!(f64, i64);

/// The least scale that all these floats have, and their integers at that scale.
pub(crate) fn scaled<F: Float>(floats: &[F]) -> Option<(u8, Vec<i64>)> {
    let raise = |least: u8, float: &F| {
        (least..POWERS.len() as u8).find(|&scale| float.to_scaled(scale).is_some())
    };
    let scale = floats.iter().try_fold(0, raise)?;
    Some((scale, floats.iter().map(|float| float.to_scaled(scale)).collect::<Option<_>>()?))
}

/// The floats `origin` + k · `step` for whole numbers k, which then stand for them. It has their bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grid(pub(crate) [u64; 2]);

impl Grid {
    #[inline]
    pub(crate) fn at(self, k: i64) -> f64 {
        let [origin, step] = self.0.map(f64::from_bits);
        origin + k as f64 * step
    }

    pub(crate) fn nearest(self, float: f64) -> i64 {
        let [origin, step] = self.0.map(f64::from_bits);
        ((float - origin) / step).round() as i64
    }
}
