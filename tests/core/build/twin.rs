//! Filtrations with every cell and every grade, from the definitions.

use std::collections::HashMap;

use flange::{Coefficients, Field, Filtration, Matrix, Options, Parameters};

use crate::dense::{Dense, rank_modulo};
use crate::oracle;
use crate::random::Random;

#[derive(Clone)]
pub struct Cell {
    pub vertices: Vec<u32>,
    pub grades: Vec<Vec<f64>>,
    /// The vertices of each facet, and its sign.
    pub facets: Vec<(Vec<u32>, i64)>,
}

impl Cell {
    pub fn simplex(vertices: Vec<u32>, grades: Vec<Vec<f64>>) -> Self {
        let facet = |i: usize| ([&vertices[..i], &vertices[i + 1..]].concat(), [1, -1][i % 2]);
        Self { facets: (0..vertices.len()).filter(|_| vertices.len() > 1).map(facet).collect(), vertices, grades }
    }
}

pub struct Full {
    pub parameters: Parameters,
    /// By degree.
    pub cells: Vec<Vec<Cell>>,
}

pub fn distances(points: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let between = |p: &[f64], q: &[f64]| p.iter().zip(q).map(|(x, y)| (x - y) * (x - y)).sum::<f64>().sqrt();
    points.iter().map(|p| points.iter().map(|q| between(p, q)).collect()).collect()
}

/// The greatest value of each function on some `vertices`.
fn greatest(values: &[Vec<f64>], vertices: &[u32]) -> Vec<f64> {
    let on = |k: usize| vertices.iter().map(|&v| values[v as usize][k]).fold(f64::NEG_INFINITY, f64::max);
    (0..values[0].len()).map(on).collect()
}

/// The cliques up to dimension `top`. `grades` gets the vertices and the longest edge.
fn cliques(
    distances: &[Vec<f64>],
    radius: f64,
    top: usize,
    grades: impl Fn(&[u32], f64) -> Vec<Vec<f64>>,
) -> Vec<Vec<Cell>> {
    let (mut cells, mut last) = (Vec::new(), vec![(Vec::<u32>::new(), 0.0)]);
    for _ in 0..=top {
        let mut next = Vec::new();
        for (face, longest) in &last {
            for v in face.last().map_or(0, |last| last + 1)..distances.len() as u32 {
                let longest = face.iter().map(|&u| distances[u as usize][v as usize]).fold(*longest, f64::max);
                if longest <= radius && longest.is_finite() {
                    next.push(([face, &[v][..]].concat(), longest));
                }
            }
        }
        cells.push(next.iter().map(|(own, longest)| Cell::simplex(own.clone(), grades(own, *longest))).collect());
        last = next;
    }
    cells
}

impl Full {
    pub fn function_rips(
        distances: &[Vec<f64>],
        (values, count): (&[Vec<f64>], usize),
        radius: f64,
        top: usize,
    ) -> Self {
        let cells =
            cliques(distances, radius, top, |own, longest| vec![[vec![longest], greatest(values, own)].concat()]);
        Self { parameters: Parameters::new(1 + count).unwrap(), cells }
    }

    pub fn degree_rips(distances: &[Vec<f64>], radius: f64, top: usize) -> Self {
        let mut nearest = distances.to_vec();
        nearest.iter_mut().for_each(|row| row.sort_by(f64::total_cmp));
        let grades = |own: &[u32], longest: f64| {
            let step = |k: usize| vec![own.iter().map(|&v| nearest[v as usize][k]).fold(longest, f64::max), k as f64];
            (0..distances.len()).map(step).take_while(|step| step[0] <= radius && step[0].is_finite()).collect()
        };
        Self {
            parameters: Parameters::new(2).unwrap().reverse(1).unwrap(),
            cells: cliques(distances, radius, top, grades),
        }
    }

    /// A cube is a product of points and unit intervals, each given by its two ends.
    pub fn cubical(pixels: &[Vec<f64>], sides: &[usize], n: usize, top: usize) -> Self {
        let corners = |cube: &[[usize; 2]]| {
            cube.iter().zip(sides).fold(vec![0], |corners, (&[low, high], &side)| {
                corners.iter().flat_map(|corner| (low..=high).map(move |x| corner * side as u32 + x as u32)).collect()
            })
        };
        let mut cubes = vec![Vec::new()];
        for &side in sides {
            let factors = (0..side).flat_map(|x| [[x, x], [x, x + 1]]).filter(|ends| ends[1] < side);
            cubes =
                cubes.iter().flat_map(|cube| factors.clone().map(move |ends| [cube, &[ends][..]].concat())).collect();
        }
        let mut cells = vec![Vec::new(); top + 1];
        for cube in cubes {
            let mut facets = Vec::new();
            for (i, axis) in (0..cube.len()).filter(|&axis| cube[axis][0] < cube[axis][1]).enumerate() {
                for (end, sign) in cube[axis].into_iter().zip([-1, 1]) {
                    let facet = [&cube[..axis], &[[end, end]], &cube[axis + 1..]].concat();
                    facets.push((corners(&facet), sign * [1, -1][i % 2]));
                }
            }
            if let Some(peers) = cells.get_mut(facets.len() / 2) {
                peers.push(Cell { grades: vec![greatest(pixels, &corners(&cube))], vertices: corners(&cube), facets });
            }
        }
        Self { parameters: Parameters::new(n).unwrap(), cells }
    }

