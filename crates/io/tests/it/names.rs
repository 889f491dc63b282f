//! Names from attributes, and numbers that were saved as floats.

use crate::{read, read_set, says, spelled};
use planarpack_io::NodeNames;

const GRAPHML: &str = "<graphml><key id='d0' for='node' attr.name='town'/><graph>\
    <edge source='1' target='0'><data key='d0'>no</data></edge>\
    <node id='0'><data key='d0'> A&amp;<![CDATA[B]]> </data></node>\
    <node id='1'><data key='size'>3</data><data key='d0'>Zug</data></node></graph></graphml>";

fn named(text: &str, attribute: &str) -> Result<String, String> {
    read_set(text, |options| options.names = Some(attribute.into())).map(|input| spelled(&input))
}

#[test]
fn an_attribute_names_the_nodes() {
    let yed = |id, label| {
        format!(
            "<node id='{id}'><data key='g'><y:Shape><y:NodeLabel>{label}</y:NodeLabel><y:NodeLabel/></y:Shape></data></node>"
        )
    };
    for (text, attribute) in [
        (GRAPHML, "town"),
        (
            &format!(
                "<graphml><graph>{}{}<edge source='0' target='1'/></graph></graphml>",
                yed(0, "A&amp;B"),
                yed(1, "Zug")
            ),
            "label",
        ),
        (
            "graph [ node [ label \"A&#38;B\" id 0 ] node [ id 1 g [ label \"x\" ] label \"Zug\" ] edge [ source 0 target 1 label \"e\" ] ]",
            "label",
        ),
        (
            "graph { 0 [label=x]; 0 [color=red label=\"A&B\"]; 1 [label=Zug]; 0 -- 1 [label=e] }",
            "label",
        ),
    ] {
        assert_eq!(named(text, attribute).unwrap(), "A&B-Zug", "{text}");
        let plain = read(text);
        assert_eq!(spelled(&plain), "0-1");
        assert_eq!(says(&plain, "--names label"), attribute == "label");
        assert_eq!(named(text, "id").unwrap(), "0-1");
    }
    assert_eq!(named("graph { a [label=\"\\N\"] }", "label").unwrap(), "a");
}

#[test]
fn names_that_are_missing_or_the_same_are_an_error_that_shows_one() {
    for (text, attribute, cause) in [
        (GRAPHML, "size", "`size` on every node, as its name, found none on node `0`"),
        (GRAPHML, "name", "the nodes have `town`, `size`"),
        ("graph { a [n=x]; b [n=y]; c [n=x] }", "n", "found `x` on nodes `a` and `c`"),
        ("graph [ node [ id 4 label \"\" ] ]", "label", "none on node `4`"),
        ("a b\n", "label", "--names is for GML, GraphML and DOT"),
    ] {
        let message = named(text, attribute).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn whole_numbers_that_were_saved_as_floats_are_integers() {
    for (text, graph) in [
        ("from,to\n1,2.0\n2,3.00\n4,\n", "1-2 2-3 4"),
        ("\"from\",\"to\"\n\"1\",\"2.0\"\n\"2\",\"3.0\"\n", "1-2 2-3"),
        ("0.000e+00 1.250e+02\n1.250e+02 -3.000e+00\n", "-3-125 0-125"),
        ("1;20E-01\n2;3,0\n3;n/a\n", "1-2 2-3 3-n/a"),
        ("99999 1e+05\n1e+05 7\n", "100000-7 100000-99999"),
        ("9007199254740993.0 1.0\n", "1-9007199254740993"),
    ] {
        let input = read(text);
        assert_eq!(spelled(&input), graph);
        assert!(says(&input, "--exact-names"));
        assert_ne!(spelled(&read_set(text, |options| options.exact_names = true).unwrap()), graph);
    }
    assert_eq!(read("2.0 1.0\n3.0 1.0\n").names, NodeNames::Dense { first: 1, count: 3 });
}

#[test]
fn other_names_with_a_point_stay_as_they_are() {
    for (text, graph) in [
        ("1.0 1.1\n2.0 1.0\n", "1.0-1.1 1.0-2.0"),
        ("1.0 a\nbeta a\n", "1.0-a a-beta"),
        ("1e5 2\n", "1e5-2"),
        ("from,to\n\"1.0\",\"2.0\"\n", "1.0-2.0"),
        ("7 8\n7.0 8\n", "7-8 7.0-8"),
    ] {
        assert_eq!(spelled(&read(text)), graph);
    }
    assert!(says(&read("7 8\n7.0 8\n"), "kept as two nodes"));
}
