//! The comparison of tokens.

use fastrand::Rng;
use lexer_core::edit::Editable;
use lexer_core::Diagnostic;

use crate::inputs::{random_text, Cuts};
use crate::oracle::{Oracle, Reading, Transcript};
use crate::spec::{Callback, Grammar, Rule, BOUNDED_LOOK_AROUNDS, LOOK_AROUNDS};
use crate::ways::{self, certain_items, FromBytes, Item, Sink, Streamed, Subject, Way};
use crate::{edits, peeks, promises, tunings};

const TEXTS: usize = 50;
/// The bytes of the one long text, which fills windows of the size that users have on trial.
const LONG: usize = 6000;

/// The ways to lex under one back end.
pub struct BackEnd {
    pub name: &'static str,
    pub ways: Vec<Way>,
    certain_items: Option<fn(&[u8]) -> usize>,
    check_promises: fn(&Grammar, &Oracle, &[u8]),
    #[cfg(feature = "counts")]
    pub first_item: fn(&[u8]) -> Option<(Item, usize)>,
    /// Only an enum that a `Document` can hold has `check_edits` and `edit_cost`.
    check_edits: Option<fn(&mut Rng, &Grammar, &[u8])>,
    #[cfg(feature = "counts")]
    pub edit_cost: Option<fn(&[u8]) -> usize>,
}

impl BackEnd {
    pub fn of<T: Subject>(name: &'static str) -> Self {
        Self {
            name,
            ways: ways::all::<T>(),
            certain_items: None,
            check_promises: promises::check::<T>,
            #[cfg(feature = "counts")]
            first_item: promises::first_item::<T>,
            check_edits: None,
            #[cfg(feature = "counts")]
            edit_cost: None,
        }
    }

    pub fn streamed<T: Streamed>(name: &'static str) -> Self {
        let mut back_end = Self { certain_items: Some(certain_items::<T>), ..Self::of::<T>(name) };
        back_end.ways.extend(ways::streams::<T>());
        back_end
    }

    pub fn editable<T: Streamed + Editable<StreamSource: FromBytes>>(name: &'static str) -> Self {
        Self {
            check_edits: Some(edits::check::<T>),
            #[cfg(feature = "counts")]
            edit_cost: Some(edits::cost::<T>),
            ..Self::streamed::<T>(name)
        }
    }

    pub fn is_lazy(&self) -> bool {
        self.name == "Lazy"
    }
}

/// Panics unless every way to lex agrees with the oracle on random texts, and keeps to its bounds.
/// The direct back end's report is in `folder`.
#[cfg_attr(not(feature = "counts"), allow(unused_variables))]
pub fn check(seed: u64, grammar: &Grammar, back_ends: &[BackEnd], folder: &str) {
    let (oracle, mut rng) = (Oracle::new(grammar), Rng::with_seed(seed));
    // Such a rule may read all the rest for each character.
    let rereads = |rule: &Rule| rule.until.is_some() && rule.callback == Callback::KeepFirst;
    // So may the oracle, for a look-ahead.
    let looks_far = |rule: &Rule| {
        LOOK_AROUNDS[BOUNDED_LOOK_AROUNDS..].iter().any(|look| rule.pattern.contains(look))
            || rule.not_followed_by.is_some_and(|context| context.contains('*'))
    };
    let long = if grammar.rules.iter().any(|rule| rereads(rule) || looks_far(rule)) {
        LONG / 10
    } else {
        LONG
    };
    // As users build it, a circle of empty matches takes hundreds of scans for each character.
    let may_circle = |rule: &Rule| rule.shortest == 0 && rule.keeps_empty();
    let is_slow = cfg!(not(feature = "counts")) && grammar.rules.iter().any(may_circle);
    for round in 0..=if is_slow { 2 } else { TEXTS } {
        let mut text = random_text(&mut rng, grammar);
        while round == TEXTS && text.len() < long {
            text.extend(random_text(&mut rng, grammar));
            text.push(b'\n');
        }
        let (expected, demands) = oracle.lex(&text, Reading::Whole);
        for back_end in back_ends {
            // Direct-coded states may pass over a test that the tables, which come first, wait for.
            let certain_items =
                if back_end.is_lazy() { back_end } else { &back_ends[0] }.certain_items;
            if let Some(check_edits) = back_end.check_edits.filter(|_| round % 3 == 0) {
                check_edits(&mut rng, grammar, &text);
            }
            if round % 3 == 1 {
                (back_end.check_promises)(grammar, &oracle, &text);
            }
            if let Some(certain) = back_end.certain_items.map(|count| count(&text)) {
                let (decided, shown) = (demands.decided_items, text.escape_ascii());
                assert!(
                    certain >= decided,
                    "{certain} of {decided} items come, on b\"{shown}\", for {grammar:?}"
                );
            }
            for way in &back_end.ways {
                for _ in 0..if way.is_stream { 2 } else { 1 } {
                    let most = if round == TEXTS { 5000 } else { [1, 3, 20, 200][rng.usize(..4)] };
                    let cuts = Cuts { most, fails: rng.bool(), seed: rng.u64(..) };
                    compare(grammar, back_end.name, way, &text, cuts, &expected, certain_items);
                }
            }
        }
    }
    #[cfg(feature = "counts")]
    {
        crate::costs::check(&mut rng, grammar, &oracle, back_ends);
        // The emulator of `scripts/test/lanes` has no file system.
        if option_env!("WITHOUT_FILES").is_none() {
            crate::costs::check_report(&mut rng, grammar, &back_ends[1], folder);
        }
    }
}

