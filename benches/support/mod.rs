//! The stages that are timed.

mod c_api;
mod elimination;
pub mod report;
mod workload;

use std::hint::black_box;

use flange::format::{self, Format, Output, ReadOptions};
use flange::{Coefficients, Complex, Matrix, Options};

use self::elimination::Elimination;
pub use self::workload::Workload;

/// What is timed, once its inputs are ready.
pub type Run<'a> = Box<dyn FnMut() + 'a>;
type Prepare = for<'a> fn(&'a Workload) -> Run<'a>;

const QUERIES: usize = 10_000;

pub const STAGES: &[(&str, Prepare)] = &[
    ("read", |on| timed(|| format::read_bytes(&on.text, "input", &ReadOptions::default(), &on.options))),
    ("resolve", |on| timed(|| on.complex.resolve(on.degree, &on.options))),
    ("present", |on| timed(|| on.complex.present(on.degree, &on.options))),
    ("present-resolution", |on| with(on, on.resolution(), |resolution, options| resolution.present(options))),
    ("present-sparse", |on| timed(|| on.complex.present_sparse(on.degree, &on.options))),
    ("decompose", |on| timed(|| on.complex.decompose(on.degree, &on.options))),
    ("decompose-resolution", |on| with(on, on.resolution(), |resolution, options| resolution.decompose(options))),
    ("check", |on| with(on, on.phi(), |phi, options| phi.is_minimal(options))),
    ("minimize", |on| with(on, on.phi(), |phi, options| phi.minimize(options))),
    ("write", |on| {
        with(on, on.phi(), |phi, options| format::write(Output::Presentation(phi), Format::Flange, Vec::new(), options))
    }),
    ("rank-batch", |on| {
        let queries = on.queries(QUERIES);
        with(on, on.phi(), move |phi, options| phi.ranks(&queries, options))
    }),
    ("rank-eliminations", eliminations),
    ("hilbert", |on| {
        let axes = on.grid(1 << 16);
        with(on, on.phi(), move |phi, options| phi.hilbert(&Vec::from_iter(axes.iter().map(Vec::as_slice)), options))
    }),
    ("barcode", |on| {
        let diagonal = on.diagonal();
        with(on, on.phi(), move |phi, options| phi.barcode(&vec![0.0; diagonal.len()], &diagonal, options))
    }),
    ("compare", |on| with(on, on.phi(), |phi, options| phi.compare(&on.complex, on.degree, options))),
    ("arrays", arrays),
    ("paper-c-api", |_| Box::new(c_api::paper_example)),
];

fn timed<'a, T>(mut work: impl FnMut() -> flange::Result<T> + 'a) -> Run<'a> {
    Box::new(move || drop(black_box(work().unwrap())))
}

fn with<'a, I, T>(on: &'a Workload, input: &'a I, work: impl Fn(&I, &Options) -> flange::Result<T> + 'a) -> Run<'a> {
    timed(move || work(input, &on.options))
}

/// The queries of `rank-batch`, one at a time on the minimal free presentation. The answers must be the batch's.
fn eliminations(on: &Workload) -> Run<'_> {
    let (queries, n) = (on.queries(QUERIES), on.complex.parameters().count());
    let expected = on.phi().ranks(&queries, &on.options).unwrap();
    let mut elimination = Elimination::new(on.resolution().complex());
    Box::new(move || {
        for (query, &rank) in queries.chunks_exact(2 * n).zip(&expected) {
            assert_eq!(elimination.rank(&query[..n], &query[n..]), rank);
        }
    })
}

/// From arrays to arrays over GF(2): the same calls as in bindings.cpp and bindings.jl.
fn arrays(on: &Workload) -> Run<'_> {
    let (input, options) = (&on.complex, &on.options);
    let degrees = 0..input.sizes().len();
    let grades: Vec<_> = degrees.clone().map(|degree| input.grades(degree).unwrap()).collect();
    let given: Vec<_> = degrees.skip(1).map(|degree| input.boundary(degree).unwrap()).collect();
    timed(move || {
        let copy =
            |of: &Matrix| Matrix::new(of.field(), of.height(), of.offsets(), of.rows(), Coefficients::Ones, options);
        let boundaries = given.iter().map(copy).collect::<flange::Result<Vec<_>>>()?;
        let grades: Vec<_> = grades.iter().map(Vec::as_slice).collect();
        let complex = Complex::new(input.parameters(), input.field(), &grades, &boundaries, options)?;
        let phi = complex.resolve(on.degree, options)?.present(options)?;
        Ok((phi.births()?, phi.deaths()?, phi.matrix().offsets().to_vec(), phi.matrix().rows().to_vec()))
    })
}
