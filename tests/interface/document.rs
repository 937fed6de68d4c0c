//! A `Document` under edits.

use lexer_core::edit::{Document, EditError, Text};
use lexer_core::{LexError, Lexer, Span};
use ropey::Rope;

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(streamable, skip r"\s+")]
enum Token {
    #[regex(r"\w+", |_| false)]
    #[regex(r"\w+(?=(?s).{40}!)", |_| true)]
    Word(bool),
    #[regex(r#""[^"\n]*""#)]
    Short,
    #[regex(r#"(?s)""".*?""""#)]
    Long,
    #[token("<", closer = ">", nested = "<")]
    Tag,
    #[token("%", take = |_| Some(100))]
    Sized,
    #[token("@", |lex| lex.span().start)]
    At(usize),
    #[token("#", |_| -> bool { panic!("a callback panics") })]
    Panic,
}

type Items = Vec<(Result<Token, LexError>, Span)>;

fn items(document: &Document<Token>) -> Items {
    document.iter().map(|(item, span)| (item.cloned().map_err(|error| *error), span)).collect()
}

#[test]
fn an_edit_reaches_back_to_all_that_had_read_its_place() {
    let lines = "a line of words\n".repeat(200);
    for (start, end) in [("\"\"\"", "\"\"\""), ("<", ">")] {
        let mut text = format!("{start}{lines}");
        let (mut plain, mut roped) =
            (Document::<Token>::new(&text), Document::new(&Rope::from_str(&text)));
        let at = text.len();
        text += end;
        let change = plain.edit(&text, at..at, end.len()).unwrap();
        assert_eq!(roped.edit(&Rope::from_str(&text), at..at, end.len()).unwrap(), change);
        assert_eq!((change.removed.start, change.inserted, plain.len()), (0, 0..1, 1));
        assert_eq!(plain, roped);
    }
}

#[test]
fn rules_that_read_on_give_a_fresh_start_after_any_edit() {
    let mut rng = fastrand::Rng::with_seed(3);
    let pieces = [
        "ab ",
        "x",
        "!",
        "\"",
        "\"\"\"",
        "\n",
        "<",
        ">",
        "%",
        "@",
        "                              ",
    ];
    let (mut text, mut rope) = (String::new(), Rope::new());
    let (mut plain, mut roped) = (Document::<Token>::new(""), Document::<Token>::new(&rope));
    for _ in 0..1500 {
        let (start, new) = (rng.usize(..=text.len()), rng.choice(pieces).unwrap());
        let old = start..text.len().min(start + rng.usize(..4));
        text.replace_range(old.clone(), new);
        rope.remove(old.clone());
        rope.insert(start, new);
        plain.edit(&text, old.clone(), new.len()).unwrap();
        roped.edit(&rope, old, new.len()).unwrap();
        let fresh: Items = Token::lexer(&text).spanned().collect();
        assert!(items(&plain) == fresh && items(&roped) == fresh, "{text:?}");
    }
    assert!(rope.chunks().count() > 2);
}

#[test]
fn a_change_holds_only_what_differs() {
    let mut text = "one two ".repeat(1000);
    let mut document = Document::<Token>::new(&text);
    text.replace_range(4005..4006, "W");
    let change = document.edit(&text, 4005..4006, 1).unwrap();
    assert_eq!((change.removed, change.inserted), (1001..1002, 1001..1002));
    text.insert(4003, ' ');
    let change = document.edit(&text, 4003..4003, 1).unwrap();
    assert!(change.removed.is_empty() && change.inserted.is_empty());
    assert_eq!(document.token_at(4005), Some((Ok(&Token::Word(false)), 4005..4008)));
    assert_eq!((document.token_at(4004), document.range(4002..4006).len()), (None, 2));
}

#[test]
fn a_bad_edit_or_a_panic_leaves_the_document_as_it_was() {
    let mut document = Document::<Token>::new("aé b");
    let before = document.clone();
    for (text, start, end, new_len, error) in [
        ("aé b", 4, 6, 0, EditError::OutOfRange { range: 4..6, length: 5 }),
        ("aé b", 3, 1, 0, EditError::OutOfRange { range: Span { start: 3, end: 1 }, length: 5 }),
        ("aé b", 2, 3, 1, EditError::InsideCharacter { offset: 2 }),
        ("aé b", 0, 2, 2, EditError::InsideCharacter { offset: 2 }),
        ("aé b", 0, 1, 3, EditError::WrongLength { expected: 7, found: 5 }),
        ("", 0, 1, usize::MAX, EditError::WrongLength { expected: usize::MAX, found: 0 }),
    ] {
        assert_eq!(document.edit(text, start..end, new_len), Err(error));
    }
    let edit = std::panic::AssertUnwindSafe(|| document.edit("#é b", 0..1, 1));
    assert!(std::panic::catch_unwind(edit).is_err());
    assert_eq!(document, before);
}

#[test]
fn a_token_of_any_length_keeps_its_span() {
    let text = format!("a{}{} c", " ".repeat(70_000), "b".repeat(70_000));
    let document = Document::<Token>::new(&Rope::from_str(&text));
    assert_eq!(items(&document), Token::lexer(&text).spanned().collect::<Items>());
}

#[test]
fn only_the_tokens_that_have_asked_for_their_place_are_lexed_again() {
    let mut text = format!("{0}@ {0}", "word ".repeat(2000));
    let mut document = Document::<Token>::new(&text);
    text.insert(0, ' ');
    let before = lexer_core::__private::bytes_read();
    let change = document.edit(&text, 0..0, 1).unwrap();
    assert!(lexer_core::__private::bytes_read() - before < 5000);
    assert_eq!(document.token_at(10_001), Some((Ok(&Token::At(10_001)), 10_001..10_002)));
    assert_eq!((change.removed.end, change.inserted.end), (2001, 2001));
}

#[test]
fn an_interner_in_the_extras_takes_linear_memory() {
    use std::collections::HashMap;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(streamable, extras = HashMap<String, usize>, skip " ")]
    enum Interned {
        #[regex(r"\w+", |lex| {
            let (name, next) = (lex.slice().into(), lex.extras.len());
            *lex.extras.entry(name).or_insert(next)
        })]
        Name(usize),
    }
    let names =
        |count: usize| (0..count).map(|number| format!("n{number:05} ")).collect::<String>();
    let [short, long] = [1000, 8000].map(names).map(|text| {
        allocation_counter::measure(|| _ = Document::<Interned>::new(&text)).bytes_total
    });
    assert!(long < 12 * short, "{short} bytes, then {long}");

    let mut text = names(1000);
    let mut document = Document::<Interned>::new(&text);
    for (old, new) in [(3500..3506, "n00007"), (700..700, "n00001 "), (6000..6001, " new ")] {
        text.replace_range(old.clone(), new);
        document.edit(&text, old, new.len()).unwrap();
        let fresh = Document::<Interned>::new(&text);
        assert!(document == fresh && document.extras() == fresh.extras());
    }
}

#[test]
fn the_chunks_of_a_text_may_overlap() {
    /// A chunk for each byte of the first half, and the whole text for any other.
    struct Overlapping(String);

    impl Text for Overlapping {
        fn byte_len(&self) -> usize {
            self.0.len()
        }

        fn chunk_at(&self, offset: usize) -> (&str, usize) {
            if offset < self.0.len() / 2 {
                (&self.0[offset..=offset], offset)
            } else {
                (&self.0, 0)
            }
        }
    }

    let text = "a <tag> @ and words\n".repeat(500);
    assert_eq!(items(&Document::new(&Overlapping(text.clone()))), items(&Document::new(&text)));
}
