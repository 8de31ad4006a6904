//! The features that matter, against their definitions.

mod bars;
mod components;
mod shapes;
mod steps;
mod summands;

use flange::{Coarsening, Filtration, Matrix, Module, Options};

use crate::cycles::multicritical;
use crate::dense::{Dense, rank_modulo};
use crate::model::{Homology, alive, random_complex};
use crate::random::{Case, INF, for_cases};
use crate::sample::random_cokernel;

#[derive(Debug)]
enum Step {
    Coarsen(Vec<Vec<f64>>),
    Until(Vec<f64>),
    Simplify(Vec<f64>),
}

impl Step {
    fn random(case: &mut Case) -> Self {
        let n = case.n;
        let axis = |case: &mut Case| (0..9).filter(|&x| x == 2 || !case.one_in(4)).map(f64::from).collect();
        match case.below(4) {
            0 => Self::Coarsen((0..n).map(|_| axis(case)).collect()),
            1 => Self::Until((0..n).map(|_| if case.one_in(3) { INF } else { 3.0 + case.below(4) as f64 }).collect()),
            _ => Self::Simplify((0..n).map(|_| case.below(3) as f64 / 2.0).collect()),
        }
    }

    fn apply(&self, case: &Case, module: &Module) -> Module {
        let (options, user) = (Options::new(), |point: &Vec<f64>| case.user(std::slice::from_ref(point)));
        match self {
            Self::Coarsen(axes) => module.coarsen(&Coarsening::Axes(case.user_axes(axes)), &options),
            Self::Until(end) => module.until(&user(end), &options),
            Self::Simplify(by) => module.simplify(&user(by), &options),
        }
        .unwrap()
    }

    /// Where the old module is read for `z`: as the source of a map for the `sign` −1, and as its target for 1.
    fn back(&self, z: &[f64], sign: f64) -> Option<Vec<f64>> {
        let floor = |(&z, axis): (&f64, &Vec<f64>)| axis.iter().copied().rfind(|&x| x <= z).unwrap_or(-INF);
        match self {
            Self::Coarsen(axes) => Some(z.iter().zip(axes).map(floor).collect()),
            Self::Until(end) => alive(z, end).then(|| z.to_vec()),
            Self::Simplify(by) => Some(z.iter().zip(by).map(|(z, e)| z + sign * e).collect()),
        }
    }
}

/// A module of cells after some steps, and what the definitions make of it.
struct Subject {
    filtration: Filtration,
    degree: usize,
    homology: Homology,
    steps: Vec<Step>,
    module: Module,
}

impl Subject {
    fn new(case: &mut Case, filtration: Filtration, degree: usize) -> Self {
        let steps: Vec<_> = (0..case.below(5).saturating_sub(1)).map(|_| Step::random(case)).collect();
        let module = steps.iter().fold(filtration.module(degree).unwrap(), |module, step| step.apply(case, &module));
        Self { homology: Homology::new(case, &filtration, degree), filtration, degree, steps, module }
    }

    /// The grade whose cycles make the module at `z`, unless that is cut off.
    fn source(&self, z: &[f64]) -> Option<Vec<f64>> {
        self.target(z)?;
        self.steps.iter().rev().try_fold(z.to_vec(), |z, step| step.back(&z, -1.0))
    }

    /// The grade whose boundaries are zero in the module at `z`, unless that is cut off.
    fn target(&self, z: &[f64]) -> Option<Vec<f64>> {
        self.steps.iter().rev().try_fold(z.to_vec(), |z, step| step.back(&z, 1.0))
    }

    /// The dimension of what some cycles span at `z`.
    fn span(&self, cycles: &Dense, z: &[f64]) -> usize {
        self.target(z).map_or(0, |z| rank_modulo(cycles, &self.homology.boundaries_at(&z)))
    }

    fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        self.source(from).map_or(0, |from| self.span(&self.homology.cycles_at(&from), to))
    }

    /// `matrix`, after asserting that its columns are cycles whose cells are there at their `births`.
    fn cycles(&self, matrix: &Matrix, births: &[Vec<f64>]) -> Dense {
        assert_eq!(matrix.width(), births.len());
        for (j, birth) in births.iter().enumerate() {
            let source = self.source(birth).unwrap();
            assert!(matrix.column(j).all(|(cell, _)| self.homology.has(cell, &source)), "{:?}", self.steps);
        }
        let cycles = Dense::of(matrix);
        assert!(self.homology.boundaries[0].times(&cycles).is_zero());
        cycles
    }
}

fn columns(matrix: &Dense, chosen: impl IntoIterator<Item = usize>) -> Dense {
    matrix.select(&Vec::from_iter(0..matrix.height), &Vec::from_iter(chosen))
}

fn moved(point: &[f64], direction: &[f64], t: f64) -> Vec<f64> {
    point.iter().zip(direction).map(|(&x, &v)| if v == 0.0 { x } else { x + t * v }).collect()
}

/// Runs `property` on simplicial complexes, multicritical ones, and cells that are no simplices.
fn for_subjects(cases: u32, property: impl Fn(&mut Case, &Subject)) {
    for_cases(cases, |case| {
        let (complex, several) = (Filtration::from(random_complex(case, 6)), multicritical(case));
        let cokernel = Filtration::from(random_cokernel(case, 6));
        for (filtration, degrees) in [(complex, 0..3), (several, 0..2), (cokernel, 0..2)] {
            for degree in degrees {
                let subject = Subject::new(case, filtration.clone(), degree);
                property(case, &subject);
            }
        }
    });
}
