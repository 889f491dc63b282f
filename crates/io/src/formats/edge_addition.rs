//! The lists of Boyer's Edge Addition Planarity Suite: `N=3`, and then a line such as `1: 2 3 0` for
//! each node. Nodes count from 1 or from 0, and any number below the first node ends a list.

use crate::error::{Limit, Result, ended, truncated, unexpected};
use crate::formats::context::Context;
use crate::input::Input;
use crate::input::edges::push_edge;
use crate::note::Note;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Words, integer, is_integer};

fn declared_count(line: &[u8]) -> Option<u64> {
    integer(line.strip_prefix(b"N")?.trim_ascii().strip_prefix(b"=")?.trim_ascii())
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    declared_count(sample.first(b"#")).is_some()
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    const HEAD: &str = "`N=` and the number of nodes";
    let source = &mut context.source;
    let head = source.require(b"#", || ended(HEAD))?;
    let declared = declared_count(head).ok_or_else(|| unexpected(HEAD, head))?;
    let count = Limit::NODES.declared(declared)?;
    let (mut nodes, mut arcs) = (Numbering { first: 1, count }, Vec::new());
    for v in 0..declared {
        let line = source.require(b"#", || truncated("nodes", declared, v))?;
        let mut parts = line.splitn(2, |&byte| byte == b':');
        let label = parts.next().and_then(|label| integer(label.trim_ascii()));
        if v == 0 && label == Some(0) {
            nodes.first = 0;
        }
        let list = parts.next().filter(|_| label == Some(nodes.first + v));
        let list = list.ok_or_else(|| unexpected(format_args!("`{}:`", nodes.first + v), line))?;
        let mut words = Words(list);
        let is_end = |word: &[u8]| {
            word.strip_prefix(b"-").is_some_and(is_integer) || word == b"0" && nodes.first == 1
        };
        for word in words.by_ref().take_while(|word| !is_end(word)) {
            push_edge(&mut arcs, [v as u32, nodes.parse(word)?])?;
        }
        words.end()?;
    }
    let (has_more, line) = (source.next_content(b"#")?, source.line_number());
    let text = format_args!("what follows the last node, from line {line} on, is not read");
    let rest = Note::irregular_if(has_more, text);
    Ok(Input::numbered(nodes.first, nodes.count, arcs)?.folded(&context.options)?.noting(rest))
}
