//! The colours. They differ in lightness, and marks in shape too, so that none has to be told by its hue.

use plotters_backend::BackendColor;

#[derive(Clone, Copy)]
pub struct Color(u8, u8, u8);

pub const PAPER: Color = Color(255, 255, 255);
pub const INK: Color = Color(30, 30, 36);
pub const FAINT_INK: Color = Color(100, 100, 110);
pub const RULE: Color = Color(226, 226, 232);
pub const DEATH: Color = Color(240, 90, 30);
pub const BAR: Color = Color(49, 104, 142);

impl From<Color> for BackendColor {
    fn from(Color(red, green, blue): Color) -> Self {
        Self { alpha: 1.0, rgb: (red, green, blue) }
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
        let color = colorous::VIRIDIS.eval_continuous(1.0 - step as f64 / (self.count().max(6) - 2) as f64);
        Color(color.r, color.g, color.b)
    }

    pub fn name(&self, class: usize) -> String {
        let (least, most) = (self.bounds[class], self.bounds[class + 1] - 1);
        if least == most { least.to_string() } else { format!("{least}–{most}") }
    }
}
