//! The memory limit, progress and cancellation, in reading and writing.

use std::io::{Read, Write};
use std::sync::{Arc, Mutex};

use flange::{CancelToken, ErrorKind};

use super::*;

#[test]
fn any_memory_limit_gives_the_object_or_an_error() {
    let scc = path_graph(300);
    let phi = read(&scc).present(None, &Options::new()).unwrap();
    for format in [Format::Scc2020, Format::Firep, Format::Flange, Format::Injective, Format::TamerOp] {
        let file = written(Output::Presentation(&phi), format);
        let whole = read(&file);
        let mut outcomes = Vec::new();
        for limit in (8..24).map(|bits| 1 << bits) {
            let (options, mut out) = (Options::new().memory_limit(limit), Vec::new());
            let reading = format::read_bytes(file.as_bytes(), "in", &ReadOptions::new(), &options);
            let writing = format::write(Output::Presentation(&phi), format, &mut out, &options);
            outcomes.push([
                reading.map(|document| assert_eq!(document.input(), whole.input())).map_err(|error| error.kind()),
                writing.map(|()| assert_eq!(out, file.as_bytes())).map_err(|error| error.kind()),
            ]);
        }
        assert_eq!((outcomes[0], outcomes[15]), ([Err(ErrorKind::OutOfMemory); 2], [Ok(()); 2]), "{format}");
        assert!(outcomes.concat().iter().all(|outcome| matches!(outcome, Ok(()) | Err(ErrorKind::OutOfMemory))));
    }
}

/// An endless stream of `unit`, which sets the token after a while and fails if that has no effect.
struct Endless {
    unit: &'static [u8],
    bytes: usize,
    token: CancelToken,
}

impl Endless {
    fn pass(&mut self, count: usize) -> std::io::Result<usize> {
        self.bytes += count;
        if self.bytes > 1 << 16 {
            self.token.cancel();
        }
        assert!(self.bytes < 1 << 21, "the token is ignored");
        Ok(count)
    }
}

impl Read for Endless {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        into.iter_mut().zip(self.bytes..).for_each(|(byte, at)| *byte = self.unit[at % self.unit.len()]);
        self.pass(into.len())
    }
}

impl Write for Endless {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.pass(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn endless(unit: &'static str) -> (Endless, Options) {
    let token = CancelToken::new();
    (Endless { unit: unit.as_bytes(), bytes: 0, token: token.clone() }, Options::new().cancel_token(token))
}

#[test]
fn reading_an_endless_stream_can_be_cancelled() {
    let cells = "scc2020\n1\n999999999\n";
    for (start, unit) in [("", "\n"), (cells, "0 ;\n"), (cells, " 0"), ("{\"phi\":[[\n", "0,\n")] {
        let (stream, options) = endless(unit);
        let error = format::read(start.as_bytes().chain(stream), "in", &ReadOptions::new(), &options).unwrap_err();
        assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Cancelled, "cancelled"));
    }
    let (stream, options) = endless("0 1\n");
    let queries = format::read_queries(stream, "in", &flange::Parameters::new(1).unwrap(), &options);
    assert_eq!(queries.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn writing_can_be_cancelled_and_leaves_the_object_usable() {
    let file = path_graph(100_000);
    let (document, (stream, options)) = (read(&file), endless(""));
    let error = format::write(document.input().into(), Format::Scc2020, stream, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert!(written(document.input().into(), Format::Scc2020).replace("# field: 2\n", "") == file);
}

#[test]
fn the_callback_hears_of_each_stage() {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&stages);
    let options = Options::new().progress(move |progress| {
        heard.lock().unwrap().push(progress.stage);
        true
    });
    let document = format::read_path(data("forms/clean.scc"), &ReadOptions::new(), &options).unwrap();
    format::write(document.input().into(), Format::Scc2020, std::io::sink(), &options).unwrap();
    let mut stages = stages.lock().unwrap();
    stages.retain(|&stage| stage != "starting");
    stages.dedup();
    assert_eq!(*stages, ["reading", "validating", "writing"]);
}
