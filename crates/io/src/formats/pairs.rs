//! A printed list of pairs: `[(0, 1), (1, 2)]`, in any brackets, as Python, JSON, numpy, Sage and
//! Mathematica write it, or one pair on each line.
//!
//! The brackets before the first name tell what they are. One is a pair, two are a list and a pair,
//! and a third is a name such as `(0, 1)`, which the nodes of a grid have.

use super::pairs_tokens::{Token, Tokens};
use crate::bytes::source::Source;
use crate::data::cells::Cells;
use crate::error::{Result, syntax, unsupported};
use crate::formats::context::Context;
use crate::grow::extend;
use crate::input::Input;
use crate::input::floats::as_integers;
use crate::input::name_table::NamedEdges;
use crate::note::Note;
use crate::table::ends::{FirstColumn, judge};
use crate::table::lists::are_bare_lists;
use crate::table::rows::{Cell, cells_of};
use crate::text::fields::Fields;
use crate::text::sample::Sample;

/// How many triples are kept, to see whether they are rows of something else.
const TRIPLES: usize = 2048;

/// What comes before the first name.
struct Opening {
    /// The calls around the list, as in `array([` or `EdgeView([`.
    calls: usize,
    brackets: usize,
}

impl Opening {
    fn read(tokens: &mut Tokens) -> Result<Self> {
        if tokens.pass(Token::Word)? && !tokens.pass(Token::Mark(b'='))? {
            return Err(tokens.unexpected("a list of pairs"));
        }
        let (mut calls, mut brackets) = (0, 0);
        while tokens.pass(Token::Call)? {
            calls += 1;
        }
        while brackets < 3 && matches!(tokens.token, Token::Open(_)) {
            tokens.advance()?;
            brackets += 1;
        }
        match brackets > usize::from(calls > 0) {
            true => Ok(Self { calls, brackets }),
            false => Err(tokens.unexpected("a list of pairs")),
        }
    }
}

#[derive(Default)]
struct Builder {
    edges: NamedEdges,
    ends: [Vec<u8>; 2],
    /// How many values follow the ends, once a pair has shown it.
    others: Option<usize>,
    has_data: bool,
    cells: Cells,
    /// The first items that have a plain third value.
    triples: Vec<Fields>,
}

/// Appends a word or a string, which may be wrapped as in `np.int64(3)`.
fn read_plain(tokens: &mut Tokens, name: &mut Vec<u8>) -> Result<()> {
    let is_wrapped = tokens.pass(Token::Call)?;
    match tokens.token {
        Token::Word if tokens.text == b"..." => {
            return Err(unsupported("`...` stands for edges that were not printed"));
        }
        Token::Word | Token::Text => extend(name, &tokens.text)?,
        _ => return Err(tokens.unexpected("a name")),
    }
    tokens.advance()?;
    if is_wrapped && !tokens.pass(Token::Close)? { Err(tokens.unexpected("`)`")) } else { Ok(()) }
}

/// Reads the rest of a name such as `(0, 1)`.
fn read_tuple(tokens: &mut Tokens, name: &mut Vec<u8>) -> Result<()> {
    let mut before = "(";
    loop {
        extend(name, std::mem::replace(&mut before, ", ").as_bytes())?;
        read_plain(tokens, name)?;
        tokens.pass(Token::Mark(b','))?;
        if tokens.pass(Token::Close)? {
            return extend(name, b")");
        }
    }
}

impl Builder {
    /// Reads a pair after its bracket, and after that of its first name if names are tuples.
    fn read_ends(&mut self, tokens: &mut Tokens, tuples: bool) -> Result<()> {
        for (end, name) in self.ends.iter_mut().enumerate() {
            name.clear();
            if tuples && end == 1 {
                open(tokens, "a name in brackets")?;
            }
            match tuples {
                true => read_tuple(tokens, name)?,
                false => read_plain(tokens, name)?,
            }
            tokens.pass(Token::Mark(b','))?;
        }
        self.edges.add(&self.ends[0], Some(&self.ends[1]))
    }

    /// A weight or a label may follow the ends, and then a dictionary.
    fn read_rest(&mut self, tokens: &mut Tokens) -> Result<()> {
        let mut others = 0;
        while !tokens.pass(Token::Close)? {
            let fits = match tokens.token {
                Token::Open(b'{') => others < 2,
                Token::Word | Token::Text | Token::Call => others == 0,
                _ => false,
            };
            if !fits || self.others == Some(others) {
                return Err(tokens.unexpected(
                    "the end of a pair; a printed matrix or lists of neighbours are not read",
                ));
            }
            let is_none = matches!(&tokens.text[..], b"None" | b"null");
            self.has_data |= !is_none;
            if !is_none && tokens.token != Token::Open(b'{') && self.triples.len() < TRIPLES {
                let [u, v] = &self.ends;
                self.triples.push(Fields::of_cells([&u[..], v, &tokens.text])?);
            }
            let place = (self.edges.edge_count() - 1, tokens.line());
            match tokens.token {
                _ if is_none || !self.cells.is_on() => tokens.skip(0)?,
                Token::Open(b'{') => tokens.read_dictionary(&mut self.cells, place)?,
                _ => tokens.read_value(&mut self.cells, b"weight", place)?,
            }
            tokens.pass(Token::Mark(b','))?;
            others += 1;
        }
        match *self.others.get_or_insert(others) {
            first if first == others => Ok(()),
            first => {
                Err(syntax(format_args!("{} values, as in the first edge", first + 2), others + 2))
            }
        }
    }

