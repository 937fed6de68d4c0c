/// The kinds of text that can be lexed. Before 0.14, a slice is a reference to `Source::Slice`.
#[macro_export]
macro_rules! source_by_reference {
    () => {
        stand_in::source!();

        pub(crate) type SliceOf<'source, S> = &'source <S as Source>::Slice;

        /// Text that can be lexed: `str` or `[u8]`.
        #[allow(clippy::len_without_is_empty)] // logos has none.
        pub trait Source {
            /// What a part of the source refers to.
            type Slice: ?Sized + PartialEq + Eq + Debug;

            methods!(&Self::Slice);
        }

        impl Source for str {
            type Slice = str;

            built_in_methods!();
        }

        impl Source for [u8] {
            type Slice = [u8];

            built_in_methods!();
        }
    };
}
