//! The column `length`, which follows from the positions.

use crate::generate;
use planarpack::{Columns, Error, Of, PackOptions, PackedFile, Scheme, Value, columns::Kind};

#[test]
fn lengths_read_as_a_column_in_every_scheme() {
    let graph = generate("sphere", 40);
    let at = |v: usize| [(v * v % 17) as f64, (v % 7) as f64];
    let axis = |axis: usize| Vec::from_iter((0..40).map(|v| at(v)[axis]));
    let places = Columns::new().with("x", axis(0)).with("y", axis(1));
    for &scheme in Scheme::ALL {
        let options = PackOptions::new().scheme(scheme).node_data(&places).lengths(true);
        let packed = planarpack::pack(graph.clone(), &options).unwrap();
        let file = PackedFile::from_bytes(&packed.bytes).unwrap();
        assert!(file.all_column_names(Of::Edge).eq(["length"]));
        assert_eq!(file.column_names(Of::Edge).count(), 0);

        let column = file.edge_column::<f64>("length").unwrap();
        assert_eq!((column.kind(), column.iter().len()), (Kind::F64, graph.edge_count()));
        let unpacked = file.edge_column("length").unwrap().unpack(file.rows());
        for (row, length) in file.rows().zip(column.iter()) {
            let [a, b] = [row.tail(), row.head()].map(|v| at(packed.order[v] as usize));
            assert!((length.unwrap() - (a[0] - b[0]).hypot(a[1] - b[1])).abs() < 1e-12);
            assert_eq!([column.along(row), column.get(row.edge())], [length; 2]);
            assert_eq!(unpacked.get(row.edge()), length.map(Value::F64));
        }
        assert!(matches!(file.edge_column::<i64>("length"), Err(Error::ColumnType { .. })));
        let missing = file.edge_column::<f64>("time").unwrap_err();
        assert!(matches!(missing, Error::NoColumn { columns, .. } if columns == ["length"]));
    }
}

#[test]
fn a_stored_length_goes_first() {
    let places = Columns::new().with("x", [0.0, 3.0]).with("y", [0.0, 4.0]);
    let stored = Columns::new().with("length", [7]);
    let options = PackOptions::new().node_data(&places).edge_data(&stored).lengths(true);
    let graph = planarpack::pack_edges([(0, 1)], &options).unwrap().into_graph().unwrap();
    let column = graph.edge_column::<i64>("length").unwrap();
    assert!(column.positions().is_none() && graph.all_column_names(Of::Edge).eq(["length"]));
    assert_eq!(column.get(0), Some(7));
}
