//! Fuzzes the target that `FUZZ_TARGET` names, with the checks that the tests share.
#![no_main]

#[path = "../../tests/format/harness/mod.rs"]
#[allow(unused_imports, reason = "the tests use more of it")]
mod harness;

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use libfuzzer_sys::{Corpus, fuzz_target};

/// A hard input is given up after this time. One that cannot be cancelled runs into libFuzzer's timeout.
const PATIENCE: Duration = Duration::from_secs(1);

/// A name, the check, and which inputs are worth it, so that the fuzzer stays with one parser.
type Target = (&'static str, harness::Check, fn(&[u8]) -> bool);

const TARGETS: [Target; 11] = [
    ("scc2020", harness::file, |bytes| has(bytes, "scc2020") && !has(bytes, "scc2020sum")),
    ("scc2020sum", harness::file, |bytes| has(bytes, "scc2020sum")),
    ("firep", harness::file, |bytes| has(bytes, "firep") || bytes.first().is_some_and(u8::is_ascii_digit)),
    ("rivet", harness::file, |bytes| {
        ["points", "metric", "bifiltration", "x-grades"].iter().any(|word| has(bytes, word))
    }),
    ("flange", harness::file, |bytes| has(bytes, "flange")),
    ("tamerop", harness::file, |bytes| has(bytes, "FlangeZn")),
    ("tables", tables, |_| true),
    ("queries", harness::queries, |_| true),
    ("edges", harness::edges, |_| true),
    ("copies", harness::copy, |bytes| bytes.starts_with(b"flange-copy")),
    ("arrays", harness::arrays, |_| true),
];

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    let found = TARGETS.into_iter().find(|(own, ..)| *own == name);
    found.unwrap_or_else(|| {
        eprintln!("the targets are: {}", TARGETS.map(|(name, ..)| name).join(" "));
        std::process::exit(2)
    })
});

fn has(bytes: &[u8], word: &str) -> bool {
    bytes.windows(word.len()).any(|window| window == word.as_bytes())
}

/// The top bits of the first byte choose among the readers of numbers, which share most of their code.
fn tables(bytes: &[u8], options: &flange::Options) -> harness::Outcome {
    let checks = [harness::table, harness::distances, harness::image, harness::queries];
    checks[usize::from(bytes.first().map_or(0, |choice| choice >> 6))](bytes, options)
}

fuzz_target!(init: LazyLock::force(&TARGET), |bytes: &[u8]| -> Corpus {
    let (_, check, is_wanted) = *TARGET;
    if !is_wanted(bytes) {
        return Corpus::Reject;
    }
    let start = Instant::now();
    match check(bytes, &harness::options().progress(move |_| start.elapsed() < PATIENCE)) {
        harness::Outcome::GaveUp => Corpus::Reject,
        _ => Corpus::Keep,
    }
});
