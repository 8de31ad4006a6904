//! The command among other processes: signals, pipes, devices, terminals and files that must survive.

use std::fs;
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use tempfile::TempDir;

use crate::common::tool;
use crate::run::{CIRCLE, PAPER, PAPER_PHI, ROOT, command, finish, flange, in_time, shell, wait_until};

/// Quick to compute, and some hundred megabytes to write.
const LONG_TABLE: &str = "hilbert examples/data/paper-example.scc --axis 0:3:2500 --axis 0:3:2500";

fn earlier_file() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "earlier").unwrap();
    folder
}

#[track_caller]
fn assert_untouched(folder: &TempDir) {
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "earlier");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[track_caller]
fn assert_dies_of(signal: i32, child: Child) {
    shell(ROOT, &format!("kill -{signal} {}", child.id())).ok();
    assert_eq!(finish(child).status.signal(), Some(signal));
}

/// Ctrl-C, unless the tests run in the background of a shell, whose children inherit that it is ignored.
fn signals() -> Vec<i32> {
    let heeded = shell(ROOT, "kill -INT $$").code.is_none();
    [libc::SIGTERM].into_iter().chain(heeded.then_some(libc::SIGINT)).collect()
}

#[test]
fn a_signal_while_writing_leaves_the_earlier_file_and_no_other() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let folder = earlier_file();
        let mut child = command(LONG_TABLE).arg("-o").arg(folder.path().join("out")).spawn().unwrap();
        wait_until(|| {
            assert!(child.try_wait().unwrap().is_none(), "no temporary file was seen");
            fs::read_dir(&folder).unwrap().count() > 1
        });
        assert_dies_of(signal, child);
        assert_untouched(&folder);
    }
}

#[test]
fn a_signal_ends_the_command_while_it_waits_on_a_pipe() {
    for signal in signals() {
        let folder = earlier_file();
        let mut reader = command("present - -o").arg(folder.path().join("out")).stdin(Stdio::piped()).spawn().unwrap();
        // More than a pipe holds, so the command has begun to read when this returns.
        let mut input = reader.stdin.take().unwrap();
        let fill = move || input.write_all("# a comment\n".repeat(20_000).as_bytes()).map(|()| input);
        let _open = in_time(fill).unwrap().unwrap();
        assert_dies_of(signal, reader);
        assert_untouched(&folder);

        let mut writer = command(LONG_TABLE).args(["-o", "/dev/stdout"]).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = writer.stdout.take().unwrap();
        let _unread = in_time(move || output.read_exact(&mut [0]).map(|()| output)).unwrap().unwrap();
        assert_dies_of(signal, writer);
    }
}

#[test]
fn an_error_leaves_the_earlier_file() {
    let folder = earlier_file();
    shell(&folder, "echo scc2020 | flange present - -o out").exits(1);
    shell(&folder, "printf 'scc2020\\n3\\n0 0\\n' | flange convert - --to firep -o out").exits(1);
    let too_large = format!("trap '' XFSZ; ulimit -f 1; flange resolve \"$ROOT/{CIRCLE}\" -o out");
    shell(&folder, &too_large).fails(1, "too large");
    assert_untouched(&folder);
    flange(&format!("present {PAPER} -o no-such-folder/out")).fails(1, "no-such-folder/out");
}

#[test]
fn a_full_disk_is_reported() {
    for subcommand in ["present", "check", "plot", "barcode"] {
        for target in ["-o /dev/full", "> /dev/full"] {
            shell(ROOT, &format!("flange {subcommand} {PAPER} {target}")).fails(1, "No space left");
        }
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let closed = || std::io::pipe().unwrap().1;
    for (arguments, code) in [
        (format!("hilbert {CIRCLE}"), 0),
        (format!("resolve {CIRCLE}"), 0),
        (format!("present {CIRCLE} -o /dev/stdout"), 0),
        (format!("check {CIRCLE}"), 1),
    ] {
        // Another test's child may hold the reading end for a moment, and then the result is taken after all.
        let attempt = |_| finish(command(&arguments).stdout(closed()).stderr(Stdio::piped()).spawn().unwrap());
        let output = (0..5).map(attempt).find(|output| output.stderr.is_empty());
        assert_eq!(output.map(|output| output.status.code()), Some(Some(code)), "{arguments}");
    }
    let output = finish(command(&format!("present {PAPER}")).stdout(Stdio::piped()).stderr(closed()).spawn().unwrap());
    assert_eq!((output.status.code(), output.stdout), (Some(0), PAPER_PHI.into()));
}

#[test]
fn the_output_may_be_standard_output_or_the_input() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(flange(&format!("present {PAPER} -o /dev/stdout")).ok(), PAPER_PHI);
    let redirected = format!("echo first > log; flange present \"$ROOT/{PAPER}\" -o /dev/stdout >> log; cat log");
    assert_eq!(shell(&folder, &redirected).ok(), format!("first\n{PAPER_PHI}"));
    assert_eq!(shell(&folder, &format!("cp \"$ROOT/{PAPER}\" f && flange present f -o f && cat f")).ok(), PAPER_PHI);
}

#[test]
fn the_bar_shows_on_a_terminal_only() {
    // The input comes late, so that the command outlasts the bar's delay.
    let slow =
        format!("(yes \"#\" | head -n 50000; sleep 0.4; cat {PAPER}) | flange present - -o /dev/stdout > /dev/null");
    let summary = "degree 0, Q: 2 generators, 2 cogenerators, 3 entries";
    assert_eq!(shell(ROOT, &slow).errors, format!("{summary}\n"));
    if tool("script") {
        let screen = shell(ROOT, &format!("TERM=xterm script -qec '{slow}' /dev/null")).ok();
        assert!(screen.contains("0s ") && screen.ends_with(&format!("\x1b[2K{summary}\r\n")), "{screen:?}");
    }
}

#[test]
fn an_axis_that_does_not_fit_in_memory_is_an_error() {
    let script = format!("ulimit -v 600000; flange hilbert \"$ROOT/{PAPER}\" --axis 0:1:100000000 --axis 0");
    shell(earlier_file(), &script).fails(1, "out of memory");
    shell(earlier_file(), &format!("{script} --memory-limit 10M")).fails(1, "memory limit");
}
