//! Which block of a file is which degree, in words. Programs that end their sizes with a 0 count in another way.

use crate::error::{Note, Setting};

/// The order of the degrees in a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Order {
    Descending,
    Ascending,
}

/// The blocks that a file declares.
#[derive(Clone, Debug)]
pub(crate) struct Blocks {
    /// By degree.
    pub sizes: Vec<usize>,
    pub order: Order,
}

/// The lowest degree that has cells, or 0.
pub(crate) fn lowest(sizes: &[usize]) -> usize {
    sizes.iter().position(|&size| size > 0).unwrap_or(0)
}

impl Blocks {
    pub fn lowest(&self) -> usize {
        lowest(&self.sizes)
    }

    /// Says which block `degree` is, if an empty one at either end may make a user count otherwise.
    pub fn note(&self, degree: usize) -> Option<Note> {
        let (mut listed, count) = (self.sizes.clone(), self.sizes.len());
        let end = if self.order == Order::Descending { "last" } else { "first" };
        if self.order == Order::Descending {
            listed.reverse();
        }
        if listed[count - 1] > 0 && self.sizes[0] > 0 {
            return None;
        }
        let shown = listed.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let block = self.sizes.get(degree).map_or("none".into(), |_| {
            format!("block {}", if self.order == Order::Descending { count - degree } else { degree + 1 })
        });
        let text = format!(
            "degree {degree} is {block} of the sizes \"{shown}\", since the {end} block is degree 0 even if it is empty; \
             to count otherwise, give the degree of the lowest block that has cells"
        );
        Some(Note::new(text).with_setting(Setting::LowestDegree))
    }
}
