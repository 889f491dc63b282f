//! `Parens` against a stack.

use planarpack_bits::BitString;
use planarpack_parens::Parens;
use proptest::prelude::*;

/// For each `(`: its match, its parent, and the parentheses directly inside. Also the parent of each `)`.
#[derive(Clone, Copy, Default)]
struct Facts {
    partner: Option<usize>,
    parent: Option<usize>,
    wrapped: usize,
}

fn facts(bits: &[bool]) -> Vec<Facts> {
    let mut facts = vec![Facts::default(); bits.len()];
    let mut stack: Vec<usize> = Vec::new();
    for (i, &opens) in bits.iter().enumerate() {
        if !opens && let Some(open) = stack.pop() {
            (facts[open].partner, facts[i].partner) = (Some(i), Some(open));
        }
        facts[i].parent = stack.last().copied();
        stack.last().inspect(|&&parent| facts[parent].wrapped += 1);
        stack.extend(opens.then_some(i));
    }
    facts
}

fn check(parens: &Parens<impl AsRef<[u8]>>, bits: &[bool]) {
    let len = bits.len();
    let forward = facts(bits);
    let mirrored = facts(&bits.iter().rev().map(|bit| !bit).collect::<Vec<_>>());
    let (mut opens, mut leaves, mut excess) = (0, 0, vec![0]);
    for (i, &bit) in bits.iter().enumerate() {
        let Facts { partner, parent, wrapped } = forward[i];
        let ranks = (parens.rank_open(i), parens.rank_close(i), parens.rank_leaf(i));
        assert_eq!((ranks, parens.excess(i)), ((opens, i - opens, leaves), Some(excess[i])));
        let matches = if bit { (partner, None) } else { (None, partner) };
        assert_eq!((parens.find_close(i), parens.find_open(i)), matches, "match of {i}");
        assert_eq!(parens.enclose(i), parent, "enclose({i})");
        assert_eq!(parens.child_count(i), bit.then_some(wrapped.div_ceil(2)), "child_count({i})");
        let wrapped = if bit { wrapped } else { mirrored[len - 1 - i].wrapped };
        assert_eq!(parens.wrapped(i), Some(wrapped), "wrapped({i})");
        let selected = if bit { parens.select_open(opens) } else { parens.select_close(i - opens) };
        assert_eq!(selected, Some(i));
        if bit && bits.get(i + 1) == Some(&false) {
            assert_eq!(parens.select_leaf(leaves), Some(i));
            leaves += 1;
        }
        opens += usize::from(bit);
        excess.push(excess[i] + if bit { 1 } else { -1 });
    }
    assert_eq!(parens.is_balanced(), forward.iter().all(|facts| facts.partner.is_some()));
    assert_eq!((parens.rank_leaf(len + 9), parens.excess(len + 1)), (leaves, None));
    for past in [len, usize::MAX] {
        let answers = [Parens::find_close, Parens::find_open, Parens::enclose, Parens::wrapped];
        assert_eq!(answers.map(|query| query(parens, past)), [None; 4]);
        assert_eq!(parens.double_enclose(0, past), None);
    }
    let beyond =
        [parens.select_open(opens), parens.select_close(len - opens), parens.select_leaf(leaves)];
    assert_eq!(beyond, [None; 3]);

    let mut rng = fastrand::Rng::with_seed(len as u64);
    let pairs: Vec<(usize, usize)> = match len {
        0..=14 => (0..len).flat_map(|j| (0..=j).map(move |i| (i, j))).collect(),
        _ => (0..100)
            .map(|_| rng.usize(..len))
            .map(|j| (j - j * j % (j + 1) % 9000, j))
            .chain([(0, len - 1), (len / 5, len - len / 4)])
            .collect(),
    };
    for (i, j) in pairs {
        assert_eq!(parens.min_excess(i..j), excess[i..=j].iter().copied().min());
        let mut ancestors = std::iter::successors(forward[i].parent, |&p| forward[p].parent);
        let expected = ancestors.find(|&p| forward[p].partner.is_none_or(|close| close > j));
        assert_eq!(parens.double_enclose(j, i), expected, "double_enclose({j}, {i})");
        let depth = j - i + 1;
        let after = (i..len).find(|&k| excess[k + 1] == excess[i] - depth as isize);
        let before = (0..j).rfind(|&k| excess[k] == excess[j] - depth as isize);
        assert_eq!(
            (parens.search_forward(i, depth), parens.search_backward(j, depth)),
            (after, before)
        );
    }
}

fn check_stored(bits: &[bool]) {
    let bytes = [&[0], &bits.iter().copied().collect::<Parens>().to_bytes()[..]].concat();
    let parens = Parens::from_bytes(&bytes[1..]).unwrap();
    parens.validate().unwrap();
    check(&parens, bits);
}

