//! Zip archives, sound and otherwise.

use crate::support::*;

/// Offsets within an entry's header in the central directory.
const FLAGS: usize = 8;
const METHOD: usize = 10;
const CHECKSUM: usize = 16;
const SIZE: usize = 24;

fn altered(offset: usize, bytes: &[u8]) -> Vec<u8> {
    let mut zip = zipped(&[("a.ifc", SOUND)]);
    let header = zip.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    zip[header + offset..][..bytes.len()].copy_from_slice(bytes);
    zip
}

#[test]
fn an_archive_is_known_by_its_content() {
    let project = Project::with(&[("plain.ifczip", FAULTY)]);
    let extras = [("__MACOSX/x/._a.ifc", "junk"), ("notes.txt", "junk"), ("x/a.IFC", FAULTY)];
    project.write("zipped.ifc", zipped(&extras));
    let run = project.check(".");
    run.assert_finds(1, &[FAULT, FAULT]);
    assert_eq!(run.files(), ["plain.ifczip failed", "zipped.ifc failed"]);
}

#[test]
fn every_model_of_an_archive_is_checked() {
    let project = Project::with(&[]);
    project.write("two.ifczip", zipped(&[("b.ifc", FAULTY), ("../a.ifc", SOUND)]));
    assert_eq!(project.check(".").files(), ["two.ifczip/../a.ifc passed", "two.ifczip/b.ifc failed"]);
    assert_eq!(std::fs::read_dir(project.path("")).unwrap().count(), 1);
    assert_eq!(project.run(". --write-baseline known").exit, 0);
    project.check(". --baseline known").assert_finds(0, &[]);
}

#[test]
fn entries_of_one_name_are_all_checked() {
    let mut zip = zipped(&[("m.ifc", FAULTY), ("1.ifc", SOUND), ("2.ifc", FAULTY), ("3.ifc", SOUND)]);
    for at in 1..zip.len() {
        if zip[at..].starts_with(b".ifc") && zip[at - 1].is_ascii_digit() {
            zip[at - 1] = b'm';
        }
    }
    let run = Project::with(&[]).check_with_input("-", &zip);
    run.assert_finds(1, &[FAULT, FAULT]);
    let files = run.files();
    let names: Vec<_> = files.iter().filter_map(|file| file.rsplit('/').next()).collect();
    assert_eq!(names, ["m.ifc failed", "m.ifc (2) passed", "m.ifc (3) failed", "m.ifc (4) passed"]);
}

#[test]
fn a_bad_archive_is_named_for_what_it_is() {
    let cases = [
        (zipped(&[]), "is empty"),
        (zipped(&[("a.xml", "<ids/>")]), "holds no .ifc or .ifcxml file"),
        (zipped(&[("a.ifc", SOUND)])[..300].to_vec(), "is damaged"),
        (altered(CHECKSUM, &[0; 4]), "is damaged"),
        (altered(SIZE, &100_u32.to_le_bytes()), "is damaged"),
        (altered(SIZE, &1_000_000_u32.to_le_bytes()), "is damaged"),
        (altered(FLAGS, &[1]), "is encrypted"),
        (altered(METHOD, &[14]), "cannot be unpacked"),
    ];
    for (zip, words) in cases {
        let project = Project::with(&[("b.ifc", FAULTY)]);
        project.write("a.ifczip", zip);
        let run = project.check(".");
        run.assert_finds(2, &["file/unreadable", FAULT]);
        assert!(run.stdout.contains(words), "{words}: {}", run.stdout);
    }
}

#[test]
fn a_model_too_large_after_unzipping_is_refused_unpacked() {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("a.ifc", zip::write::SimpleFileOptions::default().large_file(true)).unwrap();
    std::io::Write::write_all(&mut zip, SOUND.as_bytes()).unwrap();
    let mut zip = zip.finish().unwrap().into_inner();
    let size = (SOUND.len() as u64).to_le_bytes();
    let declared = zip.windows(8).rposition(|window| window == size).unwrap();
    zip[declared..][..8].copy_from_slice(&(5_u64 << 30).to_le_bytes());
    Project::with(&[]).check_with_input("-", &zip).assert_finds(2, &["file/limit"]);
}
