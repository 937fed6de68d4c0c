//! Tokens, errors and spans on seeded random texts.

under_both! {
    use std::fmt::Debug;

    use api::{Filter, FilterResult, Lexer, Skip};

    token_enum! {
        #[logos(skip r"[ \n]+", skip(r"//[^\n]*", allow_greedy = true))]
        #[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
        #[logos(subpattern digits = "[0-9]+(_[0-9]+)*")]
        pub enum Code<'s> {
            #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
            Name(&'s str),
            #[token("if")]
            #[token("in", ignore(case))]
            Keyword,
            #[regex("(?&digits)")]
            Int,
            #[regex(r"(?&digits)\.(?&digits)(e-?[0-9])?")]
            Float,
            #[regex(r#""([^"\\\n]|\\.)*""#)]
            String,
            #[regex("[a-f][0-9]", priority = 9)]
            Cell,
            #[token(".")]
            #[token("...")]
            #[token("/")]
            #[token("*")]
            #[token("-=")]
            #[token("é")]
            Sign,
            #[regex(r"#[a-z]+(?-u:\b)")]
            #[regex("(?m:-$)")]
            Looks,
        }
    }

    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum Fault {
        #[default]
        Plain,
        At(usize),
        Number,
    }

    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self {
            Self::Number
        }
    }

    fn count(lex: &mut Lexer<Calls>) -> Skip {
        lex.extras += 1;
        Skip
    }

    token_enum! {
        #[logos(extras = usize, error(Fault, |lex| Fault::At(lex.span().end)))]
        #[logos(skip("\n", count))]
        #[logos(skip(" ", callback = |lex| lex.extras += 10))]
        #[logos(skip("#", |lex| if lex.extras > 5 { Err(Fault::Plain) } else { Ok(()) }))]
        pub enum Calls {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            #[regex("a+", |lex| Some(lex.span().len() as u8).filter(|n| n % 2 == 0))]
            #[token("f", |lex| if lex.extras == 0 { Filter::Skip } else { Filter::Emit(lex.extras as u8) })]
            Value(u8),
            #[regex("[in]+", |lex| lex.slice().len() == 2)]
            #[token("\"", |lex| lex.bump(lex.remainder().find('"').map_or(0, |at| at + 1)))]
            #[token("/", api::skip)]
            Unit,
            #[token("*", |_| Calls::Value(7))]
            #[token(".", |_| Filter::Emit(Calls::Unit))]
            #[token("-", |_| { FilterResult::<Calls, _>::Error(Fault::Plain) })]
            #[token("=", |_| { Ok::<_, Fault>(Skip) })]
            Other,
        }
    }

    token_enum! {
        #[logos(utf8 = false)]
        pub enum Bytes<'s> {
            #[regex(b"[\x80-\xFF]+")]
            High(&'s [u8]),
            #[regex(b"[a-z]+0?", ignore(case))]
            Word,
            #[token("é1")]
            #[token(b"...")]
            Fixed,
        }
    }

    fn run<'s, T: Logos<'s, Extras: Debug> + Debug>(mut lexer: Lexer<'s, T>) -> Vec<String> {
        let mut events = Vec::new();
        loop {
            let token = lexer.next();
            events.push(format!("{token:?} {:?} {:?} {:?}", lexer.span(), lexer.remainder(), lexer.extras));
            if token.is_none() {
                return events;
            }
        }
    }

    pub fn whole(text: &str) -> [Vec<String>; 3] {
        [run(Code::lexer(text)), run(Calls::lexer(text)), run(Bytes::lexer(text.as_bytes()))]
    }

    /// As a user of partial lexing goes about it.
    pub fn in_two_parts(text: &str, cut: usize) -> Vec<String> {
        let mut first = Lexer::<Code>::new_partial(&text[..cut]);
        let tokens: Vec<_> = first.by_ref().collect();
        let rest = Code::lexer(&text[first.span().start..]);
        tokens.into_iter().chain(rest).map(|token| format!("{token:?}")).collect()
    }
}

fn texts(extra: &'static [&'static str]) -> impl Iterator<Item = String> {
    let mut pieces =
        vec!["if", "IN", "/*", "*/", "//", "1.0", "e-", "...", "-=", "\"a\\\"\"", "999"];
    pieces
        .extend("aafin019_  \n./*\"\\#=-?".split_inclusive(|_| true).chain(extra.iter().copied()));
    let mut rng = fastrand::Rng::with_seed(5);
    (0..1500)
        .map(move |_| (0..rng.usize(..100)).filter_map(|_| rng.choice(&pieces).copied()).collect())
}

#[test]
fn whole_texts_give_the_same_events() {
    for text in texts(&["é", "🦀", "\u{FEFF}"]) {
        for (ours, theirs) in ours::whole(&text).into_iter().zip(theirs::whole(&text)) {
            assert_eq!(ours.iter().zip(&theirs).find(|(a, b)| a != b), None, "{text:?}");
        }
    }
}

#[test]
fn partial_lexing_gives_the_same_tokens() {
    for text in texts(&[]) {
        let cut = text.len() / 2;
        assert_eq!(ours::in_two_parts(&text, cut), theirs::in_two_parts(&text, cut), "{text:?}");
    }
}
