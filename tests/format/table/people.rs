//! A `#` that starts no comment, headings that look like rows, and OFF.

use super::*;

const POINTS: [f64; 6] = [0.5, 1.0, -2.0, 3.25, 4.0, 5.0];

#[test]
fn a_hash_in_a_field_is_text() {
    for (file, columns) in [
        ("name,x,y\nSample #1,0.5,1\nSample #2,-2,3.25\nC#,4,5\n", "x,y"),
        ("cell #,x,y\n1,0.5,1\n2,-2,3.25\n3,4,5\n", "x,y"),
        ("x,y,cell #\n0.5,1,1\n-2,3.25,2\n4,5,3\n", "x,y"),
        ("colour,x,y\n#ff0000,0.5,1\n#00ff00,-2,3.25\n#000,4,5\n", "x,y"),
        ("#ff0000,0.5,1\n#00ff00,-2,3.25\n#000,4,5\n", "2-3"),
        ("colour,x,y\nred,0.5,1\n#00ff00,-2,3.25\nblue,4,5\n", "x,y"),
        ("no;x;y\n#1;0,5;1\n#2;-2;3,25\n#3;4;5\n", "x,y"),
        ("1#,0.5,1\n2#,-2,3.25\n3#,4,5\n", "2-3"),
        ("name,x,y\nid,0.5,1\n7,-2,3.25\n8,4,5\n", "x,y"),
        ("x y colour\n0.5 1 #ff0000\n-2 3.25 #00ff00\n4 5 #0000ffff\n", "x,y"),
        ("#,x,y\n1,0.5,1\n2,-2,3.25\n3,4,5\n", "2-3"),
        ("x colour y\n0.5 #ff0000 1\n-2 #00ff00 3.25\n4 #000 5\n", "x,y"),
        ("x\tname\ty\n0.5\tlot # 7\t1\n-2\t#\t3.25\n4\ta#b\t5\n", "x,y"),
        ("x,y,remark\n0.5,1,#NV\n-2,3.25,####\n4,5,#1 of 2\n", "x,y"),
        ("########\n# run 3, at 20 °C\n#x,y\n0.5,1 # first\n#\n-2,3.25\n#TODO check\n4,5\n", ""),
    ] {
        assert_holds(rows(file, columns), &[3, 2], &POINTS, file);
    }
    let late = format!("name,x\n{}#ff0000,1\n", "red,1\n".repeat(500));
    assert_holds(rows(late, "x"), &[501, 1], &[1.0; 501], "past the survey");
}

#[test]
fn a_spreadsheets_error_is_a_missing_value() {
    for word in ["#NV", "#SPILL!", "########", "#N/A", "#WERT!", "#¡VALOR!", "#ARVO!", "#PUUTTUU!"] {
        for separator in [",", ";", "\t", " "] {
            for (row, place) in [("W,2", "in:3"), ("1,W", "in:3"), ("W,W", "in:3")] {
                let file = format!("x,y\n1.5,2\n{row}\n3,4\n5,6\n").replace('W', word).replace(',', separator);
                assert_tells(&rows(&file, "").expect_err(&file), place, "has no value");
            }
        }
        assert_tells(&rows(format!("x\n1\n{word}\n3\n"), "").expect_err(word), "in:3", "has no value");
    }
    assert_tells(&rows("name,x\nAda,NA\nBo,1\n", "x").unwrap_err(), "in:2", "has no value");
    assert_tells(&rows("x,y\nErr:502,Err:502\n1,2\n3,4\n", "").unwrap_err(), "in:2", "has no value");
    for file in ["--datatype points\n0 0\n#NV 1\n", "--datatype points\n0,0\n########,1\n"] {
        assert_tells(&refusal(file), "in:3", "is not a number");
    }
}

