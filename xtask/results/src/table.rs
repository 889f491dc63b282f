//! Markdown tables whose columns line up in a terminal too.

use std::fmt;

/// A titled table of text.
#[derive(Clone, Debug)]
pub struct Table {
    /// The name of its list in the JSON, and of its region in a page.
    pub name: &'static str,
    /// What it shows, and in which units.
    pub title: &'static str,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

/// A record that is one line of a table.
pub(crate) trait Row {
    const TITLE: &str;
    const HEADER: &[&str];
    fn cells(&self) -> Vec<String>;
}

impl Table {
    pub(crate) fn of<R: Row>(name: &'static str, rows: &[R]) -> Option<Self> {
        (!rows.is_empty()).then(|| Self {
            name,
            title: R::TITLE,
            header: R::HEADER.iter().map(|&label| label.to_owned()).collect(),
            rows: rows.iter().map(|row| row.cells().iter().map(|c| escaped(c)).collect()).collect(),
        })
    }

    /// Keeps the rows in which some cell is one of `words`, or all rows if there are no words.
    pub fn keep_rows_with(&mut self, words: &[&str]) {
        let wanted =
            |row: &Vec<String>| row.iter().any(|cell| words.contains(&&*cell.replace(' ', "_")));
        self.rows.retain(|row| words.is_empty() || wanted(row));
    }

    fn column(&self, index: usize) -> Column {
        let cells = || self.rows.iter().map(|row| &row[index]);
        let widths = cells().chain([&self.header[index]]).map(|cell| cell.chars().count());
        Column {
            width: widths.max().unwrap_or(0).max(2),
            numeric: cells().all(|cell| !cell.starts_with(char::is_alphabetic)),
        }
    }
}

struct Column {
    width: usize,
    numeric: bool,
}

impl Column {
    fn pad(&self, cell: &str) -> String {
        let width = self.width;
        if self.numeric { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
    }

    fn rule(&self) -> String {
        "-".repeat(self.width - 1) + if self.numeric { ":" } else { "-" }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns: Vec<Column> = (0..self.header.len()).map(|i| self.column(i)).collect();
        let rules: Vec<String> = columns.iter().map(Column::rule).collect();
        writeln!(f, "{}\n", self.title)?;
        [&self.header, &rules].into_iter().chain(&self.rows).try_for_each(|row| {
            let cells: Vec<String> = columns.iter().zip(row).map(|(c, text)| c.pad(text)).collect();
            writeln!(f, "| {} |", cells.join(" | "))
        })
    }
}

/// A cell may hold a file's name, which must stay text.
fn escaped(cell: &str) -> String {
    cell.replace('\\', "\\\\").replace('|', "\\|").replace('<', "\\<").replace('\n', " ")
}

/// A count with commas between its thousands.
pub fn grouped(count: usize) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Row for (&'static str, usize) {
        const TITLE: &str = "Sizes.";
        const HEADER: &[&str] = &["File", "Bits"];
        fn cells(&self) -> Vec<String> {
            vec![self.0.into(), grouped(self.1)]
        }
    }

    #[test]
    fn columns_line_up_and_names_stay_text() {
        let table = Table::of("sizes", &[("a|<b>", 7), ("c", 1_234_567)]).unwrap();
        let lines = [
            "Sizes.",
            "",
            "| File    |      Bits |",
            "| ------- | --------: |",
            r"| a\|\<b> |         7 |",
            "| c       | 1,234,567 |",
        ];
        assert_eq!(table.to_string().lines().collect::<Vec<_>>(), lines);
    }
}
