//! The ways to make a column in memory.

use planarpack_columns::{Columns, Kind, Value, Values};

#[test]
fn any_list_of_integers_gives_the_same_column() {
    let (list, array) = (vec![1u16, 2], [1usize, 2]);
    let (borrowed_list, borrowed_array) = (&list, &array);
    let columns = Columns::new()
        .with("literals", [1, 2])
        .with("borrowed array", borrowed_array)
        .with("borrowed list", borrowed_list)
        .with("slice", &list[..])
        .with("references", Values::from_iter(&list))
        .with("list", list)
        .with("range", (0..2u64).map(|n| n + 1))
        .with("options", [Some(1i8), Some(2)]);
    for (name, values) in columns.iter() {
        assert!(values.iter().eq([1, 2].map(|x| Some(Value::Integer(x)))), "{name}");
    }
}

#[test]
fn owned_and_borrowed_strings_give_the_same_column() {
    let owned = vec![Some("Bern".to_owned()), None];
    let expected = Values::from([Some("Bern"), None]);
    assert!(expected.iter().eq([Some(Value::Text("Bern")), None]));
    assert_eq!([Values::from(&owned), Values::from(owned)], [expected.clone(), expected]);
    assert_eq!(Values::from(Vec::<String>::new()).kind(), Kind::Text);
}

#[test]
#[should_panic(expected = "fit an i64")]
fn an_integer_is_never_wrapped() {
    let _ = Values::from([u64::MAX]);
}
