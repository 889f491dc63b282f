//! A packed graph, and the two lists that relate it to its input.

use planarpack_file::{Name, NodeNames};
use planarpack_io::{Note, NoteKind, quote};
use planarpack_pack::Packed;
use std::io::{self, BufWriter, Write};

/// What comes of a [`Plan`](crate::Plan).
#[derive(Debug)]
pub struct Outcome {
    /// The file, and the packed number of each node of the input.
    pub packed: Packed,
    /// The name of each node of the input, whether or not the file stores it.
    pub names: NodeNames,
    /// What was assumed, changed or left out.
    pub notes: Vec<Note>,
    /// The edges that [`Packed::edge_ids`] is about.
    pub(crate) edges: Option<Vec<[u32; 2]>>,
}

impl Outcome {
    /// Writes the name of packed node `i` on line `i`, from 0. A name with a line break is
    /// [quoted](quote), which gets a note.
    pub fn write_map(&self, out: impl Write) -> io::Result<Vec<Note>> {
        let (mut out, mut note) = (BufWriter::new(out), None);
        for name in self.packed.order.iter().map(|&v| self.names.get(v as usize)) {
            if matches!(name, Name::Text(text) if text.contains(['\n', '\r'])) {
                note = Some("names with line breaks are written e\"…\"");
                writeln!(out, "{}", quote(name))?;
            } else {
                writeln!(out, "{name}")?;
            }
        }
        out.flush()?;
        Ok(Vec::from_iter(note.map(|text| Note::new(NoteKind::Changed, text))))
    }

    /// Writes a line `u v id` for each stored edge, with the names and in the order of the input. A
    /// merged edge gets the line of its first copy.
    ///
    /// # Errors
    /// Those of `out`, or `InvalidInput` if the options did not ask for
    /// [edge ids](planarpack_pack::PackOptions::edge_ids).
    pub fn write_edge_ids(&self, out: impl Write) -> io::Result<()> {
        let unasked = || io::Error::new(io::ErrorKind::InvalidInput, "no edge ids were asked for");
        let (edges, ids) = (self.edges.as_ref().ok_or_else(unasked)?, &self.packed.edge_ids);
        let (mut out, mut written) = (BufWriter::new(out), vec![false; ids.len()]);
        for (ends, id) in edges.iter().zip(ids) {
            if let Some(id) = id.filter(|&id| !std::mem::replace(&mut written[id as usize], true)) {
                let [u, v] = ends.map(|v| quote(self.names.get(v as usize)));
                writeln!(out, "{u} {v} {id}")?;
            }
        }
        out.flush()
    }
}
