//! The section table.

use planarpack_bits::{Role, Sections};

fn sample() -> Sections {
    let mut sections = Sections::new();
    sections.push_counts("counts", [1, 2, 3]);
    sections.push("empty", Role::Index, 0, vec![]);
    sections.push("odd", Role::Payload, 9, vec![1, 1]);
    sections.push("long", Role::Names, 8 * 4096, vec![7; 4096]);
    sections
}

#[test]
fn reads_back_with_long_sections_on_cache_lines() {
    let (sections, bytes) = (sample(), sample().to_bytes());
    assert_eq!(Sections::from_bytes(&bytes).unwrap(), sections.view());
    assert_eq!((bytes.len() - 4096) % 64, 0);
    assert_eq!(sections.counts("counts"), Ok([1, 2]));
    assert_eq!(sections.counts::<4>("counts").unwrap_err().section(), "counts");
    let missing = sections.get("other").unwrap_err().to_string();
    assert_eq!(missing, "section `other`: expected a section of this name, found none");
}

#[test]
fn every_other_length_is_an_error() {
    let mut bytes = sample().to_bytes();
    assert!((0..bytes.len()).all(|len| Sections::from_bytes(&bytes[..len]).is_err()));
    assert_eq!(Sections::from_bytes(&bytes[..1000]).unwrap_err().section(), "long");
    bytes.push(0);
    assert!(Sections::from_bytes(&bytes).is_err());
}

#[test]
fn short_sections_fill_the_gaps_between_long_ones() {
    let mut sections = Sections::new();
    for (name, length) in [("a", 4104), ("b", 4128), ("c", 4096), ("d", 32), ("e", 120), ("f", 40)]
    {
        sections.push(name, Role::Index, 8 * length, vec![name.as_bytes()[0]; length]);
    }
    let mut filled = sections.clone();
    filled.fill_gaps();
    assert_eq!(String::from_iter(filled.iter().map(|section| &*section.name)), "faebdc");
    assert!(sections.iter().all(|section| filled.get(&section.name) == Ok(section)));
    assert_eq!(sections.to_bytes().len() - filled.to_bytes().len(), 56 + 32 + 40);
}

#[test]
fn any_name_finds_its_section() {
    let long = "x".repeat(1000);
    let names =
        ["fifteen.bytes.x", "sixteen.bytes.x1", "sixteen.bytes.x2", "", "a b", "Zürich", &long];
    let mut sections = Sections::new();
    (0..).zip(names).for_each(|(i, name)| sections.push_counts(name, [i]));
    let mut appended = Sections::new();
    appended.append(sections);
    let bytes = appended.to_bytes();
    let read = Sections::from_bytes(&bytes).unwrap();
    assert_eq!(read, appended.view());
    (0..).zip(names).for_each(|(i, name)| assert_eq!(read.counts(name), Ok([i])));
    assert_eq!(read.get(names[0]).unwrap().name, names[0]);
    assert_eq!(read.get("sixteen.bytes.x3").unwrap_err().section(), "sixteen.bytes.x3");
}

#[test]
fn a_long_name_keeps_its_short_form_and_its_parts() {
    let (name, mut sections) = ("the offsets of all lines", Sections::new());
    planarpack_bits::EliasFano::new(&[3, 50]).write(&mut sections, name, Role::Payload);
    assert_eq!(sections.get(name).unwrap().name, "theo~e7669f5786");
    let list = planarpack_bits::EliasFano::open(&sections.view(), name).unwrap();
    assert!(list.iter().eq([3, 50]));
}

#[test]
fn errors_give_both_values() {
    let cut = Sections::from_bytes(&sample().to_bytes()[..20]).unwrap_err();
    assert_eq!((cut.expected(), cut.found()), (Some("at least 104 bytes"), "20"));
    let mut sections = Sections::new();
    planarpack_bits::PackedInts::from_iter([2, 0, 2]).write(&mut sections, "p", Role::Payload);
    let twice = planarpack_bits::Permutation::open(&sections.view(), "p", 3).unwrap().validate("p");
    assert_eq!(
        twice.unwrap_err().to_string(),
        "section `p`: expected each number once, found a stray 2"
    );
}
