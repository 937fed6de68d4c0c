//! Every way to lex a text. Each passes its items to a sink, and gives the count of callbacks run.

use std::cell::Cell;
use std::ops::Range;

use fastrand::Rng;
use lexer_core::batch::Tokens;
use lexer_core::stream::Feeder;
use lexer_core::{Diagnostic, Lex, LexError, Lexer, LineIndex, Reader, Streamable};

use crate::inputs::{Cuts, Trickle};

/// `str` or `[u8]`.
pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

pub trait Subject:
    Streamable<StreamExtras = usize, StreamError = LexError, StreamSource: FromBytes>
{
}

impl<T: Streamable<StreamExtras = usize, StreamError = LexError, StreamSource: FromBytes>> Subject
    for T
{
}

/// What a way tells its caller.
pub trait Sink {
    /// `diagnose` gives the diagnostic, where the way has them.
    fn item<'a>(&mut self, item: Item, diagnose: Option<&dyn Fn() -> Option<Diagnostic<'a>>>);

    /// The way is about to ask for more than the first `length` bytes.
    fn asks(&mut self, _length: usize) {}
}

/// A token's name or an error, and its span.
pub type Item = (Result<&'static str, LexError>, Range<usize>);

#[derive(Clone, Copy)]
pub struct Way {
    pub name: &'static str,
    pub run: fn(&[u8], Cuts, &mut dyn Sink) -> usize,
    /// It gets its input in pieces, and its memory must follow the longest match.
    pub is_stream: bool,
    /// A callback that lacks input runs again, even if no read fails.
    pub repeats_callbacks: bool,
    /// Its time is linear.
    pub is_linear: bool,
}

pub fn all<T: Subject>() -> Vec<Way> {
    let plain =
        |name, run| Way { name, run, is_stream: false, repeats_callbacks: false, is_linear: true };
    vec![
        plain("the iterator", iterate::<T>),
        Way { is_stream: true, ..plain("Reader", read::<T>) },
        Way { is_stream: true, repeats_callbacks: true, ..plain("Feeder", feed::<T>) },
        plain("located", located::<T>),
        plain("Cursor", cursor::<T>),
        plain("collect_tokens", |text, _, sink| {
            collect::<T>(text, sink, |lexer| lexer.collect_tokens())
        }),
        // What other threads read is not counted.
        Way {
            is_linear: false,
            ..plain("threads", |text, _, sink| {
                collect::<T>(text, sink, |lexer| lexer.par_collect_tokens())
            })
        },
        // Each new lexer has forgotten which scans have failed.
        Way { is_linear: false, repeats_callbacks: true, ..plain("resume", resume::<T>) },
    ]
}

fn item<'s, T: Lex<'s>>(token: Result<T, LexError>, span: Range<impl TryInto<usize>>) -> Item {
    let [start, end] = [span.start, span.end].map(|offset| offset.try_into().ok().unwrap());
    (token.map(|token| token.name()), start..end)
}

fn iterate<T: Subject>(text: &[u8], _: Cuts, sink: &mut dyn Sink) -> usize {
    let mut lexer = Lexer::<T::Token<'_>>::new(FromBytes::from_bytes(text));
    while let Some(token) = lexer.next() {
        sink.item(item(token, lexer.span()), Some(&|| lexer.diagnostic()));
    }
    assert!(lexer.next().is_none());
    assert_eq!(lexer.span(), text.len()..text.len());
    lexer.extras
}

fn located<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (lexer, index) =
        (Lexer::<T::Token<'_>>::new(FromBytes::from_bytes(text)), LineIndex::new(text));
    let is_utf16 = cuts.seed.is_multiple_of(2);
    let position = if is_utf16 { LineIndex::position_utf16 } else { LineIndex::position };
    let mut located = if is_utf16 { lexer.located_utf16() } else { lexer.located() };
    for (token, span, place) in located.by_ref() {
        assert_eq!(place, position(&index, span.start)..position(&index, span.end), "at {span:?}");
        sink.item(item(token, span), None);
    }
    located.extras
}

fn cursor<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let mut cursor = Lexer::<T::Token<'_>>::new(FromBytes::from_bytes(text)).cursor();
    loop {
        cursor.hidden().for_each(|(token, span)| sink.item((Ok(token.name()), span), None));
        let Some((token, span)) = cursor.next() else { return cursor.lexer().extras };
        sink.item(item(token, span), None);
        cursor.peek_nth(cuts.most % 3);
    }
}

