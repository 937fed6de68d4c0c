//! Groups, against regex-automata's PikeVM.

use std::cell::RefCell;
use std::collections::HashMap;

use lexer_core::{Lex, Lexer, Source};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

thread_local!(static ENGINES: RefCell<HashMap<&'static str, PikeVM>> = RefCell::default());

/// For a callback: panics unless each named group of `pattern` lies where the PikeVM finds it.
pub fn check_groups<'s, T>(lexer: &Lexer<'s, T>, pattern: &'static str, ignore_case: bool)
where
    T: Lex<'s, Source: AsRef<[u8]>>,
    <T::Source as Source>::Slice<'s>: AsRef<[u8]>,
{
    let text = lexer.source().as_ref();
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
        let engine =
            ENGINES.with_borrow_mut(|all| all.entry(pattern).or_insert_with(compile).clone());
        let (mut groups, input) = (engine.create_captures(), Input::new(text).range(lexer.span()));
        engine.search(&mut engine.create_cache(), &input.anchored(Anchored::Yes), &mut groups);
        assert_eq!(groups.get_match().map(|whole| whole.range()), Some(lexer.span()));
        for (name, found) in found {
            let expected = groups.get_group_by_name(name).map(|span| span.range());
            assert_eq!(found, expected, "{name} of {pattern} on {:?}", lexer.slice());
        }
    });
}
