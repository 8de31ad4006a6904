//! The bottleneck distance of two barcodes.

use flange::{Bar, ErrorKind, Options, bottleneck};

use super::{lone_cost, pair_cost, plain_bottleneck, uniform};
use crate::random::{Case, INF, for_cases};

fn barcode(case: &mut Case, most: usize, spread: f64, endless: [usize; 2]) -> Vec<Bar> {
    let count = case.below(most);
    let mut number = || case.below(6) as f64 + spread * uniform(case);
    let mut bars: Vec<_> =
        (0..count).map(|_| (number(), number())).map(|(a, b)| Bar { birth: a, death: a + b }).collect();
    bars.extend((0..endless[0]).map(|_| Bar { birth: number(), death: INF }));
    bars.extend((0..endless[1]).map(|_| Bar { birth: -INF, death: number() }));
    bars
}

#[test]
fn the_distance_is_the_plain_one_and_its_matching_attains_it() {
    for_cases(10, |case| {
        let (most, spread) = ([4, 12, 40][case.below(3)], case.below(2) as f64);
        let endless = [case.below(3), case.below(2)];
        let other = if case.one_in(10) { [endless[1], endless[0]] } else { endless };
        let bars = [barcode(case, most, spread, endless), barcode(case, most, spread, other)];
        let found = bottleneck(&bars[0], &bars[1], &Options::new()).unwrap();
        assert_eq!(found.distance, plain_bottleneck(&bars[0], &bars[1]));
        assert!(found.pairs.iter().all(|&[a, b]| pair_cost(bars[0][a], bars[1][b]) <= found.distance));
        for (side, bars) in bars.iter().enumerate() {
            for (index, &bar) in bars.iter().enumerate() {
                let partners = found.pairs.iter().filter(|pair| pair[side] == index).count();
                assert!(partners == 1 || (partners == 0 && lone_cost(bar) <= found.distance));
            }
        }
    });
}

#[test]
fn extreme_bars_have_their_costs_and_others_are_refused() {
    let alone =
        |birth, death| bottleneck(&[], &[Bar { birth: 0.0, death: 0.0 }, Bar { birth, death }], &Options::new());
    for (birth, death, cost) in [(f64::MIN, f64::MAX, f64::MAX), (INF, INF, 0.0), (-INF, INF, INF), (1.0, 4.0, 1.5)] {
        assert_eq!(alone(birth, death).unwrap().distance, cost);
    }
    for (birth, death) in [(2.0, 1.0), (f64::NAN, 1.0), (0.0, f64::NAN)] {
        let error = alone(birth, death).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert!(error.cause().starts_with("bar 1 of the second barcode"), "{error}");
    }
}
