//! Shapes on which it is easy to be quadratic. Each query must fit in memory that is linear in the input.

use flange::{Bar, Coefficients, Complex, Field, Matrix, Options, Parameters, SignedKind};

use crate::random::INF;

const SIZE: usize = 8000;
/// A dense triangle of indices would take 16,000 bytes for each vertex.
const BYTES_FOR_A_CELL: usize = 600;

/// Vertices at the origin, and edges or single vertices as relations.
fn complex(n: usize, vertices: usize, relations: &[(Vec<f64>, Vec<u32>)]) -> Complex {
    let (grades, rows): (Vec<_>, Vec<_>) = relations.iter().cloned().unzip();
    let (offsets, options) = (Vec::from_iter((0..=rows.len()).map(|j| j * rows[0].len())), Options::new());
    let matrix = Matrix::new(Field::GF2, vertices, &offsets, &rows.concat(), Coefficients::Ones, &options).unwrap();
    let grades = [&vec![0.0; n * vertices][..], &grades.concat()];
    Complex::new(&Parameters::new(n).unwrap(), Field::GF2, &grades, &[matrix], &options).unwrap()
}

/// The barcode along the diagonal, after the other queries have agreed with it.
fn barcode(complex: &Complex, at: f64) -> Vec<Bar> {
    let n = complex.parameters().count();
    let options = Options::new().threads(1).memory_limit(BYTES_FOR_A_CELL * complex.sizes().iter().sum::<usize>());
    let resolution = complex.resolve(0, &options).unwrap();
    let (origin, point) = (vec![0.0; n], vec![at; n]);
    let bars = resolution.barcode(&origin, &vec![1.0; n], &options).unwrap();
    let alive = bars.iter().filter(|bar| at < bar.death).count();
    assert_eq!(resolution.rank(&origin, &point, &options).unwrap(), alive);
    assert_eq!(resolution.dimension(&point, &options).unwrap(), alive);
    let hooks = resolution.signed_barcode(SignedKind::Hooks, &options).unwrap();
    let spared = hooks.deaths.chunks(n).zip(&hooks.multiplicities).filter(|(death, _)| death.iter().any(|&x| at < x));
    assert_eq!(spared.map(|(_, multiplicity)| multiplicity).sum::<i64>(), alive as i64);
    bars
}

#[test]
fn points_at_the_square_roots_need_no_dense_phi() {
    let gap = |i: usize| ((i + 1) as f64).sqrt() - (i as f64).sqrt();
    let edges: Vec<_> = (0..SIZE - 1).map(|i| (vec![gap(i)], vec![i as u32, i as u32 + 1])).collect();
    let deaths = (0..SIZE - 1).rev().map(gap).chain([INF]);
    assert_eq!(barcode(&complex(1, SIZE, &edges), 0.01), Vec::from_iter(deaths.map(|death| Bar { birth: 0.0, death })));
}

#[test]
fn a_path_with_chords_has_the_bars_of_the_path() {
    let path = (0..SIZE - 1).map(|i| (vec![(1 + i) as f64, 0.0, 0.0], vec![i as u32, i as u32 + 1]));
    let chord = |i: usize| {
        let (a, b) = (i * 7919 % (SIZE / 2), SIZE / 2 + i * 104_729 % (SIZE / 2));
        (vec![(SIZE + i) as f64, (1 + i * 31 % SIZE) as f64, 0.0], vec![a as u32, b as u32])
    };
    let edges: Vec<_> = path.chain((0..SIZE).map(chord)).collect();
    let deaths = (1..SIZE).map(|death| death as f64).chain([INF]);
    assert_eq!(barcode(&complex(3, SIZE, &edges), 99.0), Vec::from_iter(deaths.map(|death| Bar { birth: 0.0, death })));
}

#[test]
fn a_staircase_has_one_bar() {
    let steps: Vec<_> = (0..SIZE).map(|i| (vec![0.0, (1 + i) as f64, (SIZE - i) as f64], vec![0])).collect();
    assert_eq!(barcode(&complex(3, 1, &steps), 9.0), [Bar { birth: 0.0, death: (SIZE / 2 + 1) as f64 }]);
}

/// Its 3¹⁰ unmerged bars would take 5 MB.
#[test]
fn a_cube_has_one_signed_rectangle() {
    let sides: Vec<_> = (0..10).map(|k| ((0..10).map(|own| f64::from(own == k)).collect(), vec![0])).collect();
    let cube = complex(10, 1, &sides).resolve(0, &Options::new()).unwrap();
    let bars = cube.signed_barcode(SignedKind::Rectangles, &Options::new().memory_limit(1 << 21)).unwrap();
    assert_eq!((bars.births, bars.deaths, bars.multiplicities), (vec![0.0; 10], vec![1.0; 10], vec![1]));
}
