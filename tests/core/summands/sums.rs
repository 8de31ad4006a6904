//! Known indecomposables in two parameters, and their sums in random bases.

use crate::random::{Cells, Random};

type Relation<'a> = ([u8; 2], &'a [(u32, i64)]);

fn module(births: &[[u8; 2]], relations: &[Relation<'_>]) -> Cells {
    let grade = |grade: &[u8; 2]| grade.map(f64::from).to_vec();
    let relations = relations.iter().map(|(own, entries)| (grade(own), entries.to_vec())).collect();
    vec![births.iter().map(|birth| (grade(birth), vec![])).collect(), relations]
}

pub fn rectangle() -> Cells {
    module(&[[1, 1]], &[([1, 5], &[(0, 1)]), ([5, 1], &[(0, 1)])])
}

/// Two generators that become one.
pub fn zigzag() -> Cells {
    module(&[[0, 1], [1, 0]], &[([1, 1], &[(0, 1), (1, -1)]), ([4, 4], &[(0, 1)])])
}

/// A plane in which three lines die at incomparable grades.
pub fn three_lines() -> Cells {
    module(&[[0, 0], [0, 0]], &[([2, 5], &[(0, 1)]), ([3, 4], &[(1, 1)]), ([4, 3], &[(0, 1), (1, 1)])])
}

/// Four planes in a space of dimension four: the two axes, the diagonal, and the graph of the companion matrix of
/// x² + ax + b. The endomorphisms are the ring of that polynomial.
pub fn four_planes(a: i64, b: i64) -> Cells {
    module(
        &[[0, 0]; 4],
        &[
            ([2, 5], &[(0, 1)]),
            ([2, 5], &[(1, 1)]),
            ([3, 4], &[(2, 1)]),
            ([3, 4], &[(3, 1)]),
            ([4, 3], &[(0, 1), (2, 1)]),
            ([4, 3], &[(1, 1), (3, 1)]),
            ([5, 2], &[(0, 1), (3, 1)]),
            ([5, 2], &[(1, 1), (2, -b), (3, -a)]),
        ],
    )
}

/// The direct sum, after random graded changes of both bases.
pub fn hidden(parts: &[Cells], random: &mut Random) -> Cells {
    let grades = [0, 1].map(|degree| Vec::from_iter(parts.iter().flat_map(|part| &part[degree]).map(|cell| &cell.0)));
    let (mut columns, mut first) = (Vec::new(), 0);
    for part in parts {
        for (_, entries) in &part[1] {
            let mut column = vec![0; grades[0].len()];
            entries.iter().for_each(|&(row, value)| column[first + row as usize] = value);
            columns.push(column);
        }
        first += part[0].len();
    }
    for _ in 0..3 * (grades[0].len() + grades[1].len()) {
        let degree = random.below(2);
        let (to, from) = (random.below(grades[degree].len()), random.below(grades[degree].len()));
        let sign = [1, -1][random.below(2)];
        if to == from || grades[degree][to].iter().zip(grades[degree][from]).any(|(x, y)| x > y) {
            continue;
        }
        match degree {
            0 => columns.iter_mut().for_each(|column| column[to] += sign * column[from]),
            _ => columns[from] = columns[from].iter().zip(&columns[to]).map(|(x, y)| x + sign * y).collect(),
        }
    }
    let entries = |column: &[i64]| (0..).zip(column.iter().copied()).filter(|entry| entry.1 != 0).collect();
    vec![
        grades[0].iter().map(|&birth| (birth.clone(), vec![])).collect(),
        grades[1].iter().zip(&columns).map(|(&grade, column)| (grade.clone(), entries(column))).collect(),
    ]
}
