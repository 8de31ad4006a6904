//! Tables, distance matrices and images.

mod distances;
mod edges;
mod people;
mod writers;

use flange::format::{Table, TableOptions, read_distances, read_image, read_table};
use flange::{Channels, ErrorKind, Setting};

use super::*;

fn chosen(columns: &str) -> TableOptions {
    TableOptions::new().columns(columns.split(',').filter(|column| !column.is_empty()))
}

fn rows(file: impl AsRef<[u8]>, columns: &str) -> Result<Table> {
    read_table(file.as_ref(), "in", &chosen(columns), &Options::new())
}

fn distances(file: impl AsRef<[u8]>) -> Result<Table> {
    read_distances(file.as_ref(), "in", &TableOptions::new(), &Options::new())
}

fn image(file: impl AsRef<[u8]>, columns: &str) -> Result<Table> {
    read_image(file.as_ref(), "in", &chosen(columns), &Options::new())
}

#[track_caller]
fn assert_holds(table: Result<Table>, shape: &[usize], values: &[f64], case: &str) {
    let table = table.unwrap_or_else(|error| panic!("{case}: {error}"));
    assert_eq!((table.shape(), table.values()), (shape, values), "{case}");
}

/// Asserts that some note has these `words`.
#[track_caller]
fn assert_notes(notes: &[flange::Note], words: &str) {
    assert!(notes.iter().any(|note| note.text().contains(words)), "{words}: {notes:?}");
}

#[test]
fn every_spelling_gives_the_same_table() {
    for (file, columns) in [
        ("0.5,1\n-2,3.25\n4,5\n", ""),
        ("\u{feff}x,y\r\n0.5,1\r\n\r\n,\r\n-2,3.25\r\n4,5", ""),
        ("  5e-1   1\n −2\t3.25 # a remark\r4 5\n", ""),
        ("0.5,\t1\n-2,  3.25\n4,5,\n", ""),
        ("Sample B, 2024\n\nx;y\n0,5;1\n-2;3,25\n4;5\n;\n", ""),
        ("Run 3\n0.5,1,7\n-2,3.25,7\n4,5,7\n", "1-2"),
        ("0,5 1\n-2 3,25\n4 5\n", ""),
        ("\"x\",\"y\"\n\"0,5\",\"1\"\n\"-2\",\"3,25\"\n\"4\",\"5\"\n", ""),
        ("sep=;\nx;y\n0.5;1\n-2;3.25\n4;5\n", ""),
        ("```csv\nx|y\n0.5|1\n-2|3.25\n4|5\n```\n", ""),
        ("Position,,\nName,Y,X\n,m,m\n\"a, \n# b\",1,0.5\n#N/A,3.25,-2\n5\" disk,5,4\n", "x,y"),
        ("y\tcolour\tx\n1\t#ff0000\t0.5\n3.25\tdark red\t-2\n5\t\t4\n", "3,y"),
        ("# y x\n1,0.5\n3.25,-2\n5,4\n", "x,y"),
        (",x,y\n0,0.5,1\n1,-2,3.25\n2,4,5\n", ""),
        ("id,2020,2021\n7,0.5,1\n8,-2,3.25\n9,4,5\n", "2-3"),
        ("450nm,500nm\n0.5,1\n-2,3.25\n4,5\n", "450nm,500nm"),
        (",0,1\n0,0.5,1\n1,-2,3.25\n2,4,5\n", ""),
        ("\"x\" \"y\"\n\"1\" 0.5 1\n\"2\" -2 3.25\n\"3\" 4 5\n", ""),
    ] {
        let utf16 = "\u{feff}".encode_utf16().chain(file.trim_start_matches('\u{feff}').encode_utf16());
        for bytes in [file.into(), gzip(file.as_bytes()), utf16.flat_map(u16::to_le_bytes).collect()] {
            assert_holds(rows(bytes, columns), &[3, 2], &[0.5, 1.0, -2.0, 3.25, 4.0, 5.0], file);
        }
    }
    assert_eq!(rows(b"H\xf6he,b\n1,2\n", "höhe").unwrap().names(), ["Höhe"]);
    assert_holds(rows("x,y\n", ""), &[0, 2], &[], "a heading alone");
    assert_holds(rows("1700000000000000000,1700000000000000001\n", ""), &[1, 2], &[1.7e18; 2], "two axes");
    assert_holds(rows("", ""), &[0, 0], &[], "nothing");
    assert_holds(rows("Trial 3\nvalue\n1\n2\n", ""), &[2, 1], &[1.0, 2.0], "one column");
    let long: String = (0..1000).map(|i| format!("{i},\"a\nb\",0.5\n")).collect();
    assert_holds(rows(long, "1"), &[1000, 1], &(0..1000).map(f64::from).collect::<Vec<_>>(), "past the survey");
}

