//! The words with which a header names the ends of an edge.

use crate::text::fields::Fields;

/// Words for the first and the second end of an edge. The usual two pairs come first. The empty
/// word stands for one of [`NODE_WORDS`] alone.
const END_WORDS: &[[&str; 2]] = &[
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["source", "destination"],
    ["source", "dest"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["focal", "neighbor"],
    ["focal", "neighbour"],
    ["", "neighbor"],
    ["", "neighbour"],
    ["source", "sink"],
    ["origin", "target"],
    ["sender", "receiver"],
    ["departure", "arrival"],
    ["von", "nach"],
    ["von", "bis"],
    ["von", "zu"],
    ["quelle", "ziel"],
    ["start", "ziel"],
    ["de", "à"],
    ["de", "vers"],
    ["source", "cible"],
    ["origine", "destination"],
    ["départ", "arrivée"],
    ["depart", "arrivee"],
    ["origen", "destino"],
    ["desde", "hasta"],
    ["origem", "destino"],
    ["de", "para"],
    ["origine", "destinazione"],
    ["partenza", "arrivo"],
    ["van", "naar"],
    ["bron", "doel"],
    ["från", "till"],
    ["fra", "til"],
    ["откуда", "куда"],
    ["источник", "цель"],
    ["起点", "终点"],
    ["始点", "終点"],
    ["u", "v"],
    ["i", "j"],
];

/// Words for a node, which make a header with `1` and `2`, `a` and `b`, or one of [`END_WORDS`].
const NODE_WORDS: &[&str] = &[
    "nodeid", "node", "vertex", "id", "name", "station", "city", "knoten", "ort", "noeud", "nœud",
    "sommet", "nodo",
];

/// Whether this is `source` or `from`, which hardly ever name a node.
pub(crate) fn is_usual_start(heading: &[u8]) -> bool {
    END_WORDS[..2].iter().any(|words| heading.eq_ignore_ascii_case(words[0].as_bytes()))
}

/// A heading in lower case, without punctuation or a word for "node", and whether it had one.
fn reduce(field: &[u8]) -> (String, bool) {
    let legacy = |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(field).0;
    let text = str::from_utf8(field).map_or_else(legacy, Into::into);
    let letters = text.chars().filter(|c| c.is_alphanumeric());
    let word: String = letters.flat_map(char::to_lowercase).collect();
    let rest = NODE_WORDS.iter().find_map(|w| word.strip_prefix(w).or(word.strip_suffix(w)));
    rest.map_or((word.clone(), false), |rest| (rest.to_owned(), true))
}

/// The leftmost two columns whose headings name the ends of an edge.
pub(crate) fn named_columns(row: &Fields) -> Option<[usize; 2]> {
    let headings: Vec<(String, bool)> = row.iter().take(256).map(reduce).collect();
    let find = |word: &str| {
        let needs_node = matches!(word, "" | "1" | "2" | "a" | "b");
        headings.iter().position(|(heading, had)| heading == word && (*had || !needs_node))
    };
    let pairs = END_WORDS.iter().chain(&[["1", "2"], ["a", "b"]]);
    let found = pairs.filter_map(|[u, v]| Some([find(u)?, find(v)?]));
    found.min_by_key(|&[u, v]| (u.max(v), u.abs_diff(v)))
}
