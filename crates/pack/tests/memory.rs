//! The check of memory, in a process of its own that has little.
#![cfg(target_os = "linux")]

use planarpack_pack::{Error, PackOptions, pack_edges};
use std::process::Command;

#[test]
fn a_graph_that_would_not_fit_is_an_error() {
    if std::env::var_os("IS_LIMITED").is_some() {
        let error = pack_edges([(1, 600_000_000)], &PackOptions::new()).unwrap_err();
        let shortage = error.shortage().unwrap();
        assert!(shortage.needed > shortage.free && shortage.free < 2_048_000_000, "{error}");
        assert!(matches!(error, Error::Io(e) if e.kind() == std::io::ErrorKind::OutOfMemory));
        return;
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 2000000; IS_LIMITED=1 exec \"$0\""]);
    let output = shell.arg(std::env::current_exe().unwrap()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"), "{output:?}");
}
