//! For each pivot of a Gröbner basis, the elements whose shadows are minimal.
//!
//! They can be many, as on a long staircase. So each set is a treap: a search tree by the lexicographic order of the
//! shadows, and a heap by a priority that puts short elements on top and is otherwise scrambled. Each subtree knows the
//! box around its shadows. In three parameters that makes every search logarithmic.

use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::{NONE, scrambled};

/// A new join is compared with at most this many of the latest. A needless pair that gets through reduces to zero.
const RECENT_JOINS: usize = 32;
/// The bits of a priority that hold the logarithm of the length.
const LENGTH_BITS: u32 = 5;

/// A grade without its first coordinate, padded with zeros.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shadow<const N: usize>(pub [u32; N]);

impl<const N: usize> Shadow<N> {
    #[inline(always)]
    pub fn of(grade: &[u32]) -> Self {
        Self(std::array::from_fn(|k| grade.get(k + 1).copied().unwrap_or(0)))
    }

    #[inline(always)]
    pub fn below(self, other: Self) -> bool {
        (0..N).fold(true, |all, k| all & (self.0[k] <= other.0[k]))
    }

    #[inline(always)]
    pub fn join(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k].max(other.0[k])))
    }

    #[inline(always)]
    fn meet(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k].min(other.0[k])))
    }
}

/// A result of the reducer, with the shadow of its grade.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Element<E, const N: usize> {
    pub shadow: Shadow<N>,
    pub result: E,
}

#[derive(Clone, Copy)]
struct Node<E, const N: usize> {
    element: Element<E, N>,
    /// The meet and the join of the shadows in the subtree.
    least: Shadow<N>,
    most: Shadow<N>,
    children: [u32; 2],
    /// No child has a lower one.
    priority: u32,
}

pub(super) struct Antichains<E, const N: usize> {
    roots: Buffer<u32>,
    nodes: Buffer<Node<E, N>>,
    /// The first of the unused nodes, each of which has the next as its first child.
    unused: u32,
    insertions: u32,
    /// The nodes that searches for joins have visited, which the caller counts as work and resets.
    pub visits: usize,
}

impl<E: Copy, const N: usize> Antichains<E, N> {
    pub fn new(pivots: usize) -> Result<Self> {
        Ok(Self { roots: Buffer::filled(pivots, NONE)?, nodes: Buffer::new(), unused: NONE, insertions: 0, visits: 0 })
    }

    /// An element of `pivot` whose shadow is below `shadow`, and which passes `accept`.
    #[inline(always)]
    pub fn find(&self, pivot: u32, shadow: Shadow<N>, accept: impl Fn(&Element<E, N>) -> bool + Copy) -> Option<E> {
        let root = self.nodes.get(self.roots[pivot as usize] as usize)?;
        if root.element.shadow.below(shadow) && accept(&root.element) {
            return Some(root.element.result);
        }
        root.least.below(shadow).then(|| self.find_under(root, shadow, accept))?
    }

    fn find_under(
        &self,
        node: &Node<E, N>,
        shadow: Shadow<N>,
        accept: impl Fn(&Element<E, N>) -> bool + Copy,
    ) -> Option<E> {
        node.children.into_iter().find_map(|child| {
            let child = self.nodes.get(child as usize).filter(|child| child.least.below(shadow))?;
            if child.element.shadow.below(shadow) && accept(&child.element) {
                return Some(child.element.result);
            }
            self.find_under(child, shadow, accept)
        })
    }

