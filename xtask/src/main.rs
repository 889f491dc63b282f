//! The project's chores: `cargo xtask verify`, `compare`, `report` and `fuzz`.
#![forbid(unsafe_code)]

mod fuzz;
mod report;
mod verify;

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use clap::Parser;

/// The project's chores.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check every scheme's answers, and its size against its paper's bound
    Verify(verify::Options),
    /// Race against other crates; the first run builds them, which takes minutes
    #[command(disable_help_flag = true)]
    Compare {
        /// See `cargo xtask compare --help`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Write the JSON of `compare` and `verify` into a page, as tables and plots
    Report(report::Options),
    /// Fuzz each scheme and each reader for some time; it needs cargo-fuzz
    Fuzz(fuzz::Options),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify(options) => verify::run(&options),
        Task::Compare { arguments } => compare(&arguments),
        Task::Report(options) => report::run(&options).map(|()| ExitCode::SUCCESS),
        Task::Fuzz(options) => fuzz::run(&options),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

/// The race is a binary of the `benches` package, so that nothing else has to build the peers.
fn compare(arguments: &[OsString]) -> Result<ExitCode> {
    let status = cargo()
        .args(["run", "--release", "--package", "benches", "--bin", "compare", "--manifest-path"])
        .arg(workspace_root().join("Cargo.toml"))
        .arg("--")
        .args(arguments)
        .status()
        .context("cannot run cargo")?;
    Ok(ExitCode::from(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(2)))
}

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}
