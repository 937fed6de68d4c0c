//! Each test passes under the real logos 0.16 and under its stand-in.
//!
//! logos builds its automaton with `MatchKind::All` (graph/mod.rs), so every lazy repeat is greedy. Its
//! error about `.*` advises one. Not tested here, since it is logos's own bug: `/\*.*?\*/` takes all of
//! `/*a*/ b /*c*/`.

use logos::Logos;

/// The items, as `Name start..end` with `!` for an error.
fn items<'s, T>(source: &'s T::Source) -> String
where
    T: Logos<'s> + std::fmt::Debug,
    T::Extras: Default,
{
    let show = |(item, span): (Result<T, _>, _)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("! {span:?}"),
    };
    T::lexer(source).spanned().map(show).collect::<Vec<_>>().join(", ")
}

/// A lazy repeat at the end of a pattern.
#[test]
fn a_lazy_skip_rule_takes_the_whole_comment() {
    #[derive(Logos, Debug)]
    #[logos(skip r"//[^\n]*?")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
    }
    assert_eq!(items::<Token>("a // x y\nb"), "Word 0..1, Word 9..10");
}

/// A lazy `+?` is greedy too.
#[test]
fn a_lazy_plus_takes_the_whole_line() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[regex("#.+?")]
        Comment,
    }
    assert_eq!(items::<Token>("#x y\nb"), "Comment 0..4, Word 5..6");
}

/// All that follows the repeat may be empty.
#[test]
fn a_lazy_repeat_before_an_optional_end_takes_the_whole_line() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[regex(r"//.*?\n?")]
        Comment,
    }
    assert_eq!(items::<Token>("// a\nb"), "Comment 0..5, Word 5..6");
}

/// The repeat need not be of a dot.
#[test]
fn a_lazy_fraction_takes_all_its_digits() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"[0-9]+\.[0-9]*?")]
        Float,
    }
    assert_eq!(items::<Token>("1.25"), "Float 0..4");
}

/// `(?U)` gets past the check for `.*` too.
#[test]
fn the_flag_that_swaps_greed_changes_nothing() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[regex("(?U);.*")]
        Comment,
    }
    assert_eq!(items::<Token>("; a"), "Comment 0..3");
}

/// A lazy repeat in the middle, so a fix for the end alone is not enough.
#[test]
fn a_lazy_string_goes_past_an_escaped_quote() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[regex(r#""([^"]|\\")*?""#)]
        Text,
    }
    assert_eq!(items::<Token>(r#""a\"b" c"#), "Text 0..6, Word 7..8");
}

/// The lazy repeat does not make the rule take its first alternative.
#[test]
fn a_lazy_repeat_leaves_the_other_alternatives_longest() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("<|<=|<!--.*?-->")]
        Angle,
        #[token("=")]
        Equals,
    }
    assert_eq!(items::<Token>("<="), "Angle 0..2");
}
