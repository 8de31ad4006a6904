//! For each of many points, the sum of the weights of the keys at or below it. Sums wrap around. This is dominance
//! counting, after Bentley, *Multidimensional Divide-and-Conquer*.
//!
//! Within the box of the points, a key counts for all of them, for none, or is in doubt on some axes. Two such axes
//! take one sweep. More are cut in two across one of them: the keys and the points of each half meet each other, and
//! the keys of the low half meet the points of the high half with that axis out of doubt.

use crate::control::{Buffer, parallel, poll};
use crate::error::Result;
use crate::graded::Grades;
use crate::linalg::sort_by_high_half;

/// Up to this many keys or points, each key is compared with each point.
const FEW: usize = 128;

/// Some keys or points, as a list of their levels on each axis.
type Table<'a> = Vec<&'a [u32]>;

pub(super) fn sums_below(keys: &Grades, weights: &[i64], points: &Grades) -> Result<Buffer<u32>> {
    let by_axis = |grades: &Grades| {
        (0..grades.n).map(|k| Buffer::collect(grades.iter().map(|grade| grade[k]))).collect::<Result<Vec<_>>>()
    };
    let weights = Buffer::collect(weights.iter().map(|&weight| weight as u32))?;
    solve(&view(&by_axis(keys)?), &weights, &view(&by_axis(points)?))
}

fn view(lists: &[Buffer<u32>]) -> Table<'_> {
    lists.iter().map(|list| &list[..]).collect()
}

fn gather(list: &[u32], chosen: &[u32]) -> Result<Buffer<u32>> {
    Buffer::collect(chosen.iter().map(|&i| list[i as usize]))
}

fn gather_all(table: &Table<'_>, chosen: &[u32]) -> Result<Vec<Buffer<u32>>> {
    table.iter().map(|list| gather(list, chosen)).collect()
}

/// The indices at which `passes` holds, without a branch on it.
fn indices(passes: impl ExactSizeIterator<Item = bool>) -> Result<Buffer<u32>> {
    let (mut chosen, mut count) = (Buffer::filled(passes.len(), 0)?, 0);
    for (index, passes) in passes.enumerate() {
        chosen[count] = index as u32;
        count += usize::from(passes);
    }
    chosen.truncate(count);
    Ok(chosen)
}

/// The least and the greatest level.
fn span(list: &[u32]) -> (u32, u32) {
    list.iter().fold((u32::MAX, 0), |(low, high), &level| (low.min(level), high.max(level)))
}

/// For each key, whether it is at or below `corner`.
fn are_below(keys: &Table<'_>, corner: impl Iterator<Item = u32>) -> Result<Buffer<bool>> {
    let mut below = Buffer::filled(keys[0].len(), true)?;
    for (list, bound) in keys.iter().zip(corner) {
        below.iter_mut().zip(*list).for_each(|(below, &level)| *below &= level <= bound);
    }
    Ok(below)
}

fn solve(keys: &Table<'_>, weights: &[u32], points: &Table<'_>) -> Result<Buffer<u32>> {
    poll()?;
    let (count, spans) = (points[0].len(), points.iter().map(|list| span(list)).collect::<Vec<_>>());
    let for_all = are_below(keys, spans.iter().map(|span| span.0))?;
    let for_some = are_below(keys, spans.iter().map(|span| span.1))?;
    let sure =
        weights.iter().zip(&*for_all).fold(0u32, |sum, (weight, &all)| sum.wrapping_add(weight * u32::from(all)));
    let doubtful = indices(for_some.iter().zip(&*for_all).map(|(&some, &all)| some & !all))?;
    if doubtful.is_empty() || count == 0 {
        return Buffer::filled(count, sure);
    }

    let (keys, weights) = (gather_all(keys, &doubtful)?, gather(weights, &doubtful)?);
    // On each axis, the levels after which a cut parts some keys from some points.
    let cuts = keys.iter().zip(&spans).map(|(list, points)| {
        let (first, last) = span(list);
        first.saturating_sub(1).max(points.0)..last
    });
    let open: Vec<_> = cuts.enumerate().filter(|(_, cuts)| !cuts.is_empty()).collect();
    let (keys, points): (Table<'_>, Table<'_>) = open.iter().map(|&(k, _)| (&keys[k][..], points[k])).unzip();
    let mut sums = match open.iter().enumerate().max_by_key(|(_, (_, cuts))| cuts.len()) {
        _ if count.min(weights.len()) <= FEW => compare_all(&keys, &weights, &points)?,
        Some((axis, (_, cuts))) if open.len() > 2 => {
            cut(&keys, &weights, &points, axis, cuts.start.midpoint(cuts.end - 1))?
        }
        _ => sweep(&keys, &weights, &points)?,
    };
    sums.iter_mut().for_each(|sum| *sum = sum.wrapping_add(sure));
    Ok(sums)
}

