//! Gives an edited `.plp` file the lengths and checksums that it should have.

use planarpack_bits::Sections;

const HEADER_BYTES: usize = 64;

/// The section table and the sections of a file, by the length that its header gives.
pub(crate) fn body(file: &[u8]) -> Option<&[u8]> {
    let length = u64::from_le_bytes(*file.get(32..)?.first_chunk()?);
    file.get(HEADER_BYTES..)?.get(..length as usize)
}

/// The header of `file` around another body, if that has a section table.
pub(crate) fn with_body(file: &[u8], body: &[u8]) -> Option<Vec<u8>> {
    let crc = |bytes: &[u8]| crc32fast::hash(bytes).to_le_bytes();
    let is_short = file.get(12)? & 1 << 5 != 0;
    let sections =
        if is_short { Sections::from_short_bytes(body) } else { Sections::from_bytes(body) }
            .ok()?;
    let count = sections.iter().len();
    let short_table =
        body.len() - sections.iter().map(|section| section.bytes.len()).sum::<usize>();
    let table = &body[..if is_short { short_table } else { 8 + 24 * count }];
    let (mut checksums, mut start) = (Vec::new(), table.len());
    for section in sections.iter() {
        let end = section.bytes.as_ptr_range().end.addr() - body.as_ptr().addr();
        checksums.extend(crc(&body[std::mem::replace(&mut start, end)..end]));
    }
    let mut head = file.get(..HEADER_BYTES - 4)?.to_vec();
    head[32..40].copy_from_slice(&(body.len() as u64).to_le_bytes());
    head[40..44].copy_from_slice(&(count as u32).to_le_bytes());
    if is_short {
        head[44..48].copy_from_slice(&(table.len() as u32).to_le_bytes());
    }
    head[52..60].copy_from_slice([crc(table), crc(&checksums)].as_flattened());
    Some([&head[..], &crc(&head), body, &checksums].concat())
}
