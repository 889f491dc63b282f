//! Coordinates as text, by way of integers, which spares the exact expansion of a float.

use std::fmt;

/// A number, and how many decimals it shows: from 1 to 18.
pub(super) struct Fixed(pub(super) f64, pub(super) usize);

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(value, decimals) = *self;
        let scaled = (value * 10u64.pow(decimals as u32) as f64).round_ties_even() as i64;
        // There is room for a sign, a point and the 19 digits of an `i64`.
        let mut text = [b'-'; 21];
        let (mut start, mut rest) = (text.len(), scaled.unsigned_abs());
        let point = text.len() - 1 - decimals;
        while rest > 0 || start >= point {
            start -= 1;
            if start == point {
                text[start] = b'.';
            } else {
                (text[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
        }
        start -= usize::from(value.is_sign_negative());
        f.write_str(str::from_utf8(&text[start..]).map_err(|_| fmt::Error)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_formatter() {
        for decimals in 1..=8 {
            for value in (-3000..3000).map(|i| f64::from(i * i * (i % 5)) / 1024.0) {
                assert_eq!(Fixed(value, decimals).to_string(), format!("{value:.decimals$}"));
            }
        }
    }
}
