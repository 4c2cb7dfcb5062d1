//! The branches of the harder geometric and topological rules.

use loadcheck_schema::Release::{Ifc2x3, Ifc4, Ifc4x1, Ifc4x2, Ifc4x3};

use super::judging::assert_judges;

#[test]
fn knots_fit_in_every_respect() {
    let records = "#1=IFCBSPLINECURVEWITHKNOTS(2,(#6,#7,#8,#9),.UNSPECIFIED.,.F.,.F.,?,.UNSPECIFIED.);";
    assert_judges(
        Ifc4,
        "IfcBSplineCurveWithKnots.ConsistentBSpline",
        records,
        &["(3,1,3),(0.,0.5,1.)", "(2,2,3),(0.,1.,2.)", "(3,1),(0.,0.5,1.)"],
        &[
            "(3,3),(0.,1.)",
            "(3,1,3),(0.,0.,1.)",
            "(2,3,2),(0.,1.,2.)",
            "(4,3),(0.,1.)",
            "(3,4),(0.,1.)",
            "(3,0,1,3),(0.,1.,2.,3.)",
            "(7),(0.)",
        ],
    );
    let records = "#1=IFCBSPLINECURVEWITHKNOTS(?,(0.,1.),.UNSPECIFIED.);";
    assert_judges(
        Ifc4,
        "IfcBSplineCurveWithKnots.ConsistentBSpline",
        records,
        &["1,(#8,#9),.UNSPECIFIED.,.F.,.F.,(2,2)"],
        &["0,(#9),.UNSPECIFIED.,.F.,.F.,(1,1)", "2,(#8,#9),.UNSPECIFIED.,.F.,.F.,(3,2)"],
    );
}

#[test]
fn a_surface_counts_rows_along_u_and_columns_along_v() {
    let records = "#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#4,#5,#6),(#7,#8,#9)),.UNSPECIFIED.,\
                   .F.,.F.,.F.,?,.UNSPECIFIED.);";
    assert_judges(
        Ifc4,
        "IfcBSplineSurfaceWithKnots.UDirectionConstraints",
        records,
        &["(2,2),(2,1,2),(0.,1.),(0.,1.,2.)"],
        &["(2,1,2),(2,2),(0.,1.,2.),(0.,1.)"],
    );
    assert_judges(
        Ifc4,
        "IfcBSplineSurfaceWithKnots.VDirectionConstraints",
        records,
        &["(2,2),(2,1,2),(0.,1.),(0.,1.,2.)"],
        &["(2,1,2),(2,2),(0.,1.,2.),(0.,1.)"],
    );
}

#[test]
fn a_loop_follows_the_orientation_of_its_edges() {
    let records = "#1=IFCVERTEX();\
                   #2=IFCVERTEX();\
                   #3=IFCVERTEX();\
                   #4=IFCEDGE(#1,#2);\
                   #5=IFCEDGE(#3,#2);\
                   #6=IFCEDGE(#3,#1);\
                   #11=IFCORIENTEDEDGE(*,*,#4,.T.);\
                   #12=IFCORIENTEDEDGE(*,*,#5,.F.);\
                   #13=IFCORIENTEDEDGE(*,*,#6,.T.);\
                   #14=IFCORIENTEDEDGE(*,*,#6,.F.);\
                   #15=IFCORIENTEDEDGE(*,*,#14,.F.);\
                   #20=IFCEDGELOOP((?));";
    assert_judges(
        Ifc4,
        "IfcEdgeLoop.IsClosed",
        records,
        &["#11,#12,#13", "#11,#12,#15", "#11,#13"],
        &["#11,#12", "#11,#12,#14"],
    );
    assert_judges(
        Ifc4,
        "IfcEdgeLoop.IsContinuous",
        records,
        &["#11,#12,#13", "#12,#15,#11", "#11", "#11,#99,#13"],
        &["#11,#13", "#11,#12,#14", "#99,#11,#13"],
    );
}

#[test]
fn vertices_at_one_point_are_not_one_vertex() {
    let records = "#1=IFCCARTESIANPOINT((0.,0.,0.));\
                   #2=IFCVERTEXPOINT(#1);\
                   #3=IFCVERTEXPOINT(#1);\
                   #4=IFCEDGE(#2,?);\
                   #5=IFCORIENTEDEDGE(*,*,#4,.T.);\
                   #6=IFCEDGELOOP((#5));";
    assert_judges(Ifc2x3, "IfcEdgeLoop.WR1", records, &["#2"], &["#3"]);
}

