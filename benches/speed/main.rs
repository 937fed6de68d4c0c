//! Throughput beside logos, and on C beside other generators, tables and the floor. Every lexer
//! must give the same tokens before it is timed.

mod peers;
mod uncompressed;

use lexer_benches::inputs::{self, Input};
use lexer_benches::timing::{compare, is_wanted, race, seconds, Consumer, Race};
use lexer_benches::{c, c_table, Batch, Row};
use lexer_core::__private::Tuning;
use peers::Peer;

/// What is lexed on its own.
#[derive(Clone, Copy)]
enum Unit {
    /// All the files, joined.
    Whole,
    File,
    /// Each line of 20 to 100 bytes.
    Line,
    /// The values of all SVG attributes `d`, joined.
    PathData,
}

struct Workload {
    name: &'static str,
    input: Input,
    unit: Unit,
    batch: for<'s> fn(&'s [&'s str]) -> Batch<'s>,
    /// For `parse`, `collect` and `pull`: ours, and logos's.
    consumers: [[Consumer; 2]; 3],
}

macro_rules! workloads {
    ($($name:literal: $grammar:ident, $input:ident, $unit:ident;)*) => {
        [$(Workload {
            name: $name,
            input: inputs::$input,
            unit: Unit::$unit,
            batch: lexer_benches::$grammar::batch,
            consumers: [
                [lexer_benches::$grammar::parse, logos_lexers::$grammar::parse],
                [lexer_benches::$grammar::collect, logos_lexers::$grammar::collect],
                [lexer_benches::$grammar::pull, logos_lexers::$grammar::pull],
            ],
        }),*]
    };
}

const WORKLOADS: [Workload; 29] = workloads! {
    "C": c, C, Whole;
    "Rust": rust, RUST, Whole;
    "SQL": sql, SQL, Whole;
    "Python": python, PYTHON, Whole;
    "JavaScript": javascript, JAVASCRIPT, Whole;
    "JSON, minified": json, JSON, Whole;
    "JSON, indented": json, GEOJSON, Whole;
    "CSS, minified": css, CSS, Whole;
    "Log lines": log, LOG, Whole;
    "Assembly": assembly, ASSEMBLY, Whole;
    "Short fields": fields, FIELDS, Whole;
    "LaTeX": latex, LATEX, Whole;
    "TOML lock file": lock, LOCK, Whole;
    "SVG paths": path, ICONS, PathData;
    "Russian prose": prose, RUSSIAN, Whole;
    "Greek prose": prose, GREEK, Whole;
    "Hindi prose": prose, HINDI, Whole;
    "Chinese prose": prose, CHINESE, Whole;
    "Values and callbacks": values, RUST, Whole;
    "Blanks as tokens": lossless, RUST, Whole;
    "XML with modes": xml, XML, Whole;
    "Names and labels": labels, C, Whole;
    "Mostly errors": escapes, RUST, Whole;
    "Prefixed words": prefixed, ENGLISH, Whole;
    "C as bytes": c_bytes, C, Whole;
    "Files one by one, Rust": rust, RUST, File;
    "Files one by one, SQL": sql, SQL, File;
    "Short inputs, Rust": rust, RUST, Line;
    "Short inputs, SQL": sql, SQL, Line;
};

fn main() {
    println!("| Workload | parse | collect | pull | batch | batch, lanes off | MB/s |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for workload in WORKLOADS.iter().filter(|workload| is_wanted(workload.name)) {
        match workload.input.files() {
            Ok(files) => beside_logos(workload, &files),
            Err(cause) => eprintln!("{} is left out: {cause}", workload.name),
        }
    }
    if let Some(Ok(text)) = is_wanted("peers").then(|| inputs::C.read()) {
        beside_peers(&text);
    }
}

fn beside_logos(workload: &Workload, files: &[String]) {
    let mut text = files.concat();
    if let Unit::PathData = workload.unit {
        let values = text.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next());
        text = Vec::from_iter(values).join("\n");
    }
    let sources: Vec<&str> = match workload.unit {
        Unit::Whole | Unit::PathData => vec![&text],
        Unit::File => files.iter().map(String::as_str).collect(),
        Unit::Line => text.lines().filter(|line| (20..=100).contains(&line.len())).collect(),
    };
    let [parse, collect, pull] = workload.consumers.map(|pair| compare(pair, &sources));
    let speed = sources.concat().len() as f64 / 1e6 / collect.seconds;
    print!("| {} | {:.2} | {:.2} | {:.2} |", workload.name, parse.ratio, collect.ratio, pull.ratio);
    for tuning in [Tuning::current(), Tuning { engine: None, ..Tuning::current() }] {
        print!(" {:.2} |", tuning.apply(|| batch_beside(workload, &sources)).ratio);
    }
    println!(" {speed:.0} |");
}

/// logos has no batch, so its side is `collect`.
fn batch_beside(workload: &Workload, sources: &[&str]) -> Race {
    let (mut batch, logos) = ((workload.batch)(sources), workload.consumers[1][1]);
    let (mut ours, mut rows) = (Vec::new(), Vec::new());
    batch(Some(&mut ours));
    sources.iter().for_each(|source| logos(source, &mut rows));
    assert!(ours == rows, "the tokens differ");
    let mut collect = |source: &&str| {
        rows.clear();
        logos(source, &mut rows);
    };
    race(|side| {
        seconds(|| if side == 0 { batch(None) } else { sources.iter().for_each(&mut collect) })
    })
}

fn beside_peers(text: &str) {
    println!("\n| On C, beside | collect, over it |\n|---|--:|");
    let report = |name: &str, race: Race| println!("| {name} | {:.2} |", race.ratio);
    report("`backend = table`", compare([c::collect, c_table::collect], &[text]));
    report("an uncompressed table", compare([c::collect, uncompressed::collect], &[text]));

    let (mut expected, mut rows) = (Vec::new(), Vec::new());
    c::collect(text, &mut expected);
    let mut time = |consumer: &dyn Fn(&str, &mut Vec<Row>)| {
        rows.clear();
        seconds(|| consumer(text, &mut rows))
    };
    for generator in &peers::GENERATORS {
        match Peer::start(generator, text, &expected) {
            Ok(mut peer) => {
                let sides = |side| if side == 0 { time(&c::collect) } else { peer.seconds() };
                report(generator.name, race(sides));
            }
            Err(cause) => eprintln!("{} is left out: {cause}", generator.name),
        }
    }
    let floor = |text: &str, rows: &mut Vec<Row>| {
        std::hint::black_box(text.bytes().fold(0, |all, byte| all ^ byte));
        rows.extend_from_slice(&expected);
    };
    report(
        "the floor: read the bytes, store the rows",
        race(|side| time([&c::collect as _, &floor as _][side])),
    );
}
