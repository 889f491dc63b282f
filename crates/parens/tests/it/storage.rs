//! Reported sizes, damaged bytes, and serde, for the types that are built on `Parens`.

use crate::trees::random_tree;
use crate::typed::random_symbols;
use fastrand::Rng;
use planarpack_bits::{Role, Sections};
use planarpack_parens::{BinaryTree, MultiTree, OrderedTree, TypedParens};
use std::hint::black_box;

/// A tree with some nodes of many children, and up to three copies of each edge.
fn multi_tree(n: usize) -> MultiTree {
    let rng = &mut Rng::with_seed(2);
    let mut bits = random_tree(n, rng);
    bits.splice(1..1, [true, false].repeat(n / 2));
    let copies = (1..bits.len() / 2).map(|_| rng.usize(1..4));
    MultiTree::new(OrderedTree::from_bits(bits).unwrap(), copies).unwrap()
}

fn binary_tree(n: usize) -> BinaryTree {
    BinaryTree::from_bits(random_tree(n, &mut Rng::with_seed(2))).unwrap()
}

fn typed_string(len: usize) -> TypedParens {
    TypedParens::from_symbols(random_symbols(len, 3, &mut Rng::with_seed(2))).unwrap()
}

#[test]
fn reported_sizes_are_those_of_the_bytes() {
    let stored = |bytes: Vec<u8>| {
        let sections = Sections::from_bytes(&bytes).unwrap();
        (sections.bits(Role::Payload), sections.bits(Role::Index))
    };
    let (multi, binary, typed) = (multi_tree(5000), binary_tree(5000), typed_string(5000));
    let shape = multi.shape();
    assert_eq!(stored(multi.to_bytes()), (multi.payload_bits(), multi.index_bits()));
    assert_eq!(stored(shape.to_bytes()), (shape.payload_bits(), shape.index_bits()));
    assert_eq!(stored(binary.to_bytes()), (binary.payload_bits(), binary.index_bits()));
    assert_eq!(stored(typed.to_bytes()), (typed.payload_bits(), typed.index_bits()));
}

/// Hands damaged copies to `is_valid`, and expects it to refuse most.
fn damage(whole: &[u8], is_valid: impl Fn(&[u8], &mut Rng) -> bool) {
    let rng = &mut Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..2000 {
        let mut bytes = whole.to_vec();
        (0..rng.u8(1..4)).for_each(|_| bytes[rng.usize(..whole.len())] = rng.u8(..));
        refused += usize::from(!is_valid(&bytes, rng));
    }
    assert!(refused > 1500, "{refused}");
}

#[test]
fn damaged_ordered_and_multiple_trees_cause_no_panic() {
    damage(&multi_tree(1000).to_bytes(), |bytes, rng| {
        let Ok(multi) = MultiTree::from_bytes(bytes) else { return false };
        let (tree, valid) = (multi.shape(), multi.validate().is_ok());
        let random = (0..20).filter_map(|_| tree.node(rng.usize(..1500)));
        let nodes: Vec<_> = random.chain([tree.root()]).collect();
        for (&u, &v) in nodes.iter().zip(nodes.iter().rev()) {
            black_box([tree.parent(v), tree.last_child(v), tree.previous_sibling(v)]);
            black_box([tree.leftmost_leaf(v), tree.rightmost_leaf(v)]);
            black_box((tree.depth(v), tree.subtree_size(v), tree.is_ancestor(u, v)));
            black_box((tree.lowest_common_ancestor(u, v), multi.adjacent(u, v)));
            let degrees = (multi.degree(v), multi.neighbors(v).count());
            let children = (tree.child(v, 300), tree.children(v).nth(300));
            assert!(!valid || (degrees.0 == degrees.1 && children.0 == children.1));
        }
        valid
    });
}

#[test]
fn damaged_binary_trees_cause_no_panic() {
    damage(&binary_tree(1000).to_bytes(), |bytes, rng| {
        let Ok(tree) = BinaryTree::from_bytes(bytes) else { return false };
        let valid = tree.validate().is_ok();
        for v in (0..20).filter_map(|_| tree.node(rng.usize(..1000))) {
            let children = [tree.left_child(v), tree.right_child(v)].into_iter().flatten();
            let size = 1 + children.clone().map(|child| tree.subtree_size(child)).sum::<usize>();
            let linked = children.clone().all(|child| tree.parent(child) == Some(v));
            assert!((linked && tree.subtree_size(v) == size) || !valid);
        }
        valid
    });
}