/// Stretches of one kind each: fair coin tosses, climbs, falls, rows of leaves and of long paths.
fn mixed(len: usize, seed: u64) -> Vec<bool> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut bits = Vec::new();
    while bits.len() < len {
        let (kind, half) = (rng.u8(..6), rng.usize(1..400));
        bits.extend((0..rng.usize(..=len / 3 + 1)).map(|i| match kind {
            0..4 => rng.u8(..100) < [50, 50, 90, 10][usize::from(kind)],
            4 => i % 2 == 0,
            _ => i / half % 2 == 0,
        }));
    }
    bits.truncate(len);
    bits
}

#[test]
fn every_string_of_up_to_14() {
    for len in 0..=14 {
        for code in 0..1u32 << len {
            let bits: Vec<bool> = (0..len).map(|i| code >> i & 1 == 1).collect();
            check(&bits.iter().copied().collect::<Parens>(), &bits);
        }
    }
}

#[test]
fn extreme_shapes() {
    let len = 70_000;
    let shapes: [&dyn Fn(usize) -> bool; 7] = [
        &|_| true,
        &|_| false,
        &|i| i < len / 2,
        &|i| i >= len / 2,
        &|i| i % 2 == 0,
        &|i| i == 0 || (i % 2 == 1 && i < len - 1),
        &|i| i % 9973 == 0,
    ];
    shapes.iter().for_each(|shape| check_stored(&(0..len).map(shape).collect::<Vec<_>>()));
    check_stored(&(0..8193).map(|i| i % 480 == 32).collect::<Vec<_>>());
    check_stored(&(0..65).map(|i| i % 11 != 9).collect::<Vec<_>>());
}

#[test]
fn five_levels_of_minima() {
    let half = 9 << 20;
    let path: Parens = (0..2 * half).map(|i| i < half).collect();
    for open in (0..half).step_by(4099) {
        let close = 2 * half - 1 - open;
        assert_eq!((path.find_close(open), path.find_open(close)), (Some(close), Some(open)));
        assert_eq!(path.search_forward(half, half - open), Some(close));
    }
}

#[test]
fn dirty_padding_is_not_read() {
    for len in [1usize, 7, 65, 255, 257, 8193] {
        let mut bytes = vec![0x33; len.div_ceil(8)];
        bytes[len / 8] |= 0xff << (len % 8);
        let parens = Parens::new(BitString::from_raw(bytes, len).unwrap());
        check(&parens, &(0..len).map(|i| i % 4 < 2).collect::<Vec<_>>());
    }
}

#[test]
fn index_is_at_most_a_fifth() {
    let len = 2_000_000;
    let broods = |leaves: usize| {
        move |i: usize| [i % (2 * leaves + 2)].map(|k| k == 0 || (k % 2 == 1 && k < 2 * leaves))[0]
    };
    let strings: [Parens; 4] = [
        mixed(len, 1).into_iter().collect(),
        (0..len).map(|i| i < len / 2).collect(),
        (0..len).map(broods(3)).collect(),
        (0..len).map(broods(3210)).collect(),
    ];
    for parens in strings {
        assert!(parens.index_bits() <= len / 5, "{}", parens.index_bits());
    }
}

#[test]
fn text_reads_and_prints() {
    assert_eq!(")(()".parse::<Parens>().unwrap().to_string(), ")(()");
    let error = "(é)".parse::<Parens>().unwrap_err();
    assert_eq!(error.to_string(), "expected a parenthesis at position 1, found 'é'");
}

#[test]
fn damage_is_found_or_harmless() {
    let whole = mixed(20_000, 3).into_iter().collect::<Parens>().to_bytes();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let mut bytes = whole.clone();
        (0..3).for_each(|_| bytes[rng.usize(2500..whole.len())] = rng.u8(..));
        let Ok(parens) = Parens::from_bytes(&bytes) else { continue };
        for _ in 0..40 {
            let (i, j) = (rng.usize(..20_000), rng.usize(..20_000));
            let positions = [parens.find_close(i), parens.enclose(i), parens.double_enclose(i, j)];
            let selected =
                [parens.select_open(i), parens.select_close(i), parens.select_leaf(i / 4)];
            assert!(positions.into_iter().chain(selected).flatten().all(|found| found < 20_000));
            assert!(parens.wrapped(i).is_none_or(|count| count <= 40_001));
        }
        let rebuilt: Parens = parens.bits().iter().collect();
        let agrees = |i: usize| parens.enclose(i) == rebuilt.enclose(i);
        assert!(parens.validate().is_err() || (0..20_000).step_by(50).all(agrees));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(80))]

    #[test]
    fn lengths_around_boundaries(
        boundary in prop::sample::select(vec![64, 256, 512, 1024, 4096, 4352, 8192, 65_536, 69_632]),
        offset in 0..5usize,
        seed: u64,
    ) {
        check_stored(&mixed(boundary + offset - 2, seed));
    }
}
