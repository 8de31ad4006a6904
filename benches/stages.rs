//! Benchmarks of each stage, on a generated image or on the file that `FLANGE_BENCH_INPUT` names.
//!
//! `FLANGE_BENCH_DEGREE` and `FLANGE_BENCH_THREADS` set the degree and the threads. With `FLANGE_BENCH_REPORT` set to
//! names of stages, criterion is left out, and each prints one line with its best time: compare.py reads those.

mod support;

use std::env;

use criterion::Criterion;
use support::{STAGES, Workload, report};

fn main() {
    let workload = Workload::from_environment();
    if let Ok(names) = env::var("FLANGE_BENCH_REPORT") {
        return names.split_whitespace().for_each(|name| report::print(name, &workload));
    }
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for &(name, prepare) in STAGES {
        // A stage that the filter leaves out is not prepared.
        let mut run = None;
        criterion.bench_function(name, |bencher| bencher.iter(run.get_or_insert_with(|| prepare(&workload))));
    }
    criterion.final_summary();
}
