//! An SVG, read back as a viewer would: by finding the ticks, and looking at what is drawn between them.

use roxmltree::{Document, Node};

pub struct Picture<'a>(Document<'a>);

pub fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

impl<'a> Picture<'a> {
    pub fn new(svg: &'a str) -> Self {
        Self(Document::parse(svg).unwrap())
    }

    pub fn shapes(&self, tag: &'a str) -> impl Iterator<Item = Node<'_, 'a>> {
        self.0.descendants().filter(move |node| node.has_tag_name(tag))
    }

    pub fn texts(&self) -> Vec<&str> {
        self.shapes("text").map(|node| node.text().unwrap().trim()).collect()
    }

    /// Ticks are centred on the horizontal axis and end at the vertical one; the legend's texts start at their anchor.
    pub fn text(&self, text: &str, anchor: &str) -> (f64, f64) {
        let is_it = |node: &Node| node.text().unwrap().trim() == text && node.attribute("text-anchor") == Some(anchor);
        let node = self.shapes("text").find(is_it).unwrap_or_else(|| panic!("no {text} in {:?}", self.texts()));
        (number(node, "x"), number(node, "y"))
    }

    pub fn point(&self, x: &str, y: &str) -> (f64, f64) {
        (self.text(x, "middle").0, self.text(y, "end").1)
    }

    pub fn fill(&self, (x, y): (f64, f64)) -> &str {
        let covers = |node: &Node| {
            (0.0..number(*node, "width")).contains(&(x - number(*node, "x")))
                && (0.0..number(*node, "height")).contains(&(y - number(*node, "y")))
        };
        self.shapes("rect").filter(covers).last().unwrap().attribute("fill").unwrap()
    }

    /// Asserts that the colour at these ticks is the one that the legend gives to `dimension`.
    #[track_caller]
    pub fn assert_shows(&self, x: &str, y: &str, dimension: &str) {
        let label = self.text(dimension, "start");
        assert_eq!(self.fill(self.point(x, y)), self.fill((label.0 - 20.0, label.1)), "at {x}, {y}");
    }
}