#[test]
fn axes_span_a_plane() {
    let records = "#1=IFCDIRECTION((0.,0.,2.));\
                   #2=IFCDIRECTION((?));\
                   #3=IFCAXIS2PLACEMENT3D(#9,#1,#2);";
    assert_judges(
        Ifc4,
        "IfcAxis2Placement3D.AxisToRefDirPosition",
        records,
        &["1.,0.,0.", "1.E-9,0.,1.", "0.,1."],
        &["0.,0.,1.", "0.,-0.,-7.", "0.,0.,0."],
    );
}

#[test]
fn an_extrusion_needs_a_part_along_z() {
    let records = "#1=IFCDIRECTION((?));\
                   #2=IFCEXTRUDEDAREASOLID(#8,#9,#1,3.);";
    assert_judges(
        Ifc4,
        "IfcExtrudedAreaSolid.ValidExtrusionDirection",
        records,
        &["1.,0.,-0.01", "1.,0.", "0.,0.,0."],
        &["0.,1.,0.", "1.,1.,-0."],
    );
}

#[test]
fn a_revolution_without_a_direction_is_about_z() {
    let records = "#1=IFCDIRECTION((0.,1.,0.));\
                   #2=IFCDIRECTION((0.,0.,0.));\
                   #3=IFCAXIS1PLACEMENT(#7,?);\
                   #4=IFCREVOLVEDAREASOLID(#8,#9,#3,1.);";
    assert_judges(Ifc4, "IfcRevolvedAreaSolid.AxisDirectionInXY", records, &["#1"], &["$", "#2"]);
    let records = "#1=?;\
                   #2=IFCAXIS1PLACEMENT(#1,#7);\
                   #3=IFCREVOLVEDAREASOLID(#8,#9,#2,1.);";
    assert_judges(
        Ifc4x3,
        "IfcRevolvedAreaSolid.AxisStartInXY",
        records,
        &["IFCCARTESIANPOINT((1.,2.,0.))", "IFCCARTESIANPOINT((1.,2.))"],
        &["IFCPOINTONCURVE(#9,0.)"],
    );
}

#[test]
fn each_kind_of_curve_has_its_dim() {
    let records = "#1=IFCCARTESIANPOINT((0.,0.));\
                   #2=IFCCARTESIANPOINT((0.,0.,0.));\
                   #3=IFCAXIS2PLACEMENT2D(#1,$);\
                   #4=IFCAXIS2PLACEMENT3D(#2,$,$);\
                   #5=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);\
                   #6=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)),$);\
                   #7=IFCCIRCLE(#3,1.);\
                   #8=IFCCURVESEGMENT(.CONTINUOUS.,#3,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(1.),#7);\
                   #10=?;\
                   #11=IFCOFFSETCURVE2D(#10,1.,.F.);";
    assert_judges(
        Ifc4x3,
        "IfcOffsetCurve2D.DimIs2D",
        records,
        &["IFCLINE(#1,#9)", "IFCCIRCLE(#3,1.)", "IFCINDEXEDPOLYCURVE(#5,$,$)"],
        &["IFCLINE(#2,#9)", "IFCCIRCLE(#4,1.)", "IFCINDEXEDPOLYCURVE(#6,$,$)"],
    );
    assert_judges(
        Ifc4x3,
        "IfcOffsetCurve2D.DimIs2D",
        records,
        &["IFCCLOTHOID(#3,1.)", "IFCCOMPOSITECURVE((#8),.F.)"],
        &["IFCCLOTHOID(#4,1.)", "IFCGRADIENTCURVE((#8),.F.,#9,$)", "IFCPCURVE(#9,#7)"],
    );
    assert_judges(
        Ifc4x3,
        "IfcOffsetCurve2D.DimIs2D",
        records,
        &["IFCPOLYNOMIALCURVE(#3,(1.),(1.),$)"],
        &["IFCPOLYNOMIALCURVE(#3,(1.),$,(1.))", "IFCPOLYNOMIALCURVE(#4,(1.),(1.),$)"],
    );
    let records = "#1=?;\
                   #2=IFCOFFSETCURVE3D(#1,1.,.F.,#9);";
    assert_judges(
        Ifc4x1,
        "IfcOffsetCurve3D.DimIs2D",
        records,
        &["IFCALIGNMENTCURVE(#9,$,$)", "IFCOFFSETCURVEBYDISTANCES(#8,(#9),$)"],
        &["IFCLINESEGMENT2D(#9,0.,1.)"],
    );
}

