//! Distance matrices in all their forms, and as real code computes them.

use flange::format::Triangle;
use flange::{BuildOptions, Metric};

use super::*;

const SQUARE: [f64; 16] = [0., 1., 2., 3., 1., 0., 4., 5., 2., 4., 0., 6., 3., 5., 6., 0.];

#[test]
fn every_form_gives_the_same_distances() {
    for file in [
        "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n",
        ",a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0\n",
        ",0,1,2,3\n0,0,1,2,3\n1,1,0,4,5\n2,2,4,0,6\n3,3,5,6,0\n",
        "1 2 3\n4 5\n6\n",
        "0,1,2,3\n,0,4,5\n,,0,6\n,,,0\n",
        ",1,2,3\n,,4,5\n,,,6\n,,,\n",
        "\n1,\n2,4,\n3,5,6\n",
        "0\n1;0\n2;4;0\n3;5;6;0\n",
        "a\nb 1\nc 2 4\nd 3 5 6\n",
        "1 2 3 4 5 6\n",
    ] {
        assert_holds(distances(file), &[4, 4], &SQUARE, file);
    }
    let bytes = |values: &[f64]| values.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>();
    assert_holds(distances(npy("<f8", "False", "4, 4", &bytes(&SQUARE))), &[4, 4], &SQUARE, "full");
    assert_holds(distances(npy("|u1", "False", "6,", &[1, 2, 3, 4, 5, 6])), &[4, 4], &SQUARE, "condensed");
    assert_holds(distances("0\n"), &[1, 1], &[0.0], "one point");
    assert_holds(distances("7\n"), &[2, 2], &[0.0, 7.0, 7.0, 0.0], "two points");
    let rounded = distances("0 0.3\n0.30000000000000004 0\n").unwrap();
    assert_eq!((rounded.values(), rounded.notes().len()), (&[0.0, 0.3, 0.3, 0.0][..], 1));

    for (file, place, words) in [
        ("0 1 2\n1 0 3\n2 4 0\n", "in:3", "not symmetric: it has 4 in row 3, column 2, but 3 in row 2, column 3"),
        ("0 1\n1 2\n", "in:2", "the diagonal must be 0"),
        ("0 1 2\n1 0\n2 3 0\n", "in:2", "this row has 2 distances"),
        ("0,1,2\n1,,3\n2,3,0\n", "in:2", "column 2 has no value"),
        ("1 2\n3 4\n5 6\n", "in:1", "square matrix of 3 rows"),
        ("1 2\n-3\n", "in:2", "negative"),
        ("1 2 3 4\n", "in", "fill no triangle"),
    ] {
        assert_tells(&distances(file).expect_err(file), place, words);
    }
}

#[test]
fn numbers_may_name_the_rows_and_the_columns() {
    for file in [
        ",10,20,30,40\n10,0,1,2,3\n20,1,0,4,5\n30,2,4,0,6\n40,3,5,6,0\n",
        "id,7,5,3,1\n7,0,1,2,3\n5,1,0,4,5\n3,2,4,0,6\n1,3,5,6,0\n",
        "\"1\" \"2\" \"3\" \"4\"\n\"1\" 0 1 2 3\n\"2\" 1 0 4 5\n\"3\" 2 4 0 6\n\"4\" 3 5 6 0\n",
        "1 2 3 4\n1 0 1 2 3\n2 1 0 4 5\n3 2 4 0 6\n4 3 5 6 0\n",
        "\"\";\"1\";\"2\";\"3\";\"4\"\n\"1\";0;1;2;3\n\"2\";1;0;4;5\n\"3\";2;4;0;6\n\"4\";3;5;6;0\n",
        "0,1,2,3\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
        ",#1,#2,#3,#4\n#1,0,1,2,3\n#2,1,0,4,5\n#3,2,4,0,6\n#4,3,5,6,0\n",
    ] {
        assert_holds(distances(file), &[4, 4], &SQUARE, file);
    }
    assert_tells(&distances(",a,b,c\nb,0,1,2\na,1,0,3\nc,2,3,0\n").unwrap_err(), "in:3", "not in the order");
    assert_tells(&distances("0,1,2\n#NV,0,3\n2,3,0\n").unwrap_err(), "in:2", "#NV");
}

#[test]
fn a_list_is_the_triangle_that_is_named() {
    let read = |file: &str, triangle| {
        read_distances(file.as_bytes(), "in", &TableOptions::new().triangle(triangle), &Options::new())
    };
    for (file, triangle) in [
        ("1,2,4,3,5,6", Triangle::Lower),
        ("1\n2\n4\n3\n5\n6\n", Triangle::Lower),
        ("1 2 3 4 5 6", Triangle::Upper),
        ("0 0 0 0\n1 0 0 0\n2 4 0 0\n3 5 6 0\n", Triangle::Lower),
    ] {
        assert_holds(read(file, triangle), &[4, 4], &SQUARE, file);
        assert_eq!(read(file, triangle).unwrap().notes(), []);
    }
    assert_eq!(distances("1,2,4,3,5,6").unwrap().notes()[0].settings(), [Setting::Triangle]);
    assert_eq!(read("1 2 3\n4 5\n6\n", Triangle::Lower).unwrap_err().settings(), [Setting::Triangle]);
    assert_eq!(distances("0 0 0\n1 0 0\n2 4 0\n").unwrap_err().settings(), [Setting::Triangle]);
}

