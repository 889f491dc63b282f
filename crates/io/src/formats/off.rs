//! OFF: a keyword, the numbers of vertices and faces, a line per vertex, and a line per face that
//! starts with its number of corners.

use crate::bytes::source::Source;
use crate::error::{Result, ended, truncated, unexpected, unsupported};
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::mesh::Mesh;
use crate::input::Input;
use crate::text::sample::Sample;
use crate::text::scan::{Numbering, Words, is_integer};

/// Splits a line at the end of a keyword such as `OFF` or `STCNOFF`. No space need follow it.
fn keyword(line: &[u8]) -> Option<(&[u8], Words<'_>)> {
    let prefix = line.iter().take_while(|byte| b"STCN4n".contains(byte)).count();
    Some((&line[..prefix], Words::before_comment(line[prefix..].strip_prefix(b"OFF")?)))
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let first = sample.first(b"#");
    let counts_follow = || sample.content(b"#").nth(1).is_none_or(|line| line[0].is_ascii_digit());
    match keyword(first).map(|(_, rest)| (rest.clone().count(), rest)) {
        Some((0, _)) => counts_follow(),
        Some((1, mut rest)) => rest.word() == b"BINARY",
        Some((_, mut rest)) => rest.all(is_integer),
        None => {
            sample.hint == Some(Format::Off) && Words(first).filter(|w| is_integer(w)).count() == 3
        }
    }
}

/// Reads up to the counts, and returns those of the vertices and faces, and the prefix of `OFF`.
fn read_head(source: &mut Source) -> Result<(usize, u64, Vec<u8>)> {
    let mut prefix = Vec::new();
    let mut dimension_due = false;
    while source.next_content(b"#")? {
        let mut words = Words::before_comment(source.line());
        if let Some((letters, rest)) = keyword(source.line()) {
            (prefix, dimension_due, words) =
                (letters.iter().copied().take(8).collect(), letters.contains(&b'n'), rest);
        }
        if words.clone().word() == b"BINARY" {
            return Err(unsupported("binary OFF is not read; save it as text, or as PLY"));
        }
        if dimension_due && words.next().is_some() {
            dimension_due = false;
        }
        if words.clone().next().is_some() {
            return Ok((words.node_count()?, words.integer("the number of faces")?, prefix));
        }
    }
    Err(ended("the numbers of vertices and faces"))
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let source = &mut context.source;
    let (count, face_count, prefix) = read_head(source)?;
    let mut mesh =
        Mesh { attributes: prefix.iter().any(|b| b"TCN".contains(b)), ..Mesh::default() };
    for seen in 0..count as u64 {
        if !source.next_content(b"#")? {
            return Err(truncated("vertices", count as u64, seen));
        }
        Words::before_comment(source.line()).real("a coordinate")?;
    }
    let nodes = Numbering { first: 0, count };
    for seen in 0..face_count {
        if !source.next_content(b"#")? {
            return Err(truncated("faces", face_count, seen));
        }
        let mut words = Words::before_comment(source.line());
        for _ in 0..words.integer("the number of corners of a face")? {
            mesh.faces.push(nodes.parse(words.word())?)?;
        }
        mesh.faces.close()?;
        mesh.attributes |= words.next().is_some();
    }
    if source.next_content(b"#")? {
        return Err(unexpected(
            format_args!("the end of the file after {face_count} faces"),
            source.line(),
        ));
    }
    mesh.into_input(0, count)
}
