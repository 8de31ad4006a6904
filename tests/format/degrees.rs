//! Which block is which degree, and the degrees that a file does not determine.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use flange::{BuildOptions, Coarsening, ErrorKind, Metric, Setting};

use super::*;

fn from_lowest(file: &str, degree: usize) -> Document {
    read_with(text(file), &ReadOptions::new().lowest_degree(degree)).unwrap()
}

#[test]
fn the_lowest_degree_moves_the_module_of_every_format() {
    let files = "reports/presentation.scc reports/multicritical.scc reports/two.sccsum reports/minpres.txt \
        reports/no-header.firep forms/clean.scc rivet/simplices-old.txt rivet/points-old.txt golden/paper.flange \
        golden/paper.injective golden/paper.json";
    for (file, lowest) in files.split(' ').flat_map(|file| [(file, 0), (file, 3)]) {
        let (usual, document) = (module(&read(text(file)), None), from_lowest(file, lowest));
        assert!(!usual[0].is_empty(), "{file}");
        assert_eq!([module(&document, None), module(&document, Some(lowest))], [usual.clone(), usual], "{file}");
        assert_eq!(document.degree_notes(Some(lowest), &Options::new()).unwrap(), []);
        if lowest > 0 {
            assert!(document.resolve(Some(0), &Options::new()).is_err() || module(&document, Some(0))[0].is_empty());
        }
    }
    for file in ["forms/clean.scc", "forms/old.firep", "rivet/points-old.txt"] {
        assert_eq!(module(&from_lowest(file, 2), Some(3)), module(&read(text(file)), Some(1)), "{file}");
    }
    let beyond = read_with(text("forms/clean.scc"), &ReadOptions::new().lowest_degree(usize::MAX));
    assert_eq!(beyond.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn notes_tell_the_block_and_a_zero_module() {
    let notes = |file: &str, degree| read(text(file)).degree_notes(degree, &Options::new()).unwrap();
    let both = notes("reports/presentation.scc", Some(0));
    assert!(both[0].text().starts_with("in: degree 0 is block 3 of the sizes \"2 1 0\""), "{both:?}");
    assert_eq!(both[1].text(), "in: degree 0 has no homology, but the file's default degree 1 has");
    assert_eq!([both[0].settings(), both[1].settings()], [[Setting::LowestDegree], [Setting::Degree]]);
    assert_eq!(notes("reports/presentation.scc", Some(1)).len(), 1);
    assert_eq!(notes("reports/presentation.scc", None), []);
    assert_eq!(notes("forms/clean.scc", Some(1)), []);
    assert_eq!(notes("forms/clean.scc", Some(5))[0].settings(), [Setting::Degree, Setting::LowestDegree]);
}

#[test]
fn the_notes_on_a_degree_resolve_nothing_twice() {
    let stages = Arc::new(AtomicUsize::new(0));
    let seen = Arc::clone(&stages);
    let options = Options::new().progress(move |_| seen.fetch_add(1, Ordering::Relaxed) < usize::MAX);
    let works = |task: &dyn Fn()| {
        stages.store(0, Ordering::Relaxed);
        task();
        stages.load(Ordering::Relaxed) > 0
    };
    for file in ["forms/clean.scc", "rivet/points-old.txt"] {
        let documents = [(); 4].map(|()| read(text(file)));
        let notes = |k: usize| works(&|| assert_eq!(documents[k].degree_notes(Some(1), &options).unwrap(), []));
        let [early, late] = [0, 1].map(|k| documents[k].module(Some(1), &options).unwrap());
        early.resolve(&options).unwrap();
        documents[2].present(Some(1), &options).unwrap();
        documents[3].cycles(Some(1), &options).unwrap();
        assert_eq!([0, 1, 2, 3].map(notes), [false, true, false, false], "{file}");
        assert!(!works(&|| drop(late.resolve(&options).unwrap())), "{file}");
    }
}

#[test]
fn a_built_filtration_says_that_degree_0_is_taken() {
    let (metric, options) = (Metric::Points { coordinates: &[0.0, 1.0, 3.0], dimension: 1 }, Options::new());
    let notes = |max_degree, asked| {
        let filtration =
            Filtration::degree_rips(metric, &BuildOptions::new().max_degree(max_degree), &options).unwrap();
        Document::from(Input::Filtration { filtration, degree: 0 }).degree_notes(asked, &options).unwrap()
    };
    assert_eq!(notes(1, None)[0].settings(), [Setting::Degree]);
    assert_eq!([notes(1, Some(0)), notes(0, None)], [[], []]);
    assert_eq!(read(text("rivet/points-old.txt")).degree_notes(None, &options).unwrap(), []);
}

#[test]
fn no_way_leads_to_the_degree_that_a_firep_lacks() {
    let (document, options) = (read(text("forms/old.firep")), Options::new());
    let converted = read(written(document.input().into(), Format::Scc2020));
    let coarse = document.coarsen(&Coarsening::Even(3), &options).unwrap();
    let rebuilt = Document::from(document.input().clone());
    for document in [&document, &converted, &coarse, &rebuilt] {
        let zero = Output::Complex { complex: complex(document), degree: 0 };
        for error in [
            document.present(Some(0), &options).unwrap_err(),
            document.complex(Some(0), &options).unwrap_err(),
            complex(document).resolve(0, &options).unwrap_err(),
            format::write(zero, Format::Firep, Vec::new(), &options).unwrap_err(),
        ] {
            assert!(error.cause().contains("no lines for degree 0"), "{error}");
        }
        assert!(document.present(Some(1), &options).is_ok());
    }
}

#[test]
fn coarsening_reaches_every_kind_of_file() {
    let (grid, options) = (Coarsening::Axes(vec![vec![0.0, 2.0, 3.0, 5.0]; 2]), Options::new());
    let files = [("reports/multicritical.scc", 0), ("rivet/points-old.txt", 1), ("golden/paper.injective", 0)];
    for (file, degree) in files.into_iter().chain([("golden/paper.flange", 0), ("reports/two.sccsum", 1)]) {
        let document = read(text(file));
        let expected = document.present(Some(degree), &options).unwrap().coarsen(&grid, &options).unwrap();
        let expected = shown(&expected.minimize(&options).unwrap());
        assert_eq!(module(&document.coarsen(&grid, &options).unwrap(), Some(degree)), expected, "{file}");
    }
}
