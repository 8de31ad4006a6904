//! `view`. What the page does is tested in a browser, by the suite of the viewer.

use flange::{BuildOptions, Density, Field, Filtration, Functions, Metric, Options};

use crate::run::{PAPER, flange, pipe};

#[test]
fn the_page_is_the_librarys_for_each_degree_with_the_data() {
    let (options, coordinates) = (Options::new(), [0.0, 0.0, 3.0, 0.0, 3.0, 4.0, 0.0, 4.0]);
    let (metric, functions) =
        (Metric::Points { coordinates: &coordinates, dimension: 2 }, Functions::Density(Density::Knn(2)));
    let choices = BuildOptions::new().field(Field::new(3).unwrap());
    let filtration = Filtration::function_rips(metric, functions, &choices, &options).unwrap();
    let modules = [0, 1].map(|degree| filtration.module(degree).unwrap().simplify(&[0.25], &options).unwrap());
    let page = flange::view(&modules, &[0, 1], "corners", &options).unwrap();

    let arguments = "view - --build function-rips --density knn:2 --field 3 --simplify 0.25 --title corners";
    let outcome = pipe("x,y\n0,0\n3,0\n3,4\n0,4\n", &format!("{arguments} --degree 1,0,1"));
    assert!(outcome.ok() == page.html(), "{outcome:?}");
    assert!(outcome.errors.contains("degree 0, GF(3) and degree 1, GF(3): a page of "), "{outcome:?}");
}

#[test]
fn a_file_names_its_page_and_only_a_saved_page_is_opened() {
    assert!(flange(&format!("view {PAPER}")).ok().contains("paper-example.scc"));
    for output in ["", "-o -", "-o page.html.gz"] {
        flange(&format!("view missing --open {output}")).fails(2, "-o PAGE.html");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_saved_page_is_handed_to_the_systems_opener() {
    use crate::run::{FLANGE, PAPER_PHI, folder_with, shell, wait_until};

    let folder = folder_with(&[("phi", PAPER_PHI), ("xdg-open", "#!/bin/sh\necho \"$1\" > opened\n")]);
    let script = format!("PATH=\"$PWD\" '{FLANGE}' view phi --output=-page.html --open");
    shell(&folder, &format!("mv xdg-open kept; {script}")).fails(1, "-page.html is written");
    shell(&folder, &format!("cp kept xdg-open; chmod +x xdg-open; {script}")).ok();
    let opened = || std::fs::read_to_string(folder.path().join("opened")).unwrap_or_default();
    wait_until(|| opened().ends_with('\n'));
    assert!(opened().starts_with('/') && std::fs::read_to_string(opened().trim_end()).unwrap().contains("</html>"));
}
