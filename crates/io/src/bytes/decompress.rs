//! Undoing gzip, xz, zstd and bzip2.

use crate::bytes::source::Source;
use crate::compression::Compression;
use crate::error::{Result, not_built, over_limit, through_io, unsupported};
use std::io::{self, Read};

/// How a `.plp` file starts.
const PACKED_START: &[u8] = b"\x89PLP";

/// The bytes of `source`, decompressed if they are compressed.
pub(crate) fn decompress(mut source: Source<'_>, limit: u64) -> Result<Source<'_>> {
    let Some(compression) = Compression::from_magic(source.peek(6)?) else { return Ok(source) };
    // The decoders take their input in small pieces, which this makes cheap.
    let packed = io::BufReader::with_capacity(1 << 16, source);
    let (name, decoder) = (compression.name(), decoder(compression, packed)?);
    let mut source = Source::new(Bounded { name, decoder, limit, count: 0 });
    if source.peek(PACKED_START.len())? == PACKED_START {
        return Err(unsupported(format!(
            "the file is a packed graph compressed with {name}: decompress it first"
        )));
    }
    Ok(source)
}

#[allow(unreachable_patterns, unused_variables, reason = "that depends on the features")]
fn decoder<'a>(of: Compression, packed: impl io::BufRead + 'a) -> Result<Box<dyn Read + 'a>> {
    match of {
        #[cfg(feature = "gzip")]
        Compression::Gzip => {
            Ok(Box::new(super::gzip::Gzip(Some(flate2::bufread::GzDecoder::new(packed)))))
        }
        #[cfg(feature = "xz")]
        Compression::Xz => {
            let kibibytes = (crate::limits::MAX_WINDOW_BYTES >> 10) as u32 + 1024;
            Ok(Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, kibibytes)))
        }
        #[cfg(feature = "zstd")]
        Compression::Zstd => Ok(Box::new(super::zstd::Zstd::new(packed))),
        #[cfg(feature = "bzip2")]
        Compression::Bzip2 => Ok(Box::new(bzip2::bufread::MultiBzDecoder::new(packed))),
        _ => Err(not_built(of.name())),
    }
}

/// A decoder that stops at the limit, and says in its errors that they are the decoder's.
struct Bounded<'a> {
    name: &'static str,
    decoder: Box<dyn Read + 'a>,
    limit: u64,
    count: u64,
}

impl Read for Bounded<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(out).map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::UnexpectedEof => "it is cut short".to_owned(),
                _ => error.to_string(),
            };
            io::Error::new(error.kind(), format!("can't unpack the {} data: {cause}", self.name))
        })?;
        self.count += count as u64;
        if self.count > self.limit {
            return Err(through_io(over_limit("decompressed bytes", self.limit)));
        }
        Ok(count)
    }
}
