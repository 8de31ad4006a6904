//! Lists of edges, and the values of their vertices.

use flange::BuildOptions;
use flange::format::{EdgeList, read_edges, read_vertex_values};

use super::*;

fn edges(file: impl AsRef<[u8]>, choices: &TableOptions) -> Result<EdgeList> {
    read_edges(file.as_ref(), "in", choices, &Options::new())
}

fn with_values(file: &str, values: &str, columns: &str) -> Result<(EdgeList, Table)> {
    let mut list = edges(file, &chosen(""))?;
    let table = read_vertex_values(values.as_bytes(), "values", &mut list, &chosen(columns), &Options::new())?;
    Ok((list, table))
}

const PATH: [u32; 6] = [0, 1, 1, 2, 2, 3];

#[test]
fn every_spelling_gives_the_same_edges() {
    for (file, columns, names) in [
        ("0,1,0.5\n1,2,2\n2,3,3\n", "", ""),
        ("u,v,w\r\n0,1,0.5\r\n1,2,2\r\n2,3,3", "", ""),
        ("# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\tWeight\n0\t1\t0.5\n1\t2\t2\n2\t3\t3\n", "", ""),
        ("0.0e+00 1.0e+00 5e-1\n1.0e+00 2.0e+00 2\n2.0e+00 3.0e+00 3\n", "", ""),
        (",source,target,weight\n0,0,1,0.5\n1,1,2,2\n2,2,3,3\n", "", ""),
        ("1 2 0.5\n2 3 2\n3 4 3\n", "", "1 2 3 4"),
        ("\"from\" \"to\" \"w\"\n\"1\" 1 2 0.5\n\"2\" 2 3 2\n\"3\" 3 4 3\n", "", "1 2 3 4"),
        ("%%MatrixMarket matrix coordinate real general\n% a path\n4 4 3\n1 2 0.5\n2 3 2\n3 4 3\n", "", "1 2 3 4"),
        ("100,2000,0.5\n2000,2001,2\n2001,90000000000,3\n", "", "100 2000 2001 90000000000"),
        ("a,b,0.5\nb,c,2\nc,d,3\n", "", "a b c d"),
        ("Roads\n\nvon;nach;km\nKöln;Bonn;0,5\nBonn;#3;2\n#3;\"a;b\";3\n", "", "Köln Bonn #3 a;b"),
        ("kind,km,b,a\nrail,0.5,y,x\nroad,2,z,y\nroad,3,007,z\n", "a,b,km", "x y z 007"),
    ] {
        let list = edges(file, &chosen(columns)).unwrap_or_else(|error| panic!("{file}: {error}"));
        assert_eq!(
            (list.vertices(), list.ends(), list.weights().values()),
            (4, &PATH[..], &[0.5, 2.0, 3.0][..]),
            "{file}"
        );
        assert_eq!(list.names().join(" "), names, "{file}");
    }
    for file in [
        "0 1\n1 2\n2 3\n",
        "a,b\nb,c\nc,d\n",
        "Source,Target\na,b\nb,c\nc,d\n",
        "Room 1,Room 2\nRoom 2,Room 3\nRoom 3,Hall\n",
    ] {
        let list = edges(file, &chosen("")).unwrap();
        assert_eq!((list.ends(), list.weights().shape(), list.notes()), (&PATH[..], &[3, 0][..], &[][..]), "{file}");
    }
    assert_eq!(edges(npy("|u1", "False", "3, 2", &[0, 1, 1, 2, 2, 3]), &chosen("")).unwrap().ends(), PATH);
    assert_eq!(edges("u,v,km,min\n0,1,2,3\n", &chosen("")).unwrap().weights().names(), ["km", "min"]);
    assert_eq!(edges("", &chosen("")).unwrap().vertices(), 0);
}

#[test]
fn what_is_assumed_of_the_vertices_gets_a_note() {
    for (file, vertices, words) in [
        ("1,2\n2,3\n", 3, "those from 1 to 3"),
        ("0,1\n1,3\n", 4, "with 1 on no edge"),
        ("0,1\n1,300\n", 3, "names of 3 vertices"),
        ("0,1e+05\n100000,1\n", 3, "names of 3 vertices"),
        ("mother,child\nAda,Bo\nBo,Cy\n", 5, "remove it if it is a heading"),
        ("US,NA\nNA,DE\n", 3, "\"NA\" is taken as the name"),
    ] {
        let list = edges(file, &chosen("")).unwrap();
        assert_eq!(list.vertices(), vertices, "{file}");
        assert_notes(list.notes(), words);
    }
    assert_eq!(edges("1,2\n2,3\n", &chosen("").index_base(0)).unwrap().vertices(), 4);
    assert_eq!(edges("1,2\n2,3\n", &chosen("").index_base(1)).unwrap().notes(), []);
    assert_tells(&edges("1,2\n2,0\n", &chosen("").index_base(1)).unwrap_err(), "in:2", "counted from 1");
}

