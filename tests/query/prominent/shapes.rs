//! Cycles whose shape is known.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use flange::{Bar, BuildOptions, Field, Filtration, Functions, Matrix, Metric, Module, Options, Parameters, Selection};

use crate::random::{Case, for_cases};

fn edges(module: &Module, cycles: &Matrix, j: usize) -> Vec<Vec<u32>> {
    cycles.column(j).map(|(cell, _)| module.vertices(cell).unwrap().to_vec()).collect()
}

fn is_one_simple_loop(edges: &[Vec<u32>]) -> bool {
    let mut around = BTreeMap::<u32, Vec<u32>>::new();
    for (a, b) in edges.iter().flat_map(|edge| [(edge[0], edge[1]), (edge[1], edge[0])]) {
        around.entry(a).or_default().push(b);
    }
    let step = |&(from, at): &(u32, u32)| Some((at, *around[&at].iter().find(|&&next| next != from)?));
    let walk = std::iter::successors(Some((edges[0][0], edges[0][1])), step).take(edges.len());
    around.values().all(|own| own.len() == 2)
        && walk.take_while(|&(_, at)| at != edges[0][0]).count() + 1 == edges.len()
}

#[test]
fn a_bar_has_the_cycle_that_its_death_fills() {
    let vertices = [0, 1, 2, 3, 0, 1, 1, 2, 0, 2, 2, 3, 0, 3, 0, 2, 3, 0, 1, 2];
    let offsets = [0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 17, 20];
    let grades = [0, 0, 0, 0, 0, 0, 1, 0, 2, 3, 9].map(|x| [f64::from(x); 2]).concat();
    let (options, parameters, each) = (Options::new(), Parameters::new(2).unwrap(), Vec::from_iter(0..12));
    for field in [Field::GF2, Field::new(3).unwrap(), Field::RATIONALS] {
        let cells = Filtration::from_simplices(&parameters, field, &vertices, &offsets, &grades, &each, &options);
        let module = cells.unwrap().module(1).unwrap();
        let found = module.bar_cycles(&[0.0, 0.0], &[1.0, 1.0], None, &options).unwrap();
        assert_eq!(found.bars, [Bar { birth: 1.0, death: 9.0 }, Bar { birth: 2.0, death: 3.0 }]);
        for cycles in [found.matrix, module.summand_cycles(&Selection::new(), &options).unwrap().cycles.matrix] {
            assert_eq!(edges(&module, &cycles, 0), [[0, 1], [1, 2], [0, 2]]);
            assert_eq!(edges(&module, &cycles, 1), [[0, 2], [2, 3], [0, 3]]);
        }
    }
}

fn uniform(case: &mut Case) -> f64 {
    case.below(1 << 20) as f64 / f64::from(1 << 20)
}

#[test]
fn the_longest_bar_of_a_noisy_ring_has_one_simple_loop() {
    for_cases(1, |case| {
        let mut point = |_| {
            let (angle, radius) = (TAU * uniform(case), 0.8 + 0.4 * uniform(case));
            [radius * angle.cos(), radius * angle.sin()]
        };
        let coordinates: Vec<_> = (0..300).flat_map(&mut point).collect();
        let values: Vec<_> = (0..300).map(|_| uniform(case)).collect();
        let (options, metric) = (Options::new(), Metric::Points { coordinates: &coordinates, dimension: 2 });
        let (functions, build) =
            (Functions::Values { values: &values, count: 1 }, BuildOptions::new().field(case.field));
        let module = Filtration::function_delaunay(metric, functions, &build, &options).unwrap().module(1).unwrap();
        let ring = edges(&module, &module.bar_cycles(&[0.0, 1.0], &[1.0, 0.0], Some(1), &options).unwrap().matrix, 0);
        assert!(is_one_simple_loop(&ring), "{ring:?}");

        let length = |edges: &[Vec<u32>]| {
            let side =
                |edge: &[u32], k: usize| coordinates[2 * edge[0] as usize + k] - coordinates[2 * edge[1] as usize + k];
            edges.iter().map(|edge| side(edge, 0).hypot(side(edge, 1))).sum::<f64>()
        };
        let highest = module.summand_cycles(&Selection::new().direction(Some(&[1.0, 0.0])).top(1), &options).unwrap();
        for length in [length(&ring), length(&edges(&module, &highest.cycles.matrix, 0))] {
            assert!((0.75 * TAU..1.3 * TAU).contains(&length), "{length}");
        }
    });
}

#[test]
fn a_loop_on_an_image_is_drawn_tight_around_its_hole() {
    const SIDE: usize = 41;
    for_cases(1, |case| {
        let value =
            |pixel: usize| if (pixel / SIDE).abs_diff(20).max((pixel % SIDE).abs_diff(20)) < 3 { 9.0 } else { 1.0 };
        let (options, values) = (Options::new(), Vec::from_iter((0..SIDE * SIDE).map(value)));
        let cells = Filtration::cubical(&values, &[SIDE, SIDE, 1], &BuildOptions::new().field(case.field), &options);
        let module = cells.unwrap().module(1).unwrap();
        let of_summand = module.summand_cycles(&Selection::new(), &options).unwrap().cycles.matrix;
        for cycles in [of_summand, module.bar_cycles(&[0.0], &[1.0], None, &options).unwrap().matrix] {
            assert_eq!((cycles.width(), cycles.entries()), (1, 24));
            assert!(is_one_simple_loop(&edges(&module, &cycles, 0)));
        }
    });
}
