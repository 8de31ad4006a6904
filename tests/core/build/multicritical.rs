//! Cells with several grades, against dense linear algebra at each grade.

use flange::{Coarsening, Field, Filtration, Options, Parameters, Place};

use super::twin::{Cell, Full, assert_valid, runs};
use crate::random::{Random, fields, for_all};

const LEVELS: usize = 5;

fn shuffle<T>(random: &mut Random, items: &mut [T]) {
    (1..items.len()).for_each(|i| items.swap(i, random.below(i + 1)));
}

fn oriented(parameters: &Parameters, grade: &[f64]) -> Vec<f64> {
    grade.iter().enumerate().map(|(k, &x)| if parameters.is_reversed(k) { -x } else { x }).collect()
}

/// The simplices on five vertices up to dimension 3, with grades in any order, repeated, not minimal or never reached.
fn simplices(random: &mut Random, n: usize) -> Full {
    let reversed: Vec<_> = (0..n).filter(|_| random.below(3) == 0).collect();
    let parameters = reversed.into_iter().try_fold(Parameters::new(n).unwrap(), Parameters::reverse).unwrap();
    let mut cells: Vec<Vec<Cell>> = vec![Vec::new(); 4];
    for bits in (1..31u32).filter(|bits| bits.count_ones() <= 4) {
        let mut cell = Cell::simplex((0..5).filter(|v| bits >> v & 1 == 1).collect(), Vec::new());
        let degree = cell.vertices.len() - 1;
        for _ in 0..1 + random.below(6) {
            let levels = LEVELS + degree * random.below(2);
            let mut grade = random.point(n, levels);
            if random.below(30) == 0 {
                grade[0] = f64::INFINITY;
            }
            for (facet, _) in &cell.facets {
                let grades = &cells[degree - 1].iter().find(|cell| cell.vertices == *facet).unwrap().grades;
                grade.iter_mut().zip(&grades[random.below(grades.len())]).for_each(|(x, y)| *x = x.max(*y));
            }
            cell.grades.push(grade);
        }
        cells[degree].push(cell);
    }
    let grades = cells.iter_mut().flatten().flat_map(|cell| &mut cell.grades);
    grades.for_each(|grade| *grade = oriented(&parameters, grade));
    Full { parameters, cells }
}

#[test]
fn the_free_complex_has_the_ranks_of_the_filtration() {
    for_all(1..=4, 8, |random, n, field| {
        let (full, options) = (simplices(random, n), Options::new());
        let filtration = full.filtration(field).unwrap();
        assert_valid(&filtration);
        for degree in 0..=4 {
            let phi = filtration.present(degree, &options).unwrap();
            for _ in 0..12 {
                let (from, to) = random.interval(n);
                let [from, to] = [from, to].map(|grade| oriented(&full.parameters, &grade));
                assert_eq!(phi.rank(&from, &to, &options).unwrap(), full.rank(field, degree, &from, &to));
            }
        }
    });
}

#[test]
fn one_vertex_with_many_steps_is_an_upset() {
    for_all(2..=4, 4, |random, n, field| {
        let mut step = |_| {
            let rest = random.point(n - 1, 12);
            [vec![(11 * (n - 1) + random.below(2)) as f64 - rest.iter().sum::<f64>()], rest].concat()
        };
        let vertex = Cell::simplex(vec![0], (0..60).map(&mut step).collect());
        let full = Full { parameters: Parameters::new(n).unwrap(), cells: vec![vec![vertex.clone()]] };
        let phi = full.filtration(field).unwrap().present(0, &Options::new()).unwrap();
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| &vertex.grades[random.below(60)]);
            let at: Vec<_> = a.iter().zip(b).map(|(x, y)| x.max(*y) - (random.below(4) / 3) as f64).collect();
            assert_eq!(phi.dimension(&at, &Options::new()).unwrap(), usize::from(full.is_present(&vertex, &at)));
        }
    });
}

#[test]
fn a_cell_is_refused_exactly_if_a_face_is_late() {
    for_all(1..=3, 20, |random, n, field| {
        let (mut full, degree) = (simplices(random, n), 1 + random.below(3));
        let (index, grade) = (random.below(full.cells[degree].len()), oriented(&full.parameters, &random.point(n, 8)));
        full.cells[degree][index].grades.push(grade.clone());
        let is_facet = |face: &Cell| full.cells[degree][index].facets.iter().any(|facet| facet.0 == face.vertices);
        let late = full.cells[degree - 1].iter().position(|face| is_facet(face) && !full.is_present(face, &grade));
        let (Some(row), Err(error)) = (late, full.filtration(field)) else {
            return assert!(late.is_none() && full.filtration(field).is_ok());
        };
        assert_eq!(error.place(), Some(Place::Cell { degree, index }));
        let shown = grade.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
        let expected = format!("this cell enters at ({shown}), where its face in row {row} is not present");
        assert_eq!(error.cause().replace("-0", "0"), expected.replace("-0", "0"));
    });
}

