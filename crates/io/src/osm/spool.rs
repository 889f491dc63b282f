//! The nodes of an extract, most of which no street will need. They stay in memory while they are
//! few, and go to a temporary file after that.

use crate::error::{Fault, Result};
use crate::osm::batch::Position;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use tempfile::SpooledTempFile;

const MEMORY_BYTES: usize = 32 << 20;
const BUFFER_BYTES: usize = 1 << 16;

pub(super) struct Spool {
    file: BufWriter<SpooledTempFile>,
    count: u64,
}

fn explain(error: io::Error) -> Fault {
    let folder = std::env::temp_dir();
    let text = format!(
        "can't keep the nodes in a temporary file in {}: {error}; TMPDIR chooses another folder",
        folder.display()
    );
    io::Error::other(text).into()
}

impl Spool {
    pub(super) fn new() -> Self {
        let file = BufWriter::with_capacity(BUFFER_BYTES, SpooledTempFile::new(MEMORY_BYTES));
        Self { file, count: 0 }
    }

    pub(super) fn add(&mut self, nodes: &[(i64, Position)]) -> Result<()> {
        self.count += nodes.len() as u64;
        nodes.iter().try_for_each(|&(id, [lon, lat])| {
            let position = i64::from(lat) << 32 | i64::from(lon.cast_unsigned());
            let record = [id, position].map(i64::to_le_bytes);
            self.file.write_all(record.as_flattened()).map_err(explain)
        })
    }

    /// Visits the nodes in the order in which they came.
    pub(super) fn replay(self, mut visit: impl FnMut(i64, Position) -> Result<()>) -> Result<()> {
        let mut file = self.file.into_inner().map_err(|error| explain(error.into_error()))?;
        file.rewind().map_err(explain)?;
        let (mut file, mut record) = (BufReader::with_capacity(BUFFER_BYTES, file), [[0; 8]; 2]);
        (0..self.count).try_for_each(|_| {
            file.read_exact(record.as_flattened_mut()).map_err(explain)?;
            let [id, position] = record.map(i64::from_le_bytes);
            visit(id, [position as i32, (position >> 32) as i32])
        })
    }
}
