//! Whole numbers that were saved as floats, as pandas saves a column with a gap, and numpy any.

use crate::error::{Result, shown};
use crate::grow::filled;
use crate::input::Input;
use crate::input::name_table::NameTable;
use crate::note::Note;
use crate::remedy::Setting;
use crate::text::scan::is_number;
use planarpack_graph::{Name, NodeNames};

/// The plain spelling of a whole number that is written with a point or an exponent. It works on
/// the digits, so nothing is rounded.
pub(crate) fn whole(text: &str) -> Option<String> {
    let (sign, text) = text.strip_prefix('-').map_or(("", text), |rest| ("-", rest));
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_plain = |digits: &str| matches!(Name::new(digits), Name::Integer(_));
    // `1e5` is more often a code than a number: programs write `1e+05`.
    let is_float = mantissa.contains('.') || exponent.starts_with(['+', '-']);
    if !is_float || !is_plain(units) || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    // The zeros in front leave room for a point that moves left.
    let digits = format!("{:020}{units}{fraction}{:020}", 0, 0);
    let places = exponent.parse::<isize>().ok().filter(|places| (-19..20).contains(places))?;
    let (before, after) = digits.split_at((20 + units.len()).checked_add_signed(places)?);
    let number: u64 = before.parse().ok()?;
    let sign = if number == 0 { "" } else { sign };
    after.bytes().all(|digit| digit == b'0').then(|| format!("{sign}{number}"))
}

#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    Integer,
    Float,
    /// A number such as `1.5` or `007`, which shows that the spelling matters.
    Other,
    Word,
}

/// Renames `3.0` to `3`, if all numbers among the names are whole, the columns that have such names
/// are mostly numbers, and no column spells a number in two ways. The edges must have their ends in
/// the order of the file. With `decimal_comma`, `3,0` is such a name too.
pub(crate) fn as_integers(input: Input, decimal_comma: bool) -> Result<Input> {
    let whole = |text: &str| match decimal_comma && text.contains(',') {
        true => whole(&text.replace(',', ".")),
        false => whole(text),
    };
    let spelling = |text: &str| match Name::new(text.strip_prefix('-').unwrap_or(text)) {
        Name::Integer(_) => Spelling::Integer,
        _ if whole(text).is_some() => Spelling::Float,
        _ if is_number(text.as_bytes()) => Spelling::Other,
        _ => Spelling::Word,
    };
    let NodeNames::Text(texts) = &input.names else { return Ok(input) };
    let Some(example) = texts.iter().find_map(|text| Some((text, whole(text)?))) else {
        return Ok(input);
    };
    let mut spellings = filled(Spelling::Word, texts.len())?;
    let (mut table, mut renamed) = (NameTable::default(), filled(0, texts.len())?);
    for (v, text) in texts.iter().enumerate() {
        spellings[v] = spelling(text);
        renamed[v] = table.node(whole(text).as_deref().unwrap_or(text).as_bytes())?;
    }
    let twins = |nodes: &mut dyn Iterator<Item = u32>| -> Result<_> {
        let mut firsts = filled(None, table.len())?;
        let mut first = |v: u32| *firsts[renamed[v as usize] as usize].get_or_insert(v);
        Ok(nodes.map(|v| [first(v), v]).find(|[u, v]| u != v))
    };
    let (mut has_floats, mut are_names) = (false, spellings.contains(&Spelling::Other));
    for end in 0..2 {
        let mut column = input.graph.edges().iter().map(|edge| edge[end]);
        let count = |wanted| column.clone().filter(|&v| spellings[v as usize] == wanted).count();
        if count(Spelling::Float) > 0 {
            has_floats = true;
            are_names |= 2 * count(Spelling::Word) >= column.len() || twins(&mut column)?.is_some();
        }
    }
    if are_names || !has_floats {
        let apart = twins(&mut (0..texts.len() as u32))?.map(|pair| {
            let [u, v] = pair.map(|v| shown(texts.get(v as usize)));
            Note::irregular(format!("{u} and {v} are kept as two nodes"))
        });
        return Ok(input.noting(apart));
    }
    let mut edges = filled([0; 2], input.graph.edge_count())?;
    for (slot, edge) in edges.iter_mut().zip(input.graph.edges()) {
        *slot = edge.map(|v| renamed[v as usize]);
    }
    let (name, number) = (shown(example.0), example.1);
    let text = format!("names such as {name} were read as whole numbers, here {number}");
    let note = Note::ambiguous(text).offering(Setting::ExactNames, "keeps them as written");
    Ok(table.into_input(edges)?.noting(input.notes).noting([note]))
}
