//! `Tokens`, and the lanes on real languages at their real sizes.

#[path = "../../examples/tokenize/grammars/mod.rs"]
mod grammars;

use std::fmt::Debug;
use std::panic::{catch_unwind, AssertUnwindSafe};

use grammars::{c, go, html, javascript, json, lua, postgres, python, rust, sql};
use lexer_core::__private::{Engine, Tuning};
use lexer_core::batch::Tokens;
use lexer_core::{Lex, LexError, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(streamable, skip " +", extras = usize)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().to_owned() })]
    Number(String),
    #[token("!", |_| -> bool { panic!("a callback fails") })]
    Bang,
}

#[test]
fn tokens_and_errors_are_found_by_index_and_by_offset() {
    let source = "? ab 12 ?? c?";
    let mut lexer = Token::lexer(source);
    let tokens = lexer.collect_tokens();
    assert_eq!(tokens.as_slice(), [Token::Word, Token::Number("12".into()), Token::Word]);
    assert_eq!((tokens.len(), tokens.span(1), lexer.extras), (3, 5..7, 1));
    let at = [0, 2, 3, 4, 11, 12, 99].map(|offset| tokens.index_at(offset));
    assert_eq!(at, [None, Some(0), Some(0), None, Some(2), None, None]);
    assert_eq!([0, 4, 12].map(|offset| tokens.index_from(offset)), [0, 1, 3]);
    assert_eq!(tokens.errors()[1], (LexError::Unexpected, 8..9));
    assert_eq!(tokens.diagnostic(3, source).unwrap().span(), 12..13);
    assert!(tokens.diagnostic(4, source).or(tokens.diagnostic(3, "?")).is_none());
    assert_eq!((tokens.iter().len(), &tokens), (7, &tokens.clone()));
}

