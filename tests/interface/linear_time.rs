//! Linear time, shown by counting the bytes read.

use std::io::Read;

use lexer_core::__private::bytes_read;
use lexer_core::{Lexer, Reader};

/// Ten times the text must take about ten times the reads.
#[track_caller]
fn assert_linear<R>(start: &str, unit: &str, lex: impl Fn(&str) -> R) {
    let [short, long] = [300, 3000].map(|count| {
        let before = bytes_read();
        lex(&(start.to_owned() + &unit.repeat(count)));
        bytes_read() - before
    });
    assert!(short >= 250 && long <= 12 * short, "{short} bytes read, then {long}");
}

#[test]
fn diagnostics_make_no_long_probes_for_a_delimiter() {
    macro_rules! check {
        ($($options:tt)*) => {{
            #[derive(Lexer)]
            #[lexer($($options)*)]
            enum Token {
                #[regex(r"\s", until = r"\s*ab", followed_by = "!")]
                Text,
            }
            assert_linear("", "\n ", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() {
                    assert!(lexer.diagnostic().is_some());
                }
            });
        }};
    }
    check!(backend = direct);
    check!(backend = lazy);
    check!(backend = lazy, recovery = char);
}

#[test]
fn roll_backs_are_not_repeated() {
    assert_linear("", "ab", grammar!([] #[token("ab")] Ab, #[regex("(ab)*c")] C));
    assert_linear("", "a", grammar!([] #[token("a")] A, #[regex("(aaaaaaa)*b|(aaa)*c")] B));
    assert_linear("", "é", grammar!([] #[token("é")] E, #[regex(r"\w+\b!")] Cry));
    let lex = grammar!([skip " ", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/"] #[regex("[/*]")] Sign);
    assert_linear("", "/* ", lex);
    assert_linear("", "/* ", grammar!([skip " ", skip r"(?s)/\*.*?\*/"] #[regex("[/*]")] Sign));
}

/// A count of 200 fills the failure memo with 200 states. If each scan moved them all, a byte would cost 20,000 reads or more.
#[test]
fn a_byte_costs_a_few_times_a_count_and_not_its_square() {
    macro_rules! check {
        ($($rule:literal as $variant:ident),*) => {
            check!(direct; $($rule as $variant),*);
            check!(lazy; $($rule as $variant),*);
        };
        ($backend:ident; $($rule:literal as $variant:ident),*) => {{
            #[derive(Lexer)]
            #[lexer(backend = $backend)]
            enum Token {
                #[regex("[ é]")]
                One,
                $(#[regex($rule)] $variant,)*
            }
            for unit in [" ", " é "] {
                let (text, before) = (unit.repeat(3000 / unit.len()), bytes_read());
                assert_eq!(Token::lexer(&text).flatten().count(), text.chars().count());
                let per_byte = (bytes_read() - before) / text.len();
                let case = stringify!($backend $($rule)*);
                assert!(per_byte < 20 * 200, "{per_byte} reads for {case:?}");
            }
        }};
    }
    check!("[ é]{30,200}=" as Count, "[ é]+x" as Repeat);
    check!("([ é]{200})+x" as Loop);
    check!("[ é]{30,200}=" as Count, "([ é]{200})+x" as Loop);
    check!("([ é]{30,200}=|[ é]+x)+;" as Both);
}

/// Scan after scan fails in another phase of the loop, until the one whose phase fits.
#[test]
fn a_full_memo_stops_no_scan_that_would_match() {
    let lex = grammar!([] #[token("a")] A, #[regex("(a{40})+b")] B);
    for length in 40..400 {
        let (alone, looped) = ("A(a) ".repeat(length % 40), "a".repeat(length / 40 * 40));
        assert_eq!(lex(&("a".repeat(length) + "b")), format!("{alone}B({looped}b)"));
    }
}

#[test]
fn roll_backs_are_not_repeated_across_modes() {
    let lex = grammar!([modes(Even, Odd)]
        #[token("a", then = begin(Odd))] A,
        #[token("a", mode = Odd, then = begin(Even))] B,
        #[regex("a*x")] X,
        #[regex("a*y", mode = Odd)] Y,
    );
    assert_linear("", "a", lex);
}

#[test]
fn a_context_that_fails_is_not_read_again() {
    assert_linear("", "a", grammar!([] #[token("a")] A, #[token("a", followed_by = "a*b")] B));
}

#[test]
fn a_context_that_matches_is_not_read_again() {
    let lex =
        grammar!([] #[token("(", followed_by = r"[^)]*\) *=>")] Lambda, #[regex("[() =>]")] Sign);
    assert_linear("", "(", |text| lex(&format!("{text}) =>")));
    let lex = grammar!([priority = order, recovery = char]
        #[token("DO", followed_by = "[A-Z0-9]+=[A-Z0-9]+,")] Do, #[regex("[A-Z][A-Z0-9]*")] Name);
    assert_linear("", "DO", |text| lex(&format!("{text}I=1,")));
    let lex = grammar!([matching = first] #[regex("[a-z]+(?=.*=)")] Key, #[regex(".")] Other);
    assert_linear("", "ab ", |text| lex(&format!("{text}=")));
    let lex = grammar!([] #[regex("[a-z]+", followed_by = ".*=")] Key, #[regex(".")] Other);
    assert_linear("", "ab ", |text| lex(&format!("{text}=")));
    let lex = grammar!([] #[regex("a|a+b", followed_by = "(aa)*a?bc")] Key, #[regex(".")] Other);
    assert_linear("", "a", |text| lex(&format!("{text}bc")));
}

#[test]
fn what_a_closer_reads_past_its_end_is_not_read_again() {
    let lex = grammar!([] #[token("[", closer = r"\](?:\([^)]*\))?")] Link, #[token("(")] Open);
    assert_linear("", "[a](", lex);
    assert_linear("", "[ ]( ]x", grammar!([] #[token("[", closer = r"\](?:\([^)]*\)|x)")] Link));
}

#[test]
fn a_match_that_an_indent_rules_out_is_not_read_again() {
    let lex = grammar!([skip " "]
        #[regex("a[^;]*;", after(Newline))] Block, #[regex("[a;]")] Sign,
        #[token("\n")] #[lexer(newline)] Newline, #[lexer(indent)] In, #[lexer(dedent)] Out);
    assert_linear("", "a\n a\n", |text| lex(&format!("{text};")));
}

#[test]
fn blanks_before_a_delimiter_are_not_searched_again() {
    let lex = grammar!([] #[regex(until = r"\s*%\}")] Text, #[regex(r"[ %}]")] Sign);
    assert_linear("a", " ", lex);
    assert_linear("a", " ", |text| lex(&format!("{text}%}}")));
    let lex = grammar!([] #[regex(until = r"(?m)^\s*END")] Text, #[regex(r"\s|END")] Sign);
    assert_linear("a", " ", |text| lex(&format!("{text}END")));
    assert_linear("a", "\n", |text| lex(&format!("{text}END")));
}

#[test]
fn diagnostics_do_not_repeat_a_long_delimiter() {
    macro_rules! diagnoses {
        ($recovery:ident) => {{
            #[derive(Lexer)]
            #[lexer(recovery = $recovery)]
            enum Token {
                #[regex(" ", until = " *%>", followed_by = "!")]
                Text,
            }
            |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() {
                    assert!(lexer.diagnostic().is_some());
                }
            }
        }};
    }
    assert_linear("", " ", diagnoses!(prefix));
    assert_linear("", " ", diagnoses!(char));
}

#[test]
fn every_recovery_is_linear() {
    assert_linear("", "a", grammar!([recovery = prefix] #[regex("a*b")] B));
    assert_linear("", "a", grammar!([recovery = char] #[regex("a*b")] B));
    assert_linear("", "a", grammar!([recovery = run] #[regex("a*b")] B));
    assert_linear("", "ac", grammar!([recovery = run] #[regex("a[ac]*b")] B, #[token("c")] C));
    let lex = grammar!([recovery = run, error((), callback = |lex| lex.bump(1))] #[regex("a.*")] A);
    assert_linear("", "?a", lex);
}

#[test]
fn a_run_of_errors_that_is_found_twice_is_linear() {
    #[derive(Lexer)]
    #[lexer(recovery = run, skip " ")]
    enum Indented {
        #[regex("a*b")]
        Word,
        #[token("!", after(Indent))]
        Bang,
        #[token("\n")]
        #[lexer(newline)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }

    #[derive(Lexer)]
    #[lexer(recovery = run)]
    enum Resyncing {
        #[regex("a[a!]*b|![.]+#")]
        Word,
    }

    assert_linear(" ", "a", |text| Indented::lexer(text).count());
    assert_linear(" ", "a", |text| {
        let mut reader = Reader::<Indented, _>::new(text.as_bytes());
        while reader.next_token().unwrap().is_some() {}
    });
    // The failed scans go on past the run, and then a probe lacks input.
    assert_linear("", "a", |text| {
        let text = text.to_owned() + "!..";
        let mut lexer = Lexer::<Resyncing>::new_partial(&text);
        assert!(lexer.next().is_none() && lexer.next().is_none());
    });
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip r"(?s)/\*.*?\*/")]
enum Commented {
    #[regex(">>?|[/*]")]
    Sign,
}

#[test]
fn split_keeps_the_failure_memo() {
    assert_linear("", ">> /* ", |text| {
        let mut cursor = Commented::lexer(text).cursor();
        while cursor.split(1) {
            cursor.next();
        }
        assert_eq!(cursor.span().end + 1, text.len());
    });
}

#[test]
fn delegate_and_morph_keep_the_failure_memo_of_each_enum() {
    #[derive(Lexer)]
    #[lexer(skip " ", skip r"(?s)\(.*?\)")]
    enum Outer {
        #[token("(")]
        #[token("#", |lex| lex.delegate::<Commented, _>(|inner| inner.nth(1).is_some()))]
        #[token("%", |lex| {
            let mut inner = lex.clone().morph::<Commented>();
            inner.nth(1);
            *lex = inner.morph();
        })]
        Token,
    }
    for unit in ["( #/* ", "( %/* "] {
        assert_linear("", unit, |text| {
            assert_eq!(Outer::lexer(text).flatten().count(), text.len() / 3)
        });
    }
}

#[test]
fn a_lazy_lexers_clone_keeps_the_failure_memo() {
    #[derive(Lexer)]
    #[lexer(backend = lazy)]
    enum Cloning {
        #[token("a", |lex| *lex = lex.clone())]
        #[regex("a+b")]
        Token,
    }
    assert_linear("", "a", |text| assert_eq!(Cloning::lexer(text).flatten().count(), text.len()));
}

#[derive(Lexer)]
#[lexer(recovery = char)]
enum Token {
    #[regex(r#""[a-z]*"|(ab)*c|x+"#)]
    Text,
    #[token("<", closer = ">")]
    #[token("[", closer = r"\]", nested = r"\[")]
    #[token("{", closer = r" ?\}", nested = r"\{a?")]
    Tag,
}

#[test]
fn diagnostics_read_no_more_than_their_errors() {
    assert_linear("", "ab", |text| {
        let mut lexer = Token::lexer(text);
        while lexer.next().is_some() {
            assert!(lexer.diagnostic().is_some());
        }
    });
}

#[test]
fn a_long_token_that_comes_a_byte_at_a_time_is_read_once() {
    struct Bytewise<'a>(&'a [u8]);

    impl Read for Bytewise<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    for (start, unit) in [("\"", "a"), ("", "x"), ("", "ab"), ("<", "a"), ("", "[a"), ("", "{a ")] {
        assert_linear(start, unit, |text| {
            let mut reader = Reader::<Token, _>::new(Bytewise(text.as_bytes()));
            while reader.next_token().unwrap().is_some() {}
        });
    }
}

#[test]
fn blanks_at_the_end_are_read_once() {
    assert_linear("1", "\n", grammar!([skip r"\s"] #[regex("[0-9]+")] Int, #[token("+")] Plus));
    assert_linear("a", " ", grammar!([skip " "] #[regex(r"[a-zA-Z]+")] Word));
}

#[test]
fn a_delimiter_from_the_input_is_found_in_linear_time() {
    for (unit, odd) in [("#", "x"), ("ab", "b"), ("aab", "aaa")] {
        assert_linear("", unit, |text| {
            let (long, half) = (text.repeat(4), &text[..text.len() / 2]);
            let delimiter = format!("{half}{odd}{half}");
            assert!(Token::lexer(&long).bump_past(&delimiter).is_err());
            assert!(Token::lexer(&long).bump_nested(&delimiter, format!("{half}!")).is_err());
            // Each opener spoils a closer that overlaps it.
            _ = Token::lexer(&long).bump_nested(unit, &text[1..]);
        });
    }
}

#[test]
fn a_loop_with_many_entries_stays_in_the_direct_coded_states() {
    #[derive(lexer_core::Lexer)]
    enum Tangled {
        #[token(" ")]
        Blank,
        #[regex(r" ?[a-z]+\b", followed_by = "[^b][a-c0]c")]
        Word,
        #[token("bbrbbsaasaakabara", ignore(ascii_case))]
        Keyword,
        #[regex(r" ?[0-9]+")]
        Number,
        #[regex("#[ab]*a[ab]{4}")]
        Fifth,
    }
    let before = lexer_core::__private::bytes_interpreted();
    assert_eq!(Tangled::lexer(" ab 0c #babbbb BBRBBSAASAAKABARA").flatten().count(), 5);
    assert_eq!(lexer_core::__private::bytes_interpreted() - before, 0);
}

#[test]
fn probes_share_witnesses_after_a_scan_has_rolled_back() {
    macro_rules! check {
        ($($options:tt)*) => {{
            #[derive(Lexer)]
            #[lexer(recovery = char, $($options)*)]
            enum Token {
                #[regex("(?:.{2,}){2,}(?=(?:[^=][^=])*=)")]
                Even,
            }
            assert_linear("", "a", |text| Token::lexer(text).count());
        }};
    }
    check!(backend = direct);
    check!(backend = lazy);
    check!(matching = first);
}
