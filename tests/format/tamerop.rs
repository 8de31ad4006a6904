//! TamerOp.jl's JSON, against its own rule for where a summand is alive.

use serde_json::{Value, json};

use super::*;

/// Written as TamerOp.jl does: on one line, with the keys in no useful order.
fn theirs() -> Value {
    json!({
        "phi": [[1, 2], [0, "1"]], "n": 2.0, "kind": "FlangeZn", "coeff_field": {"p": 3, "kind": "fp"},
        "flats": [{"b": [-4, 7], "tau": []}, {"tau": [2], "b": [0, 99], "id": {"b": "F"}}],
        "injectives": [{"b": [0, 7], "tau": []}, {"b": [0, 3], "tau": [1]}],
    })
}

#[test]
fn bounds_are_inclusive_and_integers_are_kept() {
    let document = read(theirs().to_string());
    let expected = "flange 1\nparameters 2\nfield 3\n2 2\n-4 7 ; 0\n0 -inf ; 0:2 1\n1 8 ;\ninf 4 ;\n";
    assert_eq!(written(document.input().into(), Format::Flange), expected);
    let ours: Value = serde_json::from_str(&written(document.input().into(), Format::TamerOp)).unwrap();
    assert_eq!(ours["flats"], json!([{"b": [-4, 7], "tau": []}, {"b": [0, 0], "tau": [2]}]));
    assert_eq!((&ours["injectives"], &ours["coeff_field"]), (&theirs()["injectives"], &theirs()["coeff_field"]));
    assert_eq!(ours["phi"], json!([[1, 2], [0, 1]]));
}

#[test]
fn each_summand_is_alive_at_the_ranks_of_the_values_where_it_is() {
    let phi = read(text("forms/reversed.firep")).present(None, &Options::new()).unwrap();
    let ours: Value = serde_json::from_str(&written(Output::Presentation(&phi), Format::TamerOp)).unwrap();
    for (list, grades) in [("flats", phi.births().unwrap()), ("injectives", phi.deaths().unwrap())] {
        for (at, x) in grades.into_iter().enumerate() {
            let (summand, k, sign) = (&ours[list][at / 2], at % 2, [-1.0, 1.0][at % 2]);
            let (bound, free) =
                (summand["b"][k].as_i64().unwrap(), summand["tau"].as_array().unwrap().contains(&json!(k + 1)));
            for (rank, z) in (0..).zip(ours["flange"]["values"][k].as_array().unwrap()) {
                let reached = sign * z.as_f64().unwrap() >= sign * x;
                let (alive, within) =
                    if list == "flats" { (reached, rank >= bound) } else { (!reached, rank <= bound) };
                assert_eq!(alive, free || within);
            }
        }
    }
}

#[test]
fn faults() {
    for (key, value, words) in [
        ("kind", json!("PLFringe"), "its kind is \"PLFringe\""),
        ("n", json!(3), "flats[0] needs 3 bounds"),
        ("coeff_field", json!({"kind": "real", "T": "Float64"}), "not exact"),
        ("coeff_field", json!({"kind": "fp", "p": 6}), "6 is not a prime"),
        ("coeff_field", json!({"kind": "fp"}), "lacks its prime"),
        ("coeff_field", json!({"p": 3}), "lacks its \"kind\""),
        ("phi", json!([[1, 2], [0]]), "2 rows of 2 entries"),
        ("phi", json!([[1, 0.5], [0, 1]]), ".phi[0][1]"),
        ("phi", json!([[1, 2], [0, "1/3"]]), "cogenerator 1: 1/3 does not exist"),
        ("phi", json!([[1, 2], [1, 1]]), "generator 0: the entry in row 1"),
        ("flats", json!([{"b": [0, 0], "tau": [0]}]), ".flats[0].tau[0]"),
        ("flange", json!({"version": 2}), "a newer release"),
        ("flange", json!({"values": [[0, 1], [0, 1]]}), "the bound -4 of flats[0] has no value"),
        ("flange", json!({"values": [[1, 0], [0, 1]]}), "out of order"),
    ] {
        let mut file = theirs();
        file[key] = value;
        let error = refusal(file.to_string());
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_tells(&refusal("\n{\n\"n\": 2,\n\"n\": 2}"), "in:4", "twice");
    assert_tells(&refusal("{\n\"n\": 2,,\n}"), "in:2", "not JSON");
    assert_tells(&refusal("{\"n\": 2, \"kind\": \"FlangeZn\"}"), "in", "lacks \"flats\"");
}
