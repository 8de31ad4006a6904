//! Sees that an element is zero, by rewriting its youngest generator in older ones until nothing is left.
//!
//! Most parts of a relation that can be cleared are zero already. A search would find that too, but only after it has
//! met all the homomorphisms that it does not need.

use super::incidence::Incidence;
use crate::control::Buffer;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graded::below;

/// An element of more entries is left to the search, and so is one that takes more steps.
const ENTRIES: usize = 64;
const STEPS: usize = 64;

/// The age, the generator and the value of each entry of the element, from the oldest.
pub(super) struct Vanishing<V>(Buffer<(u32, u32, V)>);

impl<V: Clone + Send + Sync> Vanishing<V> {
    pub fn new() -> Self {
        Self(Buffer::new())
    }

    /// Whether the relations of `module` show that `element` is zero at `grade`. It may be so even if they do not.
    pub fn shows<F: Arithmetic<Value = V>>(
        &mut self,
        f: F,
        module: &Incidence<'_, V>,
        (element, grade): (impl ExactSizeIterator<Item = (u32, V)>, &[u32]),
        work: &mut usize,
    ) -> Result<bool> {
        let sum = &mut self.0;
        if element.len() > ENTRIES {
            return Ok(false);
        }
        sum.clear();
        sum.extend(element.map(|(generator, value)| (module.age(generator), generator, value)))?;
        sum.sort_unstable_by_key(|entry| entry.0);
        for _ in 0..STEPS {
            let Some((_, leader, value)) = sum.pop() else { return Ok(true) };
            let held = module.led(leader).filter(|&relation| below(module.grade(relation), grade));
            let shortest = held.map(|relation| module.relations.column(relation as usize)).min_by_key(|own| own.len());
            let Some(relation) = shortest.filter(|relation| sum.len() + relation.len() <= ENTRIES) else { break };
            *work += relation.len() + sum.len();
            let pivot = relation.iter().find(|entry| entry.0 == leader).expect("a relation has its leader").1;
            let factor = f.clearing(&value, pivot);
            for (generator, value) in relation.iter().filter(|entry| entry.0 != leader) {
                let (age, term) = (module.age(generator), f.mul(&factor, value));
                match sum.binary_search_by_key(&age, |entry| entry.0) {
                    Err(at) => {
                        sum.push((age, generator, term))?;
                        sum[at..].rotate_right(1);
                    }
                    Ok(at) => match f.add(&sum[at].2, &term) {
                        Some(value) => sum[at].2 = value,
                        None => {
                            sum[at..].rotate_left(1);
                            sum.pop();
                        }
                    },
                }
            }
        }
        Ok(false)
    }
}