    /// Reads the pairs, up to the bracket that closes their list or the end of the file.
    fn read_all(&mut self, tokens: &mut Tokens, brackets: usize) -> Result<()> {
        // Without a list, `(0, 0), (0, 1)` on a line of its own is an edge between two tuples.
        let mut commas = None;
        loop {
            self.read_ends(tokens, brackets == 3)?;
            self.read_rest(tokens)?;
            let comma = tokens.pass(Token::Mark(b','))?;
            if if brackets == 1 { tokens.token == Token::End } else { tokens.pass(Token::Close)? } {
                return Ok(());
            }
            if brackets == 1
                && (*commas.get_or_insert(comma) != comma || !comma && !tokens.starts_line)
            {
                return Err(tokens.unexpected("one pair on each line, or a comma after each"));
            }
            if tokens.token == Token::Word {
                read_plain(tokens, &mut Vec::new())?;
            }
            (0..brackets.max(2) - 1).try_for_each(|_| open(tokens, "a pair in brackets"))?;
        }
    }

    /// Three triples may be a matrix, and any number of them a cubic graph or numbered edges.
    fn check_triples(&self) -> Result<()> {
        let (rows, complete) = (Vec::from_iter(&self.triples), self.triples.len() < TRIPLES);
        let cells = Vec::from_iter(rows.iter().map(|row| cells_of(row)));
        let is_hollow = || (0..3).all(|v| cells[v].get(v) == Some(&Cell::Whole(0)));
        let is_binary = || cells.iter().flatten().all(|cell| matches!(cell, Cell::Whole(0 | 1)));
        let is_end =
            |name: &Cell| cells.iter().any(|row| row.iter().take(2).any(|end| end == name));
        let thirds = cells.iter().take(64).filter_map(|row| row.get(2));
        let names = thirds.filter(|&name| name.is_word() && is_end(name));
        let are_names = 2 * names.count() > rows.len().min(64);
        let what = if rows.len() == 3 && (is_hollow() || is_binary()) {
            "the rows of a matrix"
        } else if are_bare_lists(&cells, complete) || are_names {
            "lists of neighbours"
        } else if judge(&rows, 0, complete) != FirstColumn::End {
            "edges after their numbers"
        } else {
            return Ok(());
        };
        let why = format!("the triples look like {what}; save them as rows without brackets");
        Err(unsupported(why))
    }
}

fn open(tokens: &mut Tokens, expected: &str) -> Result<()> {
    match tokens.token {
        Token::Open(_) => tokens.advance(),
        _ => Err(tokens.unexpected(expected)),
    }
}

/// A list must start with two names. Pairs without one could be names, so the sample must parse.
pub(crate) fn sniff(sample: &Sample) -> bool {
    let (mut source, mut pairs) = (Source::new(sample.text()), Builder::default());
    let mut parse = || {
        let mut tokens = Tokens::new(&mut source)?;
        match Opening::read(&mut tokens)?.brackets {
            1 => pairs.read_all(&mut tokens, 1),
            brackets => pairs.read_ends(&mut tokens, brackets == 3),
        }
    };
    parse().is_ok() || !sample.complete && pairs.edges.edge_count() > 100
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let mut tokens = Tokens::new(&mut context.source)?;
    let mut pairs = Builder { cells: context.options.cells(), ..Builder::default() };
    let opening = Opening::read(&mut tokens)?;
    pairs.read_all(&mut tokens, opening.brackets)?;
    if opening.calls > 0 {
        tokens.skip(opening.calls)?;
    }
    tokens.pass(Token::Mark(b';'))?;
    tokens.end("the end of the file after the list")?;
    context.source.blame_no_line();
    pairs.check_triples()?;
    let text = "of three values, the first two were taken as the ends";
    let guess = (!pairs.triples.is_empty()).then(|| Note::ambiguous(text));
    let left_out =
        context.options.left_out(&[(pairs.has_data, "the values after the ends")], false);
    let input = pairs.edges.into_input()?.noting(guess).noting(left_out);
    if context.options.exact_names { input } else { as_integers(input, false)? }
        .with_rows(pairs.cells)
}
