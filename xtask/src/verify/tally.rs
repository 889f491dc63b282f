//! The outcomes so far. Tallies of parallel work merge in order, so the output never varies.

use std::collections::BTreeMap;
use std::fmt::Display;

use anyhow::Result;
use planarpack::Scheme;
use rayon::iter::{FromParallelIterator, IntoParallelIterator, ParallelIterator};
use results::{Results, SchemeList, SchemeRow};

use super::case::Case;
use super::check::Measured;

#[derive(Default)]
pub(super) struct Tally {
    pub(super) results: Results,
    schemes: BTreeMap<String, SchemeRow>,
}

impl Tally {
    /// Counts the outcome of [`check`](super::check::check), and gives it back if it is a size.
    pub(super) fn count(
        &mut self,
        case: &Case,
        scheme: Scheme,
        outcome: Result<Option<Measured>>,
    ) -> Option<Measured> {
        let mut row = SchemeRow { scheme: scheme.to_string(), ..SchemeRow::default() };
        let measured = self.passes(format_args!("{scheme} on {case}"), outcome);
        match &measured {
            Some(Some(measured)) => (row.passed, row.least_slack) = (1, measured.slack()),
            Some(None) => row.refused = 1,
            None => row.failed = 1,
        }
        self.add(row);
        measured.flatten()
    }

    /// The value of an outcome, unless it is a failure, which is noted.
    pub(super) fn passes<T>(&mut self, what: impl Display, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.results.failures.push(format!("{what}: {error:#}"))).ok()
    }

    fn add(&mut self, row: SchemeRow) {
        let sum = self.schemes.entry(row.scheme.clone()).or_default();
        *sum = SchemeRow {
            scheme: row.scheme,
            passed: sum.passed + row.passed,
            refused: sum.refused + row.refused,
            failed: sum.failed + row.failed,
            least_slack: sum.least_slack.into_iter().chain(row.least_slack).min(),
        };
    }

    pub(super) fn merged(mut self, other: Self) -> Self {
        self.results.extend(other.results);
        other.schemes.into_values().for_each(|row| self.add(row));
        self
    }

    /// The results, scheme by scheme.
    pub(super) fn into_results(mut self) -> Results {
        let order = SchemeList::default().0;
        let place = |name: &str| order.iter().position(|scheme| scheme.name() == name);
        self.results.schemes = self.schemes.into_values().collect();
        self.results.schemes.sort_by_key(|row| place(&row.scheme));
        self.results.sizes.sort_by_key(|row| place(&row.scheme));
        self.results
    }
}

impl FromParallelIterator<Tally> for Tally {
    fn from_par_iter<I: IntoParallelIterator<Item = Self>>(tallies: I) -> Self {
        tallies.into_par_iter().reduce(Self::default, Self::merged)
    }
}
