//! Floats as integers that can be predicted, and that give them back bit for bit.
//!
//! A [`Form`] counts a float in units of one power of 2 or of 10. Floats have the same number of digits
//! whatever their size, so a small one has more digits after that unit. Those are its *tail*, which is
//! coded apart. With six decimal digits and units of 10⁻⁶, −0.0992587 is −99,258 and the tail 7. A float
//! that does not come back from that, such as NaN or −0, is *odd*: it is a gap among the integers, and
//! its bits follow.

use super::coder::{Coder, FLOATS};
use planarpack_bits::BitWriter;
use planarpack_bits::gamma;

/// Which floats a lane has the bits of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Float {
    /// `f32`.
    Single,
    /// `f64`.
    Double,
}

#[derive(Clone, Copy)]
pub(super) struct Form {
    float: Float,
    radix: u64,
    /// A unit is the radix to this power.
    exponent: i32,
    /// An integer with fewer digits has a tail of the rest.
    digits: u32,
}

/// The most digits, and the greatest exponent of either sign, at which a `f64` is exact.
fn limits(radix: u64) -> (u32, i32) {
    if radix == 2 { (53, 1000) } else { (15, 22) }
}

impl Float {
    fn value(self, bits: i64) -> f64 {
        if self == Self::Single {
            f32::from_bits(bits as u32).into()
        } else {
            f64::from_bits(bits as u64)
        }
    }
}

impl Form {
    /// The number times the radix to a power, rounded once.
    #[inline]
    fn scaled(self, number: f64, exponent: i32) -> f64 {
        let size = exponent.unsigned_abs().min(limits(self.radix).1 as u32);
        let power = if self.radix == 2 {
            f64::from_bits(u64::from(1023 + size) << 52)
        } else {
            10u128.pow(size) as f64
        };
        if exponent < 0 { number / power } else { number * power }
    }

    #[inline]
    fn tail_digits(self, whole: i64) -> u32 {
        let size = whole.unsigned_abs();
        let log = if self.radix == 2 { size.checked_ilog2() } else { size.checked_ilog10() };
        log.map_or(0, |log| self.digits.saturating_sub(log + 1))
    }

    #[inline]
    fn join(self, whole: i64, tail: u64) -> i64 {
        let digits = self.tail_digits(whole);
        let units = whole.unsigned_abs().wrapping_mul(self.radix.pow(digits)).wrapping_add(tail);
        let value =
            self.scaled((units as f64).copysign(whole as f64), self.exponent - digits as i32);
        if self.float == Float::Single {
            (value as f32).to_bits().into()
        } else {
            value.to_bits() as i64
        }
    }

    /// The integer and the tail of a float, unless it is odd.
    pub(super) fn split(self, bits: i64) -> Option<(i64, u64)> {
        let value = self.float.value(bits);
        let rough = self.scaled(value.abs(), -self.exponent);
        // Rounding may have taken it just below a power of the radix.
        [rough, rough.round()].into_iter().find_map(|rough| {
            let digits = self.tail_digits(rough as i64);
            let units = self.scaled(value.abs(), digits as i32 - self.exponent).round() as i64;
            let power = self.radix.pow(digits) as i64;
            let (whole, tail) =
                (units / power * if value < 0.0 { -1 } else { 1 }, (units % power) as u64);
            (self.tail_digits(whole) == digits && self.join(whole, tail) == bits)
                .then_some((whole, tail))
        })
    }

    /// The form in which a sample of floats takes the fewest bits.
    pub(super) fn fit(float: Float, sample: &[i64]) -> Self {
        let mut sizes = Vec::from_iter(
            sample.iter().map(|&bits| float.value(bits).abs()).filter(|size| size.is_finite()),
        );
        sizes.sort_unstable_by(f64::total_cmp);
        // The few largest may be marks for no value.
        let top =
            sizes.get(sizes.len().saturating_sub(1 + sizes.len() / 64)).map_or(1.0, |&top| top);
        let floating = |(radix, digits): (u64, u32)| {
            let most = limits(radix).1;
            let mut forms = (-most..=most).map(|exponent| Self { float, radix, exponent, digits });
            forms.find(|form| form.scaled(top, -form.exponent) < radix.pow(digits) as f64)
        };
        let floating = (1..=limits(10).0)
            .map(|digits| (10, digits))
            .chain([(2, 24), (2, 53)])
            .filter_map(floating);
        let fixed = (0..=limits(10).1).map(|places| Self {
            float,
            radix: 10,
            exponent: -places,
            digits: 0,
        });
        // In thirds of a bit.
        let cost = |form: &Self| -> u32 {
            let whole = 3 * (form.scaled(top, -form.exponent) as u64 | 1).ilog2();
            let digit = if form.radix == 2 { 3 } else { 10 };
            let cost = |&bits| {
                form.split(bits)
                    .map_or(3 * 80, |(integer, _)| whole + digit * form.tail_digits(integer))
            };
            sample.iter().map(cost).sum()
        };
        fixed.chain(floating).min_by_key(cost).expect("there are fixed forms")
    }

    /// Codes the tails and the odd floats, given the integers. Then the rows have the floats' bits.
    pub(super) fn code<C: Coder>(
        self,
        coder: &mut C,
        given: &[Option<i64>],
        rows: &mut [Option<i64>],
    ) {
        for (at, row) in rows.iter_mut().enumerate() {
            let bits = if C::WRITES { given[at] } else { None };
            let Some(whole) = *row else {
                let is_odd = coder.code(FLOATS, bits.is_some().into()) == 1;
                // The sign goes last, so that −0 is a small number.
                let turn = if self.float == Float::Single { 33 } else { 1 };
                *row = is_odd.then(|| {
                    coder
                        .code_number(FLOATS + 1, bits.unwrap_or(0).rotate_left(turn), 0)
                        .rotate_right(turn)
                });
                continue;
            };
            let (digits, tail) = (
                self.tail_digits(whole),
                bits.and_then(|bits| self.split(bits)).map_or(0, |split| split.1),
            );
            let digit = |place| {
                10u64.pow(place)
                    * coder.code(FLOATS + 2, (tail / 10u64.pow(place) % 10) as usize) as u64
            };
            let tail = if self.radix == 10 {
                (0..digits).map(digit).sum()
            } else {
                coder.code_bits(tail, digits)
            };
            *row = Some(self.join(whole, tail));
        }
    }

    pub(super) fn write(self, out: &mut BitWriter) {
        let numbers =
            [(self.float == Float::Double).into(), (self.radix == 10).into(), self.digits.into()];
        numbers.into_iter().for_each(|number| gamma::push(out, number));
        gamma::push_signed(out, self.exponent);
    }

    pub(super) fn read(codes: &mut gamma::Reader) -> Result<Self, usize> {
        let (float, radix) =
            ([Float::Single, Float::Double][codes.below(2)?], [2, 10][codes.below(2)?]);
        let digits = codes.below(limits(radix).0 as usize + 1)? as u32;
        Ok(Self { float, radix, digits, exponent: codes.signed(limits(radix).1 as usize)? })
    }
}
