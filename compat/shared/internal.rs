/// What generated code needs, and the part of logos's hidden interface that published crates
/// call.
#[macro_export]
macro_rules! internal {
    () => {
        pub use crate::era::LexerInternal;

        /// lexer-core's, with the items that take this crate's lexer in place of its own.
        pub mod __private {
            pub use lexer_core::__private::*;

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
            pub fn lex_whole_slice<'s, T, A>(lexer: &mut Lexer<'s, T>) -> Item<'s, A>
            where
                T: Logos<'s>,
                A: Actions<'s, Source = T::Source, __Lexer = Lexer<'s, T>>,
                SliceOf<'s, T::Source>: AsRef<[u8]>,
            {
                loop {
                    let source = lexer.source();
                    let whole = part(source, 0..source.len());
                    match step_over::<A>(lexer, whole.as_ref(), |end| source.find_boundary(end)) {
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
