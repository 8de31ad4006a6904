//! `signed-barcode`, `landscape`, `persistence-image` and `cycles`, on modules whose answers can be worked out by hand.

use std::f64::consts::PI;

use crate::run::{DOWNWARD, RECTANGLES, numbers, pipe};

/// Born at the origin, and zero from (1, 2) on.
const HOOK: &str = "scc2020\n2\n1 1\n1 2 ; 0\n0 0 ;\n";

#[test]
fn a_signed_barcode_of_each_kind_has_its_columns() {
    let header = "birth1,birth2,death1,death2,multiplicity\n";
    let rectangles = pipe(HOOK, "signed-barcode -");
    assert_eq!(rectangles.ok(), format!("{header}0.0,0.0,1.0,2.0,-1\n0.0,0.0,1.0,inf,1\n0.0,0.0,inf,2.0,1\n"));
    assert!(rectangles.errors.ends_with("; 3 rectangles, 1 negative\n"));
    assert_eq!(pipe(HOOK, "signed-barcode - --kind hooks").ok(), format!("{header}0.0,0.0,1.0,2.0,1\n"));
    assert_eq!(pipe(HOOK, "signed-barcode - --kind hilbert").ok(), "x1,x2,multiplicity\n0.0,0.0,1\n1.0,2.0,-1\n");
    assert_eq!(pipe(DOWNWARD, "signed-barcode -").ok(), "birth1,death1,multiplicity\n5.0,2.0,1\n4.0,-inf,1\n");
}

#[test]
fn a_landscape_has_a_column_for_each_layer() {
    let table = pipe(RECTANGLES, "landscape - --layers 2 --axis -1,0.25,2 --axis 1,4").ok();
    let rows = [[-1., 1., 1., 0.], [-1., 4., 1., 0.], [0.25, 1., 0.75, 0.25], [0.25, 4., 0.75, 0.], [2., 1., 1., 0.]];
    assert_eq!(table.lines().next(), Some("x1,x2,layer1,layer2"));
    assert_eq!(numbers(&table), [&rows[..], &[[2., 4., 0., 0.]]].concat());
    let steep = pipe(RECTANGLES, "landscape - --layers 1 --axis 2 --axis 1 --direction 1,4").ok();
    assert_eq!(steep, "x1,x2,layer1\n2.0,1.0,0.25\n");
    assert_eq!(pipe(DOWNWARD, "landscape - --axis 3.5").ok(), "x1,layer1,layer2,layer3\n3.5,1.5,0.5,0.0\n");
}

#[test]
fn a_persistence_image_is_a_sum_of_gaussians() {
    let table = pipe(HOOK, "persistence-image - --bandwidth 2 --axis -1:3:3 --axis 0,5").ok();
    assert_eq!((table.lines().next(), table.lines().count()), (Some("x1,x2,value"), 7));
    let density = |x: f64, y: f64| (-(x * x + y * y) / 8.0).exp() / (8.0 * PI);
    for row in numbers(&table) {
        assert!((row[2] - density(row[0], row[1]) + density(row[0] - 1.0, row[1] - 2.0)).abs() < 1e-15, "{row:?}");
    }

    // In the middle of a bar of length 4, the image is that length to the power.
    let bar = "scc2020\n1\n1 1\n6 ; 0\n2 ;\n";
    for (power, height) in [("--power 0", 1.0), ("", 4.0), ("--power 2", 16.0)] {
        let table = pipe(bar, &format!("persistence-image - --kind bars --bandwidth 0.2 --axis 0:8:81 {power}")).ok();
        let rows = numbers(&table);
        assert!((rows[40][1] - height).abs() < 1e-6 && rows[0][1].abs() < 1e-6, "{power}: {:?}", rows[40]);
    }
}

#[test]
fn what_does_not_fit_the_module_or_a_limit_names_the_option() {
    for (arguments, cause) in [
        ("landscape --direction 1", "--direction has 1 coordinate"),
        ("landscape --direction 1,-1", "the direction (1, -1)"),
        ("landscape --axis 1", "--axis is given 1 time"),
        ("landscape --axis inf --axis 1", "finite"),
        ("landscape --axis 0:1:5000 --axis 0:1:5000", "--axis"),
        ("landscape --axis 0:1:1000 --axis 0:1:1000 --layers 1000", "layers"),
        ("persistence-image --bandwidth 1e-300", "bandwidth"),
        ("cycles", "cells"),
    ] {
        pipe(RECTANGLES, &format!("{arguments} -")).fails(1, cause);
    }
}

#[test]
fn a_cycle_is_given_in_the_cells_of_the_input() {
    // A path, and then the edges that hang from it and close it.
    let file = "scc2020\n2\n4 4\n0 0 ; 0:-1 1\n0 0 ; 2:-1 3\n1 0 ; 1:-1 2\n0 2 ; 0:-1 2\n0 0 ;\n0 0 ;\n0 0 ;\n0 0 ;\n";
    let table = pipe(file, "cycles - --degree 1 --field Q").ok();
    assert_eq!(table.lines().next(), Some("generator,birth1,birth2,cell,coefficient"));
    let rows = numbers(&table);
    let unit = rows[0][4];
    assert_eq!(rows, [[0., 1., 2., 0., unit], [0., 1., 2., 2., unit], [0., 1., 2., 3., -unit]]);

    let simplices = "--datatype bifiltration\n7 ; 0 0\n8 ; 0 0\n9 ; 0 0\n8 9 ; 1 0\n9 7 ; 0 1\n7 8 ; 0 0\n";
    let rows = "0,1.0,1.0,0,1,8 9\n0,1.0,1.0,1,1,7 9\n0,1.0,1.0,2,1,7 8\n";
    let table = pipe(simplices, "cycles - --degree 1").ok();
    assert_eq!(table, format!("generator,birth1,birth2,cell,coefficient,vertices\n{rows}"));
}
