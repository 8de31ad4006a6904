//! The pictures of features on the data.

use std::f64::consts::TAU;

use crate::picture::{Picture, number};
use crate::run::{PAPER, flange, pipe};

/// The colour of the mark beside the legend's text that starts with `start`, for each such text from the top down.
fn keys<'a>(picture: &'a Picture, start: &str) -> Vec<&'a str> {
    let texts = picture.shapes("text").filter(|node| node.text().unwrap().trim().starts_with(start));
    let color = |text| {
        let is_beside = |disc: &roxmltree::Node| {
            (number(*disc, "cx") - number(text, "x") + 20.0).hypot(number(*disc, "cy") - number(text, "y")) < 10.0
        };
        picture.shapes("circle").filter(is_beside).last().unwrap().attribute("fill").unwrap()
    };
    texts.map(color).collect()
}

/// The ends of the strokes of one colour. One along an axis is a rectangle, and is left out.
fn ends(picture: &Picture, color: &str) -> Vec<(f64, f64)> {
    let own = picture.shapes("line").filter(|line| line.attribute("stroke") == Some(color));
    own.flat_map(|line| [("x1", "y1"), ("x2", "y2")].map(|(x, y)| (number(line, x), number(line, y)))).collect()
}

/// Asserts that the points go all round a circle.
#[track_caller]
fn assert_round(points: &[(f64, f64)], (x, y): (f64, f64), radius: f64) {
    assert!(points.iter().all(|p| ((p.0 - x).hypot(p.1 - y) - radius).abs() < 3.0), "{points:?}: {x} {y} {radius}");
    for quadrant in [(false, false), (false, true), (true, false), (true, true)] {
        assert!(points.iter().any(|p| (p.0 > x, p.1 > y) == quadrant));
    }
}

fn ring(points: usize, place: impl Fn(f64, f64) -> String) -> String {
    let angles = (0..points).map(|k| TAU * (k as f64 + 0.3) / points as f64);
    angles.map(|angle| place(angle.cos(), angle.sin()) + "\n").collect()
}

#[test]
fn each_ring_of_a_cloud_has_its_own_loop() {
    let cloud = ring(30, |x, y| format!("{},{}", 2.0 * x, 2.0 * y)) + &ring(15, |x, y| format!("{},{y}", x + 6.0));
    for (options, key) in [
        ("function-delaunay --density knn:2 --direction 1,0", "summand "),
        ("function-rips --density knn:2 --base 0,9 --direction 1,0", "bar "),
        ("core-delaunay --max-count 2 --direction 1,0 --simplify 0.1,0", "summand "),
    ] {
        let svg = pipe(&cloud, &format!("plot - --cycles --top 2 --degree 1 --build {options}")).ok();
        let picture = Picture::new(&svg);
        let (origin, colors) = (picture.point("0", "0"), keys(&picture, key));
        let unit = (picture.point("2", "0").0 - origin.0) / 2.0;
        assert_round(&ends(&picture, colors[0]), origin, 2.0 * unit);
        assert_round(&ends(&picture, colors[1]), picture.point("6", "0"), unit);
        assert!(picture.shapes("circle").count() >= 45);
    }
}

#[test]
fn a_ring_in_space_is_turned_to_face_the_reader() {
    // Seen along the third axis, it is a segment.
    let cloud = ring(24, |x, y| format!("{},{},{}", 0.6 * x + 5.0, 0.8 * x, y));
    let svg = pipe(cloud, "plot - --cycles --top 1 --degree 1 --build function-delaunay --density knn:2").ok();
    let picture = Picture::new(&svg);
    let origin = picture.point("0", "0");
    assert_round(&ends(&picture, keys(&picture, "summand ")[0]), origin, picture.point("1", "0").0 - origin.0);
    assert!(svg.contains("projected from 3 dimensions"));
}

/// A light image of 20 rows and 30 columns, with two dark boxes. The darker has a light middle.
fn image() -> Vec<u8> {
    let grey = |row, column| match (row, column) {
        (4..=6, 4..=6) => 200,
        (2..=8, 2..=8) => 10,
        (13..=17, 18..=27) => 60,
        _ => 250,
    };
    let (mut bytes, pixels) = (Vec::new(), Vec::from_iter((0..600).map(|k| grey(k / 30, k % 30))));
    png::Encoder::new(&mut bytes, 30, 20).write_header().unwrap().write_image_data(&pixels).unwrap();
    bytes
}

#[test]
fn the_components_of_an_image_are_regions_on_it() {
    for line in ["", "--base 0"] {
        let svg = pipe(image(), &format!("plot - --cycles --build cubical --degree 0 {line}")).ok();
        let picture = Picture::new(&svg);
        let (origin, far) = (picture.point("0", "0"), picture.point("10", "10"));
        let at = |row: f64, column: f64| {
            picture.fill((origin.0 + (far.0 - origin.0) * column / 10.0, origin.1 + (far.1 - origin.1) * row / 10.0))
        };
        let is_grey = |color: &str| color[1..3] == color[3..5];
        assert!(origin.1 < far.1, "rows run downward");
        assert!(is_grey(at(10.0, 15.0)) && is_grey(at(12.0, 18.0)) && is_grey(at(13.0, 28.0)), "{line}");
        assert!(!is_grey(at(2.0, 8.0)) && !is_grey(at(13.0, 18.0)) && at(13.0, 18.0) == at(17.0, 27.0), "{line}");
    }
}

#[test]
fn the_loop_of_an_image_goes_round_its_hole() {
    let svg = pipe(image(), "plot - --cycles --build cubical --degree 1").ok();
    let picture = Picture::new(&svg);
    let (colors, hole, far) = (keys(&picture, "summand "), picture.point("5", "5"), picture.point("10", "10"));
    let pixel = (far.0 - hole.0) / 5.0;
    for (across, up) in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
        let is_loop =
            |step: &i32| picture.fill((hole.0 + across * *step as f64, hole.1 + up * *step as f64)) == colors[0];
        let apart = (0..200).find(is_loop).unwrap() as f64 / pixel;
        assert!((1.5..3.5).contains(&apart), "{apart}");
    }
    assert_eq!(colors.len(), 1);
}

#[test]
fn a_module_that_has_no_points_is_refused_and_a_cloud_without_loops_is_drawn() {
    flange(&format!("plot {PAPER} --cycles")).fails(1, "points or an image");
    pipe("3 5 4\n4 5\n3\n", "plot - --cycles --build degree-rips --distances").fails(1, "distances and edges");
    for cloud in ["x\n1\n", "x\n1\n2\n", "x,y\n1,1\n1,1\n", "x,y,z\n1,1,1\n2,2,2\n", "x,y\n1e130,0\n-1e130,1\n"] {
        for degree in [0, 1] {
            let svg = pipe(cloud, &format!("plot - --cycles --build degree-rips --degree {degree}")).ok();
            assert!(!svg.contains("NaN") && Picture::new(&svg).shapes("circle").count() > 0, "{cloud}");
        }
    }
}
