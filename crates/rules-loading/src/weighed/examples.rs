//! Records that the examples with geometry share.

/// The shape `#10`, and the beam `#2` that has it.
macro_rules! beam {
    () => {
        concat!(
            "#2=IFCSTRUCTURALCURVEMEMBER('guid',$,'B1',$,$,$,#10,.RIGID_JOINED_MEMBER.,#98);\n",
            crate::examples::edge_of_length_4!(),
        )
    };
}

/// The shape `#20`.
macro_rules! vertex {
    ($at:literal) => {
        concat!(
            "#20=IFCPRODUCTDEFINITIONSHAPE($,$,(#21));\n#21=IFCTOPOLOGYREPRESENTATION(#97,'Reference','Vertex',(#22));\n",
            "#22=IFCVERTEXPOINT(#23);\n#23=IFCCARTESIANPOINT(", $at, ");\n"
        )
    };
}

/// The node `#3`. It is a support if its condition is `#24`.
macro_rules! node {
    ($at:literal, $condition:literal) => {
        concat!(
            "#3=IFCSTRUCTURALPOINTCONNECTION('guid',$,'N1',$,$,$,#20,",
            $condition,
            ",$);\n",
            "#24=IFCBOUNDARYNODECONDITION($,IFCBOOLEAN(.T.),IFCBOOLEAN(.T.),IFCBOOLEAN(.T.),$,$,$);\n",
            super::examples::vertex!($at),
        )
    };
}

/// The action `#4` on an item.
macro_rules! hoist {
    ($item:literal, $shape:literal) => {
        concat!(
            "#4=IFCSTRUCTURALPOINTACTION('guid',$,'Hoist',$,$,$,",
            $shape,
            ",#5,.GLOBAL_COORDS.,$);\n",
            "#5=IFCSTRUCTURALLOADSINGLEFORCE($,0.,0.,-5000.,$,$,$);\n",
            "#6=IFCRELCONNECTSSTRUCTURALACTIVITY('guid',$,$,$,#",
            $item,
            ",#4);\n",
        )
    };
}

/// The action `#4` on an item.
macro_rules! line_load {
    ($item:literal) => {
        concat!(
            "#4=IFCSTRUCTURALLINEARACTION('guid',$,'Floor',$,$,$,$,#5,.GLOBAL_COORDS.,$,$,.CONST.);\n",
            "#5=IFCSTRUCTURALLOADLINEARFORCE($,0.,0.,-2000.,$,$,$);\n",
            "#6=IFCRELCONNECTSSTRUCTURALACTIVITY('guid',$,$,$,#",
            $item,
            ",#4);\n",
        )
    };
}

/// A loaded beam and a support in one model.
macro_rules! beam_and_support {
    ($at:literal, $link:literal) => {
        crate::examples::records![crate::examples::model!(1, "$"), crate::examples::assign!(7, "#2,#3" to 1), super::examples::beam!(), super::examples::node!($at, "#24"), super::examples::line_load!(2), $link]
    };
}

pub(super) use {beam, beam_and_support, hoist, line_load, node, vertex};
