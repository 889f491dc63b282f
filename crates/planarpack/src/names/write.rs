//! Sorting the names, and choosing their smallest form.

use super::{DENSE, FORM, INTEGERS, RANKS, SPARSE, TEXT, front_coded};
use crate::{Error, Name, NodeNames, TextNames};
use planarpack_bits::{EliasFano, Permutation, Role, Sections};
use std::fmt::Display;

/// Adds the sections of the names, where `order[i]` is the input node with packed number `i`.
pub(crate) fn write(
    sections: &mut Sections,
    names: &NodeNames,
    order: &[u32],
) -> Result<(), Error> {
    let in_order = || order.iter().map(|&v| names.get(v as usize));
    let integer = |name| if let Name::Integer(number) = name { Some(number) } else { None };
    match names {
        &NodeNames::Dense { first, count } => {
            first.checked_add(count.saturating_sub(1) as u64).ok_or(Error::NameOverflow)?;
            write_form(sections, DENSE, first, order);
            Ok(())
        }
        NodeNames::Text(texts) if names.iter().any(|name| integer(name).is_none()) => {
            write_texts(sections, texts, order)
        }
        _ => write_integers(sections, in_order().filter_map(integer).collect()),
    }
}

fn write_form(sections: &mut Sections, form: u64, first: u64, ranks: &[u32]) {
    sections.push(FORM, Role::Names, 128, [form.to_le_bytes(), first.to_le_bytes()].concat());
    Permutation::new(ranks).write(sections, RANKS, Role::Names);
}

fn write_integers(sections: &mut Sections, integers: Vec<u64>) -> Result<(), Error> {
    let first = integers.iter().copied().min().unwrap_or(0);
    if let Some(ranks) = dense_ranks(&integers, first) {
        write_form(sections, DENSE, first, &ranks);
        return Ok(());
    }
    let (sorted, ranks) = sort(integers)?;
    write_form(sections, SPARSE, 0, &ranks);
    EliasFano::new(&sorted).write(sections, INTEGERS, Role::Names);
    Ok(())
}

fn write_texts(sections: &mut Sections, texts: &TextNames, order: &[u32]) -> Result<(), Error> {
    let (sorted, ranks) = sort(order.iter().map(|&v| texts.get(v as usize)))?;
    write_form(sections, TEXT, 0, &ranks);
    front_coded::write(sections, sorted);
    Ok(())
}

/// The ranks without a sort, if the integers are all different and leave no gap.
fn dense_ranks(integers: &[u64], first: u64) -> Option<Vec<u32>> {
    let mut taken = vec![false; integers.len()];
    let rank = |&integer: &u64| {
        let rank = usize::try_from(integer - first).ok()?;
        (!std::mem::replace(taken.get_mut(rank)?, true)).then_some(rank as u32)
    };
    integers.iter().map(rank).collect()
}

/// The names in ascending order, and the rank of each.
fn sort<N: Ord + Display>(names: impl IntoIterator<Item = N>) -> Result<(Vec<N>, Vec<u32>), Error> {
    let mut pairs: Vec<(N, u32)> = names.into_iter().zip(0..).collect();
    pairs.sort_unstable();
    if let Some(pair) = pairs.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::DuplicateName(pair[0].0.to_string()));
    }
    let mut ranks = vec![0; pairs.len()];
    pairs.iter().zip(0..).for_each(|(&(_, node), rank)| ranks[node as usize] = rank);
    Ok((pairs.into_iter().map(|(name, _)| name).collect(), ranks))
}
