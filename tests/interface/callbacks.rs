//! What callbacks may return and do.

use lexer_core::{Filter, FilterResult, LexError, Lexer, Skip};

#[test]
fn a_unit_variant_takes_every_kind_of_verdict() {
    let lex = grammar!([]
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| Ok::<_, LexError>(()))]
        #[token("e", |_| Filter::Emit(()))]
        Kept,
        #[token("f", |_| false)]
        #[token("g", |_| None::<()>)]
        #[token("h", |_| Err::<(), _>(LexError::TooLong))]
        #[token("i", |_| FilterResult::<(), _>::Error(LexError::TooDeep))]
        Refused,
        #[token("j", |_| Skip)]
        #[token("k", lexer_core::skip)]
        #[token("l", |_| Filter::<()>::Skip)]
        #[token("m", |_| Ok::<_, LexError>(Skip))]
        Dropped,
        #[token("n", |_| Self::Kept)]
        #[token("o", callback = |_| Ok::<_, LexError>(Self::Kept))]
        #[token("p", |_| Filter::Emit(Self::Kept))]
        Replaced,
    );
    assert_eq!(lex("abcde"), "Kept(a) Kept(b) Kept(c) Kept(d) Kept(e)");
    assert_eq!(lex("fghi"), "!Rejected(f) !Rejected(g) !TooLong(h) !TooDeep(i)");
    assert_eq!(lex("jklmnop"), "Kept(n) Kept(o) Kept(p)");
}

#[test]
fn a_field_takes_every_kind_of_verdict() {
    let lex = grammar!([skip " "]
        #[token("a", |_| 1)]
        #[token("b", |_| Some(2))]
        #[token("c", |_| Filter::Emit(3))]
        #[token("d", |_| FilterResult::<_, LexError>::Emit(4))]
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex("x[0-9]+", |lex| Ok(lex.slice()[1..].parse::<u8>()? + 1))]
        N(#[allow(dead_code)] u8),
    );
    assert_eq!(lex("abcd"), "N(1)(a) N(2)(b) N(3)(c) N(4)(d)");
    assert_eq!(lex("255 256 x8 x999"), "N(255)(255) !Rejected(256) N(9)(x8) !Rejected(x999)");
}

#[test]
fn callbacks_move_the_end_of_their_token() {
    let lex = grammar!([skip(r"\(\*", |lex| lex.bump_nested("(*", "*)"))]
        #[regex("[a-z]+", |lex| lex.keep(1))] Letter,
        #[token("#", |lex| lex.bump(1))] Escape,
        #[token("<", |lex| lex.bump_past("/>"))] Tag,
    );
    assert_eq!(lex("ab#?</ /></"), "Letter(a) Letter(b) Escape(#?) Tag(</ />) !Incomplete(</)");
    assert_eq!(lex("(*(**)*)a(*(*)*)"), "Letter(a) !Incomplete((*(*)*))");
}

#[test]
fn extras_and_errors_may_be_the_users_own() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Fault(usize);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, error(Fault, callback = |lex| Fault(lex.extras)))]
    #[lexer(skip("\n", |lex| lex.extras += 1))]
    enum Token {
        #[token("a", |lex| lex.extras)]
        OnLine(usize),
    }
    let tokens: Vec<_> = Token::lexer_with_extras("a\n\n?a", 1).collect();
    assert_eq!(tokens, [Ok(Token::OnLine(1)), Err(Fault(3)), Ok(Token::OnLine(3))]);
}

#[test]
fn morphing_keeps_the_place_and_converts_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8)]
    enum Outer {
        #[token("<")]
        Open,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum Inner {
        #[token("a", |lex| lex.extras)]
        A(u32),
    }
    let mut outer = Outer::lexer_with_extras("<a", 7);
    outer.next();
    assert_eq!(outer.clone().morph::<Inner>().span(), 0..1);
    assert_eq!(outer.morph().next(), Some(Ok(Inner::A(7))));
}
