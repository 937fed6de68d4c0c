//! Every way to lex a text. Each passes its items to a sink, and gives the extras.

use std::cell::Cell;
use std::ops::Range;

use fastrand::Rng;
use lexer_core::batch::Tokens;
use lexer_core::stream::Feeder;
use lexer_core::{Diagnostic, Lex, LexError, Lexer, LineIndex, Position, Reader, Streamable};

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

/// A token enum, apart from the lifetime of any one text.
pub trait Subject {
    type Text: FromBytes + lexer_core::Source + Sync + ?Sized + 'static;
    type Tokens<'s>: Lex<'s, Source = Self::Text, Extras = usize, Error = LexError> + Send;
}

/// One that a stream can lex.
pub trait Streamed: Subject + Streamable<StreamExtras = usize, StreamError = LexError> {}

impl<T: Subject + Streamable<StreamExtras = usize, StreamError = LexError>> Streamed for T {}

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
    /// Its time is linear.
    pub is_linear: bool,
}

pub fn all<T: Subject>() -> Vec<Way> {
    let plain = |name, run| Way { name, run, is_stream: false, is_linear: true };
    vec![
        plain("the iterator", iterate::<T>),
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
        Way { is_linear: false, ..plain("resume", resume::<T>) },
    ]
}

pub fn streams<T: Streamed>() -> [Way; 2] {
    let stream = |name, run| Way { name, run, is_stream: true, is_linear: true };
    [stream("Reader", read::<T>), stream("Feeder", feed::<T>)]
}

fn item<'s, T: Lex<'s>>(token: Result<T, LexError>, span: Range<impl TryInto<usize>>) -> Item {
    let [start, end] = [span.start, span.end].map(|offset| offset.try_into().ok().unwrap());
    (token.map(|token| token.name()), start..end)
}

fn iterate<T: Subject>(text: &[u8], _: Cuts, sink: &mut dyn Sink) -> usize {
    let mut lexer = Lexer::<T::Tokens<'_>>::new(FromBytes::from_bytes(text));
    while let Some(token) = lexer.next() {
        sink.item(item(token, lexer.span()), Some(&|| lexer.diagnostic()));
    }
    assert!(lexer.next().is_none());
    assert_eq!(lexer.span(), text.len()..text.len());
    lexer.extras
}

fn located<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (lexer, index) =
        (Lexer::<T::Tokens<'_>>::new(FromBytes::from_bytes(text)), LineIndex::new(text));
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
    let mut cursor = Lexer::<T::Tokens<'_>>::new(FromBytes::from_bytes(text)).cursor();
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
    all: fn(&mut Lexer<'s, T::Tokens<'s>>) -> Tokens<T::Tokens<'s>>,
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
pub fn certain_items<T: Streamed>(text: &[u8]) -> usize {
    let mut feeder = Feeder::<T>::new();
    feeder.push(text);
    std::iter::from_fn(|| feeder.next_token().unwrap().map(drop)).count()
}

/// Where the items of a stream start. Some streams are never asked, and others now and then.
struct Places<'t>(Option<LineIndex<'t>>, Rng);

impl<'t> Places<'t> {
    fn of(text: &'t [u8], cuts: Cuts) -> Self {
        let mut rng = Rng::with_seed(cuts.seed);
        let mut index = None;
        allocation_counter::opt_out(|| index = rng.bool().then(|| LineIndex::new(text)));
        Self(index, rng)
    }

    fn check(&mut self, (_, span): &Item, position: impl FnOnce() -> Position) {
        if let Some(index) = self.0.as_ref().filter(|_| self.1.bool()) {
            assert_eq!(position(), index.position(span.start), "at {span:?}");
        }
    }
}

impl Drop for Places<'_> {
    fn drop(&mut self) {
        allocation_counter::opt_out(|| self.0 = None);
    }
}

fn read<T: Streamed>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (sink, unreported) = (std::cell::RefCell::new(sink), Cell::new(None));
    let observer = |left, error| {
        assert_eq!(unreported.replace(error), None, "the stream's error was swallowed");
        sink.borrow_mut().asks(text.len() - left);
    };
    let mut reader = Reader::<T, _>::new(Trickle::new(text, cuts, &observer));
    let mut places = Places::of(text, cuts);
    loop {
        match reader.next_token().map(|next| next.map(|(token, span)| item(token, span))) {
            Ok(Some(item)) => {
                places.check(&item, || reader.position());
                sink.borrow_mut().item(item, Some(&|| reader.diagnostic()));
            }
            Ok(None) => return *reader.extras(),
            Err(error) => assert_eq!(Some(error.kind()), unreported.take()),
        }
    }
}

fn feed<T: Streamed>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (mut feeder, mut rng, mut fed) = (Feeder::<T>::new(), Rng::with_seed(cuts.seed), 0);
    let mut places = Places::of(text, cuts);
    loop {
        // Some pieces are pushed before all tokens of the last are taken.
        let is_early = cuts.fails && !feeder.is_finished() && rng.u32(..4) == 0;
        for _ in 0..if is_early { rng.usize(..3) } else { usize::MAX } {
            match feeder.next_token().unwrap().map(|(token, span)| item(token, span)) {
                Some(item) => {
                    places.check(&item, || feeder.position());
                    sink.item(item, Some(&|| feeder.diagnostic()));
                }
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

/// Makes a new lexer every few tokens.
fn resume<T: Subject>(text: &[u8], cuts: Cuts, sink: &mut dyn Sink) -> usize {
    let (mut rng, source) = (Rng::with_seed(cuts.seed), FromBytes::from_bytes(text));
    let mut lexer = Lexer::<T::Tokens<'_>>::new(source);
    while let Some(token) = lexer.next() {
        sink.item(item(token, lexer.span()), Some(&|| lexer.diagnostic()));
        if rng.usize(..cuts.most.min(5)) == 0 {
            let state = lexer.save_state();
            lexer = Lexer::resume_with_extras(source, lexer.span().end, &state, lexer.extras);
            assert_eq!(lexer.save_state(), state);
        }
    }
    lexer.extras
}
