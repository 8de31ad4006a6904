//! Numbers keys in the order in which they are met. It is a hash table that is emptied in constant time.

use crate::control::Buffer;
use crate::error::Result;

pub(super) struct Numbering {
    pub keys: Buffer<u64>,
    /// A slot holds a key's number plus `first`. Less than `first` means empty.
    slots: Buffer<u32>,
    first: u32,
    /// The slots in use are the first 2^`bits`, so that a small table stays in the cache after a large one.
    bits: u32,
}

const LEAST_BITS: u32 = 7;

impl Numbering {
    pub fn new() -> Result<Self> {
        Ok(Self { keys: Buffer::new(), slots: Buffer::filled(1 << LEAST_BITS, 0)?, first: 1, bits: LEAST_BITS })
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn clear(&mut self) {
        self.empty_slots();
        self.keys.clear();
        self.bits = LEAST_BITS;
    }

    fn empty_slots(&mut self) {
        self.first += self.keys.len() as u32;
        if self.first > u32::MAX / 4 {
            self.slots.fill(0);
            self.first = 1;
        }
    }

    /// The slot that holds `key`, or the empty one where it belongs.
    #[inline]
    fn slot(&self, key: u64) -> usize {
        let mut at = ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.bits)) as usize;
        while self.slots[at].checked_sub(self.first).is_some_and(|number| self.keys[number as usize] != key) {
            at = (at + 1) & ((1 << self.bits) - 1);
        }
        at
    }

    /// The number of `key`, which is the next one if the key is new.
    #[inline]
    pub fn number(&mut self, key: u64) -> Result<u32> {
        let at = self.slot(key);
        if let Some(number) = self.slots[at].checked_sub(self.first) {
            return Ok(number);
        }
        let number = self.keys.len() as u32;
        self.slots[at] = self.first + number;
        self.keys.push(key)?;
        if self.keys.len() * 2 > 1 << self.bits {
            self.grow()?;
        }
        Ok(number)
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        self.empty_slots();
        self.bits += 2;
        self.slots.resize(self.slots.len().max(1 << self.bits), 0)?;
        for number in 0..self.keys.len() {
            let at = self.slot(self.keys[number]);
            self.slots[at] = self.first + number as u32;
        }
        Ok(())
    }
}
