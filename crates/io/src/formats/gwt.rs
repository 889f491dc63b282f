//! GWT: a header as in GAL, and then an arc `from to weight` on each line.

use crate::error::Result;
use crate::format::Format;
use crate::formats::context::Context;
use crate::formats::gal::{read_spatial_header, spatial_header};
use crate::input::Input;
use crate::input::name_table::NameTable;
use crate::input::records::Records;
use crate::note::Note;
use crate::text::sample::Sample;
use crate::text::scan::{Words, first_words, is_number};

/// Without the extension, it takes the long header: under a bare count, the rows are an edge list.
pub(crate) fn sniff(sample: &Sample) -> bool {
    let is_arc = |line: &[u8]| {
        let [_, _, weight, more] = first_words(line);
        is_number(weight) && more.is_empty()
    };
    let first = sample.first(b"#");
    let is_long = Words(first).count() >= 4 && !Words(first).skip(2).all(is_number);
    let mut rows = sample.content(b"#").skip(1).peekable();
    spatial_header(first).is_some()
        && match sample.hint == Some(Format::Gwt) {
            true => is_long || Words(first).count() == 1,
            false => is_long && rows.peek().is_some(),
        }
        && rows.take(8).all(is_arc)
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let Context { source, options, .. } = context;
    let declared = read_spatial_header(source)?;
    let (mut table, mut arcs) = (NameTable::default(), Records::new(options));
    while source.next_content(b"")? {
        let mut words = Words(source.line());
        let [u, v] = [words.word(), words.word()];
        let weight = words.clone();
        words.real("two names and a weight")?;
        words.end()?;
        let row = arcs.add([table.node(u)?, table.node(v)?], true)?;
        arcs.cells.set_weights(row, weight, source)?;
    }
    let found = table.len();
    let cause = if found < declared { "; a node with no neighbour has no row" } else { "" };
    let text = format_args!("the file declares {declared} nodes, but names {found}{cause}");
    let count = Note::irregular_if(found != declared, text);
    let (edges, one_way, rest) = arcs.finish()?;
    let left_out = options.left_out(&[(found > 0, "weights")], one_way);
    Ok(rest.add_to(table.into_input(edges)?)?.noting(count).noting(left_out))
}
