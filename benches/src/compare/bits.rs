//! `BitVector` against sucds, both through the traits of sucds.

use anyhow::{Result, ensure};
use fastrand::Rng;
use planarpack_bits::BitVector;
use results::{BitsRow, Relative};
use sucds::Serializable;
use sucds::bit_vectors::{self as theirs, Rank, Rank9Sel, Select};

use crate::timing::{Effort, time_each};

const BITS: usize = 20_000_000;

fn time(bits: &(impl Rank + Select), arguments: &[usize], selects: bool) -> f64 {
    match selects {
        false => time_each(arguments, |&at| bits.rank1(at).unwrap_or(0)),
        true => time_each(arguments, |&at| bits.select1(at / 3).unwrap_or(0)),
    }
}

pub(crate) fn race(effort: Effort) -> Result<Vec<BitsRow>> {
    let rng = &mut Rng::with_seed(1);
    let bits = theirs::BitVector::from_bits((0..BITS).map(|_| rng.bool()));
    let (ours, sucds) =
        (BitVector::from(&bits), Rank9Sel::new(bits).select1_hints().select0_hints());
    let arguments = Vec::from_iter((0..effort.arguments()).map(|_| rng.usize(..BITS)));
    for &at in arguments.iter().take(10_000) {
        let found = (Some(ours.rank1(at)), ours.select1(at / 3));
        ensure!(found == (sucds.rank1(at), sucds.select1(at / 3)), "answers differ at {at}");
    }
    let ns = effort.race(&[0, 1, 2, 3], |&turn| match turn / 2 {
        0 => time(&sucds, &arguments, turn % 2 == 1),
        _ => time(&ours, &arguments, turn % 2 == 1),
    });
    let sizes =
        [("sucds Rank9Sel", 8 * sucds.size_in_bytes() - BITS), ("planarpack", ours.index_bits())];
    let row = |((structure, index_bits), own): ((&str, usize), &[f64])| BitsRow {
        structure: structure.into(),
        index_percent: 100.0 * index_bits as f64 / BITS as f64,
        rank: Relative::to(ns[0], own[0]),
        select: Relative::to(ns[1], own[1]),
    };
    Ok(sizes.into_iter().zip(ns.chunks(2)).map(row).collect())
}
