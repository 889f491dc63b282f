//! `Parens` against vers-vecs and sux, and against itself at other sizes.

use anyhow::{Result, ensure};
use benches::{Shape, random_opens};
use mem_dbg::{MemSize, SizeFlags};
use planarpack_parens::Parens;
use results::{FlatnessRow, ParensRow, Relative};
use sux::bal_paren::{BalParen, JacobsonBalParen};
use sux::traits::TryIntoUnaligned;
use vers_vecs::BpTree;

use crate::timing::{Effort, time_each};

const BITS: usize = 20_000_000;
const STRUCTURES: [&str; 3] = ["vers-vecs", "sux", "planarpack"];

/// A turn of one contestant at one search.
type Turn<'a> = &'a dyn Fn() -> f64;

fn time(opens: &[usize], search: impl Fn(usize) -> Option<usize>) -> f64 {
    time_each(opens, |&position| search(position).unwrap_or(0))
}

/// Rows for each shape, and then their geometric means.
pub(crate) fn race(effort: Effort) -> Result<Vec<ParensRow>> {
    let mut rows = Vec::new();
    for shape in Shape::ALL {
        rows.extend(race_on(shape, effort)?);
    }
    let means = STRUCTURES.map(|structure| mean_row(structure, &rows));
    rows.extend(means);
    Ok(rows)
}

fn race_on(shape: Shape, effort: Effort) -> Result<[ParensRow; 3]> {
    let bits = shape.parens(BITS);
    let opens = &random_opens(&bits, effort.arguments());
    let ours: Parens = bits.iter().copied().collect();
    let vers: BpTree = BpTree::from_bit_vector(vers_vecs::BitVec::from_bools(&bits));
    let sux = JacobsonBalParen::new(bits.iter().copied().collect::<sux::bits::BitVec>());
    let sux = sux.try_into_unaligned()?;
    for &open in opens.iter().take(10_000) {
        let closes = [vers.close(open), sux.find_close(open)];
        ensure!(closes == [ours.find_close(open); 2], "answers differ on find_close({open})");
        ensure!(vers.enclose(open) == ours.enclose(open), "answers differ on enclose({open})");
    }
    let turns: [Turn; 5] = [
        &|| time(opens, |open| vers.close(open)),
        &|| time(opens, |open| sux.find_close(open)),
        &|| time(opens, |open| ours.find_close(open)),
        &|| time(opens, |open| vers.enclose(open)),
        &|| time(opens, |open| ours.enclose(open)),
    ];
    let ns = effort.race(&turns, |turn| turn());
    let sux_bytes = sux.mem_size(SizeFlags::default());
    let index_bits = [8 * vers.heap_size() - BITS, 8 * sux_bytes - BITS, ours.index_bits()];
    let encloses = [Some(ns[3]), None, Some(ns[4])];
    Ok(std::array::from_fn(|i| {
        let percent = 100.0 * index_bits[i] as f64 / BITS as f64;
        let enclose = encloses[i].map(|enclose| Relative::to(ns[3], enclose));
        row(shape.name(), STRUCTURES[i], percent, Relative::to(ns[0], ns[i]), enclose)
    }))
}

fn row(
    shape: String,
    structure: &str,
    index_percent: f64,
    find_close: Relative,
    enclose: Option<Relative>,
) -> ParensRow {
    let mean_ratio = enclose.map(|enclose| (enclose.ratio * find_close.ratio).sqrt());
    ParensRow { shape, structure: structure.into(), index_percent, find_close, enclose, mean_ratio }
}

fn mean_row(structure: &str, rows: &[ParensRow]) -> ParensRow {
    let own = || rows.iter().filter(|row| row.structure == structure);
    let mean_of = |times: Vec<Relative>| Relative {
        value: geometric_mean(times.iter().map(|time| time.value)),
        ratio: geometric_mean(times.iter().map(|time| time.ratio)),
    };
    let percent = geometric_mean(own().map(|row| row.index_percent));
    let find_close = mean_of(own().map(|row| row.find_close).collect());
    let enclose = own().map(|row| row.enclose).collect::<Option<_>>().map(mean_of);
    row("geometric mean".into(), structure, percent, find_close, enclose)
}

fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = values.map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

/// Times our searches from 2·10⁴ to 2·10⁸ parentheses.
pub(crate) fn flatness(effort: Effort) -> Vec<FlatnessRow> {
    let mut rows = Vec::new();
    for shape in Shape::ALL {
        let strings = [4, 5, 6, 7, 8].map(|power| {
            let bits = shape.parens(2 * 10usize.pow(power));
            (random_opens(&bits, effort.arguments()), bits.into_iter().collect::<Parens>())
        });
        let closes = effort.race(&strings, |(opens, tree)| time(opens, |i| tree.find_close(i)));
        let parents = effort.race(&strings, |(opens, tree)| time(opens, |i| tree.enclose(i)));
        let counts = effort.race(&strings, |(opens, tree)| time(opens, |i| tree.child_count(i)));
        rows.extend(strings.iter().enumerate().map(|(i, (_, tree))| FlatnessRow {
            shape: shape.name(),
            bits: tree.len(),
            find_close: Relative::to(closes[0], closes[i]),
            enclose: Relative::to(parents[0], parents[i]),
            child_count: Relative::to(counts[0], counts[i]),
        }));
    }
    rows
}
