//! Measurements as the cells of a table.

use serde::{Deserialize, Serialize};

/// A measurement, beside the same one of the table's baseline.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Relative {
    /// The measurement.
    pub value: f64,
    /// Its ratio to the baseline, from the same run.
    pub ratio: f64,
}

impl Relative {
    /// `value`, measured beside `baseline`.
    pub fn to(baseline: f64, value: f64) -> Self {
        Self { value, ratio: value / baseline }
    }

    pub(crate) fn cell(self) -> String {
        format!("{} ({:.2}×)", figure(self.value), self.ratio)
    }
}

/// A number to about three digits.
pub(crate) fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

pub(crate) fn or_blank<T>(value: Option<T>, show: impl FnOnce(T) -> String) -> String {
    value.map_or_else(String::new, show)
}
