//! `cargo xtask verify`: packs graphs in every scheme, and holds each file to its input and its bound.
//!
//! A [`Case`](case::Case) is a graph with what the verifier has counted in it. [`ladder`] and
//! [`corpus`] supply cases, [`check`] tries one in one scheme, and a [`Tally`] collects the outcomes.

mod bounds;
mod case;
mod check;
mod corpus;
mod entropy;
mod growth;
mod ladder;
pub(crate) mod meshes;
#[cfg(test)]
mod reframe;
mod rows;
mod streets;
mod structure;
mod tally;
#[cfg(test)]
mod tests;
mod trees;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use planarpack_families::Family;
use results::{Results, SchemeList};

pub(crate) use rows::Rows;
use tally::Tally;

/// More failures than this are only counted on the terminal. The JSON has all.
const FAILURES_SHOWN: usize = 30;

#[derive(Debug, clap::Args)]
#[command(after_help = "Exit status: 0 if all checks pass, 1 if one fails, 2 on any other error.")]
pub(crate) struct Options {
    /// Check the files of DIR/MANIFEST.tsv, or the extracts of DIR/FIGURES.tsv, in place of generated graphs
    #[arg(long, value_name = "DIR", conflicts_with_all = ["family", "scheme", "max_nodes"])]
    corpus: Option<PathBuf>,
    /// Schemes, with commas between
    #[arg(long, default_value = "all")]
    scheme: SchemeList,
    /// Families, with commas between [default: all, every graph of up to 7 nodes, trees and meshes]
    #[arg(long, value_delimiter = ',')]
    family: Vec<Family>,
    /// The top of the ladder of sizes; graphs with repeats or loops stop at 3,000 nodes
    #[arg(long, default_value_t = 10_000)]
    max_nodes: usize,
    /// Print JSON, with a row for each generated graph of 50 nodes or more
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let results = match &options.corpus {
        Some(folder) if folder.join(streets::FIGURES).exists() => streets::verify(folder)?,
        Some(folder) => corpus::verify(folder)?,
        None => ladder::verify(options, &check::pack),
    };
    let results = results.into_results();
    results.print(options.json)?;
    Ok(conclude(&results))
}

/// Says on standard error how it went.
fn conclude(results: &Results) -> ExitCode {
    let failures = &results.failures;
    if failures.is_empty() {
        let passed =
            results.schemes.iter().map(|row| row.passed).sum::<usize>() + results.streets.len();
        eprintln!("All checks passed, on {} packed graphs.", results::grouped(passed));
        return ExitCode::SUCCESS;
    }
    failures.iter().take(FAILURES_SHOWN).for_each(|failure| eprintln!("FAILED {failure}"));
    eprintln!("Checks that failed: {}.", failures.len());
    ExitCode::FAILURE
}

/// Runs a check, and takes a panic in it as its failure, so that the other checks go on.
fn without_panic<T>(check: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(check)).unwrap_or_else(|panic| {
        let literal = panic.downcast_ref::<&str>().copied();
        let message = literal.or(panic.downcast_ref::<String>().map(String::as_str));
        anyhow::bail!("it panicked: {}", message.unwrap_or("without a message"))
    })
}
