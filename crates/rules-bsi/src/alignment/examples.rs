//! Records that the examples of the alignment rules share.

/// The alignment #1 with the shape #2, which nests what is given.
macro_rules! alignment {
    () => {
        "#1=IFCALIGNMENT('guid',$,'Track',$,$,#90,#2,$);\n"
    };
    ($nested:literal) => {
        concat!(
            "#1=IFCALIGNMENT('guid',$,'Track',$,$,$,$,$);\n#5=IFCRELNESTS('guid',$,$,$,#1,(",
            $nested,
            "));\n"
        )
    };
}

macro_rules! horizontal {
    () => {
        "#10=IFCALIGNMENTHORIZONTAL('guid',$,$,$,$,$,$);\n"
    };
}

macro_rules! vertical {
    () => {
        "#20=IFCALIGNMENTVERTICAL('guid',$,$,$,$,$,$);\n"
    };
}

/// The one segment of a layout, with its design parameters.
macro_rules! segment {
    ($layout:literal, $parameters:literal) => {
        concat!(
            "#11=IFCRELNESTS('guid',$,$,$,",
            $layout,
            ",(#12));\n",
            "#12=IFCALIGNMENTSEGMENT('guid',$,$,$,$,$,$,#13);\n#13=",
            $parameters,
            ";\n"
        )
    };
}

/// The shape #2, with one representation.
macro_rules! shape {
    ($labels:literal, $items:literal) => {
        concat!(
            "#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));\n#3=IFCSHAPEREPRESENTATION(#91,",
            $labels,
            ",(",
            $items,
            "));\n"
        )
    };
}

/// The curve #4 with the one segment #6, as the axis of the shape #2.
macro_rules! axis {
    ($transition:literal, $length:literal) => {
        concat!(
            shape!("'Axis','Curve2D'", "#4"),
            "#4=IFCCOMPOSITECURVE((#6),.F.);\n",
            "#6=IFCCURVESEGMENT(",
            $transition,
            ",#92,IFCLENGTHMEASURE(0.),",
            $length,
            ",#7);\n",
            "#7=IFCLINE(#93,#94);\n"
        )
    };
}

pub(super) use {alignment, axis, horizontal, segment, shape, vertical};
