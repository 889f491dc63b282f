//! Criterion benchmarks: `cargo bench -p benches`, with a filter such as `queries/roads` after it.

use std::hint::black_box;

use benches::{Shape, Workload, random_opens};
use criterion::measurement::WallTime;
use criterion::{BatchSize, BenchmarkGroup, Criterion, Throughput};
use planarpack::plane::{embed, is_planar};
use planarpack::{Graph, PackOptions, Scheme, pack};
use planarpack_families::Family;
use planarpack_parens::Parens;

const FAMILIES: [Family; 3] = [Family::Roads, Family::Sphere, Family::Voronoi];
const NODES: usize = 200_000;
const ARGUMENTS: usize = 1 << 16;

fn generate(family: Family) -> Graph {
    family.generate(NODES, 1).expect("the size is within the limits")
}

/// Times one call of `query`, going round the arguments.
fn each<A, R>(
    group: &mut BenchmarkGroup<WallTime>,
    name: &str,
    arguments: &[A],
    query: impl Fn(&A) -> R,
) {
    let mut arguments = arguments.iter().cycle();
    group.bench_function(name, |bencher| bencher.iter(|| arguments.next().map(&query)));
}

fn queries(criterion: &mut Criterion) {
    for family in FAMILIES {
        let input = generate(family);
        let packed = pack(input.clone(), &PackOptions::new()).expect("`auto` takes any graph");
        let Workload { nodes, pairs } =
            Workload::new(&input, ARGUMENTS).renumbered(&packed.numbers());
        let graph = packed.graph().expect("`auto` has queries");
        let group = &mut criterion.benchmark_group(format!("queries/{family}"));
        each(group, "degree", &nodes, |&v| graph.degree(v as usize));
        each(group, "neighbors", &nodes, |&v| graph.neighbors(v as usize).sum::<usize>());
        each(group, "adjacent", &pairs, |&[u, v]| graph.adjacent(u as usize, v as usize));
        group.throughput(Throughput::Elements(graph.edge_count() as u64));
        let scan = || black_box(&graph).edges().map(|(u, v)| u + v).sum::<usize>();
        group.bench_function("edges", |bencher| bencher.iter(scan));
    }
}

/// Every scheme takes a sphere mesh.
fn packing(criterion: &mut Criterion) {
    let input = generate(Family::Sphere);
    let mut group = criterion.benchmark_group("packing/sphere");
    group.sample_size(10).throughput(Throughput::Elements(input.edge_count() as u64));
    for &scheme in Scheme::ALL {
        let run = |graph| pack(graph, &PackOptions::new().scheme(scheme)).expect("it applies");
        group.bench_function(scheme.name(), |bencher| {
            bencher.iter_batched(|| input.clone(), run, BatchSize::LargeInput);
        });
    }
}

fn parens(criterion: &mut Criterion) {
    for shape in Shape::ALL {
        let bits = shape.parens(20_000_000);
        let opens = random_opens(&bits, ARGUMENTS);
        let parens: Parens = bits.into_iter().collect();
        let group = &mut criterion.benchmark_group(format!("parens/{}", shape.name()));
        each(group, "find_close", &opens, |&open| parens.find_close(open));
        each(group, "enclose", &opens, |&open| parens.enclose(open));
        each(group, "child_count", &opens, |&open| parens.child_count(open));
    }
}

fn planarity(criterion: &mut Criterion) {
    for family in FAMILIES {
        let graph = generate(family);
        let mut group = criterion.benchmark_group(format!("planarity/{family}"));
        group.sample_size(10).throughput(Throughput::Elements(graph.edge_count() as u64));
        group.bench_function("is_planar", |bencher| bencher.iter(|| is_planar(black_box(&graph))));
        group.bench_function("embed", |bencher| bencher.iter(|| embed(black_box(&graph))));
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for benchmarks in [queries, packing, parens, planarity] {
        benchmarks(&mut criterion);
    }
    criterion.final_summary();
}
