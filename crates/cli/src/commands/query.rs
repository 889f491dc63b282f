//! `query`: one answer for the arguments, or one for each line of standard input.

use crate::answers::{Answers, FORMS};
use crate::args::Query;
use crate::console::Console;
use crate::failure::{About, Failure, Result, Status, fail};
use crate::output::{check_stdout, is_dash};
use crate::source;
use planarpack_io::limits::MAX_LINE_BYTES;
use planarpack_io::split_names;
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};

pub(super) fn run(args: &Query, console: &mut Console, status: &mut Status) -> Result {
    if args.question.is_none() && is_dash(&args.file) {
        return fail("standard input can't hold both the graph and the queries");
    }
    check_stdout(&args.file)?;
    let graph = source::open_packed(&args.file)?.graph().about(source::name_of(&args.file))?;
    let answers = Answers::new(&graph).about(source::name_of(&args.file))?;
    if let Some(question) = &args.question {
        let mut out = BufWriter::new(&mut *console.stdout);
        answers.answer(question, &args.nodes, &mut out)?;
        return out.flush().map_err(Failure::printing);
    }
    // A person can try again after a slip. In a script, later answers would be on the wrong lines.
    let forgiving = io::stdin().is_terminal();
    let mut lines =
        Lines { input: BufReader::with_capacity(1 << 16, io::stdin()), number: 0, after_cr: false };
    if forgiving {
        console.note(format_args!("type {FORMS} on each line"));
    }
    loop {
        match lines.answer_all(&answers, console.stdout)? {
            None => return Ok(()),
            Some(slip) if forgiving => {
                console.error(slip);
                *status = Status::Error;
            }
            Some(slip) => return fail(format!("standard input, line {}: {slip}", lines.number)),
        }
    }
}

struct Lines<R> {
    input: BufReader<R>,
    number: u64,
    /// Whether the last line ended in a CR, to which an LF would still belong.
    after_cr: bool,
}

fn ends_line(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl<R: Read> Lines<R> {
    /// Reads to the next CR or LF, the end of the input, or just past the limit on a line.
    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        line.clear();
        while line.len() <= MAX_LINE_BYTES && !line.last().is_some_and(ends_line) {
            let buffer = self.input.fill_buf()?;
            let length = buffer.iter().position(ends_line).map_or(buffer.len(), |at| at + 1);
            if length == 0 {
                break;
            }
            line.extend_from_slice(&buffer[..length]);
            self.input.consume(length);
        }
        Ok(())
    }

    /// Answers until the input ends or a line fails, and returns what is wrong with that one.
    fn answer_all(&mut self, answers: &Answers, out: &mut dyn Write) -> Result<Option<String>> {
        let (mut out, mut line) = (BufWriter::with_capacity(1 << 16, out), Vec::new());
        loop {
            // The asker may be waiting for these answers before it sends more.
            if !self.input.buffer().iter().any(ends_line) {
                out.flush().map_err(Failure::printing)?;
            }
            self.read_line(&mut line).about("standard input")?;
            if line.is_empty() {
                return Ok(None);
            }
            self.number += u64::from(!(self.after_cr && line == b"\n"));
            self.after_cr = line.ends_with(b"\r");
            match answer_line(answers, &line, &mut out) {
                Err(Failure::Message(slip)) => {
                    return out.flush().map(|()| Some(slip)).map_err(Failure::printing);
                }
                other => other?,
            }
        }
    }
}

fn answer_line(answers: &Answers, line: &[u8], out: &mut impl Write) -> Result {
    if line.len() > MAX_LINE_BYTES {
        return fail(format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes"));
    }
    let Ok(line) = str::from_utf8(line) else { return fail("expected text in UTF-8") };
    let line = line.trim_start_matches('\u{feff}').trim_ascii();
    let (question, nodes) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    if line.is_empty() {
        Ok(())
    } else if nodes.contains('"') {
        answers.answer(question, &split_names(nodes).about("quotes")?, out)
    } else {
        answers.answer(question, &Vec::from_iter(nodes.split_ascii_whitespace().take(3)), out)
    }
}
