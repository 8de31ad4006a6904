//! Tests of reading and writing files.

#[path = "../common/mod.rs"]
mod common;

mod bad;
mod control;
mod copies;
mod degrees;
mod forms;
mod harness;
mod limits;
mod multicritical;
mod mutations;
mod output;
mod peers;
mod queries;
mod reports;
mod rivet;
mod round_trip;
mod sums;
mod table;
mod tamerop;

use std::path::{Path, PathBuf};

use flange::format::{self, Document, Format, Input, Output, ReadOptions};
use flange::{Complex, Error, Filtration, Options, Presentation, Result};

fn data(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(relative)
}

fn text(relative: &str) -> String {
    std::fs::read_to_string(data(relative)).unwrap()
}

/// The rows of a table, without its heading.
fn table(relative: &str) -> Vec<Vec<String>> {
    text(relative).lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

fn read_with(bytes: impl AsRef<[u8]>, reading: &ReadOptions) -> Result<Document> {
    format::read_bytes(bytes.as_ref(), "in", reading, &Options::new())
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Document {
    read_with(bytes, &ReadOptions::new()).unwrap()
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    read_with(bytes, &ReadOptions::new()).unwrap_err()
}

/// Asserts that the message starts with `place` and has `words`.
#[track_caller]
fn assert_tells(error: &Error, place: &str, words: &str) {
    let message = error.to_string();
    assert!(message.starts_with(&format!("{place}: ")) && message.contains(words), "{place}, {words}: {message}");
}

#[track_caller]
fn complex(document: &Document) -> &Complex {
    let Input::Complex { complex, .. } = document.input() else { panic!("{document:?} is no complex") };
    complex
}

#[track_caller]
fn filtration(document: &Document) -> &Filtration {
    let Input::Filtration { filtration, .. } = document.input() else { panic!("{document:?} is no filtration") };
    filtration
}

/// The births and the deaths, each sorted, as `1,inf 2,3`.
fn shown(phi: &Presentation) -> [String; 2] {
    let grade = |grade: &Vec<f64>| grade.iter().map(|x| (x + 0.0).to_string()).collect::<Vec<_>>().join(",");
    harness::grades(phi).map(|grades| grades.iter().map(grade).collect::<Vec<_>>().join(" "))
}

#[track_caller]
fn module(document: &Document, degree: Option<usize>) -> [String; 2] {
    shown(&document.present(degree, &Options::new()).unwrap())
}

#[track_caller]
fn written(output: Output<'_>, format: Format) -> String {
    let mut bytes = Vec::new();
    format::write(output, format, &mut bytes, &Options::new()).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packed, bytes).unwrap();
    packed.finish().unwrap()
}

/// A path with `edges` edges, as scc2020. Edge `j` is on line `j + 4`.
fn path_graph(edges: usize) -> String {
    let edge_lines: String = (0..edges).map(|j| format!("{}.5 {} ; {j} {}\n", j + 1, edges - j, j + 1)).collect();
    let vertex_lines: String = (0..=edges).map(|i| format!("{i} 0 ;\n")).collect();
    format!("scc2020\n2\n{edges} {}\n{edge_lines}{vertex_lines}", edges + 1)
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.bits() % bound as u64) as usize
    }
}
