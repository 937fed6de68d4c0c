//! Throughput beside logos, and on C beside other generators, tables and the floor. Every lexer
//! must give the same tokens before it is timed.

mod peers;
mod uncompressed;

use lexer_benches::inputs::{self, Input};
use lexer_benches::timing::{is_wanted, race, seconds, Race};
use lexer_benches::{c, c_table};
use peers::Peer;

type Row = (u16, u32, u32);
type Consumer = fn(&str, &mut Vec<Row>);

struct Workload {
    name: &'static str,
    input: Input,
    /// Lex each line of 20 to 100 bytes on its own.
    by_line: bool,
    /// For `collect` and for `pull`: ours, and logos's.
    consumers: [[Consumer; 2]; 2],
}

macro_rules! workloads {
    ($($name:literal: $grammar:ident, $input:ident, $by_line:literal;)*) => {
        [$(Workload {
            name: $name,
            input: inputs::$input,
            by_line: $by_line,
            consumers: [
                [lexer_benches::$grammar::collect, logos_lexers::$grammar::collect],
                [lexer_benches::$grammar::pull, logos_lexers::$grammar::pull],
            ],
        }),*]
    };
}

const WORKLOADS: [Workload; 17] = workloads! {
    "C": c, C, false;
    "Rust": rust, RUST, false;
    "SQL": sql, SQL, false;
    "JSON, minified": json, JSON, false;
    "JSON, indented": json, GEOJSON, false;
    "CSS, minified": css, CSS, false;
    "Log lines": log, LOG, false;
    "Russian prose": prose, RUSSIAN, false;
    "Greek prose": prose, GREEK, false;
    "Hindi prose": prose, HINDI, false;
    "Chinese prose": prose, CHINESE, false;
    "Values and callbacks": values, RUST, false;
    "Blanks as tokens": lossless, RUST, false;
    "XML with modes": xml, XML, false;
    "C as bytes": c_bytes, C, false;
    "Short inputs, Rust": rust, RUST, true;
    "Short inputs, SQL": sql, SQL, true;
};

fn main() {
    println!("| Workload | MB/s | collect, over logos | pull, over logos |\n|---|--:|--:|--:|");
    for workload in WORKLOADS.iter().filter(|workload| is_wanted(workload.name)) {
        match workload.input.read() {
            Ok(text) => beside_logos(workload, &text),
            Err(cause) => eprintln!("{} is left out: {cause}", workload.name),
        }
    }
    if let Some(Ok(text)) = is_wanted("peers").then(|| inputs::C.read()) {
        beside_peers(&text);
    }
}

fn beside_logos(workload: &Workload, text: &str) {
    let short_lines = text.lines().filter(|line| (20..=100).contains(&line.len()));
    let sources = if workload.by_line { short_lines.collect() } else { vec![text] };
    let [collect, pull] = workload.consumers.map(|pair| compare(pair, &sources));
    let speed = sources.concat().len() as f64 / 1e6 / collect.seconds;
    println!("| {} | {speed:.0} | {:.2} | {:.2} |", workload.name, collect.ratio, pull.ratio);
}

fn compare(pair: [Consumer; 2], sources: &[&str]) -> Race {
    let mut rows = [Vec::new(), Vec::new()];
    let race = race(|side| {
        rows[side].clear();
        seconds(|| sources.iter().for_each(|source| pair[side](source, &mut rows[side])))
    });
    let difference = rows[0].iter().zip(&rows[1]).find(|(ours, theirs)| ours != theirs);
    assert_eq!((difference, rows[0].len()), (None, rows[1].len()), "the tokens differ");
    race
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
