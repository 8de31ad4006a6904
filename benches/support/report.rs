//! Plain timings for compare.py: a name, a tab and the seconds on each line.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use flange::format::{self, Format, Output, ReadOptions};

use super::{STAGES, Workload};

/// A stage runs again until it has taken this long, or as often as `FLANGE_BENCH_RUNS` says.
const BUDGET: Duration = Duration::from_millis(500);

/// Prints the best time of a stage; or for `profile`, the time in each stage that the library reports.
pub fn print(name: &str, workload: &Workload) {
    if name == "profile" {
        return profile(workload);
    }
    let runs = std::env::var("FLANGE_BENCH_RUNS").ok().map(|text| text.parse::<usize>().expect("FLANGE_BENCH_RUNS"));
    let (_, prepare) = STAGES.iter().find(|stage| stage.0 == name).unwrap_or_else(|| panic!("no stage {name}"));
    let mut run = prepare(workload);
    let (start, mut best, mut done) = (Instant::now(), Duration::MAX, 0);
    while runs.map_or(start.elapsed() < BUDGET, |runs| done < runs) {
        let start = Instant::now();
        run();
        (best, done) = (best.min(start.elapsed()), done + 1);
    }
    println!("{name}\t{}", best.as_secs_f64());
}

/// Goes from the text to the text of Φ. A stage that is entered more than once has a line for each time.
fn profile(on: &Workload) {
    let marks = Arc::new(Mutex::new(Vec::new()));
    let shared = Arc::clone(&marks);
    let options = on.options.clone().progress(move |progress| {
        shared.lock().unwrap().push((progress.stage, Instant::now()));
        true
    });
    let document = format::read_bytes(&on.text, "input", &ReadOptions::default(), &options).unwrap();
    let phi = document.present(Some(on.degree), &options).unwrap();
    format::write(Output::Presentation(&phi), Format::Flange, Vec::new(), &options).unwrap();
    let mut marks = marks.lock().unwrap();
    marks.push(("", Instant::now()));
    marks.dedup_by_key(|mark| mark.0);
    for pair in marks.windows(2) {
        println!("{}\t{}", pair[0].0, (pair[1].1 - pair[0].1).as_secs_f64());
    }
}
