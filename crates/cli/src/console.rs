//! Results on standard output; notes, errors and progress on standard error.

use crate::failure::{Failure, Result};
use crate::flags::flag;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use planarpack_io::Note;
use std::fmt::Display;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub(crate) struct Console<'a> {
    pub(crate) stdout: &'a mut dyn Write,
    stderr: &'a mut dyn Write,
    pub(crate) progress: Progress,
}

impl<'a> Console<'a> {
    pub(crate) fn new(stdout: &'a mut dyn Write, stderr: &'a mut dyn Write) -> Self {
        Self { stdout, stderr, progress: Progress::default() }
    }

    /// Prints a result and a line break.
    pub(crate) fn print(&mut self, result: impl Display) -> Result {
        self.progress.clear();
        writeln!(self.stdout, "{result}")
            .and_then(|()| self.stdout.flush())
            .map_err(Failure::printing)
    }

    /// Prints a line that is no result. There is nowhere to report a failure of that.
    pub(crate) fn remark(&mut self, line: impl Display) {
        self.progress.clear();
        let _ = self.stderr.write_all(format!("{line}\n").as_bytes());
    }

    pub(crate) fn note(&mut self, note: impl Display) {
        self.remark(format_args!("note: {note}"));
    }

    /// Prints the notes of a library. Those that name no file are about `file`.
    pub(crate) fn notes(&mut self, notes: impl IntoIterator<Item = Note>, file: &str) {
        notes.into_iter().for_each(|note| self.note(note.about(file).worded(flag)));
    }

    pub(crate) fn error(&mut self, message: impl Display) {
        self.remark(format_args!("error: {message}"));
    }
}

/// One line that says what is going on, if standard error is a terminal. Clones share it.
#[derive(Clone, Default)]
pub(crate) struct Progress(Arc<Mutex<Option<ProgressBar>>>);

impl Progress {
    /// Shows a phase whose length is not known.
    pub(crate) fn phase(&self, phase: impl Display) {
        self.show("{spinner} {wide_msg} {elapsed}", phase);
    }

    /// Shows how much of `input` has been read, out of `bytes` if that is known.
    pub(crate) fn reading(
        &self,
        name: &str,
        input: impl Read + 'static,
        bytes: Option<u64>,
    ) -> Box<dyn Read> {
        let template = match bytes {
            Some(_) => "{spinner} {wide_msg} {bar:20} {bytes} of {total_bytes}, {elapsed}",
            None => "{spinner} {wide_msg} {bytes}, {elapsed}",
        };
        match self.show(template, format_args!("reading {name}")) {
            Some(bar) => {
                bar.set_length(bytes.unwrap_or(0));
                Box::new(bar.wrap_read(input))
            }
            None => Box::new(input),
        }
    }

    /// Takes the line away until the next phase.
    pub(crate) fn clear(&self) {
        if let Some(bar) = self.bar().take() {
            bar.finish_and_clear();
        }
    }

    fn show(&self, template: &str, message: impl Display) -> Option<ProgressBar> {
        let style =
            io::stderr().is_terminal().then(|| ProgressStyle::with_template(template))?.ok()?;
        let mut slot = self.bar();
        let bar = slot.get_or_insert_with(|| {
            let bar = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
            bar.enable_steady_tick(Duration::from_millis(100));
            bar
        });
        bar.set_style(style);
        bar.set_message(message.to_string());
        Some(bar.clone())
    }

    fn bar(&self) -> MutexGuard<'_, Option<ProgressBar>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
