//! Gathering the cells of each column as text, and finding their type once all are there.

use crate::bytes::source::Source;
use crate::data::keep::Keep;
use crate::data::numbers::{Spelled, exact_float, kind_of_scale, with_scale};
use crate::error::{Result, bad_data, over_limit, shown};
use crate::grow::{filled, push};
use crate::limits::MAX_COLUMNS;
use crate::note::{Note, NoteKind};
use crate::text::encoding::decoded;
use crate::text::scan::{integer, is_number};
use hashbrown::HashMap;
use planarpack_columns::{Columns, Decimal, Kind, Value, Values};
use std::borrow::Cow;

/// Beyond this many decimals, a column is floats that were printed in full.
const USUAL_SCALE: u8 = 12;

/// A cell as the file has it.
#[derive(Clone, Copy)]
pub(crate) struct Raw<'t> {
    pub(crate) text: &'t [u8],
    pub(crate) declared: Declared,
    pub(crate) line: u64,
}

/// What quotes, a stated type or the format itself say that a cell is.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Declared {
    #[default]
    Nothing,
    Text,
    Number,
}

impl Declared {
    pub(crate) fn text_if(is_text: bool) -> Self {
        if is_text { Self::Text } else { Self::Nothing }
    }
}

impl<'t> Raw<'t> {
    pub(crate) fn number(text: &'t [u8], source: &Source) -> Self {
        Self { text, declared: Declared::Number, line: source.line_number() }
    }

    /// An id, which is text unless it is an integer.
    pub(crate) fn id(id: &'t str, line: u64) -> Self {
        let text = id.as_bytes();
        Self { text, declared: Declared::text_if(integer(text).is_none()), line }
    }
}

#[derive(Clone, Copy)]
struct Stored {
    row: u32,
    line: u32,
    is_text: bool,
    /// Where it ends in the text of its column.
    end: usize,
}

#[derive(Default)]
struct Gathered {
    name: String,
    is_wanted: bool,
    /// Whether the file says that it has numbers.
    is_declared: bool,
    /// Whether a number in it has a minus, a point or an exponent, so that `+41` is no dialling code.
    is_measured: bool,
    decimal_comma: bool,
    text: String,
    /// A later cell of a row replaces an earlier one.
    cells: Vec<Stored>,
}

/// The columns of the nodes, or of the edges.
#[derive(Default)]
pub(crate) struct Cells {
    keep: Keep,
    /// The columns that are text whatever they hold.
    text: Vec<String>,
    /// Whether `1,5` is a number.
    pub(crate) decimal_comma: bool,
    columns: Vec<Gathered>,
    places: HashMap<String, usize>,
    pub(crate) notes: Vec<Note>,
}

/// Columns with their types, the names of those that were not wanted, and what there is to say.
#[derive(Default)]
pub(crate) struct Typed {
    pub(crate) columns: Columns,
    pub(crate) skipped: Vec<String>,
    pub(crate) notes: Vec<Note>,
}

impl Cells {
    pub(crate) fn new(keep: &Keep, text: &[String]) -> Self {
        Self { keep: keep.clone(), text: text.into(), ..Self::default() }
    }

    /// Whether the caller wants any data, without which a reader need not look at it.
    pub(crate) fn is_on(&self) -> bool {
        self.keep != Keep::Nothing
    }

    /// The place of the column with this name.
    pub(crate) fn column(&mut self, name: &[u8]) -> Result<usize> {
        match self.places.get(&*decoded(name)) {
            Some(&place) => Ok(place),
            None => self.new_column(name),
        }
    }

    /// The place of a new column. A name that is taken gets `_2`, or the next number that is free.
    pub(crate) fn new_column(&mut self, name: &[u8]) -> Result<usize> {
        if self.columns.len() == MAX_COLUMNS {
            return Err(over_limit("columns", MAX_COLUMNS as u64));
        }
        let name = free_name(&decoded(name), |name| self.places.contains_key(name));
        self.places.insert(name.clone(), self.columns.len());
        let (is_wanted, decimal_comma) = (self.keep.wants(&name), self.decimal_comma);
        self.columns.push(Gathered { name, is_wanted, decimal_comma, ..Gathered::default() });
        Ok(self.columns.len() - 1)
    }

