//! Random modules, each with its ranks from the definition and in all the forms that answer questions.

use flange::format::{Format, Input, Output, ReadOptions, read_bytes, write};
use flange::{Complex, Options, Presentation, Resolution};

use crate::dense::Dense;
use crate::model::{Flange, Homology, born, random_complex};
use crate::random::{Case, INF};

pub struct Sample {
    twin: Twin,
    /// The minimal one, and one that is not minimal.
    pub resolutions: [Resolution; 2],
    /// A minimal one that was read from a file, and one that is not minimal.
    pub presentations: [Presentation; 2],
}

enum Twin {
    Flange(Flange),
    Homology(Homology),
}

/// Evaluates `$question` with `$module` as each form of `$sample`, and gives the answer that all must agree on.
macro_rules! ask {
    ($sample:expr, $module:ident => $question:expr) => {{
        let answers = [
            $sample.resolutions.each_ref().map(|$module| $question.unwrap()),
            $sample.presentations.each_ref().map(|$module| $question.unwrap()),
        ];
        answers.iter().flatten().for_each(|answer| assert_eq!(answer, &answers[0][0]));
        answers[0][0].clone()
    }};
}
pub(crate) use ask;

impl Sample {
    /// The image of a random Φ, the homology of a random complex, a random cokernel, or at times the zero module.
    pub fn random(case: &mut Case) -> Self {
        match case.below(10) {
            0 => {
                let nothing = Flange::random(case, 0, 0);
                Self::of_flange(case, nothing)
            }
            1..4 => {
                let model = Flange::random(case, 8, 4);
                Self::of_flange(case, model)
            }
            4..7 => {
                let (complex, degree) = (random_complex(case, 5), case.below(2));
                Self::of_complex(case, &complex, degree)
            }
            _ => {
                let complex = random_cokernel(case, 6);
                Self::of_complex(case, &complex, 0)
            }
        }
    }

    fn of_flange(case: &mut Case, model: Flange) -> Self {
        let resolution = model.build(case).resolve(&Options::new()).unwrap();
        Self::new(case, Twin::Flange(model), resolution)
    }

    fn of_complex(case: &mut Case, complex: &Complex, degree: usize) -> Self {
        let twin = Twin::Homology(Homology::new(case, &complex.clone().into(), degree));
        Self::new(case, twin, complex.resolve(degree, &Options::new()).unwrap())
    }

    fn new(case: &mut Case, twin: Twin, resolution: Resolution) -> Self {
        let (options, mut file) = (Options::new(), Vec::new());
        write(Output::Resolution(&resolution), Format::Flange, &mut file, &options).unwrap();
        let document = read_bytes(&file, "sample.flange", &ReadOptions::new(), &options).unwrap();
        let Input::Presentation(phi) = document.into_input() else { panic!("the file holds no Φ") };
        let padded = Flange::of(case, &phi).padded(case).scrambled(case).build(case);
        Self {
            twin,
            resolutions: [resolution.clone(), with_trivial_pair(case, &resolution)],
            presentations: [phi, padded],
        }
    }

    pub fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        match &self.twin {
            Twin::Flange(model) => model.rank(from, to),
            Twin::Homology(homology) => homology.rank(from, to),
        }
    }

    /// On each parameter, −∞ and the coordinates at which the module changes, ascending.
    pub fn axes(&self, case: &Case) -> Vec<Vec<f64>> {
        let grades = [0, 1].map(|degree| case.upward(&self.resolutions[0].complex().grades(degree).unwrap())).concat();
        let axis = |k: usize| {
            let mut axis: Vec<_> = grades.iter().map(|grade| grade[k]).chain([-INF]).collect();
            axis.sort_by(f64::total_cmp);
            axis.dedup();
            axis
        };
        (0..case.n).map(axis).collect()
    }
}

/// All ways to take an item from each list, the last varying fastest.
pub fn product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |starts, list| {
        starts
            .iter()
            .flat_map(|start| list.iter().map(move |x| [&start[..], std::slice::from_ref(x)].concat()))
            .collect()
    })
}

/// Generators and relations, of which each joins up to four generators.
pub fn random_cokernel(case: &mut Case, size: usize) -> Complex {
    let births: Vec<_> = (0..size).map(|_| case.birth()).collect();
    let (mut grades, mut matrix) = (Vec::new(), Dense::zero(case.field, size, size + size / 2));
    for j in 0..matrix.width() {
        let mut grade = case.birth();
        for _ in 0..=case.below(4) {
            let i = case.below(size);
            matrix.add_at(i, j, case.unit());
            grade.iter_mut().zip(&births[i]).for_each(|(x, y)| *x = x.max(*y));
        }
        grade[case.below(case.n)] += 1.0;
        grades.push(grade);
    }
    let grades = [&case.user(&births)[..], &case.user(&grades)];
    Complex::new(&case.parameters(), case.field, &grades, &[matrix.sparse()], &Options::new()).unwrap()
}

/// The resolution with one more generator, and a relation of its grade that makes it the sum of those born by then.
fn with_trivial_pair(case: &mut Case, resolution: &Resolution) -> Resolution {
    let (complex, grade, options) = (resolution.complex(), case.birth(), Options::new());
    let sizes = complex.sizes();
    let mut grades: Vec<_> = (0..sizes.len()).map(|degree| complex.grades(degree).unwrap()).collect();
    grades[..2].iter_mut().for_each(|list| list.extend(case.user(std::slice::from_ref(&grade))));
    let mut boundaries: Vec<_> = (1..sizes.len()).map(|degree| Dense::of(&complex.boundary(degree).unwrap())).collect();
    for boundary in boundaries.iter_mut().take(2) {
        *boundary = boundary.transposed().beside(&Dense::zero(case.field, boundary.width(), 1)).transposed();
    }
    let births = case.upward(&grades[0]);
    let relation = Dense::from_fn(case.field, births.len(), 1, |i, _| u8::from(born(&births[i], &grade)).into());
    boundaries[0] = boundaries[0].beside(&relation);
    let (grades, boundaries) =
        (Vec::from_iter(grades.iter().map(Vec::as_slice)), Vec::from_iter(boundaries.iter().map(Dense::sparse)));
    let padded = Complex::new(&case.parameters(), case.field, &grades, &boundaries, &options).unwrap();
    Resolution::new(&padded, &options).unwrap()
}
