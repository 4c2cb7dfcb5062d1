//! Whole files for the examples.

macro_rules! whole_file {
    ($description:literal, $end:literal) => {
        concat!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(",
            $description,
            ",'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n",
            $end
        )
    };
}

pub(crate) use whole_file;

pub(crate) const SMALLEST_FILE: &str = whole_file!("('')", "ENDSEC;\nEND-ISO-10303-21;");
