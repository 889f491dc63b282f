//! The verifier passes what is right, and fails on each kind of fault.

use planarpack::{Error, Graph, Packed, PackedFile, Scheme, Values};
use planarpack_bits::{Role, Sections};

use super::case::Case;
use super::check::{Packer, check, pack};
use super::*;

/// The failures and the exit status of a short ladder.
fn ladder(scheme: Scheme, family: Family, packer: Packer) -> (Vec<String>, ExitCode) {
    let (scheme, family) = (SchemeList(vec![scheme]), vec![family]);
    let options = Options { corpus: None, scheme, family, max_nodes: 20, json: false };
    let results = ladder::verify(&options, packer).into_results();
    (results.failures.clone(), conclude(&results))
}

fn assert_fails((failures, status): (Vec<String>, ExitCode), cause: &str) {
    assert_eq!(status, ExitCode::FAILURE);
    assert!(failures.iter().all(|failure| failure.contains(cause)), "{failures:#?}");
}

/// The file with one more section of payload, and its checksums made right.
fn with_more_payload(file: &[u8], bits: usize) -> Vec<u8> {
    let mut sections = Sections::new();
    for old in Sections::from_bytes(reframe::body(file).unwrap()).unwrap().iter() {
        sections.push(&old.name, old.role, old.bits, old.bytes.to_vec());
    }
    sections.push("more", Role::Payload, bits, vec![0; bits.div_ceil(8)]);
    reframe::with_body(file, &sections.to_bytes()).unwrap()
}

/// Packs, and then grows the payload to `excess` bits over the bound.
fn padded(case: &Case, scheme: Scheme, excess: usize) -> Result<Packed, Error> {
    let mut packed = pack(case, scheme)?;
    let slack = check(case, scheme, &pack).unwrap().unwrap().slack().unwrap();
    packed.bytes = with_more_payload(&packed.bytes, slack + excess);
    Ok(packed)
}

#[test]
fn a_code_passes_at_its_bound_and_fails_one_bit_over() {
    let unbounded = [Scheme::Separable, Scheme::Map, Scheme::NearPlanar, Scheme::Pieces];
    for &scheme in Scheme::ALL.iter().filter(|scheme| !unbounded.contains(scheme)) {
        let at_bound = ladder(scheme, Family::Stacked, &|case, scheme| padded(case, scheme, 0));
        assert_eq!(at_bound, (Vec::new(), ExitCode::SUCCESS), "{scheme}");
        let over = ladder(scheme, Family::Stacked, &|case, scheme| padded(case, scheme, 1));
        assert_fails(over, "is 1 over the bound");
    }
}

#[test]
fn a_wrong_answer_fails() {
    // The last edge of a path is moved, which leaves every count as it was.
    let faulty = |case: &Case, scheme| {
        let mut edges = case.graph.edges().to_vec();
        if case.facts.is_simple() && case.facts.nodes == 20 {
            edges[18] = [3, 19];
            return pack(&Case::new("moved".into(), Graph::new(20, edges)?), scheme);
        }
        pack(case, scheme)
    };
    let outcome = ladder(Scheme::Orderly, Family::Path, &faulty);
    assert_eq!(outcome.0.len(), 1);
    assert_fails(outcome, "sorted edges()");
}

#[test]
fn a_lost_rotation_fails() {
    let faulty = |case: &Case, scheme| pack(&Case::new("bare".into(), case.graph.clone()), scheme);
    assert_fails(ladder(Scheme::General, Family::Wheel, &faulty), "the rotation at input node");
}

