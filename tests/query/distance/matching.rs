//! The bounds of the matching distance.

use flange::{Distance, DistanceOptions, Module, Options, Scale, Setting};

use super::{bounded, circle, function_rips, moved, plain_bottleneck, rectangles, uniform};
use crate::model::Flange;
use crate::random::{Case, INF, for_cases};

/// The tests' own barcodes are rounded by less than this.
const ROUNDING: f64 = 1e-11;

/// From three parameters on, a close bound takes many regions.
fn asked(case: &Case) -> DistanceOptions {
    DistanceOptions::new().tolerance([0.01, 0.01, 1.0, 10.0][case.n - 1])
}

fn module(case: &Case, model: &Flange) -> Module {
    model.build(case).into()
}

fn distance(a: &Module, b: &Module, asked: &DistanceOptions) -> Distance {
    a.distance(b, asked, &Options::new()).unwrap()
}

fn on_line(modules: [&Module; 2], base: &[f64], direction: &[f64]) -> f64 {
    let [first, second] = modules.map(|module| module.barcode(base, direction, &Options::new()).unwrap());
    plain_bottleneck(&first, &second)
}

/// The greatest distance on random lines through the box from 0 to `side`, steep ones too, and on lines near the best.
fn sampled(case: &mut Case, modules: [&Module; 2], scale: &[f64], side: f64, count: usize) -> f64 {
    let (mut best, mut line) = (0.0, vec![[0.0; 2]; case.n]);
    for round in 0..count {
        let mut new = line.clone();
        for [base, slope] in &mut new {
            let (far, steep) = ([1.0, 1.0, 1.0, 100.0][case.below(4)], [0.0, 1.0, 3.0, 20.0][case.below(4)]);
            let step = 0.5_f64.powi(case.below(10) as i32);
            (*base, *slope) = match round < count / 2 {
                true => (side * (0.5 + far * (uniform(case) - 0.5)), steep * uniform(case)),
                false => (*base + step * (uniform(case) - 0.5), *slope + step * (uniform(case) - 0.5)),
            };
        }
        let least = new.iter().map(|axis| axis[1]).fold(INF, f64::min);
        let direction = new.iter().zip(scale).map(|(axis, unit)| unit * (axis[1] - least).exp()).collect();
        let [base, direction] = [new.iter().map(|axis| axis[0]).collect(), direction].map(|point| case.user(&[point]));
        let value = on_line(modules, &base, &direction);
        if value > best {
            (best, line) = (value, new);
        }
    }
    best
}

/// Asserts all that one result promises.
fn certified(case: &mut Case, modules: [&Module; 2], scale: &[f64], side: f64, options: &Options) -> Distance {
    let asked = asked(case).scale(Scale::Given(scale.to_vec()));
    let found = modules[0].distance(modules[1], &asked, options).unwrap();
    let attained = on_line(modules, &found.base, &found.direction);
    assert!(found.lower <= attained && attained <= (found.lower + ROUNDING).min(found.upper), "{attained} {found:?}");
    let is_within = found.upper <= (1.0 + asked.tolerance) * found.lower;
    assert_eq!(found.notes.is_empty(), is_within && found.lower < INF, "{found:?}");
    if found.lower < INF {
        let speeds = found.direction.iter().zip(scale).map(|(step, unit)| step.abs() / unit);
        assert_eq!(speeds.fold(INF, f64::min), 1.0);
        let sampled = sampled(case, modules, scale, side, 80);
        assert!(sampled <= found.upper + ROUNDING, "{sampled} {found:?}");
    }
    found
}

