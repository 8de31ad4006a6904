//! The ranks and dimensions that a resolution gives without Φ.

use flange::Options;

use crate::random::{for_cases, slices};
use crate::sample::{Sample, ask, product, random_cokernel};

#[test]
fn every_form_has_the_dense_ranks_and_dimensions() {
    for_cases(8, |case| {
        let (sample, options) = (Sample::random(case), Options::new());
        let queries: Vec<_> = (0..[1, 30, 70][case.below(3)]).map(|_| case.chain::<2>()).collect();
        let expected: Vec<_> = queries.iter().map(|[from, to]| sample.rank(from, to)).collect();
        let flat = case.user(queries.as_flattened());
        assert_eq!(ask!(sample, module => module.ranks(&flat, &options)), expected);
        let (from, to) = flat[..2 * case.n].split_at(case.n);
        assert_eq!(ask!(sample, module => module.rank(from, to, &options)), expected[0]);
        assert_eq!(ask!(sample, module => module.dimension(to, &options)), sample.rank(&queries[0][1], &queries[0][1]));

        let axes: Vec<Vec<_>> = (0..case.n).map(|_| (0..6 - case.n).map(|_| case.coordinate()).collect()).collect();
        let expected: Vec<_> = product(&axes).iter().map(|z| sample.rank(z, z)).collect();
        assert_eq!(ask!(sample, module => module.hilbert(&slices(&case.user_axes(&axes)), &options)), expected);
    });
}

/// A large batch counts the terms of the signed barcode where those are cheap. A small one always eliminates.
#[test]
fn a_large_batch_has_the_ranks_of_small_ones_and_of_phi() {
    for_cases(1, |case| {
        case.side = [6, 400][case.below(2)];
        let (size, options) = ([0, 300, 150, 40, 16][case.n], Options::new().threads(3));
        let resolution = random_cokernel(case, size).resolve(0, &options).unwrap();
        let queries: Vec<_> = (0..4100).map(|_| case.chain::<2>()).collect();
        let flat = case.user(queries.as_flattened());
        let ranks = resolution.ranks(&flat, &options).unwrap();
        let (some, count) = (&flat[..600 * case.n], 300);
        assert_eq!(resolution.ranks(some, &options).unwrap(), ranks[..count]);
        assert_eq!(resolution.present(&options).unwrap().ranks(some, &options).unwrap(), ranks[..count]);
    });
}
