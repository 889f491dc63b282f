//! Undoing gzip.

use flate2::bufread::GzDecoder;
use std::io::{self, Read};

/// All members of a gzip file. Zeros may follow them, as tapes and block devices leave them.
pub(super) struct Gzip<R>(pub(super) Option<GzDecoder<R>>);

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
                Some(_) => return Err(io::Error::other("other bytes follow its end")),
            };
        }
        Ok(0)
    }
}
