//! The work on signals whose Φ has a long column, or is far sparser in one basis than in another.

use super::WORK;
use crate::twins::random::{Cells, complex_of};
use crate::{Comparison, Complex, Field, Options};

/// The path on these samples.
fn signal(field: Field, size: usize, sample: impl Fn(f64) -> Vec<f64>) -> Complex {
    let vertices: Vec<_> = (0..size).map(|i| (sample(i as f64), vec![])).collect();
    let edge = |i: usize| {
        let join = vertices[i - 1].0.iter().zip(&vertices[i].0).map(|(a, b)| a.max(*b)).collect();
        super::edge(join, i - 1, i)
    };
    let cells: Cells = vec![vertices.clone(), (1..size).map(edge).collect()];
    complex_of(cells[0][0].0.len(), field, &cells)
}

/// Eight times the size may take 16 times the work, in at most four kilobytes for each sample.
fn assert_about_linear(job: impl Fn(Field, usize, &Options)) {
    for field in [Field::GF2, Field::RATIONALS] {
        let [small, large] = [1000, 8000].map(|size| {
            WORK.set(0);
            job(field, size, &Options::new().threads(1).memory_limit(size << 12));
            WORK.get()
        });
        assert!(small > 0 && large <= 16 * small, "the work grows from {small} to {large}");
    }
}

#[test]
fn a_long_row_or_column_is_minimized_and_resolved_in_about_linear_work() {
    assert_about_linear(|field, size, options| {
        let phi = signal(field, size, |i| vec![i, -i]).present(0, options).unwrap();
        assert_eq!((phi.generators(), phi.cogenerators()), (size, 1));
        assert_eq!(phi.minimize(options).unwrap(), phi);
        assert_eq!(phi.resolve(options).unwrap().betti_numbers(), [size, size - 1, 0]);
        let dual = phi.dual(options).unwrap().resolve(options).unwrap();
        assert_eq!(dual.betti_numbers(), [1, size + 1, size]);
    });
}

#[test]
fn the_sparse_presentation_of_nested_bars_is_compared_in_about_linear_work() {
    assert_about_linear(|field, size, options| {
        let chirp = signal(field, size, |i| vec![if i % 2.0 == 0.0 { i } else { -i }; 2]);
        let phi = chirp.present_sparse(0, options).unwrap();
        assert_eq!(phi.compare(&chirp, 0, options).unwrap(), Comparison::Proved);
    });
}

#[test]
fn minima_that_merge_at_one_grade_have_three_entries_each() {
    assert_about_linear(|field, size, options| {
        let top = size as f64;
        let comb = signal(field, size, |i| if i % 2.0 == 0.0 { vec![i, top - i] } else { vec![top; 2] });
        let phi = comb.present_sparse(0, options).unwrap();
        assert_eq!(phi.generators(), size / 2);
        assert!(phi.matrix().entries() <= 3 * phi.generators(), "{} entries", phi.matrix().entries());
        assert_eq!(phi.compare(&comb, 0, options).unwrap(), Comparison::Proved);
    });
}
