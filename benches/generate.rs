//! The generator's speed beside hypothesis-awkward's, its cost by size, and the shrinker's speed.
//!
//! Run it with `scripts/bench generate`.

use std::{
    hint::black_box,
    process::{Command, Stdio},
    time::Instant,
};

use awkward_fuzz::{Config, Layout};

/// CPU seconds of this process, or of the children that it has waited for.
#[allow(unsafe_code)]
fn cpu_seconds(who: libc::c_int) -> f64 {
    // SAFETY: `rusage` is plain integers, and `getrusage` only writes to it.
    let usage = unsafe {
        let mut usage = std::mem::zeroed::<libc::rusage>();
        libc::getrusage(who, &mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime]
        .iter()
        .map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6)
        .sum()
}

fn per_cpu_second(who: libc::c_int, count: usize, work: impl FnOnce()) -> f64 {
    let start = cpu_seconds(who);
    work();
    count as f64 / (cpu_seconds(who) - start)
}

fn generation_rate(config: &Config, count: usize) -> f64 {
    per_cpu_second(libc::RUSAGE_SELF, count, || {
        config.samples(0).take(count).for_each(|layout| drop(black_box(layout)))
    })
}

fn mean(config: &Config, count: usize, measure: fn(&Layout) -> usize) -> f64 {
    config.samples(0).take(count).map(|layout| measure(&layout)).sum::<usize>() as f64
        / count as f64
}

fn peer() -> serde_json::Value {
    let root = env!("CARGO_MANIFEST_DIR");
    let output = Command::new(format!("{root}/.venv/bin/python"))
        .args([&format!("{root}/benches/peer.py"), "generate"])
        .stderr(Stdio::inherit())
        .output()
        .expect("no .venv: run scripts/setup");
    serde_json::from_slice(&output.stdout).expect("the peer prints JSON")
}

fn main() {
    let peer = peer();
    let theirs = |key: &str| peer[key].as_f64().expect("the peer gives every figure");
    let config = Config::default();
    println!("{:<26}{:>14}{:>8}{:>8}{:>9}", "", "arrays/CPU s", "ratio", "nodes", "scalars");
    let row = |name: &str, rate: f64, nodes: f64, scalars: f64| {
        println!("{name:<26}{rate:>14.0}{:>8.0}{nodes:>8.1}{scalars:>9.1}", rate / theirs("rate"));
    };
    row("hypothesis-awkward", theirs("rate"), theirs("nodes"), theirs("scalars"));
    let (nodes, scalars) = (
        mean(&config, 20_000, |layout| layout.nodes().count()),
        mean(&config, 20_000, Layout::size),
    );
    row("Config::samples", generation_rate(&config, 1_000_000), nodes, scalars);
    for format in ["repr", "python", "json"] {
        let rate = per_cpu_second(libc::RUSAGE_CHILDREN, 200_000, || {
            let mut sample = Command::new(env!("CARGO_BIN_EXE_awkward-fuzz"));
            sample.args(["sample", "--count", "200000", "--seed", "0", "--format", format]);
            assert!(sample.stdout(Stdio::null()).status().expect("the command is built").success());
        });
        row(&format!("sample --format {format}"), rate, nodes, scalars);
    }

    println!("\n{:>8}{:>10}{:>12}", "max_size", "scalars", "ns/scalar");
    for max_size in [50, 500, 5_000, 50_000] {
        let config = Config::builder().max_size(max_size).build().expect("any size can be met");
        let count = 30_000_000 / max_size;
        let scalars = mean(&config, count.min(20_000), Layout::size);
        println!(
            "{max_size:>8}{scalars:>10.0}{:>12.1}",
            1e9 / generation_rate(&config, count) / scalars
        );
    }

    println!("\n{:<34}{:>11}{:>12}", "shrinking, worst of 100", "seconds", "nodes left");
    type Goal = fn(&Layout) -> bool;
    let goals: [(&str, Goal); 3] = [
        ("has a union", |node| matches!(node, Layout::Union(_))),
        (
            "has offsets that start above 0",
            |node| matches!(node, Layout::ListOffset(list) if list.offsets.values[0] > 0),
        ),
        ("has a non-empty list of records", |node| {
            node.kind().is_list()
                && matches!(node.children(), [Layout::Record(_)])
                && (0..node.len()).any(|row| !node.list_range(row).is_empty())
        }),
    ];
    for (name, goal) in goals {
        let holds = |layout: &Layout| layout.nodes().any(goal);
        let (mut seconds, mut nodes) = (0f64, 0);
        for seed in 0..100 {
            let start = Instant::now();
            let found = config.samples(seed).find(holds).expect("the samples have no end");
            nodes = nodes.max(awkward_fuzz::shrink(found, holds).nodes().count());
            seconds = seconds.max(start.elapsed().as_secs_f64());
        }
        println!("{name:<34}{seconds:>11.4}{nodes:>12}");
    }
}
