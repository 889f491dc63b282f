//! The tokens of a list as Python, JSON or numpy prints it.

use crate::bytes::source::Source;
use crate::data::cells::{Cells, Declared, Raw};
use crate::error::{Fault, Result, ended, shown, syntax, unexpected};
use crate::grow::{extend, push};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    /// A number or another bare word.
    Word,
    /// A string in single or double quotes.
    Text,
    /// A word and the `(` right after it, as in `array(`.
    Call,
    Open(u8),
    Close,
    Mark(u8),
    End,
}

/// The row of the cells that a value is for, and the line of the file that it is on.
type Place = (usize, u64);

pub(super) struct Tokens<'s, 'a> {
    source: &'s mut Source<'a>,
    pub(super) token: Token,
    /// The current token, without its quotes.
    pub(super) text: Vec<u8>,
    /// Whether it is the first of its line.
    pub(super) starts_line: bool,
}

impl<'s, 'a> Tokens<'s, 'a> {
    pub(super) fn new(source: &'s mut Source<'a>) -> Result<Self> {
        let mut tokens = Self { source, token: Token::End, text: Vec::new(), starts_line: true };
        tokens.advance()?;
        Ok(tokens)
    }

    pub(super) fn unexpected(&self, expected: &str) -> Fault {
        if self.token == Token::End { ended(expected) } else { unexpected(expected, &self.text) }
    }

