//! The value of `--scheme`.

use planarpack::{Scheme, UnknownScheme};

/// Schemes, parsed from names with commas between, or from `all`, which is the default.
#[derive(Clone, Debug)]
pub struct SchemeList(pub Vec<Scheme>);

impl Default for SchemeList {
    fn default() -> Self {
        Self([Scheme::ALL, &[Scheme::Auto]].concat())
    }
}

impl std::str::FromStr for SchemeList {
    type Err = UnknownScheme;

    fn from_str(names: &str) -> Result<Self, UnknownScheme> {
        if names == "all" {
            return Ok(Self::default());
        }
        names.split(',').map(str::parse).collect::<Result<_, _>>().map(Self)
    }
}
