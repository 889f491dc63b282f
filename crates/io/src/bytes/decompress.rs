//! Undoing gzip, xz, zstd and bzip2.

use crate::bytes::source::Source;
use crate::compression::Compression;
use crate::error::{Result, over_limit, through_io, unsupported};
use crate::limits::MAX_WINDOW_BYTES;
use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::error::Error;
use std::io::{self, Read};

/// How a `.plp` file starts.
const PACKED_START: &[u8] = b"\x89PLP";

const TRAILING: &str = "other bytes follow its end";

/// The bytes of `source`, decompressed if they are compressed.
pub(crate) fn decompress(mut source: Source<'_>, limit: u64) -> Result<Source<'_>> {
    let Some(compression) = Compression::from_magic(source.peek(6)?) else { return Ok(source) };
    // The decoders take their input in small pieces, which this makes cheap.
    let packed = io::BufReader::with_capacity(1 << 16, source);
    let (name, decoder): (_, Box<dyn Read>) = match compression {
        Compression::Gzip => ("gzip", Box::new(Gzip(Some(GzDecoder::new(packed))))),
        Compression::Xz => {
            let kibibytes = (MAX_WINDOW_BYTES >> 10) as u32 + 1024;
            ("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, kibibytes)))
        }
        Compression::Zstd => ("zstd", Box::new(Zstd::new(packed))),
        Compression::Bzip2 => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(packed))),
    };
    let mut source = Source::new(Bounded { name, decoder, limit, count: 0 });
    if source.peek(PACKED_START.len())? == PACKED_START {
        return Err(unsupported(format!(
            "the file is a packed graph compressed with {name}: decompress it first"
        )));
    }
    Ok(source)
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

/// All members of a gzip file. Zeros may follow them, as tapes and block devices leave them.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: io::BufRead> Read for Gzip<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(out)?;
            if count > 0 || out.is_empty() {
                return Ok(count);
            }
            let next = loop {
                let rest = member.get_mut().fill_buf()?;
                match rest.iter().take_while(|&&byte| byte == 0).count() {
                    0 => break rest.first().copied(),
                    zeros => member.get_mut().consume(zeros),
                }
            };
            self.0 = match next {
                None => None,
                Some(0x1f) => self.0.take().map(|member| GzDecoder::new(member.into_inner())),
                Some(_) => return Err(io::Error::other(TRAILING)),
            };
        }
        Ok(0)
    }
}

/// All frames of a zstd file, each checked against its checksum.
struct Zstd<R> {
    packed: R,
    frame: FrameDecoder,
    in_frame: bool,
}

impl<R: io::BufRead> Zstd<R> {
    fn new(packed: R) -> Self {
        let mut frame = FrameDecoder::new();
        frame.set_max_window_size(MAX_WINDOW_BYTES);
        Self { packed, frame, in_frame: false }
    }

    /// The decoder's own messages are about its insides.
    fn explain(error: FrameDecoderError) -> io::Error {
        let mut causes = std::iter::successors(Some(&error as &dyn Error), |&e| e.source());
        let failed = causes.find_map(|cause| cause.downcast_ref::<io::Error>());
        if let Some(failed) = failed {
            return io::Error::new(failed.kind(), failed.to_string());
        }
        io::Error::other(match error {
            FrameDecoderError::WindowSizeTooBig { .. } => {
                let limit = MAX_WINDOW_BYTES >> 20;
                return io::Error::other(format!(
                    "its window is over the limit of {limit} MiB; unpack it with `zstd -d --long=31`"
                ));
            }
            FrameDecoderError::DictNotProvided { .. } => {
                "it was made with a dictionary; unpack it with `zstd -D`"
            }
            FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::BadMagicNumber(_)) => {
                TRAILING
            }
            _ => "it is damaged",
        })
    }

    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.packed) {
            Ok(()) => self.in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut skipped = self.packed.by_ref().take(length.into());
                if io::copy(&mut skipped, &mut io::sink())? < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(error) => return Err(Self::explain(error)),
        }
        Ok(())
    }
}

impl<R: io::BufRead> Read for Zstd<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.in_frame {
                if self.packed.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(out);
            } else if self.frame.is_finished() {
                let stored = self.frame.get_checksum_from_data();
                if stored.is_some() && stored != self.frame.get_calculated_checksum() {
                    return Err(io::Error::other("its checksum is wrong"));
                }
                self.in_frame = false;
            } else {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.packed, one_block).map_err(Self::explain)?;
            }
        }
    }
}