#[test]
fn a_fault_in_a_list_of_edges_has_its_line() {
    for (file, place, words) in [
        ("0,1,2\n1,2\n2,3,4\n", "in:2", "this row has 2 fields"),
        ("0,1\n1,2,3\n2,3\n", "in:2", "this row has 3 fields"),
        ("0,1,2\n1,,2\n", "in:2", "column 2 has no vertex"),
        ("0,1,2\n#NV,2,2\n", "in:2", "column 1 has no vertex"),
        ("0,1,2\n1,2,NA\n", "in:2", "column 3 has no value"),
        ("0.5,1.5\n2.5,3.5\n", "in:1", "is no vertex"),
        ("u,v,kind\n0,1,road\n", "in:2", "choose the two ends"),
        ("1\n2\n", "in:1", "a column for each of its two ends"),
        ("%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 1\n3 1 2\n", "in", "3 entries, but has 2"),
    ] {
        assert_tells(&edges(file, &chosen("")).expect_err(file), place, words);
    }
    for (file, place, words) in
        [("a,b,1\n\nb,c,-1\n", "in:3", "negative"), ("a,b,1\nb,c,1\nb,a,2\n", "in:3", "listed twice")]
    {
        let list = edges(file, &chosen("")).unwrap();
        let built = Filtration::degree_rips(list.metric().unwrap(), &BuildOptions::new(), &Options::new());
        assert_tells(&list.blame(built.unwrap_err()), place, words);
    }
    assert_tells(&edges("0,1\n", &chosen("")).unwrap().metric().unwrap_err(), "in", "their distance");
}

#[test]
fn each_vertex_gets_its_own_values() {
    for (file, values, columns) in [
        ("0,1\n1,2\n", "5\n6\n7\n8\n", ""),
        ("0,1\n1,2\n", "5,6,7,8\n", ""),
        ("0,1\n1,2\n", "name,age\nAda,5\nBo,6\nCy,7\nDi,8\n", "age"),
        ("0,1\n1,2\n", "vertex,age\n3,8\n1,6\n0,5\n2,7\n", ""),
        ("1,2\n2,3\n", "id,age\n3,7\n1,5\n2,6\n4,8\n", ""),
        ("10,20\n20,30\n", ",age\n30,7\n10,5\n20,6\n40,8\n", ""),
        ("0,1\n1,2\n", ",age\n2,7\n0,5\n3,8\n1,6\n", ""),
        ("0,1\n1,2\n", "\"age\"\n\"1\" 5\n\"2\" 6\n\"3\" 7\n\"4\" 8\n", ""),
        ("a,b\nb,c\n", "c,7\nd,8\na,5\nb,6\n", ""),
        ("a,b\nb,c\n", "age,size,who\n7,0,c\n8,0,d\n5,0,a\n6,0,b\n", "age"),
    ] {
        let (list, table) = with_values(file, values, columns).unwrap_or_else(|error| panic!("{values}: {error}"));
        let at_ends = Vec::from_iter(list.ends().iter().map(|&end| table.values()[end as usize]));
        assert_eq!((list.vertices(), table.shape(), at_ends), (4, &[4, 1][..], vec![5.0, 6.0, 6.0, 7.0]), "{values}");
    }
    let (list, _) = with_values("1,2\n2,3\n", "5\n6\n7\n", "").unwrap();
    assert_eq!(list.ends(), &PATH[..4]);
    assert_notes(list.notes(), "that of the vertex 1");
    for (file, values, place, words) in [
        ("0,1\n1,2\n", "5\n6\n", "in:2", "there are 2 rows of values"),
        ("a,b\nb,c\n", "a,5\nb,6\n", "in:2", "\"c\" has no row of values"),
        ("a,b\n", "a,5\nb,6\na,7\n", "values:3", "has a row on line 1 too"),
        ("a,b\n", "5\n6\n", "values", "by name"),
    ] {
        assert_tells(&with_values(file, values, "").expect_err(values), place, words);
    }
}
