//! Random tables with any names, as pandas, NumPy, R and spreadsheets write them.

use super::*;

/// A name is a few of these.
const PIECES: [&str; 24] = [
    "x", "cell", "Größe", "#", "#", " ", " ", "1", "2.5", "ff0000", ",", ";", "\"", "'", "\t", "|", "-", "%", "NA",
    "e", "(mm)", "id", "名", "\n",
];

/// The conventions of a program.
#[derive(Clone, Copy, Debug)]
struct Writer {
    separator: char,
    decimal: char,
    /// Whether every name is in quotes, and not only one that must be.
    quotes_all: bool,
    /// What stands above the names of the rows, if it is not a name like the others.
    corner: Option<&'static str>,
    /// What starts the heading, and ends each line.
    prefix: &'static str,
    end: &'static str,
    missing: &'static str,
}

const PANDAS: Writer =
    Writer { separator: ',', decimal: '.', quotes_all: false, corner: Some(","), prefix: "", end: "\n", missing: "" };
const SHEET: Writer = Writer { corner: None, prefix: "\u{feff}", end: "\r\n", missing: "#DIV/0!", ..PANDAS };
const R: Writer = Writer { quotes_all: true, corner: Some("\"\","), missing: "NA", ..PANDAS };
const NUMPY: Writer = Writer { separator: ' ', corner: None, prefix: "# ", missing: "nan", ..PANDAS };
const WRITERS: [Writer; 11] = [
    PANDAS,
    Writer { corner: None, ..PANDAS },
    Writer { separator: '\t', corner: Some("\t"), ..PANDAS },
    NUMPY,
    Writer { separator: ',', ..NUMPY },
    R,
    Writer { separator: ';', decimal: ',', corner: Some("\"\";"), ..R },
    Writer { separator: ' ', corner: Some(""), ..R },
    SHEET,
    Writer { separator: ';', decimal: ',', missing: "#NV", ..SHEET },
    Writer { separator: '\t', missing: "########", ..SHEET },
];

impl Writer {
    fn name(self, random: &mut Random, start: &str) -> String {
        let name =
            start.to_owned() + &String::from_iter((0..=random.below(3)).map(|_| PIECES[random.below(PIECES.len())]));
        match name.contains([self.separator, '"', '\n']) || self.quotes_all {
            _ if self.prefix == NUMPY.prefix => name.replace('\n', "_"),
            true => format!("\"{}\"", name.replace('"', "\"\"")),
            false => name,
        }
    }

    fn number(self, x: f64) -> String {
        if self.prefix == NUMPY.prefix {
            format!("{x:.18e}")
        } else {
            x.to_string().replace('.', &self.decimal.to_string())
        }
    }
}

/// A table is read whole, or refused with a line. Only a line that starts with `#` and that nothing tells from a
/// comment may be left out, and then a note says so. A missing value is always refused.
#[test]
fn a_written_table_is_read_whole_or_refused_with_its_line() {
    let cases = std::env::var("PROPTEST_CASES").map_or(3000, |cases| 30 * cases.parse::<u64>().unwrap());
    let (mut sound, mut whole) = (0, 0);
    // In the last, a name that looks like a comment meets one that looks like a separator.
    for seed in (0..cases).chain([30956]) {
        let random = &mut Random(seed);
        let writer = WRITERS[random.below(WRITERS.len())];
        let (height, width, unit) = (2 + random.below(8), 1 + random.below(4), [1.0, 4.0, 100.0][random.below(3)]);
        let values = Vec::from_iter((0..height * width).map(|_| (random.below(2000) as f64 - 500.0) / unit));
        let has_names = writer.prefix != NUMPY.prefix && random.below(3) > 0;
        let gap =
            (random.below(5) == 0 && (width > 1 || !writer.missing.is_empty())).then(|| random.below(values.len()));

        let separator = writer.separator.to_string();
        let corner = writer.corner.map_or_else(|| writer.name(random, "") + &separator, String::from);
        // A heading of numbers alone is a row, so one name has a letter in front.
        let worded = random.below(width);
        let heading = Vec::from_iter((0..width).map(|k| writer.name(random, if k == worded { "v" } else { "" })));
        let mut file =
            [writer.prefix, if has_names { &corner } else { "" }, &heading.join(&separator), writer.end].concat();
        for (i, row) in values.chunks(width).enumerate() {
            let field = |(k, &x)| if gap == Some(i * width + k) { writer.missing.into() } else { writer.number(x) };
            let fields =
                has_names.then(|| writer.name(random, "")).into_iter().chain(row.iter().enumerate().map(field));
            file += &(Vec::from_iter(fields).join(&separator) + writer.end);
        }

        let first = 1 + usize::from(has_names);
        let choices = chosen(&format!("{first}-{}", first + width - 1)).decimal_comma(writer.decimal == ',');
        let case = format!("seed {seed}: {file:?}");
        sound += usize::from(gap.is_none());
        match read_table(file.as_bytes(), "in", &choices, &Options::new()) {
            Ok(table) if table.values() == values && gap.is_none() => whole += 1,
            Ok(table) => {
                let is_told = table.notes().iter().any(|note| note.text().contains("is taken as a comment"));
                assert!(is_told, "{case}: {table:?}");
            }
            Err(error) => assert!(error.line().is_some(), "{case}: {error}"),
        }
    }
    // Most of the others have a number or nothing as the name of a column.
    assert!(100 * whole > 85 * sound, "{whole} of {sound}");
}
