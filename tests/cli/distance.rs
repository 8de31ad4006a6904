//! `distance`, and the picture of two files.

use crate::picture::{Picture, number};
use crate::run::{DOWNWARD, RECTANGLES, folder_with, numbers, shell};

/// [0, 3) × [1, 4) ⊕ [1, 4) × [0, 4) and [1, 3) × [1, 3), which are 5/4 apart.
const TWO: &str = "flange 1\nparameters 2\nfield 2\n2 2\n0 1 ; 0\n1 0 ; 1\n3 4 ;\n4 4 ;\n";
const ONE: &str = "flange 1\nparameters 2\nfield 2\n1 1\n1 1 ; 0\n3 3 ;\n";

fn folder() -> tempfile::TempDir {
    folder_with(&[("two", TWO), ("one", ONE), ("endless", RECTANGLES), ("line", DOWNWARD)])
}

#[test]
fn the_bounds_hold_and_the_line_attains_the_lower() {
    let folder = folder();
    let table = shell(&folder, "flange distance two one - < two").ok();
    assert!(table.starts_with("first,second,lower,upper,base1,base2,direction1,direction2\n"));
    let rows = numbers(&table);
    assert_eq!(rows[1][..4], [0.0, 2.0, 0.0, 0.0]);
    for row in [&rows[0], &rows[2]] {
        assert!(row[2] <= 1.25 && 1.25 <= row[3] && row[3] <= 1.01 * row[2], "{row:?}");
        let line = format!("--base {},{} --direction {},{}", row[4], row[5], row[6], row[7]);
        let [two, one] =
            ["two", "one"].map(|file| numbers(&shell(&folder, &format!("flange barcode {file} {line}")).ok()));
        let half = |bar: &Vec<f64>| (bar[1] - bar[0]) / 2.0;
        let paired = |k: usize| (two[k][0] - one[0][0]).abs().max((two[k][1] - one[0][1]).abs()).max(half(&two[1 - k]));
        let unpaired = two.iter().chain(&one).map(half).fold(0.0, f64::max);
        assert!((paired(0).min(paired(1)).min(unpaired) - row[2]).abs() < 1e-12);
    }
    let matrix = numbers(&format!("\n{}", shell(&folder, "flange distance two one two --matrix").ok()));
    let (a, b) = (rows[0][2], rows[2][2]);
    assert_eq!(matrix, [[0.0, a, 0.0], [a, 0.0, b], [0.0, b, 0.0]]);
}

#[test]
fn a_scale_divides_the_parameters() {
    let folder = folder();
    // The common window is [0, 4] × [0, 4].
    for scale in ["4", "4,4", "box"] {
        let row =
            &numbers(&shell(&folder, &format!("flange distance two one --scale {scale} --tolerance 0.001")).ok())[0];
        assert!(row[2] <= 0.3125 && 0.3125 <= row[3] && row[3] <= 1.001 * row[2], "{row:?}");
    }
}

#[test]
fn the_sliced_distance_in_one_parameter_is_the_way_that_the_ends_move() {
    let bar = |birth, death| format!("flange 1\nparameters 1\nfield 2\n1 1\n{birth} ; 0\n{death} ;\n");
    let folder = folder_with(&[("a", &bar(0, 10)), ("b", &bar(1, 12))]);
    assert_eq!(
        shell(&folder, "flange distance a b --metric sliced-wasserstein").ok(),
        "first,second,lower,upper\n0,1,3.0,3.0\n"
    );
}

#[test]
fn what_cannot_be_compared_is_named() {
    let folder = folder();
    shell(&folder, "flange distance two one line").fails(1, "module 2 is line");
    shell(&folder, "flange distance two one --directions 3").fails(2, "--directions");
    shell(&folder, "flange distance - -").fails(2, "standard input");
    shell(&folder, "flange distance two").fails(2, "MORE");
    shell(&folder, "flange plot two --scale box").fails(2, "two files");
    shell(&folder, "flange plot two one --summands").fails(2, "cannot be used with");
}

#[test]
fn the_picture_has_the_line_on_both_modules_and_the_bar_that_costs_most_on_top() {
    let folder = folder();
    let svg = shell(&folder, "flange plot two one --tolerance 0.0001").ok();
    let picture = Picture::new(&svg);
    let row = &numbers(&shell(&folder, "flange distance two one --tolerance 0.0001").ok())[0];
    assert!(picture.texts().contains(&"two and one") && picture.texts().contains(&"GF(2), matching distance 1.25"));

    let key = |name| {
        let key = picture.shapes("text").filter(|node| node.text().unwrap().trim() == name).last().unwrap();
        picture.fill((number(key, "x") - 20.0, number(key, "y")))
    };
    let lines: Vec<_> = picture.shapes("line").filter_map(|line| line.attribute("stroke")).collect();
    assert!(key("two") != key("one") && lines.contains(&key("two")) && lines.contains(&key("one")));
    let is_bar = |node: &roxmltree::Node| {
        number(*node, "width") > 50.0 && [key("two"), key("one")].contains(&node.attribute("fill").unwrap())
    };
    let mut bars: Vec<_> =
        picture.shapes("rect").filter(is_bar).map(|bar| (number(bar, "y"), number(bar, "width"))).collect();
    bars.sort_by(|a, b| a.0.total_cmp(&b.0));
    let line = format!("--base {},{} --direction {},{}", row[4], row[5], row[6], row[7]);
    let short = &numbers(&shell(&folder, &format!("flange barcode one {line}")).ok())[0];
    // The topmost has no partner, so it is twice the distance long.
    let (top, least) = (bars[0].1, bars.iter().map(|bar| bar.1).fold(f64::MAX, f64::min));
    assert!(bars.len() == 3 && (top / least - 2.0 * row[2] / (short[1] - short[0])).abs() < 0.02, "{bars:?}");
}
