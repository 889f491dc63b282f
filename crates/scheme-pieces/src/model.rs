//! How likely each symbol is in each context. It is counted over the whole file, and stored once.
//!
//! Contexts come in *groups* of [`DETAILS`]. A context has a table of its own only where that saves more
//! than the table takes. The others share the table of their group, and a group without one has that of
//! the group before. So a small file pays for few tables.
//!
//! A stored model is a string of [gamma codes](gamma): the number of tables, and for each its distance
//! from the one before, its number of symbols, and a *level* for each symbol. A symbol's weight is the
//! square of its level, which makes a count about as exact as its sample deserves.

use crate::ans::{Decoder, PRECISION, Share, TOTAL};
use planarpack_bits::BitWriter;
use planarpack_bits::gamma;
use planarpack_bits::raw::log2;

/// The contexts in a group.
pub(crate) const DETAILS: usize = 64;

/// Symbols are below this.
pub(crate) const SYMBOLS: usize = 128;

/// The tables of a group: the shared one, and then one for each context.
const TABLES: usize = DETAILS + 1;

/// A decoder starts its search for a symbol from the top bits of the slot.
const GUESS_BITS: u32 = 6;

/// A symbol in its context, or some plain bits.
#[derive(Clone, Copy)]
enum Token {
    Symbol { context: u16, symbol: u8 },
    Plain { value: u16, bits: u8 },
}

/// What one stream is to say. It can be coded once all streams have been counted.
#[derive(Default)]
pub(crate) struct Tokens(Vec<Token>);

impl Tokens {
    #[inline]
    pub(crate) fn symbol(&mut self, context: usize, symbol: usize) {
        self.0.push(Token::Symbol { context: context as u16, symbol: symbol as u8 });
    }

    /// The lowest bits of a number.
    pub(crate) fn plain(&mut self, value: u64, bits: u32) {
        for low in (0..bits).step_by(PRECISION as usize) {
            let bits = PRECISION.min(bits - low);
            self.0.push(Token::Plain {
                value: ((value >> low) % (1 << bits)) as u16,
                bits: bits as u8,
            });
        }
    }

    /// Any number: its length in bits as a symbol, and then all but the highest of those bits.
    pub(crate) fn number(&mut self, context: usize, number: u32) {
        let bits = u32::BITS - number.leading_zeros();
        self.symbol(context, bits as usize);
        self.plain(number.into(), bits.saturating_sub(1));
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }
}

/// Reads what [`Tokens`] said.
pub(crate) struct Stream<'a> {
    model: &'a Model,
    decoder: Decoder<'a>,
}

impl Stream<'_> {
    #[inline(always)]
    pub(crate) fn symbol(&mut self, context: usize) -> usize {
        let (model, slot) = (self.model, self.decoder.slot());
        let table = &model.tables[usize::from(model.table_of[context])];
        let guess = table.guesses[(slot >> (PRECISION - GUESS_BITS)) as usize];
        let mut at = table.first as usize + usize::from(guess);
        loop {
            let (share, symbol) = model.shares[at];
            if slot < u32::from(share.start) + u32::from(share.len) {
                self.decoder.pass(share);
                return symbol.into();
            }
            at += 1;
        }
    }

    #[inline(always)]
    pub(crate) fn plain(&mut self, bits: u32) -> u64 {
        let (mut value, mut low) = (0, 0);
        while bits - low > PRECISION {
            value |= u64::from(self.decoder.plain(PRECISION)) << low;
            low += PRECISION;
        }
        value | u64::from(self.decoder.plain(bits - low)) << low
    }

    #[inline]
    pub(crate) fn number(&mut self, context: usize) -> u32 {
        let Some(bits) = (self.symbol(context) as u32).min(u32::BITS).checked_sub(1) else {
            return 0;
        };
        1 << bits | self.plain(bits) as u32
    }

    pub(crate) fn is_done(&self) -> bool {
        self.decoder.is_done()
    }
}

type Counts = [u64; SYMBOLS];

/// Writes the model for these streams, whose contexts lie in so many groups.
pub(crate) fn fit<'t>(
    groups: usize,
    streams: impl Iterator<Item = &'t Tokens>,
    out: &mut BitWriter,
) {
    let mut counts: Vec<Option<Box<Counts>>> = vec![None; groups * DETAILS];
    for &token in streams.flat_map(|tokens| &tokens.0) {
        if let Token::Symbol { context, symbol } = token {
            let counts = counts[usize::from(context)].get_or_insert_with(|| Box::new([0; _]));
            counts[usize::from(symbol)] += 1;
        }
    }
    let (mut tables, mut of_groups) = (Vec::new(), Vec::<(usize, Counts)>::new());
    for (group, counts) in counts.chunks(DETAILS).enumerate() {
        let used = counts.iter().zip(1..).filter_map(|(counts, at)| Some((at, counts.as_deref()?)));
        let all = levels(&sum(used.clone().map(|used| used.1)));
        let (own, shared): (Vec<_>, Vec<_>) =
            used.partition(|(_, counts)| bits_alone(counts) < coded_bits(counts, &all));
        tables.extend(own.into_iter().map(|(at, counts)| (group * TABLES + at, levels(counts))));
        let counts = sum(shared.iter().map(|shared| shared.1));
        match of_groups.last_mut().map(|(_, before)| (sum([&*before, &counts]), before)) {
            _ if shared.is_empty() => {}
            Some((both, before))
                if bits_alone(&both) < bits_alone(before) + bits_alone(&counts) =>
            {
                *before = both
            }
            _ => of_groups.push((group * TABLES, counts)),
        }
    }
    tables.extend(of_groups.iter().map(|(at, counts)| (*at, levels(counts))));
    tables.sort_unstable();
    let mut next = 0;
    gamma::push(out, tables.len() as u64);
    for (at, levels) in tables {
        let head = [at - std::mem::replace(&mut next, at + 1), levels.len()].map(|n| n as u64);
        head.into_iter().chain(levels).for_each(|number| gamma::push(out, number));
    }
}

