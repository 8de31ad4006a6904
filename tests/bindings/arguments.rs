//! Misuses every function of the header in each way that its signature allows.
//!
//! The C program is generated from the header, so a new function is tried without being listed here. Each gets one
//! call that must succeed, on the values of `c/arguments.h`, and then that call with one argument spoiled at a time.

use std::fmt::Write;

use crate::header::{Function, functions};
use crate::prefix::prefix;
use crate::toolchain::{Language, link, run_clean, source};

/// The name in `arguments.h` of the valid value for an input.
fn valid(function: &str, kind: &str, name: &str) -> String {
    let handle = kind.trim_start_matches("const ").strip_prefix("flange_").and_then(|rest| rest.strip_suffix(" *"));
    match (function, name, handle) {
        (_, "options", _) if !kind.starts_with("const") => "spare_options".into(),
        ("flange_token_cancel", ..) => "spare_token".into(),
        ("flange_result_integers" | "flange_result_matrix" | "flange_result_text", "result", _)
        | ("flange_module_origins" | "flange_module_vertices", "module", _)
        | ("flange_document_presentation" | "flange_document_injective", "document", _)
        | ("flange_complex_redundant_relation", "input", _) => function[7..].into(),
        (_, "origins" | "traced", _) => format!("the_{name}"),
        ("flange_decomposition_new", "phi" | "input", _) => format!("split_{name}"),
        (_, _, Some(handle)) if !handle.contains(' ') => format!("paper.{handle}_"),
        (_, "path", _) if function.ends_with("_write") => "\"written\"".into(),
        ("flange_read_queries" | "flange_read_lines" | "flange_read_table", "path", _) => "\"queries\"".into(),
        ("flange_read_distances" | "flange_read_image", "path", _) => format!("\"{}\"", &function[12..]),
        ("flange_result_reals", "name", _) => "\"deviations\"".into(),
        ("flange_result_integers", "name", _) => "\"shape\"".into(),
        ("flange_result_matrix", "name", _) => "\"cycles\"".into(),
        ("flange_result_text", "name", _) => "\"json\"".into(),
        ("flange_read_edges", "path", _) => "\"edges\"".into(),
        ("flange_filtration_from_bytes" | "flange_document_from_bytes", "bytes", _) => function[7..].into(),
        ("flange_filtration_function_delaunay" | "flange_filtration_interlevel_delaunay", "values", _) => {
            "the_function".into()
        }
        ("flange_filtration_function_delaunay" | "flange_filtration_interlevel_delaunay", "count", _) => "1".into(),
        ("flange_filtration_interlevel_delaunay", "density", _) => "FLANGE_DENSITY_NONE".into(),
        (_, "bandwidth", _) if kind != "double" => "the_bandwidths".into(),
        ("flange_parse_coordinate", "text", _) => "\"1.5\"".into(),
        ("flange_options_set_index_base" | "flange_options_set_memory_limit", ..) => "1".into(),
        ("flange_presentation_new", "deaths", _)
        | ("flange_filtration_from_simplices", "grades" | "grade_offsets", _) => format!("the_flat_{name}"),
        _ => format!("the_{name}"),
    }
}

fn is_output(kind: &str, name: &str) -> bool {
    kind.ends_with("**") || kind.ends_with('*') && !kind.starts_with("const") && !matches!(name, "options" | "context")
}

