use crate::{check, check_by, packed};
use planarpack_columns::{Column, Decimal, Kind, Value};
use planarpack_columns::{pack_decimals, pack_f32, pack_f64, pack_integers, pack_text};
use proptest::prelude::*;
use std::fmt::Debug;

/// Every list of up to four of these rows.
fn short_lists<T: Copy>(rows: &[T]) -> impl Iterator<Item = Vec<T>> {
    let base = rows.len();
    (0..=4).flat_map(move |len| {
        (0..base.pow(len))
            .map(move |case| (0..len).map(|i| rows[case / base.pow(i) % base]).collect())
    })
}

fn check_floats(rows: &[Option<f64>]) {
    check_by(&pack_f64(rows.iter().copied()), rows, f64::to_bits);
    let narrow: Vec<Option<f32>> = rows.iter().map(|row| row.map(|x| x as f32)).collect();
    check_by(&pack_f32(narrow.iter().copied()), &narrow, f32::to_bits);
}

#[test]
fn every_short_column_comes_back() {
    for rows in short_lists(&[None, Some(0), Some(-1), Some(i64::MIN), Some(i64::MAX)]) {
        packed(&rows);
    }
    for rows in short_lists(&[None, Some(0.1), Some(-0.0), Some(1e22), Some(f64::NAN)]) {
        check_floats(&rows);
    }
    for rows in short_lists(&[None, Some(""), Some("007"), Some("é\0\n")]) {
        check(&pack_text(rows.iter().copied()), &rows);
    }
}

/// Stretches of gaps, of one value and of many, drawn from a pool that may be small.
fn rows<T: Clone + Debug>(
    value: impl Strategy<Value = T>,
) -> impl Strategy<Value = Vec<Option<T>>> {
    let pool = prop::collection::vec(value, 1..200);
    (pool, 0..2000usize, 0..9u32, 0..=10u32, any::<u64>()).prop_map(
        |(pool, len, run, gaps, seed)| {
            let (mut rng, mut pick) = (fastrand::Rng::with_seed(seed), 0);
            let row = |_| {
                if rng.u32(..1 << run) == 0 {
                    pick = rng.usize(..pool.len());
                }
                let gap_chance = [0, 0, 0, 0, 1, 10, 50, 90, 99, 100, 0][gaps as usize];
                (rng.u32(..100) >= gap_chance).then(|| pool[pick].clone())
            };
            (0..len).map(row).collect()
        },
    )
}

fn integer() -> impl Strategy<Value = i64> {
    let any_size = (any::<i64>(), 0..64u32).prop_map(|(bits, shift)| bits >> shift);
    prop_oneof![8 => any_size, 1 => Just(i64::MIN), 1 => Just(i64::MAX)]
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn integers_and_their_sums_come_back(rows in rows(integer()), shift in 0..64u32) {
        packed(&rows);
        let mut sum = i64::MAX - 1000;
        let add = |step: i64| {
            sum = sum.wrapping_add(step >> shift);
            sum
        };
        let sums: Vec<i64> = rows.into_iter().flatten().map(add).collect();
        packed(&Vec::from_iter(sums.into_iter().map(Some)));
    }

    #[test]
    fn decimals_come_back(rows in rows(integer()), scale: u8) {
        let decimal = |row: &Option<i64>| row.map(|units| Decimal::new(units, scale));
        check(&pack_decimals(rows.clone(), scale), &Vec::from_iter(rows.iter().map(decimal)));
    }

    #[test]
    fn floats_of_any_bits_come_back(rows in rows(any::<u64>())) {
        let wide = Vec::from_iter(rows.iter().map(|row| row.map(f64::from_bits)));
        check_by(&pack_f64(wide.clone()), &wide, f64::to_bits);
        let narrow = Vec::from_iter(rows.iter().map(|row| row.map(|x| f32::from_bits(x as u32))));
        check_by(&pack_f32(narrow.clone()), &narrow, f32::to_bits);
    }

    #[test]
    fn floats_of_a_few_digits_come_back(rows in rows(integer()), shift in 0..64, scale in 0..26) {
        let parse = |units: i64| format!("{}e-{scale}", units >> shift).parse().unwrap();
        check_floats(&Vec::from_iter(rows.iter().map(|row| row.map(parse))));
    }

    #[test]
    fn text_comes_back(rows in rows(prop::collection::vec(any::<char>(), 0..6))) {
        let owned = Vec::from_iter(rows.iter().map(|row| row.as_ref().map(String::from_iter)));
        let rows = Vec::from_iter(owned.iter().map(Option::as_deref));
        check(&pack_text(rows.clone()), &rows);
    }

    #[test]
    fn a_decimal_gives_the_nearest_float(units in integer(), scale in 0..30u8) {
        let (decimal, nearest) = (Decimal::new(units, scale), format!("{units}e-{scale}").parse());
        prop_assert_eq!(&Ok(decimal.to_f64()), &nearest);
        prop_assert_eq!(decimal.to_string().parse::<f64>(), nearest);
    }
}

#[test]
fn a_decimal_prints_all_its_digits() {
    let cases = [(0, 0, "0"), (0, 2, "0.00"), (150, 2, "1.50"), (-7, 1, "-0.7"), (-7, 0, "-7")];
    for (units, scale, text) in cases.into_iter().chain([(i64::MIN, 19, "-0.9223372036854775808")])
    {
        assert_eq!(Decimal::new(units, scale).to_string(), text);
    }
}

#[test]
fn each_kind_is_read_by_its_own_types() {
    let columns = [
        (pack_integers([3]), Kind::Integer, Value::Integer(3)),
        (pack_decimals([30], 1), Kind::Decimal, Value::Decimal(Decimal::new(30, 1))),
        (pack_f32([3.0]), Kind::F32, Value::F32(3.0)),
        (pack_f64([3.0]), Kind::F64, Value::F64(3.0)),
        (pack_text(["3"]), Kind::Text, Value::Text("3")),
    ];
    for (bytes, kind, value) in columns {
        let unaligned = [&[0][..], &bytes].concat();
        let column = Column::from_bytes(&unaligned[1..]).unwrap();
        assert_eq!((column.kind(), column.get(0)), (kind, Some(value)));
        assert_eq!(column.typed::<i64>().is_some(), kind == Kind::Integer);
        assert_eq!(column.typed::<Decimal>().is_some(), kind == Kind::Decimal);
        assert_eq!(column.typed::<f32>().is_some(), kind == Kind::F32);
        assert_eq!(column.typed::<&str>().is_some(), kind == Kind::Text);
        let as_float = column.typed::<f64>().map(|floats| floats.get(0));
        assert_eq!(as_float, (kind != Kind::Text).then_some(Some(3.0)));
    }
}

#[test]
#[should_panic = "row 1 is out of range"]
fn a_row_out_of_range_is_no_gap() {
    Column::from_bytes(&pack_integers([3])).unwrap().get(1);
}
