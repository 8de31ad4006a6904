//! Decides whether two modules are isomorphic, summand by summand.
//!
//! Between isomorphic indecomposables, the homomorphisms that are no isomorphisms form a proper subspace, and they are
//! singular on the generators of any one grade. So one of a basis of the maps on those generators is an isomorphism.

use std::ops::Range;

use super::effort::Effort;
use super::homomorphism::{Answer, Search, Unknown};
use super::incidence::Incidence;
use super::split::Split;
use crate::control::{Buffer, Meter, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Block, Grades};
use crate::linalg::{Scalar, Span};

pub(crate) enum Isomorphism {
    Found,
    /// All summands are indecomposable, and this one of the first module has no counterpart in the second.
    Lacks(usize),
    Undecided,
}

/// Compares two modules over one field and on the same axes, which have as many generators.
pub(crate) fn isomorphism(own: &Split, other: &Split, mut effort: Effort) -> Result<Isomorphism> {
    stage("matching summands")?;
    let proved = own.proved.iter().chain(other.proved.iter()).all(|&proved| proved);
    let mut unmatched = Buffer::collect(0..other.len())?;
    let (mut next, mut meter) = (0, Meter::default());
    dispatch!(own.complex.field(), f => {
        let mut search = Search::new(f)?;
        // Both lists are in the order of their grades, so the candidates are the next ones that are unmatched.
        for k in 0..own.len() {
            let mut verdict = if proved { Isomorphism::Lacks(k) } else { Isomorphism::Undecided };
            while unmatched.get(next).is_some_and(|&l| grades(other, l) < grades(own, k)) {
                next += 1;
            }
            for at in next..unmatched.len() {
                meter.reach(k, own.len());
                meter.add(1 << 8)?;
                if grades(other, unmatched[at]) != grades(own, k) {
                    break;
                }
                let [first, second] = [own.part(&[k])?, other.part(&[unmatched[at]])?];
                match between(f, &first.blocks(f), &second.blocks(f), &mut search, &mut effort)? {
                    Answer::Impossible => {}
                    Answer::Undecided => verdict = Isomorphism::Undecided,
                    Answer::Found => {
                        unmatched.swap(next, at);
                        verdict = Isomorphism::Found;
                        break;
                    }
                }
            }
            if !matches!(verdict, Isomorphism::Found) {
                return Ok(verdict);
            }
            next += 1;
        }
    });
    Ok(Isomorphism::Found)
}

/// The grades of the generators and of the relations of a summand.
fn grades(split: &Split, summand: usize) -> [&[u32]; 2] {
    [0, 1].map(|degree| {
        let (grades, cells) = (&split.complex.cells[degree], split.cells(degree, summand..summand + 1));
        &grades.levels()[cells.start * grades.n..cells.end * grades.n]
    })
}

/// Looks for an isomorphism between two presentations with the same grades in the same order.
fn between<F: Scalar>(
    f: F,
    own: &[Block<F::Value>],
    other: &[Block<F::Value>],
    search: &mut Search<F>,
    effort: &mut Effort,
) -> Result<Answer> {
    if own[0].len() == 1 || own[1].columns == other[1].columns {
        return Ok(Answer::Found);
    }
    // The target comes first, so that its cells keep their numbers.
    let (births, generators) = (other[0].grades.concat(&own[0].grades)?, own[0].len() as u32);
    let mut module = Incidence::new(&births)?;
    for (relations, shift) in [(&other[1], 0), (&own[1], generators)] {
        for (column, grade) in relations.columns.iter().zip(relations.grades.iter()) {
            module.push(column.iter().map(|(row, value)| (row + shift, value.clone())), grade)?;
        }
    }
    let tied = rarest_grade(&own[0].grades)?;
    for (from, to) in tied.clone().flat_map(|from| tied.clone().map(move |to| (from + generators, to))) {
        let is_zero = |unknown| match unknown {
            Unknown::Generator { to: row, from: column } => {
                tied.contains(&row) && tied.contains(&(column - generators)) && (column, row) < (from, to)
            }
            Unknown::Relation { .. } => false,
        };
        let answer = search.extend(&module, Unknown::Generator { to, from }, &is_zero, effort.for_proof())?;
        effort.spend(search.work);
        if answer == Answer::Undecided || answer == Answer::Found && is_invertible(f, own, &search.solution)? {
            return Ok(answer);
        }
    }
    Ok(Answer::Impossible)
}

/// The shortest run of equal grades.
fn rarest_grade(sorted: &Grades) -> Result<Range<u32>> {
    let all = Buffer::collect(0..sorted.len() as u32)?;
    let runs = all.chunk_by(|&a, &b| sorted.get(a as usize) == sorted.get(b as usize));
    Ok(runs.min_by_key(|run| run.len()).map_or(0..0, |run| run[0]..run[0] + run.len() as u32))
}

/// Whether a homomorphism is invertible on the generators and on the relations of each grade.
fn is_invertible<F: Scalar>(f: F, blocks: &[Block<F::Value>], map: &[(Unknown, F::Value)]) -> Result<bool> {
    let (generators, relations) = (blocks[0].len() as u32, blocks[1].len() as u32);
    let mut entries = Buffer::new();
    for (unknown, value) in map {
        let (degree, to, from, shift) = match *unknown {
            Unknown::Generator { to, from } => (0, to, from - generators, 0),
            Unknown::Relation { to, from } => (1, to, from - relations, generators),
        };
        if blocks[degree].grades.get(to as usize) == blocks[degree].grades.get(from as usize) {
            entries.push((from + shift, to + shift, value))?;
        }
    }
    entries.sort_unstable_by_key(|entry| entry.0);
    let mut span = Span::new(f, (generators + relations) as usize)?;
    for column in entries.chunk_by(|a, b| a.0 == b.0) {
        column.iter().for_each(|&(_, row, value)| span.add(row, value.clone()));
        span.insert(0)?;
    }
    Ok(span.dimension() == (generators + relations) as usize)
}