#[derive(Default)]
struct Recorder {
    transcript: Transcript,
    /// Each time that more input was asked for: the bytes had, and the items given.
    requests: Vec<(usize, usize)>,
}

impl Sink for Recorder {
    fn item<'a>(
        &mut self,
        (token, span): Item,
        diagnose: Option<&dyn Fn() -> Option<Diagnostic<'a>>>,
    ) {
        match (token, diagnose.map(|diagnose| diagnose())) {
            (_, None) | (Ok("Unmatched"), _) => {}
            (Ok(_), Some(stale)) => assert!(stale.is_none(), "a good token has {stale:?}"),
            (Err(error), Some(diagnostic)) => {
                let diagnostic = diagnostic.expect("an error has a diagnostic");
                assert_eq!((diagnostic.kind(), diagnostic.span()), (error, span.clone()));
                assert!(!diagnostic.to_string().contains(char::is_control));
            }
        }
        self.transcript.events.push((token.map(String::from), span));
    }

    fn asks(&mut self, length: usize) {
        self.requests.push((length, self.transcript.events.len()));
    }
}

fn compare(
    grammar: &Grammar,
    name: &str,
    way: &Way,
    text: &[u8],
    cuts: Cuts,
    expected: &Transcript,
    certain_items: Option<fn(&[u8]) -> usize>,
) {
    let case = || {
        let shown = text.escape_ascii();
        format!("{}, {name}, {cuts:?}, on b\"{shown}\", for {grammar:?}", way.name)
    };
    let mut recorder = Recorder::default();
    peeks::forget();
    let extras =
        tunings::with_random(cuts.seed, text.len() < LONG, || (way.run)(text, cuts, &mut recorder));
    assert_eq!(Transcript { extras, ..recorder.transcript }, *expected, "{}", case());
    assert_eq!(peeks::wrong_one(&expected.events), None, "a wrong peek: {}", case());

    let Some(certain_items) = certain_items else { return };
    // Asking for input while a token is certain would hang a request and its reply.
    for &(length, given) in recorder.requests.iter().rev().step_by(recorder.requests.len() / 4 + 1)
    {
        let is_whole = |&at: &usize| !grammar.utf8 || text.get(at).is_none_or(|b| b & 0xC0 != 0x80);
        let certain = certain_items(&text[..(0..=length).rfind(is_whole).unwrap()]);
        assert!(given >= certain, "a needless read after {length} bytes: {}", case());
    }
}
