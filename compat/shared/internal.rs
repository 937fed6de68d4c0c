/// What generated code needs, and the part of logos's hidden interface that published crates
/// call.
#[macro_export]
macro_rules! internal {
    () => {
        pub use crate::era::LexerInternal;

        /// lexer-core's, with the items that take this crate's lexer in place of its own.
        pub mod __private {
            pub use lexer_core::__private::*;

            pub use crate::era::{give, Lexed};
            use crate::source::{SliceOf, Source};
            pub use crate::Lexer;
            use crate::Logos;

            /// The text at a lexer's span.
            #[inline(always)]
            pub fn part<S: Source + ?Sized>(source: &S, span: Span) -> SliceOf<'_, S> {
                source.slice(span).expect("a lexer's span lies on boundaries")
            }

            /// The next item from a source that is neither `str` nor `[u8]`.
            #[inline]
            pub fn lex_own_source<'s, T, A>(lexer: &mut Lexer<'s, T>) -> Item<'s, A>
            where
                T: Logos<'s>,
                A: Actions<'s, Source = T::Source, __Lexer = Lexer<'s, T>>,
                SliceOf<'s, T::Source>: AsRef<[u8]>,
            {
                let source = lexer.source();
                // logos matches what `read` gives. Mostly that lies in the slices, which are then no copies.
                let is_in_slices = || {
                    let (read, first) = (
                        source.read::<&[u8; 1]>(0),
                        source.slice(0..source.find_boundary(1.min(source.len()))),
                    );
                    read.zip(first)
                        .is_none_or(|(read, first)| read.as_ptr() == first.as_ref().as_ptr())
                };
                let copy = lexer.copy.unless(
                    is_in_slices,
                    (0..source.len()).map_while(|offset| source.read::<u8>(offset)),
                );
                let whole = copy.bytes().is_none().then(|| part(source, 0..source.len()));
                let bytes = copy.bytes().or(whole.as_ref().map(AsRef::as_ref)).unwrap_or_default();
                loop {
                    match step_over::<A>(lexer, bytes, |end| source.find_boundary(end)) {
                        Step::Item(item) => return Some(item),
                        Step::End => return None,
                        Step::Skipped => {}
                    }
                }
            }

            pub use crate::items::call_fallible;
        }
    };
}
