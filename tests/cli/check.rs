//! `check` and `minimize`: verdicts, witnesses and exit codes.

use crate::run::{CIRCLE, PAPER, PAPER_PHI, flange, pipe};

const CLEAN: &str = "tests/data/forms/clean.scc";

/// Asserts that `file` is of this kind, fails the check for `witness`, and passes if that is allowed.
#[track_caller]
fn assert_redundant(file: &str, kind: &str, witness: &str) {
    let report = format!("valid: {kind}\nnot minimal: {witness}\n");
    assert_eq!(pipe(file, "check -").exits(1), report);
    assert_eq!(pipe(file, "check - --allow-nonminimal").ok(), report);
}

#[test]
fn what_flange_writes_is_minimal() {
    for (subcommand, kind) in [
        ("present", "a flange presentation"),
        ("resolve", "a free resolution"),
        ("resolve --injective", "an injective resolution"),
    ] {
        let result = flange(&format!("{subcommand} {CIRCLE}")).ok();
        assert_eq!(pipe(&result, "check -").ok(), format!("valid: {kind}\nminimal\n"));
        assert!(pipe(&result, &format!("check - --against {CIRCLE}")).ok().contains("proved exactly"));
    }
}

#[test]
fn a_redundant_generator_or_cogenerator_is_named_and_dropped() {
    let header = "flange 1\nparameters 2\nfield 3\n";
    for (body, witness) in [
        ("2 1\n0 0 ; 0\n1 0.5 ; 0:2\n4 inf ;\n", "generator 1, born at (1, 0.5), is redundant"),
        ("1 2\n0 0 ; 0 1\n3 3 ;\n4 inf ;\n", "cogenerator 0, which dies at (3, 3), is redundant"),
    ] {
        let file = format!("{header}{body}");
        assert_redundant(&file, "a flange presentation", witness);
        assert_eq!(pipe(&file, "minimize -").ok(), format!("{header}1 1\n0 0 ; 0\n4 inf ;\n"));
    }
}

#[test]
fn a_complex_is_told_by_kind_with_a_witness() {
    let pair = "cell 0 of degree 1 and its face 1 both have the grade (1, 2)";
    assert_redundant("scc2020\n2\n1 2\n1 2 ; 0 1\n0 0 ;\n1 2 ;\n", "a free resolution", pair);
    let relation = "a relation of grade (2, 1) follows from the others";
    assert_redundant("scc2020\n2\n3 1\n0 3 ; 0\n2 1 ; 0\n1 1 ; 0\n0 0 ;\n", "a free presentation", relation);
    assert_eq!(
        pipe("scc2020\n2\n2 1\n0 3 ; 0\n1 1 ; 0\n0 0 ;\n", "check -").ok(),
        "valid: a free presentation\nminimal\n"
    );

    let filtered = flange(&format!("check {CIRCLE}"));
    assert!(filtered.exits(1).starts_with("valid: a free complex\nnot minimal: cell "));
    assert!(filtered.errors.contains("--allow-nonminimal"));
    let report = flange(&format!("check {CLEAN} --allow-nonminimal")).ok();
    assert!(report.starts_with("valid: a free complex that is not a resolution\n"));
}

#[test]
fn an_injective_complex_is_told_by_kind_with_a_witness() {
    let bar = pipe("flange 1\nparameters 1\nfield 2\n1 1\n1 ; 0\n2 ;\n", "resolve - --injective").ok();
    assert!(bar.contains("\n1 ;"), "{bar}");
    let witness = "injective 0 of degree 0 maps onto injective 0, and both die at (2)";
    assert_redundant(&bar.replace("\n1 ;", "\n2 ;"), "an injective resolution", witness);
    let split = pipe(bar.replace("2 ; 0", "2 ;"), "check -").ok();
    assert!(split.contains("not a resolution: it has cohomology in degree 1"), "{split}");
}

#[test]
fn against_proves_the_module_and_rejects_another() {
    let check = format!("check - --against {PAPER}");
    assert!(pipe(PAPER_PHI, &check).ok().contains("proved exactly"));
    assert!(pipe(PAPER_PHI.replace("0:-1 1:-1", "0:-1 1:1"), &check).ok().contains("proved exactly"));
    for (right, wrong) in [("0:-1 1:-1", "0:-1"), ("3 3 ;", "3 4 ;")] {
        let report = pipe(PAPER_PHI.replace(right, wrong), &format!("{check} --allow-nonminimal")).exits(1);
        assert!(report.contains("does not present"), "{report}");
    }
    assert!(pipe("flange 1\nparameters 1\nfield Q\n0 0\n", &check).exits(1).contains("parameter"));

    let components = flange(&format!("present {CLEAN}")).ok();
    pipe(&components, &format!("check - --against {CLEAN}")).ok();
    pipe(&components, &format!("check - --against {CLEAN} --degree 1")).exits(1);
}

#[test]
fn a_resolution_is_one_only_in_its_own_degree() {
    let free = flange(&format!("resolve {PAPER}")).ok();
    assert!(pipe(&free, "check - --degree 1").ok().starts_with("valid: a free resolution\n"));
    assert!(pipe(&free, "check - --degree 0").ok().starts_with("valid: a free complex that is not a resolution\n"));
    let acyclic = pipe("scc2020\n1\n1 1 0\n0 ; 0\n0 ;\n", "check - --degree 0 --allow-nonminimal").ok();
    assert!(acyclic.starts_with("valid: a free resolution\n"), "{acyclic}");
}
