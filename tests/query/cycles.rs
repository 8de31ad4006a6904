//! Cycles for the generators, of complexes, of multicritical filtrations and of built ones.

use flange::{BuildOptions, Cycles, Filtration, Functions, Metric, Options};

use crate::dense::{Dense, rank_modulo};
use crate::model::{Homology, born, random_complex};
use crate::random::{Case, for_cases};
use crate::sample::{product, random_cokernel};

/// Of more points than this, only some are looked at.
const POINTS: usize = 24;

/// Asserts that these are cycles which are present at their births, and minimal generators. Returns their number.
fn assert_generate(case: &mut Case, filtration: &Filtration, degree: usize, cycles: &Cycles) -> usize {
    let (homology, matrix) = (Homology::new(case, filtration, degree), Dense::of(&cycles.matrix));
    assert_eq!(cycles.births, filtration.resolve(degree, &Options::new()).unwrap().complex().grades(0).unwrap());
    assert!(homology.boundaries[0].times(&matrix).is_zero());
    let births = case.upward(&cycles.births);
    assert_eq!(births.len(), cycles.len());
    for (j, birth) in births.iter().enumerate() {
        assert!(cycles.matrix.column(j).all(|(cell, _)| homology.has(cell, birth)));
    }
    // Homology can only be born at a join of cells, and is born only where there is a generator.
    let cells = case.upward(&filtration.grades(degree).unwrap());
    let axis = |k: usize| {
        let mut axis: Vec<_> = cells.iter().map(|grade| grade[k]).collect();
        axis.sort_by(f64::total_cmp);
        axis.dedup();
        axis
    };
    let joins = product(&(0..case.n).map(axis).collect::<Vec<_>>());
    for z in case.shuffled(joins.len()).iter().take(POINTS).map(|&at| &joins[at]).chain(&births) {
        let (boundaries, present) = (homology.boundaries_at(z), matrix.mask(|_, j| born(&births[j], z)));
        assert_eq!(rank_modulo(&present, &boundaries), homology.rank(z, z), "at {z:?}");
    }
    cycles.len()
}

#[test]
fn the_cycles_of_a_complex_generate_its_homology() {
    for_cases(3, |case| {
        for (complex, degrees) in [(random_complex(case, 5), 0..4), (random_cokernel(case, 5), 0..2)] {
            for degree in degrees {
                let cycles = complex.cycles(degree, &Options::new()).unwrap();
                assert_generate(case, &complex.clone().into(), degree, &cycles);
            }
        }
    });
}

/// The union of three filtrations of one complex.
pub fn multicritical(case: &mut Case) -> Filtration {
    let copies = [(); 3].map(|()| random_complex(case, 5));
    let (sizes, boundaries) = (copies[0].sizes(), [1, 2].map(|degree| copies[0].boundary(degree).unwrap()));
    let grades = [0, 1, 2].map(|degree| {
        let own = copies.each_ref().map(|copy| copy.grades(degree).unwrap());
        let grades = (0..sizes[degree]).flat_map(|cell| own.each_ref().map(|own| &own[cell * case.n..][..case.n]));
        grades.flatten().copied().collect::<Vec<_>>()
    });
    let offsets = [0, 1, 2].map(|degree| (0..=sizes[degree]).map(|cell| 3 * cell).collect::<Vec<_>>());
    let (grades, offsets) = (grades.each_ref().map(Vec::as_slice), offsets.each_ref().map(Vec::as_slice));
    Filtration::new(&case.parameters(), case.field, &grades, &offsets, &boundaries, &Options::new()).unwrap()
}

#[test]
fn the_cycles_of_a_multicritical_filtration_are_in_its_own_cells() {
    for_cases(3, |case| {
        let filtration = multicritical(case);
        for degree in 0..4 {
            assert_generate(case, &filtration, degree, &filtration.cycles(degree, &Options::new()).unwrap());
        }
    });
}

#[test]
fn the_cycles_of_built_filtrations_close_up_in_their_vertices() {
    let loops = std::cell::Cell::new([0; 3]);
    for_cases(2, |case| {
        let (build, options) = (BuildOptions::new().field(case.field), Options::new());
        let ring = |i: u8| [f64::from(i).cos(), f64::from(i).sin()].map(|x| 9.0 * x);
        let coordinates: Vec<_> = (0..7).flat_map(ring).map(|x| x + case.below(4) as f64).collect();
        let mut values: Vec<_> = (0..12 * case.n).map(|_| case.below(4) as f64).collect();
        // A peak inside the image has a loop around it.
        values[5 * case.n] = 9.0;
        let (metric, count) = (Metric::Points { coordinates: &coordinates, dimension: 2 }, case.n.min(2));
        let built = [
            Filtration::function_rips(
                metric,
                Functions::Values { values: &values[..7 * count], count },
                &build,
                &options,
            ),
            Filtration::degree_rips(metric, &build, &options),
            Filtration::cubical(&values, &[3, 4, case.n], &build, &options),
        ];
        for (kind, filtration) in built.map(Result::unwrap).iter().enumerate() {
            let mut case = case.with_parameters(filtration.parameters());
            assert_generate(&mut case, filtration, 0, &filtration.cycles(0, &options).unwrap());
            let (cycles, mut counts) = (filtration.cycles(1, &options).unwrap(), loops.get());
            counts[kind] += assert_generate(&mut case, filtration, 1, &cycles);
            loops.set(counts);
            let mut ends = Dense::zero(case.field, 12, cycles.matrix.height());
            for edge in 0..ends.width() {
                let &[first, last] = filtration.vertices(1, edge).unwrap() else { panic!("an edge has two vertices") };
                ends.add_at(first as usize, edge, -1);
                ends.add_at(last as usize, edge, 1);
            }
            assert!(ends.times(&Dense::of(&cycles.matrix)).is_zero());
        }
    });
    assert!(loops.get().iter().all(|&count| count > 5), "{loops:?}");
}