#[test]
fn simplices_may_come_in_any_order_and_under_any_labels() {
    for_all(1..=3, 6, |random, n, field| {
        let mut full = simplices(random, n);
        let mut list = full.cells.concat();
        shuffle(random, &mut list);
        for (degree, cells) in full.cells.iter_mut().enumerate() {
            *cells = list.iter().filter(|cell| cell.vertices.len() == degree + 1).cloned().collect();
        }
        for cell in &mut list {
            cell.vertices.iter_mut().for_each(|vertex| *vertex = u32::MAX - 7 * (4 - *vertex));
            shuffle(random, &mut cell.vertices);
        }
        let (vertices, vertex_offsets) = runs(list.iter().map(|cell| &cell.vertices[..]));
        let (grades, grade_offsets) = runs(list.iter().map(|cell| &cell.grades[..]));
        let (parameters, grades, options) = (&full.parameters, grades.concat(), Options::new());
        let made = Filtration::from_simplices(
            parameters,
            field,
            &vertices,
            &vertex_offsets,
            &grades,
            &grade_offsets,
            &options,
        );
        let made = made.unwrap();
        assert!(made == full.filtration(field).unwrap());
        let reached = |cell: &&Cell| cell.grades.iter().any(|grade| grade[0].is_finite());
        for (j, edge) in full.cells[1].iter().filter(reached).enumerate() {
            let labels: Vec<_> = edge.vertices.iter().map(|vertex| u32::MAX - 7 * (4 - vertex)).collect();
            assert_eq!(made.vertices(1, j), Some(&labels[..]));
        }
        assert_eq!(made.vertices(1, made.sizes()[1]), None);
    });
}

#[test]
fn grades_are_kept_as_given_but_for_those_never_reached() {
    let (parameters, options) = (Parameters::new(2).unwrap(), Options::new());
    let grades = [3.0, 1.0, 1.0, 3.0, 4.0, 4.0, 1.0, 3.0, f64::INFINITY, 0.0, 0.0, f64::INFINITY, 2.0, 2.0];
    let made = Filtration::new(&parameters, Field::GF2, &[&grades], &[&[0, 5, 6, 6, 7]], &[], &options).unwrap();
    assert_eq!(made.grades(0).unwrap(), [3.0, 1.0, 1.0, 3.0, 4.0, 4.0, 1.0, 3.0, 2.0, 2.0]);
    assert_eq!((made.sizes(), made.grade_offsets(0).unwrap()), (vec![2], vec![0, 4, 5]));
    assert_eq!((made.vertices(0, 0), made.max_degree()), (None, None));
    assert_eq!(made.resolve(0, &options).unwrap().betti_numbers(), [3, 1, 0]);
    assert_eq!(made.resolve(usize::MAX, &options).unwrap().betti_numbers(), [0, 0, 0]);
}

#[test]
fn a_complex_is_a_filtration() {
    for field in fields() {
        let (complex, degree) = Random::new(3).complex(2, field, 6);
        let filtration = Filtration::from(complex.clone());
        assert_valid(&filtration);
        assert!(filtration.complex(degree, &Options::new()).unwrap() == complex);
    }
}

#[test]
fn coarsening_keeps_the_ranks_on_the_grid() {
    for_all(2..=3, 4, |random, n, field| {
        let (full, options, axis) = (simplices(random, n), Options::new(), [1.0, 3.0, 4.0]);
        let on_grid =
            |steps: Vec<f64>| oriented(&full.parameters, &steps.iter().map(|&i| axis[i as usize]).collect::<Vec<_>>());
        let axes = (0..n).map(|k| (0..3).map(|i| on_grid(vec![f64::from(i); n])[k]).collect()).collect();
        let coarse = full.filtration(field).unwrap().coarsen(&Coarsening::Axes(axes), &options).unwrap();
        assert_valid(&coarse);
        assert!(coarse.grades(1).unwrap().iter().all(|x| axis.contains(&x.abs())));
        for degree in [0, 1].repeat(6) {
            let (from, to) = (on_grid(random.point(n, 3)), on_grid(vec![2.0; n]));
            let rank = coarse.present(degree, &options).unwrap().rank(&from, &to, &options).unwrap();
            assert_eq!(rank, full.rank(field, degree, &from, &to));
        }
    });
}
