//! Undoing zstd.

use crate::limits::MAX_WINDOW_BYTES;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::error::Error;
use std::io::{self, Read};

/// All frames of a zstd file, each checked against its checksum.
pub(super) struct Zstd<R> {
    packed: R,
    frame: FrameDecoder,
    in_frame: bool,
}

impl<R: io::BufRead> Zstd<R> {
    pub(super) fn new(packed: R) -> Self {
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
                "other bytes follow its end"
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
