//! The barcodes of families of lines.

use flange::{Bar, Complex, Field, Options, Parameters, Presentation, Resolution};

use crate::dense::Dense;
use crate::random::{Case, INF, for_cases};
use crate::sample::{Sample, ask, random_cokernel};

/// The number of bars that are alive at both times, where +∞ is the limit.
pub fn spanning(bars: &[Bar], from: f64, to: f64) -> usize {
    bars.iter().filter(|bar| bar.birth <= from && (to < bar.death || bar.death == INF)).count()
}

#[test]
fn each_barcode_of_a_family_counts_the_dense_ranks_along_its_line() {
    for_cases(5, |case| {
        let sample = Sample::random(case);
        let (bases, directions): (Vec<_>, Vec<_>) = (0..9).map(|_| case.line()).unzip();
        let (flat, options) = ([&bases, &directions].map(|points| case.user(points)), Options::new());
        let barcodes = ask!(sample, module => module.barcodes(&flat[0], &flat[1], &options));
        assert_eq!(barcodes.len(), 9);
        let [base, direction] = flat.each_ref().map(|points| &points[..case.n]);
        assert_eq!(ask!(sample, module => module.barcode(base, direction, &options)), barcodes.line(0));
        for (line, (base, direction)) in bases.iter().zip(&directions).enumerate() {
            let bars = barcodes.line(line);
            assert!(
                bars.is_sorted_by_key(|bar| (bar.birth, bar.death)) && bars.iter().all(|bar| bar.birth < bar.death)
            );
            let point = |t: f64| -> Vec<f64> {
                base.iter().zip(direction).map(|(&x, &step)| if step == 0.0 { x } else { x + t * step }).collect()
            };
            for _ in 0..6 {
                let mut time = || [-INF, INF].get(case.below(12)).copied().unwrap_or(case.below(16) as f64 / 2.0 - 2.0);
                let (a, b) = (time(), time());
                let (from, to) = (a.min(b), a.max(b));
                assert_eq!(spanning(bars, from, to), sample.rank(&point(from), &point(to)), "{from} to {to}");
            }
        }
    });
}

/// Asserts that the lines have the barcodes that Φ gives for each alone.
fn assert_shared(case: &Case, resolution: &Resolution, bases: &[Vec<f64>], directions: &[Vec<f64>]) {
    let (options, flat) = (Options::new().threads(3), [bases, directions].map(|points| case.user(points)));
    let (barcodes, phi) = (resolution.barcodes(&flat[0], &flat[1], &options).unwrap(), resolution.present(&options));
    let (phi, lines) = (phi.unwrap(), flat[0].chunks(case.n).zip(flat[1].chunks(case.n).cycle()));
    assert_eq!(barcodes.len(), bases.len());
    for (line, (base, direction)) in lines.enumerate() {
        assert_eq!(barcodes.line(line), phi.barcode(base, direction, &options).unwrap(), "{base:?} {direction:?}");
    }
}

#[test]
fn lines_that_share_their_reduction_have_the_barcodes_of_single_ones() {
    for_cases(3, |case| {
        case.side = [8, 60][case.below(2)];
        let resolution = random_cokernel(case, 30).resolve(0, &Options::new()).unwrap();
        let (count, reach) = ([20, 270][case.below(2)], [3, 20 * case.side][case.below(2)]);
        let (mut bases, mut directions): (Vec<_>, Vec<_>) = (0..count).map(|_| case.line()).unzip();
        match case.below(3) {
            0 => {}
            parallel => {
                bases = vec![bases.swap_remove(0); count];
                bases.iter_mut().flatten().for_each(|x| *x += case.below(reach) as f64 / 10.0);
                directions = vec![directions.swap_remove(0); if parallel == 1 { 1 } else { count }];
                directions.iter_mut().flatten().for_each(|x| *x *= 1.0 + case.below(10) as f64 / 30.0);
            }
        }
        assert_shared(case, &resolution, &bases, &directions);
    });
}

/// Sharing rests on bounds for the order in which lines pass grades, and those must hold for the rounded times.
#[test]
fn sharing_survives_crowded_grades_and_extreme_lines() {
    for_cases(6, |case| {
        let (complex, options) = (random_cokernel(case, 12), Options::new());
        let unit: f64 = [1.0, 1e-300, 1e-310, 1e99, 1e307, -7.3][case.below(6)];
        let (start, step) = [(unit, unit.abs() * 3.0 * f64::EPSILON), (0.0, unit.abs())][case.below(2)];
        let place = |x: f64| if x.is_finite() { start + x * step.max(5e-324) } else { x };
        let moved = |grade: &Vec<f64>| grade.iter().copied().map(place).collect::<Vec<_>>();
        let grades = [0, 1].map(|degree| case.upward(&complex.grades(degree).unwrap()));
        let grades = grades.map(|grades| case.user(&grades.iter().map(moved).collect::<Vec<_>>()));
        let (grades, boundary) = ([&grades[0][..], &grades[1]], [complex.boundary(1).unwrap()]);
        let complex = Complex::new(&case.parameters(), case.field, &grades, &boundary, &options).unwrap();

        let (far, speed) = ([0.0, 7.0, 1e17][case.below(3)], [0.3_f64, 1e-200, 1e200][case.below(3)]);
        let bases: Vec<Vec<_>> =
            (0..24).map(|_| (0..case.n).map(|_| place(case.below(5) as f64) - far).collect()).collect();
        let mut direction = || (0..case.n).map(|_| [speed, speed, speed.next_up(), 0.3][case.below(4)]).collect();
        let directions: Vec<_> = (0..24).map(|_| direction()).collect();
        assert_shared(case, &complex.resolve(0, &options).unwrap(), &bases, &directions);
    });
}

#[test]
fn only_a_time_that_overflows_becomes_the_largest_number() {
    let (options, far, matrix) = (Options::new(), 2f64.powi(1023), Dense::identity(Field::GF2, 1).sparse());
    let phi = Presentation::new(&Parameters::new(1).unwrap(), &[-far], &[far], matrix, &options).unwrap();
    for (direction, birth) in [(4.0, -far / 2.0), (1.0, f64::MIN)] {
        assert_eq!(phi.barcode(&[far], &[direction], &options).unwrap(), [Bar { birth, death: 0.0 }]);
        assert_eq!(phi.barcodes(&[far], &[direction], &options).unwrap().bars, [Bar { birth, death: 0.0 }]);
    }
}
