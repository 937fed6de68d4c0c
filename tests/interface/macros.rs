//! Attributes in their less usual spellings.

use lexer_core::Lexer;

#[test]
fn extras_may_hold_a_token_that_borrows() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<Self>)]
    enum Token<'s> {
        #[regex("[a-z]", |lex| { lex.extras = Some(Token::Letter(lex.slice())); lex.slice() })]
        Letter(&'s str),
    }
    let mut lexer = Token::lexer("ab");
    assert_eq!((lexer.by_ref().count(), lexer.extras), (2, Some(Token::Letter("b"))));
}

#[test]
fn options_may_come_as_fragments() {
    macro_rules! lexer {
        ([$($option:meta),*] [$($key:meta),*] $callback:expr) => {{
            #[derive(Lexer, Debug)]
            #[lexer($($option),*)]
            enum Token {
                #[token("a", $($key),*)]
                A,
                #[token("b", $callback)]
                B,
            }
            crate::support::transcript(Token::lexer("A b"))
        }};
    }
    let found =
        lexer!([skip(" "), extras = u8, display] [ignore(case), priority = 3] |lex| lex.extras > 0);
    assert_eq!(found, "A(A) !Rejected(b)");
}

#[forbid(deprecated, unreachable_code, dead_code, unused)]
#[test]
fn lints_may_be_forbidden() {
    let lex = grammar!([modes(One, Two: One)] #[token("a", |_| true)] A);
    assert_eq!(lex("a"), "A(a)");
}

#[deny(deprecated)]
#[test]
fn a_variant_may_be_deprecated() {
    assert_eq!(grammar!([] #[deprecated] #[token("a")] A)("a"), "A(a)");
}

#[test]
fn a_reference_is_found_as_the_regex_is_read() {
    let lex = grammar!([subpattern b = "b", subpattern noted = "(?x)c # a note", subpattern pair = "(?<n>d) e"]
        #[regex("(?x)a#[ (?&unknown)\n(?&b)")] Commented,
        #[regex("(?&noted)!")] Noted,
        #[regex("(?x)(?&pair)(?-x)(?&pair)")] Twice,
        #[regex("(?<a[>f)(?&b)")] Named,
    );
    assert_eq!(lex("abc!ded efb"), "Commented(ab) Noted(c!) Twice(ded e) Named(fb)");
}

#[test]
fn a_subpattern_in_a_class_keeps_its_kind_of_symbols() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, subpattern high = br"[\xF0-\xFF]", subpattern acute = "é")]
    enum Token {
        #[regex("[a(?&high)]+")]
        Bytes,
        #[regex(b"[b(?&acute)]+")]
        Characters,
    }
    let tokens: Vec<_> =
        Token::lexer(b"a\xFFb\xC3\xA9\xE9").spanned().map(|(t, s)| (t.ok(), s)).collect();
    assert_eq!(tokens, [(Some(Token::Bytes), 0..2), (Some(Token::Characters), 2..5), (None, 5..6)]);
}

#[test]
fn ascii_case_folds_before_it_negates_and_yields_to_flags() {
    macro_rules! agree {
        ($($pattern:literal),*) => {$(
            let ascii = grammar!([] #[regex($pattern, ignore(ascii_case))] Yes);
            let unicode = grammar!([] #[regex($pattern, ignore(case))] Yes);
            for text in ["a", "A", "1", "ab", "aB", "Ab", "AB"] {
                assert_eq!(ascii(text), unicode(text), "{}", $pattern);
            }
        )*};
    }
    agree!(
        "[[:^upper:]]",
        "[^[:^lower:]]",
        r"\P{Lu}",
        r"[\p{gc!=Ll}]",
        "(?-i:a)b",
        "a(?-i)b|A",
        "(?-i:(?i)a)b"
    );
}

#[test]
#[deny(dead_code)]
fn a_derive_from_an_argument_leaves_no_unused_functions() {
    macro_rules! token_enum {
        ($derive:path, $name:ident) => {
            #[derive($derive)]
            #[lexer(kinds, modes(Only), set ALL_OF_THEM = (A))]
            pub(crate) enum $name {
                #[token("a")]
                A,
            }
        };
    }
    token_enum!(lexer_core::Lexer, Argued);
    assert_eq!(lexer_core::Lexer::<Argued>::new("aa").count(), 2);
}
