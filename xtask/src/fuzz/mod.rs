//! `cargo xtask fuzz`: seeds and runs the targets of `xtask/fuzz`, for each scheme and each reader.

mod seeds;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use planarpack::Scheme;
use planarpack_io::Format;
use rayon::prelude::*;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Schemes, formats, or `detect` for the reader that finds the format itself [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// The length of each run
    #[arg(long, default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: u32,
    /// Runs at a time [default: one for each CPU]
    #[arg(long, default_value_t = 0, hide_default_value = true)]
    jobs: usize,
}

#[derive(Clone, Copy, Debug)]
enum Run {
    Packed(Scheme),
    Reader(Format),
    Detect,
}

impl Run {
    fn all() -> Vec<Self> {
        let formats = Format::ALL.iter().copied().filter(|&format| reader_of(format) == format);
        let schemes = Scheme::ALL.iter().copied().map(Self::Packed);
        schemes.chain(formats.map(Self::Reader)).chain([Self::Detect]).collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Packed(scheme) => scheme.name(),
            Self::Reader(format) => format.name(),
            Self::Detect => "detect",
        }
    }

    /// Its own folder under `corpus` or `artifacts`.
    fn folder(self, kind: &str) -> Result<PathBuf> {
        let folder = home().join("fuzz").join(kind).join(self.name());
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(folder)
    }

    fn seeds(self) -> Result<Vec<Vec<u8>>> {
        match self {
            Self::Packed(scheme) => seeds::packed(scheme),
            Self::Reader(format) => seeds::readable(Some(format)),
            Self::Detect => seeds::readable(None),
        }
    }

    /// Whether it ran for that long without a failure.
    fn passes(self, seconds: u32) -> Result<bool> {
        let (corpus, artifacts) = (self.folder("corpus")?, self.folder("artifacts")?);
        for (index, seed) in self.seeds()?.iter().enumerate() {
            fs::write(corpus.join(format!("seed-{index}")), seed)?;
        }
        let log = artifacts.join("log");
        let mut command = cargo_fuzz("run");
        match self {
            Self::Packed(_) => command.arg("packed").env("FUZZ_ONLY", self.name()),
            Self::Reader(_) => command.arg("reader").env("FUZZ_ONLY", self.name()),
            Self::Detect => command.arg("reader").env_remove("FUZZ_ONLY"),
        };
        command.arg(corpus).args(["--", "-timeout=10", &format!("-max_total_time={seconds}")]);
        command.arg(format!("-artifact_prefix={}/", artifacts.display()));
        let passed = command.stderr(File::create(&log)?).status()?.success();
        let text = String::from_utf8_lossy(&fs::read(&log)?).into_owned();
        match text.lines().rfind(|line| line.starts_with("Done")).filter(|_| passed) {
            Some(summary) => println!("{}: {summary}", self.name()),
            None => println!("{}: FAILED, see {}", self.name(), log.display()),
        }
        Ok(passed)
    }
}

/// Some formats are written differently but share a reader, and so a run.
fn reader_of(format: Format) -> Format {
    match format {
        Format::Pace => Format::Dimacs,
        Format::Sparse6 => Format::Graph6,
        other => other,
    }
}

fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Without a sanitizer, cargo-fuzz works on stable Rust. It turns debug assertions on.
fn cargo_fuzz(action: &str) -> Command {
    let mut command = crate::cargo();
    command.args(["fuzz", action, "--sanitizer", "none", "--codegen-units", "16"]);
    command.arg("--fuzz-dir").arg(home().join("fuzz"));
    command
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let mut runs = Run::all();
    let known: Vec<&str> = runs.iter().map(|run| run.name()).collect();
    for name in &options.names {
        ensure!(known.contains(&name.as_str()), "`{name}` is none of {}", known.join(", "));
    }
    runs.retain(|run| options.names.is_empty() || options.names.iter().any(|n| n == run.name()));
    let built = cargo_fuzz("build").status().context("cannot run cargo")?.success();
    ensure!(built, "the targets did not build; they need `cargo install cargo-fuzz` and C++");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.jobs).build()?;
    let each = || runs.par_iter().with_max_len(1).map(|run| run.passes(options.seconds)).collect();
    let passed: Result<Vec<bool>> = pool.install(each);
    Ok(if passed?.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