#[test]
fn the_example_of_two_rectangles_against_one() {
    let first = rectangles(&[[[0.0, 1.0], [3.0, 4.0]], [[1.0, 0.0], [4.0, 4.0]]]);
    let second = rectangles(&[[[1.0, 1.0], [3.0, 3.0]]]);
    assert_eq!(on_line([&first, &second], &[0.0, 0.5], &[1.0, 1.0]), 1.25);
    for tolerance in [0.01, 1e-4] {
        let found = distance(&first, &second, &DistanceOptions::new().tolerance(tolerance));
        assert_eq!((found.lower, found.base[1] - found.base[0], &found.direction[..]), (1.25, 0.5, &[1.0, 1.0][..]));
        assert!((1.25..=1.25 * (1.0 + tolerance)).contains(&found.upper), "{found:?}");
    }
}

#[test]
fn no_line_passes_the_upper_bound_and_the_witness_gives_the_lower() {
    for_cases(4, |case| {
        let first = bounded(case, 8);
        let second = match case.below(3) {
            0 if case.n <= 2 => moved(&first, |_, x, is_death| x + uniform(case) * if is_death { 0.2 } else { -0.2 }),
            _ => bounded(case, 8),
        };
        let scale: Vec<_> = (0..case.n).map(|_| [1.0, 1.0, 0.3, 7.0][case.below(4)]).collect();
        let modules = [&module(case, &first), &module(case, &second)];
        let found = certified(case, modules, &scale, 6.0, &Options::new());
        assert!(found.notes.is_empty() || case.n > 2, "{found:?}");
        certified(case, modules, &scale, 6.0, &Options::new().effort(0));
    });
}

#[test]
fn the_bounds_hold_for_modules_that_are_unbounded_either_way() {
    for_cases(4, |case| {
        let first = Flange::random(case, 6, 3);
        let first = moved(&first, |_, x, is_death| {
            if !case.one_in(5) {
                x
            } else if is_death {
                INF
            } else {
                -INF
            }
        });
        let second = match case.below(3) {
            0 => Flange::random(case, 6, 3),
            _ => moved(&first, |_, x, is_death| x + uniform(case) * if is_death { 1.0 } else { -1.0 }),
        };
        let modules = [&module(case, &first), &module(case, &second)];
        for effort in [0, 1] {
            certified(case, modules, &vec![1.0; case.n], 6.0, &Options::new().effort(effort));
        }
    });
}

#[test]
fn the_bounds_hold_for_clouds_that_are_far_apart_or_nearly_equal() {
    for_cases(3, |case| {
        if case.n == 2 {
            let (points, case) = (circle(case, 30), &mut case.with_parameters(&flange::Parameters::new(2).unwrap()));
            let noise = [0.01, 0.3][case.below(2)];
            let others: Vec<_> = points.iter().map(|x| x + noise * uniform(case)).collect();
            for degree in [0, 1] {
                let modules = [&function_rips(&points, degree), &function_rips(&others, degree)];
                assert_eq!(certified(case, modules, &[1.0, 0.5], 1.5, &Options::new()).notes, []);
            }
        }
    });
}

#[test]
fn the_bounds_are_symmetric_and_obey_the_triangle_inequality() {
    for_cases(4, |case| {
        let [a, b, c] = [(); 3].map(|()| bounded(case, 6)).map(|model| module(case, &model));
        let sides = [(&a, &b), (&b, &c), (&c, &a)].map(|(from, to)| distance(from, to, &asked(case)));
        assert_eq!(distance(&b, &a, &asked(case)), sides[0]);
        assert!((0..3).all(|i| sides[i].lower <= sides[(i + 1) % 3].upper + sides[(i + 2) % 3].upper));
    });
}

/// The shift is exact, so the bounds are compared with no allowance for rounding.
#[test]
fn a_shift_by_e_is_at_most_e_away() {
    for_cases(6, |case| {
        let (model, e) = (Flange::random(case, 8, 3), 0.5_f64.powi(case.below(30) as i32));
        let found = distance(&module(case, &model), &module(case, &moved(&model, |_, x, _| x + e)), &asked(case));
        assert!(found.lower <= e && found.upper <= e * (1.0 + asked(case).tolerance) + ROUNDING, "{e} {found:?}");
    });
}

