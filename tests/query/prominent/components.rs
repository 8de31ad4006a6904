//! Connected components.

use flange::format::{ReadOptions, read};
use flange::{BuildOptions, Filtration, Options};

use super::{Subject, for_subjects};
use crate::model::Homology;
use crate::random::Case;

/// The vertices of each component at `z`, from the largest.
pub fn components_at(case: &Case, subject: &Subject, z: &[f64]) -> Vec<Vec<usize>> {
    let Some((source, target)) = subject.source(z).zip(subject.target(z)) else { return Vec::new() };
    let graph = Homology::new(case, &subject.filtration, 0);
    let edges = graph.boundaries_at(&target);
    let mut all: Vec<Vec<usize>> = (0..edges.height).map(|vertex| vec![vertex]).collect();
    for edge in &edges.columns {
        let (joined, rest): (Vec<_>, _) = all.into_iter().partition(|own| own.iter().any(|&end| !edge[end].is_zero()));
        all = [rest, vec![joined.concat()]].concat();
    }
    all.iter_mut().for_each(|own| own.retain(|&vertex| graph.has(vertex, &source)));
    all.retain(|own| !own.is_empty());
    all.iter_mut().for_each(|own| own.sort_unstable());
    all.sort_by_key(|own| (std::cmp::Reverse(own.len()), own[0]));
    all
}

#[test]
fn components_are_numbered_by_falling_size() {
    for_subjects(2, |case, subject| {
        for z in case.chain::<3>() {
            let found = subject.module.components(&case.user(std::slice::from_ref(&z)), &Options::new()).unwrap();
            let expected = components_at(case, subject, &z);
            assert_eq!(found.sizes, Vec::from_iter(expected.iter().map(Vec::len)));
            let label = |vertex| expected.iter().position(|own| own.contains(&vertex)).map_or(-1, |own| own as i64);
            assert_eq!(found.labels().unwrap(), Vec::from_iter((0..subject.filtration.sizes()[0]).map(label)));
        }
    });
}

#[test]
fn the_components_of_an_image_have_its_pixels() {
    let (options, never) = (Options::new(), f64::INFINITY);
    let pixels = [0.0, never, 1.0, 1.0, 0.0, 5.0, 1.0, 9.0];
    let module = Filtration::cubical(&pixels, &[2, 4, 1], &BuildOptions::new(), &options).unwrap().module(0).unwrap();
    assert_eq!(module.components(&[1.0], &options).unwrap().labels().unwrap(), [1, -1, 0, 0, 1, -1, 0, -1]);
    let found = module.bar_cycles(&[0.0], &[1.0], None, &options).unwrap();
    assert_eq!((found.members, found.member_offsets), (vec![0, 2, 3, 4, 5, 6, 7, 2, 3, 6], vec![0, 7, 10]));
}

#[test]
fn cells_keep_the_numbers_of_their_file() {
    let options = Options::new();
    let text = "scc2020\n1\n4 4\ninf ; 0 1\n1 ; 1 2\n1 ; 2 3\n2 ; 1 3\ninf ;\n0 ;\n0 ;\n0 ;\n";
    let document = read(text.as_bytes(), "listed.scc", &ReadOptions::new(), &options).unwrap();
    let module = document.module(Some(1), &options).unwrap().simplify(&[0.25], &options).unwrap();
    assert_eq!(module.components(&[1.0], &options).unwrap().labels().unwrap(), [-1, 0, 0, 0]);
    let all = [
        module.cycles(&options).unwrap().matrix,
        module.bar_cycles(&[0.0], &[1.0], None, &options).unwrap().matrix,
        module.summand_cycles(&flange::Selection::new(), &options).unwrap().cycles.matrix,
    ];
    all.iter().for_each(|cycles| assert_eq!((cycles.height(), cycles.rows()), (4, &[1, 2, 3][..])));
}
