//! Summands, against a twin that works from the endomorphisms, and against sums whose pieces are known.

mod sums;
mod twin;

use flange::format::{ReadOptions, read_path};
use flange::{Comparison, Complex, Decomposition, ErrorKind, Field, Options, Presentation, SummandKind};

use self::sums::{four_planes, hidden, rectangle, three_lines, zigzag};
use crate::common;
use crate::random::{Cells, Random, complex_of, for_all};

fn field(characteristic: u64) -> Field {
    Field::new(characteristic).unwrap()
}

/// The diagonal blocks, after checking that they are all of Φ.
fn blocks(parts: &Decomposition) -> Vec<Presentation> {
    let (phi, mut column, mut row) = (parts.presentation(), 0, 0);
    for summand in parts.summands() {
        let rows = (column..column + summand.generators).flat_map(|j| phi.matrix().column(j)).map(|entry| entry.0);
        assert_eq!(rows.filter(|i| (row..row + summand.cogenerators).contains(i)).count(), summand.entries);
        (column, row) = (column + summand.generators, row + summand.cogenerators);
    }
    assert_eq!((column, row), (phi.generators(), phi.cogenerators()));
    (0..parts.summands().len()).map(|k| parts.summand(k, &Options::new()).unwrap()).collect()
}

/// The number of connected components of Φ.
fn components(phi: &Presentation) -> usize {
    let mut parents = Vec::from_iter(0..phi.generators() + phi.cogenerators());
    let root = |parents: &mut [usize], mut at: usize| {
        while parents[at] != at {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        at
    };
    for (i, j) in (0..phi.generators()).flat_map(|j| phi.matrix().column(j).map(move |entry| (entry.0, j))) {
        let (row, column) = (root(&mut parents, phi.generators() + i), root(&mut parents, j));
        parents[row] = column;
    }
    (0..parents.len()).filter(|&at| parents[at] == at).count()
}

/// A presentation that is often decomposable, but not evidently, with many equal grades.
fn tied_module(random: &mut Random, n: usize) -> Cells {
    let levels = 1 + random.below(3);
    let mut parts = Vec::new();
    for _ in 0..1 + random.below(3) {
        let height = 1 + random.below(4);
        let mut part = random.matrix(n, height, 0, levels);
        // Relations on an antichain keep each other minimal.
        for _ in 0..1 + random.below(2 * height) {
            let (step, mut grade) = (random.below(5) as f64, random.point(n, 2));
            (grade[0], grade[n - 1]) = (step, 4.0 - step);
            let entries = (0..height as u32).map(|row| (row, random.below(5) as i64 - 2)).collect();
            part[1].push((grade.iter().map(|x| x + 2.0).collect(), entries));
        }
        parts.extend(vec![part; 1 + random.below(4) / 3]);
    }
    hidden(&parts, random)
}

#[test]
fn the_summands_are_those_of_the_endomorphisms() {
    let cases = std::env::var("PROPTEST_CASES").map_or(60, |cases| cases.parse().unwrap());
    let (options, mut large) = (Options::new(), 0);
    for (seed, p) in (0..cases).flat_map(|seed| [2, 3, 2_147_483_647].map(|p| (seed, p))) {
        let (random, n) = (&mut Random::new(seed), 1 + (seed as usize).div_ceil(2) % 4);
        let (complex, degree) = match seed % 3 {
            0 => random.complex(n, field(p), 9),
            _ => (complex_of(n, field(p), &tied_module(random, n)), 0),
        };
        let resolution = complex.resolve(degree, &options).unwrap();
        let parts = resolution.decompose(&options).unwrap();
        let births: Vec<_> = blocks(&parts).iter().map(|block| block.births().unwrap()).collect();
        assert_eq!(births, twin::summands(resolution.complex(), random), "seed {seed} over GF({p})");
        assert!(parts.summands().iter().all(|summand| summand.proved), "seed {seed} over GF({p})");
        large += parts.summands().iter().filter(|summand| summand.kind == SummandKind::Other).count();
    }
    assert!(large > cases as usize / 4, "only {large} summands are no intervals");
}

#[test]
fn the_sum_is_the_module_at_any_effort() {
    for_all(1..=3, 12, |random, n, field| {
        let (complex, degree) = match random.below(2) {
            0 => random.complex(n, field, 12),
            _ => (complex_of(n, field, &tied_module(random, n)), 0),
        };
        let options = Options::new();
        let plain = complex.present(degree, &options).unwrap();
        let queries: Vec<f64> =
            (0..60).map(|_| random.interval(n)).flat_map(|(from, to)| [from, to].concat()).collect();
        let parts = plain.decompose(&options.clone().effort(random.below(2) as u32)).unwrap();
        let free = parts.to_complex().present(0, &options).unwrap();
        for phi in [parts.presentation(), &free, &complex.present_sparse(degree, &options).unwrap()] {
            assert_eq!((phi.generators(), phi.cogenerators()), (plain.generators(), plain.cogenerators()));
            assert_eq!(phi.ranks(&queries, &options).unwrap(), plain.ranks(&queries, &options).unwrap());
        }
        assert_eq!(blocks(&parts).len(), components(parts.presentation()));
        let resolution = complex.resolve(degree, &options).unwrap();
        assert_eq!(resolution.present_sparse(&options).unwrap(), complex.present_sparse(degree, &options).unwrap());
    });
}

/// The generators, the kind and the proof of each summand of a hidden sum.
fn shapes(parts: &[Cells], field: Field, seed: u64) -> Vec<(usize, SummandKind, bool)> {
    let complex = complex_of(2, field, &hidden(parts, &mut Random::new(seed)));
    let parts = complex.decompose(0, &Options::new()).unwrap();
    parts.summands().iter().map(|summand| (summand.generators, summand.kind, summand.proved)).collect()
}

#[test]
fn a_hidden_sum_comes_back_as_its_pieces() {
    use SummandKind::{Interval, Other, Rectangle};
    // x² + x + 1 is irreducible modulo each of these primes.
    for (seed, p) in (0..6).flat_map(|seed| [2, 5, 32003].map(|p| (seed, p))) {
        let planes = four_planes(1, 1);
        let parts = [planes.clone(), rectangle(), three_lines(), zigzag(), planes, three_lines(), zigzag()];
        let expected = [(2, Other), (2, Other), (4, Other), (4, Other), (2, Interval), (2, Interval), (1, Rectangle)];
        assert_eq!(shapes(&parts, field(p), seed), expected.map(|(size, kind)| (size, kind, true)), "{seed}, {p}");
    }
}

#[test]
fn the_field_decides_whether_a_summand_splits() {
    let (whole, halves) = (vec![(4, SummandKind::Other, true)], vec![(2, SummandKind::Other, true); 2]);
    for seed in 0..4 {
        // x² + x + 1 is irreducible modulo 2, a square modulo 3, and (x − 2)(x − 4) modulo 7.
        assert_eq!(shapes(&[four_planes(1, 1)], field(2), seed), whole);
        assert_eq!(shapes(&[four_planes(1, 1)], field(3), seed), whole);
        assert_eq!(shapes(&[four_planes(1, 1)], field(7), seed), halves);
        assert_eq!(shapes(&[four_planes(-5, 6)], Field::RATIONALS, seed), halves);
        assert_eq!(shapes(&[four_planes(-4, 4)], Field::RATIONALS, seed), whole);
        assert_eq!(shapes(&[four_planes(1, 1)], Field::RATIONALS, seed), [(4, SummandKind::Other, false)]);
    }
}

#[test]
fn an_isomorphism_is_found_in_any_bases_and_only_if_there_is_one() {
    let options = Options::new();
    for (seed, p) in (0..4).flat_map(|seed| [0, 7, 32003].map(|p| (seed, p))) {
        let random = &mut Random::new(seed);
        let mut sum = |a, b| complex_of(2, field(p), &hidden(&[four_planes(a, b), zigzag(), three_lines()], random));
        // The roots 2 and 3, or 2 and 4, are cross ratios of four lines, which no rank sees.
        let phi = sum(-5, 6).present(0, &options).unwrap();
        assert_eq!(phi.compare(&sum(-5, 6), 0, &options).unwrap(), Comparison::Proved);
        let Comparison::Differs(reason) = phi.compare(&sum(-6, 8), 0, &options).unwrap() else { panic!("{seed}, {p}") };
        assert!(reason.contains("summand"), "{reason}");
    }
    for_all(2..=3, 8, |random, n, field| {
        let module = [tied_module(random, n)];
        let [own, other] = [(); 2].map(|()| complex_of(n, field, &hidden(&module, random)));
        assert_eq!(own.present(0, &options).unwrap().compare(&other, 0, &options).unwrap(), Comparison::Proved);
    });
}

#[test]
fn a_thin_module_with_a_twist_is_no_interval() {
    // Three generators, equal in pairs around a ring, and all dead where the ring would close.
    let ring = |twist: i64| {
        let unit = |k: usize| Vec::from_iter((0..3).map(|axis| f64::from(axis == k)));
        let births = (0..3).map(|k| (unit(k), vec![])).collect();
        let pair = |k: usize| {
            let entries = vec![(k as u32, if k == 0 { twist } else { 1 }), ((k as u32 + 1) % 3, -1)];
            (unit((k + 2) % 3).iter().map(|x| 1.0 - x).collect(), entries)
        };
        let relations = (0..3).map(pair).chain([(vec![1.0; 3], vec![(0, 1)])]).collect();
        complex_of(3, field(5), &vec![births, relations]).decompose(0, &Options::new()).unwrap().summands().to_vec()
    };
    assert_eq!(Vec::from_iter(ring(1).iter().map(|summand| summand.kind)), [SummandKind::Interval]);
    assert_eq!(Vec::from_iter(ring(2).iter().map(|summand| summand.kind)), [SummandKind::Other]);
}

/// Large enough for several batches, and for searches that run out of work.
fn large_module() -> Complex {
    let random = &mut Random::new(1);
    let (side, mut edges) = (56, Vec::new());
    let pixels: Vec<_> = (0..side * side).map(|_| (random.point(2, 1000), vec![])).collect();
    for (a, b) in (0..side * side).flat_map(|a| [(a, a + 1), (a, a + side)]).filter(|&(_, b)| b < side * side) {
        let grade = (0..2).map(|k| pixels[a].0[k].max(pixels[b].0[k])).collect();
        edges.push((grade, vec![(a as u32, 1), (b as u32, -1)]));
    }
    complex_of(2, field(3), &vec![pixels, edges])
}

#[test]
fn a_large_module_is_split_alike_by_any_threads_and_stays_under_control() {
    let (options, resolution) = (Options::new().effort(0), large_module().resolve(0, &Options::new()).unwrap());
    let parts = resolution.decompose(&options.clone().threads(1)).unwrap();
    assert_eq!(parts.presentation(), resolution.decompose(&options.clone().threads(4)).unwrap().presentation());
    assert!(parts.summands().iter().any(|summand| !summand.proved));
    assert_eq!(blocks(&parts).len(), components(parts.presentation()));
    assert!(parts.summands().len() > 100);
    for phi in [parts.presentation(), &large_module().present_sparse(0, &options).unwrap()] {
        assert_eq!(phi.compare(&large_module(), 0, &options).unwrap(), Comparison::Proved);
    }
    let relations = parts.summands().iter().map(|summand| summand.relations).sum::<usize>();
    assert_eq!(relations, resolution.betti_numbers()[1]);

    let (plain, random) = (resolution.present(&options).unwrap(), &mut Random::new(2));
    assert!(parts.presentation().matrix().entries() < plain.matrix().entries());
    let pair = |from: Vec<f64>| [from[0], from[1], from[0] + from[2] / 9.0, from[1] + from[3] / 9.0];
    let queries: Vec<_> = (0..100).flat_map(|_| pair(random.point(4, 1000))).collect();
    assert_eq!(parts.presentation().ranks(&queries, &options).unwrap(), plain.ranks(&queries, &options).unwrap());

    let kind = |options: Options| resolution.decompose(&options).unwrap_err().kind();
    assert_eq!(kind(Options::new().memory_limit(200_000)), ErrorKind::OutOfMemory);
    assert_eq!(kind(Options::new().progress(|progress| progress.stage != "splitting")), ErrorKind::Cancelled);
    assert_eq!(parts.summand(parts.summands().len(), &options).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn the_corpus_has_its_known_summands() {
    let Some(corpus) = common::shared("corpus") else { return };
    let table = std::fs::read_to_string(corpus.join("summands.tsv")).unwrap();
    for line in table.lines().skip(1) {
        let [file, degree, count, largest] = Vec::from_iter(line.split('\t'))[..] else { panic!("{line}") };
        let options = Options::new();
        let document = read_path(corpus.join(file), &ReadOptions::new(), &options).unwrap();
        let parts = document.resolve(degree.parse().ok(), &options).unwrap().decompose(&options).unwrap();
        let found = (parts.summands().len(), parts.summands().iter().map(|summand| summand.generators).max().unwrap());
        let unproved = parts.summands().iter().filter(|summand| !summand.proved).count();
        assert_eq!((found, unproved), ((count.parse().unwrap(), largest.parse().unwrap()), 0), "{line}");
    }
}
