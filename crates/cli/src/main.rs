#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod answers;
mod args;
mod closest;
mod commands;
mod console;
#[cfg(test)]
mod damage_tests;
mod dialogue;
mod failure;
mod flags;
mod graph_file;
mod output;
mod source;

use clap::Parser;
use console::Console;
use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = args::Arguments::parse();
    // Past a limit on file sizes, a write should fail as on a full disk, and not end the process.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default());

    planarpack::check_memory(!arguments.no_memory_check);
    let (mut stdout, mut stderr) = (io::stdout().lock(), io::stderr());
    let status = commands::run(&arguments.command, &mut Console::new(&mut stdout, &mut stderr));
    ExitCode::from(status as u8)
}