#[test]
fn damaged_typed_strings_cause_no_panic() {
    damage(&typed_string(3000).to_bytes(), |bytes, rng| {
        let Ok(string) = TypedParens::from_bytes(bytes) else { return false };
        let valid = string.validate().is_ok();
        for _ in 0..20 {
            let (kind, i, j) = (rng.u8(..3), rng.usize(..3000), rng.usize(..3000));
            let close = string.enclose(kind, i, j).map(|(_, close)| close);
            let found =
                [string.next(kind, i), string.previous(kind, i), string.find_match(i), close];
            assert!(found.into_iter().flatten().all(|position| position < string.len()));
            black_box(string.wrapped(i));
            let again = string.get(i).and_then(|paren| string.select(paren, string.rank(paren, i)));
            assert!(again == Some(i) || !valid);
        }
        valid
    });
}

#[cfg(feature = "serde")]
mod with_serde {
    use super::*;
    use planarpack_parens::Parens;
    use serde::{Serialize, de::DeserializeOwned};
    use serde_json::{from_str, to_string};

    fn round_trip<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: &T) {
        assert_eq!(&from_str::<T>(&to_string(value).unwrap()).unwrap(), value);
    }

    #[test]
    fn every_type_comes_back() {
        for n in [1, 2, 700] {
            let multi = multi_tree(n);
            round_trip(&multi);
            round_trip(multi.shape());
            round_trip(multi.shape().parens());
            round_trip(&binary_tree(n));
            round_trip(&typed_string(n - 1));
        }
    }

    #[test]
    fn a_borrowed_value_has_the_same_form() {
        let bytes = "(()())".parse::<Parens>().unwrap().to_bytes();
        let text = to_string(&Parens::from_bytes(&bytes).unwrap()).unwrap();
        assert_eq!(text, r#"{"len":6,"bytes":[11]}"#);
    }

    #[test]
    fn malformed_values_are_errors() {
        assert!(from_str::<Parens>(r#"{"len":9,"bytes":[0]}"#).is_err());
        assert!(from_str::<OrderedTree>(r#"{"len":4,"bytes":[5]}"#).is_err());
        assert!(from_str::<BinaryTree>(r#"{"len":0,"bytes":[]}"#).is_err());
        let multi = |edges: u8| {
            let shape = r#"{"len":4,"bytes":[3]}"#;
            from_str::<MultiTree>(&format!(
                r#"{{"shape":{shape},"edges":{{"len":2,"bytes":[{edges}]}}}}"#
            ))
        };
        assert_eq!([0, 1, 2, 3].map(|edges| multi(edges).is_ok()), [false, true, false, false]);
        let typed = |kind_bits: u8| {
            let symbols = r#"{"len":8,"bytes":[255]}"#;
            from_str::<TypedParens>(&format!(r#"{{"kind_bits":{kind_bits},"symbols":{symbols}}}"#))
        };
        assert_eq!([1, 2, 7, 255].map(|bits| typed(bits).is_ok()), [true, false, false, false]);
    }
}

#[cfg(feature = "sucds")]
#[test]
fn the_traits_of_sucds_answer_as_its_own_vector_does() {
    use planarpack_bits::BitVector as Ours;
    use planarpack_parens::Parens;
    use sucds::bit_vectors::{Access, BitVector, Rank, Rank9Sel, Select};
    fn answers(
        bits: &(impl Access + Rank + Select),
        i: usize,
    ) -> (Option<bool>, [Option<usize>; 4]) {
        (bits.access(i), [bits.rank0(i), bits.rank1(i), bits.select0(i), bits.select1(i)])
    }
    for len in [0, 1, 63, 64, 65, 1000] {
        let bits = BitVector::from_bits((0..len).map(|i| i * i % 7 < 2));
        let (parens, vector) = (Parens::from(&bits), Ours::from(&bits));
        assert!(BitVector::from(&parens) == bits && BitVector::from(&vector) == bits);
        let oracle = Rank9Sel::new(bits);
        for i in 0..len + 3 {
            assert_eq!([answers(&parens, i), answers(&vector, i)], [answers(&oracle, i); 2]);
        }
    }
}