#[test]
fn what_is_assumed_gets_a_note() {
    let file = "value\n1,5\n2,250\n";
    assert_eq!(rows(file, "").unwrap().notes()[0].settings(), [Setting::DecimalComma]);
    let told = read_table(file.as_bytes(), "in", &TableOptions::new().decimal_comma(true), &Options::new());
    assert_holds(told, &[2, 1], &[1.5, 2.25], file);
    for (file, words) in [
        ("id,x\n1,0.5\n", "\"id\" is read as numbers"),
        (",x\n1,0.5\n", "left out"),
        ("0,1\n0.5,0.25\n", "line 1 is read as a row"),
        ("Run 3\n1 2 3\n4 5 6\n", "line 1 is taken as a title"),
        ("value\nabout 1.5\n2\n", "line 2 is taken as a title"),
    ] {
        let notes = rows(file, "").unwrap().notes().to_vec();
        assert!(
            matches!(&notes[..], [note] if note.text().starts_with("in: ") && note.text().contains(words)),
            "{notes:?}"
        );
    }
    for file in ["name,2020\na,1\n", "site,2020\n7,1\n", "0,1\n0.5,1\n"] {
        assert_eq!(
            rows(file, "2").unwrap().notes()[0].text(),
            "in: line 1 is read as a row; remove it if it is a heading"
        );
    }
    assert_eq!(rows("oak,2020\nash,1\n", "2").unwrap().notes(), []);
    let summed = rows("name,x\na,1\nb,2\nTotal,3\n", "x").unwrap();
    assert_eq!(summed.notes()[0].text(), "in: line 4, called \"Total\", is read as a row like the others");
    assert_eq!(rows("My points\nx,y\n1,2\n", "").unwrap().notes(), []);
}

#[test]
fn a_fault_in_a_table_has_its_place() {
    for (file, columns, place, words) in [
        ("x,y\n1,2\n3,\n", "", "in:3", "column 2 (\"y\") has no value"),
        ("x,y\n1,\n3,\n", "", "in:2", "column 2 (\"y\") has no value"),
        ("NA,NA\n1,2\n3,4\n", "", "in:1", "column 1 has no value"),
        ("n/a,2\n1,2\n3,4\n", "", "in:1", "column 1 has no value"),
        ("about 1,2\n1,2\n3,4\n", "", "in:1", "not a number"),
        ("1.2x\n3\n4\n", "", "in:1", "not a number"),
        ("v\n1\n\"\"\n2\n", "", "in:3", "no value"),
        ("1,2\n#DIV/0!,4\n", "", "in:2", "not a number"),
        ("1\n2,3\n4,5\n", "", "in:1", "has 1 field, but the table has 2"),
        ("1 2\n3 4 5\n6 7\n", "", "in:2", "has 3 fields, but the table has 2"),
        ("x,y\n1,5,2,5\n", "", "in:1", "the heading has 2 names"),
        ("x,y\n1,2\nx,y\n", "", "in:3", "not a number"),
        ("x,kind\n1,oak\n", "", "in:2", "choose the columns"),
        ("1;1,200\n2;3\n", "", "in:1", "ambiguous"),
        ("t,x\n1700000000000000000,0\n1700000000000000001,1\n", "", "in:3", "subtract an offset"),
        ("1;2\n3;1.200,5\n", "", "in:2", "without marks between thousands"),
        ("1;2\n3;-1\u{a0}200\n", "", "in:2", "without marks between thousands"),
        ("1e999,1e999\n1,2\n", "", "in:1", "too large"),
        ("5cm,3\n1,2\n", "", "in:1", "not a number"),
        ("1,1e999\n", "", "in:1", "too large"),
        ("1,a\n2,\"b\n3,c\n", "1", "in:2", "never closed"),
        ("Dear all,\nno data today.\n", "", "in:2", "no row of numbers"),
        ("x,y\n1,2\n", "z", "in", "the columns are \"x\", \"y\""),
        ("x,x\n1,2\n", "x", "in", "both called"),
        ("1,2\n", "0", "in:1", "numbered from 1 to 2"),
        ("1,2\n", "2-3", "in:1", "no column 2-3"),
    ] {
        assert_tells(&rows(file, columns).expect_err(file), place, words);
    }
    let limited = Options::new().memory_limit(100_000);
    let error = read_table("1,2\n".repeat(50_000).as_bytes(), "in", &chosen(""), &limited).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfMemory);
}

