//! The heights, the boxes, the basis and the cycles of summands.

use flange::{Decomposition, ErrorKind, Module, Options, Selection};

use super::{columns, for_subjects, moved};
use crate::dense::Dense;
use crate::model::{Flange, born, random_complex};
use crate::random::{Case, INF, for_cases};

/// Less than any difference of two times.
const TINY: f64 = 1.0 / 64.0;
/// Beyond all finite grades.
const FAR: f64 = 1000.0;

fn selection(case: &Case, direction: &[f64]) -> Selection {
    Selection::new().direction(Some(&case.user(&[direction.to_vec()])))
}

fn finite(point: &[f64]) -> Vec<f64> {
    point.iter().map(|x| x.max(-FAR * FAR)).collect()
}

#[test]
fn a_height_is_reached_at_its_peak_and_passed_nowhere() {
    for_cases(6, |case| {
        let (options, module) = (Options::new(), Module::from(Flange::random(case, 9, 2).build(case)));
        let ((_, direction), parts) = (case.line(), module.decompose(&options).unwrap());
        let found = module.heights(&selection(case, &direction), &options).unwrap();
        assert_eq!(found.len(), parts.summands().len());
        let order: Vec<_> = found.heights.iter().map(|height| -height).zip(&found.summands).collect();
        assert!(order.is_sorted_by(|a, b| a < b));
        for ((&k, &height), peak) in found.summands.iter().zip(&found.heights).zip(case.upward(&found.peaks)) {
            let own = Flange::of(case, &parts.summand(k, &options).unwrap());
            let lasts = |birth: &[f64], t: f64| own.rank(&finite(birth), &moved(&finite(birth), &direction, t)) > 0;
            if height == INF {
                assert!(own.births.iter().any(|birth| lasts(birth, FAR)));
                continue;
            }
            assert!(own.rank(&moved(&peak, &direction, -height), &moved(&peak, &direction, height - TINY)) > 0);
            assert!(!own.births.iter().any(|birth| lasts(birth, 2.0 * height)));
        }
        let along = case.user(std::slice::from_ref(&direction));
        assert_eq!(module.height(Some(&along), &options).unwrap(), found.heights.first().copied().unwrap_or(0.0));

        let (top, least) = (case.below(4), case.below(4) as f64 / 2.0);
        let few = module.heights(&selection(case, &direction).top(top).min_height(least), &options).unwrap();
        let count = found.heights.iter().take(top).filter(|&&height| height >= least).count();
        assert_eq!((&few.summands[..], &few.peaks[..]), (&found.summands[..count], &found.peaks[..count * case.n]));
    });
}

#[test]
fn a_box_is_the_least_that_holds_its_summand() {
    for_cases(4, |case| {
        let (options, n) = (Options::new(), case.n);
        let parts = Flange::random(case, 8, 2).build(case).decompose(&options).unwrap();
        for (k, corners) in case.upward(&parts.supports().unwrap()).chunks(2).enumerate() {
            let own = Flange::of(case, &parts.summand(k, &options).unwrap());
            for (axis, (&start, &end)) in corners[0].iter().zip(&corners[1]).enumerate() {
                // What lives at a coordinate comes from a generator that lives there too.
                let lives = |x: f64| {
                    let at =
                        |birth: &Vec<f64>| (0..n).map(|i| if i == axis { x } else { birth[i] }).collect::<Vec<_>>();
                    own.births.iter().map(at).any(|z| own.rank(&z, &z) > 0)
                };
                assert!(lives(start) && lives(end.min(FAR) - TINY));
                assert!((start == -INF || !lives(start - TINY)) && (end == INF || !lives(end)));
            }
        }
    });
}

#[test]
fn the_cycles_of_the_summands_satisfy_exactly_the_relations_of_phi() {
    for_subjects(3, |case, subject| {
        let (options, module, (_, direction)) =
            (Options::new().effort(case.below(2) as u32), &subject.module, case.line());
        let found = module.summand_cycles(&selection(case, &direction), &options).unwrap();
        let (parts, births) = (module.decompose(&options).unwrap(), case.upward(&found.cycles.births));
        let (cycles, phi) = (subject.cycles(&found.cycles.matrix, &births), Flange::of(case, parts.presentation()));
        let phi = phi.select(&Vec::from_iter(0..phi.deaths.len()), &found.generators);
        assert_eq!(phi.births, births);
        let pairs = (0..6).map(|_| case.chain::<2>()).chain(births.iter().map(|birth| [birth.clone(), birth.clone()]));
        for [from, to] in pairs {
            let there = phi.generators_at(&from);
            let (images, cycles) = (phi.images(&there, &to), columns(&cycles, there));
            assert_eq!([subject.span(&cycles, &to), subject.rank(&from, &to)], [images.rank(); 2]);
            assert_eq!(subject.span(&cycles.times(&images.kernel(|_| true)), &to), 0);
        }

        let plain = Dense::of(&module.cycles(&options).unwrap().matrix);
        let (basis, resolved) = (module.summand_basis(&options).unwrap(), module.resolve(&options).unwrap());
        let (long, old) = (plain.times(&Dense::of(&basis)), case.upward(&resolved.complex().grades(0).unwrap()));
        for (j, &generator) in found.generators.iter().enumerate() {
            assert!(basis.column(generator).all(|(i, _)| born(&old[i], &births[j])));
            let difference = columns(&long, [generator]).plus(-1, &columns(&cycles, [j]));
            assert_eq!(subject.span(&difference, &births[j]), 0);
        }

        let peaks = case.upward(&found.heights.peaks);
        for (place, (ends, &height)) in found.offsets.windows(2).zip(&found.heights.heights).enumerate() {
            let mut own = found.generators[ends[0]..ends[1]].to_vec();
            own.sort_unstable();
            assert_eq!(own, Vec::from_iter(parts.block(found.heights.summands[place]).unwrap().0));
            if height < INF {
                assert!(born(&births[ends[0]], &moved(&peaks[place], &direction, -height)));
                let late = moved(&peaks[place], &direction, height - TINY);
                assert_eq!(subject.span(&columns(&cycles, [ends[0]]), &late), 1);
            }
        }
    });
}

#[test]
fn a_stored_decomposition_keeps_its_summands_and_refuses_other_blocks() {
    for_cases(3, |case| {
        let options = Options::new();
        let parts = random_complex(case, 6).decompose(0, &options).unwrap();
        let (mut sizes, proved): (Vec<_>, Vec<_>) =
            parts.summands().iter().map(|own| (own.generators, own.proved)).unzip();
        let restore =
            |sizes: &[usize]| Decomposition::new(parts.presentation(), &parts.to_complex(), sizes, &proved, &options);
        let module = Module::from(restore(&sizes).unwrap());
        assert_eq!(module.decompose(&options).unwrap().summands(), parts.summands());
        assert_eq!(
            module.heights(&Selection::new(), &options).unwrap(),
            parts.heights(&Selection::new(), &options).unwrap()
        );
        assert!(module.summand_cycles(&Selection::new(), &options).unwrap_err().to_string().contains("cells"));
        sizes[0] += 1;
        assert_eq!(restore(&sizes).unwrap_err().kind(), ErrorKind::InvalidInput);
    });
}
