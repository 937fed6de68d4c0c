//! What real code does. Each test runs under both crates, so it also shows what logos does.

under_both! {
    token_enum! {
        #[logos(skip " ")]
        #[repr(u16)]
        #[derive(Default, Eq, Hash)]
        pub enum Token {
            #[regex("[a-z]+")]
            None = 70,
            #[token("1")]
            Error = 3,
            #[token("22")]
            Ok,
            #[default]
            #[doc = "Other attributes stand beside ours."]
            #[token("3")]
            Default,
            #[token("4", |_| true)]
            Some,
            #[token("5", |_| false)]
            Err,
            #[token("6")]
            Source,
        }
    }

    /// A wrapper with the iterator's name.
    struct Lexer<'s>(api::SpannedIter<'s, Token>);

    #[test]
    fn a_wrapper_reaches_the_lexer_through_its_iterator() {
        let mut lexer = Lexer(Token::lexer("a 1").spanned());
        let (token, span): (_, api::Span) = lexer.0.next().unwrap();
        assert_eq!((token.unwrap() as u16, span), (70, 0..1));
        lexer.0.bump(1);
        assert_eq!((lexer.0.slice(), lexer.0.clone().count()), ("a ", 1));
    }

    #[test]
    fn variants_may_shadow_the_prelude() {
        use Token::*;
        token_enum! {
            enum Local {
                #[regex("[0-9]", |lex| lex.slice().parse().ok())]
                Digit(u8),
            }
        }
        assert_eq!(Local::lexer("7").flatten().collect::<Vec<_>>(), [Local::Digit(7)]);
        assert_eq!(Token::lexer("a122345").flatten().collect::<Vec<_>>(), [None, Error, Ok, Default, Some]);
    }

    #[test]
    fn spans_hold_before_the_first_token_after_an_error_and_after_the_last() {
        let mut lexer = Token::lexer("# 2x ");
        lexer.bump(1);
        assert_eq!(lexer.slice(), "#");
        assert_eq!((lexer.next(), lexer.span(), lexer.remainder()), (Some(Err(())), 2..3, "x "));
        assert_eq!((lexer.nth(1), lexer.span(), lexer.remainder()), (None, 5..5, ""));
    }

    #[test]
    fn a_macro_may_supply_patterns_and_callbacks() {
        macro_rules! words {
            ($name:ident, $skip:tt, $error:ty, $($variant:ident = $text:expr => $callback:expr),*) => {
                token_enum! {
                    #[logos(skip $skip, error = $error)]
                    enum $name { $(#[token($text, $callback)] $variant(usize)),* }
                }
            };
        }
        fn width(lex: &mut api::Lexer<Word>) -> usize {
            lex.slice().len()
        }
        words!(Word, ",", u8, Yes = "yes" => width, No = "no" => width);
        assert_eq!(Word::lexer("yes,no?").collect::<Vec<_>>(), [Ok(Word::Yes(3)), Ok(Word::No(2)), Err(0)]);
    }

    #[test]
    fn a_callback_may_lex_on_with_another_enum() {
        token_enum! {
            enum Outer {
                #[token("(", list)]
                List(usize),
            }
        }
        fn list(lex: &mut api::Lexer<Outer>) -> usize {
            let mut inner = lex.clone().morph::<Token>();
            let count = inner.by_ref().take_while(Result::is_ok).count();
            *lex = inner.morph();
            count
        }
        let lexer = Outer::lexer("(a b)(c)");
        let lists = std::thread::spawn(|| lexer.collect::<Vec<_>>()).join().unwrap();
        assert_eq!(lists, [Ok(Outer::List(2)), Ok(Outer::List(1))]);
    }

    #[test]
    fn generic_code_names_the_traits() {
        fn slices<'s, T>(source: &'s T::Source) -> Vec<<T::Source as api::source::Source>::Slice<'s>>
        where
            T: Logos<'s, Extras = ()>,
        {
            let mut lexer = T::lexer(source);
            std::iter::from_fn(|| lexer.next().map(|_| lexer.slice())).collect()
        }
        assert_eq!(slices::<Token>("ab 22"), ["ab", "22"]);
        assert_eq!(api::Source::read::<&[u8; 2]>("abc", 1), Some(b"bc"));
    }

    #[test]
    fn the_hidden_interface_moves_the_span() {
        use api::internal::LexerInternal;

        let mut lexer = Token::lexer("abc");
        lexer.next();
        lexer.end(1);
        assert_eq!(lexer.slice(), "a");
        lexer.trivia();
        assert_eq!(lexer.span(), 1..1);
        assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::None)), "bc"));
    }

    impl Token {
        fn lexer_with_extras() -> u8 {
            1
        }

        fn name(&self) -> u8 {
            2
        }
    }

    #[test]
    fn the_derive_adds_no_inherent_functions() {
        assert_eq!((Token::lexer_with_extras(), Token::Ok.name()), (1, 2));
    }
}
