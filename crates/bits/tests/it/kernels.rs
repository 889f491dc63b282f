//! Each kernel, on each CPU path, against a bit-by-bit twin.

use planarpack_bits::dispatch;
use planarpack_bits::raw::{Block, Cpu, Dispatch, Steps, descend_in_word};
use proptest::prelude::*;

fn word() -> impl Strategy<Value = u64> {
    let mixed = |(a, b, kind): (u64, u64, u8)| [a, a, a & b, a | b, 0, !0][usize::from(kind)];
    (any::<u64>(), any::<u64>(), 0..6u8).prop_map(mixed)
}

fn bit(block: &Block, i: usize) -> bool {
    block[i / 64] >> (i % 64) & 1 == 1
}

/// The position at which a walk over the masked bits first gets `depth` down.
fn naive_descend(words: &Block, masks: &Block, back: bool, mut depth: usize) -> Option<usize> {
    (0..256).map(|i| if back { 255 - i } else { i }).filter(|&i| bit(masks, i)).find(|&i| {
        depth = if bit(words, i) != back { depth + 1 } else { depth - 1 };
        depth == 0
    })
}

fn check_descend<const BACK: bool>(cpu: impl Cpu, words: Block, masks: Block, depth: usize) {
    let step = cpu.descend(&Steps::<BACK>::masked(cpu, words, masks), depth);
    let found = step.map(|step| Steps::<BACK>::position(cpu, &masks, step));
    assert_eq!(found, naive_descend(&words, &masks, BACK, depth));
    let found = cpu.descend(&Steps::<BACK>::new(words), depth);
    let found = found.map(|step| if BACK { 255 - step } else { step });
    assert_eq!(found, naive_descend(&words, &[!0; 4], BACK, depth));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(4000))]

    #[test]
    fn word_operations(bits in word(), mask in word(), rank in 0..64usize) {
        let ones: Vec<usize> = (0..64).filter(|i| mask >> i & 1 == 1).collect();
        let deposited: u64 = ones.iter().enumerate().map(|(i, at)| (bits >> i & 1) << at).sum();
        let extracted: u64 = ones.iter().enumerate().map(|(i, at)| (bits >> at & 1) << i).sum();
        for path in Dispatch::all() {
            let found = dispatch!(path, |cpu| {
                (cpu.deposit(bits, mask), cpu.extract(bits, mask), cpu.select_in_word(mask, rank))
            });
            prop_assert_eq!(found, (deposited, extracted, *ones.get(rank).unwrap_or(&64)));
            let even: u64 = (0..32).map(|i| (bits >> (2 * i) & 1) << i).sum();
            let pair = ones.get(rank..rank + 2).map(|pair| [pair[0], pair[1]]);
            let found = dispatch!(path, |cpu| (cpu.even_bits(bits), cpu.select_pair(mask, rank)));
            prop_assert_eq!(found, (even as u32, pair));
        }
    }

    #[test]
    fn lane_comparisons(offsets: [i8; 16], limit in -100_000..100_000i32) {
        let lanes = offsets.map(|offset| limit + i32::from(offset) / 8 + 10);
        let narrow: [u8; 32] = lanes.map(|x| (x as u16).to_le_bytes()).as_flattened().try_into().unwrap();
        let wide: [u8; 64] = lanes.map(i32::to_le_bytes).as_flattened().try_into().unwrap();
        let holds = |&lane: &i32| lane <= limit;
        let absent = lanes.iter().take_while(|lane| holds(lane)).count();
        let expected = (lanes.iter().position(holds), lanes.iter().rposition(holds), absent);
        for path in Dispatch::all() {
            let sets = dispatch!(path, |cpu| {
                [cpu.at_most_wrapping(&narrow, limit as u16), cpu.at_most(&wide, limit)]
            });
            for set in sets {
                prop_assert_eq!((set.first(), set.last(), set.first_absent()), expected);
            }
        }
    }

    #[test]
    fn descents_in_a_word(word in word(), depth in prop_oneof![1..4usize, 1..70usize, Just(1 << 20)]) {
        let forward = naive_descend(&[word, 0, 0, 0], &[!0 >> 4, 0, 0, 0], false, depth);
        let back = naive_descend(&[word, 0, 0, 0], &[!0 << 4, 0, 0, 0], true, depth).map(|i| 63 - i);
        let level = |i: &u32| (word << (62 - 2 * i)).count_ones() == i + 1;
        let returns: u32 = (0..32).filter(level).map(|i| 1 << i).sum();
        for path in Dispatch::all() {
            let (steps, hits) = dispatch!(path, |cpu| {
                let back = descend_in_word::<true>(cpu, word, depth);
                ([descend_in_word::<false>(cpu, word, depth), back], cpu.level_hits::<false>(word, 0))
            });
            prop_assert_eq!(steps.map(|step| (step < 60).then_some(step)), [forward, back]);
            prop_assert_eq!(hits, returns);
        }
    }

    #[test]
    fn descents(
        words in [word(), word(), word(), word()],
        masks in [word(), word(), word(), word()],
        depth in prop_oneof![1..4usize, 1..20usize, 1..300usize, Just(1 << 20)],
        bytes in 0..=32usize,
    ) {
        let end = naive_descend(&words, &[!0; 4], false, depth);
        let height = |i: usize| (0..=i).map(|j| if bit(&words, j) { 1 } else { -1 }).sum::<i64>();
        let touches = (0..end.unwrap_or(8 * bytes)).filter(|&i| height(i) == 1 - depth as i64).count();
        for path in Dispatch::all() {
            dispatch!(path, |cpu| {
                check_descend::<false>(cpu, words, masks, depth);
                check_descend::<true>(cpu, words, masks, depth);
                assert_eq!(cpu.descend_counting(&Steps::new(words), depth, bytes), (end, touches));
            });
        }
    }
}
