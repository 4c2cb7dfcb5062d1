//! Figures of a member that look like a slip of units.

use loadcheck_geometry::{DVec3, Figure, TOUCH};
use loadcheck_model::Entity;
use loadcheck_schema::Ty;

use crate::structure::item::ShapedItem;
use crate::weigh::materials::{Materials, Memory};

#[derive(Clone, Copy)]
pub enum Slip<'m> {
    /// A material, and its density in kg/m³.
    Density(Entity<'m>, f64),
    /// A profile, and its greatest size in m.
    Section(Entity<'m>, f64),
    Thickness(f64),
    /// The member's Thickness, and that of its layers.
    Layers(f64, f64),
    /// Of a straight bar.
    Length(f64),
}

const THICKEST: f64 = 30.0;
const LONGEST: f64 = 2000.0;

impl<'m> Slip<'m> {
    pub(crate) fn all_in(
        member: ShapedItem<'_, 'm>,
        memory: &Memory<'m>,
        materials: &Materials,
    ) -> Vec<Self> {
        let (ingredients, mut found) = (&memory.ingredients, Vec::new());
        if let Some(Figure::Curve(path)) = member.shape()
            && let [only] = path.segments()
            && only.turn() == DVec3::ZERO
            && only.length() > LONGEST
        {
            found.push(Self::Length(only.length()));
        }
        for ingredient in ingredients {
            // A unit that is in doubt explains any density, and has its own finding.
            if let (Some(material), Some(density), None) =
                (ingredient.material, ingredient.density, ingredient.faulty_unit)
                && (density > 25_000.0 || density > 0.0 && density < 20.0)
            {
                found.push(Self::Density(material, density));
            }
            if let Some(profile) = ingredient.profile.filter(|_| ingredient.size > THICKEST) {
                found.push(Self::Section(profile, ingredient.size));
            } else if let (Some(profile), Some(area)) = (ingredient.profile, ingredient.section)
                && area > THICKEST * THICKEST
            {
                found.push(Self::Section(profile, area.sqrt()));
            }
        }
        if member.entity.is_a(Ty::IfcStructuralSurfaceMember) {
            let layers: f64 = ingredients.iter().map(|layer| layer.size).sum();
            let own =
                memory.thickness.unwrap_or_else(|| materials.thickness(member.entity)).unwrap_or(layers);
            if layers > 0.0 && (own - layers).abs() > TOUCH.max(0.01 * own) {
                found.push(Self::Layers(own, layers));
            } else if own > THICKEST {
                found.push(Self::Thickness(own));
            }
        }
        found
    }

    /// As a clause on the member.
    pub fn remark(self) -> &'static str {
        match self {
            Self::Density(..) => "its density looks like a slip of units",
            Self::Section(..) | Self::Thickness(_) | Self::Length(_) => "its size looks like a slip of units",
            Self::Layers(..) => "its Thickness and its layers disagree, and the layers are weighed",
        }
    }
}
