//! What depends on the field, and coefficients of any size.

use dashu_ratio::RBig;
use flange::{Coefficient, ErrorKind, Field, Options};

use crate::dense::Dense;
use crate::oracle::*;
use crate::random::{Cells, complex_of};

/// The projective plane on six vertices, whose triangles enter along an antichain.
fn projective_plane() -> Cells {
    let triangles =
        [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 1, 5], [1, 2, 4], [2, 3, 5], [1, 3, 4], [2, 4, 5], [1, 3, 5]];
    let edges: Vec<_> = (0..6).flat_map(|a| (a + 1..6).map(move |b| [a, b])).collect();
    let edge = |a: u32, b: u32| edges.iter().position(|&edge| edge == [a, b]).unwrap() as u32;
    let triangle = |(i, &[a, b, c]): (usize, &[u32; 3])| {
        (vec![1.0 + i as f64, 10.0 - i as f64], vec![(edge(b, c), 1), (edge(a, c), -1), (edge(a, b), 1)])
    };
    vec![
        vec![(vec![0.0; 2], vec![]); 6],
        edges.iter().map(|&[a, b]| (vec![0.0; 2], vec![(a, -1), (b, 1)])).collect(),
        triangles.iter().enumerate().map(triangle).collect(),
    ]
}

#[test]
fn the_projective_plane_has_more_homology_over_gf2() {
    let betti = |field, degree| {
        complex_of(2, field, &projective_plane()).resolve(degree, &Options::new()).unwrap().betti_numbers()
    };
    assert_eq!((betti(Field::GF2, 1), betti(Field::GF2, 2)), (vec![10, 10, 1], vec![1, 0, 0]));
    assert_eq!((betti(Field::RATIONALS, 1), betti(Field::RATIONALS, 2)), (vec![10, 10, 0], vec![0, 0, 0]));
}

/// Generators g₀ … g₄₀ with 1009 gᵢ = 1013 gᵢ₊₁ from 1 on, and g₄₀ = 0 from 2 on.
fn chain() -> Cells {
    let relation = |i: u32| (vec![1.0], vec![(i, 1009), (i + 1, -1013)]);
    vec![vec![(vec![0.0], vec![]); 41], (0..40).map(relation).chain([(vec![2.0], vec![(40, 1)])]).collect()]
}

#[test]
fn rational_coefficients_outgrow_128_bits() {
    let complex = complex_of(1, Field::RATIONALS, &chain());
    let phi = complex.present(0, &Options::new()).unwrap();
    let matrix = Dense::of(phi.matrix());
    assert_eq!(matrix.columns[0][40], RBig::from_parts(1013.into(), 1009u32.into()).pow(40));
    assert_eq!(boundary(&complex, 1).times(&matrix), Dense::identity(Field::RATIONALS, 41));
    assert_eq!(phi.matrix().column(0).last().unwrap().1.to_fraction(), None);
    assert_eq!(phi.matrix().to_sprs().unwrap_err().kind(), ErrorKind::Overflow);
}

#[test]
fn phi_over_a_large_prime_is_the_image_of_phi_over_the_rationals() {
    let exact = complex_of(1, Field::RATIONALS, &chain()).present(0, &Options::new()).unwrap();
    for p in [32003, (1 << 31) - 1] {
        let field = Field::new(p).unwrap();
        let phi = complex_of(1, field, &chain()).present(0, &Options::new()).unwrap();
        assert_eq!(phi.matrix().rows(), exact.matrix().rows());
        for (residue, value) in phi.matrix().coefficients().zip(exact.matrix().coefficients()) {
            let value: RBig = value.to_string().parse().unwrap();
            assert_eq!(
                (value.numerator() - value.denominator() * dashu_int::IBig::from(residue.to_integer().unwrap()))
                    % p as i64,
                0
            );
        }
    }
}

#[test]
fn fields_and_coefficients_parse_exactly_or_not_at_all() {
    assert_eq!("Q".parse::<Field>().unwrap(), Field::RATIONALS);
    for text in ["1", "6", "2147483659", "-3", "R", ""] {
        assert_eq!(text.parse::<Field>().unwrap_err().kind(), ErrorKind::InvalidArgument, "{text}");
    }
    let big = "-170141183460469231731687303715884105729/4294967297";
    for (text, printed) in
        [("+4/-6", "-2/3"), ("0/5", "0"), ("18446744073709551616/18446744073709551616", "1"), (big, big)]
    {
        assert_eq!(text.parse::<Coefficient>().unwrap().to_string(), printed);
    }
    for text in ["", "1/0", "0.5", "1/2/3", "1_000_000_000_000_000_000_000", "0x10", "--1"] {
        assert_eq!(text.parse::<Coefficient>().unwrap_err().kind(), ErrorKind::InvalidInput, "{text}");
    }
    assert_eq!(Coefficient::fraction(i64::MIN, -1).unwrap().to_string(), "9223372036854775808");
    assert_eq!(Coefficient::fraction(1, i64::MAX).unwrap().to_fraction(), Some((1, i64::MAX)));
}
