//! Reading a table of nodes.

use crate::bytes::decompress::decompress;
use crate::bytes::source::Source;
use crate::data::cells::{Cells, Raw};
use crate::data::keep::Keep;
use crate::data::node_table::{Contents, NodeTable};
use crate::error::{ReadError, Result, shown, syntax, unexpected, unsupported};
use crate::format::extension_of;
use crate::formats::dimacs::check_count;
use crate::formats::row_cells::{RowCells, unguarded};
use crate::grow::push;
use crate::input::name_table::NameTable;
use crate::note::{Note, NoteKind};
use crate::options::ReadOptions;
use crate::table::header::{PREAMBLE_ROWS, title_note};
use crate::table::rows::Rows;
use crate::table::tally::Tally;
use crate::text::encoding::{decode, decoded};
use crate::text::fields::Fields;
use crate::text::sample::Sample;
use crate::text::scan::{first_words, integer, is_integer, is_number};
use planarpack_columns::Kind;
use planarpack_graph::TextNames;
use std::path::Path;
use std::sync::Arc;
use std::{fs::File, io::Read};

impl NodeTable {
    /// Reads a file, which may be compressed. Of the options, it takes the encoding and the columns
    /// that are text.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let name = path.as_ref().to_string_lossy();
        let file = File::open(&path).map_err(|error| ReadError::new(&name, error.into()))?;
        Self::read(file, &name, options)
    }

    /// As [`open`](Self::open), from `input`. Errors and notes call it `name`.
    ///
    /// ```
    /// use planarpack_io::{NodeTable, ReadOptions, Reader};
    ///
    /// let mut options = ReadOptions::default();
    /// let towns = "town,people\nThun,44000\nBern,135000\n";
    /// options.nodes = Some(NodeTable::read(towns.as_bytes(), "towns", &options)?);
    /// let input = Reader::new("Bern Thun\n".as_bytes(), "roads", &options)?.only()?;
    /// assert_eq!(input.node_data.get("people"), Some(&[135_000, 44_000][..].into()));
    /// # Ok::<(), planarpack_io::ReadError>(())
    /// ```
    pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Self, ReadError> {
        let source = decompress(Source::new(input), options.max_decompressed_bytes);
        let source = source.and_then(|source| decode(source, options.encoding));
        let mut source = source.map_err(|fault| ReadError::new(name, fault))?;
        let contents = read(&mut source, name, options).map(Arc::new);
        contents.map(Self).map_err(|fault| ReadError::at(name, source.line_number(), fault))
    }
}

/// The names so far, with the line of each.
#[derive(Default)]
struct Names {
    table: NameTable,
    names: TextNames,
    lines: Vec<u64>,
}

impl Names {
    /// The row of a new name.
    fn add(&mut self, name: &[u8], source: &Source) -> Result<usize> {
        let row = self.table.node(name)? as usize;
        if let Some(line) = self.lines.get(row) {
            let found = format_args!("{}, which line {line} has too", shown(name));
            return Err(syntax("one row for each node", found));
        }
        self.names.try_push(&decoded(name))?;
        push(&mut self.lines, source.line_number()).map(|()| row)
    }
}

