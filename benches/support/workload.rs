//! The input of the benchmarks, and what later stages need of earlier ones.

use std::cell::OnceCell;
use std::env;
use std::fmt::Write;

use flange::format::{self, Input, ReadOptions};
use flange::{Complex, Options, Presentation, Resolution};

/// The side of the generated image.
const SIDE: usize = 60;

pub struct Workload {
    pub text: Vec<u8>,
    pub complex: Complex,
    pub degree: usize,
    pub options: Options,
    resolution: OnceCell<Resolution>,
    phi: OnceCell<Presentation>,
}

impl Workload {
    pub fn from_environment() -> Self {
        let number = |name| env::var(name).ok().map(|text| text.parse::<usize>().expect(name));
        let options = Options::new().threads(number("FLANGE_BENCH_THREADS").unwrap_or(0));
        let text = match env::var_os("FLANGE_BENCH_INPUT") {
            Some(path) => std::fs::read(path).expect("FLANGE_BENCH_INPUT"),
            None => image().into_bytes(),
        };
        let document = format::read_bytes(&text, "input", &ReadOptions::default(), &options).unwrap();
        let Input::Complex { complex, degree } = document.into_input() else { panic!("the input must be a complex") };
        let degree = number("FLANGE_BENCH_DEGREE").unwrap_or(degree);
        Self { text, complex, degree, options, resolution: OnceCell::new(), phi: OnceCell::new() }
    }

    pub fn resolution(&self) -> &Resolution {
        self.resolution.get_or_init(|| self.complex.resolve(self.degree, &self.options).unwrap())
    }

    pub fn phi(&self) -> &Presentation {
        self.phi.get_or_init(|| self.resolution().present(&self.options).unwrap())
    }

    /// The direction in which every parameter advances by 1.
    pub fn diagonal(&self) -> Vec<f64> {
        let parameters = self.complex.parameters();
        (0..parameters.count()).map(|k| if parameters.is_reversed(k) { -1.0 } else { 1.0 }).collect()
    }

    /// On each parameter, the coordinates of the generators and relations, from the first to the last.
    ///
    /// Points drawn from these lie where the module is large; uniform ones would mostly miss it.
    fn coordinates(&self) -> Vec<Vec<f64>> {
        let grades = [0, 1].map(|degree| self.resolution().complex().grades(degree).unwrap()).concat();
        assert!(!grades.is_empty(), "the module is zero");
        let diagonal = self.diagonal();
        let axis = |(k, sign): (usize, &f64)| {
            let mut axis: Vec<f64> = grades[k..].iter().step_by(diagonal.len()).copied().collect();
            axis.sort_by(|a, b| (sign * a).total_cmp(&(sign * b)));
            axis
        };
        diagonal.iter().enumerate().map(axis).collect()
    }

    /// Random rank queries.
    pub fn queries(&self, count: usize) -> Vec<f64> {
        let (axes, mut random, mut queries) = (self.coordinates(), random(), Vec::new());
        for _ in 0..count {
            let ends: Vec<_> = axes.iter().map(|axis| [random() % axis.len(), random() % axis.len()]).collect();
            for end in [usize::min, usize::max] {
                queries.extend(axes.iter().zip(&ends).map(|(axis, &[a, b])| axis[end(a, b)]));
            }
        }
        queries
    }

    /// The axes of a grid of about this many points.
    pub fn grid(&self, points: u32) -> Vec<Vec<f64>> {
        let axes = self.coordinates();
        let side = f64::from(points).powf(1.0 / axes.len() as f64).round() as usize;
        axes.iter().map(|axis| (0..side).map(|i| axis[i * axis.len() / side]).collect()).collect()
    }
}

fn random() -> impl FnMut() -> usize {
    let mut state = 1u64;
    move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize
    }
}

/// The pixels of a random image with two channels and the edges between them, in scc2020.
fn image() -> String {
    let mut random = random();
    let pixels: Vec<_> = (0..SIDE * SIDE).map(|_| (random(), random())).collect();
    let across = (0..pixels.len()).filter(|i| i % SIDE > 0).map(|i| (i - 1, i));
    let edges: Vec<_> = across.chain((SIDE..pixels.len()).map(|i| (i - SIDE, i))).collect();
    let mut text = format!("scc2020\n2\n{} {}\n", edges.len(), pixels.len());
    for (a, b) in edges {
        writeln!(text, "{} {} ; {a} {b}", pixels[a].0.max(pixels[b].0), pixels[a].1.max(pixels[b].1)).unwrap();
    }
    pixels.iter().for_each(|(x, y)| writeln!(text, "{x} {y} ;").unwrap());
    text
}