#[test]
fn zeros_where_a_diagonal_may_stand_get_a_note() {
    for (file, points) in [
        ("2e-16 1 2 3\n-2e-16 4 5\n0 6\n1e-17\n", 4),
        ("-2e-16\n1 2e-16\n2 4 0\n3 5 6 0\n", 4),
        ("0 1 2\n0 3\n0\n", 3),
        ("0 1 2\n1 2\n3\n", 4),
        ("1\n2 3\n2 3 0\n", 4),
        ("0 1 2 0 3 0", 4),
    ] {
        let table = distances(file).unwrap();
        assert_eq!(table.shape(), [points, points], "{file}");
        assert_notes(table.notes(), &format!("there are {points} points"));
    }
    assert_holds(distances("2e-16 1 2 3\n-2e-16 4 5\n0 6\n1e-17\n"), &[4, 4], &SQUARE, "dust");
    // Small distances are distances, if all are small.
    assert_eq!(distances("2e-16 3e-16\n4e-16\n").unwrap().shape(), [3, 3]);
    assert_notes(read("--datatype metric\n0 1 2\n0 3\n0\n").reading_notes(), "there are 4 points");
}

/// The notes on a square `matrix` as an array, as `.npy`, as CSV and in RIVET's file. `None` where it is refused.
fn verdicts(matrix: &[f64]) -> [Option<Vec<flange::Note>>; 4] {
    let (points, options) = (matrix.len().isqrt(), Options::new());
    let row = |row: &[f64]| Vec::from_iter(row.iter().map(|x| format!("{x:?}"))).join(",") + "\n";
    let text: String = matrix.chunks(points).map(row).collect();
    let bytes = Vec::from_iter(matrix.iter().flat_map(|x| x.to_le_bytes()));
    let built = Filtration::degree_rips(Metric::Distances { matrix, points }, &BuildOptions::new(), &options);
    [
        built.map(|built| built.notes().to_vec()),
        distances(npy("<f8", "False", &format!("{points}, {points}"), &bytes)).map(|table| table.notes().to_vec()),
        distances(&text).map(|table| table.notes().to_vec()),
        read_with(format!("--datatype metric\n{text}"), &ReadOptions::new()).map(|file| file.reading_notes().to_vec()),
    ]
    .map(Result::ok)
}

#[test]
fn one_rule_tells_rounding_from_a_fault_in_files_and_arrays() {
    let mut random = Random(8);
    for scale in [1e-9, 1.0, 1e7] {
        let points = Vec::from_iter((0..7).map(|_| [(); 3].map(|()| scale * random.below(1 << 30) as f64 / 1e9)));
        let pairs = || points.iter().flat_map(|a| points.iter().map(move |b| (a, b)));
        let dot = |a: &[f64; 3], b: &[f64; 3]| (0..3).map(|k| a[k] * b[k]).sum::<f64>();
        let exact = Vec::from_iter(pairs().map(|(a, b)| (0..3).map(|k| (a[k] - b[k]).powi(2)).sum::<f64>().sqrt()));
        let single = Vec::from_iter(exact.iter().map(|&x| f64::from(x as f32)));
        let with = |matrix: &[f64], at: usize, value| [&matrix[..at], &[value], &matrix[at + 1..]].concat();
        // scikit-learn adds the two squares in turn, and so rounds an entry and its mirror image differently. Given two
        // arrays, it leaves the root of a rounding error on the diagonal.
        let mut expanded =
            Vec::from_iter(pairs().map(|(a, b)| (-2.0 * dot(a, b) + dot(a, a) + dot(b, b)).max(0.0).sqrt()));
        expanded[0] = (f64::EPSILON * dot(&points[0], &points[0])).sqrt();
        assert_eq!(verdicts(&exact), [(); 4].map(|()| Some(Vec::new())));
        for dusty in [
            with(&single, 1, (single[1] as f32).next_up().into()),
            with(&exact, 7, exact[7].next_down()),
            with(&with(&exact, 0, 2e-16 * scale), 8, -2e-16 * scale),
            expanded,
        ] {
            verdicts(&dusty).into_iter().for_each(|notes| assert_notes(&notes.expect("taken"), "up to rounding"));
        }
        for faulty in [
            with(&single, 1, (single[1] as f32 * 1.001).into()),
            with(&exact, 7, exact[7] * (1.0 + 1e-7)),
            with(&exact, 8, 0.01 * scale),
            with(&with(&exact, 1, -1e-6 * scale), 7, -1e-6 * scale),
        ] {
            assert_eq!(verdicts(&faulty), [const { None }; 4], "{faulty:?}");
        }
    }
    assert_eq!(verdicts(&[0.0, 5_000_000.0, 5_000_001.0, 0.0]), [const { None }; 4]);
}
