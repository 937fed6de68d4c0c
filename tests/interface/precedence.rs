//! Which rule wins, in grammars as people write them.

#[test]
fn a_state_from_which_nothing_matches_rolls_back() {
    let lex = grammar!([] #[token("a")] A, #[regex(r"[ab](?:y|x[^\s\S])")] Other);
    assert_eq!(lex("ax"), "A(a) !Unexpected(x)");
}

#[test]
fn a_match_ends_only_the_ways_that_have_entered_a_lazy_repeat() {
    let lex = grammar!([] #[regex("'[^']*'|'{3}.*?'{3}")] String, #[regex("<|<=|<!.*?>")] Angle);
    let long = "'".repeat(3);
    assert_eq!(
        lex(&format!("{long}a{long}''<=<!a>")),
        format!("String({long}a{long}) String('') Angle(<=) Angle(<!a>)")
    );
}

#[test]
fn an_opener_leaves_a_longer_match_of_higher_priority() {
    let lex = grammar!([skip(r"/\*", closer = r"\*/")] #[regex(r"/\*\*[^*]+\*/")] Doc, #[regex("/.+")] Line);
    assert_eq!(lex("/** d *//* a *//** * */"), "Doc(/** d */)");
}

#[test]
fn an_error_rule_loses_a_tie_unless_it_is_narrower_or_has_a_priority() {
    let lex = grammar!([skip " ", reject "[0-9]+[a-z]+", reject r"0[0-9]+\b", reject("1.", priority = 3)]
        #[regex("[0-9]+(px|em)?")] Length);
    assert_eq!(
        lex("3px 3x 07 70 12"),
        "Length(3px) !Rejected(3x) !Rejected(07) Length(70) !Rejected(12)"
    );
}

#[test]
fn a_narrower_rule_wins_a_tie() {
    let lex = grammar!([skip " "] #[regex("[a-z]+")] Name, #[regex("[a-f]+")] Hex, #[regex("[a-c0]+")] Other);
    assert_eq!(lex("add ago a0"), "Hex(add) Name(ago) Other(a0)");
    let lex = grammar!([skip " "] #[regex(r"[a-z]+\b")] Name, #[regex(r"[a-f]+\b")] Hex);
    assert_eq!(lex("add ago"), "Hex(add) Name(ago)");
}

#[test]
fn each_text_of_a_list_counts_as_a_token() {
    let lex = grammar!([skip " "] #[regex("[a-zA-Z]+")] Name, #[regex("mm|Q|pt|%")] Unit);
    assert_eq!(lex("pt Q pts"), "Unit(pt) Unit(Q) Name(pts)");
    let lex = grammar!([skip " "] #[regex("[a-zA-Z]+", priority = 3)] Name, #[regex("mm|Q|pt")] Unit, #[token("mm")] Own);
    assert_eq!(lex("pt Q mm"), "Unit(pt) Name(Q) Own(mm)");
}

#[test]
fn under_order_the_first_rule_wins() {
    let lex = grammar!([priority = order, skip " "]
        #[token("if")] If, #[regex("[a-z]+", followed_by = r" *\(")] Call, #[regex("[a-z]+")] Name, #[regex("[a-f0]+")] Hex, #[token("(")] Open);
    assert_eq!(lex("if ( add"), "Call(if) Open(() Name(add)");
}

#[test]
fn a_keyword_before_a_bracket_is_no_call() {
    let lex = grammar!([skip " "]
        #[regex("[a-z]+", followed_by = r" *\(")] Call, #[regex("[a-z]+")] Name, #[token("while")] While, #[token("(")] Open);
    assert_eq!(
        lex("while (whiles (f("),
        "While(while) Open(() Call(whiles) Open(() Call(f) Open(()"
    );
    let lex = grammar!([skip " "] #[regex("[a-z]+", followed_by = ".*=")] Key, #[token("let")] Let, #[token("=")] Is);
    assert_eq!(lex("let x ="), "Let(let) Key(x) Is(=)");
}

#[test]
fn a_closer_repeats_its_group_in_either_case() {
    let lex =
        grammar!([] #[regex("<(?<tag>[a-z]+)>", closer = r"</\k<tag>>", ignore(case))] Element);
    assert_eq!(lex("<B>x</b><ab></b></Ab>"), "Element(<B>x</b>) Element(<ab></b></Ab>)");
}

#[test]
fn a_line_ends_before_crlf_too() {
    let lex = grammar!([skip r"\s"] #[regex("(?m)[a-z]+:$")] Label, #[regex("(?m-R)[0-9]:$")] Number, #[regex(r"\S")] Other);
    assert_eq!(lex("a:\r\nb:\nc:\rd:"), "Label(a:) Label(b:) Other(c) Other(:) Label(d:)");
    assert_eq!(lex("1:\r\n2:\n"), "Other(1) Other(:) Number(2:)");
}

#[test]
fn a_bracket_that_ends_a_range_opens_no_class() {
    let lex = grammar!([subpattern quote = "'"] #[regex(r"[ !#-[\]-~](?&quote)(?!b)")] Text);
    assert_eq!(lex("['a'"), "Text([') Text(a')");
}

mod spoilt {
    use lexer_core::{LexError, Lexer};

    #[derive(Clone, Debug, Default, PartialEq)]
    struct Kind(Option<LexError>);

    impl From<LexError> for Kind {
        fn from(kind: LexError) -> Self {
            Self(Some(kind))
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Kind, modes(Key, Value))]
    enum Token {
        #[token("=", then = push(Value))]
        Is,
        #[regex("[0-9]+", mode = Value, then = pop)]
        Byte(u8),
        #[regex("[a-z]+", mode = Value, then = pop, max_len = 2)]
        Name(std::rc::Rc<str>),
        #[regex("[A-Z]+")]
        Bytes(Vec<u8>),
    }

    #[test]
    fn a_match_that_makes_no_token_changes_the_mode_and_keeps_its_kind() {
        let error = |kind| Err(Kind(Some(kind)));
        let tokens =
            Vec::from_iter(Token::lexer("=256=abc=ab?A").filter(|token| *token != Ok(Token::Is)));
        let [name, bytes] = [Token::Name("ab".into()), Token::Bytes(b"A".into())].map(Ok);
        assert_eq!(
            tokens,
            [
                error(LexError::Rejected),
                error(LexError::TooLong),
                name,
                error(LexError::Unexpected),
                bytes
            ]
        );
    }
}

#[test]
fn a_comment_that_a_closure_skips_opens_no_level() {
    let lex = grammar!([skip " "]
        #[regex("#.*", |_| lexer_core::Skip)] Comment, #[token("a")] A,
        #[token("\n")] #[lexer(newline)] Newline, #[lexer(indent)] In, #[lexer(dedent)] Out);
    assert_eq!(lex("a\n  # note\na"), lex("a\n\na"));
}

#[test]
fn many_single_characters_are_one_class() {
    let lex = grammar!([skip " ", subpattern letter = "[a-z]|一|丂|丄|丆|丈|上|丌|与|丐|丒|且|世|丘|业|东|丞|丠|丢|两|並|丨|个|丬|丮|丰|串|临|丶|丸|为|丼|举|乀|乂|乄|乆|么|乊|乌|乎|乐|乒|乔|乖|乘|乚|乜|乞|习|乢|乤|书|乨|乪|乬|乮|买|乲|乴|乶|乸|乺|乼|乾|亀|亂|亄|了|予|亊|二|于|亐|互|五|亖|亘|亚|亜|亞|亠|亢|交|亦|亨|亪|京|亮|亰|亲|亴|亶|亸|人|亼|亾|什|仂|仄|仆|仈|今|仌|从|仐|仒|仔|他|付|仚|仜|仞|仠|仢|令|仦|仨|仪|们|仮|仰|仲|仴|件|仸|仺|仼|仾|伀|伂|伄|伆|伈|伊|伌|伎|伐|伒|伔|伖|优|会|伜|伞|传|伢|伤|伦|伨|伪|伬|伮|估|伲|伴|伶|伸|伺|似|伾|佀|佂|佄|但|佈|佊|佌|低|佐|佒|佔|佖|佘|佚|作|佞|你|佢|佤|佦|佨|佪|佬|佮|佰|佲|佴|佶|佸|佺|佼|佾|侀|侂|侄|來|侈|侊|侌|侎"]
        #[regex("(?&letter)((?&letter)|[0-9])*")] Name,
        #[regex("abstract|boolean|continue|default|extends|finally|implements|native|package|synchronized")] Keyword);
    assert_eq!(lex("一丂0 native"), "Name(一丂0) Keyword(native)");
}
