//! Each test passes under the real logos 0.15 and under its stand-in.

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

/// On `[u8]`, a repeated class that holds all non-ASCII characters takes any byte
/// (logos: graph/regex.rs, `is_ascii`).
#[test]
fn a_repeated_negated_class_takes_any_byte() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[regex(r#""[^"]*""#)]
        Text,
        #[token(b"\0")]
        Nul,
    }
    assert_eq!(items::<Token>(b"\"caf\xE9\" a"), "Text 0..6, Word 7..8");
}

/// A repeated negated class on bytes, where the rest of a comment would become code.
#[test]
fn a_comment_in_latin_1_stays_a_comment() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[regex("#[^\n]*", logos::skip)]
        Comment,
        #[token(b"\0")]
        Nul,
    }
    assert_eq!(items::<Token>(b"# \xA9 acme\nb"), "Word 9..10");
}

/// A repeated negated class, with `source = [u8]` and no byte string.
#[test]
fn a_source_of_bytes_by_the_key_takes_any_byte() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("#.*")]
        Comment,
    }
    assert_eq!(items::<Token>(b"#\xFFa"), "Comment 0..3");
}

/// A subpattern is pasted as text, and read as the pattern that uses it is (parser/subpattern.rs, `fix`).
#[test]
fn a_string_subpattern_in_a_byte_pattern_is_of_bytes() {
    #[derive(Logos, Debug)]
    #[logos(subpattern high = r"[\x80-\xFF]")]
    enum Token {
        #[regex(b"(?&high)+")]
        High,
    }
    assert_eq!(items::<Token>(b"\xE9\x80"), "High 0..2");
}

/// The same: `\w` is then ASCII.
#[test]
fn a_perl_class_from_a_subpattern_is_ascii_in_a_byte_pattern() {
    #[derive(Logos, Debug)]
    #[logos(subpattern letter = r"\w")]
    enum Token {
        #[regex(b"(?&letter)+")]
        Word,
        #[regex(b"[\x80-\xFF]+")]
        High,
    }
    assert_eq!(items::<Token>("aé".as_bytes()), "Word 0..1, High 1..3");
}

/// With `ignore(..)` a token has the priority of a regex, by characters and not bytes (lib.rs, `mir.priority()`).
#[test]
fn a_token_that_ignores_case_counts_characters() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("да", ignore(case))]
        Yes,
        #[token("ДА")]
        Shout,
    }
    assert_eq!(items::<Token>("ДА"), "Shout 0..4");
}

/// `ignore(ascii_case)` splits a literal into bytes, each of priority 2 (parser/ignore_flags.rs).
#[test]
fn a_regex_that_ignores_ascii_case_counts_bytes() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("né", ignore(ascii_case))]
        Born,
        #[regex("[a-zé]+", priority = 5)]
        Word,
    }
    assert_eq!(items::<Token>("né"), "Born 0..3");
}

/// A source that is matched in lower case, and whose slices are owned copies of the text as written.
struct Folded {
    lower: String,
    written: String,
    copied: std::cell::Cell<usize>,
}

impl Folded {
    fn new(text: &str) -> Self {
        Self { lower: text.to_ascii_lowercase(), written: text.into(), copied: 0.into() }
    }
}

impl logos::Source for Folded {
    type Slice<'a> = String;

    fn len(&self) -> usize {
        self.lower.len()
    }

    fn read<'a, C: logos::source::Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.lower.as_str().read(offset)
    }

    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.lower.as_bytes()[offset]
    }

    fn slice(&self, range: logos::Span) -> Option<String> {
        self.copied.set(self.copied.get() + range.len());
        self.written.get(range).map(String::from)
    }

    unsafe fn slice_unchecked(&self, range: logos::Span) -> String {
        self.slice(range).unwrap()
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.written.is_char_boundary(index)
    }
}

/// logos matches what `read` gives.
#[test]
fn a_source_of_ones_own_is_matched_through_read() {
    #[derive(Logos, Debug)]
    #[logos(source = Folded)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
        #[token("select")]
        Select,
    }
    assert_eq!(items::<Token>(&Folded::new("SELECT a")), "Select 0..6, Word 7..8");
}

/// The whole slice for each match would be 600 MB here.
#[test]
fn a_source_of_ones_own_is_not_copied_for_each_token() {
    #[derive(Logos, Debug)]
    #[logos(source = Folded)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[ \n]+", logos::skip)]
        Blank,
    }
    let source = Folded::new(&"ab ".repeat(10_000));
    assert_eq!(Token::lexer(&source).count(), 10_000);
    assert!(source.copied.get() <= 60_000, "{} bytes copied", source.copied.get());
}
