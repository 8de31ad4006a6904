//! Every way of spelling one complex gives one module.

use std::io::Read;

use flange::{Field, Setting};

use super::*;

/// The `.flange` text of a document's module, with upward axes and no labels.
fn upward_module(document: &Document, degree: usize) -> String {
    let phi = document.present(Some(degree), &Options::new()).unwrap();
    let upward = |list: Vec<f64>| -> Vec<f64> {
        list.iter().enumerate().map(|(i, &x)| if phi.parameters().is_reversed(i % 2) { -x } else { x }).collect()
    };
    let (births, deaths) = (upward(phi.births().unwrap()), upward(phi.deaths().unwrap()));
    let plain = flange::Parameters::new(2).unwrap();
    let phi = flange::Presentation::new(&plain, &births, &deaths, phi.matrix().clone(), &Options::new()).unwrap();
    written(Output::Presentation(&phi), Format::Flange)
}

fn clean() -> String {
    let module = upward_module(&read(text("forms/clean.scc")), 1);
    // Each of the three cycles of the graph is born, so the comparisons are not of zero modules.
    assert!(module.lines().nth(3).unwrap().starts_with("3 "), "{module}");
    module
}

fn binary() -> ReadOptions {
    ReadOptions::new().field(Field::GF2)
}

/// A pipe that gives a byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, into: &mut [u8]) -> std::io::Result<usize> {
        self.1 = !self.1;
        let room = into.len().min(1);
        if self.1 { Err(std::io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut into[..room]) }
    }
}

#[test]
fn each_form_from_a_path_a_pipe_and_memory() {
    let (expected, options, rows) = (clean(), Options::new(), table("forms/forms.tsv"));
    assert_eq!(rows.len() + 2, std::fs::read_dir(data("forms")).unwrap().count());
    for row in rows {
        let path = data(&format!("forms/{}", row[0]));
        let bytes = std::fs::read(&path).unwrap();
        for document in [
            format::read_path(&path, &binary(), &options),
            format::read(Trickle(&bytes, false), "pipe", &binary(), &options),
            read_with(&bytes, &binary()),
        ] {
            assert_eq!(upward_module(&document.unwrap(), row[1].parse().unwrap()), expected, "{}", row[0]);
        }
    }
}

/// Changes each word of the cells' grades, or of their entries.
fn respell(text: &str, grades: bool, change: impl Fn(&str) -> String) -> String {
    let words = |part: &str| part.split_whitespace().map(&change).collect::<Vec<_>>().join(" ");
    let line = |line: &str| match line.split_once(';') {
        Some((grade, entries)) if grades => format!("{} ;{entries}\n", words(grade)),
        Some((grade, entries)) => format!("{grade}; {}\n", words(entries)),
        None => format!("{line}\n"),
    };
    text.lines().map(line).collect()
}

