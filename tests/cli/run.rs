//! Running the command from the root of the checkout, and reading what it wrote.

use std::fmt;
use std::io::Write;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

/// No wait is longer. The checker on the largest files comes closest.
const DEADLINE: Duration = Duration::from_secs(15 * 60);

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const FLANGE: &str = env!("CARGO_BIN_EXE_flange");

pub const PAPER: &str = "examples/data/paper-example.scc";
pub const CIRCLE: &str = "examples/data/noisy-circle.firep";
/// Φ of [`PAPER`], as the paper gives it.
pub const PAPER_PHI: &str = "flange 1\nparameters 2\nfield Q\n2 2\n0 1 ; 0:-1 1:-1\n1 0 ; 1:-1\n2 2 ;\n3 3 ;\n";
pub const POINTS: &str = "examples/data/noisy-circle.csv";
/// The rectangles [−2, 1) × [−1, ∞) and [0, ∞) × [0, 3).
pub const RECTANGLES: &str = "flange 1\nparameters 2\nfield 2\n2 2\n-2 -1 ; 0\n0 0 ; 1\n1 inf ;\ninf 3 ;\n";
/// Bars from 5 down to 2, and from 4 down for ever.
pub const DOWNWARD: &str = "flange 1\nparameters 1\nfield 2\nreverse 1\n2 2\n5 ; 0\n4 ; 1\n2 ;\n-inf ;\n";

/// The subcommands that give the same bytes for the same module, in any bases.
pub const INVARIANTS: [&str; 7] = [
    "hilbert --steps 5",
    "barcode",
    "signed-barcode",
    "signed-barcode --kind hooks",
    "landscape --steps 5",
    "persistence-image --bandwidth 1 --steps 5",
    "persistence-image --bandwidth 1 --steps 5 --kind bars",
];
/// The subcommands that write the module.
pub const WRITERS: [&str; 9] = [
    "present",
    "present --sparse",
    "minimize",
    "resolve",
    "resolve --presentation",
    "resolve --injective",
    "decompose",
    "decompose --to scc2020sum",
    "convert --to flange",
];
pub const PICTURES: [&str; 6] = [
    "plot",
    "plot --summands",
    "plot --signed-barcode",
    "plot --signed-barcode --kind hilbert",
    "plot --landscape --steps 9",
    "plot --persistence-image --bandwidth 1 --steps 9",
];

pub struct Outcome {
    pub command: String,
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub errors: String,
}

impl fmt::Debug for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}\n{:.2000}\n{}", self.command, String::from_utf8_lossy(&self.bytes), self.errors)
    }
}

impl Outcome {
    /// Standard output, after asserting the exit code.
    #[track_caller]
    pub fn exits(&self, code: i32) -> String {
        assert_eq!(self.code, Some(code), "{self:?}");
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    #[track_caller]
    pub fn ok(&self) -> String {
        self.exits(0)
    }

    /// Asserts the exit code, that nothing was written, and that the message holds `cause`.
    #[track_caller]
    pub fn fails(&self, code: i32, cause: &str) {
        assert_eq!(self.exits(code), "", "{}", self.command);
        assert!(self.errors.contains(cause), "{}: no {cause:?} in {:?}", self.command, self.errors);
    }
}

/// The command with these arguments, which are split at white space.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(FLANGE);
    command.args(arguments.split_whitespace()).current_dir(ROOT);
    command
}

/// The result of `work`, which may block, unless the deadline passes first.
pub fn in_time<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(work()));
    receiver.recv_timeout(DEADLINE).ok()
}

/// Waits until `is_done`, and fails at the deadline.
#[track_caller]
pub fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < DEADLINE, "the deadline has passed");
        std::thread::sleep(Duration::from_millis(2));
    }
}

/// How a process ends, and what it writes to its pipes. At the deadline it is killed.
#[track_caller]
pub fn finish(child: Child) -> Output {
    let id = child.id();
    let Some(output) = in_time(move || child.wait_with_output().unwrap()) else {
        let _ = Command::new("sh").args(["-c", &format!("kill -KILL {id}")]).status();
        panic!("the process did not end in time");
    };
    output
}

pub fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.to_vec());
    // A command that refuses its arguments does not read, so this may fail.
    std::thread::spawn(move || pipe.write_all(&input));
    let output = finish(child);
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    Outcome { command: format!("{command:?}"), code: output.status.code(), bytes: output.stdout, errors }
}

pub fn flange(arguments: &str) -> Outcome {
    pipe("", arguments)
}

pub fn pipe(input: impl AsRef<[u8]>, arguments: &str) -> Outcome {
    run(&mut command(arguments), input.as_ref())
}

/// Runs a line of `sh` in `folder`, with the command on the path.
pub fn shell(folder: impl AsRef<std::path::Path>, script: &str) -> Outcome {
    let mut path = vec![std::path::Path::new(FLANGE).parent().unwrap().to_owned()];
    path.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap()));
    let path = std::env::join_paths(path).unwrap();
    run(Command::new("sh").args(["-c", script]).env("PATH", path).env("ROOT", ROOT).current_dir(&folder), b"")
}

/// The lines of a written file that are not comments.
pub fn content(text: &str) -> Vec<&str> {
    text.lines().filter(|line| !line.starts_with('#')).collect()
}

/// The first line of nothing but two or more numbers: the sizes of a file that flange wrote.
pub fn sizes(text: &str) -> Vec<usize> {
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>();
    text.lines().filter_map(numbers).find(|numbers| numbers.len() > 1).expect("a line of sizes")
}

/// The rows of a table with tabs, without its header.
pub fn table(path: impl AsRef<std::path::Path>) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path).unwrap();
    let rows: Vec<_> = text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect();
    assert!(!rows.is_empty());
    rows
}

/// A fresh folder that holds these files.
pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// The births and the deaths of a `.flange` file. Each list is sorted, and written as in `1,2 3,inf`.
pub fn births_and_deaths(phi: &str) -> [String; 2] {
    let mut grades: Vec<_> = phi.lines().filter_map(|line| Some(line.split_once(" ;")?.0.replace(' ', ","))).collect();
    let deaths = grades.split_off(sizes(phi)[0]);
    [grades, deaths].map(|mut grades| {
        grades.sort();
        grades.join(" ")
    })
}

/// The rows of a CSV of numbers, without its header.
pub fn numbers(csv: &str) -> Vec<Vec<f64>> {
    csv.lines().skip(1).map(|row| row.split(',').map(|field| field.parse().unwrap()).collect()).collect()
}
