//! Whole numbers that were saved as floats, as pandas saves a column with a gap, and numpy any.

use crate::error::{Result, shown};
use crate::grow::filled;
use crate::input::Input;
use crate::input::name_table::NameTable;
use crate::note::{Note, NoteKind};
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
    let is_float = mantissa.contains('.') || exponent.starts_with('+');
    if !is_float || !is_plain(units) || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let places = usize::from(exponent.parse::<u8>().ok().filter(|&places| places < 20)?);
    let (moved, rest) = fraction.split_at(places.min(fraction.len()));
    let number: u64 = format!("{units}{moved:0<places$}").parse().ok()?;
    let sign = if number == 0 { "" } else { sign };
    rest.bytes().all(|digit| digit == b'0').then(|| format!("{sign}{number}"))
}

#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    /// An integer, or a word for a missing number.
    Plain,
    Float,
    /// A number such as `1.5` or `007`, which shows that the spelling matters.
    Other,
    Word,
}

fn spelling(text: &str) -> Spelling {
    match Name::new(text.strip_prefix('-').unwrap_or(text)) {
        Name::Integer(_) | Name::Text("nan" | "NaN" | "NA") => Spelling::Plain,
        _ if whole(text).is_some() => Spelling::Float,
        _ if is_number(text.as_bytes()) => Spelling::Other,
        _ => Spelling::Word,
    }
}

/// Renames `3.0` to `3`, if the columns that have such names have only whole numbers, each spelled
/// in one way. The edges must have their ends in the order of the file.
pub(crate) fn as_integers(input: Input) -> Result<Input> {
    let NodeNames::Text(texts) = &input.names else { return Ok(input) };
    let Some(example) = texts.iter().find_map(|text| Some((text, whole(text)?))) else {
        return Ok(input);
    };
    let mut spellings = filled(Spelling::Plain, texts.len())?;
    spellings.iter_mut().zip(texts.iter()).for_each(|(slot, text)| *slot = spelling(text));
    let column = |end: usize| input.graph.edges().iter().map(move |edge| edge[end]);
    let has = |end, wanted| column(end).any(|v| spellings[v as usize] == wanted);
    let floats = [0, 1].map(|end| has(end, Spelling::Float));
    if floats == [false; 2]
        || spellings.contains(&Spelling::Other)
        || (0..2).any(|end| floats[end] && has(end, Spelling::Word))
    {
        return Ok(input);
    }
    let (mut table, mut renamed) = (NameTable::default(), filled(0, texts.len())?);
    for (slot, text) in renamed.iter_mut().zip(texts.iter()) {
        *slot = table.node(whole(text).as_deref().unwrap_or(text).as_bytes())?;
    }
    for end in 0..2 {
        let mut firsts = filled(None, table.len())?;
        let mut first = |v: u32| *firsts[renamed[v as usize] as usize].get_or_insert(v);
        if let Some(pair) = column(end).map(|v| [first(v), v]).find(|[u, v]| u != v) {
            let [u, v] = pair.map(|v| shown(texts.get(v as usize)));
            let text = format!("{u} and {v} are in one column, and are kept as two nodes");
            return Ok(input.noting([Note::new(NoteKind::Irregular, text)]));
        }
    }
    let mut edges = filled([0; 2], input.graph.edge_count())?;
    for (slot, edge) in edges.iter_mut().zip(input.graph.edges()) {
        *slot = edge.map(|v| renamed[v as usize]);
    }
    let text = format!(
        "names such as {} were read as whole numbers, here {}; --exact-names keeps them as written",
        shown(example.0),
        example.1
    );
    Ok(table.into_input(edges)?.noting(input.notes).noting([Note::new(NoteKind::Ambiguous, text)]))
}