fn read(source: &mut Source, file: &str, options: &ReadOptions) -> Result<Contents> {
    let extension = extension_of(Path::new(file));
    let sample = Sample::take(source, &extension)?;
    let (mut names, cells) = (Names::default(), Cells::new(&Keep::All, &options.text));
    let is_co = match first_words(sample.first(b"c#%")) {
        [b"v", id, x, y] => [id, x, y].into_iter().all(is_number),
        words => matches!(words, [b"p", b"aux", b"sp", b"co"]),
    };
    let (cells, heading, notes) = if is_co {
        (read_co(source, &mut names, cells)?, None, Vec::new())
    } else if sample.has_zero_byte() {
        return Err(unsupported("the file is binary, and no table"));
    } else {
        let rows = Rows::take(&sample, None);
        read_table(source, &rows, &mut names, cells)?
    };
    source.blame_no_line();
    let typed = cells.finish(0..names.lines.len())?;
    // Only numbers below it show that a row of words is a header.
    let is_doubtful = typed.columns.iter().all(|(_, values)| values.kind() == Kind::Text)
        && names.names.iter().any(|name| !is_number(name.as_bytes()));
    let doubt = heading.as_ref().filter(|_| is_doubtful).map(|heading| {
        let text = format!("the row of {} was taken as the header", shown(heading));
        Note::new(NoteKind::Header, text)
    });
    let notes =
        notes.into_iter().chain(doubt).chain(typed.notes).map(|note| note.about(file)).collect();
    Ok(Contents { file: file.into(), heading, names: names.names, columns: typed.columns, notes })
}

/// Lines `v id x y`, under `p aux sp co n`.
fn read_co(source: &mut Source, names: &mut Names, mut cells: Cells) -> Result<Cells> {
    let mut declared = 0;
    while source.next_content(b"c#%")? {
        match first_words(source.line()) {
            [b"p", _, _, _, count] => declared = integer(count).unwrap_or(0),
            [b"v", id, x, y, b""] if is_number(x) && is_number(y) => {
                let row = names.add(id, source)?;
                cells.set(b"x", row, Raw::number(x, source))?;
                cells.set(b"y", row, Raw::number(y, source))?;
            }
            _ => return Err(unexpected("`v`, a node and two coordinates", source.line())),
        }
    }
    check_count("nodes", declared, names.lines.len() as u64).map(|_| cells)
}

/// The first row of several cells is the header, unless it is all numbers or has fractions.
fn read_table(
    source: &mut Source,
    rows: &Rows,
    names: &mut Names,
    cells: Cells,
) -> Result<(Cells, Option<String>, Vec<Note>)> {
    let top = rows.all.iter().take(PREAMBLE_ROWS).position(|row| row.len() > 1);
    let top = top.or(rows.all.iter().position(|row| row.len() > 0)).unwrap_or(0);
    let first = rows.all.get(top).cloned().unwrap_or_default();
    let has_fraction = first.iter().any(|cell| is_number(cell) && !is_integer(cell));
    let has_header = !has_fraction && !first.iter().all(is_number);
    let mut notes = Vec::from_iter(title_note(rows.all[..top].iter().find(|row| row.len() > 0)));
    let positions = Fields::of_cells([&b"name"[..], b"x", b"y"])?;
    let is_positions = !has_header && first.len() == 3 && first.iter().skip(1).all(is_number);
    if is_positions {
        let text = "the nodes have no header, so their two numbers are `x` and `y`";
        notes.push(Note::new(NoteKind::Header, text));
    }
    let header = if has_header { Some(&first) } else { is_positions.then_some(&positions) };
    let mut data = RowCells::new(cells, vec![0], rows.delimiter, header, 0)?;

    let (mut row, mut skip) = (Fields::default(), rows.declared + top + usize::from(has_header));
    let mut commented = Tally::default();
    let mut comment = |source: &Source| {
        let cells = Fields::of_line(source.line(), rows.delimiter);
        if rows.delimiter.is_some() && cells.unwrap_or_default().cells() >= first.len().max(2) {
            commented.add(source.line(), source);
        }
    };
    while row.read_past(source, rows.delimiter, &mut comment)? {
        match row.get(0) {
            _ if skip > 0 => skip -= 1,
            None => {}
            Some([]) if rows.delimiter.is_some() => {
                return Err(unexpected("a name in the first column", source.line()));
            }
            Some(name) => data.add(&row, names.add(unguarded(name), source)?, source)?,
        }
    }
    let heading = first.get(0).filter(|_| has_header).map(|heading| decoded(heading).into());
    notes.extend(commented.of_comments());
    Ok((data.into_cells(), heading, notes))
}
