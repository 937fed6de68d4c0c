//! How much longer ten times the input takes, on texts that make a lexer roll back again and again.

use lexer_benches::timing::{is_wanted, race, seconds};

type Consumer = fn(&str, &mut Vec<(u16, u32, u32)>);

/// The shorter input: ours, and logos's, which would take hours over so much.
const BYTES: [usize; 2] = [300_000, 3000];

fn growth(consumer: Consumer, unit: &str, bytes: usize) -> f64 {
    let texts = [1, 10].map(|factor| unit.repeat(factor * bytes / unit.len()));
    let mut rows = Vec::new();
    let time = |side: usize| {
        rows.clear();
        seconds(|| consumer(&texts[side], &mut rows))
    };
    race(time).ratio
}

fn main() {
    if !is_wanted("scaling") {
        return;
    }
    println!("| Ten times the input | takes | under logos |\n|---|--:|--:|");
    let cases: [(&str, &str, [Consumer; 2]); 2] = [
        (
            "`ab` and `(ab)*c`",
            "ab",
            [lexer_benches::rollback::collect, logos_lexers::rollback::collect],
        ),
        ("C", "/* ", [lexer_benches::c::collect, logos_lexers::c::collect]),
    ];
    for (grammar, unit, consumers) in cases {
        let [ours, logos] = [0, 1].map(|side| growth(consumers[side], unit, BYTES[side]));
        println!("| {grammar} on `{}…` | {ours:.1} × | {logos:.1} × |", unit.repeat(3));
    }
}
