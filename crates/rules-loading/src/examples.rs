//! Records that many examples of the loading share, so that each example shows only its own point.

macro_rules! model {
    ($id:literal, $loaded_by:literal) => {
        crate::examples::model!($id, $loaded_by, "$")
    };
    ($id:literal, $loaded_by:literal, $placement:literal) => {
        concat!(
            "#",
            $id,
            "=IFCSTRUCTURALANALYSISMODEL('guid',$,'Frame',$,$,.LOADING_3D.,$,",
            $loaded_by,
            ",$,",
            $placement,
            ");\n"
        )
    };
}

macro_rules! group {
    ($id:literal, $name:literal, $kind:ident) => {
        crate::examples::group!($id, $name, $kind, "$")
    };
    ($id:literal, $name:literal, $kind:ident, $coefficient:literal) => {
        concat!(
            "#",
            $id,
            "=IFCSTRUCTURALLOADGROUP('guid',$,'",
            $name,
            "',$,$,.",
            stringify!($kind),
            ".,.NOTDEFINED.,.NOTDEFINED.,",
            $coefficient,
            ",$);\n"
        )
    };
}

macro_rules! case {
    ($id:literal, $name:literal) => {
        crate::examples::case!($id, $name, "$")
    };
    ($id:literal, $name:literal, $self_weight:literal) => {
        concat!(
            "#",
            $id,
            "=IFCSTRUCTURALLOADCASE('guid',$,'",
            $name,
            "',$,$,.LOAD_CASE.,.NOTDEFINED.,.NOTDEFINED.,$,$,",
            $self_weight,
            ");\n"
        )
    };
}

macro_rules! action {
    ($id:literal) => {
        concat!("#", $id, "=IFCSTRUCTURALPOINTACTION('guid',$,'Hoist',$,$,$,$,#99,.GLOBAL_COORDS.,$);\n")
    };
}

macro_rules! assign {
    ($id:literal, $members:literal to $group:literal) => {
        concat!("#", $id, "=IFCRELASSIGNSTOGROUP('guid',$,$,$,(", $members, "),$,#", $group, ");\n")
    };
}

macro_rules! configuration {
    ($values:literal, $locations:literal) => {
        concat!("#2=IFCSTRUCTURALLOADCONFIGURATION($,(", $values, "),", $locations, ");\n")
    };
}

/// The shape `#10`, which runs along x.
macro_rules! edge_of_length_4 {
    () => {
        "#10=IFCPRODUCTDEFINITIONSHAPE($,$,(#11));\n#11=IFCTOPOLOGYREPRESENTATION(#97,'Reference','Edge',(#12));\n\
         #12=IFCEDGE(#13,#14);\n#13=IFCVERTEXPOINT(#15);\n#14=IFCVERTEXPOINT(#16);\n\
         #15=IFCCARTESIANPOINT((0.,0.,0.));\n#16=IFCCARTESIANPOINT((4.,0.,0.));\n"
    };
}

/// Joins records into one example.
macro_rules! records {
    ($($record:expr),+ $(,)?) => {
        concat!($($record),+).trim_ascii_end()
    };
}

pub(crate) use {action, assign, case, configuration, edge_of_length_4, group, model, records};
