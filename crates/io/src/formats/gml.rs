//! GML, by Himsolt: nested lists of keys and values. A node's name is its `id`.

use crate::bytes::source::Source;
use crate::error::{ErrorKind, Result, ended, over_limit, syntax, unexpected};
use crate::formats::context::Context;
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::{fold_arcs, push_edge};
use crate::input::name_table::NameTable;
use crate::limits::{MAX_LINE_BYTES, MAX_NESTING};
use crate::note::Note;
use crate::text::sample::Sample;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Word,
    Text,
    Open,
    Close,
    End,
}

struct Tokens<'s, 'a> {
    source: &'s mut Source<'a>,
    /// The text of the last token.
    text: Vec<u8>,
}

/// A key and its value. A plain value is in [`Tokens::text`].
struct Entry {
    key: &'static str,
    is_list: bool,
}

impl Tokens<'_, '_> {
    fn next(&mut self) -> Result<Token> {
        self.text.clear();
        loop {
            let Some(byte) = self.source.next_byte()? else { return Ok(Token::End) };
            match byte {
                b'#' => drop(self.source.next_line()?),
                b'"' => return self.string(),
                _ if byte.is_ascii_whitespace() => {}
                _ => return self.word(byte),
            }
        }
    }

    fn word(&mut self, first: u8) -> Result<Token> {
        push(&mut self.text, first)?;
        match first {
            b'[' => return Ok(Token::Open),
            b']' => return Ok(Token::Close),
            _ => {}
        }
        while let Some(byte) = self.source.peek_byte()?
            && !byte.is_ascii_whitespace()
            && !matches!(byte, b'[' | b']' | b'"')
        {
            self.source.advance(1);
            push(&mut self.text, byte)?;
        }
        Ok(Token::Word)
    }

    fn string(&mut self) -> Result<Token> {
        loop {
            match self.source.next_byte()?.ok_or_else(|| ended("a closing quote"))? {
                b'"' => return Ok(Token::Text),
                _ if self.text.len() == MAX_LINE_BYTES => {
                    return Err(over_limit("bytes in a string", MAX_LINE_BYTES as u64));
                }
                byte => push(&mut self.text, byte)?,
            }
        }
    }

    /// The next entry of the list that `end` closes. Keys that say nothing of the graph come as "".
    fn entry(&mut self, end: Token) -> Result<Option<Entry>> {
        const KEYS: [&str; 7] = ["graph", "node", "edge", "id", "source", "target", "directed"];
        match self.next()? {
            token if token == end => return Ok(None),
            Token::End => return Err(ended("`]`")),
            Token::Word if self.text[0].is_ascii_alphabetic() || self.text[0] == b'_' => {}
            _ => return Err(unexpected("a key", &self.text)),
        }
        let key = KEYS.into_iter().find(|key| self.text.eq_ignore_ascii_case(key.as_bytes()));
        match self.next()? {
            Token::End => Err(ended("a value")),
            Token::Close => Err(unexpected("a value", &self.text)),
            token => {
                Ok(Some(Entry { key: key.unwrap_or_default(), is_list: token == Token::Open }))
            }
        }
    }

    /// Passes over the value of an entry that lies in `depth` lists.
    fn skip(&mut self, entry: &Entry, depth: usize) -> Result<()> {
        let mut open = usize::from(entry.is_list);
        while open > 0 {
            if depth + open > MAX_NESTING {
                return Err(over_limit("levels of nesting", MAX_NESTING as u64));
            }
            match self.next()? {
                Token::Open => open += 1,
                Token::Close => open -= 1,
                Token::End => return Err(ended("`]`")),
                Token::Word | Token::Text => {}
            }
        }
        Ok(())
    }

    /// Moves into the next `graph` list, and returns whether the entries before it say `directed`.
    fn find_graph(&mut self) -> Result<Option<bool>> {
        let mut directed = false;
        while let Some(entry) = self.entry(Token::End)? {
            match entry {
                Entry { key: "graph", is_list: true } => return Ok(Some(directed)),
                Entry { key: "directed", is_list: false } => directed = self.text == b"1",
                _ => self.skip(&entry, 0)?,
            }
        }
        Ok(None)
    }

    /// Reads the rest of a `node` or `edge` list, and returns the nodes that `keys` name in it.
    fn record<const N: usize>(&mut self, keys: [&str; N], graph: &mut Builder) -> Result<[u32; N]> {
        let mut nodes = [None; N];
        while let Some(entry) = self.entry(Token::Close)? {
            match keys.iter().position(|&key| key == entry.key && !entry.is_list) {
                Some(index) => nodes[index] = Some(graph.table.node(&self.text)?),
                None => {
                    graph.attributes = true;
                    self.skip(&entry, 2)?;
                }
            }
        }
        match nodes.iter().position(Option::is_none) {
            Some(index) => Err(syntax(format_args!("`{}`", keys[index]), "`]`")),
            None => Ok(nodes.map(Option::unwrap_or_default)),
        }
    }
}

#[derive(Default)]
struct Builder {
    table: NameTable,
    attributes: bool,
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let mut tokens = Tokens { source: &mut Source::new(sample.bytes), text: Vec::new() };
    match tokens.find_graph() {
        Ok(found) => found.is_some(),
        Err(fault) => matches!(*fault, ErrorKind::Limit { .. }),
    }
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    let mut tokens = Tokens { source: &mut context.source, text: Vec::new() };
    let Some(mut directed) = tokens.find_graph()? else {
        return if context.graphs == 0 { Err(ended("`graph [`")) } else { Ok(None) };
    };
    let (mut graph, mut edges, mut declared) = (Builder::default(), Vec::new(), Vec::new());
    while let Some(entry) = tokens.entry(Token::Close)? {
        match (entry.key, entry.is_list) {
            ("node", true) => push(&mut declared, tokens.record(["id"], &mut graph)?[0])?,
            ("edge", true) => {
                push_edge(&mut edges, tokens.record(["source", "target"], &mut graph)?)?
            }
            ("directed", false) => directed = tokens.text == b"1",
            _ => tokens.skip(&entry, 1)?,
        }
    }
    graph.table.check_declared(declared).inspect_err(|_| tokens.source.blame_no_line())?;
    if directed {
        fold_arcs(&mut edges)?;
    }
    let left_out = [(directed, "directions"), (graph.attributes, "labels and other attributes")];
    Ok(Some(graph.table.into_input(edges)?.noting(Note::left_out(&left_out))))
}
