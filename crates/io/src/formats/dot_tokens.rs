//! The tokens of the DOT language.

use crate::bytes::source::Source;
use crate::error::{Fault, Limit, Result, ended, unexpected};
use crate::grow::push;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    /// A bare word or number, which may be a keyword.
    Word,
    /// A string in quotes or angle brackets.
    Text,
    /// `--` or `->`.
    Edge,
    Mark(u8),
    End,
}

pub(super) struct Tokens<'s, 'a> {
    pub(super) source: &'s mut Source<'a>,
    pub(super) token: Token,
    /// The current token, without its quotes.
    pub(super) text: Vec<u8>,
}

impl<'s, 'a> Tokens<'s, 'a> {
    pub(super) fn new(source: &'s mut Source<'a>) -> Result<Self> {
        let mut tokens = Self { source, token: Token::End, text: Vec::new() };
        tokens.advance()?;
        Ok(tokens)
    }

    pub(super) fn is_id(&self) -> bool {
        matches!(self.token, Token::Word | Token::Text)
    }

    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        self.token == Token::Word && self.text.eq_ignore_ascii_case(keyword.as_bytes())
    }

    pub(super) fn unexpected(&self, expected: &str) -> Fault {
        if self.token == Token::End { ended(expected) } else { unexpected(expected, &self.text) }
    }

    /// Passes the current token if `wanted`, and returns that.
    pub(super) fn pass_if(&mut self, wanted: bool) -> Result<bool> {
        if wanted {
            self.advance()?;
        }
        Ok(wanted)
    }

    pub(super) fn pass_mark(&mut self, mark: u8) -> Result<bool> {
        self.pass_if(self.token == Token::Mark(mark))
    }

    pub(super) fn pass_id(&mut self) -> Result<()> {
        if self.is_id() { self.advance() } else { Err(self.unexpected("a name or a value")) }
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.skip_space()?;
        self.text.clear();
        let Some(first) = self.source.next_byte()? else {
            self.token = Token::End;
            return Ok(());
        };
        self.token = match (first, self.source.peek_byte()?) {
            (b'"', _) => self.quoted()?,
            (b'<', _) => self.html()?,
            (b'-', Some(second @ (b'-' | b'>'))) => {
                self.source.advance(1);
                self.text.extend([first, second]);
                Token::Edge
            }
            (b'-', Some(b'0'..=b'9' | b'.')) => self.word(first)?,
            _ if is_word_byte(first) => self.word(first)?,
            _ => {
                self.text.push(first);
                Token::Mark(first)
            }
        };
        Ok(())
    }

    fn skip_space(&mut self) -> Result<()> {
        loop {
            match self.source.peek(2)? {
                [b'#', ..] | b"//" => drop(self.source.next_line()?),
                b"/*" => {
                    self.source.advance(2);
                    while self.source.peek(2)? != b"*/" {
                        self.source.next_byte()?.ok_or_else(|| ended("`*/`"))?;
                    }
                    self.source.advance(2);
                }
                [byte, ..] if byte.is_ascii_whitespace() => drop(self.source.next_byte()?),
                _ => return Ok(()),
            }
        }
    }

    fn keep(&mut self, byte: u8) -> Result<()> {
        Limit::STRING.check(self.text.len() + 1)?;
        push(&mut self.text, byte)
    }

    /// A `-` that starts no edge is part of the word, as in `1e-5` or `Times-Roman`.
    fn word(&mut self, first: u8) -> Result<Token> {
        self.keep(first)?;
        loop {
            let byte = match *self.source.peek(2)? {
                [b'-', next] if is_word_byte(next) => b'-',
                [byte, ..] if is_word_byte(byte) => byte,
                _ => return Ok(Token::Word),
            };
            self.source.advance(1);
            self.keep(byte)?;
        }
    }

    /// A backslash escapes only a quote or a line break, and `+` joins two strings.
    fn quoted(&mut self) -> Result<Token> {
        loop {
            let byte = self.source.next_byte()?.ok_or_else(|| ended("a closing quote"))?;
            match (byte, self.source.peek_byte()?) {
                (b'\\', Some(b'\n' | b'\r')) => drop(self.source.next_line()?),
                (b'\\', Some(second @ (b'"' | b'\\'))) => {
                    self.source.advance(1);
                    if second == b'\\' {
                        self.keep(byte)?;
                    }
                    self.keep(second)?;
                }
                (b'"', _) if self.another_part()? => {}
                (b'"', _) => return Ok(Token::Text),
                _ => self.keep(byte)?,
            }
        }
    }

    fn another_part(&mut self) -> Result<bool> {
        self.skip_space()?;
        if self.source.peek_byte()? != Some(b'+') {
            return Ok(false);
        }
        self.source.advance(1);
        self.skip_space()?;
        match self.source.next_byte()? {
            Some(b'"') => Ok(true),
            other => Err(unexpected("a string after `+`", other.as_slice())),
        }
    }

    fn html(&mut self) -> Result<Token> {
        let mut open = 1;
        loop {
            let byte = self.source.next_byte()?.ok_or_else(|| ended("`>`"))?;
            open += i32::from(byte == b'<') - i32::from(byte == b'>');
            if open == 0 {
                return Ok(Token::Text);
            }
            self.keep(byte)?;
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..)
}
