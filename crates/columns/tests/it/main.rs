//! Tests of columns through their public API. The oracle is the list of rows itself.

mod damage;
mod round_trip;
mod sizes;
mod values;

use planarpack_bits::Sections;
use planarpack_columns::{Column, Item, pack_integers};
use std::fmt::Debug;

/// Checks every way to read a column against its rows, as `key` shows them.
fn check_by<'a, T: Item<'a>, K: PartialEq + Debug>(
    bytes: &'a [u8],
    rows: &[Option<T>],
    key: impl Fn(T) -> K,
) {
    let column = Column::from_bytes(bytes).unwrap().typed::<T>().unwrap();
    column.validate().unwrap();
    let gaps = rows.iter().filter(|row| row.is_none()).count();
    assert_eq!((column.len(), column.iter().len()), (rows.len(), rows.len()));
    assert_eq!(column.gap_count(), gaps);
    let part = rows.len() / 3..rows.len() - rows.len() / 4;
    assert!(
        column
            .range(part.clone())
            .map(|row| row.map(&key))
            .eq(rows[part].iter().map(|row| row.map(&key)))
    );
    for (row, (expected, scanned)) in rows.iter().zip(column.iter()).enumerate() {
        assert_eq!(column.get(row).map(&key), expected.map(&key), "row {row}");
        assert_eq!(scanned.map(&key), expected.map(&key), "row {row} of a scan");
    }
}

fn check<'a, T: Item<'a> + PartialEq + Debug>(bytes: &'a [u8], rows: &[Option<T>]) {
    check_by(bytes, rows, |value| value);
}

/// The bytes of a column of integers, checked.
fn packed(rows: &[Option<i64>]) -> Vec<u8> {
    let bytes = pack_integers(rows.iter().copied());
    check(&bytes, rows);
    bytes
}

fn section_names(bytes: &[u8]) -> Vec<String> {
    Sections::from_bytes(bytes).unwrap().iter().map(|section| section.name.clone()).collect()
}
