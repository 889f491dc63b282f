//! `TypedParens` against scans of the string.

use fastrand::Rng;
use planarpack_parens::{Paren, TypedParens};
use proptest::prelude::*;

/// The first symbol on the way from `position` at which its kind is level again.
fn partner(symbols: &[Paren], position: usize) -> Option<usize> {
    let Paren { kind, opens } = symbols[position];
    let mut depth = 0;
    let level = |&i: &usize| {
        if symbols[i].kind == kind {
            depth += if symbols[i].opens == opens { 1 } else { -1 };
        }
        depth == 0
    };
    if opens { (position..symbols.len()).find(level) } else { (0..=position).rfind(level) }
}

/// Counts the steps between the first and the second level inside the pair.
fn wrapped(symbols: &[Paren], position: usize) -> usize {
    let Paren { kind, opens } = symbols[position];
    let mut inwards: Vec<&Paren> = match opens {
        true => symbols[position + 1..].iter().collect(),
        false => symbols[..position].iter().rev().collect(),
    };
    inwards.retain(|symbol| symbol.kind == kind);
    let (mut depth, mut count) = (1, 0);
    for symbol in inwards {
        let before = depth;
        depth += if symbol.opens == opens { 1 } else { -1 };
        if depth == 0 {
            break;
        }
        count += usize::from(before + depth == 3);
    }
    count
}

/// The matching pairs of a kind. Of two that nest, the inner comes first.
fn pairs(symbols: &[Paren], kind: u8) -> Vec<(usize, usize)> {
    let mut open = Vec::new();
    let step = |i: usize| match symbols[i] {
        Paren { kind: other, .. } if other != kind => None,
        Paren { opens: true, .. } => {
            open.push(i);
            None
        }
        _ => Some((open.pop()?, i)),
    };
    (0..symbols.len()).filter_map(step).collect()
}

/// Checks every query at `positions`, and `enclose` at each pair of them.
fn check(string: &TypedParens<impl AsRef<[u8]>>, symbols: &[Paren], positions: &[usize]) {
    let len = symbols.len();
    assert!(string.len() == len && string.iter().eq(symbols.iter().copied()));
    let kind_bits = string.kind_count().next_power_of_two().ilog2() as usize;
    assert!(string.payload_bits() <= len * (1 + kind_bits));
    let count = |symbol: Paren, end: usize| symbols[..end].iter().filter(|&&s| s == symbol).count();
    for &i in positions {
        assert_eq!(string.find_match(i), partner(symbols, i), "find_match({i})");
        assert_eq!(string.wrapped(i), Some(wrapped(symbols, i)), "wrapped({i})");
        assert_eq!(string.select(symbols[i], count(symbols[i], i)), Some(i));
    }
    for kind in 0..=string.kind_count() as u8 {
        let pairs = pairs(symbols, kind);
        for &i in positions {
            assert_eq!(string.next(kind, i), (i + 1..len).find(|&j| symbols[j].kind == kind));
            assert_eq!(string.previous(kind, i), (0..i).rfind(|&j| symbols[j].kind == kind));
            for &j in positions.iter().filter(|&&j| j <= i) {
                let closest = pairs.iter().copied().find(|&(open, close)| open < j && i < close);
                assert_eq!(string.enclose(kind, i, j), closest, "enclose({kind}, {i}, {j})");
            }
        }
        for symbol in [Paren::open(kind), Paren::close(kind)] {
            assert!(positions.iter().all(|&i| string.rank(symbol, i) == count(symbol, i)));
            assert_eq!(string.rank(symbol, usize::MAX), count(symbol, len));
            assert_eq!(string.select(symbol, count(symbol, len)), None);
        }
    }
    for past in [len, usize::MAX] {
        let near = [string.next(0, past), string.previous(0, past), string.find_match(past)];
        assert_eq!((near, string.wrapped(past)), ([None; 3], None));
        assert_eq!((string.get(past), string.enclose(0, 0, past)), (None, None));
    }
}

fn check_all_strings(kinds: usize, longest: u32) {
    for len in 0..=longest {
        let positions = Vec::from_iter(0..len as usize);
        for code in 0..(2 * kinds).pow(len) {
            let digits = (0..len).map(|i| code / (2 * kinds).pow(i) % (2 * kinds));
            let symbols: Vec<Paren> = digits
                .map(|digit| Paren { kind: digit as u8 / 2, opens: digit % 2 == 0 })
                .collect();
            check(&TypedParens::from_symbols(symbols.clone()).unwrap(), &symbols, &positions);
        }
    }
}

#[test]
fn every_string_of_up_to_7_in_two_kinds() {
    check_all_strings(2, 7);
}

#[test]
fn every_shorter_string_in_more_kinds() {
    check_all_strings(3, 6);
    check_all_strings(6, 4);
}

#[test]
fn bad_symbols_are_named() {
    let error = "[<|".parse::<TypedParens>().unwrap_err();
    assert_eq!((error.position, error.found), (2, '|'));
    let error = TypedParens::from_symbols([Paren::open(31), Paren::close(32)]).unwrap_err();
    assert_eq!((error.position, error.kind), (1, 32));
}

/// Kind 0 takes about half of the symbols. The string climbs, then falls, by a random slope.
pub(crate) fn random_symbols(len: usize, kinds: u8, rng: &mut Rng) -> Vec<Paren> {
    let slope = [50, 55, 95][rng.usize(..3)];
    let symbol = |i| Paren {
        kind: if rng.bool() { 0 } else { rng.u8(..kinds) },
        opens: (rng.u8(..100) < slope) == (i < len / 2),
    };
    (0..len).map(symbol).collect()
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn lengths_around_boundaries(
        len in crate::boundary_lengths(),
        kinds in prop::sample::select(vec![1, 2, 3, 4, 5, 32]),
        seed: u64,
    ) {
        let rng = &mut Rng::with_seed(seed);
        let symbols = random_symbols(len, kinds, rng);
        let bytes = TypedParens::from_symbols(symbols.clone()).unwrap().to_bytes();
        let string = TypedParens::from_bytes(&bytes).unwrap();
        string.validate().unwrap();
        let mut positions = vec![0, len / 2, len - 2, len - 1];
        positions.extend((0..16).map(|_| rng.usize(..len)));
        check(&string, &symbols, &positions);
    }
}
