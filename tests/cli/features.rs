//! `--until`, `--simplify`, heights, the cycles of summands and of bars, and components.

use std::collections::BTreeMap;

use crate::run::{INVARIANTS, POINTS, RECTANGLES, WRITERS, births_and_deaths, flange, folder_with, pipe, shell};

/// The rectangles [0, 2) × [0, 20), [1, 7) × [1, 7) and [3, 4) × [3, 4).
const THREE: &str = "flange 1\nparameters 2\nfield 2\n3 3\n0 0 ; 0\n1 1 ; 1\n3 3 ; 2\n2 20 ;\n7 7 ;\n4 4 ;\n";
/// Two triangles on the edge 02. The younger is filled first.
const KITE: &str = "--datatype bifiltration\n0 ; 0 0\n1 ; 0 0\n2 ; 0 0\n3 ; 0 0\n0 1 ; 0 0\n1 2 ; 0 0\n0 2 ; 1 1\n\
                    2 3 ; 0 0\n0 3 ; 2 2\n0 2 3 ; 3 3\n0 1 2 ; 9 9\n";

/// The last fields of the rows of a table, sorted, under their first `keys` fields.
fn grouped(table: &str, keys: usize) -> BTreeMap<String, Vec<&str>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for fields in table.lines().skip(1).map(|row| row.split(',').collect::<Vec<_>>()) {
        groups.entry(fields[..keys].join(",")).or_default().push(fields[fields.len() - 1]);
    }
    groups.values_mut().for_each(|group| group.sort_unstable());
    groups
}

#[test]
fn every_subcommand_takes_the_module_as_it_is_cut_and_then_simplified() {
    // Below (4, 5), the rectangles are [−2, 1) × [−1, 5) and [0, 4) × [0, 3).
    let expected = "flange 1\nparameters 2\nfield 2\n1 1\n-1 1 ; 0\n0 3 ;\n";
    let options = "- --simplify 1,2 --until 4,5";
    for subcommand in WRITERS {
        let written = pipe(RECTANGLES, &format!("{subcommand} {options}")).ok();
        assert_eq!(births_and_deaths(&pipe(written, "present -").ok()), births_and_deaths(expected), "{subcommand}");
    }
    for query in INVARIANTS.into_iter().chain(["rank --from -1,1 --to -0.5,2", "decompose --table"]) {
        let [given, plain] =
            [(RECTANGLES, options), (expected, "-")].map(|(file, rest)| pipe(file, &format!("{query} {rest}")));
        assert_eq!(given.ok(), plain.ok(), "{query}");
    }
    let folder = folder_with(&[("input", RECTANGLES), ("phi", expected)]);
    shell(&folder, "flange check phi --against input --until 4,5 --simplify 1,2").ok();
    shell(&folder, "flange check phi --against input --until 4,5").exits(1);
    pipe(RECTANGLES, "present - --until 1").fails(1, "--until has 1 coordinate");
    pipe(RECTANGLES, "present - --simplify 1,2,3").fails(1, "--simplify has 3 coordinates");
}

#[test]
fn the_highest_summands_come_first_under_their_usual_numbers() {
    let number = |birth: &str| {
        let is_it = |k: &usize| births_and_deaths(&pipe(THREE, &format!("decompose - --summand {k}")).ok())[0] == birth;
        (0..3).find(is_it).unwrap()
    };
    let (tall, large) = (number("0,0"), number("1,1"));
    let table = |options: &str| pipe(THREE, &format!("decompose - --table {options}")).ok();
    let heading = "summand,generators,relations,cogenerators,entries,kind,proved,height,x1,x2";
    assert_eq!(table("--top 1"), format!("{heading}\n{large},1,2,1,1,rectangle,true,3.0,4.0,4.0\n"));
    let rows = |options: &str| {
        let fields = |row: &str| [0, 7].map(|k| row.split(',').nth(k).unwrap().parse::<f64>().unwrap());
        table(options).lines().skip(1).map(fields).collect::<Vec<_>>()
    };
    assert_eq!(rows("--min-height 1"), [[large as f64, 3.0], [tall as f64, 1.0]]);
    assert_eq!(rows("--top 1 --direction 1,10"), [[tall as f64, 1.0]]);
    assert_eq!(rows("--top 2 --direction box"), rows("--top 2 --direction 7,20"));
    assert_eq!((rows("--top 9").len(), rows("--top 0").len()), (3, 0));
    assert_eq!(births_and_deaths(&pipe(THREE, "decompose - --top 2").ok()), ["0,0 1,1", "2,20 7,7"]);
}