fn collect<'s, T: Subject>(
    text: &'s [u8],
    sink: &mut dyn Sink,
    all: fn(&mut Lexer<'s, T::Token<'s>>) -> Tokens<T::Token<'s>>,
) -> usize {
    let mut lexer = Lexer::new(FromBytes::from_bytes(text));
    let (tokens, mut errors) = (all(&mut lexer), 0);
    for (token, span) in &tokens {
        let diagnose = || tokens.diagnostic(errors, lexer.source());
        let token = token.map(|token| token.name()).map_err(|error| *error);
        sink.item((token, span), token.is_err().then_some(&diagnose));
        errors += usize::from(token.is_err());
    }
    assert!(lexer.next().is_none());
    lexer.extras
}

/// How many items no input after `text` could change.
pub fn certain_items<T: Subject>(text: &[u8]) -> usize {
    Lexer::<T::Token<'_>>::new_partial(FromBytes::from_bytes(text)).count()
}

fn read<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (sink, unreported) = (std::cell::RefCell::new(sink), Cell::new(None));
    let observer = |left, error| {
        assert_eq!(unreported.replace(error), None, "the stream's error was swallowed");
        sink.borrow_mut().asks(text.len() - left);
    };
    let mut reader = Reader::<T, _>::new(Trickle::new(text, cuts, &observer));
    loop {
        match reader.next_token().map(|next| next.map(|(token, span)| item(token, span))) {
            Ok(Some(item)) => sink.borrow_mut().item(item, Some(&|| reader.diagnostic())),
            Ok(None) => return *reader.extras(),
            Err(error) => assert_eq!(Some(error.kind()), unreported.take()),
        }
    }
}

fn feed<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (mut feeder, mut rng, mut fed) = (Feeder::<T>::new(), Rng::with_seed(cuts.seed), 0);
    loop {
        // Some pieces are pushed before all tokens of the last are taken.
        let is_early = cuts.fails && !feeder.is_finished() && rng.u32(..4) == 0;
        for _ in 0..if is_early { rng.usize(..3) } else { usize::MAX } {
            match feeder.next_token().unwrap().map(|(token, span)| item(token, span)) {
                Some(item) => sink.item(item, Some(&|| feeder.diagnostic())),
                None => {
                    sink.asks(fed);
                    break;
                }
            }
        }
        if feeder.is_finished() {
            return *feeder.extras();
        } else if fed == text.len() {
            feeder.finish();
        } else {
            let piece = &text[fed..text.len().min(fed + rng.usize(..=cuts.most))];
            feeder.push(piece);
            fed += piece.len();
        }
    }
}

/// Starts with a partial lexer on half the text, and then makes a new lexer every few tokens.
fn resume<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let mut rng = Rng::with_seed(cuts.seed);
    let half = (0..=text.len() / 2).rfind(|&at| text.get(at).is_none_or(|b| b & 0xC0 != 0x80));
    let mut lexer =
        Lexer::<T::Token<'_>>::new_partial(FromBytes::from_bytes(&text[..half.unwrap_or(0)]));
    let (source, mut is_partial) = (FromBytes::from_bytes(text), true);
    loop {
        let token = lexer.next();
        let has_stopped = token.is_none();
        match token {
            Some(token) => sink.item(item(token, lexer.span()), Some(&|| lexer.diagnostic())),
            None if !is_partial => return lexer.extras,
            None => {}
        }
        if has_stopped || !is_partial && rng.usize(..cuts.most.min(5)) == 0 {
            let state = lexer.save_state();
            lexer = Lexer::resume_with_extras(source, lexer.span().end, &state, lexer.extras);
            assert_eq!(lexer.save_state(), state);
            is_partial = false;
        }
    }
}