    /// Passes the current token if it is this one, and returns whether it is.
    pub(super) fn pass(&mut self, token: Token) -> Result<bool> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub(super) fn end(&self, expected: &str) -> Result<()> {
        if self.token == Token::End { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    pub(super) fn line(&self) -> u64 {
        self.source.line_number()
    }

    /// Passes over tokens up to the end of `open` brackets, or else over one value.
    pub(super) fn skip(&mut self, open: usize) -> Result<()> {
        self.walk(open, |_, _| Ok(()))
    }

    /// As [`skip`](Self::skip), and visits each token with its text.
    fn walk(
        &mut self,
        mut open: usize,
        mut visit: impl FnMut(Token, &[u8]) -> Result<()>,
    ) -> Result<()> {
        loop {
            match self.token {
                Token::End => return Err(ended("a closing bracket")),
                Token::Open(_) | Token::Call => open += 1,
                Token::Close => open -= 1,
                _ => {}
            }
            visit(self.token, &self.text)?;
            self.advance()?;
            if open == 0 {
                return Ok(());
            }
        }
    }

    /// Passes a list or the like, and returns it as Python prints it.
    fn nested(&mut self) -> Result<Vec<u8>> {
        let mut printed = Vec::new();
        self.walk(0, |token, text| {
            let (before, after): (&[u8], &[u8]) = match token {
                Token::Text if text.contains(&b'\'') => (b"\"", b"\""),
                Token::Text => (b"'", b"'"),
                Token::Mark(b',' | b':') => (b"", b" "),
                Token::Call => (b"", b"("),
                _ => (b"", b""),
            };
            extend(&mut printed, &[before, text, after].concat())
        })?;
        Ok(printed)
    }

    /// Reads a value into `cells`. It may be wrapped, as in `np.float64(0.5)`. A list is text.
    pub(super) fn read_value(&mut self, cells: &mut Cells, name: &[u8], at: Place) -> Result<()> {
        let (row, line) = at;
        if matches!(self.token, Token::Open(_)) {
            let text = &self.nested()?;
            return cells.set(name, row, Raw { text, declared: Declared::Text, line });
        }
        let is_wrapped = self.pass(Token::Call)?;
        let is_text = self.token == Token::Text;
        if !is_text && self.token != Token::Word {
            return Err(self.unexpected(&format!("a number or a string for {}", shown(name))));
        }
        let is_gap = !is_text && matches!(&self.text[..], b"None" | b"null");
        let text = if is_gap { &[][..] } else { &self.text };
        cells.set(name, row, Raw { text, declared: Declared::text_if(is_text), line })?;
        self.advance()?;
        if is_wrapped && !self.pass(Token::Close)? { Err(self.unexpected("`)`")) } else { Ok(()) }
    }

    /// Reads `{'weight': 3}` into `cells`.
    pub(super) fn read_dictionary(&mut self, cells: &mut Cells, at: Place) -> Result<()> {
        self.advance()?;
        while !self.pass(Token::Close)? {
            let key = self.text.clone();
            let has_key = self.pass(Token::Text)? || self.pass(Token::Word)?;
            if !has_key || !self.pass(Token::Mark(b':'))? {
                return Err(self.unexpected("a key and a colon"));
            }
            self.read_value(cells, &key, at)?;
            self.pass(Token::Mark(b','))?;
        }
        Ok(())
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.text.clear();
        self.starts_line = false;
        // A whole file may be one line.
        self.source.mark();
        let first = loop {
            match self.source.next_byte()? {
                Some(b'#') => self.starts_line = self.source.next_line()?,
                Some(b'\n' | b'\r') => self.starts_line = true,
                Some(byte) if byte.is_ascii_whitespace() => {}
                Some(byte) => break byte,
                None => {
                    self.token = Token::End;
                    return Ok(());
                }
            }
        };
        self.text.push(first);
        self.token = match first {
            b'"' | b'\'' => self.string(first)?,
            b'(' | b'[' | b'{' => Token::Open(first),
            b')' | b']' | b'}' => Token::Close,
            b',' | b':' | b'=' | b';' => Token::Mark(first),
            _ => self.word()?,
        };
        Ok(())
    }

    fn word(&mut self) -> Result<Token> {
        while let Some(byte) = self.source.peek_byte()?
            && !byte.is_ascii_whitespace()
            && !b"[]{}),:=;\"'".contains(&byte)
        {
            self.source.advance(1);
            if byte == b'(' {
                return Ok(Token::Call);
            }
            push(&mut self.text, byte)?;
        }
        Ok(Token::Word)
    }

    fn string(&mut self, quote: u8) -> Result<Token> {
        self.text.clear();
        loop {
            match self.in_string()? {
                byte if byte == quote => return Ok(Token::Text),
                b'\\' => {
                    let escaped = self.escape()?;
                    extend(&mut self.text, escaped.encode_utf8(&mut [0; 4]).as_bytes())?;
                }
                byte => push(&mut self.text, byte)?,
            }
        }
    }

    fn in_string(&mut self) -> Result<u8> {
        let byte = self.source.next_byte()?.filter(|byte| !b"\n\r".contains(byte));
        byte.ok_or_else(|| unexpected("a closing quote", b""))
    }

    fn escape(&mut self) -> Result<char> {
        let code = match self.in_string()? {
            b'n' => 10,
            b'r' => 13,
            b't' => 9,
            b'b' => 8,
            b'f' => 12,
            b'x' => self.hexadecimal(2)?,
            b'U' => self.hexadecimal(8)?,
            b'u' => match self.hexadecimal(4)? {
                // JSON writes a character beyond 16 bits as two halves.
                high @ 0xd800..0xdc00 if self.source.peek(2)? == b"\\u" => {
                    self.source.advance(2);
                    0x10000 + ((high & 0x3ff) << 10) + (self.hexadecimal(4)? & 0x3ff)
                }
                code => code,
            },
            byte @ (b'\\' | b'/' | b'"' | b'\'') => byte.into(),
            other => return Err(unexpected("an escape such as `\\n`", &[b'\\', other])),
        };
        char::from_u32(code).ok_or_else(|| syntax("a character", format_args!("U+{code:X}")))
    }

    fn hexadecimal(&mut self, digits: usize) -> Result<u32> {
        (0..digits).try_fold(0, |code, _| {
            let byte = self.in_string()?;
            let digit = char::from(byte).to_digit(16);
            Ok(code << 4 | digit.ok_or_else(|| unexpected("a hexadecimal digit", &[byte]))?)
        })
    }
}