#[test]
fn a_surface_takes_its_dim_from_its_placement_in_ifc2x3_only() {
    let records = "#1=IFCCARTESIANPOINT((?));\
                   #2=IFCAXIS2PLACEMENT3D(#1,$,$);\
                   #3=IFCPLANE(#2);\
                   #4=IFCCURVEBOUNDEDPLANE(#3,#9,());\
                   #5=IFCCARTESIANPOINT((0.,0.,0.));\
                   #6=IFCGEOMETRICSET((#5,#4));";
    assert_judges(Ifc2x3, "IfcGeometricSet.WR21", records, &["0.,0.,0."], &["0.,0."]);
    assert_judges(Ifc4, "IfcGeometricSet.ConsistentDim", records, &["0.,0.,0.", "0.,0."], &[]);
}

#[test]
fn only_ifc4x3_looks_at_the_surface_of_every_segment() {
    let records = "#1=IFCPLANE(#9);\
                   #2=IFCPLANE(#9);\
                   #3=IFCPCURVE(#1,#9);\
                   #4=IFCPCURVE(#2,#9);\
                   #5=IFCINTERSECTIONCURVE(#9,(#4,#3),.CURVE3D.);\
                   #6=IFCPOLYLINE((#9,#9));\
                   #11=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#3);\
                   #12=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,?);\
                   #13=IFCCOMPOSITECURVEONSURFACE((#11,#12),.F.);";
    assert_judges(Ifc4x3, "IfcCompositeCurveOnSurface.SameSurface", records, &["#3", "#5"], &["#4", "#6"]);
    assert_judges(Ifc4, "IfcCompositeCurveOnSurface.SameSurface", records, &["#4", "#6"], &[]);
}

#[test]
fn surfaces_are_compared_by_value() {
    let records = "#1=IFCCARTESIANPOINT((0.,0.,1.));\
                   #2=IFCCARTESIANPOINT((?));\
                   #3=IFCAXIS2PLACEMENT3D(#1,$,$);\
                   #4=IFCAXIS2PLACEMENT3D(#2,$,$);\
                   #5=IFCPLANE(#3);\
                   #6=IFCPLANE(#4);\
                   #7=IFCPCURVE(#5,#99);\
                   #8=IFCPCURVE(#6,#99);\
                   #9=IFCSEAMCURVE(#99,(#7,#8),.CURVE3D.);\
                   #10=IFCINTERSECTIONCURVE(#99,(#7,#8),.CURVE3D.);";
    assert_judges(Ifc4, "IfcSeamCurve.SameSurface", records, &["-0.,0.0,10.E-1"], &["0.,0.,2.", "0.,0."]);
    assert_judges(Ifc4, "IfcIntersectionCurve.DistinctSurfaces", records, &["0.,0.,2."], &["-0.,0.0,10.E-1"]);
}

#[test]
fn a_taper_ends_in_a_like_or_a_derived_profile() {
    let records = "#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);\
                   #2=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#9);\
                   #3=IFCDERIVEDPROFILEDEF(.AREA.,$,#2,#9,$);\
                   #4=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,1.,0.1);\
                   #5=IFCEXTRUDEDAREASOLIDTAPERED(?);";
    assert_judges(
        Ifc4,
        "IfcExtrudedAreaSolidTapered.CorrectProfileAssignment",
        records,
        &["#1,$,#9,1.,#1", "#2,$,#9,1.,#3"],
        &["#1,$,#9,1.,#3", "#1,$,#9,1.,#4", "#2,$,#9,1.,#2"],
    );
}

#[test]
fn only_a_round_surface_may_be_trimmed_against_its_sense() {
    let records = "#1=?;\
                   #2=IFCRECTANGULARTRIMMEDSURFACE(#1,2.,0.,1.,1.,.T.,.T.);";
    assert_judges(
        Ifc4,
        "IfcRectangularTrimmedSurface.UsenseCompatible",
        records,
        &["IFCCYLINDRICALSURFACE(#9,1.)", "IFCSURFACEOFREVOLUTION(#8,$,#9)"],
        &["IFCPLANE(#9)", "IFCSURFACEOFLINEAREXTRUSION(#8,$,#9,1.)"],
    );
}

#[test]
fn a_swept_disk_may_be_clipped_since_ifc4() {
    let records = "#1=IFCSWEPTDISKSOLID(#8,1.,$,0.,1.);\
                   #2=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,?,#9);";
    assert_judges(Ifc4, "IfcBooleanClippingResult.FirstOperandType", records, &["#1"], &[]);
    assert_judges(Ifc2x3, "IfcBooleanClippingResult.WR1", records, &[], &["#1"]);
}