    pub(crate) fn add(&mut self, place: usize, row: usize, cell: Raw) -> Result<()> {
        let column = &mut self.columns[place];
        let is_text = cell.declared == Declared::Text;
        if !column.is_wanted || cell.text.is_empty() && !is_text {
            return Ok(());
        }
        let text = decoded(cell.text);
        if matches!(text, Cow::Owned(_)) && self.notes.is_empty() {
            self.notes.push(Note::legacy("values", &shown(&*text)));
        }
        column.is_declared |= cell.declared == Declared::Number;
        column.is_measured = column.is_measured
            || !is_text && text.contains(['-', '.', ',', 'e', 'E']) && is_number(cell.text);
        column.text.try_reserve(text.len())?;
        column.text.push_str(&text);
        let (line, end) = (cell.line.try_into().unwrap_or(u32::MAX), column.text.len());
        push(&mut column.cells, Stored { row: row as u32, line, is_text, end })
    }

    /// Adds a cell to the column with this name, if any data is wanted.
    pub(crate) fn set(&mut self, name: &[u8], row: usize, cell: Raw) -> Result<()> {
        if !self.is_on() {
            return Ok(());
        }
        let place = self.column(name)?;
        self.add(place, row, cell)
    }

    /// Adds values that have no headings: `weight`, `weight2` and so on.
    pub(crate) fn set_weights<'w>(
        &mut self,
        row: usize,
        words: impl Iterator<Item = &'w [u8]>,
        source: &Source,
    ) -> Result<()> {
        let is_on = self.is_on();
        words.zip(1..).take_while(|_| is_on).try_for_each(|(word, k): (_, u32)| {
            let name = if k == 1 { "weight".into() } else { Cow::Owned(format!("weight{k}")) };
            self.set(name.as_bytes(), row, Raw::number(word, source))
        })
    }

    /// Moves each cell to another row.
    pub(crate) fn renumber(&mut self, new_row: impl Fn(usize) -> Result<u32>) -> Result<()> {
        let mut cells = self.columns.iter_mut().flat_map(|column| &mut column.cells);
        cells.try_for_each(|cell| new_row(cell.row as usize).map(|row| cell.row = row))
    }

    /// The columns of these rows, in this order.
    pub(crate) fn finish(
        self,
        rows: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> Result<Typed> {
        let mut typed = Typed { notes: self.notes, ..Typed::default() };
        for column in self.columns {
            if !column.is_wanted {
                typed.skipped.push(column.name);
                continue;
            }
            let is_text = self.text.contains(&column.name);
            let values = column.finish(rows.clone(), is_text, &mut typed.notes)?;
            typed.columns.insert(column.name, values);
        }
        Ok(typed)
    }
}

/// `name`, or else that with the least number after it that is not taken.
pub(crate) fn free_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2u32..).map(|k| format!("{name}_{k}"));
    [name.to_owned()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}

/// What the cells of a column are.
#[derive(Default)]
struct Census {
    numbers: usize,
    words: usize,
    first_word: Option<usize>,
    first_missing: Option<usize>,
    /// The first number whose spelling matters.
    first_code: Option<usize>,
    has_text: bool,
    has_floats: bool,
    scale: u8,
}

impl Gathered {
    fn text(&self, cell: usize) -> &str {
        let start = cell.checked_sub(1).map_or(0, |before| self.cells[before].end);
        &self.text[start..self.cells[cell].end]
    }

    fn place(&self, cell: usize) -> String {
        format!("{} on line {}", shown(self.text(cell)), self.cells[cell].line)
    }

