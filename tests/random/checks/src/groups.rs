//! Groups, against regex-automata's PikeVM.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use lexer_core::__private::Sight;
use lexer_core::{Lex, Lexer, Source};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::oracle::MARK;

// By pattern, and whether it ignores case.
thread_local!(static ENGINES: RefCell<HashMap<(&'static str, bool), PikeVM>> = RefCell::default());

/// For a callback: panics unless each named group of `pattern` lies where the PikeVM finds it in `text`,
/// which is the source, or else the match alone.
pub fn check_groups<'s, T, S>(
    lexer: &Lexer<'s, T, S>,
    text: &[u8],
    pattern: &'static str,
    ignore_case: bool,
) where
    T: Lex<'s>,
    S: Sight + ?Sized,
    <T::Source as Source>::Slice<'s>: AsRef<[u8]>,
{
    let start = lexer.slice().as_ref().as_ptr() as usize - text.as_ptr() as usize;
    let end = start + lexer.span().len();
    let place = |name| {
        let group = lexer.group(name)?;
        let start = group.as_ref().as_ptr() as usize - text.as_ptr() as usize;
        Some(start..start + group.as_ref().len())
    };
    let found = ["g1", "g2", "g3", "g4", "g5", "g6", "g7", "g8", "g9", "g10", "g11"]
        .map(|name| (name, place(name)));
    allocation_counter::opt_out(|| {
        // With all matches allowed it reads to the end of the span, as if that were anchored.
        let compile = || {
            let mut builder = PikeVM::builder();
            builder.configure(PikeVM::config().match_kind(MatchKind::All));
            builder.syntax(syntax::Config::new().utf8(false).case_insensitive(ignore_case));
            builder.thompson(thompson::Config::new().utf8(false)).build(pattern).unwrap()
        };
        let engine = ENGINES.with_borrow_mut(|all| {
            all.entry((pattern, ignore_case)).or_insert_with(compile).clone()
        });
        let agrees = |text: &[u8], span: Range<usize>| {
            let (mut groups, input) =
                (engine.create_captures(), Input::new(text).range(span.clone()));
            engine.search(&mut engine.create_cache(), &input.anchored(Anchored::Yes), &mut groups);
            let moved = |at: usize| at + start - span.start;
            let place = |name| {
                groups.get_group_by_name(name).map(|span| moved(span.start)..moved(span.end))
            };
            groups.get_match().map(|whole| whole.range()) == Some(span.clone())
                && found.iter().all(|(name, found)| *found == place(name))
        };
        // The input may start after a mark, or with an earlier line.
        let is_right = agrees(text, start..end)
            || start >= 3 && text.starts_with(MARK) && agrees(&text[3..], start - 3..end - 3)
            || start == 0 && agrees(&[b"\n", text].concat(), 1..end + 1);
        assert!(is_right, "{found:?} of {pattern} on {:?}", lexer.slice());
    });
}
