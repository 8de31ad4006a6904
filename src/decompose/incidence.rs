//! A presentation that grows by relations, and knows the relations of each generator.

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Block, Grades, below};
use crate::limits;
use crate::linalg::{Columns, NONE, positions};

/// So that an entry, and a relation beside a tag, fit 32 bits.
const MOST_ENTRIES: usize = i32::MAX as usize;
/// So many killers are looked at for a shortcut. Older ones are treated like any relation.
const NEWEST_KILLERS: usize = 32;

/// A relation with one entry is a *killer* of its generator. The others are *shared*.
#[derive(Clone, Copy)]
pub(super) enum List {
    Killers,
    Shared,
}

pub(super) struct Incidence<'a, V> {
    pub births: &'a Grades,
    /// The grades of the relations, the retracted ones included.
    levels: Buffer<u32>,
    pub relations: Columns<V>,
    /// For each generator, the newest entry in each of its lists.
    heads: Buffer<[u32; 2]>,
    /// For each entry, its relation and the entry before it in its list.
    links: Buffer<(u32, u32)>,
    /// A relation is *led* by its youngest generator, with the last coordinate deciding most. For each generator, its
    /// place in that order and the newest that it leads; and for each relation, its leader and the one that this led before.
    ages: Buffer<u32>,
    newest_led: Buffer<u32>,
    leaders: Buffer<(u32, u32)>,
}

impl<'a, V: Clone + Send + Sync> Incidence<'a, V> {
    pub fn new(births: &'a Grades) -> Result<Self> {
        let (relations, heads) = (Columns::new(births.len())?, Buffer::filled(births.len(), [NONE; 2])?);
        let (newest_led, (levels, links, leaders)) = (Buffer::filled(births.len(), NONE)?, Default::default());
        let ages = positions(&births.order((0..births.n).rev())?, births.len())?;
        Ok(Self { births, ages, levels, relations, heads, links, newest_led, leaders })
    }

    /// Adds a relation, whose entries may come in any order, and returns its number.
    pub fn push(&mut self, entries: impl Iterator<Item = (u32, V)>, grade: &[u32]) -> Result<u32> {
        let relation = self.relations.width() as u32;
        for (generator, value) in entries {
            self.relations.push(generator, value)?;
        }
        self.relations.close()?;
        if self.relations.entries() > MOST_ENTRIES {
            limits::check(self.relations.entries(), MOST_ENTRIES, "entries of a presentation that is split")?;
        }
        self.levels.extend_from_slice(grade)?;
        let generators = self.relations.column(relation as usize).rows;
        for &generator in generators {
            let head = &mut self.heads[generator as usize][usize::from(generators.len() > 1)];
            self.links.push((relation, std::mem::replace(head, self.links.len() as u32)))?;
        }
        let leader = generators.iter().copied().max_by_key(|&own| self.age(own)).expect("a relation is not zero");
        self.leaders.push((leader, std::mem::replace(&mut self.newest_led[leader as usize], relation)))?;
        Ok(relation)
    }

    pub fn into_relations(self) -> Block<V> {
        Block::new(Grades::from_levels(self.births.n, self.levels), self.relations)
    }

    /// Takes a relation out of its generators' lists, in which it must be the newest.
    pub fn retract(&mut self, relation: u32) {
        let entries = self.relations.offsets[relation as usize]..self.relations.offsets[relation as usize + 1];
        for entry in entries.clone() {
            self.heads[self.relations.rows[entry] as usize][usize::from(entries.len() > 1)] = self.links[entry].1;
        }
        let (leader, before) = self.leaders[relation as usize];
        self.newest_led[leader as usize] = before;
    }

    /// Forgets the last relation.
    pub fn pop(&mut self) {
        let last = self.relations.width() - 1;
        self.retract(last as u32);
        self.relations.offsets.truncate(last + 1);
        self.relations.discard_open();
        self.links.truncate(self.relations.entries());
        self.leaders.truncate(last);
        self.levels.truncate(last * self.births.n);
    }

    /// The relations in a list of `generator`, from the newest, each with the generator's coefficient.
    #[inline]
    pub fn list(&self, generator: u32, list: List) -> impl Iterator<Item = (u32, &V)> {
        let mut entry = self.heads[generator as usize][list as usize];
        std::iter::from_fn(move || {
            let &(relation, before) = self.links.get(entry as usize)?;
            Some((relation, &self.relations.values[std::mem::replace(&mut entry, before) as usize]))
        })
    }

    /// The newest entry among the killers of `generator`, or [`NONE`].
    #[inline]
    pub fn newest_entry(&self, generator: u32) -> u32 {
        self.heads[generator as usize][List::Killers as usize]
    }

    /// Both lists.
    #[inline]
    pub fn of(&self, generator: u32) -> impl Iterator<Item = (u32, &V)> {
        self.list(generator, List::Shared).chain(self.list(generator, List::Killers))
    }

    #[inline]
    pub fn birth(&self, generator: u32) -> &[u32] {
        self.births.get(generator as usize)
    }

    #[inline]
    pub fn grade(&self, relation: u32) -> &[u32] {
        &self.levels[relation as usize * self.births.n..][..self.births.n]
    }

    /// Whether `relation` holds at `grade`, and is not of that very grade.
    #[inline]
    pub fn precedes(&self, relation: u32, grade: &[u32]) -> bool {
        let own = self.grade(relation);
        below(own, grade) && !below(grade, own)
    }

    /// The newest of the relations that `generator` leads.
    #[inline]
    pub fn led(&self, generator: u32) -> impl Iterator<Item = u32> {
        let before = |&relation: &u32| Some(self.leaders[relation as usize].1).filter(|&own| own != NONE);
        let newest = Some(self.newest_led[generator as usize]).filter(|&own| own != NONE);
        std::iter::successors(newest, before).take(NEWEST_KILLERS)
    }

    /// As [`Self::is_dead`], for the relations that `generator` leads.
    #[inline]
    pub fn is_reducible(&self, generator: u32, grade: &[u32], work: &mut usize) -> bool {
        self.led(generator).any(|relation| {
            *work += 1;
            self.precedes(relation, grade)
        })
    }

    /// Orders the generators as leaders.
    #[inline]
    pub fn age(&self, generator: u32) -> u32 {
        self.ages[generator as usize]
    }

    /// Whether one of the newest killers of `generator` precedes `grade`. Each one that is looked at counts as `work`.
    #[inline]
    pub fn is_dead(&self, generator: u32, grade: &[u32], work: &mut usize) -> bool {
        self.list(generator, List::Killers).take(NEWEST_KILLERS).any(|(killer, _)| {
            *work += 1;
            self.precedes(killer, grade)
        })
    }
}