#[test]
fn a_wrong_value_or_direction_fails() -> Result<()> {
    let rows = Rows::made_up(&Family::Wheel.generate(20, 1)?, true)?;
    let failure = |edit: &dyn Fn(&mut Rows)| {
        let mut other = rows.clone();
        edit(&mut other);
        let packed = other.pack(Scheme::Auto, None).unwrap();
        let file = PackedFile::from_bytes(&packed.bytes).unwrap();
        rows.check(&file, &packed.order).err().map(|error| error.to_string())
    };
    assert_eq!(failure(&|_| ()), None);
    let zeros = |count| Values::from_iter(vec![0; count]);
    let turned = |rows: &mut Rows| {
        let arcs = rows.graph.edges().iter().map(|&[u, v]| [v, u]);
        rows.graph = Graph::new(20, arcs.collect()).unwrap();
    };
    let failures = [
        (failure(&|rows| rows.of_nodes.insert("y", zeros(20))), "in the column `y`"),
        (failure(&|rows| rows.of_edges.insert("toll", zeros(rows.graph.edge_count()))), "rows()"),
        (failure(&turned), "rows()"),
        (failure(&|rows| rows.directed = false), "is_directed()"),
    ];
    assert!(failures.into_iter().all(|(failure, cause)| failure.unwrap().contains(cause)));
    Ok(())
}

#[test]
fn a_needless_refusal_and_a_panic_fail() {
    let picky = |case: &Case, _| pack(case, Scheme::Triangulated);
    assert_fails(ladder(Scheme::Auto, Family::Tree, &picky), "it should take this graph");
    assert_fails(ladder(Scheme::Book, Family::Tree, &|_, _| panic!("boom")), "it panicked: boom");
}

#[test]
fn a_corpus_is_held_to_its_manifest() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let k4 = b">>planar_code<<\x04\x02\x04\x03\0\x03\x04\x01\0\x01\x04\x02\0\x01\x02\x03\0";
    std::fs::write(folder.path().join("k4.pc"), k4)?;
    let failures = |line: &str| -> Result<Vec<String>> {
        let columns = "path format graphs n m loops repeats components max_degree planar";
        let manifest = format!("{columns}\n{line}\n").replace(' ', "\t");
        std::fs::write(folder.path().join("MANIFEST.tsv"), manifest)?;
        Ok(corpus::verify(folder.path())?.into_results().failures)
    };
    assert_eq!(failures("k4.pc planar_code 1 4 6 0 0 1 3 yes")?, [""; 0]);
    assert!(failures("k4.pc planar_code 1 4 7 0 0 1 3 yes")?[0].contains("`m` as 7, but it is 6"));
    assert!(failures("k4.pc planar_code 1 4 6 0 0 1 3 no")?[0].contains("`planar` as no"));
    assert!(failures("k4.pc topojson 1 4 6 0 0 1 3 yes")?[0].contains("should be refused"));
    assert!(failures("k5.pc topojson 1 4 6 0 0 1 3 yes")?[0].contains("no such file"));
    Ok(())
}

#[test]
fn extracts_are_held_to_their_figures_and_routes() -> Result<()> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("t"), include_str!("../../../crates/cli/examples/town.osm"))?;
    let failures = |figures: &str, route: &str| -> Result<String> {
        let figures =
            format!("file nodes edges arcs metres_of_all_edges bare_pbf_bytes\nt {figures} 1");
        for (name, text) in
            [("FIGURES", figures), ("ROUTES", format!("file from to metres\nt {route}"))]
        {
            std::fs::write(folder.path().join(format!("{name}.tsv")), text.replace(' ', "\t"))?;
        }
        Ok(streets::verify(folder.path())?.into_results().failures.concat())
    };
    assert_eq!(failures("11 13 21 1459.7", "4 6 321.66")?, "");
    assert!(failures("11 13 22 1459.7", "4 6 321.66")?.contains("`arcs` as 22"));
    assert!(failures("11 13 21 1400.0", "4 6 321.66")?.contains("`metres_of_all_edges`"));
    assert!(failures("11 13 21 1459.7", "4 6 321.68")?.contains("from 4 to 6"));
    assert!(failures("11 13 21 1459.7", "4 6 none")?.contains("as none"));
    Ok(())
}