fn npy(kind: &str, fortran: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': {fortran}, 'shape': ({shape}), }}  \n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn arrays_of_every_type_order_and_layout_are_read() {
    let cases: [(&str, &[u8], f64); 12] = [
        ("b1", &[1], 1.0),
        ("i1", &(-3i8).to_le_bytes(), -3.0),
        ("u1", &[200], 200.0),
        ("i2", &(-300i16).to_le_bytes(), -300.0),
        ("u2", &60_000u16.to_le_bytes(), 60_000.0),
        ("i4", &(-70_000i32).to_le_bytes(), -70_000.0),
        ("i8", &i64::MIN.to_le_bytes(), -(2f64.powi(63))),
        ("u8", &(1u64 << 63).to_le_bytes(), 2f64.powi(63)),
        ("f2", &0xc100u16.to_le_bytes(), -2.5),
        ("f2", &1u16.to_le_bytes(), 2f64.powi(-24)),
        ("f4", &0.1f32.to_le_bytes(), f64::from(0.1f32)),
        ("f8", &0.1f64.to_le_bytes(), 0.1),
    ];
    for (kind, little, value) in cases {
        let big: Vec<_> = little.iter().rev().copied().collect();
        assert_holds(rows(npy(&format!("<{kind}"), "False", "1,", little), ""), &[1, 1], &[value], kind);
        assert_holds(rows(npy(&format!(">{kind}"), "False", "1,", &big), ""), &[1, 1], &[value], kind);
    }
    let volume = npy("|u1", "True", "2, 3, 2", &[0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11]);
    assert_holds(image(&volume, ""), &[2, 3, 2], &(0..12).map(f64::from).collect::<Vec<_>>(), "Fortran");
    assert_holds(image(&volume, "2"), &[2, 3, 1], &[1.0, 3.0, 5.0, 7.0, 9.0, 11.0], "a channel");
    assert_holds(rows(npy("<f8", "False", "0, 3", &[]), ""), &[0, 3], &[], "no rows");

    for (file, words) in [
        (volume, "this array has 3"),
        (npy("<f2", "False", "1, 2", &[0, 0, 1, 0x7e]), "[0, 1] is missing"),
        (npy("<u8", "False", "1,", &u64::MAX.to_le_bytes()), "subtract an offset"),
        (npy("<f8", "False", "1000000000000, 2", &[0; 9]), "cut short: it has 1 of"),
        (npy("<f8", "False", "99999999999, 99999999999", &[]), "past any memory"),
        (npy("|u1", "False", "1,", &[1, 2]), "goes on"),
        (npy("<c8", "False", "1,", &[0; 8]), "not a real number"),
        (npy("|O", "False", "1,", &[]), "not a real number"),
        (npy("<f8", "False", "(1,),", &[]), "plain numbers"),
        (npy("<f8", "Maybe", "1,", &[]), "damaged"),
        (npy("<f8", "False", "", &[0; 8]), "a single number"),
    ] {
        assert_tells(&rows(file, "").expect_err(words), "in", words);
    }
    assert_tells(&image(npy("|u1", "False", "1, 17", &[0; 17]), "").unwrap_err(), "in", "last axis");
}

