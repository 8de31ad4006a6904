//! A stored copy is the original.

use flange::{BuildOptions, Coarsening, Density, ErrorKind, Field, Functions, Graph, Metric};

use super::harness::assert_same_cells;
use super::*;

const SQUARE: Metric<'_> =
    Metric::Points { coordinates: &[0.0, 0.0, 3.0, 0.0, 3.0, 4.0, 0.0, 4.0, 9.0, 9.0], dimension: 2 };

fn copy(document: &Document) -> Document {
    Document::from_bytes(&document.to_bytes(&Options::new()).unwrap(), &Options::new()).unwrap()
}

#[test]
fn a_filtration_keeps_its_vertices_its_geometry_and_its_degrees() {
    let (build, options) = (BuildOptions::new().field(Field::RATIONALS), Options::new());
    let (knn, pixels) = (Functions::Density(Density::Knn(1)), [3.0, 1.0, f64::INFINITY, 1.0, 5.0, 9.0, 2.0, 6.0]);
    for built in [
        Filtration::degree_rips(SQUARE, &build, &options),
        Filtration::function_rips(SQUARE, knn, &build.clone().max_degree(0), &options),
        Filtration::function_delaunay(SQUARE, knn, &build.clone().max_degree(3), &options),
        Filtration::degree_rips(Metric::Points { coordinates: &[], dimension: 2 }, &build, &options),
        Filtration::cubical(&pixels, &[2, 2, 2, 1], &build.clone().max_degree(2).labels(["grey # 1"]), &options),
        Filtration::graph(Graph::new(4, &[0, 1, 2, 1, 1, 0]).weights(&pixels[..6], 2), &build, &options),
        Ok(filtration(&read(text("golden/multicritical.scc"))).clone()),
    ] {
        let built = built.unwrap();
        for own in [built.coarsen(&Coarsening::Even(2), &options).unwrap(), built] {
            assert_same_cells(&Filtration::from_bytes(&own.to_bytes(&options).unwrap(), &options).unwrap(), &own);
        }
    }
}

#[test]
fn a_document_answers_as_the_original_does() {
    let files = "rivet/points.txt rivet/metric-function.txt rivet/simplices.txt forms/absent-cell.scc forms/old.firep \
        forms/ascending-blocks.scc reports/presentation.scc golden/kinds.sccsum golden/labelled.json golden/paper.injective";
    let (options, grid) = (Options::new(), Coarsening::Axes(vec![vec![0.0, 2.0, 4.0, 6.0]; 2]));
    for (file, reading) in
        files.split(' ').flat_map(|file| [(file, ReadOptions::new()), (file, ReadOptions::new().lowest_degree(1))])
    {
        let fine = read_with(text(file), &reading).unwrap();
        for own in [fine.coarsen(&grid, &options).unwrap(), fine] {
            let copy = copy(&own);
            assert_eq!((copy.input(), copy.format()), (own.input(), own.format()), "{file}");
            for degree in [None, Some(0), Some(1), Some(2), Some(3)] {
                let answers = |document: &Document| {
                    (
                        document.input_for(degree, &options).map_err(|error| error.to_string()),
                        document.cycles(degree, &options).map(|cycles| cycles.matrix).ok(),
                        document.degree_notes(degree, &options).ok(),
                    )
                };
                assert_eq!(answers(&copy), answers(&own), "{file}, {degree:?}");
            }
        }
    }
}

/// These hold version 1 of the stored copies, so they are never edited.
#[test]
fn golden_copies_are_restored() {
    let restored = |file| Document::from_bytes(&std::fs::read(data(file)).unwrap(), &Options::new()).unwrap();
    let cloud = restored("golden/cloud.copy");
    assert_eq!(
        (filtration(&cloud).max_degree(), module(&cloud, Some(1))),
        (Some(0), ["1.5,4", "-inf,5"].map(String::from))
    );
    assert_eq!(filtration(&cloud).vertices(0, 4), Some(&[4][..]));
    let image = restored("golden/image.copy");
    assert_eq!(filtration(&image).geometry(), Some(flange::Geometry::Image { shape: &[2, 2] }));
    assert_eq!(filtration(&image).vertices(2, 0), Some(&[0, 1, 2, 3][..]));
}

#[test]
fn a_damaged_copy_is_refused() {
    let (options, document) = (Options::new(), read(text("rivet/points.txt")));
    let bytes = document.to_bytes(&options).unwrap();
    for at in 0..bytes.len() {
        let changed = [&bytes[..at], &[bytes[at] ^ 4], &bytes[at + 1..]].concat();
        for damaged in [&bytes[..at], &changed] {
            assert_eq!(Document::from_bytes(damaged, &options).unwrap_err().kind(), ErrorKind::InvalidInput);
        }
    }
    assert!(Document::from_bytes(b"flange-copy 2\n", &options).unwrap_err().cause().contains("a newer release"));
    assert!(Filtration::from_bytes(&read(text("golden/paper.flange")).to_bytes(&options).unwrap(), &options).is_err());
    let long = read(path_graph(20_000));
    assert_eq!(long.to_bytes(&Options::new().memory_limit(200_000)).unwrap_err().kind(), ErrorKind::OutOfMemory);
}