#[test]
fn an_indexed_curve_bounds_a_half_space_since_ifc4x3() {
    let records = "#1=IFCINDEXEDPOLYCURVE(#9,$,$);\
                   #2=IFCPOLYGONALBOUNDEDHALFSPACE(#8,.T.,#9,?);";
    assert_judges(Ifc4x3, "IfcPolygonalBoundedHalfSpace.BoundaryType", records, &["#1"], &[]);
    assert_judges(Ifc4x2, "IfcPolygonalBoundedHalfSpace.BoundaryType", records, &[], &["#1"]);
}

#[test]
fn items_match_their_representation_type() {
    let records = "#1=IFCEXTRUDEDAREASOLID(#9,#9,#9,1.);\
                   #2=IFCBOUNDINGBOX(#9,1.,1.,1.);\
                   #3=IFCBOUNDINGBOX(#9,2.,2.,2.);\
                   #4=IFCPLANE(#9);\
                   #5=IFCGEOMETRICSET((#4));\
                   #6=IFCGEOMETRICSET((#7));\
                   #7=IFCOFFSETCURVE2D(#9,1.,.F.);\
                   #8=IFCCSGSOLID(#9);\
                   #10=IFCFACETEDBREP(#9);\
                   #20=IFCSHAPEREPRESENTATION(#9,'Body',?);";
    assert_judges(
        Ifc2x3,
        "IfcShapeRepresentation.WR24",
        records,
        &["'BoundingBox',(#2)", "'GeometricCurveSet',(#6,#7)", "'SurfaceModel',(#10)", "'Curve3D',(#7)"],
        &["'BoundingBox',(#2,#3)", "'GeometricCurveSet',(#7,#5)", "'CSG',(#8)", "'AdvancedSweptSolid',(#1)"],
    );
    assert_judges(
        Ifc4,
        "IfcShapeRepresentation.CorrectItemsForType",
        records,
        &[
            "'CSG',(#8)",
            "'AdvancedSweptSolid',(#1)",
            "'Curve2D',(#7)",
            "'Surface3D',(#4)",
            "'Sketch',(#1)",
            "$,(#1)",
        ],
        &["'SurfaceModel',(#10)", "'Curve3D',(#7)", "'Surface2D',(#4)", "'Brep',(#10,#1)"],
    );
    let records = "#1=IFCEXTRUDEDAREASOLIDTAPERED(#9,$,#9,1.,#9);\
                   #2=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);\
                   #3=IFCSURFACECURVE(#9,(#9),.CURVE3D.);\
                   #20=IFCSHAPEREPRESENTATION(#9,'Body',?);";
    assert_judges(
        Ifc4x2,
        "IfcShapeRepresentation.CorrectItemsForType",
        records,
        &["'Curve3D',(#3)", "'Segment',(#1)"],
        &["'SweptSolid',(#1)", "'Point',(#2)", "'Curve2D',(#3)"],
    );
    assert_judges(
        Ifc4x3,
        "IfcShapeRepresentation.CorrectItemsForType",
        records,
        &["'Point',(#2)", "'AdvancedSweptSolid',(#1)"],
        &["'Segment',(#1)", "'PointCloud',(#2)"],
    );
}

#[test]
fn contexts_are_alike_within_their_precision() {
    let records = "#1=IFCCARTESIANPOINT((0.,0.,0.));\
                   #2=IFCCARTESIANPOINT((5.,0.,0.));\
                   #3=IFCDIRECTION((0.,0.,2.));\
                   #4=IFCDIRECTION((1.,1.E-7,0.5));\
                   #5=IFCDIRECTION((1.,0.001,0.));\
                   #10=IFCAXIS2PLACEMENT3D(#1,$,$);\
                   #11=IFCAXIS2PLACEMENT3D(#1,#3,#4);\
                   #12=IFCAXIS2PLACEMENT3D(#1,#3,#5);\
                   #13=IFCAXIS2PLACEMENT3D(#2,$,$);\
                   #20=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#10,$);\
                   #21=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',3,?,$);\
                   #22=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,'Plan',*,*,*,*,#21,$,.PLAN_VIEW.,$);";
    assert_judges(
        Ifc4,
        "IfcRepresentationContextSameWCS.WR1",
        records,
        &["0.1,#10", "$,#11", "1.E-6,#11", "$,#13"],
        &["1.E-5,#11", "$,#12"],
    );
    assert_judges(Ifc4x3, "IfcRepresentationContextSameWCS.WR1", records, &["$,#11"], &["$,#13"]);
}