fn png(color: png::ColorType, depth: png::BitDepth, data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == png::ColorType::Indexed {
        encoder.set_palette(&[1, 2, 3, 4, 5, 6]);
    }
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    bytes
}

#[test]
fn the_channels_of_a_png_are_read_as_stored() {
    use png::BitDepth::{Eight, Sixteen};
    use png::ColorType::{Grayscale, Indexed, Rgba};
    assert_holds(image(png(Grayscale, Sixteen, &[1, 2, 255, 255]), ""), &[1, 2, 1], &[258.0, 65535.0], "16 bits");
    assert_holds(image(png(Indexed, Eight, &[1, 0]), ""), &[1, 2, 3], &[4.0, 5.0, 6.0, 1.0, 2.0, 3.0], "a palette");
    let colours = png(Rgba, Eight, &[1, 2, 3, 4, 5, 6, 7, 8]);
    assert_holds(image(&colours, "blue,1"), &[1, 2, 2], &[3.0, 1.0, 7.0, 5.0], "chosen channels");
    assert!(image(&colours, "").unwrap().notes()[0].text().contains("alpha"));
    assert_tells(&image(&colours[..50], "").unwrap_err(), "in", "cut short");
    assert_tells(&image("1,2\n", "").unwrap_err(), "in", "neither");
    assert_eq!(rows(&colours, "").unwrap_err().settings(), [Setting::Cubical]);
}

#[test]
fn an_animation_gives_its_first_frame_with_a_note() {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
    encoder.set_animated(2, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    [[1, 2], [3, 4]].iter().for_each(|frame| writer.write_image_data(frame).unwrap());
    writer.finish().unwrap();
    assert_holds(image(&bytes, ""), &[1, 2, 1], &[1.0, 2.0], "animated");
    assert_notes(image(&bytes, "").unwrap().notes(), "only its first frame");
}

#[test]
fn the_channels_of_an_array_are_where_the_caller_says() {
    let (file, counted) = (npy("|u1", "False", "2, 1, 3", &[0, 1, 2, 3, 4, 5]), [0.0, 1.0, 2.0, 3.0, 4.0, 5.0]);
    let read = |choices: TableOptions| read_image(&file[..], "in", &choices, &Options::new());
    assert_holds(read(chosen("").channels(Channels::Last)), &[2, 1, 3], &counted, "last");
    assert_holds(read(chosen("").channels(Channels::None)), &[2, 1, 3, 1], &counted, "none");
    assert_holds(read(chosen("").channels(Channels::First)), &[1, 3, 2], &[0.0, 3.0, 1.0, 4.0, 2.0, 5.0], "first");
    assert_holds(read(chosen("2").channels(Channels::First)), &[1, 3, 1], &counted[3..], "the second");
}

#[test]
fn damaged_files_never_panic() {
    let samples = [
        b"Title\n,x,\"y\"\n0,1.5,2\n1,\"3,5\",4 # c\n".to_vec(),
        b"a 0 1 2\nb 1 0 3\nc 2 3 0\n".to_vec(),
        npy("<i2", "True", "2, 2", &[0, 0, 1, 0, 1, 0, 0, 0]),
        png(png::ColorType::Grayscale, png::BitDepth::Eight, &[1, 2]),
    ];
    let (mut random, mut accepted) = (Random(5), 0);
    for round in 0..600 {
        let mut file = samples[round % samples.len()].clone();
        for _ in 0..=random.below(3) {
            let (at, marks) = (random.below(file.len()), b"\n\",; #09-(\xff");
            file[at] = marks[random.below(marks.len())];
        }
        for table in [rows(&file, ""), distances(&file), image(&file, "1")].into_iter().flatten() {
            assert_eq!(table.shape().iter().product::<usize>(), table.values().len());
            accepted += 1;
        }
    }
    assert!(accepted > 50, "{accepted}");
}
