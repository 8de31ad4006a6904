//! A quick, seeded run of what the fuzzers in `fuzz/` check.

use super::*;

const WORDS: [&str; 16] = [
    "inf",
    "-inf",
    "nan",
    "-0",
    "0",
    "1",
    "2",
    "7",
    "\n",
    " ",
    ";",
    ":-1",
    ":1/3",
    ",",
    "999999999",
    "\n--reverse 1\n",
];

fn mutated(seed: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..=random.below(2) {
        let at = random.below(bytes.len() + 1);
        let end = bytes.len().min(at + random.below(3));
        let new = match random.below(4) {
            0 => vec![random.bits() as u8],
            1 => bytes[at..bytes.len().min(at + random.below(20))].to_vec(),
            _ => WORDS[random.below(WORDS.len())].into(),
        };
        bytes.splice(at..end, new);
    }
    bytes
}

#[test]
fn files() {
    let mut random = Random(3);
    let folders = ["forms", "bad", "golden"].map(|folder| std::fs::read_dir(data(folder)).unwrap());
    let mut paths: Vec<_> = folders.into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for seed in paths.iter().map(|path| std::fs::read(path).unwrap()) {
        for _ in 0..300 {
            harness::file(&mutated(&seed, &mut random));
        }
    }
}

#[test]
fn queries() {
    let mut random = Random(4);
    for _ in 0..5000 {
        harness::queries(&mutated(b"\x01x,y,u,v\n0,0.5,1,inf\n1,5 -2 ; 3/2 1e3\n", &mut random));
    }
}

#[test]
fn arrays() {
    let mut random = Random(5);
    let taken = (0..5000).filter(|_| harness::arrays(&[(); 300].map(|()| random.bits() as u8))).count();
    assert!((500..4500).contains(&taken), "{taken} of the objects are valid");
}
