//! The committed header: it is current, it is plain C and C++, and it documents each function.

use std::fs;

use crate::prefix::run;
use crate::toolchain::{Language, compiler, source};

pub struct Function {
    pub name: String,
    pub returns: String,
    /// The type and the name of each.
    pub arguments: Vec<(String, String)>,
    pub comment: String,
}

/// Splits `const char *path` into `const char *` and `path`.
fn declaration(text: &str) -> (String, String) {
    let (kind, name) = text.trim().split_at(text.trim().rfind([' ', '*']).unwrap() + 1);
    (kind.trim().into(), name.into())
}

/// The functions of the header, sorted by name.
pub fn functions() -> Vec<Function> {
    functions_of("include/flange.h")
}

pub fn functions_of(header: &str) -> Vec<Function> {
    let header = fs::read_to_string(source(header)).unwrap();
    let body = header.split_once("extern \"C\" {").unwrap().1;
    let function = |paragraph: &str| {
        let (comment, code): (Vec<_>, Vec<_>) =
            paragraph.lines().filter(|line| !line.starts_with('#')).partition(|line| line.starts_with("//"));
        let code = code.concat();
        let (head, arguments) = code.strip_suffix(");")?.split_once('(')?;
        let (returns, name) = declaration(head);
        let arguments = arguments.split(',').filter(|&text| text != "void").map(declaration).collect();
        Some(Function { name, returns, arguments, comment: comment.join("\n") })
    };
    let mut functions: Vec<_> = body.split_inclusive(");\n").filter_map(function).collect();
    assert_eq!(functions.len(), body.matches(");\n").count());
    functions.sort_by(|a, b| a.name.cmp(&b.name));
    functions
}

#[test]
fn is_what_cbindgen_makes() {
    let config = cbindgen::Config::from_file(source("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(source("src/capi/mod.rs")).generate().unwrap();
    let (mut fresh, path) = (Vec::new(), source("include/flange.h"));
    bindings.write(&mut fresh);
    if std::env::var_os("FLANGE_UPDATE_HEADER").is_some() {
        fs::write(&path, &fresh).unwrap();
    }
    let remedy = "FLANGE_UPDATE_HEADER=1 cargo test --test bindings header";
    assert!(fs::read(path).unwrap() == fresh, "include/flange.h is stale; run {remedy}");
}

#[test]
fn compiles_as_c99_and_cpp17_beside_complex_numbers() {
    for (language, name, standard) in [(Language::C, "c", "complex.h"), (Language::Cpp, "c++", "complex")] {
        let Some(mut compiler) = compiler(language) else { continue };
        run(compiler.args(["-fsyntax-only", "-x", name, "-include", standard]).arg(source("include/flange.h")));
    }
}

#[test]
fn documents_threads_null_and_ownership() {
    for Function { name, returns, arguments, comment } in functions() {
        assert!(comment.contains("Threads: "), "{name}");
        assert_eq!(comment.contains("NULL: "), !arguments.is_empty(), "{name}");
        let gives_handle = arguments.iter().any(|(kind, _)| kind.starts_with("flange_") && kind.ends_with("**"));
        let ownership = match returns.as_str() {
            "flange_status" if gives_handle => "The caller frees",
            "flange_status" => "No ownership passes",
            "void" => "The library takes it back",
            "const char *" => "string",
            pointer if pointer.ends_with('*') => "The library owns",
            _ => continue,
        };
        assert!(comment.contains(ownership), "{name}");
    }
}