type Respelling = (&'static str, fn(&str) -> String);

/// In an order in which any of them can follow each other.
const RESPELLINGS: [Respelling; 12] = [
    ("one-based", |text| respell(text, false, |row| (row.parse::<u32>().unwrap() + 1).to_string())),
    ("coefficients", |text| respell(text, false, |row| format!("{row}:-3"))),
    ("scientific", |text| respell(text, true, |x| format!("{:.18E}", x.parse::<f64>().unwrap()))),
    ("decimal commas", |text| respell(text, true, |x| x.replace('.', ","))),
    ("typographic minus", |text| respell(text, true, |x| x.replace('-', "−"))),
    ("upper case", str::to_uppercase),
    ("tight semicolons", |text| text.replace(" ; ", ";")),
    ("no semicolons", |text| text.replace(';', " ")),
    ("title", |text| format!("Loops of sample B\n{text}")),
    ("comments", |text| text.lines().map(|line| format!("\n  {line}  # a note; 1 2\n")).collect()),
    ("other spaces", |text| text.replace("0 ", "0\t").replace("1 ", "1\u{a0}")),
    ("no last line end", |text| text.trim_end().into()),
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

const SAVINGS: [fn(&str) -> Vec<u8>; 8] = [
    |text| text.into(),
    |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
    |text| text.replace('\n', "\r").into(),
    |text| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
    |text| utf16(text, u16::to_be_bytes),
    |text| [b"# H\xf6he\n", text.as_bytes()].concat(),
    |text| [gzip(&text.as_bytes()[..9]), gzip(&text.as_bytes()[9..])].concat(),
    |text| gzip(&utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
];

#[test]
fn forms_combine() {
    let structures = "clean.scc unsorted-entries.scc ascending-blocks.scc last-block-omitted.scc absent-cell.scc \
        reversed.scc old.firep new.firep reversed.firep with-vertices.firep trailing-empty-block.scc";
    let (expected, mut random) = (clean(), Random(1));
    for file in structures.split(' ') {
        let pairs = (0..RESPELLINGS.len()).flat_map(|i| (0..=i).map(move |j| 1 << i | 1 << j));
        for chosen in pairs.chain([0, usize::MAX]) {
            let chosen = RESPELLINGS.iter().enumerate().filter(|(i, _)| chosen >> i & 1 == 1).map(|(_, way)| way);
            let text = chosen.clone().fold(text(&format!("forms/{file}")), |text, (_, way)| way(&text));
            let names: Vec<_> = chosen.map(|(name, _)| name).collect();
            let document = read_with(SAVINGS[random.below(SAVINGS.len())](&text), &binary());
            let document = document.unwrap_or_else(|error| panic!("{file}, {names:?}: {error}"));
            assert_eq!(
                upward_module(&document, if file.starts_with("trailing") { 2 } else { 1 }),
                expected,
                "{file}, {names:?}"
            );
        }
    }
}

#[test]
fn ascending_blocks_combine_with_an_omitted_or_an_empty_one() {
    let ascending = text("forms/ascending-blocks.scc");
    let omitted: String =
        ascending.lines().filter(|line| !line.ends_with(';')).map(|line| format!("{line}\n")).collect();
    assert_eq!(upward_module(&read(omitted), 1), clean());
    assert_eq!(upward_module(&read(ascending.replace("4 6 3", "0 4 6 3")), 2), clean());
    assert_eq!(upward_module(&read(ascending.replace("4 6 3", "4 6 3 0")), 1), clean());
}

#[test]
fn the_default_degree_and_field() {
    let degree = |file: &str| read(text(&format!("forms/{file}"))).degree(None).unwrap();
    let files = ["clean.scc", "trailing-empty-block.scc", "last-block-omitted.scc", "with-vertices.firep"];
    assert_eq!(files.map(degree), [0, 1, 1, 1]);

    let field = |comment: &str, entry: &str, reading: &ReadOptions| {
        complex(&read_with(format!("{comment}\nscc2020\n1\n1 1\n1 ; {entry}\n0 ;"), reading).unwrap())
            .field()
            .to_string()
    };
    assert_eq!(field("", "0", &ReadOptions::new()), "2");
    assert_eq!(field("", "0:1", &ReadOptions::new()), "Q");
    assert_eq!(field("# field: 7", "0:1", &ReadOptions::new()), "7");
    assert_eq!(field("#Field : GF(5)", "0", &ReadOptions::new()), "5");
    assert_eq!(field("# field: botany", "0:1", &binary()), "2");
}

#[test]
fn labels_and_directions_are_read() {
    let parameters = |text: String| complex(&read(text)).parameters().clone();
    let labelled = parameters(text("forms/reversed.firep"));
    assert_eq!((labelled.label(0), labelled.label(1)), (Some("edge length"), Some("codensity")));
    assert_eq!((labelled.is_reversed(0), labelled.is_reversed(1)), (true, false));
    assert_eq!(parameters("firep\n[-] edge length\n[+] codensity\n0 0 0".into()), labelled);
    let latin = read(b"--xlabel H\xf6he\n-x 10\n--datatype firep\n0 0 0");
    assert_eq!(complex(&latin).parameters().label(0), Some("Höhe"));
    assert_eq!(latin.notes(), ["in: RIVET's flag -x on line 2 is ignored, so the grades stay exact"]);
}

#[test]
fn an_unclear_index_base_is_noted_and_can_be_settled() {
    let file = "scc2020\n1\n1 3\n1 ; 1 2\n0\n0\n0\n";
    assert_eq!(read(file).reading_notes()[0].settings(), [Setting::IndexBase]);
    assert_eq!(complex(&read(file)).boundary(1).unwrap().rows(), [1, 2]);
    for (base, rows) in [(0, [1, 2]), (1, [0, 1])] {
        let document = read_with(file, &ReadOptions::new().index_base(base)).unwrap();
        assert_eq!((complex(&document).boundary(1).unwrap().rows(), document.notes().len()), (&rows[..], 0));
    }
    let zero = read_with(file.replace("1 2", "0 2"), &ReadOptions::new().index_base(1));
    assert_tells(&zero.unwrap_err(), "in:4", "row 0 is out of range");
    assert_eq!(
        read_with(file, &ReadOptions::new().index_base(2)).unwrap_err().kind(),
        flange::ErrorKind::InvalidArgument
    );
}

#[test]
fn a_mark_that_may_group_thousands_is_not_guessed() {
    let grades = |lines: &str, certain| {
        let document = read_with(format!("scc2020\n1\n2\n{lines}"), &ReadOptions::new().decimal_comma(certain))?;
        complex(&document).grades(0)
    };
    for (lines, line, meant) in [("2\n1,234", "in:5", [2.0, 1.234]), ("1.234\n0,5", "in:4", [1.234, 0.5])] {
        let error = grades(lines, false).unwrap_err();
        assert_tells(&error, line, "is ambiguous");
        assert_eq!(error.settings(), [Setting::DecimalComma]);
        assert_eq!(grades(lines, true).unwrap(), meant);
    }
    assert_eq!(grades("1,234\n0,125", false).unwrap(), [1.234, 0.125]);
    assert_eq!(grades("1.234\n7", false).unwrap(), [1.234, 7.0]);
}

#[test]
fn coordinates() {
    let spellings =
        [("-1.5D+1", -15.0), ("1/3", 1.0 / 3.0), ("-Infinity", f64::NEG_INFINITY), ("∞", f64::INFINITY), (" 5. ", 5.0)];
    for (spelling, value) in spellings {
        assert_eq!(format::parse_coordinate(spelling).unwrap(), value);
    }
    for wrong in ["", "nan", "1/0", "1e999", "1,5", "1/2/3", "inf/inf", "1e", "0x10", "1 2", "--1"] {
        assert!(format::parse_coordinate(wrong).is_err(), "{wrong}");
    }
}

/// The file spans many pieces and windows. A comment sends a line to the general parser.
#[test]
fn both_parsers_and_any_threads_read_a_long_file_alike() {
    let edges = 150_000;
    let plain =
        respell(&path_graph(edges), false, |row| if row.ends_with("77") { format!("{row}:-1") } else { row.into() });
    let plain = plain.replace(" 149000 149001", " 149000:1/2 149001");
    let document = read(&plain);
    let boundary = complex(&document).boundary(1).unwrap();
    assert!(boundary.rows().iter().enumerate().all(|(entry, &row)| row as usize == entry.div_ceil(2)));
    let expected =
        |entry: usize| if entry == 298_000 { "1/2" } else { ["1", "-1"][usize::from(entry.div_ceil(2) % 100 == 77)] };
    assert!(boundary.coefficients().enumerate().all(|(entry, value)| value.to_string() == expected(entry)));
    for (threads, end) in [(1, " #\n"), (4, "\r\n"), (3, "\r")] {
        let options = Options::new().threads(threads);
        let other = format::read_bytes(plain.replace('\n', end).as_bytes(), "in", &ReadOptions::new(), &options);
        assert!(other.unwrap().input() == document.input());
    }
}
