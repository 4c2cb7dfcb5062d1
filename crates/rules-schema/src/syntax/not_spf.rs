//! Says what a file is, when it is not a model.

/// The message and the help.
pub(super) fn identify(text: &[u8]) -> (&'static str, &'static str) {
    const EXPORT: &str = "export the model as IFC-SPF, the plain .ifc format";
    let head = String::from_utf8_lossy(&text[..text.len().min(4096)]).trim_start().to_ascii_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    if text.trim_ascii().is_empty() {
        ("the file is empty", "export or copy it again")
    } else if head.starts_with("\x1f‹") {
        // The bytes 1F 8B, read as Windows-1252.
        (
            "this is gzip data, not the model itself",
            "unpack it with gunzip or 7-Zip; of archives, only zip is read",
        )
    } else if head.starts_with("//") && has(&["iso-10303-21"]) {
        ("a '//' comment stands before 'ISO-10303-21;'", "put the comment between /* and */")
    } else if head.starts_with("version https://git-lfs") {
        (
            "this is a Git LFS pointer, not the model itself",
            "run 'git lfs pull', or turn LFS on in the checkout step",
        )
    } else if head.starts_with('<') && has(&["<!doctype html", "<html"]) {
        ("this is an HTML page, not a model", "a download saved a web page; fetch the raw file instead")
    } else if head.starts_with('<') {
        (
            "this is an XML document, but not ifcXML: it has no readable <ifcXML> or <iso_10303_28> as its root",
            "export the model as .ifc or .ifcxml",
        )
    } else if head.starts_with(['{', '[']) && has(&["ifcx", "ifc5"]) {
        ("this is IFCX (IFC 5 as JSON), not STEP Physical File text", EXPORT)
    } else if head.starts_with(['{', '[']) {
        ("this is JSON, such as IFCX or ifcJSON, not STEP Physical File text", EXPORT)
    } else if head.contains('\0') {
        ("this is a binary file, not STEP Physical File text", EXPORT)
    } else if has(&["iso-10303-21"]) {
        ("other text stands before 'ISO-10303-21;', so this is not a STEP Physical File", "remove that text")
    } else {
        ("this is not a STEP Physical File: it does not start with 'ISO-10303-21;'", EXPORT)
    }
}

#[test]
fn each_impostor_is_named() {
    for (text, name) in [
        (" \n", "empty"),
        ("version https://git-lfs.example/spec/v1\noid sha256:0", "Git LFS"),
        ("\n<!DOCTYPE html><html>", "HTML"),
        ("<?xml version=\"1.0\"?>\n<ids>", "not ifcXML"),
        ("{\"header\": {\"ifcxVersion\": \"alpha\"}}", "is IFCX"),
        ("// note\nISO-10303-21;", "'//' comment"),
        ("%PDF-1.4\0", "binary"),
    ] {
        assert!(identify(text.as_bytes()).0.contains(name), "{text}");
    }
}
