//! The file as a whole: its header, its records, and how it ends.

use loadcheck_schema::Release;
use loadcheck_spf::{Encoding, FaultClass, MAX_SOURCE_BYTES, Source, Span, Translation};

use crate::instances::Instances;
use crate::namespace;
use crate::output::Output;
use crate::roles::Role;
use crate::scalar::write_string;
use crate::tree::{Stop, Tree, unescaped};
use crate::writer::Writer;

/// None if the source is not ifcXML.
pub(crate) fn translate(source: &Source, forced: Option<Release>) -> Option<Translation> {
    let is_xml =
        |text: &&[u8]| text.trim_ascii_start().starts_with(b"<") && text.len() as u64 <= MAX_SOURCE_BYTES;
    let tree = Tree::read(str::from_utf8(Some(source.written()).filter(is_xml)?).ok()?)?;
    let mut out = Output::default();
    if let Some(stop @ Stop { class: FaultClass::Limit, .. }) = &tree.stop {
        report(stop, &tree, &mut out);
        return Some(out.finish());
    }
    let named = header(&tree, &mut out);
    if source.encoding() == Encoding::Windows1252 {
        let message = "the file has bytes that are not UTF-8, and declares no other known encoding; they are read as Windows-1252";
        let place = character_at(tree.xml, tree.xml.bytes().position(|byte| !byte.is_ascii()).unwrap_or(0));
        out.fault(
            place,
            FaultClass::Encoding,
            message.into(),
            "save it as UTF-8, or name its encoding in <?xml ?>",
        );
    }
    if let Some(release) = forced.or(named) {
        out = records(&Instances::new(&tree, release), out);
    }
    if out.text.len() as u64 > MAX_SOURCE_BYTES - 64 {
        out = Output::default();
        let message = "the model is too large to check: its records come to more than 4 GiB".into();
        out.fault(
            tree.get(0).head,
            FaultClass::Limit,
            message,
            "export it in parts, by building or by discipline",
        );
        return Some(out.finish());
    }
    tree.stop.iter().for_each(|stop| report(stop, &tree, &mut out));
    // Without this the parser takes the model as cut short, so that nothing is said that the rest might explain.
    if tree.get(0).is_closed {
        out.push("ENDSEC;\nEND-ISO-10303-21;\n");
    }
    Some(out.finish())
}

fn character_at(xml: &str, at: usize) -> Span {
    let start = xml.floor_char_boundary(at);
    Span::new(start, xml.ceil_char_boundary(start + 1))
}

fn report(stop: &Stop, tree: &Tree, out: &mut Output) {
    let help = match stop.class {
        FaultClass::Limit => "export it with references in place of nested elements",
        FaultClass::Truncated => "export or copy it again; the write was cut short",
        FaultClass::TrailingData => {
            "if it belongs to this model, move it into the root element; otherwise save it as a file of its own"
        }
        _ => "mend the XML here, or export the model again",
    };
    out.fault(character_at(tree.xml, stop.at), stop.class, stop.message.clone(), help);
}

/// Each element of the header, and what stands before its value in ISO 10303-21.
const FIELDS: [(&str, &str); 8] = [
    ("documentation", "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(("),
    ("name", "),'2;1');\nFILE_NAME("),
    ("time_stamp", ","),
    ("author", ",("),
    ("organization", "),("),
    ("preprocessor_version", "),"),
    ("originating_system", ","),
    ("authorization", ","),
];

/// Gives the release that the document names.
fn header(tree: &Tree, out: &mut Output) -> Option<Release> {
    let headers = tree.children(0).filter(|&id| matches!(tree.name(id), "header" | "iso_10303_28_header"));
    let fields = headers.flat_map(|header| tree.children(header));
    out.mark(tree.get(0).head);
    for (name, before) in FIELDS {
        let text =
            fields.clone().find(|&id| tree.name(id) == name).and_then(|id| unescaped(tree.content(id)));
        out.push(before);
        write_string(&text.unwrap_or_default(), &mut out.text);
    }
    out.push(");\n");
    let schema = namespace::schema(tree);
    if let Some((name, place)) = &schema {
        out.mark(tree.span(place)).write(format_args!("FILE_SCHEMA(('{name}'));\n"));
    }
    out.push("ENDSEC;\nDATA;\n");
    for id in fields.filter(|&id| FIELDS.iter().all(|(name, _)| *name != tree.name(id))) {
        let message = format!("the header has no field '{:.80}'", tree.name(id));
        out.fault(tree.get(id).head, FaultClass::Header, message, "put its text into <documentation>");
    }
    Release::from_name(&schema?.0)
}

fn records(instances: &Instances, out: Output) -> Output {
    let tree = instances.tree;
    let mut writer = Writer { tree, instances, out, current: 0 };
    for id in instances.all() {
        match instances.role(id) {
            _ if writer.out.text.len() as u64 > MAX_SOURCE_BYTES => break,
            Role::Instance(class) => writer.record(id, class),
            Role::Container => {
                writer.check_no_text(id);
                let dangles = |&child: &_| instances.role(instances.target(child)) == Role::Reference;
                for child in tree.children(id).filter(dangles).filter(|_| tree.get(0).is_closed) {
                    writer.dangling(child);
                }
            }
            _ => {}
        }
    }
    writer.out
}
