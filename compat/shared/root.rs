/// The items of every stand-in's root. Each `lib.rs` chooses its `era`, `items` and `source`.
#[macro_export]
macro_rules! root {
    () => {
        #[doc(hidden)]
        pub mod internal {
            stand_in::internal!();
        }
        mod lexer {
            stand_in::lexer!();
        }

        pub use items::{FilterResult, Logos};
        pub use lexer::{skip, Lexer, SpannedIter};
        pub use lexer_core::{Filter, Skip, Span};
        pub use source::Source;
    };
}