#[test]
fn a_line_that_could_be_a_comment_or_a_row_gets_a_note() {
    for (file, columns, count, words) in [
        ("1,2\n#3,4\n5,6\n", "", 2, "line 2 starts with # and looks like a row, and is taken as a comment"),
        ("1,2\n# 3,4\n5,6\n", "", 2, "line 2 starts with # and looks like a row, and is taken as a comment"),
        ("a\t1\n#\t3\nc\t5\n", "2", 2, "line 2 starts with #"),
        ("1\n#3\n5\n", "", 2, "line 2 starts with #"),
        ("a,1,2\n#b,3,4\nc,5,6\n", "2-3", 3, "line 2 starts with # and looks like a row, and is read as a row"),
    ] {
        let table = rows(file, columns).unwrap();
        assert_eq!(table.shape()[0], count, "{file}");
        assert_notes(table.notes(), words);
    }
}

#[test]
fn numbers_that_may_be_a_heading_get_a_note() {
    for file in ["0,1\n3,7\n4,9\n", "0,1,2\n3,7,1\n", "0\n1.5\n2.5\n", "2020,2021\n0.5,1.5\n2.5,3.5\n"] {
        assert_notes(rows(file, "").unwrap().notes(), "line 1 is read as a row; remove it if it is a heading");
    }
    assert_eq!(rows("0,0\n3,0\n3,4\n", "").unwrap().notes(), []);
}

#[test]
fn words_below_a_heading_get_a_note() {
    for file in ["x,y\nn.d.,n.d.\nn.d.,n.d.\n1,1\n", "x y\n<LOD <LOD\n1 1\n", "x\nTRUE\n1\n", "x;y\nmm;mm\n1;1\n"] {
        assert_notes(rows(file, "").unwrap().notes(), "line 2 holds no number");
    }
    assert_tells(&rows("1 2 #ff0000\n3 4 #00ff00\n", "").unwrap_err(), "in:1", "column 3");
}

#[test]
fn off_gives_its_vertices() {
    let solid = [0.5, 1.0, 0.0, -2.0, 3.25, 0.0, 4.0, 5.0, 1.0];
    for file in [
        "OFF\n3 0 0\n0.5 1 0\n-2 3.25 0\n4 5 1\n",
        "# a mesh\nOFF\n\n# counts\n3 1 3\n0.5 1 0\n-2 3.25 0 # second\n4 5 1\n3 0 1 2 255 0 0\n",
        "OFF 3 1 0\r\n0.5 1 0\r\n-2 3.25 0\r\n4 5 1\r\n3 0 1 2\r\n",
        "OFF3 1 0\n0.5 1 0\n-2 3.25 0\n4 5 1\n3 0 1 2\n",
        "COFF\n3 0 0\n0.5 1 0 9 9 9 9\n-2 3.25 0 9 9 9 9\n4 5 1 9 9 9 9\n",
    ] {
        assert_holds(rows(file, ""), &[3, 3], &solid, file);
        assert_holds(rows(file, "x,y"), &[3, 2], &POINTS, file);
    }
    for file in [
        "nOFF\n2\n3 0 0\n0.5 1\n-2 3.25\n4 5\n",
        "nOFF\n2 3 0 0\n0.5 1\n-2 3.25\n4 5\n",
        "OFF\n3 0 0\n0.5 1\n-2 3.25\n4 5\n",
    ] {
        assert_holds(rows(file, ""), &[3, 2], &POINTS, file);
    }
    assert_holds(rows("OFF\n1\n2\n3\n", ""), &[3, 1], &[1.0, 2.0, 3.0], "a column called OFF");
    for (file, place, words) in [
        ("OFF\n3 0 0\n0 0 0\n1 1 1\n", "in", "it has 2 of its 3 vertices"),
        ("OFF\n1 0 0\n0 0 0\n1 1 1\n", "in:4", "past the 1 vertices"),
        ("OFF\n3 1 0\n0 0 0\n1 1 1\n3 0 1 2\n", "in:5", "has 4 numbers, not 3"),
        ("OFF\n1 0 0\n0 nan 0\n", "in:3", "no value"),
        ("OFF BINARY\n", "in:1", "only as text"),
    ] {
        assert_tells(&rows(file, "").expect_err(file), place, words);
    }
}
