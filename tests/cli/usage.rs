//! The command line, the summary and the timings.

use crate::run::{CIRCLE, PAPER, PAPER_PHI, flange, folder_with, shell};

#[test]
fn a_wrong_command_line_exits_with_2_before_any_file_is_read() {
    for (arguments, cause) in [
        ("", "Usage"),
        ("presnt missing", "present"),
        ("present", "<FILE>"),
        ("present missing --field 6", "not a prime"),
        ("present missing --degree -1", "--degree"),
        ("present missing --method fast", "preimage"),
        ("present missing --index-base 2", "--index-base"),
        ("present missing --threads many", "--threads"),
        ("present missing --memory-limit 4X", "500M"),
        ("present missing --memory-limit 0", "positive"),
        ("present missing --injective", "--injective"),
        ("rank missing", "--from"),
        ("rank missing --from 1,1", "--to"),
        ("rank missing --from 1,nan --to 2,2", "--from"),
        ("rank missing --from 1,,1 --to 2,2", "--from"),
        ("rank missing --from 1,1 --to 2,2 --queries q", "--queries"),
        ("rank - --queries -", "standard input"),
        ("check - --against -", "standard input"),
        ("hilbert missing --axis 0:inf:5", "not finite"),
        ("hilbert missing --axis 0:1:1", "COUNT"),
        ("hilbert missing --axis 0:1:100000 --axis 0:1:100000", "limit"),
        ("plot missing -o picture.pdf", ".png"),
        ("plot missing --slice x,x,1", "exactly one"),
        ("plot missing --x-range 1,1", "equal"),
        ("plot missing --summands --landscape", "cannot be used with"),
        ("plot missing --largest 3", "only for --summands"),
        ("plot missing --signed-barcode --kind bars", "not a kind of a signed barcode"),
        ("plot missing --persistence-image", "--bandwidth"),
        ("resolve missing --presentation --injective", "cannot be used with"),
        ("present missing --lowest-degree -1", "--lowest-degree"),
        ("present missing --coarsen 0", "STEPS"),
        ("present missing --coarsen 5 --coarsen 1,2", "once with STEPS"),
        ("decompose missing --table --summand 1", "cannot be used with"),
        ("decompose missing --effort -1", "--effort"),
        ("barcode - --lines -", "standard input"),
        ("barcode missing --lines l --base 0,0", "cannot be used with"),
        ("signed-barcode missing --kind bars", "hooks"),
        ("landscape missing --layers 0", "--layers"),
        ("landscape missing --axis 0:1:100000 --axis 0:1:100000", "shorten an --axis"),
        ("persistence-image missing", "--bandwidth"),
        ("persistence-image missing --bandwidth 0", "above 0"),
        ("persistence-image missing --bandwidth inf", "not finite"),
        ("persistence-image missing --bandwidth 1 --power 2", "--kind bars"),
        ("build rips missing", "function-rips"),
        ("build function-rips missing", "needs a function"),
        ("build function-rips missing --density knn:2 --interlevel", "is for function-delaunay"),
        ("build core-delaunay missing --max-count 3 --counts 1,2", "cannot be used with"),
        ("build core-delaunay missing --max-distance 1", "not core-delaunay"),
        ("build graph missing --value-columns f", "--values TABLE"),
        ("build degree-rips missing --triangle lower", "--distances"),
        ("persistence-image missing --bandwidth 1;5", "not a number such as 0.5"),
        ("hilbert missing --density knn:3", "needs --build KIND"),
        ("hilbert missing --build cubical --distances", "not cubical"),
        ("rank missing --from 1,1 --to 2,2 --columns a", "needs --build KIND"),
        ("present missing --coarsen quantile:4", "quantiles:STEPS"),
        ("build function-rips missing --density knn", "knn:K"),
        ("build function-rips - --values -", "standard input"),
        ("build degree-rips missing --max-radius -1", "at least 0"),
        ("build degree-rips missing --distances --columns 1", "cannot be used with"),
        ("present missing --degree 0,1", "only flange view"),
        ("present missing --simplify 1,x", "--simplify"),
        ("decompose missing --top 1 --summand 0", "cannot be used with"),
        ("decompose missing --min-height -1", "at least 0"),
        ("decompose missing --direction box", "--top"),
        ("cycles missing --base 0,0 --min-height 1", "cannot be used with"),
        ("cycles missing --members", "--base"),
        ("components missing", "--at"),
        ("plot missing other --cycles", "cannot be used with"),
        ("convert missing", "--to"),
        ("convert missing --to pdf", "tamerop"),
    ] {
        flange(arguments).fails(2, cause);
    }
}

#[test]
fn the_summary_is_one_line_and_the_timings_are_three() {
    assert_eq!(flange(&format!("resolve {PAPER}")).errors, "degree 0, Q: Betti numbers 2 4 2\n");
    let outcome = flange(&format!("present {PAPER} --timings -o -"));
    assert_eq!(outcome.ok(), PAPER_PHI);
    let lines: Vec<_> = outcome.errors.lines().collect();
    assert_eq!((lines[0], lines.len()), ("degree 0, Q: 2 generators, 2 cogenerators, 3 entries", 4));
    for (line, phase) in lines[1..].iter().zip(["read ", "compute ", "write "]) {
        assert!(line.strip_prefix(phase).unwrap().parse::<f64>().unwrap() >= 0.0);
    }
}

#[test]
fn an_output_that_is_named_as_another_format_gets_a_note() {
    let folder = folder_with(&[("phi", PAPER_PHI)]);
    for (arguments, is_noted) in [
        ("present phi -o a.json", true),
        ("decompose phi -o a.m2.gz", true),
        ("resolve phi -o a.flange", true),
        ("resolve phi -o a.scc", false),
        ("present phi -o a.txt", false),
        ("decompose phi --to flange -o a.json", false),
        ("convert phi --to flange -o a.json", false),
    ] {
        let outcome = shell(&folder, &format!("flange {arguments}"));
        assert_eq!((outcome.code, outcome.errors.contains("its name suggests")), (Some(0), is_noted), "{outcome:?}");
    }
}

#[test]
fn the_memory_limit_is_an_error_and_takes_units() {
    for limit in ["20000", "20k", "0.02MB", "20KiB"] {
        flange(&format!("present {CIRCLE} --memory-limit {limit}")).fails(1, "memory");
    }
    assert_eq!(flange(&format!("present {CIRCLE} --memory-limit 1G")).ok(), flange(&format!("present {CIRCLE}")).ok());
}