/// The grades are on a lattice, so simplifying rounds nothing.
#[test]
fn a_module_is_at_most_e_away_from_its_simplification() {
    for_cases(6, |case| {
        let (model, e) = (Flange::random(case, 8, 3), 0.5_f64.powi(case.below(12) as i32));
        let own = module(case, &model);
        let options = Options::new().effort(u32::from(case.n <= 2));
        let found = own.distance(&own.simplify(&[e], &options).unwrap(), &asked(case), &options).unwrap();
        assert!(found.lower <= e && (found.notes.is_empty() || case.n > 2), "{e} {found:?}");
    });
}

/// A square of side 1 is ½ from zero, but not in doubles on most lines.
#[test]
fn rounding_never_carries_a_bound_past_the_distance() {
    for_cases(10, |case| {
        let corner = [(); 2].map(|()| (uniform(case) * 10_f64.powi(case.below(15) as i32) + 1.0) - 1.0 + 4.0 - 4.0);
        let corner = corner.map(|x| (x + 1.0) - 1.0);
        let (square, unit) = (rectangles(&[[corner, corner.map(|x| x + 1.0)]]), 1.0 + case.below(20) as f64);
        let found = distance(&square, &rectangles(&[]), &DistanceOptions::new().scale(Scale::Given(vec![unit])));
        // A fused product has the exact sign.
        assert!(found.lower.mul_add(unit, -0.5) <= 0.0 && found.upper.mul_add(unit, -0.5) >= 0.0, "{found:?}");
        assert_eq!(found.notes, []);
    });
}

#[test]
fn equal_modules_are_at_zero_in_any_bases_and_with_no_effort() {
    for_cases(6, |case| {
        let model = Flange::random(case, 8, 3);
        let others = [model.clone(), model.padded(case).scrambled(case)];
        for other in others.map(|other| module(case, &other)) {
            let found = module(case, &model).distance(&other, &asked(case), &Options::new().effort(0)).unwrap();
            assert_eq!((found.lower, found.upper, found.notes), (0.0, 0.0, vec![]));
        }
    });
    assert_eq!(distance(&rectangles(&[]), &rectangles(&[]), &DistanceOptions::new()).upper, 0.0);
}

#[test]
fn one_small_summand_is_found_among_equal_large_ones() {
    let mut list: Vec<_> = (0..50).map(f64::from).map(|i| [[i, 50.0 - i], [100.0 + i, 170.0 - i]]).collect();
    let first = rectangles(&list);
    list.push([[-30.0, 7.0], [-30.0 + 1e-6, 8.0]]);
    let found = distance(&first, &rectangles(&list), &DistanceOptions::new());
    assert!((found.lower / 5e-7 - 1.0).abs() < 0.01 && found.notes.is_empty(), "{found:?}");
}

#[test]
fn an_infinite_distance_has_a_line_and_a_cause() {
    let square = rectangles(&[[[0.0, 0.0], [1.0, 1.0]]]);
    // On each line that runs along both parameters, the second has a bar of finite length.
    for (ends, settings) in [([[0.0, 0.0], [INF, INF]], &[Setting::Until][..]), ([[-INF, 0.0], [0.0, INF]], &[])] {
        let found = distance(&square, &rectangles(&[ends]), &DistanceOptions::new());
        assert_eq!((found.lower, found.upper), (INF, INF));
        assert_eq!(on_line([&square, &rectangles(&[ends])], &found.base, &found.direction), INF);
        assert_eq!(found.notes[0].settings(), settings);
        assert!(found.notes[0].text().contains("infinite"));
    }
    let strip = distance(&rectangles(&[[[-INF, 0.0], [INF, 3.0]]]), &rectangles(&[]), &DistanceOptions::new());
    assert!(strip.lower == 1.5 && strip.upper < 1.51, "{strip:?}");
}
