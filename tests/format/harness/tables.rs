//! Checks of the files that hold numbers. The first byte chooses the options.

use flange::format::{self, Table, TableOptions, Triangle};
use flange::{
    BuildOptions, Channels, Coefficients, Field, Filtration, Matrix, Metric, Options, Parameters, Presentation,
};

use super::{Outcome, outcome};

/// The most points whose Rips complex is built.
const BUILT_POINTS: usize = 8;

fn split(bytes: &[u8]) -> (u8, &[u8]) {
    bytes.split_first().map_or((0, bytes), |(&choice, rest)| (choice, rest))
}

fn marks(choice: u8) -> TableOptions {
    TableOptions::new().decimal_comma(choice & 8 != 0)
}

fn with_columns(choice: u8) -> TableOptions {
    let columns: [&[&str]; 4] = [&[], &["1"], &["y", "x"], &["2-3", "1"]];
    marks(choice).columns(columns[usize::from(choice >> 4 & 3)].iter().copied())
}

fn assert_whole(table: &Table) {
    let size = table.shape().iter().fold(1usize, |size, &side| size.saturating_mul(side));
    assert_eq!(size, table.values().len());
    assert!(table.shape().len() >= 2 && !table.values().iter().any(|x| x.is_nan()), "{table:?}");
    assert!(table.names().is_empty() || Some(&table.names().len()) == table.shape().last(), "{table:?}");
}

/// A table is refused by name, or its numbers read back from plain CSV.
pub fn table(bytes: &[u8], options: &Options) -> Outcome {
    let (choice, bytes) = split(bytes);
    outcome(format::read_table(bytes, "name", &with_columns(choice), options), |table| {
        assert_whole(&table);
        let row = |row: &[f64]| row.iter().map(|x| format!("{x:e}")).collect::<Vec<_>>().join(",") + "\n";
        let text: String = table.values().chunks(table.shape()[1].max(1)).map(row).collect();
        let again = format::read_table(text.as_bytes(), "written", &TableOptions::new(), options)?;
        assert_eq!(again.values(), table.values(), "{text}");
        Ok(())
    })
}

/// Distances are refused by name, or make a matrix that the builders take.
pub fn distances(bytes: &[u8], options: &Options) -> Outcome {
    let (choice, bytes) = split(bytes);
    let triangle = [None, None, Some(Triangle::Lower), Some(Triangle::Upper)][usize::from(choice & 3)];
    let choices = triangle.into_iter().fold(marks(choice), TableOptions::triangle);
    outcome(format::read_distances(bytes, "name", &choices, options), |table| {
        assert_whole(&table);
        let (matrix, &[points, columns]) = (table.values(), table.shape()) else { panic!("{table:?}") };
        assert_eq!(points, columns);
        assert!((0..matrix.len()).all(|at| matrix[at] == matrix[at % points * points + at / points]), "{table:?}");
        if points <= BUILT_POINTS {
            Filtration::degree_rips(Metric::Distances { matrix, points }, &BuildOptions::new(), options)?;
        }
        Ok(())
    })
}

/// An array is refused by name, or fills its shape.
pub fn image(bytes: &[u8], options: &Options) -> Outcome {
    let (choice, bytes) = split(bytes);
    let channels = [Channels::Last, Channels::Last, Channels::First, Channels::None][usize::from(choice & 3)];
    outcome(format::read_image(bytes, "name", &with_columns(choice).channels(channels), options), |table| {
        assert_whole(&table);
        Ok(())
    })
}

/// A query file is refused by name, or holds whole queries that can be answered. So it is as a file of lines.
pub fn queries(bytes: &[u8], options: &Options) -> Outcome {
    let (choice, bytes) = split(bytes);
    let (n, upward) = (1 + usize::from(choice % 3), |n| Parameters::new(n).unwrap());
    let parameters = if choice & 4 == 0 { upward(n) } else { upward(n).reverse(0).unwrap() };
    outcome(format::read_lines(bytes, "name", &parameters, &marks(choice), options), |lines| {
        assert_whole(&lines);
        assert_eq!(lines.shape()[1], 2 * n);
        Ok(())
    });
    outcome(format::read_queries(bytes, "name", &parameters, options), |queries| {
        let zero = Matrix::new(Field::GF2, 0, &[0], &[], Coefficients::Ones, options)?;
        let module = Presentation::new(&parameters, &[], &[], zero, options)?;
        assert_eq!(module.ranks(&queries, options)?.len() * 2 * n, queries.len());
        Ok(())
    })
}

/// A list of edges is refused by name, or is a graph. What follows a form feed is the table of its vertices' values.
pub fn edges(bytes: &[u8], options: &Options) -> Outcome {
    let (choice, bytes) = split(bytes);
    let mut parts = bytes.splitn(2, |&byte| byte == 0x0c);
    let choices =
        if choice & 4 == 0 { with_columns(choice) } else { with_columns(choice).index_base(usize::from(choice & 1)) };
    let read = format::read_edges(parts.next().unwrap_or_default(), "name", &choices, options).and_then(|mut list| {
        let values =
            parts.next().map(|bytes| format::read_vertex_values(bytes, "name", &mut list, &marks(choice), options));
        Ok((values.transpose()?, list))
    });
    outcome(read, |(values, list)| {
        assert_whole(list.weights());
        assert_eq!(2 * list.weights().shape()[0], list.ends().len());
        assert!(list.ends().iter().all(|&end| (end as usize) < list.vertices()), "{list:?}");
        assert!([0, list.vertices()].contains(&list.names().len()), "{list:?}");
        if let Some(values) = values {
            assert_whole(&values);
            assert_eq!(values.shape()[0], list.vertices());
        }
        if list.vertices() <= BUILT_POINTS && list.weights().shape()[1] == 1 {
            Filtration::graph(list.graph(), &BuildOptions::new(), options)?;
        }
        Ok(())
    })
}