    /// The text of a cell as a number would be written, or `None` where a number is missing.
    fn number(&self, cell: usize) -> Option<Cow<'_, str>> {
        let text = self.text(cell).trim_ascii();
        let is_sign =
            |rest: &&str| (self.is_declared || self.is_measured) && !rest.starts_with('-');
        match text.strip_prefix('+').filter(|rest| !rest.is_empty()).filter(is_sign).unwrap_or(text)
        {
            "" => None,
            "NA" if !self.cells[cell].is_text => None,
            text if self.decimal_comma && text.contains(',') => {
                Some(text.replacen(',', ".", 1).into())
            }
            // Fortran writes `1.5D+00`.
            text if self.is_declared && text.contains('D') => Some(text.replace('D', "e").into()),
            text => Some(text.into()),
        }
    }

    fn census(&self) -> Census {
        let mut census = Census::default();
        for (cell, stored) in self.cells.iter().enumerate() {
            match self.number(cell).map(|text| Spelled::new(&text)) {
                None if self.text(cell).trim_ascii().is_empty() => {}
                None => _ = census.first_missing.get_or_insert(cell),
                Some(Spelled::Word) => {
                    census.words += 1;
                    census.first_word.get_or_insert(cell);
                }
                Some(_) if stored.is_text => census.has_text = true,
                Some(Spelled::Code) => _ = census.first_code.get_or_insert(cell),
                Some(Spelled::Decimal(decimal)) => {
                    census.numbers += 1;
                    census.scale = census.scale.max(decimal.scale);
                }
                Some(spelled) => {
                    census.numbers += usize::from(spelled == Spelled::Float || self.is_declared);
                    census.has_floats = true;
                }
            }
        }
        census
    }

    fn finish(
        &self,
        rows: impl ExactSizeIterator<Item = usize> + Clone,
        is_text: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Values> {
        let last = self.cells.iter().map(|cell| cell.row as usize + 1).max();
        let mut cell_of = filled(usize::MAX, last.unwrap_or(0))?;
        self.cells
            .iter()
            .enumerate()
            .for_each(|(cell, stored)| cell_of[stored.row as usize] = cell);
        let cells = rows.map(|row| cell_of.get(row).copied().filter(|&cell| cell != usize::MAX));
        // The column of this kind, or the first cell that is none.
        let collect = |kind, value: &dyn Fn(&str) -> Option<Value<'static>>| -> Result<_> {
            let mut values = Values::new(kind);
            values.try_reserve(cells.len(), 0)?;
            for cell in cells.clone() {
                match cell.and_then(|cell| Some((cell, value(&self.number(cell)?)))) {
                    Some((cell, None)) => return Ok(Err(cell)),
                    found => values.push(found.and_then(|(_, value)| value)),
                }
            }
            Ok(Ok(values))
        };

        let (census, name) = (self.census(), shown(&self.name));
        let is_numbers = !is_text && !census.has_text && census.numbers > 0;
        if let Some(code) = census.first_code.filter(|_| is_numbers) {
            let text = format!(
                "the column {name} is text, as a number would lose the spelling of {}; \
                 --round makes it numbers",
                self.place(code)
            );
            notes.extend((census.words == 0).then(|| Note::new(NoteKind::Irregular, text)));
        } else if let Some(word) = census.first_word.filter(|_| is_numbers) {
            if census.numbers > 1 && census.words <= (census.numbers / 100).max(1) {
                return Err(bad_data(format!(
                    "the column {name} has {} among numbers; --text {} keeps the column as text",
                    self.place(word),
                    self.name.escape_debug()
                )));
            }
            let text = format!(
                "the column {name} is text, as it has {} beside its numbers",
                self.place(word)
            );
            notes.extend(
                (census.numbers >= census.words).then(|| Note::new(NoteKind::Irregular, text)),
            );
        } else if is_numbers {
            let decimal = |text: &str| match Spelled::new(text) {
                Spelled::Decimal(Decimal { units, scale, .. }) => {
                    let units =
                        units.checked_mul(10i64.checked_pow((census.scale - scale).into())?)?;
                    Some(with_scale(units, census.scale))
                }
                _ => None,
            };
            let decimals = || collect(kind_of_scale(census.scale), &decimal);
            let is_whole = !self.text.contains(['.', ',', 'e', 'E']);
            let floats = || collect(Kind::F64, &|text| exact_float(text, is_whole).map(Value::F64));
            let found = match census.has_floats || census.scale > USUAL_SCALE {
                true => floats()?
                    .map_or_else(|cell| decimals().map(|d| d.or(Err(cell))), |v| Ok(Ok(v)))?,
                false => decimals()?.map_or_else(|_| floats(), |values| Ok(Ok(values)))?,
            };
            let text = match found {
                Ok(values) => {
                    notes.extend(census.first_missing.map(|cell| {
                        let text =
                            format!("in the column {name}, {} was read as a gap", self.place(cell));
                        Note::new(NoteKind::Irregular, text)
                    }));
                    return Ok(values);
                }
                Err(cell) => format!(
                    "the column {name} is text, as no type of number holds {} and the others exactly; \
                     --round makes it numbers",
                    self.place(cell)
                ),
            };
            notes.push(Note::new(NoteKind::Irregular, text));
        }
        let mut values = Values::new(Kind::Text);
        values.try_reserve(cells.len(), self.text.len())?;
        values.extend(cells.map(|cell| Some(Value::Text(self.text(cell?)))));
        Ok(values)
    }
}
