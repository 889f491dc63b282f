//! The schemes, by name and by their number in a file.

use std::{fmt, str::FromStr};

macro_rules! schemes {
    ($($variant:ident = $id:literal $name:literal $description:literal,)*) => {
        /// A way to pack a graph. It prints as, and parses from, its [`name`](Self::name).
        ///
        /// ```
        /// use planarpack::Scheme;
        ///
        /// assert_eq!("general-weak".parse(), Ok(Scheme::GeneralWeak));
        /// assert!(Scheme::Triangulated.keeps_embedding() && !Scheme::Ternary.has_queries());
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Scheme {
            $(#[doc = $description] $variant = $id,)*
        }

        impl Scheme {
            /// Every scheme that a file can have, which is all but [`Auto`](Self::Auto).
            pub const ALL: &[Scheme] = [$(Self::$variant),*].split_at(1).1;

            /// Its name, such as `near-planar`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Which graphs it takes, in one line.
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$variant => $description,)*
                }
            }
        }
    };
}

schemes! {
    Auto = 0 "auto" "Any graph, in a small scheme with constant-time queries that suits it",
    Orderly = 1 "orderly" "Any planar graph, in an embedding that the scheme chooses",
    Triconnected = 2 "triconnected" "A triconnected planar graph",
    Triangulated = 3 "triangulated" "A planar graph whose faces are all triangles",
    General = 4 "general" "Any planar graph, in any embedding",
    GeneralWeak = 5 "general-weak" "As `general`, but a degree takes time in proportion to itself",
    Ternary = 6 "ternary" "A simple triconnected planar graph, for storage: it takes no queries",
    Book = 7 "book" "Any planar graph, on at most four pages",
    Separable = 8 "separable" "Any graph, by its separators",
    Map = 9 "map" "Any planar graph, in any embedding, by its separators",
    NearPlanar = 10 "near-planar" "Any graph, as a planar part and a list of the other edges",
    Pieces = 11 "pieces" "Any graph, near its entropy, in pieces that are decoded as queries reach them",
}

impl Scheme {
    /// Whether it answers queries, so that its files open as a [`PackedGraph`](crate::PackedGraph).
    pub fn has_queries(self) -> bool {
        self != Self::Ternary
    }

    /// Whether it can keep an embedding that it is given.
    pub fn keeps_embedding(self) -> bool {
        !matches!(self, Self::Orderly | Self::Book | Self::Separable | Self::NearPlanar)
    }

    /// Whether it takes planar graphs only.
    pub fn needs_planar(self) -> bool {
        !matches!(self, Self::Auto | Self::Separable | Self::NearPlanar | Self::Pieces)
    }

    pub(crate) fn from_id(id: u16) -> Option<Self> {
        Self::ALL.iter().copied().find(|&scheme| scheme as u16 == id)
    }

    fn with_auto() -> impl Iterator<Item = Self> {
        [Self::Auto].into_iter().chain(Self::ALL.iter().copied())
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Scheme`] has. Its message lists those that exist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no scheme {0:?}; the schemes are {names}",
    names = Vec::from_iter(Scheme::with_auto().map(Scheme::name)).join(", "))]
pub struct UnknownScheme(String);

impl FromStr for Scheme {
    type Err = UnknownScheme;

    fn from_str(name: &str) -> Result<Self, UnknownScheme> {
        let found = Self::with_auto().find(|scheme| scheme.name() == name);
        found.ok_or_else(|| UnknownScheme(name.to_owned()))
    }
}
