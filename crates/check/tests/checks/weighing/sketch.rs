//! Writes small structures by attribute name, in metres and newtons.

use std::cell::RefCell;

use loadcheck_loads::Resultant;
use loadcheck_schema::Attr::{self, *};
use loadcheck_schema::Release;
use loadcheck_schema::Ty::{self, *};

use crate::canopy::{Text, all_findings};
use crate::testing::file_of;

pub type At = [f64; 3];

pub struct Sketch {
    release: Release,
    records: RefCell<Vec<String>>,
    items: RefCell<Vec<String>>,
    cases: RefCell<Vec<String>>,
}

pub fn list(items: &[impl AsRef<str>]) -> String {
    format!("({})", items.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(","))
}

pub fn real(number: f64) -> String {
    format!("{number:.12E}")
}

#[track_caller]
pub fn assert_near(found: impl Into<At>, expected: At) {
    let found = found.into();
    let size = expected.iter().fold(1.0_f64, |size, part| size.max(part.abs()));
    assert!(
        (0..3).all(|axis| (found[axis] - expected[axis]).abs() < 1e-5 * size),
        "{found:?} is not {expected:?}"
    );
}

impl Sketch {
    pub fn new(release: Release) -> Self {
        Self { release, records: RefCell::default(), items: RefCell::default(), cases: RefCell::default() }
    }

    /// Returns the reference to the record. The attributes that are not given are `$`.
    pub fn add(&self, ty: Ty, values: &[(Attr, &str)]) -> String {
        let id = self.records.borrow().len() + 1;
        let written = self.release.layout(ty).unwrap().slots.iter().map(|slot| {
            match values.iter().find(|it| it.0 == slot.name) {
                Some((_, value)) => (*value).to_owned(),
                None if slot.name == GlobalId => format!("'{id:022}'"),
                None => if slot.derived { "*" } else { "$" }.to_owned(),
            }
        });
        let written = list(&written.collect::<Vec<_>>());
        self.records.borrow_mut().push(format!("#{id}={}{written};", ty.name().to_uppercase()));
        format!("#{id}")
    }

    /// The numbers are given as `XDim=0.3 YDim=0.5`.
    pub fn sized(&self, ty: Ty, sizes: &str) -> String {
        let size = |size: &str| {
            size.split_once('=').map(|(name, value)| {
                (Attr::from_capitals(name.to_uppercase().as_bytes()).unwrap(), real(value.parse().unwrap()))
            })
        };
        let sizes: Vec<_> = sizes.split(' ').filter_map(size).collect();
        self.add(
            ty,
            &sizes
                .iter()
                .map(|(name, value)| (*name, value.as_str()))
                .chain([(ProfileType, ".AREA.")])
                .collect::<Vec<_>>(),
        )
    }

    pub fn point(&self, at: &[f64]) -> String {
        self.add(
            IfcCartesianPoint,
            &[(Coordinates, &list(&at.iter().copied().map(real).collect::<Vec<_>>()))],
        )
    }

    pub fn direction(&self, along: At) -> String {
        self.add(IfcDirection, &[(DirectionRatios, &list(&along.map(real)))])
    }

    pub fn axes(&self, origin: At, z: At, x: At) -> String {
        self.add(
            IfcAxis2Placement3D,
            &[
                (Location, &self.point(&origin)),
                (Axis, &self.direction(z)),
                (RefDirection, &self.direction(x)),
            ],
        )
    }

    pub fn vertex(&self, at: At) -> String {
        self.add(IfcVertexPoint, &[(VertexGeometry, &self.point(&at))])
    }

    pub fn edge(&self, start: At, end: At) -> String {
        self.add(IfcEdge, &[(EdgeStart, &self.vertex(start)), (EdgeEnd, &self.vertex(end))])
    }

    pub fn edge_on(&self, start: At, end: At, curve: &str) -> String {
        self.add(
            IfcEdgeCurve,
            &[
                (EdgeStart, &self.vertex(start)),
                (EdgeEnd, &self.vertex(end)),
                (EdgeGeometry, curve),
                (SameSense, ".T."),
            ],
        )
    }

    pub fn polygon(&self, corners: &[[f64; 2]]) -> String {
        self.add(
            IfcPolyLoop,
            &[(Polygon, &list(&corners.iter().map(|&[x, y]| self.point(&[x, y, 0.0])).collect::<Vec<_>>()))],
        )
    }

