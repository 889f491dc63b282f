//! Training a dictionary of tokens on a text, and spelling the text with it.
//!
//! It starts from single bytes, as in Gage's byte-pair encoding. Each round spells a sample in the fewest
//! bits, and then joins the pairs of tokens that follow each other more often than chance would have it.
//! It also drops the tokens that do not pay for their place in the dictionary.

use aho_corasick::AhoCorasick;
use planarpack_bits::raw::log2;
use planarpack_bits::{Role, Sections};
use planarpack_file::raw::text::{self, END, LONGEST_TOKEN, MOST_TOKENS};
use std::cmp::Reverse;

/// A text is spelled in *stretches* of this length, and the sample has at most so many of them.
const STRETCH: usize = 1 << 12;
const SAMPLE: usize = 256;

/// The most rounds that join tokens. They end when one saves less than this fraction of the bits.
const ROUNDS: usize = 24;
const LEAST_GAIN: u64 = 500;

/// All costs are in this fraction of a bit.
const BIT: u64 = 1 << 16;

/// The sections for strings that each have their end, in linear time.
pub(crate) fn write(name: &'static str, role: Role, text: &[u8]) -> Sections {
    let mut counts = [0; 256];
    text.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    let bytes = (0..=u8::MAX).zip(counts).filter(|used| used.1 > 0);
    let mut speller = Speller::new(bytes.map(|(byte, count)| (vec![byte], count)).collect());
    let sample = text.chunks(STRETCH).step_by(text.len().div_ceil(STRETCH * SAMPLE).max(1));
    let mut before = u64::MAX;
    for _ in 0..ROUNDS {
        let bits;
        (speller, bits) = speller.improved(&speller.spell(sample.clone()), true);
        if std::mem::replace(&mut before, bits).abs_diff(bits) <= bits / LEAST_GAIN {
            break;
        }
    }
    for _ in 0..2 {
        speller = speller.improved(&speller.spell(sample.clone()), false).0;
    }
    text::write(name, role, &speller.tokens, &speller.spell(text.chunks(STRETCH)))
}

/// About what a token takes in the dictionary.
fn place(token: &[u8]) -> u64 {
    BIT * (10 + 4 * token.len() as u64)
}

struct Speller {
    /// They ascend.
    tokens: Vec<Vec<u8>>,
    costs: Vec<u64>,
    finder: AhoCorasick,
}

impl Speller {
    /// From tokens with how often each is used.
    fn new(mut counted: Vec<(Vec<u8>, u64)>) -> Self {
        counted.sort_unstable();
        counted.dedup_by(|token, kept| (token.0 == kept.0).then(|| kept.1 += token.1).is_some());
        let total = log2(2 * counted.iter().map(|token| token.1).sum::<u64>() + 2);
        let costs = counted.iter().map(|token| total - log2((2 * token.1).max(1))).collect();
        let tokens = Vec::from_iter(counted.into_iter().map(|token| token.0));
        Self {
            finder: AhoCorasick::new(&tokens).expect("the tokens are few and short"),
            tokens,
            costs,
        }
    }

    /// For each start of a text: the least cost of spelling it with tokens of at most this length, and the last.
    fn cheapest(&self, text: &[u8], longest: usize) -> Vec<(u64, u16)> {
        let mut best = vec![(u64::MAX, 0); text.len() + 1];
        best[0].0 = 0;
        for found in self.finder.find_overlapping_iter(text).filter(|found| found.len() <= longest)
        {
            let token = found.pattern().as_usize();
            best[found.end()] =
                best[found.end()].min((best[found.start()].0 + self.costs[token], token as u16));
        }
        best
    }

    fn spell<'t>(&self, stretches: impl Iterator<Item = &'t [u8]>) -> Vec<u16> {
        let mut spelled = Vec::new();
        for stretch in stretches {
            let (best, first, mut end) =
                (self.cheapest(stretch, LONGEST_TOKEN), spelled.len(), stretch.len());
            while end > 0 {
                spelled.push(best[end].1);
                end -= self.tokens[usize::from(best[end].1)].len();
            }
            spelled[first..].reverse();
        }
        spelled
    }

    /// The next round's, given what this one has spelled, and what that costs.
    fn improved(&self, spelled: &[u16], may_join: bool) -> (Self, u64) {
        let mut counts = vec![0; self.tokens.len()];
        spelled.iter().for_each(|&token| counts[usize::from(token)] += 1);
        let total = log2(spelled.len().max(1) as u64);
        let cost = |count: u64| total - log2(count);
        let costs = Vec::from_iter(counts.iter().map(|&count| cost(count.max(1))));
        let pays = |&(token, count): &(&Vec<u8>, u64)| {
            let without = || self.cheapest(token, token.len() - 1)[token.len()].0;
            token.len() == 1
                || count > 0 && count * without().saturating_sub(cost(count)) > place(token)
        };
        let kept = self.tokens.iter().zip(counts.iter().copied()).filter(pays);
        let mut kept = Vec::from_iter(kept.map(|(token, count)| (token.clone(), count)));

        let bits = kept.iter().map(|(token, _)| place(token)).sum::<u64>()
            + counts.iter().zip(&costs).map(|(count, cost)| count * cost).sum::<u64>();

        let mut pairs =
            Vec::from_iter(spelled.windows(2).filter(|_| may_join).map(|pair| (pair[0], pair[1])));
        pairs.sort_unstable_by_key(|&(a, b)| u32::from(a) << 16 | u32::from(b));
        let joined = |same: &[(u16, u16)]| {
            let ([a, b], count) = ([same[0].0, same[0].1].map(usize::from), same.len() as u64);
            let gain = count * (costs[a] + costs[b]).checked_sub(cost(count))?;
            let token = (gain > place(&self.tokens[a]))
                .then(|| [&self.tokens[a][..], &self.tokens[b]].concat())?;
            let is_allowed = token.len() <= LONGEST_TOKEN && !self.tokens[a].ends_with(&[END]);
            Some((Reverse(gain.checked_sub(place(&token)).filter(|_| is_allowed)?), token, count))
        };
        let mut joined = Vec::from_iter(
            pairs.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).filter_map(joined),
        );
        joined.sort_unstable();
        // The best pairs take the tokens that others would need, so the dictionary grows step by step.
        joined.truncate((2 * kept.len()).min(MOST_TOKENS - kept.len()));
        kept.extend(joined.into_iter().map(|(_, token, count)| (token, count)));
        (Self::new(kept), bits)
    }
}
