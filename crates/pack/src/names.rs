//! Sorting the names, and choosing their smallest form.

use crate::store::{LEAST_SAVING, Store};
use planarpack_bits::{EliasFano, PackedInts, Permutation, Role, Sections};
use planarpack_file::raw::names::{DENSE, FORM, INTEGERS, LOCAL_INTEGERS, LOCAL_TEXT, RANKS};
use planarpack_file::raw::names::{SPARSE, TEXT, front_coded, local, ranks};
use planarpack_file::{Error, Name, NodeNames, TextNames};
use planarpack_scheme_pieces::raw::{Source, Subject};
use std::fmt::Display;

/// Unless a file is to be as small as can be, tokens must halve the names and save so many bytes of each. They
/// make a search several times slower, and the more so the less they save.
const TOKENS_MUST_SAVE: usize = 4;

/// Adds the sections of the names, where `order[i]` is the input node with packed number `i`.
pub(crate) fn write(
    sections: &mut Sections,
    store: &mut Store,
    names: &NodeNames,
    order: &[u32],
) -> Result<(), Error> {
    let integer = |name| if let Name::Integer(number) = name { Some(number) } else { None };
    match names {
        &NodeNames::Dense { first, count } => {
            first.checked_add(count.saturating_sub(1) as u64).ok_or(Error::NameOverflow)?;
        }
        NodeNames::Text(texts) if names.iter().any(|name| integer(name).is_none()) => {
            return write_texts(sections, store, texts, order);
        }
        _ => {}
    }
    let in_order = order.iter().map(|&v| names.get(v as usize));
    write_integers(sections, store, in_order.filter_map(integer).collect())
}

fn write_integers(
    sections: &mut Sections,
    store: &mut Store,
    integers: Vec<u64>,
) -> Result<(), Error> {
    let mut sorted = Sections::new();
    let (form, ranks) = match ranks::of_consecutive(&integers) {
        Some(ranks) => ([DENSE, integers.iter().copied().min().unwrap_or(0)], ranks),
        None => {
            let (ascending, ranks) = ranks::sort(integers.iter().copied()).map_err(duplicate)?;
            EliasFano::new(&ascending).write(&mut sorted, INTEGERS, Role::Names);
            ([SPARSE, 0], ranks)
        }
    };
    let keys = integers.into_iter().map(u64::cast_signed).collect();
    write_smaller(sections, store, &ranks, (form, sorted), (LOCAL_INTEGERS, keys));
    Ok(())
}

fn write_texts(
    sections: &mut Sections,
    store: &mut Store,
    texts: &TextNames,
    order: &[u32],
) -> Result<(), Error> {
    let in_order = order.iter().map(|&v| texts.get(v as usize));
    let (sorted, ranks) = ranks::sort(in_order).map_err(duplicate)?;
    let keys = ranks.iter().map(|&rank| rank.into()).collect();
    write_smaller(sections, store, &ranks, ([TEXT, 0], Sections::new()), (LOCAL_TEXT, keys));
    let mut plain = Sections::new();
    front_coded::write(&mut plain, sorted.iter().copied());
    let margin = (TOKENS_MUST_SAVE * sorted.len()).max(plain.bits(Role::Names) / 16);
    let tokens = store.tokens((FORM, Role::Names), (&plain, margin), || front_coded::spell(sorted));
    sections.append(tokens.unwrap_or(plain));
    Ok(())
}

/// Adds a form with the permutation of the ranks and some more sections, or else a local form. The
/// keys of that can lie in a track.
fn write_smaller(
    sections: &mut Sections,
    store: &mut Store,
    ranks: &[u32],
    (form, more): ([u64; 2], Sections),
    (local_form, keys): (u64, Vec<i64>),
) {
    let local = local::write(&keys, ranks);
    let is_smaller = |other: usize| local.bits(Role::Names) + 8 * LEAST_SAVING < other;
    // The way back through a permutation takes long to build, and most often the images alone lose.
    let images = ranks.len() * PackedInts::width_of(ranks.len().saturating_sub(1) as u64);
    let permuted = (!is_smaller(images + more.bits(Role::Names))).then(|| {
        let mut permuted = Sections::new();
        Permutation::new(ranks).write(&mut permuted, RANKS, Role::Names);
        permuted.append(more);
        permuted
    });
    let (mut form, mut chosen) = match permuted {
        Some(permuted) if !is_smaller(permuted.bits(Role::Names)) => (form, permuted),
        _ => ([local_form, 0], local),
    };
    if let Some(mut tracked) =
        store.writer().map(|writer| local::write_ranges(&keys, ranks, writer.blocks()))
    {
        tracked.push_counts(local::LANE, [store.next_lane()]);
        let room = store.size(&chosen).saturating_sub(store.size(&tracked));
        if store.offer(Subject::Keys, &[Source { word: &|v| Some(keys[v]), float: None }], room) {
            (form, chosen) = ([local_form, 0], tracked);
        }
    }
    sections.push(FORM, Role::Names, 128, form.map(u64::to_le_bytes).concat());
    sections.append(chosen);
}

fn duplicate(name: impl Display) -> Error {
    Error::DuplicateName(name.to_string())
}
