//! The colours. They differ in lightness, and marks in shape too, so that none has to be told by its hue.

use std::fmt;

/// Red, green and blue. It prints as `#RRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Color(pub u8, pub u8, pub u8);

/// The background.
pub const PAPER: Color = Color(255, 255, 255);
/// Text and ticks.
pub const INK: Color = Color(30, 30, 36);
/// Borders and captions.
pub const FAINT_INK: Color = Color(100, 100, 110);
pub const RULE: Color = Color(226, 226, 232);
pub const DEATH: Color = Color(240, 90, 30);
pub const BAR: Color = Color(49, 104, 142);
pub const POSITIVE: Color = Color(20, 70, 150);
pub const NEGATIVE: Color = DEATH;

/// For things that have no order. Hue alone does not tell ten apart, so each is also lettered in the picture.
pub const DISTINCT: [Color; 10] = [
    Color(0, 114, 178),
    Color(230, 140, 0),
    Color(0, 158, 115),
    Color(204, 70, 150),
    Color(110, 70, 190),
    Color(200, 50, 30),
    Color(60, 175, 225),
    Color(140, 150, 20),
    Color(130, 85, 50),
    Color(50, 50, 60),
];

impl Color {
    /// This colour under a film of `other` that lets the share `1 - cover` through.
    pub fn under(self, other: Self, cover: f64) -> Self {
        let mix = |own: u8, other: u8| (f64::from(own) * (1.0 - cover) + f64::from(other) * cover).round() as u8;
        Self(mix(self.0, other.0), mix(self.1, other.1), mix(self.2, other.2))
    }

    /// From light at 0 to dark at 1.
    pub fn amount(share: f64) -> Self {
        let color = colorous::VIRIDIS.eval_continuous(1.0 - share);
        Self(color.r, color.g, color.b)
    }

    /// From that of negative things at −1, through white, to that of positive things at 1.
    pub fn signed(share: f64) -> Self {
        PAPER.under(if share < 0.0 { NEGATIVE } else { POSITIVE }, share.abs())
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:02X}{:02X}{:02X}", self.0, self.1, self.2)
    }
}

const CLASSES: usize = 12;

/// Dimensions in classes of one colour each. Class 0 holds dimension 0 alone and is blank; the rest follow viridis.
pub struct Classes {
    /// The least dimension of each class, and then one past the greatest.
    bounds: Vec<usize>,
}

impl Classes {
    /// Small dimensions get a class each, since they tell signal from noise; the classes above grow like cubes.
    pub fn up_to(greatest: usize) -> Self {
        let mut bounds = vec![0, 1];
        while let Some(&last) = bounds.last().filter(|&&last| last <= greatest) {
            let left = CLASSES + 2 - bounds.len();
            let (from, to) = ((last as f64).cbrt(), ((greatest + 1) as f64).cbrt());
            let next = (from + (to - from) / left as f64).powi(3);
            // Two significant digits read better in the legend.
            let unit = 10usize.pow((next as usize).max(10).ilog10() - 1);
            let next = if last < 3 { last + 1 } else { (next as usize / unit * unit).max(last + 1) };
            bounds.push(if left == 1 { greatest + 1 } else { next });
        }
        Self { bounds }
    }

    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn of(&self, dimension: usize) -> usize {
        self.bounds.partition_point(|&bound| bound <= dimension) - 1
    }

    pub fn color(&self, class: usize) -> Color {
        let Some(step) = class.checked_sub(1) else { return PAPER };
        Color::amount(step as f64 / (self.count().max(6) - 2) as f64)
    }

    pub fn name(&self, class: usize) -> String {
        let (least, most) = (self.bounds[class], self.bounds[class + 1] - 1);
        if least == most { least.to_string() } else { format!("{least}–{most}") }
    }
}
