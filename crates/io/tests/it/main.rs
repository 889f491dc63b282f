//! Tests of the readers and writers through the public API.

mod columns;
mod data;
mod edge_lists;
mod formats;
mod limits;
mod meshes;
mod mutation;
mod names;
mod remedies;
mod round_trip;
mod samples;
mod shapes;
mod streams;
mod streets;
mod writers;

use planarpack_io::{Input, NoteKind, ReadError, ReadOptions, Reader, Setting};

/// A spelling of settings, as a front end has one.
fn flag(setting: &Setting) -> Option<String> {
    let value = setting.value().map_or(String::new(), |value| format!(" {value}"));
    Some(format!("--{}{value}", setting.name().replace('_', "-")))
}

fn read_with(
    bytes: impl AsRef<[u8]>,
    name: &str,
    options: &ReadOptions,
) -> Result<Input, ReadError> {
    Reader::new(bytes.as_ref(), name, options)?.only()
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Input {
    read_with(bytes, "in", &ReadOptions::default()).unwrap()
}

#[track_caller]
fn error(bytes: impl AsRef<[u8]>, name: &str) -> String {
    read_with(bytes, name, &ReadOptions::default()).unwrap_err().worded(flag)
}

/// The edges in names, each with its ends in order, and the isolated nodes, all sorted.
fn rows(input: &Input) -> Vec<Vec<String>> {
    let name = |v: u32| input.names.get(v as usize).to_string();
    let mut isolated = vec![true; input.graph.node_count()];
    input.graph.edges().as_flattened().iter().for_each(|&v| isolated[v as usize] = false);
    let lone = (0..).zip(isolated).filter(|pair| pair.1).map(|(v, _)| vec![name(v)]);
    let mut rows: Vec<_> =
        input.graph.edges().iter().map(|e| e.map(name).to_vec()).chain(lone).collect();
    rows.iter_mut().for_each(|row| row.sort());
    rows.sort();
    rows
}

/// The [`rows`] as `a-b b-c d`.
fn spelled(input: &Input) -> String {
    rows(input).iter().map(|row| row.join("-")).collect::<Vec<_>>().join(" ")
}

fn has_note(input: &Input, kind: NoteKind) -> bool {
    input.notes.iter().any(|note| note.kind() == kind)
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn says(input: &Input, words: &str) -> bool {
    input.notes.iter().any(|note| note.worded(flag).contains(words))
}

/// Reads `text` with the options that `set` changes.
fn read_set(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Result<Input, String> {
    let mut options = ReadOptions::default();
    set(&mut options);
    read_with(text, "in", &options).map_err(|error| error.worded(flag))
}
