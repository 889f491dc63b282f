//! Each code, on the values that it is for.

use crate::{check, check_by, packed, section_names};
use fastrand::Rng;
use planarpack_columns::{Column, Value, Values, pack_f32, pack_f64, pack_text};

const ROWS: usize = 50_000;

/// The bits per row of the headers and padding of a column of fixed width.
const FIXED: f64 = 8.0 * 160.0 / ROWS as f64;

fn draw<T>(mut row: impl FnMut(usize, &mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    (0..ROWS).map(|i| row(i, &mut rng)).collect()
}

#[track_caller]
fn assert_size(bytes: &[u8], most_bits: f64, sections: &[&str]) {
    let bits = 8.0 * bytes.len() as f64 / ROWS as f64;
    assert!(bits <= most_bits, "{bits} bits per row");
    let mut optional = section_names(bytes);
    optional.retain(|name| !["column", "values"].contains(&name.as_str()));
    optional.retain(|name| !name.ends_with(".ix") && !name.ends_with(".lo"));
    assert_eq!(optional, sections);
}

#[test]
fn uniform_values_take_their_width() {
    assert_size(&packed(&draw(|_, rng| Some(rng.i64(-5000..-5000 + 1024)))), 10.0 + FIXED, &[]);
    assert_size(&packed(&draw(|_, rng| Some(rng.i64(..)))), 64.0 + FIXED, &[]);
}

#[test]
fn skewed_values_take_about_their_entropy() {
    // Each of 20 lengths is as likely, for an entropy of log2(20) + 9.5 = 13.8 bits.
    let value = |_, rng: &mut Rng| Some(rng.i64(1 << 19..1 << 20) >> rng.u32(..20));
    assert_size(&packed(&draw(value)), 14.8, &[]);
}

#[test]
fn close_values_take_their_differences() {
    let mut height = 1 << 40;
    let walk = |_, rng: &mut Rng| {
        height += rng.i64(-8..8);
        Some(height)
    };
    assert_size(&packed(&draw(walk)), 4.4, &[]);
    assert_size(&packed(&draw(|i, _| Some(1000 * i as i64))), 0.9, &[]);
}

#[test]
fn going_back_to_a_neighbourhood_is_cheap() {
    // Plain differences would take 20 bits for every second value.
    let mut places = [0, 1 << 30];
    let walks = |i: usize, rng: &mut Rng| {
        if i.is_multiple_of(200) {
            places[1] = rng.i64(1 << 29..1 << 30);
        }
        let place = &mut places[rng.usize(..2)];
        *place += rng.i64(1..5);
        Some(*place)
    };
    assert_size(&packed(&draw(walks)), 7.5, &[]);
}

#[test]
fn runs_take_a_value_each() {
    let in_runs = |length: usize| {
        let mut value = 0;
        draw(|i, rng| {
            value = if i % length == 0 { rng.i64(0..1 << 20) } else { value };
            Some(value)
        })
    };
    assert_size(&packed(&in_runs(100)), 0.34, &["runs.in"]);
    assert_size(&packed(&in_runs(2)), 11.2, &["runs"]);
    assert_size(&packed(&in_runs(ROWS)), 0.05, &["runs.in"]);
}

#[test]
fn few_scattered_values_take_a_dictionary() {
    let pool = draw(|_, rng| rng.i64(..));
    assert_size(&packed(&draw(|_, rng| Some(pool[rng.usize(..256)]))), 8.4, &["table"]);
}

#[test]
fn gaps_take_a_bit_or_less() {
    let with_gaps =
        |percent| packed(&draw(|_, rng| (rng.u8(..100) >= percent).then(|| rng.i64(0..256))));
    assert_size(&with_gaps(1), 8.1, &["filled.out"]);
    assert_size(&with_gaps(50), 5.2, &["filled"]);
    assert_size(&with_gaps(99), 0.22, &["filled.in"]);
    assert_size(&with_gaps(100), 0.04, &["filled.in"]);
}

#[test]
fn floats_of_a_few_digits_take_those_digits() {
    let texts = draw(|_, rng| format!("47.{:04}", rng.u32(..8192)));
    let wide = Vec::from_iter(texts.iter().map(|text| text.parse::<f64>().ok()));
    let narrow = Vec::from_iter(texts.iter().map(|text| text.parse::<f32>().ok()));
    let (wide_bytes, narrow_bytes) = (pack_f64(wide.clone()), pack_f32(narrow.clone()));
    check_by(&wide_bytes, &wide, f64::to_bits);
    check_by(&narrow_bytes, &narrow, f32::to_bits);
    assert_size(&wide_bytes, 13.0 + FIXED, &[]);
    assert_size(&narrow_bytes, 13.0 + FIXED, &[]);
}

#[test]
fn text_takes_each_different_string_once() {
    let classes = ["residential", "primary", "secondary", "tertiary"];
    let rows = draw(|_, rng| Some(classes[rng.usize(..4)]));
    let bytes = pack_text(rows.clone());
    check(&bytes, &rows);
    assert_size(&bytes, 2.04, &["table", "text"]);

    // Eight bytes, 19 bits for where they end, and under a bit to point there.
    let labels = draw(|i, _| format!("{i:08}"));
    assert_size(&pack_text(labels.iter().map(String::as_str)), 64.0 + 19.6, &["table", "text"]);
}

#[test]
fn floats_on_a_grid_take_the_bits_of_its_steps() {
    let given = draw(|_, rng| rng.f64() - 0.3);
    let mut rounded = Values::from(&given[..]).on_grid(-0.3, 1.0 / 1023.0).unwrap();
    let floats = |values: &Values| Vec::from_iter(values.iter().map(|x| x?.to_f64()));
    assert!(
        given.iter().zip(floats(&rounded)).all(|(x, y)| (x - y.unwrap()).abs() <= 0.5 / 1023.0)
    );
    let bytes = rounded.pack();
    check(&bytes, &floats(&rounded));
    assert_size(&bytes, 10.0 + 2.0 * FIXED, &["grid"]);
    assert_eq!(Values::from(&Column::from_bytes(&bytes).unwrap()).pack(), bytes);
    // A value off the grid stays as it is.
    rounded.push(Some(Value::F64(0.123)));
    check(&rounded.pack(), &floats(&rounded));
}
