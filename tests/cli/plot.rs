//! The pictures of dimensions and of barcodes.

use std::fmt::Write;
use std::io::Cursor;

use crate::picture::{Picture, number};
use crate::run::{CIRCLE, PAPER, command, flange, pipe, run, shell};

#[test]
fn the_heat_map_shows_the_dimensions_in_svg_and_png() {
    let svg = flange(&format!("plot {PAPER}")).ok();
    let picture = Picture::new(&svg);
    let png = flange(&format!("plot {PAPER} --format png"));
    let mut reader = png::Decoder::new(Cursor::new(&png.bytes)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let line = reader.next_frame(&mut pixels).unwrap().line_size;

    let mut colours = Vec::new();
    for (x, y, dimension) in [("0.5", "0.5", "0"), ("0.5", "1.5", "1"), ("1.5", "1.5", "2"), ("2.5", "1.5", "1")] {
        picture.assert_shows(x, y, dimension);
        let (x, y) = picture.point(x, y);
        let rgb = &pixels[2 * y as usize * line + 6 * x as usize..];
        assert_eq!(format!("#{:02X}{:02X}{:02X}", rgb[0], rgb[1], rgb[2]), picture.fill((x, y)));
        colours.push(picture.fill((x, y)));
    }
    assert!(colours[0] != colours[1] && colours[1] != colours[2]);
    let births: Vec<_> = picture.shapes("circle").map(|node| (number(node, "cx"), number(node, "cy"))).collect();
    assert!(births.contains(&picture.point("0", "1")) && births.contains(&picture.point("1", "0")));
    assert_eq!(picture.fill(picture.point("2", "2")), picture.fill(picture.point("3", "3")));
    assert!(!colours.contains(&picture.fill(picture.point("2", "2"))));
}

#[test]
fn a_reversed_axis_runs_downward_and_infinity_has_a_margin() {
    let file = "flange 1\nparameters 2\nfield 2\nreverse 1\n2 2\n4 0 ; 0\n2 1 ; 1\n1 inf ;\n-inf 4 ;\n";
    let svg = pipe(file, "plot -").ok();
    let picture = Picture::new(&svg);
    assert!(picture.point("4", "0").0 < picture.point("1", "0").0);
    for (x, y, dimension) in [("3", "2", "1"), ("1.5", "2", "2"), ("−∞", "2", "1"), ("3", "∞", "1"), ("−∞", "∞", "0")]
    {
        picture.assert_shows(x, y, dimension);
    }
    let zoomed = pipe(file, "plot - --x-range 1.1,1.9 --y-range 0.5,1.5").ok();
    Picture::new(&zoomed).assert_shows("1.4", "1.2", "2");
    Picture::new(&zoomed).assert_shows("1.4", "0.8", "1");
}

#[test]
fn a_slice_holds_what_is_alive_on_its_plane() {
    // The second generator follows from the first on planes that both reach, and stands alone on the others.
    let file = "flange 1\nparameters 3\nfield 3\n2 1\n0 2 0 ; 0\n1 0 1 ; 0:2\n3 5 3 ;\n";
    for (plane, births, corner) in [("x,1,y", "1 birth", "0"), ("x,2,y", "1 birth", "1"), ("y,4.5,x", "1 birth", "1")] {
        let svg = pipe(file, &format!("plot - --slice {plane} --x-range 0,3 --y-range 0,3")).ok();
        assert!(Picture::new(&svg).texts().contains(&births));
        Picture::new(&svg).assert_shows("0.5", "0.5", corner);
    }
    assert!(pipe(file, "plot - --slice x,5,y").ok().contains("0 births"));
    assert!(pipe(file, "plot -").ok().contains("parameter 3 = 1"));
    pipe(file, "plot - --slice x,y").fails(1, "3 parameters");
}

#[test]
fn a_barcode_has_its_bars_between_the_ticks() {
    let svg = pipe("flange 1\nparameters 1\nfield 2\n2 2\n0 ; 0\n1 ; 1\n3 ;\ninf ;\n", "plot -").ok();
    let picture = Picture::new(&svg);
    let spans: Vec<_> = picture.shapes("rect").map(|node| (number(node, "x"), number(node, "width"))).collect();
    for (birth, death) in [("0", "3"), ("1", "∞")] {
        let (start, end) = (picture.text(birth, "middle").0, picture.text(death, "middle").0);
        assert!(spans.contains(&(start, end - start)));
    }
    assert!(flange(&format!("plot {PAPER} --direction 1,2")).ok().contains("t, along (0, 0) + t·(1, 2)"));
}

#[test]
fn labels_and_titles_stay_text() {
    let (label, title) = ("</text><script>a & \"b\"</script>", "<b opacity=\"1\">\u{1}\u{ffff}ε");
    let file = format!("--datatype firep\n--xlabel {label}\n--ylabel scale\n0 1 0\n1 1 ;\n");
    let svg = run(command("plot - --title").arg(title), file.as_bytes()).ok();
    let picture = Picture::new(&svg);
    for text in [label, "scale", "<b opacity=\"1\">  ε"] {
        assert!(picture.texts().contains(&text), "{:?}", picture.texts());
    }
    assert_eq!(picture.shapes("script").count(), 0);
}

#[test]
fn a_hundred_thousand_generators_make_a_small_picture() {
    const COUNT: usize = 100_000;
    let (mut births, mut deaths) = (String::new(), String::new());
    for i in 0..COUNT {
        let (x, y) = (i * 7919 % 1009, i * 104_729 % 997);
        writeln!(births, "{x} {y} ; {i}").unwrap();
        writeln!(deaths, "{} {} ;", x + 1 + i % 83, y + 1 + i % 89).unwrap();
    }
    let file = format!("flange 1\nparameters 2\nfield 2\n{COUNT} {COUNT}\n{births}{deaths}");
    let heat_map = pipe(&file, "plot -").ok();
    assert!(heat_map.contains("100000 births") && heat_map.len() < 600_000, "{} bytes", heat_map.len());
    let barcode = pipe(&file, "plot - --direction 1,1").ok();
    assert!(barcode.contains(" longest of ") && barcode.len() < 30_000, "{} bytes", barcode.len());
}

#[test]
fn the_extension_picks_the_image() {
    let folder = tempfile::tempdir().unwrap();
    shell(&folder, &format!("flange plot \"$ROOT/{CIRCLE}\" -o a.PNG && flange plot \"$ROOT/{CIRCLE}\" -o a.svg")).ok();
    assert!(std::fs::read(folder.path().join("a.PNG")).unwrap().starts_with(b"\x89PNG"));
    assert!(
        Picture::new(&std::fs::read_to_string(folder.path().join("a.svg")).unwrap()).texts().contains(&"codensity")
    );
}