    /// In the plane z = 0.
    pub fn face(&self, loops: &[String]) -> String {
        let bounds: Vec<_> =
            loops.iter().map(|it| self.add(IfcFaceBound, &[(Bound, it), (Orientation, ".T.")])).collect();
        let plane = self.add(IfcPlane, &[(Position, &self.axes([0.0; 3], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]))]);
        self.add(IfcFaceSurface, &[(Bounds, &list(&bounds)), (FaceSurface, &plane), (SameSense, ".T.")])
    }

    pub fn shape(&self, item: &str) -> String {
        self.add(
            IfcProductDefinitionShape,
            &[(Representations, &list(&[self.add(IfcTopologyRepresentation, &[(Items, &list(&[item]))])]))],
        )
    }

    pub fn item(&self, ty: Ty, topology: &str, more: &[(Attr, &str)]) -> String {
        let item = self.add(ty, &[&[(Representation, &*self.shape(topology))], more].concat());
        self.items.borrow_mut().push(item.clone());
        item
    }

    pub fn bar(&self, start: At, end: At) -> String {
        self.item(
            IfcStructuralCurveMember,
            &self.edge(start, end),
            &[(Axis, &self.direction([0.0, 1.0, 1.0]))],
        )
    }

    pub fn support(&self, at: At) -> String {
        let fixed = self.add(
            IfcBoundaryNodeCondition,
            &[(TranslationalStiffnessZ, "IFCBOOLEAN(.T.)"), (LinearStiffnessZ, "-1.")],
        );
        self.item(IfcStructuralPointConnection, &self.vertex(at), &[(AppliedCondition, &fixed)])
    }

    pub fn material(&self, density: f64) -> String {
        let material = self.add(IfcMaterial, &[(Name, "'Stuff'")]);
        let property = self.add(
            IfcPropertySingleValue,
            &[(Name, "'MassDensity'"), (NominalValue, &format!("IFCMASSDENSITYMEASURE({})", real(density)))],
        );
        self.add(IfcMaterialProperties, &[(Properties, &list(&[property])), (Material, &material)]);
        material
    }

    pub fn profile_set(&self, profile: &str, density: f64) -> String {
        let part = self.add(IfcMaterialProfile, &[(Material, &self.material(density)), (Profile, profile)]);
        self.add(IfcMaterialProfileSet, &[(MaterialProfiles, &list(&[part]))])
    }

    pub fn make_of(&self, member: &str, material: &str) {
        self.add(
            IfcRelAssociatesMaterial,
            &[(RelatedObjects, &list(&[member])), (RelatingMaterial, material)],
        );
    }

    /// The first three numbers of any kind of force.
    pub fn load(&self, ty: Ty, force: At) -> String {
        let (names, force) =
            (self.release.layout(ty).unwrap().slots[1..4].iter().map(|slot| slot.name), force.map(real));
        self.add(ty, &names.zip(force.iter().map(String::as_str)).collect::<Vec<_>>())
    }

    pub fn act(&self, ty: Ty, item: &str, load: &str, more: &[(Attr, &str)]) -> String {
        let usual = [
            (AppliedLoad, load),
            (GlobalOrLocal, ".GLOBAL_COORDS."),
            (PredefinedType, ".CONST."),
            (ProjectedOrTrue, ".TRUE_LENGTH."),
        ];
        let action = self.add(ty, &[more, &usual].concat());
        self.add(
            IfcRelConnectsStructuralActivity,
            &[(RelatingElement, item), (RelatedStructuralActivity, &action)],
        );
        action
    }

    pub fn assign(&self, members: &[String], group: &str) {
        if !members.is_empty() {
            self.add(IfcRelAssignsToGroup, &[(RelatedObjects, &list(members)), (RelatingGroup, group)]);
        }
    }

    /// Without actions, it is a case of self weight.
    pub fn case(&self, actions: &[String]) -> String {
        let ty = if self.release == Release::Ifc2x3 { IfcStructuralLoadGroup } else { IfcStructuralLoadCase };
        let case = self.add(
            ty,
            &[
                (PredefinedType, ".LOAD_CASE."),
                (SelfWeightCoefficients, if actions.is_empty() { "(0.,0.,-1.)" } else { "$" }),
            ],
        );
        self.assign(actions, &case);
        self.cases.borrow_mut().push(case.clone());
        case
    }

    /// Puts the items and cases since the last model into a new one.
    pub fn model(&self, more: &[(Attr, &str)]) -> &Self {
        let model =
            self.add(IfcStructuralAnalysisModel, &[&[(LoadedBy, &*list(&self.cases.take()))], more].concat());
        self.assign(&self.items.take(), &model);
        self
    }

    pub fn text(&self) -> Text {
        Text(file_of(self.release, &self.records.borrow().join("\n")))
    }

    /// Of the last case, or the first reason why it is incomplete.
    pub fn total(&self) -> Result<Resultant, String> {
        let overview = self.model(&[]).text().overview();
        let case = overview.groups.last().unwrap();
        assert!(case.totals.total().is_finite());
        if case.totals.is_complete() {
            Ok(case.totals.total().in_axes(&case.axes))
        } else {
            Err(overview.not_weighed[0].reason.to_string())
        }
    }

    /// The code and the message of each finding on the loading.
    pub fn warnings(&self) -> Vec<String> {
        let findings = all_findings(self.text().0.as_bytes())
            .into_iter()
            .filter(|finding| finding.code.starts_with("load/"));
        findings.map(|finding| format!("{}: {}", finding.code, finding.message)).collect()
    }
}

impl Sketch {
    pub fn rectangle(&self, [left, bottom, right, top]: [f64; 4]) -> String {
        self.polygon(&[[left, bottom], [right, bottom], [right, top], [left, top]])
    }

    /// 0.2 m thick, and in the plane z = 0.
    pub fn slab(&self, loops: &[String]) -> String {
        self.item(IfcStructuralSurfaceMember, &self.face(loops), &[(Thickness, "0.2")])
    }

    /// 1 kN/m² downward.
    pub fn press(&self, item: &str, more: &[(Attr, &str)]) -> String {
        let load = self.load(IfcStructuralLoadPlanarForce, [0.0, 0.0, -1000.0]);
        self.act(IfcStructuralPlanarAction, item, &load, more)
    }

    pub fn connect(&self, member: &str, connection: &str) {
        self.add(
            IfcRelConnectsStructuralMember,
            &[(RelatingStructuralMember, member), (RelatedStructuralConnection, connection)],
        );
    }

    /// Puts the items and cases into a model, and gives the codes of the findings on the loading.
    pub fn codes(&self) -> Vec<String> {
        let warnings = self.model(&[]).warnings();
        warnings.iter().map(|it| it.split(':').next().unwrap().to_owned()).collect()
    }
}
