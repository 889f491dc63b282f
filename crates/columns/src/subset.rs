//! A subset of `0..len` with rank: the rows that have a value, or the values that start a run.
//!
//! | Sections | Content |
//! |---|---|
//! | none | every number is in it |
//! | `NAME` | a [`BitVector`] with a one at each member |
//! | `NAME.in` | an [`EliasFano`] list of the members |
//! | `NAME.out` | an [`EliasFano`] list of the others |

use planarpack_bits::{BitString, BitVector, EliasFano, LayoutError, Role, Sections};

fn list_name(name: &str, of_members: bool) -> String {
    format!("{name}.{}", if of_members { "in" } else { "out" })
}

/// The sections of the subset that has a one in `members`, in its smallest form.
pub(crate) fn write(name: &str, members: BitString) -> Sections {
    let (vector, mut sections) = (BitVector::new(members), Sections::new());
    if vector.count_zeros() == 0 {
        return sections;
    }
    let of_members = vector.count_ones() < vector.count_zeros();
    let listed = (0..).zip(vector.bits().iter()).filter(|&(_, bit)| bit == of_members);
    let list = EliasFano::new(&listed.map(|(number, _)| number).collect::<Vec<_>>());
    if list.size_bits() < vector.len() + vector.index_bits() {
        list.write(&mut sections, &list_name(name, of_members), Role::Payload);
    } else {
        vector.write(&mut sections, name, Role::Payload);
    }
    sections
}

#[derive(Clone, Debug)]
pub(crate) struct Subset<'a> {
    len: usize,
    form: Form<'a>,
}

#[derive(Clone, Debug)]
enum Form<'a> {
    All,
    Bits(BitVector<&'a [u8]>),
    List { list: EliasFano<&'a [u8]>, of_members: bool },
}

impl<'a> Subset<'a> {
    pub(crate) fn open(
        sections: &Sections<&'a [u8]>,
        name: &str,
        len: usize,
    ) -> Result<Self, LayoutError> {
        let listed = [true, false].into_iter().find(|&of| sections.contains(&list_name(name, of)));
        let form = if let Some(of_members) = listed {
            let name = list_name(name, of_members);
            let list = EliasFano::open(sections, &name)?;
            LayoutError::at_most(&name, "entries", len, list.len())?;
            Form::List { list, of_members }
        } else if sections.contains(name) {
            let bits = BitVector::open(sections, name)?;
            LayoutError::check(name, "the length in bits", len, bits.len())?;
            Form::Bits(bits)
        } else {
            Form::All
        };
        Ok(Self { len, form })
    }

    /// The number of members.
    pub(crate) fn count(&self) -> usize {
        match &self.form {
            Form::All => self.len,
            Form::Bits(bits) => bits.count_ones(),
            Form::List { list, of_members: true } => list.len(),
            Form::List { list, of_members: false } => self.len - list.len(),
        }
    }

    /// The number of members below `number`.
    #[inline]
    pub(crate) fn rank(&self, number: usize) -> usize {
        match &self.form {
            Form::All => number,
            Form::Bits(bits) => bits.rank1(number),
            Form::List { list, of_members: true } => list.rank(number as u64),
            Form::List { list, of_members: false } => {
                number.saturating_sub(list.rank(number as u64))
            }
        }
    }

    /// The rank of `number`, if it is a member.
    #[inline]
    pub(crate) fn index_of(&self, number: usize) -> Option<usize> {
        match &self.form {
            Form::All => Some(number),
            Form::Bits(bits) => bits.get(number).then(|| bits.rank1(number)),
            Form::List { list, of_members: true } => list.index_of(number as u64),
            Form::List { list, of_members: false } => {
                let (others, listed) = list.search(number as u64);
                (!listed).then(|| number.saturating_sub(others))
            }
        }
    }

    /// A function that says whether a number is a member, when called with 0, 1, 2, … in turn.
    pub(crate) fn scan(&self) -> impl FnMut(usize) -> bool + Clone + '_ {
        let list = if let Form::List { list, .. } = &self.form { Some(list.iter()) } else { None };
        self.scan_along(list.into_iter().flatten())
    }

    /// The same from `start` on. It takes a search for each number that a list has.
    #[inline]
    pub(crate) fn scan_from(&self, start: usize) -> impl FnMut(usize) -> bool + Clone + '_ {
        let list = if let Form::List { list, .. } = &self.form { Some(list) } else { None };
        let rest = list
            .map(|list| (list.rank(start as u64)..list.len()).map_while(|index| list.get(index)));
        self.scan_along(rest.into_iter().flatten())
    }

    #[inline]
    fn scan_along(
        &self,
        mut listed: impl Iterator<Item = u64> + Clone,
    ) -> impl FnMut(usize) -> bool + Clone {
        let mut next = listed.next();
        move |number| match &self.form {
            Form::All => true,
            Form::Bits(bits) => bits.get(number),
            Form::List { of_members, .. } if next == Some(number as u64) => {
                next = listed.next();
                *of_members
            }
            Form::List { of_members, .. } => !of_members,
        }
    }

    pub(crate) fn validate(&self, name: &str) -> Result<(), LayoutError> {
        match &self.form {
            Form::All => Ok(()),
            Form::Bits(bits) => bits.validate(name),
            Form::List { list, of_members } => {
                let name = list_name(name, *of_members);
                list.validate(&name)?;
                LayoutError::set(&name, list.iter(), self.len)
            }
        }
    }
}
