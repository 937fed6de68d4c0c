//! Look-around against fancy-regex. Under `matching = first` a rule has the length that Perl gives it.

use fancy_regex::Regex;
use lexer_core::Lexer;

/// Checks each pattern, and the group `g` in it, at every place where a token may start.
macro_rules! agree {
    ($($pattern:literal),* $(,)?) => {$({
        #[derive(Lexer)]
        #[lexer(matching = first)]
        enum Token<'s> {
            #[regex($pattern, |lex| Some(lex.group("g")))]
            Match(Option<&'s str>),
            #[regex("(?s).")]
            Other,
        }

        let (regex, mut rng, mut matches) = (Regex::new($pattern).unwrap(), fastrand::Rng::with_seed(1), 0);
        for _ in 0..300 {
            let text: String = (0..12).map(|_| rng.choice(['a', 'a', 'b', 'b', 'é', '-', ' ']).unwrap()).collect();
            for (token, span) in Token::lexer(&text).spanned() {
                let theirs = regex.captures_from_pos(&text, span.start).unwrap();
                let theirs = theirs.filter(|groups| groups.get(0).unwrap().start() == span.start);
                let theirs = theirs.map(|groups| (groups.get(0).unwrap().end(), groups.name("g").map(|g| g.as_str())));
                let ours = if let Ok(Token::Match(group)) = token { Some((span.end, group)) } else { None };
                assert_eq!(ours, theirs, "{} at {} in {text:?}", $pattern, span.start);
                matches += usize::from(ours.is_some());
            }
        }
        assert!(matches > 10, "{} hardly matches", $pattern);
    })*};
}

#[test]
fn patterns_match_and_divide_as_in_fancy_regex() {
    agree!(
        "(?<g>[ab]+)(?!b)[ab]*-?",
        "(?:(?!--|ab)[ab-])+",
        "(?<=a)(?<g>b+?)(?=[aé])",
        r"(?<![ab])(?<g>\w+)(?<!é)\w*",
        r"(?<g>a(?=b(?!a))|é(?<=[ -]é))\w?",
        r"(?=\w\b)(?<g>.)|-(?<!\A-)",
        "(?<g>[ab]{1,3})[ab]*(?=[ab ]*-)",
        "(?:a|(?<g>(?<=(?=ab)a)b))+",
    );
}