/// The C statements that try `function`.
fn trials(function: &Function) -> Result<String, std::fmt::Error> {
    let Function { name: called, arguments, comment, .. } = function;
    let position = |wanted: &str| arguments.iter().position(|(_, name)| name == wanted);
    let values = arguments.iter().enumerate().map(|(i, (kind, name))| match name.as_str() {
        "lengths" => format!("the_{}_lengths", arguments[i - 1].1),
        "capacity" => "capacity".into(),
        "bytes_length" if called.ends_with("_from_bytes") => format!("{}_length", &called[7..]),
        _ if name.ends_with("_length") => format!("LENGTH({})", valid(called, "", name.trim_end_matches("_length"))),
        _ if is_output(kind, name) => format!("OUTPUT({i})"),
        _ => valid(called, kind, name),
    });
    let values: Vec<String> = values.collect();
    let call = |i: usize, value: &str| {
        let pick = |(j, valid): (usize, &String)| if i == j { value.to_owned() } else { valid.clone() };
        format!("{called}({})", values.iter().enumerate().map(pick).collect::<Vec<_>>().join(", "))
    };
    let whole = call(usize::MAX, "");
    let mut release = String::new();
    for (i, (kind, _)) in arguments.iter().enumerate() {
        if let Some(handle) = kind.strip_suffix(" **").filter(|handle| handle.starts_with("flange_")) {
            write!(release, "RELEASE({handle}, {i});")?;
        }
    }

    // These keep lists that only a later call can judge.
    let is_checked = called != "flange_coarsening_axes" && !called.starts_with("flange_options_set_");
    let may_be_shorter = |name: &str| {
        matches!(name, "bandwidth" | "modules" | "others" | "summands")
            || (&**called, name) == ("flange_module_simplify", "by")
    };
    let nullable = comment.split_once("NULL: ").unwrap().1.split_once("Threads").unwrap().0;
    let mut code = format!("ACCEPTS({whole}); {release}\n");
    for (i, (kind, name)) in arguments.iter().enumerate() {
        let (null, length) = (call(i, "NULL"), position(&format!("{name}_length")));
        if nullable.contains(&format!("`{name}`")) {
            writeln!(code, "ACCEPTS({null}); {release}")?;
        } else if kind.contains('*') || kind == "flange_progress" {
            writeln!(code, "REFUSES(FLANGE_ERROR_NULL, \"`{name}`\", {null});")?;
        }
        if name == "capacity" {
            let count = position("length").map_or("NULL".into(), |j| format!("OUTPUT({j})"));
            writeln!(code, "NEEDS_ROOM({whole}, {count}); {release}")?;
        }
        let spoiled = |element: &str, value: &str, part: &str| {
            format!("SPOILED({}{element}, {value}, REFUSES_INVALID(\"{part}\", {whole}));", values[i])
        };
        if kind.ends_with("*const *") {
            writeln!(code, "SPOILED({}[0], NULL, REFUSES(FLANGE_ERROR_NULL, \"`{name}`\", {whole}));", values[i])?;
        }
        match (kind.as_str(), name.as_str()) {
            // As in any differentiation, a NaN passes through.
            (_, "weights") if called == "flange_traced_gradient" => {}
            ("const double *", _) if is_checked => writeln!(code, "{}", spoiled("[1]", "NAN", "NaN"))?,
            ("const double *const *", _) if is_checked => writeln!(code, "{}", spoiled("_0[1]", "NAN", "NaN"))?,
            (_, "offsets") => writeln!(code, "{}", spoiled("[1]", "7", "the offsets decrease"))?,
            (_, "rows") => writeln!(code, "{}", spoiled("[0]", "UINT32_MAX", "out of range"))?,
            (_, "denominators") if length.is_some() => writeln!(code, "{}", spoiled("[2]", "0", "column 1"))?,
            (_, "field") => {
                writeln!(code, "REFUSES(FLANGE_ERROR_INVALID_ARGUMENT, \"not a prime\", {});", call(i, "6"))?
            }
            (
                _,
                "format" | "method" | "parameter" | "metric" | "kind" | "note" | "summand" | "part" | "density"
                | "channels" | "triangle" | "picture" | "control",
            ) if !kind.contains('*') => {
                writeln!(code, "REFUSES(FLANGE_ERROR_INVALID_ARGUMENT, \"{name}\", {});", call(i, "99"))?;
            }
            _ => {}
        }
        if let Some(j) = length {
            writeln!(code, "REFUSES(FLANGE_ERROR_INVALID_ARGUMENT, \"`{name}`\", {});", call(j, "SIZE_MAX"))?;
            if is_checked && !may_be_shorter(name) {
                writeln!(code, "REFUSES_INVALID(\"\", {});", call(j, &format!("{} - 1", values[j])))?;
            }
        }
        if name == "options" && kind.starts_with("const") {
            writeln!(code, "REFUSES(FLANGE_ERROR_CANCELLED, \"cancelled\", {});", call(i, "cancelled_options"))?;
        }
    }
    Ok(code)
}

#[test]
fn every_function_refuses_each_bad_argument_and_writes_nothing() {
    let Some(prefix) = prefix() else { return };
    let mut program = String::from("#include \"arguments.h\"\nint main(void) {\nset_up();\n");
    for function in functions() {
        match function.returns.as_str() {
            "flange_status" => program += &trials(&function).unwrap(),
            "void" => program += &format!("{}(NULL);\n", function.name),
            _ => assert!(function.arguments.is_empty(), "{} cannot report a bad argument", function.name),
        }
    }
    program += "return tear_down();\n}\n";

    let folder = tempfile::tempdir().unwrap();
    let generated = folder.path().join("arguments.c");
    std::fs::write(&generated, program).unwrap();
    let inputs = [generated, source("tests/bindings/c/support.c")];
    run_clean(&link(Language::C, prefix, &inputs, folder.path()).unwrap());
}
