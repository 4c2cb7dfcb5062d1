//! The structure and its loads as plain data for a picture, in the world's axes and SI units.

use std::f64::consts::PI;

use loadcheck_geometry::{DVec3, Figure, Found};
use loadcheck_schema::Ty;

use super::marks::Mark;
use super::restraints::{self, SceneJoint, SceneMotions};
use crate::graph::load_graph::LoadGraph;
use crate::naming::called;
use crate::stand::stability::Stability;
use crate::structure::item::StructuralItem;
use crate::structure::links::Links;
use crate::structure::supports::is_support;
use crate::weigh::mass::GRAVITY;
use crate::weigh::resultant::Resultant;
use crate::weigh::weighing::Weighing;

/// Of items, and again of actions. A browser would not turn more smoothly.
pub(super) const MOST_DRAWN: usize = 20_000;
const MOST_POINTS: usize = 20 * MOST_DRAWN;

#[derive(Clone, Debug, Default)]
pub struct Scene {
    /// Members and supports first, so that the other connections are the first to be left out.
    pub items: Vec<SceneItem>,
    /// Items whose geometry is missing or cannot be read.
    pub shapeless_items: usize,
    /// Items beyond the limit.
    pub omitted_items: usize,
    /// For each of [`crate::Overview::actions`] up to the limit. Empty for one that has no force to draw.
    pub actions: Vec<Vec<Mark>>,
    /// For each of [`crate::Overview::groups`], its own self weight if that could be weighed.
    pub gravity: Vec<Option<Gravity>>,
    pub joints: Vec<SceneJoint>,
    /// For the first of [`crate::Overview::mechanisms`].
    pub motions: SceneMotions,
}

#[derive(Clone, Debug)]
pub struct SceneItem {
    pub entity: u64,
    /// What an engineer would call it.
    pub called: String,
    pub is_member: bool,
    pub is_support: bool,
    pub outline: Outline,
    /// None for a connection, and in a file without self weight.
    pub kilograms: Option<Found<f64>>,
    /// The models that hold it.
    pub models: Vec<u32>,
}

#[derive(Clone, Debug)]
pub enum Outline {
    Point(DVec3),
    Line(Vec<DVec3>),
    /// The bounds of each, the outer one first.
    Faces(Vec<Vec<Vec<DVec3>>>),
}

#[derive(Clone, Debug)]
pub struct Gravity {
    /// In newtons per kilogram.
    pub pull: DVec3,
    /// Those whose members it pulls.
    pub models: Vec<u32>,
}

impl Scene {
    /// For [`crate::Overview::to_compare`].
    pub fn to_compare<'m>(graph: &LoadGraph<'m>, weighing: &Weighing<'m>, links: &Links) -> Self {
        let (mut scene, mut groups) =
            (Self::of(graph, weighing, links, &Stability::default()), graph.groups.iter());
        scene.gravity.retain(|_| groups.next().is_some_and(|group| !graph.is_hollow(group)));
        scene.gravity.shrink_to_fit();
        scene
    }

    pub fn of<'m>(
        graph: &LoadGraph<'m>,
        weighing: &Weighing<'m>,
        links: &Links,
        stability: &Stability,
    ) -> Self {
        let all = &weighing.structure.items;
        let ((items, places), placed) =
            (items(weighing), all.iter().filter_map(StructuralItem::shape).count());
        let gravity =
            graph.groups.iter().zip(&weighing.groups).enumerate().map(|(number, (case, weighed))| {
                let own = weighed.own_weight;
                let is_known = own.weight != Resultant::default() || !own.unweighed.is_nan();
                let pull = DVec3::from(case.self_weight().filter(|_| is_known)?) * GRAVITY;
                Some(Gravity { pull: weighing.axes(number).matrix3 * pull, models: weighed.models.clone() })
            });
        Self {
            shapeless_items: all.len() - placed,
            omitted_items: placed - items.len(),
            items,
            actions: actions(weighing),
            gravity: gravity.collect(),
            joints: restraints::joints(&weighing.structure, links, &places),
            motions: restraints::motions(stability, &places),
        }
    }
}

/// With them comes the place of each item of the structure among them.
fn items(weighing: &Weighing) -> (Vec<SceneItem>, Vec<Option<usize>>) {
    let (structure, has_self_weight) = (&weighing.structure, weighing.has_self_weight.contains(&true));
    let is_member = |item: &StructuralItem| item.entity.is_a(Ty::IfcStructuralMember);
    let holds = |item: &StructuralItem| !is_member(item) && is_support(item.entity) == Some(true);
    let (first, rest): (Vec<_>, Vec<_>) =
        structure.items.iter().enumerate().partition(|(_, item)| is_member(item) || holds(item));
    let placed =
        first.into_iter().chain(rest).filter_map(|(number, item)| Some((number, item, item.shape()?)));
    let (mut items, mut places, mut points) = (Vec::new(), vec![None; structure.items.len()], 0);
    for (number, item, figure) in placed.take(MOST_DRAWN) {
        let outline = Outline::of(figure);
        points += outline.points();
        if points > MOST_POINTS {
            break;
        }
        places[number] = Some(items.len());
        let mass = Some(&weighing.masses[number]).filter(|_| is_member(item) && has_self_weight);
        items.push(SceneItem {
            entity: item.entity.id(),
            called: called(item.entity),
            is_member: is_member(item),
            is_support: holds(item),
            outline,
            kilograms: mass.map(|it| it.mass.map(|mass| mass.kilograms)),
            models: Vec::new(),
        });
    }
    for (number, model) in (0..).zip(&structure.models) {
        for place in model.items.iter().filter_map(|&item| places[item as usize]) {
            items[place].models.push(number);
        }
    }
    (items, places)
}

fn actions(weighing: &Weighing) -> Vec<Vec<Mark>> {
    let (mut placements, mut points) = (weighing.structure.placements(), 0);
    let marks = weighing.activities.actions().take(MOST_DRAWN).map(|action| {
        action
            .applied_load(&weighing.structure, &mut placements)
            .as_ref()
            .map(Mark::all_of)
            .unwrap_or_default()
    });
    let fits = |marks: &Vec<Mark>| {
        points += marks.iter().map(Mark::points).sum::<usize>();
        points <= MOST_POINTS
    };
    marks.take_while(fits).collect()
}

impl Outline {
    fn of(figure: &Figure) -> Self {
        match figure {
            Figure::Point(point) => Self::Point(*point),
            Figure::Curve(path) => Self::Line(path.points(PI / 16.0).collect()),
            Figure::Surface(faces) => {
                Self::Faces(faces.iter().map(|face| face.polygons().map(Vec::from_iter).collect()).collect())
            }
        }
    }

    fn points(&self) -> usize {
        match self {
            Self::Point(_) => 1,
            Self::Line(points) => points.len(),
            Self::Faces(faces) => faces.iter().flatten().map(Vec::len).sum(),
        }
    }
}
