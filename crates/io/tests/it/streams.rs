//! Compression, encodings, line ends and short reads.

use crate::{error, has_note, read, read_with, samples, spelled, utf16};
use planarpack_io::{ErrorKind, NoteKind, ReadOptions, Reader};
use std::io::{self, Read};

#[test]
fn text_reads_the_same_however_it_was_saved() {
    for (format, text, graph) in samples::texts() {
        let marked = format!("\u{feff}{text}");
        let files = [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.strip_suffix('\n').unwrap_or(text).into(),
            format!("{text}\n \n").into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            marked.into(),
        ];
        for (index, file) in files.iter().enumerate() {
            let input = read_with(file, "in", &ReadOptions::default());
            assert_eq!(
                input.map(|i| spelled(&i)).ok().as_deref(),
                Some(graph),
                "{format}, {index}"
            );
        }
    }
}

#[test]
fn a_code_page_is_chosen_declared_or_noted() {
    let cyrillic = b"\xcc\xe8\xf0 a\n";
    assert!(has_note(&read(cyrillic), NoteKind::Encoding));
    let mut options = ReadOptions::default();
    options.encoding = "cp1251".parse().ok();
    assert_eq!(spelled(&read_with(cyrillic, "in", &options).unwrap()), "a-Мир");
    let xml = b"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xcc\xe8\xf0'/></graph></graphml>";
    assert_eq!(spelled(&read(xml)), "Мир");
    options.encoding = "utf-8".parse().ok();
    assert!(
        read_with(cyrillic, "in", &options).unwrap_err().to_string().contains("expected UTF-8")
    );
}

/// Gives one byte at a time, as a slow pipe might.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(out)
    }
}

#[test]
fn short_reads_change_neither_graphs_nor_line_numbers() {
    let trickle = |bytes: &[u8]| Reader::new(Trickle(bytes), "in", &ReadOptions::default())?.only();
    for (_, bytes, graph) in samples::all() {
        assert_eq!(spelled(&trickle(&bytes).unwrap()), graph);
    }
    for (start, row, bad) in [
        ("p tw 9 9\r\n", "1 2\r\n", "x"),
        ("graph {\r\n", "1 -- 2\r\n", "]"),
        ("<graphml><graph>\r\n", "<desc/>\r\n", "<node/>"),
    ] {
        let text = start.to_owned() + &row.repeat(20_000) + bad;
        assert_eq!(trickle(text.as_bytes()).unwrap_err().line(), Some(20_002), "{start}");
        assert!(error(&text, "in").contains("line 20002:"));
    }
}

#[test]
fn compressed_files_are_read_whole_and_checked() {
    for packed in samples::COMPRESSED {
        assert_eq!(spelled(&read(packed)), "1-2 2-3 3-4");
        assert!(error(packed.repeat(2), "in").contains("line 5: expected one `p` line"));
        for length in 6..packed.len() {
            assert!(error(&packed[..length], "in").contains("can't unpack"), "{length}");
        }
        for at in 6..packed.len() {
            let mut damaged = packed.to_vec();
            damaged[at] ^= 2;
            if let Ok(input) = read_with(damaged, "in", &ReadOptions::default()) {
                assert_eq!(spelled(&input), "1-2 2-3 3-4");
            }
        }
        let mut options = ReadOptions::default();
        options.max_decompressed_bytes = 20;
        let refusal = read_with(packed, "in", &options).unwrap_err();
        assert!(matches!(refusal.kind(), ErrorKind::Limit { limit: 20, .. }));
    }
}

#[test]
fn zeros_may_follow_gzip_data_and_nothing_else() {
    let gzip = samples::COMPRESSED[0];
    for zeros in [1, 512, 100_000] {
        assert_eq!(spelled(&read([gzip, &vec![0; zeros]].concat())), "1-2 2-3 3-4");
    }
    assert!(error([gzip, b"\0\0more"].concat(), "in").contains("other bytes follow its end"));
}

#[test]
fn the_troubles_of_zstd_come_in_plain_words() {
    let zstd = samples::COMPRESSED[2];
    let cause = |bytes: &[u8]| error(bytes, "in").split_once("zstd data: ").unwrap().1.to_owned();
    (6..zstd.len())
        .for_each(|length| assert!(cause(&zstd[..length]).starts_with("it is cut short")));
    assert!(cause(&[zstd, b"more bytes"].concat()).starts_with("other bytes follow"));
    // After the magic: a descriptor, a window, and then the id of a dictionary or a block.
    let frame = |rest: &[u8]| cause(&[&zstd[..4], rest].concat());
    assert!(frame(&[0, 0xa8, 1, 0, 0]).contains("window is over the limit"));
    assert!(frame(&[1, 0, 7, 1, 0, 0]).contains("dictionary"));
    assert!(frame(&[0, 0, 7, 0, 0]).starts_with("it is damaged"));
}
