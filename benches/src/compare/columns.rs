//! The size of columns of each code, and the time to read them.

use std::hint::black_box;

use anyhow::{Context, Result, ensure};
use benches::Workload;
use fastrand::Rng;
use planarpack::{PackOptions, PackedGraph};
use planarpack_columns::{Column, Item, pack_f64, pack_integers, pack_text};
use results::{ColumnRow, Relative};

use crate::Options;
use crate::packed::Subject;
use crate::timing::{time_each, time_neighbors, timed};

const CLASSES: [&str; 5] = ["residential", "primary", "secondary", "tertiary", "unclassified"];

struct Bench<'a> {
    subject: &'a Subject,
    options: &'a Options,
    graph: PackedGraph<'a>,
    nodes: Vec<u32>,
}

impl Bench<'_> {
    fn row<'b, T: Item<'b> + PartialEq>(
        &self,
        values: &str,
        rows: &[Option<T>],
        bytes: &'b [u8],
    ) -> Result<ColumnRow> {
        let column = Column::from_bytes(bytes)?.typed::<T>().context("the wrong type")?;
        let agree = |(v, (&row, scanned))| row == scanned && row == column.get(v);
        ensure!(rows.iter().zip(column.iter()).enumerate().all(agree), "wrong {values}");
        let count = |row: Option<T>| usize::from(black_box(row).is_some());
        let turns: [&dyn Fn() -> f64; 3] = [
            &|| time_neighbors(&self.graph, &self.nodes),
            &|| time_each(&self.nodes, |&v| count(column.get(v as usize))),
            &|| timed(|| column.iter().map(count).sum::<usize>()).1 / rows.len() as f64,
        ];
        let ns = self.options.effort.race(&turns, |turn| turn());
        Ok(ColumnRow {
            graph: self.subject.label.clone(),
            values: values.to_owned(),
            bits_per_row: 8.0 * bytes.len() as f64 / rows.len() as f64,
            get: Relative::to(ns[0], ns[1]),
            scan: ns[2],
        })
    }
}

pub(crate) fn measure(subject: &Subject, options: &Options) -> Result<Vec<ColumnRow>> {
    let packed = planarpack::pack(subject.graph.clone(), &PackOptions::new())?;
    let nodes = Workload::new(&subject.graph, options.effort.arguments()).nodes;
    let bench = Bench { subject, options, graph: packed.graph()?, nodes };
    let (order, rng) = (|| packed.order.iter(), &mut Rng::with_seed(1));

    let integers = |values, rows: Vec<Option<i64>>| {
        bench.row(values, &rows, &pack_integers(rows.iter().copied()))
    };
    let mut length = || Some((-100.0 * (1.0 - rng.f64()).ln()) as i64);
    let lengths = integers("exponential integers, mean 100", order().map(|_| length()).collect())?;
    let numbers = integers("the input's node numbers", order().map(|&v| Some(v.into())).collect())?;
    let uniform = order().map(|_| Some(rng.i64(0..1 << 20))).collect();
    let uniform = integers("uniform 20-bit integers", uniform)?;

    let floats: Vec<_> = order().map(|_| Some(rng.f64())).collect();
    let floats = bench.row("uniform `f64`", &floats, &pack_f64(floats.iter().copied()))?;
    let mut class = CLASSES[0];
    let word = |_| {
        class = if rng.u8(..10) == 0 { CLASSES[rng.usize(..CLASSES.len())] } else { class };
        (rng.u8(..50) > 0).then_some(class)
    };
    let words: Vec<_> = order().map(word).collect();
    let words = bench.row("5 words in runs, 2% gaps", &words, &pack_text(words.iter().copied()))?;
    Ok(vec![uniform, lengths, numbers, floats, words])
}
