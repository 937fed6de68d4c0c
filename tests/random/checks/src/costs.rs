//! Linear time and bounded memory on repetitive texts, by counting.

use std::cell::LazyCell;

use fastrand::Rng;
use lexer_core::__private::{bytes_copied, bytes_read, Tuning};
use lexer_core::Diagnostic;

use crate::check::BackEnd;
use crate::inputs::{random_text, repetitions, Cuts};
use crate::oracle::{Oracle, Reading};
use crate::spec::{Callback, Grammar, Output};
use crate::ways::{Item, Sink, Way};

const SHORT: usize = 400;
const FACTOR: usize = 8;
/// A large count can make each byte cost more reads than this. Such a text is given only to a sample of the ways.
const DEAR_READS: usize = 50;

/// Drops each item, once it has had any error explained.
struct Discard;

impl Sink for Discard {
    fn item<'a>(&mut self, item: Item, diagnose: Option<&dyn Fn() -> Option<Diagnostic<'a>>>) {
        if let (true, Some(diagnose)) = (item.0.is_err(), diagnose) {
            diagnose();
        }
    }
}

#[derive(Debug)]
struct Cost {
    read: usize,
    /// Moved, or allocated.
    copied: usize,
    peak: usize,
}

fn cost(way: &Way, text: &[u8], cuts: Cuts) -> Cost {
    let before = (bytes_read(), bytes_copied());
    // Lanes that never give up must be linear too. A stream's would add their buffers to its peak.
    let windows = [100, 400, 400];
    let engine = Tuning::current().engine.filter(|_| !way.is_stream && cuts.fails);
    let tuning = Tuning { engine, windows, is_stubborn: true, ..Tuning::current() };
    let heap =
        allocation_counter::measure(|| _ = tuning.apply(|| (way.run)(text, cuts, &mut Discard)));
    let copied = bytes_copied() - before.1 + heap.bytes_total as usize;
    Cost { read: bytes_read() - before.0, copied, peak: heap.bytes_max as usize }
}

pub fn check(rng: &mut Rng, grammar: &Grammar, oracle: &Oracle, back_ends: &[BackEnd]) {
    // A lexer that goes on as another enum's puts its failure memo on the heap, and a peek is noted there.
    let allocates = grammar.rules.iter().any(|rule| {
        rule.output == Output::Parsed
            || matches!(
                rule.callback,
                Callback::Morph | Callback::MorphAndLex | Callback::Delegate | Callback::Peek
            )
    });
    for (start, unit) in repetitions(rng, grammar) {
        let text =
            |length: usize| (start.clone() + &unit.repeat(length / unit.len() + 4)).into_bytes();
        let [(some, few), (all, more)] =
            [130, 260].map(|length| oracle.lex(&text(length), Reading::Whole));
        let is_bounded = more.longest <= few.longest;
        // The manual leaves these out of the promise.
        if more.given_back > few.given_back + 8 || more.has_peeked {
            continue;
        }
        let mut is_dear = false;
        for back_end in back_ends {
            // A run of skipped blanks is read as one.
            let is_local = is_bounded && all.events.len() > some.events.len();
            if let Some(edit_cost) = back_end.edit_cost.filter(|_| is_local) {
                let [short, long] = [SHORT, SHORT * FACTOR].map(|length| edit_cost(&text(length)));
                let case =
                    format!("{}, on {start:?} and many {unit:?}, for {grammar:?}", back_end.name);
                // A rule with a large count may read further than the short text reaches.
                let is_level = long <= 3 * short + SHORT
                    || edit_cost(&text(SHORT * FACTOR * FACTOR)) <= long + long / 2;
                assert!(is_level, "an edit costs {short}, then {long}: {case}");
            }
            for way in back_end.ways.iter().filter(|way| way.is_linear) {
                if is_dear && rng.u32(..16) != 0 {
                    continue;
                }
                let most = [1, 30, 30, 1 << 20][rng.usize(..4)];
                let cuts = Cuts { most, fails: rng.bool(), seed: rng.u64(..) };
                let [none, short, long] = [Vec::new(), text(SHORT), text(SHORT * FACTOR)]
                    .map(|text| cost(way, &text, cuts));
                let case = format!(
                    "{}, {}, {cuts:?}, on {start:?} and many {unit:?}: {short:?}, then {long:?}, for {grammar:?}",
                    way.name, back_end.name
                );
                is_dear |= long.read > DEAR_READS * SHORT * FACTOR;
                let most_for = |short: usize| 2 * FACTOR * (short + 2 * SHORT);
                // A shortcut may serve only the short text, or a count reach past its end. That changes only the factor.
                let longer = LazyCell::new(|| cost(way, &text(SHORT * FACTOR * FACTOR), cuts));
                let is_linear =
                    long.read <= most_for(short.read) || longer.read <= most_for(long.read);
                assert!(is_linear, "reads are not linear: {case}");
                let copied = |cost: &Cost| cost.copied.saturating_sub(none.copied);
                let is_linear = copied(&long) <= most_for(copied(&short))
                    || copied(&longer) <= most_for(copied(&long));
                assert!(is_linear, "copies are not linear: {case}");
                if way.is_stream && is_bounded && most < SHORT {
                    // The lazy back end may not have met all its states in the short text.
                    let is_level =
                        long.peak <= short.peak + 1000 || longer.peak <= long.peak + 1000;
                    // After a token as long as a large count, the first scan without bound may start late.
                    let must_grow = || {
                        oracle.lex(&text(4 * SHORT), Reading::Whole).1.longest > 2 * more.longest
                    };
                    assert!(is_level || must_grow(), "memory is not bounded: {case}");
                }
                if way.name == "the iterator" && !back_end.is_lazy() && !allocates {
                    assert_eq!(long.peak, 0, "the iterator allocates: {case}");
                }
            }
        }
    }
}

/// Panics if a rule that the report in `folder` calls fast has a match interpreted.
pub fn check_report(rng: &mut Rng, grammar: &Grammar, direct: &BackEnd, folder: &str) {
    let report = std::fs::read_to_string(format!("{folder}/Direct.md")).expect("it was exported");
    let (_, slow_rules) = report.split_once("direct-coded states.").expect("it has that section");
    let slow_rules = slow_rules.split("\n#").next().unwrap_or_default();
    for _ in 0..300 {
        let sample = rng.choice(&grammar.samples).unwrap_or(&"a").as_bytes();
        let text = [sample, &random_text(rng, grammar)].concat();
        let Some(((Ok(name), span), interpreted)) = (direct.first_item)(&text) else { continue };
        let Some(rule) = name.parse().ok().map(|index: usize| &grammar.rules[index]) else {
            continue;
        };
        // A callback may lex on, and an empty match before the item may follow a long failure.
        let is_alone = span.start == 0 && !span.is_empty() && rule.callback == Callback::Absent;
        if is_alone && interpreted > 0 && !slow_rules.contains(&format!("`R{name}`")) {
            panic!("R{name} is interpreted on b\"{}\", for {grammar:?}", text.escape_ascii());
        }
    }
}