#[test]
fn a_row_of_stray_bytes_gives_the_iterators_errors() {
    macro_rules! check {
        ([$($options:tt)*] $($variants:tt)*) => {{
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer($($options)*)]
            enum Token { #[regex("[a-z]+")] Word, #[token("<=>")] Sign, $($variants)* }

            let source = "??? ab?é?? <=?#?? a#??<?".repeat(200);
            let tokens = Token::lexer(&source).collect_tokens();
            let mut lexer = Token::lexer(&source);
            let mut errors = 0;
            for (item, span) in &tokens {
                assert_eq!((lexer.next().unwrap().as_ref(), lexer.span()), (item, span));
                if item.is_err() {
                    let told = [tokens.diagnostic(errors, &source), lexer.diagnostic()];
                    let [ours, theirs] = told.map(|told| told.map(|told| told.to_string()));
                    assert_eq!(ours, theirs);
                    errors += 1;
                }
            }
            assert!(lexer.next().is_none() && errors > 1000);
        }};
    }
    check!([]);
    check!([recovery = char, backend = table]);
    check!([backend = lazy]);
    check!([] #[regex(r"\B#")] Mark);
    check!([error(usize, |lexer| lexer.span().start)]);
}

#[test]
fn collecting_starts_where_the_lexer_is_and_reuses_memory() {
    let (source, mut tokens) = ("ab ".repeat(30_000), Tokens::new());
    Token::lexer(&source).collect_tokens_into(&mut tokens);
    let mut lexer = Token::lexer(&source);
    lexer.next();
    let heap = allocation_counter::measure(|| lexer.collect_tokens_into(&mut tokens));
    assert_eq!((tokens.len(), tokens.span(0), heap.count_total), (29_999, 3..5, 0));

    let mut partial = Lexer::<Token>::new_partial(source.trim_end());
    assert_eq!((partial.collect_tokens().len(), partial.remainder()), (29_999, "ab"));
}

#[test]
fn a_callback_that_panics_leaves_the_tokens_before_it() {
    let (source, mut tokens) = ("a 1 ".repeat(3000) + "!" + &" b".repeat(3000), Tokens::new());
    let mut lexer = Token::lexer(&source);
    assert!(catch_unwind(AssertUnwindSafe(|| lexer.collect_tokens_into(&mut tokens))).is_err());
    assert_eq!((tokens.iter().count(), tokens.span(5999)), (6000, 11_998..11_999));
    lexer.collect_tokens_into(&mut tokens);
    assert_eq!(tokens.len(), 3000);
}

#[test]
fn a_cursor_follows_a_rewind_and_a_change_of_source() {
    let (words, numbers) = ("ab ".repeat(5000), "12 ".repeat(5000));
    let mut cursor = Token::lexer(&words).cursor();
    cursor.nth(999);
    let checkpoint = cursor.checkpoint();
    assert_eq!(cursor.nth(2999), Some((Ok(Token::Word), 11_997..11_999)));
    cursor.rewind(checkpoint);
    assert_eq!(cursor.nth(3000), Some((Ok(Token::Word), 12_000..12_002)));
    *cursor.lexer_mut() =
        Lexer::resume_with_extras(numbers.as_str(), 12_002, &Default::default(), 0);
    assert_eq!(cursor.next(), Some((Ok(Token::Number("12".into())), 12_003..12_005)));
}

fn assert_as_iterated<'s, T: Lex<'s, Source = str, Extras = ()> + PartialEq + Debug>(
    text: &'s str,
) {
    let expected: Vec<_> = T::lexer(text).spanned().collect();
    let check = |tokens: Tokens<T, T::Error>| {
        let expected = expected.iter().map(|(token, span)| (token.as_ref(), span.clone()));
        assert!(tokens.iter().eq(expected));
    };
    let usual = Tuning { chunk: 1 << 13, ..Tuning::current() };
    let engine = usual.engine.or(Some(Engine::Reference));
    for tuning in [usual, Tuning { is_stubborn: true, engine, ..usual }] {
        check(tuning.apply(|| T::lexer(text).collect_tokens()));
    }
    check(usual.apply(|| T::lexer(text).par_collect_tokens()));
}

/// An odd length moves each copy, and so each of its tokens, against the seams.
fn copies(unit: &str) -> String {
    let unit = unit.to_owned() + if unit.len().is_multiple_of(2) { "\n" } else { "" };
    unit.repeat(100_000 / unit.len())
}

#[test]
fn every_kind_of_token_crosses_every_kind_of_seam() {
    assert_as_iterated::<c::Token>(&copies(include_str!("../../examples/samples/greet.c")));
    assert_as_iterated::<json::Token>(&copies(include_str!("../../examples/samples/order.json")));
    assert_as_iterated::<go::Token>(&copies(include_str!("../../examples/samples/sum.go")));
    assert_as_iterated::<html::Token>(&copies(include_str!("../../examples/samples/page.html")));
    assert_as_iterated::<python::Token>(&copies(include_str!("../../examples/samples/shapes.py")));
    assert_as_iterated::<javascript::Token>(&copies(include_str!(
        "../../examples/samples/words.js"
    )));
    assert_as_iterated::<lua::Token>(&copies(include_str!("../../examples/samples/stack.lua")));
    assert_as_iterated::<postgres::Token>(&copies("select $a$ $$ $a$ <-/* /* */ */ 'b'\n'c' 1x;"));
    assert_as_iterated::<sql::Token>(&copies(include_str!("../../examples/samples/report.sql")));
    assert_as_iterated::<rust::Token>(&copies(include_str!(
        "../../examples/tokenize/grammars/rust.rs"
    )));
}

#[test]
fn texts_that_defeat_the_guesses_give_the_same_tokens() {
    let one_string = format!("\"{}\"", "é, 1 ".repeat(20_000));
    for text in
        [one_string, "\"".repeat(80_001), "@".repeat(80_000), copies("\"1,\" "), copies("/* \" ")]
    {
        assert_as_iterated::<json::Token>(&text);
        assert_as_iterated::<c::Token>(&text);
    }
}

#[cfg(debug_assertions)] // Only a debug build counts the bytes read.
#[test]
fn lanes_run_where_they_pay_and_give_up_where_they_do_not() {
    use lexer_core::__private::bytes_read;

    let lanes = Tuning {
        engine: Tuning::current().engine.or(Some(Engine::Reference)),
        ..Tuning::current()
    };
    // A window counts its bytes, and so does each stretch that is listed.
    let extra_reads = |text: &str| {
        let [with, without] = [lanes, Tuning { engine: None, ..lanes }].map(|tuning| {
            let before = bytes_read();
            tuning.apply(|| json::Token::lexer(text).collect_tokens());
            bytes_read() - before
        });
        (with as f64 - without as f64) / text.len() as f64
    };
    assert!(extra_reads(&"[[],{}],".repeat(10_000)) > 1.5);
    assert!(extra_reads(&"1.,".repeat(100_000)) < 0.4);
    assert!(extra_reads(&format!("\"{}\",", "a".repeat(500)).repeat(400)) < 0.1);
}
