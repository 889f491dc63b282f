//! The names that are most like one that a graph lacks.

use planarpack::{NameBuf, PackedNames};

const OFFERED: usize = 3;

/// Only so many characters of a name are compared, which keeps the search linear.
const COMPARED: usize = 64;

/// Up to three of the `count` names, the closest first: numbers by value, and others by spelling.
pub(crate) fn closest(names: &PackedNames, count: usize, wanted: &str) -> Vec<String> {
    let float = || Some(wanted.parse::<f64>().ok().filter(|x| x.is_finite())? as i128);
    let number = wanted.parse::<i128>().ok().or_else(float);
    let folded = fold(wanted);
    let distance = |name: &NameBuf| match (name, number) {
        (NameBuf::Integer(name), Some(number)) => Some(number.abs_diff((*name).into())),
        _ => spelling_distance(&folded, &fold(&name.to_string())),
    };
    let mut best: Vec<(u128, NameBuf)> = Vec::new();
    for name in (0..count).map(|v| names.get(v)) {
        if let Some(distance) = distance(&name) {
            best.push((distance, name));
            best.sort_unstable();
            best.truncate(OFFERED);
        }
    }
    best.into_iter().map(|(_, name)| name.to_string()).collect()
}

fn fold(name: &str) -> String {
    name.chars().take(COMPARED).flat_map(char::to_lowercase).collect()
}

/// The slips of typing between two names, if they are few or the first is a part of the second.
fn spelling_distance(wanted: &str, name: &str) -> Option<u128> {
    let [length, other] = [wanted, name].map(|text| text.chars().count());
    let most = length.div_ceil(3);
    let slips = (length.abs_diff(other) <= most).then(|| strsim::osa_distance(wanted, name));
    let is_part = length > 2 && name.contains(wanted);
    slips.filter(|&slips| slips <= most).or(is_part.then_some(most)).map(|slips| slips as u128)
}
