//! Comparing structures, whether they own their bytes or borrow them.

macro_rules! equal_if {
    ($type:ident, |$one:ident, $other:ident| $equal:expr) => {
        impl<A: AsRef<[u8]>, B: AsRef<[u8]>> PartialEq<$type<A>> for $type<B> {
            fn eq(&self, $other: &$type<A>) -> bool {
                let $one = self;
                $equal
            }
        }

        impl<B: AsRef<[u8]>> Eq for $type<B> {}
    };
}

pub(crate) use equal_if;
