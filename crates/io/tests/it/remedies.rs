//! Notes and errors as values.

use crate::{read, read_with};
use planarpack_io::{Fact, Format, Keep, ReadOptions, Setting};

#[test]
fn a_note_has_its_file_its_fact_and_its_remedy() {
    let input = read("0 1 1\n1 0 1\n1 1 0\n");
    let note = &input.notes[0];
    assert_eq!(note.file(), Some("in"));
    assert!(matches!(note.fact(), Some(Fact::ReadAs(_))), "{note:?}");
    assert_eq!(note.remedies()[0].setting, Setting::Format(Some(Format::EdgeList)));
    assert!(note.to_string().starts_with("in: read as") && !note.to_string().contains("--"));
    assert_eq!(note.worded(|_| None), format!("in: {}", note.text()));
}

#[test]
fn an_option_at_fault_is_named_even_where_a_front_end_has_no_word_for_it() {
    let mut options = ReadOptions::default();
    options.keep = Keep::Named(vec!["miles".into()]);
    let error = read_with("from,to,km\na,b,1\n", "in", &options).unwrap_err();
    let remedy = &error.remedies()[0];
    assert_eq!((&remedy.setting, remedy.is_at_fault), (&Setting::Keep, true));
    assert_eq!(error.worded(|_| None), error.to_string());
    assert!(error.worded(|_| Some("KEEP".into())).starts_with("in: KEEP names `miles`"));
}
