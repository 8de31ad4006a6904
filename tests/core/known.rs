//! Known answers that need nothing outside the checkout. The Betti numbers are Macaulay2's.

use flange::format::{ReadOptions, read_path};
use flange::{Field, Options};

#[test]
fn generated_complexes_have_their_known_betti_numbers_and_cogenerators() {
    let answers: [(&str, usize, u64, &[usize], usize); 6] = [
        ("delaunay200_1par", 1, 3, &[28, 28], 28),
        ("image8_3par", 0, 2, &[45, 72, 30, 2], 80),
        ("image8_3par", 1, 2, &[12, 12, 0, 0], 13),
        ("image20_3par", 0, 3, &[262, 472, 291, 80], 618),
        ("image20_3par", 0, 0, &[262, 472, 291, 80], 618),
        ("image12_4par", 0, 5, &[102, 189, 114, 28, 2], 312),
    ];
    for (name, degree, characteristic, betti, cogenerators) in answers {
        let (path, options) = (format!("{}/tests/data/known/{name}.scc", env!("CARGO_MANIFEST_DIR")), Options::new());
        let reading = ReadOptions::new().field(Field::new(characteristic).unwrap());
        let resolution = read_path(path, &reading, &options).unwrap().resolve(Some(degree), &options).unwrap();
        assert_eq!(resolution.betti_numbers(), betti, "{name}");
        let phi = resolution.present(&options).unwrap();
        assert_eq!((phi.cogenerators(), phi.generators()), (cogenerators, betti[0]), "{name}");
    }
}
