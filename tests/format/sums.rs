//! scc2020sum, as AIDA writes and reads it.

use std::collections::BTreeSet;

use super::harness::grades;
use super::*;

#[test]
fn each_summand_stands_under_its_kind() {
    let file = text("golden/kinds.sccsum");
    let (document, options) = (read(&file), Options::new());
    assert_eq!((document.format(), complex(&document).sizes()), (Format::Scc2020Sum, vec![0, 6, 4]));
    let parts = document.decompose(None, &options).unwrap();
    assert_eq!(parts.summands().iter().map(|summand| summand.generators).collect::<Vec<_>>(), [1, 1, 2, 2]);
    // The order of a summand's relations is not promised.
    let summands = |file: &str| -> Vec<BTreeSet<String>> {
        file.split("\n\n").map(|summand| summand.lines().map(String::from).collect()).collect()
    };
    assert_eq!(summands(&written(Output::Decomposition(&parts), Format::Scc2020Sum)), summands(&file));
}

#[test]
fn the_zero_module_keeps_its_parameters_and_its_field() {
    let zero = read("scc2020\n# field: 5\n# label-3: time\n3\n0\n--reverse 2\n");
    let back = read(written(zero.input().into(), Format::Scc2020Sum));
    assert_eq!((back.parameters(), back.field(), back.notes()), (zero.parameters(), zero.field(), &[][..]));
    assert!(read("scc2020sum\n0\n").notes()[0].contains("2 parameters"));
}

#[test]
fn a_fault_has_its_line_and_its_cause() {
    let file = "scc2020sum\n2\n\ncyclic\nscc2020\n2\n1 1 0\n3 1 ; 0\n1 1 ;\n\ninterval\nscc2020\n2\n1 2 0\n5 5 ; 0 1\n4 5 ;\n5 4 ;\n";
    assert_eq!(module(&read(file), None)[0], "1,1 4,5 5,4");
    for (sound, faulty, place, words) in [
        ("sum\n2", "sum\ntwo", "in:2", "the number of summands expected"),
        ("sum\n2", "sum\n3", "in", "3 summands declared, 2 found"),
        ("sum\n2", "sum\n1", "in:13", "more lines than the 1 summands"),
        ("3 1 ; 0", "3 1 ; 1", "in:8", "row 1 is out of range: the next block of this summand has 1 rows"),
        ("5 5 ; 0 1", "5 5 ; 1 1", "in:15", "row 1 is listed twice"),
        ("5 5 ; 0 1", "4 5 ; 0 1", "in:15", "row 1 is not allowed: its grade (5, 4) is not at or below (4, 5)"),
        ("5 5 ; 0 1", "5 x ; 0 1", "in:15", "is not a number"),
        ("1 1 ;\n", "", "in:10", "ends early: line 7 declares 1 lines for a block, 0 found"),
        ("5 4 ;\n", "", "in:14", "ends early"),
        ("1 1 ;\n", "1 1 ;\n2 2 ;\n", "in:10", "more lines than the sizes"),
        ("interval\nscc2020", "interval\nfirep", "in:12", "the keyword scc2020 of a summand expected"),
        ("2\n1 2 0", "3\n1 2 0", "in:13", "this summand has 3 parameters, but the first has 2"),
        ("1 2 0", "1 2", "in:14", "this summand has 2 blocks, but the first has 3"),
        ("1 2 0", "1 2 0\n--reverse 1", "in:14", "reverses or labels other parameters"),
        ("1 2 0", "1 999999990 0", "in:14", "ends early"),
    ] {
        assert_tells(&refusal(file.replace(sound, faulty)), place, words);
    }
}

#[test]
fn aidas_summands_add_up_to_their_module() {
    let Some(folder) = common::shared("corpus/public") else { return };
    let options = Options::new();
    let [whole, sum] = ["torus3.scc", "torus3.sccsum"].map(|name| read(std::fs::read(folder.join(name)).unwrap()));
    assert_eq!(sum.notes(), [] as [String; 0]);
    assert_eq!(grades(&sum.present(None, &options).unwrap()), grades(&whole.present(None, &options).unwrap()));
}