    /// Adds `element`, which has `length` entries and is above no other of `pivot`, and removes those above it.
    ///
    /// `partners` gets the elements whose joins with it are minimal, one for each such join, and perhaps a few more.
    pub fn insert(
        &mut self,
        pivot: u32,
        element: Element<E, N>,
        length: usize,
        partners: &mut Buffer<(Shadow<N>, Element<E, N>)>,
    ) -> Result<()> {
        let (mut root, shadow) = (self.roots[pivot as usize], element.shadow);
        partners.clear();
        if root != NONE {
            self.find_partners(root, shadow, partners)?;
            root = self.remove_above(root, shadow);
        }
        self.insertions = self.insertions.wrapping_add(1);
        let priority = (length + 1).ilog2() << (u32::BITS - LENGTH_BITS) | scrambled(self.insertions) >> LENGTH_BITS;
        let node = Node { element, least: shadow, most: shadow, children: [NONE; 2], priority };
        let mut new = self.unused;
        if new == NONE {
            new = self.nodes.len() as u32;
            self.nodes.push(node)?;
        } else {
            self.unused = std::mem::replace(&mut self.nodes[new as usize], node).children[0];
        }
        let [before, after] = self.split(root, shadow);
        let before = self.merge(before, new);
        self.roots[pivot as usize] = self.merge(before, after);
        Ok(())
    }

    /// Goes outward from the place of `shadow`, since its neighbours have the lowest joins with it.
    fn find_partners(
        &mut self,
        at: u32,
        shadow: Shadow<N>,
        partners: &mut Buffer<(Shadow<N>, Element<E, N>)>,
    ) -> Result<()> {
        let is_covered = |partners: &[(Shadow<N>, Element<E, N>)], join: Shadow<N>| {
            partners.iter().rev().take(RECENT_JOINS).any(|partner| partner.0.below(join))
        };
        let Some(&node) = self.nodes.get(at as usize) else { return Ok(()) };
        self.visits += 1;
        if is_covered(partners, node.least.join(shadow)) {
            return Ok(());
        }
        let (near, join) = (usize::from(node.element.shadow < shadow), node.element.shadow.join(shadow));
        self.find_partners(node.children[near], shadow, partners)?;
        if !is_covered(partners, join) {
            let recent = partners.len().saturating_sub(RECENT_JOINS)..partners.len();
            let mut kept = recent.start;
            for i in recent {
                partners[kept] = partners[i];
                kept += usize::from(!join.below(partners[i].0));
            }
            partners.truncate(kept);
            partners.push((join, node.element))?;
        }
        self.find_partners(node.children[1 - near], shadow, partners)
    }

    /// The tree at `at` without the elements above `shadow`.
    fn remove_above(&mut self, at: u32, shadow: Shadow<N>) -> u32 {
        let Some(&node) = self.nodes.get(at as usize).filter(|node| shadow.below(node.most)) else { return at };
        let children = node.children.map(|child| self.remove_above(child, shadow));
        if !shadow.below(node.element.shadow) {
            return self.link(at, children);
        }
        self.nodes[at as usize].children[0] = std::mem::replace(&mut self.unused, at);
        self.merge(children[0], children[1])
    }

    /// The trees of the elements before `shadow` and after it.
    fn split(&mut self, at: u32, shadow: Shadow<N>) -> [u32; 2] {
        let Some(node) = self.nodes.get(at as usize) else { return [NONE; 2] };
        let (near, mut children) = (usize::from(node.element.shadow < shadow), node.children);
        let mut halves = self.split(children[near], shadow);
        children[near] = halves[1 - near];
        halves[1 - near] = self.link(at, children);
        halves
    }

    /// One tree of two, of which `before` has the earlier elements.
    fn merge(&mut self, before: u32, after: u32) -> u32 {
        let (Some(first), Some(second)) = (self.nodes.get(before as usize), self.nodes.get(after as usize)) else {
            return before.min(after);
        };
        if first.priority <= second.priority {
            let [left, right] = first.children;
            let right = self.merge(right, after);
            self.link(before, [left, right])
        } else {
            let [left, right] = second.children;
            let left = self.merge(before, left);
            self.link(after, [left, right])
        }
    }

    /// Gives the node `at` its `children`, and returns it.
    fn link(&mut self, at: u32, children: [u32; 2]) -> u32 {
        let own = self.nodes[at as usize].element.shadow;
        let boxes = children.into_iter().filter_map(|child| self.nodes.get(child as usize));
        let (least, most) =
            boxes.fold((own, own), |(least, most), child| (least.meet(child.least), most.join(child.most)));
        let node = &mut self.nodes[at as usize];
        (node.children, node.least, node.most) = (children, least, most);
        at
    }
}
