//! The partition of the generators into pieces: a union-find structure whose merges can be undone.

use std::ops::Range;

use crate::control::Buffer;
use crate::error::Result;

#[derive(Clone, Copy)]
struct Member {
    parent: u32,
    size: u32,
    proved: bool,
}

/// A piece is named by one of its generators.
pub(crate) struct Pieces {
    members: Buffer<Member>,
    /// The piece that each merge absorbed, and whether the other was proved before.
    merges: Buffer<(u32, bool)>,
}

impl Pieces {
    pub fn new(generators: usize) -> Result<Self> {
        let members = Buffer::collect((0..generators as u32).map(|parent| Member { parent, size: 1, proved: true }))?;
        Ok(Self { members, merges: Buffer::new() })
    }

    #[inline]
    pub fn of(&self, mut generator: u32) -> u32 {
        while self.members[generator as usize].parent != generator {
            generator = self.members[generator as usize].parent;
        }
        generator
    }

    /// The number of generators in a piece.
    #[inline]
    pub fn size(&self, piece: u32) -> u32 {
        self.members[piece as usize].size
    }

    /// Whether the piece is known to be indecomposable.
    #[inline]
    pub fn is_proved(&self, piece: u32) -> bool {
        self.members[piece as usize].proved
    }

    pub fn doubt(&mut self, piece: u32) {
        self.members[piece as usize].proved = false;
    }

    pub fn merges(&self) -> usize {
        self.merges.len()
    }

    /// Adds the piece `small` to the piece `large`.
    pub fn merge(&mut self, large: u32, small: u32) -> Result<()> {
        let absorbed = self.members[small as usize];
        self.members[small as usize].parent = large;
        let own = &mut self.members[large as usize];
        self.merges.push((small, own.proved))?;
        (own.size, own.proved) = (own.size + absorbed.size, own.proved && absorbed.proved);
        Ok(())
    }

    /// Merges the pieces of two generators, if they differ.
    pub fn unite(&mut self, a: u32, b: u32) -> Result<()> {
        match (self.of(a), self.of(b)) {
            (a, b) if a == b => Ok(()),
            (a, b) if self.size(a) < self.size(b) => self.merge(b, a),
            (a, b) => self.merge(a, b),
        }
    }

    /// Undoes some merges, which must be the newest of their piece.
    pub fn undo(&mut self, merges: Range<usize>) {
        for &(small, proved) in self.merges[merges].iter().rev() {
            let large = std::mem::replace(&mut self.members[small as usize].parent, small);
            self.members[large as usize].size -= self.members[small as usize].size;
            self.members[large as usize].proved = proved;
        }
    }
}
