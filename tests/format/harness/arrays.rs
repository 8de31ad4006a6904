//! Checks of the arrays that the constructors take.

use flange::format::Input;
use flange::{
    Coefficients, Complex, ErrorKind, Field, InjectiveComplex, Matrix, Options, Parameters, Presentation, Resolution,
    Result,
};

use super::files::minimal;
use super::{Outcome, checked};

/// Draws choices from bytes. Most are sound, so that objects get past their constructors; 255 makes a fault.
struct Draw<'a>(std::slice::Iter<'a, u8>);

impl Draw<'_> {
    fn byte(&mut self) -> usize {
        self.0.next().map_or(0, |&byte| byte.into())
    }

    fn mostly(&mut self, sound: usize) -> usize {
        if self.byte() == 255 { [0, sound + 1, sound.wrapping_sub(1), usize::MAX][self.byte() % 4] } else { sound }
    }

    /// Grades from about `level` up.
    fn grades(&mut self, count: usize, level: f64) -> Vec<f64> {
        let odd = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0, 0.0, f64::MAX, 5e-324, 1f64.next_up()];
        let count = self.mostly(count).min(count + 1);
        let coordinate = |byte: usize| odd.get(255 - byte).copied().unwrap_or(level + (byte % 4) as f64);
        (0..count).map(|_| coordinate(self.byte())).collect()
    }

    fn matrix(&mut self, field: Field, height: usize, width: usize, options: &Options) -> Result<Matrix> {
        let (mut offsets, mut rows, mut values) = (vec![self.mostly(0)], Vec::new(), Vec::new());
        for _ in 0..width {
            let support = self.byte();
            for row in (0..height).filter(|row| support >> row & 1 == 1) {
                rows.push(self.mostly(row) as u32);
                values.push([1, -1, 2, 0, 3, -2, i64::MAX, i64::MIN][self.byte() % 8]);
            }
            offsets.push(self.mostly(rows.len()));
        }
        values.truncate(self.mostly(rows.len()));
        Matrix::new(field, self.mostly(height), &offsets, &rows, Coefficients::Integers(&values), options)
    }

    /// An object from one of the constructors, and the degree to present.
    fn input(&mut self, options: &Options) -> Result<Input> {
        let (kind, n) = (self.byte() % 5, 1 + self.byte() % 4);
        let field = Field::new([2, 3, 0, (1 << 31) - 1][self.byte() % 4])?;
        let parameters = if self.byte() == 255 { Parameters::new(n)?.reverse(0)? } else { Parameters::new(n)? };
        if kind == 4 {
            return Ok(Input::Complex { complex: self.grid(&parameters, field, options)?, degree: 0 });
        }
        let sizes: Vec<_> = (0..if kind == 0 { 2 } else { 1 + self.byte() % 4 }).map(|_| self.byte() % 8).collect();
        let step = if kind == 1 { -2.0 } else { 2.0 };
        let lists: Vec<_> = sizes.iter().zip(0..).map(|(size, i)| self.grades(size * n, f64::from(i) * step)).collect();
        let lists: Vec<_> = lists.iter().map(Vec::as_slice).collect();
        let shapes = sizes.windows(2).map(|pair| if kind < 2 { (pair[1], pair[0]) } else { (pair[0], pair[1]) });
        let mut maps =
            shapes.map(|(height, width)| self.matrix(field, height, width, options)).collect::<Result<Vec<_>>>()?;
        Ok(match kind {
            0 => Input::Presentation(Presentation::new(&parameters, lists[0], lists[1], maps.remove(0), options)?),
            1 => Input::Injective(InjectiveComplex::new(&parameters, field, &lists, &maps, options)?),
            _ => Input::Complex {
                complex: Complex::new(&parameters, field, &lists, &maps, options)?,
                degree: self.byte() % 3,
            },
        })
    }

    fn grid(&mut self, parameters: &Parameters, field: Field, options: &Options) -> Result<Complex> {
        let mut axis = || (0..1 + self.byte() % 2).flat_map(|i| self.grades(1, 4.0 * i as f64)).collect::<Vec<_>>();
        let axes: Vec<_> = (0..parameters.count()).map(|_| axis()).collect();
        let points: usize = axes.iter().map(Vec::len).product();
        let dimensions: Vec<_> = (0..points).map(|_| self.byte() % 3).collect();
        let mut maps = Vec::new();
        for (point, &dimension) in dimensions.iter().enumerate() {
            for k in 0..axes.len() {
                let stride: usize = axes[k + 1..].iter().map(Vec::len).product();
                maps.push(self.matrix(
                    field,
                    dimensions.get(point + stride).copied().unwrap_or(0),
                    dimension,
                    options,
                )?);
            }
        }
        let dimensions: Vec<_> = dimensions.into_iter().map(|dimension| self.mostly(dimension)).collect();
        let axes: Vec<_> = axes.iter().map(Vec::as_slice).collect();
        Complex::from_grid(parameters, field, &axes, &dimensions, &maps, options)
    }
}

/// Arrays are refused, or their object can be presented.
pub fn arrays(bytes: &[u8], options: &Options) -> Outcome {
    match Draw(bytes.iter()).input(options) {
        Ok(input) => checked(presentable(&input, options)),
        Err(_) => Outcome::Refused,
    }
}

fn presentable(input: &Input, options: &Options) -> Result<()> {
    let phi = match input {
        Input::Complex { complex, degree } => {
            match Resolution::new(complex, options) {
                Err(error) if error.kind() == ErrorKind::NotExact => {}
                given => minimal(&given?.present(options)?.minimize(options)?, options)?,
            }
            complex.present(*degree, options)?
        }
        Input::Presentation(phi) => phi.minimize(options)?,
        Input::Injective(complex) => complex.present(0, options)?,
        other => panic!("{other:?} was not drawn"),
    };
    minimal(&phi, options)
}
