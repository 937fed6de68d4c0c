//! Lexing inside a callback: `delegate`, `morph`, clones and nested calls.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
enum Inside {
    #[regex("[^>]+")]
    Text,
    #[token(">")]
    Close,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8, modes(Outer, Inner: Outer), skip " +")]
enum Token {
    #[token("(", |lex| lex.extras += 1, then = push(Inner))]
    Open,
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[token("<", |lex| lex.delegate::<Inside, _>(|inner| inner.position(|token| token == Ok(Inside::Close))))]
    Tag(usize),
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    In,
    #[lexer(dedent)]
    Out,
}

#[test]
fn a_delegates_text_joins_the_token_and_the_state_stays() {
    use Token::*;
    let mut lexer = Token::lexer("(\n <a b>\n )");
    let tokens =
        Vec::from_iter(std::iter::from_fn(|| Some((lexer.next()?.unwrap(), lexer.slice()))));
    let end = |text| (Newline, text);
    let expected = [
        (Open, "("),
        end("\n"),
        (In, ""),
        (Tag(1), "<a b>"),
        end("\n"),
        (Close, ")"),
        end(""),
        (Out, ""),
    ];
    assert_eq!((tokens, lexer.extras), (expected.into(), 1));
}

#[test]
fn a_morph_in_the_middle_of_a_line_gives_no_indent() {
    let mut lexer = Inside::lexer(">  (");
    lexer.next();

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Blocks {
        #[token("(")]
        Open,
        #[token("\n")]
        #[lexer(newline)]
        Newline,
        #[lexer(indent)]
        In,
        #[lexer(dedent)]
        Out,
    }
    assert_eq!(Vec::from_iter(lexer.morph::<Blocks>().flatten()), [Blocks::Open, Blocks::Newline]);
}

#[test]
fn a_peek_knows_the_token_at_hand() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Peeking {
        #[regex("[a-z0-9]", |lex| lex.clone().next() == Some(Ok(Peeking::Slash)))]
        Name(bool),
        #[token("/")]
        Slash,
        #[regex("/[0-9]/", not_after(Name))]
        Regex,
    }
    assert_eq!(Peeking::lexer("a/2/").next(), Some(Ok(Peeking::Name(true))));
}

#[test]
fn a_group_outlasts_a_nested_token_that_has_groups() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Nesting<'s> {
        #[regex("(?<key>[a-z]+)=", |lex| { lex.next(); lex.group("key") })]
        Pair(&'s str),
        #[regex("(?<whole>[0-9]+)[.]", |lex| lex.group("whole"))]
        Number(&'s str),
    }
    assert_eq!(Nesting::lexer("ab=1.").next(), Some(Ok(Nesting::Pair("ab"))));
}
