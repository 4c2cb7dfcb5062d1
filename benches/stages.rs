//! Parsing, indexing and the rules, each on its own.
//!
//! `BENCH_MODEL=model.ifc cargo bench` measures that model instead of copies of the example.

use std::hint::black_box;

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use loadcheck_check::{CATALOG, check};
use loadcheck_engine::{Context, Options, run_rules};
use loadcheck_model::{Model, parse};
use loadcheck_spf::Source;

/// The test model over and over, each copy under ids and GlobalIds of its own.
fn copies(count: usize) -> Vec<u8> {
    let model = include_str!("../tests/fixtures/canopy.ifc");
    let (start, end) = (model.find("#2=").unwrap(), model.rfind("ENDSEC").unwrap());
    let copy = |number: usize| {
        let renumber = |(place, part): (usize, &str)| {
            let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
            match part[..part.len() - rest.len()].parse::<usize>() {
                Ok(id) if place > 0 => format!("#{}{rest}", number * 100 + id),
                _ => part.to_owned(),
            }
        };
        let records: String = model[start..end].split('#').enumerate().map(renumber).collect();
        records.replace("Canopy000000", &format!("{number:012}"))
    };
    [&model[..start], &(0..count).map(copy).collect::<String>(), &model[end..]].concat().into_bytes()
}

fn stages(criterion: &mut Criterion) {
    let read = |path| std::fs::read(path).expect("BENCH_MODEL names a readable file");
    let source = Source::decode(std::env::var_os("BENCH_MODEL").map_or_else(|| copies(4000), read));
    let (text, options) = (source.text(), Options::default());
    let model = check(&source, &options).model.expect("the model is of a supported release");

    let mut group = criterion.benchmark_group("stages");
    group.throughput(Throughput::Bytes(text.len() as u64)).sample_size(20);
    group.bench_function("parse", |bencher| bencher.iter(|| parse(black_box(&source))));
    group.bench_function("index", |bencher| {
        let bind = |document| Model::bind(text, document, model.release());
        bencher.iter_batched(|| parse(&source), bind, BatchSize::PerIteration);
    });
    group.bench_function("rules", |bencher| {
        bencher
            .iter(|| run_rules(&mut Context::new(&model, None, false), &CATALOG, &options, &mut Vec::new()))
    });
    group.bench_function("all", |bencher| bencher.iter(|| check(black_box(&source), &options)));
    group.finish();
}

criterion_group!(benches, stages);
criterion_main!(benches);
