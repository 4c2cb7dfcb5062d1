//! A viewpoint: what is selected, and a camera that has it all in view. Lengths are metres in the world's axes.

use loadcheck_geometry::DVec3;
use loadcheck_loads::view::Sight;

/// BCF 2.1 allows 45° to 60°, from side to side.
const FIELD_OF_VIEW: f64 = 60.0;
/// The widest window whose height must still hold everything.
const ASPECT: f64 = 16.0 / 9.0;
/// So that one node is seen with what it joins.
const LEAST_RADIUS: f64 = 1.5;

/// What stands inside VisualizationInfo. None if there is nothing to select or to look at.
pub(super) fn content(sight: &Sight) -> Option<String> {
    let components: String =
        sight.global_ids.iter().flat_map(|id| ["      <Component IfcGuid=\"", id, "\"/>\n"]).collect();
    let camera = sight.bounds.map(camera).unwrap_or_default();
    if components.is_empty() {
        return Some(camera).filter(|camera| !camera.is_empty());
    }
    Some(format!(
        r#"  <Components>
    <Selection>
{components}    </Selection>
    <Visibility DefaultVisibility="true"/>
  </Components>{camera}"#
    ))
}

/// From above and askew, so that nothing along an axis is seen edge on.
fn camera([low, high]: [DVec3; 2]) -> String {
    let radius = (low.distance(high) / 2.0).max(LEAST_RADIUS);
    let half_height = ((FIELD_OF_VIEW / 2.0).to_radians().tan() / ASPECT).atan();
    let direction = DVec3::new(0.5, 0.75, -0.45).normalize();
    let eye = low.midpoint(high) - direction * radius / half_height.sin();
    let [eye, direction, up] = [eye, direction, DVec3::Z.reject_from(direction).normalize()]
        .map(|it| format!("<X>{:.6}</X><Y>{:.6}</Y><Z>{:.6}</Z>", it.x, it.y, it.z));
    format!(
        "
  <PerspectiveCamera>
    <CameraViewPoint>{eye}</CameraViewPoint>
    <CameraDirection>{direction}</CameraDirection>
    <CameraUpVector>{up}</CameraUpVector>
    <FieldOfView>{FIELD_OF_VIEW}</FieldOfView>
  </PerspectiveCamera>"
    )
}
