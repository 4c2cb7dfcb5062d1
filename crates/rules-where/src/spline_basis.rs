//! What defines a spline along one parameter, and whether its parts fit together.

use loadcheck_engine::Violation;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::Attr;

use crate::require::unfit;

#[derive(Clone, Copy)]
pub(crate) struct Basis<'m> {
    points: Value<'m>,
    degree: Value<'m>,
    multiplicities: Value<'m>,
    knots: Value<'m>,
}

impl<'m> Basis<'m> {
    pub fn of(spline: Entity<'m>, points: Value<'m>, attributes: [Attr; 3]) -> Self {
        let [degree, multiplicities, knots] = attributes.map(|attribute| spline.get(attribute));
        Self { points, degree, multiplicities, knots }
    }

    pub fn fault(self) -> Option<Violation<'m>> {
        self.degree_fault()
            .or_else(|| self.knot_fault())
            .or_else(|| self.sum_fault())
            .or_else(|| self.multiplicity_fault())
    }

    fn degree_fault(self) -> Option<Violation<'m>> {
        let (degree, points) = (self.degree.integer()?, self.points.size()?);
        (degree < 1 || degree >= points as i64).then(|| {
            unfit(
                self.degree,
                format_args!(
                    "it must be at least 1, and less than the number of control points, which is \
                     {points}"
                ),
            )
            .cause(self.points, "the control points")
            .help("correct the degree, or add control points")
        })
    }

    fn knot_fault(self) -> Option<Violation<'m>> {
        const HELP: &str = "list each knot once, in ascending order, and count repeats in the multiplicities";
        if self.knots.size()? < 2 {
            return Some(unfit(self.knots, "a spline needs at least 2 knots").help(HELP));
        }
        self.knots.items().zip(self.knots.items().skip(1)).find_map(|(before, knot)| {
            (knot.number()? <= before.number()?).then(|| {
                unfit(knot, format_args!("each knot must be greater than the one before, which is {before}"))
                    .help(HELP)
            })
        })
    }

    /// Lists of unequal length are another rule's concern.
    fn sum_fault(self) -> Option<Violation<'m>> {
        let knots = self.knots.size().filter(|&knots| self.multiplicities.items().len() >= knots)?;
        let sum: i128 = self
            .multiplicities
            .items()
            .take(knots)
            .map(|count| count.integer().map(i128::from))
            .sum::<Option<_>>()?;
        let (degree, points) = (self.degree.integer()?, self.points.size()?);
        let wanted = i128::from(degree) + points as i128 + 1;
        (sum != wanted).then(|| {
            unfit(
                self.multiplicities,
                format_args!(
                    "they add up to {sum}, but {points} control points of degree {degree} need {wanted}"
                ),
            )
            .cause(self.degree, "the degree")
            .help("make them add up to control points + degree + 1")
        })
    }

    fn multiplicity_fault(self) -> Option<Violation<'m>> {
        let (degree, knots) = (self.degree.integer()?, self.knots.size()?);
        self.multiplicities.items().take(knots).enumerate().find_map(|(place, count)| {
            let most = degree.saturating_add((place == 0 || place + 1 == knots).into());
            (!(1..=most).contains(&count.integer()?)).then(|| {
                unfit(count, format_args!("for this knot it must be from 1 to {most}"))
                    .cause(self.degree, "the degree")
                    .help("repeat an inner knot at most degree times, and an end knot once more")
            })
        })
    }
}