/// Solves the two sides of a cut just after `level` on `axis`.
fn cut(keys: &Table<'_>, weights: &[u32], points: &Table<'_>, axis: usize, level: u32) -> Result<Buffer<u32>> {
    let low = |list: &[u32]| indices(list.iter().map(|&own| own <= level));
    let high = |list: &[u32]| indices(list.iter().map(|&own| own > level));
    let (key_sides, point_sides) = ([low(keys[axis])?, high(keys[axis])?], [low(points[axis])?, high(points[axis])?]);
    let meetings = [(0, 1), (0, 0), (1, 1)];
    let parts = parallel::map(meetings.into_iter(), weights.len() + points[0].len(), |(key_side, point_side)| {
        let (chosen, points) = (&key_sides[key_side], gather_all(points, &point_sides[point_side])?);
        solve(&view(&gather_all(keys, chosen)?), &gather(weights, chosen)?, &view(&points))
    })?;
    let mut sums = Buffer::filled(points[0].len(), 0u32)?;
    for (part, (_, point_side)) in parts.iter().zip(meetings) {
        for (&point, &sum) in point_sides[point_side].iter().zip(part.iter()) {
            sums[point as usize] = sums[point as usize].wrapping_add(sum);
        }
    }
    Ok(sums)
}

/// Compares each key with each point, in vectors along the longer list. Levels fit `i32`, which vectors compare best.
fn compare_all(keys: &Table<'_>, weights: &[u32], points: &Table<'_>) -> Result<Buffer<u32>> {
    let mut sums = Buffer::filled(points[0].len(), 0u32)?;
    let mut terms = [0; FEW];
    if weights.len() < sums.len() {
        for (part, sums) in sums.chunks_mut(FEW).enumerate() {
            poll()?;
            for (key, &weight) in weights.iter().enumerate() {
                let terms = &mut terms[..sums.len()];
                terms.fill(weight);
                for (keys, points) in keys.iter().zip(points) {
                    let (key, points) = (keys[key] as i32, &points[part * FEW..]);
                    terms.iter_mut().zip(points).for_each(|(term, &point)| *term &= mask(key <= point as i32));
                }
                sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = sum.wrapping_add(*term));
            }
        }
    } else {
        for (part, weights) in weights.chunks(FEW).enumerate() {
            poll()?;
            for (point, sum) in sums.iter_mut().enumerate() {
                let terms = &mut terms[..weights.len()];
                terms.copy_from_slice(weights);
                for (keys, points) in keys.iter().zip(points) {
                    let (keys, point) = (&keys[part * FEW..], points[point] as i32);
                    terms.iter_mut().zip(keys).for_each(|(term, &key)| *term &= mask(key as i32 <= point));
                }
                *sum = terms.iter().fold(*sum, |sum, &term| sum.wrapping_add(term));
            }
        }
    }
    Ok(sums)
}

/// All bits, or none.
#[inline]
fn mask(passes: bool) -> u32 {
    u32::from(passes).wrapping_neg()
}

/// Sweeps along the first axis, with a Fenwick tree on the last.
fn sweep(keys: &Table<'_>, weights: &[u32], points: &Table<'_>) -> Result<Buffer<u32>> {
    let count = weights.len();
    // The keys and then the points, by their levels. At equal levels the keys come first.
    let order = |axis: usize| {
        let levels = keys[axis].iter().chain(points[axis]);
        let mut items = Buffer::collect(levels.enumerate().map(|(item, &level)| u64::from(level) << 32 | item as u64))?;
        sort_by_high_half(&mut items).map(|()| items)
    };
    // For each item, the keys up to it on the last axis.
    let (mut places, mut passed) = (Buffer::filled(count + points[0].len(), 0u32)?, 0);
    for item in order(keys.len() - 1)?.iter().map(|&item| item as u32 as usize) {
        passed += u32::from(item < count);
        places[item] = passed;
    }
    let (mut tree, mut sums) = (Buffer::filled(count + 1, 0u32)?, Buffer::filled(points[0].len(), 0u32)?);
    for item in order(0)?.iter().map(|&item| item as u32 as usize) {
        let mut node = places[item] as usize;
        if let Some(point) = item.checked_sub(count) {
            let mut sum = 0u32;
            while node > 0 {
                sum = sum.wrapping_add(tree[node]);
                node &= node - 1;
            }
            sums[point] = sum;
        } else {
            while node <= count {
                tree[node] = tree[node].wrapping_add(weights[item]);
                node += node & node.wrapping_neg();
            }
        }
    }
    Ok(sums)
}
