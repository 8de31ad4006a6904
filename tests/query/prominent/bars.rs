//! The cycles of bars.

use flange::{Bar, Options};

use super::components::components_at;
use super::{columns, for_subjects, moved};
use crate::random::INF;

#[test]
fn the_cycles_of_the_bars_are_a_basis_all_along_their_line() {
    for_subjects(4, |case, subject| {
        let (options, (base, direction)) = (Options::new(), case.line());
        let line = [&base, &direction].map(|point| case.user(std::slice::from_ref(point)));
        let found = subject.module.bar_cycles(&line[0], &line[1], None, &options).unwrap();
        assert!(found.bars.is_sorted_by(|a, b| a.death - a.birth >= b.death - b.birth));
        let mut sorted = found.bars.clone();
        sorted.sort_by(|a, b| (a.birth, a.death).partial_cmp(&(b.birth, b.death)).unwrap());
        assert_eq!(sorted, subject.module.barcodes(&line[0], &line[1], &options).unwrap().bars);

        // All ends of bars are multiples of a quarter, and within 100.
        let at = |t: f64| moved(&base, &direction, t.clamp(-100.0, 100.0));
        let births: Vec<_> = found.bars.iter().map(|bar| at(bar.birth)).collect();
        let cycles = subject.cycles(&found.matrix, &births);
        for t in found.bars.iter().flat_map(|bar| [bar.birth, bar.death - 0.125]) {
            let is_alive = |bar: Bar| bar.birth <= t && (t < bar.death || bar.death == INF);
            let alive = columns(&cycles, (0..births.len()).filter(|&j| is_alive(found.bars[j])));
            assert_eq!([subject.span(&alive, &at(t)), subject.rank(&at(t), &at(t))], [alive.width(); 2]);
        }
        for (j, bar) in found.bars.iter().enumerate() {
            assert!(bar.death == INF || subject.span(&columns(&cycles, [j]), &at(bar.death)) == 0);
            let members = &found.members[found.member_offsets[j]..found.member_offsets[j + 1]];
            if subject.degree > 0 {
                assert!(members.is_empty());
                continue;
            }
            assert!(components_at(case, subject, &at(bar.death - 0.125)).iter().any(|own| own == members));
            assert!(found.matrix.column(j).any(|(vertex, _)| members.contains(&vertex)));
        }

        let top = case.below(3).min(births.len());
        let few = subject.module.bar_cycles(&line[0], &line[1], Some(top), &options).unwrap();
        assert_eq!(
            (&few.bars[..], few.matrix.rows()),
            (&found.bars[..top], &found.matrix.rows()[..found.matrix.offsets()[top]])
        );
    });
}
