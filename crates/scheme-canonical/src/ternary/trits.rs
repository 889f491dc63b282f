//! Trits in bits: each group of 41 is one number below 3⁴¹ < 2⁶⁵, its first trit lowest. A shorter
//! last group takes its share of the 65 bits, rounded up.

use planarpack_bits::{BitString, BitWriter};

pub(super) const GROUP: usize = 41;
pub(super) const GROUP_BITS: usize = 65;

pub(super) fn bits_for(trits: usize) -> usize {
    (GROUP_BITS * trits).div_ceil(GROUP)
}

pub(super) fn pack(trits: &[u8]) -> BitString {
    let mut bits = BitWriter::new();
    for group in trits.chunks(GROUP) {
        let number = group.iter().rfold(0, |number, &trit| 3 * number + u128::from(trit));
        bits.push_bits(number as u64 & 1, 1);
        bits.push_bits((number >> 1) as u64, bits_for(group.len()) - 1);
    }
    bits.finish()
}

pub(super) fn unpack(bits: &BitString<&[u8]>, count: usize) -> Result<Vec<u8>, &'static str> {
    let mut trits = vec![0; count];
    for (group, start) in trits.chunks_mut(GROUP).zip((0..).step_by(GROUP_BITS)) {
        let high = bits.get_bits(start + 1, bits_for(group.len()) - 1);
        let number = u128::from(high) << 1 | u128::from(bits.get(start));
        // A third of 65 bits fits in a word.
        group[0] = (number % 3) as u8;
        let mut rest = (number / 3) as u64;
        for trit in &mut group[1..] {
            (*trit, rest) = ((rest % 3) as u8, rest / 3);
        }
        if rest != 0 {
            return Err("a larger number");
        }
    }
    Ok(trits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use planarpack_bits::{Role, Sections};

    fn reopened(bits: BitString, count: usize) -> Result<Vec<u8>, &'static str> {
        let mut sections = Sections::new();
        bits.write(&mut sections, "trits", Role::Payload);
        unpack(&BitString::open(&sections.view(), "trits").unwrap(), count)
    }

    #[test]
    fn every_length_comes_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in 0..130 {
            for trits in [vec![2; count], (0..count).map(|_| rng.u8(..3)).collect()] {
                let bits = pack(&trits);
                assert_eq!(bits.len(), bits_for(count));
                assert_eq!(reopened(bits, count), Ok(trits));
            }
        }
    }

    #[test]
    fn a_number_that_is_too_large_is_refused() {
        for count in 1..=GROUP {
            assert!(reopened((0..bits_for(count)).map(|_| true).collect(), count).is_err());
        }
    }
}