fn sum<'c>(all: impl IntoIterator<Item = &'c Counts>) -> Counts {
    all.into_iter().fold([0; _], |sum, counts| std::array::from_fn(|s| sum[s] + counts[s]))
}

/// The level of each symbol, up to the last that occurs. A symbol that is certain needs no more than 1.
fn levels(counts: &Counts) -> Vec<u64> {
    let len = counts.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1);
    let total: u64 = counts.iter().sum();
    let level = |&count: &u64| if count == total { 1 } else { (2 * count).isqrt().div_ceil(2) };
    counts[..len].iter().map(level).collect()
}

/// About what symbols with these counts take, with a table of their own and its place.
fn bits_alone(counts: &Counts) -> u64 {
    let levels = levels(counts);
    let table = levels.iter().map(|level| u64::from(2 * (level + 1).ilog2() + 1));
    coded_bits(counts, &levels) + 12 + table.sum::<u64>()
}

/// What symbols with these counts take under a table.
fn coded_bits(counts: &Counts, levels: &[u64]) -> u64 {
    let total = log2(levels.iter().map(|level| level * level).sum());
    let used = counts.iter().zip(levels).filter(|(count, _)| **count > 0);
    used.map(|(count, level)| count * (total - log2(level * level))).sum::<u64>() >> 16
}

/// A model, ready for coding.
pub(crate) struct Model {
    table_of: Vec<u16>,
    tables: Vec<Table>,
    /// The symbols of each table that occur, in ascending order. Together they have all slots.
    shares: Vec<(Share, u8)>,
}

struct Table {
    /// Where its shares start.
    first: u32,
    /// Which of them has the first slot with these top bits.
    guesses: [u8; 1 << GUESS_BITS],
}

impl Model {
    /// Reads what [`fit`] wrote.
    pub(crate) fn read(groups: usize, codes: &mut gamma::Reader) -> Result<Self, usize> {
        let mut next = |bound: usize| codes.below(bound);
        let (tables, shares) = Default::default();
        let mut model = Self { table_of: vec![0; groups * DETAILS], tables, shares };
        // A context that no stream has is given a table too, for the sake of damaged streams.
        model.add_table(&[1]);
        let (mut place, mut weights) = (0, Vec::new());
        for _ in 0..next(groups * TABLES + 1)? {
            place += next(groups * TABLES - place)?;
            weights.clear();
            for _ in 0..next(SYMBOLS + 1)? {
                weights.push((next(1 << 20)? as u64).pow(2));
            }
            let contexts = &mut model.table_of[place / TABLES * DETAILS..];
            match (place % TABLES).checked_sub(1) {
                Some(detail) => contexts[detail] = model.tables.len() as u16,
                None => contexts.fill(model.tables.len() as u16),
            }
            model.add_table(if weights.iter().any(|&weight| weight > 0) { &weights } else { &[1] });
            place += 1;
        }
        Ok(model)
    }

    /// Each symbol that occurs gets one slot, and the other slots go by weight.
    fn add_table(&mut self, weights: &[u64]) {
        let used = weights.iter().zip(0..).filter(|(weight, _)| **weight > 0);
        let spare = u64::from(TOTAL) - used.clone().count() as u64;
        let (total, mut sum, mut start) = (weights.iter().sum::<u64>(), 0, 0);
        let mut table = Table { first: self.shares.len() as u32, guesses: [0; _] };
        for ((weight, symbol), rank) in used.zip(0..) {
            sum += weight;
            let end = (sum * spare / total) as u16 + u16::from(rank) + 1;
            let [from, to] = [start, end].map(|slot| slot.div_ceil(1 << (PRECISION - GUESS_BITS)));
            table.guesses[from.into()..to.into()].fill(rank);
            self.shares.push((Share { start, len: end - start }, symbol));
            start = end;
        }
        self.tables.push(table);
    }

    /// The shares of tokens that the model was fitted to.
    pub(crate) fn shares(&self, tokens: &Tokens) -> impl DoubleEndedIterator<Item = Share> {
        tokens.0.iter().map(|&token| match token {
            Token::Plain { value, bits } => Share::plain(value.into(), bits.into()),
            Token::Symbol { context, symbol } => {
                let table = &self.tables[usize::from(self.table_of[usize::from(context)])];
                let mut shares = self.shares[table.first as usize..].iter();
                shares.find(|share| share.1 == symbol).expect("it was counted").0
            }
        })
    }

    /// How many bits of their streams these tokens take.
    pub(crate) fn bits<'t>(&self, all: impl Iterator<Item = &'t Tokens>) -> usize {
        let shares = all.flat_map(|tokens| self.shares(tokens));
        (shares.map(|share| log2(TOTAL.into()) - log2(share.len.into())).sum::<u64>() >> 16)
            as usize
    }

    pub(crate) fn stream<'a>(&'a self, bytes: &'a [u8]) -> Stream<'a> {
        Stream { model: self, decoder: Decoder::new(bytes) }
    }
}
