//! The text that `plantri -a` writes: `4 bcd,adc,abd,acb` is a graph whose nodes are letters.

use crate::error::{Result, syntax, unexpected};
use crate::formats::context::Context;
use crate::input::Input;
use crate::input::lists::Lists;
use crate::text::sample::Sample;
use crate::text::scan::{Words, integer};
use planarpack_graph::NodeNames;

/// Nodes go on past `z` to the end of the bytes.
const MAX_LETTERS: u64 = 256 - b'a' as u64;

pub(crate) fn sniff(sample: &Sample) -> bool {
    let mut words = Words(sample.first(b""));
    let (n, lists) = (integer(words.word()).unwrap_or(0), words.word());
    let commas = lists.iter().filter(|&&byte| byte == b',').count() as u64;
    commas > 0
        && commas + 1 == n
        && words.next().is_none()
        && lists.iter().all(|&b| b == b',' || b >= b'a')
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    if !context.source.next_content(b"")? {
        return Ok(None);
    }
    let mut words = Words(context.source.line());
    let n = words.integer("the number of nodes")?;
    if !(1..=MAX_LETTERS).contains(&n) {
        return Err(syntax(format_args!("1 to {MAX_LETTERS} nodes"), n));
    }
    let last = b'a' + (n - 1) as u8;
    let mut lists = Lists::default();
    for list in words.word().split(|&byte| byte == b',') {
        for &letter in list {
            if !(b'a'..=last).contains(&letter) {
                let expected = format!("a node from a to {}", char::from(last));
                return Err(unexpected(expected, &[letter]));
            }
            lists.push((letter - b'a').into())?;
        }
        lists.close()?;
    }
    words.end()?;
    if lists.len() as u64 != n {
        return Err(syntax(format_args!("{n} lists of neighbours"), lists.len()));
    }
    let names = (b'a'..=last).map(|letter| char::from(letter).to_string()).collect();
    Input::from_rotation(NodeNames::Text(names), lists).map(Some)
}