#[test]
fn a_bar_has_the_cycle_that_dies_with_it() {
    let table = pipe(KITE, "cycles - --degree 1 --base 0,0 --direction 1,1").ok();
    assert!(table.starts_with("bar,birth,death,cell,coefficient,vertices\n0,1.0,9.0,"), "{table}");
    let cycles = grouped(&table, 3);
    assert_eq!(cycles["0,1.0,9.0"], ["0 1", "0 2", "1 2"]);
    assert_eq!(cycles["1,2.0,3.0"], ["0 2", "0 3", "2 3"]);
    assert_eq!(grouped(&pipe(KITE, "cycles - --degree 1 --base 0,0 --top 1").ok(), 3).len(), 1);
}

#[test]
fn a_summand_has_its_own_cycle_also_after_it_is_simplified() {
    let table = pipe(KITE, "cycles - --degree 1 --top 2").ok();
    assert!(table.starts_with("summand,generator,birth1,birth2,cell,coefficient,vertices\n"), "{table}");
    let cycles: Vec<_> =
        grouped(&table, 4).into_iter().map(|(key, edges)| (key[2..].to_owned(), edges.join("|"))).collect();
    assert!(cycles.contains(&("0,1.0,1.0".into(), "0 1|0 2|1 2".into())), "{table}");
    assert!(cycles.contains(&("0,2.0,2.0".into(), "0 2|0 3|2 3".into())), "{table}");
    let left = pipe(KITE, "cycles - --degree 1 --top 2 --simplify 1").ok();
    assert_eq!(Vec::from_iter(grouped(&left, 4)), [("0,0,2.0,2.0".to_owned(), vec!["0 1", "0 2", "1 2"])]);
}

#[test]
fn the_longest_bar_of_a_noisy_ring_is_one_closed_path() {
    for kind in ["function-rips", "function-delaunay"] {
        let options = "--density knn:10 --degree 1 --base 0,0.3 --direction 1,0 --top 1";
        let table = flange(&format!("cycles {POINTS} --build {kind} {options}")).ok();
        let mut edges: Vec<_> = grouped(&table, 1)["0"].iter().map(|edge| edge.split_once(' ').unwrap()).collect();
        let (start, mut at) = edges.pop().unwrap();
        assert!(edges.len() > 10);
        while at != start {
            let is_here = |edge: &(&str, &str)| edge.0 == at || edge.1 == at;
            assert_eq!(edges.iter().filter(|edge| is_here(edge)).count(), 1, "{table}");
            let (a, b) = edges.swap_remove(edges.iter().position(is_here).unwrap());
            at = if a == at { b } else { a };
        }
        assert_eq!(edges, [], "{kind}");
    }
}

#[test]
fn components_and_members_have_the_files_names() {
    let edges = "from,to,cost\nOslo,Bergen,1\nBergen,Voss,2\nRome,Naples,1\nRome,Oslo,9\n";
    let table = pipe(edges, "components - --build graph --at 2").ok();
    let mut rows: Vec<_> = table.lines().collect();
    rows.sort_unstable();
    assert_eq!(rows, ["Bergen,0", "Naples,1", "Oslo,0", "Rome,1", "Voss,0", "vertex,component"]);
    assert_eq!(pipe(edges, "components - --build graph --at -1").ok(), "vertex,component\n");

    let members = pipe(edges, "cycles - --build graph --degree 0 --base 0 --top 2 --members").ok();
    let young = &grouped(&members, 3)["1,0.0,9.0"];
    assert!(young == &["Naples", "Rome"] || young == &["Bergen", "Oslo", "Voss"], "{members}");
    pipe(KITE, "cycles - --degree 1 --base 0,0 --members").fails(1, "degree 0");
}

#[test]
fn a_name_stays_one_field_of_text() {
    let table = pipe("u,v,cost\n=1+1,\"Bath, \"\"Spa\"\"\",1\n", "components - --build graph --at 1").ok();
    assert_eq!(table, "vertex,component\n'=1+1,0\n\"Bath, \"\"Spa\"\"\",0\n");
}
