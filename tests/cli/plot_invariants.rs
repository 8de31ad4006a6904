//! The pictures of summands, signed barcodes, landscapes and persistence images.

use std::fmt::Write;

use crate::picture::{Picture, number};
use crate::run::{DOWNWARD, pipe};

const WHITE: &str = "#FFFFFF";
/// The rectangles [0, 4) × [0, 2), [5, 8) × [3, 8) and [0, 2) × [6, 8).
const THREE: &str = "flange 1\nparameters 2\nfield 2\n3 3\n0 0 ; 0\n5 3 ; 1\n0 6 ; 2\n4 2 ;\n8 8 ;\n2 8 ;\n";

fn channels(fill: &str) -> [u8; 3] {
    [1, 3, 5].map(|at| u8::from_str_radix(&fill[at..at + 2], 16).unwrap())
}

#[test]
fn the_largest_summands_have_their_own_colours_and_the_others_are_grey() {
    let svg = pipe(THREE, "plot - --summands --largest 2").ok();
    let picture = Picture::new(&svg);
    let fill = |x, y| picture.fill(picture.point(x, y));
    let [largest, second, other, none] = [fill("6", "4"), fill("1", "1"), fill("1", "7"), fill("3", "4")];
    assert!(largest != second && ![largest, second].contains(&other) && other != WHITE && none == WHITE);
    let key = picture.text("1 other", "start");
    assert_eq!(picture.fill((key.0 - 20.0, key.1)), other);
    // The legend descends by size, and has the numbers of `decompose`.
    assert!(picture.text("summand 2", "start").1 < picture.text("summand 0", "start").1);
    let (badge, corner, opposite) = (picture.text("A", "middle"), picture.point("5", "3"), picture.point("8", "8"));
    assert!((corner.0..opposite.0).contains(&badge.0) && (opposite.1..corner.1).contains(&badge.1));
}

#[test]
fn a_signed_bar_runs_from_its_birth_to_its_death_in_the_colour_of_its_sign() {
    let hook = "scc2020\n2\n1 1\n1 2 ; 0\n0 0 ;\n";
    let svg = pipe(hook, "plot - --signed-barcode").ok();
    let picture = Picture::new(&svg);
    let stroke = |x, y| {
        let end = |node, k| (number(node, &format!("x{k}")), number(node, &format!("y{k}")));
        let mut lines = picture.shapes("line");
        let line = lines.find(|&line| [end(line, 1), end(line, 2)] == [picture.point("0", "0"), picture.point(x, y)]);
        line.unwrap().attribute("stroke").unwrap()
    };
    assert!(stroke("1", "∞") == stroke("∞", "2") && stroke("1", "2") != stroke("1", "∞"));
    assert!(picture.texts().contains(&"2 positive") && picture.texts().contains(&"1 negative"));

    let points = pipe(hook, "plot - --signed-barcode --kind hilbert").ok();
    let points = Picture::new(&points);
    assert_eq!(points.fill(points.point("1", "2")), stroke("1", "2"));
    assert!(points.shapes("circle").any(|disc| (number(disc, "cx"), number(disc, "cy")) == points.point("0", "0")));
}

#[test]
fn a_landscape_is_darkest_in_the_middle_of_the_widest_rectangle() {
    let svg = pipe(THREE, "plot - --landscape --steps 81").ok();
    let picture = Picture::new(&svg);
    let fill = |x, y| picture.fill(picture.point(x, y));
    // The heights are 1, 1, 1 and 0; the legend's scale says which colour that is.
    let one = picture.text("1", "start");
    assert_eq!([fill("1", "1"), fill("6", "5"), fill("1", "7")], [picture.fill((one.0 - 20.0, one.1)); 3]);
    assert_eq!(fill("3", "4"), WHITE);
    let (left, right) = (picture.point("6", "5"), picture.point("7", "5"));
    assert!(channels(picture.fill(((left.0 + right.0) / 2.0, left.1)))[1] < channels(fill("6", "5"))[1]);

    let second = pipe(THREE, "plot - --landscape --layer 2").ok();
    let second = Picture::new(&second);
    assert_eq!(second.fill(second.point("6", "5")), WHITE);
}

#[test]
fn an_image_is_blue_at_a_generator_and_orange_at_a_relation() {
    let svg = pipe(THREE, "plot - --persistence-image --bandwidth 0.3 --x-range -1,7 --y-range -1,7").ok();
    let picture = Picture::new(&svg);
    let [born, dying, blank] = [("0", "0"), ("4", "0"), ("2", "4")].map(|(x, y)| picture.fill(picture.point(x, y)));
    assert!(channels(born)[2] > channels(born)[0] && channels(dying)[2] < channels(dying)[0] && blank == WHITE);
}

#[test]
fn in_one_parameter_a_landscape_is_a_curve() {
    let svg = pipe(DOWNWARD, "plot - --landscape --layer 2 --x-range 6,0 --steps 7").ok();
    let picture = Picture::new(&svg);
    let corners: Vec<_> = picture.shapes("line").map(|line| (number(line, "x1"), number(line, "y1"))).collect();
    for (x, height) in [("4", "0"), ("3", "1"), ("2", "0")] {
        assert!(corners.contains(&picture.point(x, height)), "{x}");
    }
}

#[test]
fn ten_thousand_bars_make_small_pictures_that_say_what_they_leave_out() {
    const COUNT: usize = 10_000;
    let (mut births, mut deaths) = (String::new(), String::new());
    for i in 0..COUNT {
        let (x, y) = (i * 7919 % 1009, i * 104_729 % 997);
        writeln!(births, "{x} {y} ; {i}").unwrap();
        writeln!(deaths, "{} {} ;", x + 1 + i % 83, y + 1 + i % 89).unwrap();
    }
    let file = format!("flange 1\nparameters 2\nfield 2\n{COUNT} {COUNT}\n{births}{deaths}");
    for (options, remark) in [
        ("--summands", "9994 others"),
        ("--signed-barcode", "the others are faint"),
        ("--signed-barcode --kind hilbert", "close ones are added up"),
    ] {
        let svg = pipe(&file, &format!("plot - {options}")).ok();
        assert!(Picture::new(&svg).texts().contains(&remark) && svg.len() < 600_000, "{options}: {} bytes", svg.len());
    }
}
