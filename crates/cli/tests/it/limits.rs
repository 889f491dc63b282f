use crate::Folder;

#[test]
fn what_would_not_fit_is_refused_with_its_cause() {
    let folder = Folder::new();
    let deep = format!("graph [ {}", "a [ ".repeat(500_000));
    let cases = [
        ("a.gr", "p tw 99999999999 1\n1 2\n", "limit"),
        ("b.gr", "p tw 2000000000 1\n1 2\n", "limit"),
        ("c.gr", "p tw 600000000 1\n1 2\n", "not enough memory"),
        ("d.graph", "900000000 1\n2\n1\n", "limit"),
        ("e.off", "OFF\n900000000 1 0\n0 0 0\n", "limit"),
        ("f.gml", &deep, "limit"),
    ];
    for (name, content, cause) in cases {
        folder.put(name, content);
        for command in ["encode -o out", "check", "draw -o out"] {
            folder.shell(&format!("ulimit -v 2000000; planarpack {command} {name}")).fails(cause);
        }
    }
    let generate = "ulimit -v 2000000; planarpack generate sphere --nodes 600000000 -o out";
    folder.shell(generate).fails("not enough memory");
    assert!(!folder.path("out").exists());
}

#[test]
fn an_endless_line_is_refused() {
    let folder = Folder::new();
    folder
        .shell("ulimit -v 2000000; tr '\\0' a < /dev/zero | planarpack encode - -o out")
        .fails("limit");
    folder.shell("planarpack info /dev/zero").fails("not a packed graph");
}

#[test]
fn long_names_and_dense_graphs_count_toward_the_memory() {
    let folder = Folder::new();
    // The names take 30 MB. In the packed file, sharing their starts shrinks them to a tenth.
    let start = "x".repeat(5000);
    let row = |i| format!("{start}{i}a {start}{i}b\n");
    folder.put("long.edges", String::from_iter((0..3000).map(row)));
    folder.run("encode long.edges -o long.plp").ok();
    let commands = [
        "encode long.edges -o out",
        "decode long.plp -o out",
        "verify long.plp",
        "draw long.plp -o out",
        "generate complete -n 30000 -o out",
    ];
    for command in commands {
        folder.shell(&format!("ulimit -d 70000; planarpack {command}")).fails("not enough memory");
    }
}

#[test]
fn the_check_of_memory_can_be_turned_off() {
    let folder = Folder::new();
    // The estimate is that of a graph with edges, and nodes without any take far less.
    folder.put("dust.gr", "p tw 3000000 1\n1 2\n");
    let check = "ulimit -d 110000; planarpack check dust.gr";
    folder.shell(check).fails("; --no-memory-check tries it anyway");
    assert_eq!(folder.shell(&format!("{check} --no-memory-check")).ok(), "planar\n");
}

#[test]
fn draw_checks_the_memory_of_the_style_that_it_picks() {
    let folder = Folder::new();
    folder.put("k33.gr", "p tw 300000 9\n1 4\n1 5\n1 6\n2 4\n2 5\n2 6\n3 4\n3 5\n3 6\n");
    let draw = "ulimit -d 120000; planarpack draw k33.gr -o out.svg";
    folder.shell(&format!("{draw} --style straight")).fails("not planar");
    folder.shell(draw).fails("not enough memory to draw");
}

#[test]
fn the_cache_of_a_small_file_makes_do_with_the_memory_that_is_left() {
    let folder = Folder::new();
    // Its cache would take all of its 64 MiB.
    folder.put("path.edges", String::from_iter((0..600_000).map(|v| format!("{v} {}\n", v + 1))));
    folder.run("encode path.edges -o path.plp --scheme pieces").ok();
    folder.shell("ulimit -d 50000; planarpack query path.plp degree 7").ok();
}
