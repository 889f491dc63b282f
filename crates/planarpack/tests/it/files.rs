//! From a file to a packed graph in one call.

use planarpack::io::{Keep, ReadOptions};
use planarpack::{Error, PackOptions, PackedFile, Scheme, pack_file};

#[test]
fn packing_again_carries_over_names_data_and_metadata() {
    let folder = tempfile::tempdir().unwrap();
    let [table, first] = ["roads.csv", "roads.plp"].map(|name| folder.path().join(name));
    std::fs::write(&table, "from,to,km\nBern,Thun,30\nThun,Bern,31\n").unwrap();
    let mut read = ReadOptions::default();
    let (bare, notes) = pack_file(&table, &read, &PackOptions::new()).unwrap();
    assert!(notes.iter().any(|note| note.starts_with("merged 1 repeated edge")), "{notes:?}");
    assert_eq!(bare.graph().unwrap().file().metadata(), None);

    read.keep = Keep::All;
    let (packed, _) = pack_file(&table, &read, &PackOptions::new().metadata("© 2026")).unwrap();
    std::fs::write(&first, packed.bytes).unwrap();
    let book = PackOptions::new().scheme(Scheme::Book);
    let (again, _) = pack_file(&first, &ReadOptions::default(), &book).unwrap();
    let graph = again.graph().unwrap();
    graph.verify().unwrap();
    assert_eq!((graph.scheme(), graph.file().metadata()), (Scheme::Book, Some("© 2026")));
    let [bern, thun] = ["Bern", "Thun"].map(|name| graph.names().node(name).unwrap());
    let km = graph.edge_column::<i64>("km").unwrap();
    assert_eq!(graph.arcs_between(bern, thun).filter_map(|arc| km.along(arc)).sum::<i64>(), 61);

    let mut bytes = again.bytes.clone();
    let at = bytes.windows(4).position(|word| word == b"2026").unwrap();
    bytes[at] = 0xff;
    assert_eq!(PackedFile::from_bytes_without_checksums(&bytes).unwrap().metadata(), None);
    let missing = pack_file(folder.path().join("none.csv"), &read, &book);
    assert!(matches!(missing, Err(Error::Io(_))));
}