    fn boundary(&self, field: Field, degree: usize) -> Matrix {
        let below = degree.checked_sub(1).and_then(|below| self.cells.get(below)).map_or(&[][..], |cells| cells);
        let index: HashMap<_, _> = below.iter().map(|cell| &cell.vertices).zip(0..).collect();
        let (mut offsets, mut entries) = (vec![0], Vec::new());
        for cell in self.cells.get(degree).into_iter().flatten() {
            entries.extend(cell.facets.iter().map(|(facet, sign)| (index[facet], *sign)));
            offsets.push(entries.len());
        }
        let (rows, signs): (Vec<u32>, Vec<i64>) = entries.into_iter().unzip();
        Matrix::new(field, below.len(), &offsets, &rows, Coefficients::Integers(&signs), &Options::new()).unwrap()
    }

    pub fn filtration(&self, field: Field) -> flange::Result<Filtration> {
        let (grades, offsets): (Vec<_>, Vec<_>) =
            self.cells.iter().map(|cells| runs(cells.iter().map(|cell| &cell.grades[..]))).unzip();
        let grades: Vec<_> = grades.iter().map(|grades| grades.concat()).collect();
        let boundaries: Vec<_> = (1..self.cells.len()).map(|degree| self.boundary(field, degree)).collect();
        Filtration::new(&self.parameters, field, &slices(&grades), &slices(&offsets), &boundaries, &Options::new())
    }

    pub fn is_present(&self, cell: &Cell, at: &[f64]) -> bool {
        let reached = |(k, (x, y)): (usize, (&f64, &f64))| if self.parameters.is_reversed(k) { x >= y } else { x <= y };
        cell.grades.iter().any(|grade| grade.iter().zip(at).enumerate().all(reached))
    }

    /// The rank of the homology between two grades, by dense elimination.
    pub fn rank(&self, field: Field, degree: usize, from: &[f64], to: &[f64]) -> usize {
        let present = |degree: usize, j: usize, at| self.is_present(&self.cells[degree][j], at);
        let cycles = Dense::of(&self.boundary(field, degree)).kernel(|j| present(degree, j, from));
        rank_modulo(&cycles, &Dense::of(&self.boundary(field, degree + 1)).mask(|_, j| present(degree + 1, j, to)))
    }

    /// Asserts that `built` is a subfiltration, with the same signs, that has the same homology up to `max_degree`.
    pub fn assert_matches(&self, built: &Filtration, max_degree: usize, random: &mut Random) {
        let (options, field, n) = (Options::new(), built.field(), self.parameters.count());
        assert_eq!((built.max_degree(), built.sizes().len()), (Some(max_degree), max_degree + 2));
        for (degree, size) in built.sizes().into_iter().enumerate() {
            let cells: HashMap<_, _> = self.cells[degree].iter().map(|cell| (&cell.vertices[..], cell)).collect();
            let (grades, offsets) = (built.grades(degree).unwrap(), built.grade_offsets(degree).unwrap());
            let boundary = built.boundary(degree).unwrap();
            for j in 0..size {
                let cell = cells[built.vertices(degree, j).unwrap()];
                assert!(grades[offsets[j] * n..offsets[j + 1] * n].chunks(n).all(|grade| self.is_present(cell, grade)));
                assert_eq!(boundary.column(j).len(), cell.facets.len());
                for (row, value) in boundary.column(j) {
                    let own = built.vertices(degree - 1, row).unwrap();
                    let difference =
                        cell.facets.iter().find(|facet| facet.0 == own).unwrap().1 - value.to_integer().unwrap();
                    assert!(difference == 0 || difference == -i64::from(field.characteristic()));
                }
            }
        }
        assert_valid(built);
        let whole = self.filtration(field).unwrap();
        for degree in 0..=max_degree {
            let [own, expected] = [built, &whole].map(|source| source.resolve(degree, &options).unwrap());
            let betti = [&own, &expected]
                .map(|own| (0..=n).map(|i| oracle::sorted(oracle::cells(own.complex(), i))).collect::<Vec<_>>());
            assert_eq!(betti[0], betti[1], "degree {degree}");
            let (corners, mut queries) = (betti[0].concat(), Vec::new());
            for _ in 0..corners.len().min(20) {
                let [from, other] = [(); 2].map(|()| &corners[random.below(corners.len())]);
                let later = |k: usize| if self.parameters.is_reversed(k) { f64::min } else { f64::max };
                queries.extend(from.iter().copied().chain((0..n).map(|k| later(k)(from[k], other[k]))));
            }
            let [own, expected] =
                [own, expected].map(|own| own.present(&options).unwrap().ranks(&queries, &options).unwrap());
            assert_eq!(own, expected, "degree {degree}");
        }
    }
}

/// Asserts that the arrays of `filtration` pass the checks of the constructor, and give it back.
pub fn assert_valid(filtration: &Filtration) {
    let degrees = 0..filtration.sizes().len();
    let grades: Vec<_> = degrees.clone().map(|degree| filtration.grades(degree).unwrap()).collect();
    let offsets: Vec<_> = degrees.clone().map(|degree| filtration.grade_offsets(degree).unwrap()).collect();
    let boundaries: Vec<_> = degrees.skip(1).map(|degree| filtration.boundary(degree).unwrap()).collect();
    let (parameters, field) = (filtration.parameters(), filtration.field());
    let again = Filtration::new(parameters, field, &slices(&grades), &slices(&offsets), &boundaries, &Options::new());
    assert!(again.unwrap() == *filtration);
}

/// The `lists` one after another, and their offsets.
pub fn runs<'a, T: Clone + 'a>(lists: impl Iterator<Item = &'a [T]>) -> (Vec<T>, Vec<usize>) {
    let (mut items, mut offsets) = (Vec::new(), vec![0]);
    for list in lists {
        items.extend_from_slice(list);
        offsets.push(items.len());
    }
    (items, offsets)
}

fn slices<T>(lists: &[Vec<T>]) -> Vec<&[T]> {
    lists.iter().map(Vec::as_slice).collect()
}
