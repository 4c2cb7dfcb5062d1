//! EPSG codes, as runs of neighbours with the same facts.

const HEADING: &str = "\
# Facts from the EPSG Dataset v11.022, owned by IOGP, under its terms of use (https://epsg.org/terms-of-use.html).
# This is an extract, not the dataset.
# A line: first code, last code, deprecated, vertical or compound, and the metres in a unit of a projected system.
";

pub fn table(source: &str) -> Result<String, String> {
    let mut rows = Vec::new();
    for line in source.lines().skip(1) {
        let row = line.split_once('\t').and_then(|(code, facts)| Some((code.parse::<u32>().ok()?, facts)));
        rows.push(row.ok_or_else(|| format!("'{line}' does not begin with a code"))?);
    }
    rows.sort_unstable();
    let runs = rows.chunk_by(|before, after| before.0 + 1 == after.0 && before.1 == after.1);
    let line =
        |run: &[(u32, &str)]| format!("{}\t{}\t{}\n", run[0].0, run[run.len() - 1].0, run[0].1.trim_end());
    Ok(HEADING.to_owned() + &runs.map(line).collect::<String>())
}

#[test]
fn only_neighbours_with_the_same_facts_share_a_line() {
    let table = table("code\n2\t0\t0\t1.0\n1\t0\t0\t1.0\n4\t0\t0\t1.0\n5\t0\t1\t\n").unwrap();
    assert_eq!(&table[HEADING.len()..], "1\t2\t0\t0\t1.0\n4\t4\t0\t0\t1.0\n5\t5\t0\t1\n");
}
