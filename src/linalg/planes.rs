//! One small number for each of hundreds of vectors, stored as bit planes, so that adding them is a few word operations.
//!
//! | planes | numbers |
//! |---|---|
//! | 1 | GF(2) |
//! | 2 | GF(3): a bit for 1, and a bit for −1 |
//! | more | integers in two's complement, which may overflow |

/// The words of all the planes together: two cache lines.
pub(super) const WORDS: usize = 16;

/// `P` planes of `W` words. A *lane* is one bit position in all planes.
#[derive(Clone, Copy)]
#[repr(align(128))]
pub(super) struct Planes<const P: usize, const W: usize>([[u64; W]; P]);

impl<const P: usize, const W: usize> Planes<P, W> {
    pub const ZERO: Self = Self([[0; W]; P]);

    /// The number 1 in one `lane`.
    #[inline(always)]
    pub fn unit(lane: usize) -> Self {
        let mut unit = Self::ZERO;
        unit.0[0][lane / 64] = 1 << (lane % 64);
        unit
    }

    /// The lanes that are not zero.
    #[inline(always)]
    pub fn support(&self) -> [u64; W] {
        let mut support = [0; W];
        for plane in &self.0 {
            for w in 0..W {
                support[w] |= plane[w];
            }
        }
        support
    }

    /// A word from each of the two cache lines, for reading ahead.
    #[inline(always)]
    pub fn sample(&self) -> u64 {
        self.0[0][0] | self.0[P - 1][W - 1]
    }

    /// Clears all lanes but those of `kept`.
    #[inline(always)]
    pub fn retain(&mut self, kept: &[u64; WORDS]) {
        for plane in &mut self.0 {
            for w in 0..W {
                plane[w] &= kept[w];
            }
        }
    }

    /// Adds `other`, and marks the lanes in which that overflows as `lost`.
    #[inline(always)]
    pub fn add(&mut self, other: &Self, lost: &mut [u64; W]) {
        let (own, other) = (&mut self.0, &other.0);
        match P {
            1 => (0..W).for_each(|w| own[0][w] ^= other[0][w]),
            2 => {
                for w in 0..W {
                    let ([plus, minus], [more, less]) = ([own[0][w], own[1][w]], [other[0][w], other[1][w]]);
                    let differ = (plus | less) ^ (minus | more);
                    (own[0][w], own[1][w]) = ((minus | less) ^ differ, (plus | more) ^ differ);
                }
            }
            _ => {
                let mut carry = [0; W];
                for plane in 0..P {
                    for w in 0..W {
                        let (a, b, carried) = (own[plane][w], other[plane][w], carry[w]);
                        (own[plane][w], carry[w]) = (a ^ b ^ carried, a & b | carried & (a ^ b));
                        if plane == P - 1 {
                            lost[w] |= carried ^ carry[w];
                        }
                    }
                }
            }
        }
    }

    /// The negative, with the lanes that have none marked as `lost`.
    #[inline(always)]
    pub fn negated(mut self, lost: &mut [u64; W]) -> Self {
        if P <= 2 {
            self.0.reverse();
            return self;
        }
        // The bits above the lowest that is set are inverted.
        let mut lower = [0; W];
        for plane in 0..P {
            for w in 0..W {
                let bits = self.0[plane][w];
                if plane == P - 1 {
                    lost[w] |= bits & !lower[w];
                }
                (self.0[plane][w], lower[w]) = (bits ^ lower[w], bits | lower[w]);
            }
        }
        self
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> i8 {
        let bit = |plane: usize| (self.0[plane][lane / 64] >> (lane % 64)) as i8 & 1;
        match P {
            1 => bit(0),
            2 => bit(0) - bit(1),
            _ => (0..P - 1).rev().fold(-bit(P - 1), |number, plane| 2 * number + bit(plane)),
        }
    }
}

#[inline(always)]
pub(super) fn each_lane<const W: usize>(lanes: [u64; W], mut visit: impl FnMut(usize)) {
    for (word, mut bits) in lanes.into_iter().enumerate() {
        while bits != 0 {
            visit(word * 64 + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number<const P: usize, const W: usize>(lane: usize, value: i8) -> Planes<P, W> {
        let (mut sum, unit, lost) = (Planes::ZERO, Planes::unit(lane), &mut [0; W]);
        let step = if value < 0 { unit.negated(lost) } else { unit };
        (0..value.abs()).for_each(|_| sum.add(&step, lost));
        assert_eq!((sum.get(lane), *lost), (value, [0; W]));
        sum
    }

    #[test]
    fn integers_are_exact_or_marked_as_lost() {
        for (a, b) in (-8..8).flat_map(|a| (-8..8).map(move |b| (a, b))) {
            let (mut sum, mut lost) = (number::<4, 4>(70, a), [0; 4]);
            sum.add(&number(70, b), &mut lost);
            assert_eq!((lost == [0; 4]).then(|| sum.get(70)), Some(a + b).filter(|sum| (-8..8).contains(sum)));
            let mut lost = [0; 4];
            let negated = number::<4, 4>(70, a).negated(&mut lost);
            assert_eq!((lost == [0; 4]).then(|| negated.get(70)), (a > -8).then_some(-a));
        }
    }

    #[test]
    fn two_planes_add_modulo_three() {
        for (a, b) in (-1..2).flat_map(|a| (-1..2).map(move |b| (a, b))) {
            let mut sum = number::<2, 8>(511, a);
            sum.add(&number(511, b), &mut [0; 8]);
            assert_eq!(sum.get(511), (a + b + 4) % 3 - 1);
        }
    }
}
