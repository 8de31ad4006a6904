//! Each limit, at it and past it. The limit on decompressed text is tested beside its code.

use std::io::{Read, repeat};

use flange::{ErrorKind, limits};

use super::*;

#[track_caller]
fn assert_past(error: &Error, place: &str, limit: usize) {
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert_tells(error, place, &format!("limit of {limit}"));
}

#[test]
fn parameters_degrees_and_digits() {
    let parameters = |n: usize| format!("scc2020\n{n}\n1\n{}", "0 ".repeat(n));
    assert_eq!(complex(&read(parameters(limits::PARAMETERS))).parameters().count(), limits::PARAMETERS);
    assert_past(&refusal(parameters(limits::PARAMETERS + 1)), "in:2", limits::PARAMETERS);

    let degrees = |count: usize| format!("scc2020\n1\n{}", "0 ".repeat(count));
    assert_eq!(complex(&read(degrees(limits::DEGREES))).sizes().len(), limits::DEGREES);
    assert_past(&refusal(degrees(limits::DEGREES + 1)), "in:3", limits::DEGREES);

    let digits = |count: usize| format!("scc2020\n1\n1 1\n1 ; 0:{}\n0 ;\n", "7".repeat(count));
    let longest = read(digits(limits::COEFFICIENT_DIGITS));
    assert!(written(longest.input().into(), Format::Scc2020).contains(&"7".repeat(limits::COEFFICIENT_DIGITS)));
    assert_past(&refusal(digits(limits::COEFFICIENT_DIGITS + 1)), "in:4", limits::COEFFICIENT_DIGITS);
}

#[test]
fn no_memory_is_spent_on_a_header() {
    let read = |file: String| {
        format::read_bytes(file.as_bytes(), "in", &ReadOptions::new(), &Options::new().memory_limit(1 << 16))
    };
    let most = limits::CELLS;
    assert_past(&read(format!("scc2020\n2\n{most} 1\n")).unwrap_err(), "in:3", most);
    assert_past(&read(format!("scc2020\n2\n{0} {0}\n", "9".repeat(30))).unwrap_err(), "in:3", most);
    assert_tells(&read(format!("scc2020\n2\n{most} 0\n1 1\n")).unwrap_err(), "in", "ends early");
    assert_tells(&read(format!("flange 1\nparameters 2\nfield 2\n0 {most}\n")).unwrap_err(), "in", "ends early");

    // A triangle among a billion vertices that have no lines.
    let sparse =
        read(format!("--datatype firep\n0 3 {}\n1 0 ; 0 5\n0 2 ; 5 900000000\n0 0 ; 0 900000000\n", most - 3)).unwrap();
    assert_eq!(complex(&sparse).sizes(), [3, 3, 0]);
    assert!(sparse.notes()[0].contains("only the 3 that are faces"));
    assert_eq!(sparse.present(None, &Options::new()).unwrap().births().unwrap(), [1.0, 2.0]);
}

#[test]
fn lines() {
    let read = |start: &'static str, filler: u8, count: usize| {
        let file = start.as_bytes().chain(repeat(filler).take(count as u64)).chain(&b"\n0\n"[..]);
        format::read(file, "in", &ReadOptions::new(), &Options::new())
    };
    assert_eq!(complex(&read("scc2020\n1\n1\n#", b'x', format::LINE_BYTES - 2).unwrap()).sizes(), [1]);
    assert_past(&read("scc2020\n1\n1\n#", b'x', usize::MAX).unwrap_err(), "in:4", format::LINE_BYTES);
    assert_eq!(complex(&read("scc2020\n1", b' ', format::HEADER_LINE_BYTES - 1).unwrap()).sizes(), [0]);
    assert_past(&read("scc2020\n1", b' ', format::HEADER_LINE_BYTES).unwrap_err(), "in:2", format::HEADER_LINE_BYTES);
}

#[test]
fn a_dense_matrix() {
    let side = format::DENSE_ENTRIES.isqrt() + 1;
    let document = read(format!("flange 1\nparameters 1\nfield 2\n{side} {side}\n{}", "0\n".repeat(2 * side)));
    let mut out = Vec::new();
    let error = format::write(document.input().into(), Format::TamerOp, &mut out, &Options::new()).unwrap_err();
    assert_eq!((error.kind(), out.len()), (ErrorKind::Limit, 0));
}

/// The memory limit counts what is held, so a bound in proportion to the file shows that the need is linear.
#[test]
fn memory_is_in_proportion_to_the_file() {
    for size in [20_000, 200_000] {
        let rows: String = (0..size).rev().map(|row| format!(" {row}")).collect();
        let column = format!("scc2020\n1\n1 {size}\n1 ;{rows}\n{}", "0.25 ;\n".repeat(size));
        for file in [path_graph(size), column] {
            let options = Options::new().memory_limit(16 * file.len());
            assert!(
                complex(&format::read_bytes(file.as_bytes(), "in", &ReadOptions::new(), &options).unwrap()).sizes()[0]
                    >= size
            );
        }
    }
}
