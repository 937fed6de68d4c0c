/// The kinds of text that can be lexed. From 0.14, a slice's type has a lifetime.
#[macro_export]
macro_rules! source_by_lifetime {
    () => {
        stand_in::source!();

        pub(crate) type SliceOf<'source, S> = <S as Source>::Slice<'source>;

        /// Text that can be lexed: `str`, `[u8]`, a pointer to either, or a type of your own whose slices
        /// are `AsRef<[u8]>`. If those are not where `read` reads, a lexer copies the source once.
        #[allow(clippy::len_without_is_empty)] // logos has none.
        pub trait Source {
            /// A part of the source.
            type Slice<'a>: PartialEq + Eq + Debug
            where
                Self: 'a;

            methods!(Self::Slice<'_>);
        }

        impl Source for str {
            type Slice<'a> = &'a str;

            built_in_methods!();
        }

        impl Source for [u8] {
            type Slice<'a> = &'a [u8];

            built_in_methods!();
        }

        impl<P: core::ops::Deref<Target: Source>> Source for P {
            type Slice<'a>
                = <P::Target as Source>::Slice<'a>
            where
                P: 'a;

            fn len(&self) -> usize {
                (**self).len()
            }

            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                (**self).read(offset)
            }

            fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
                (**self).slice(range)
            }

            fn is_boundary(&self, index: usize) -> bool {
                (**self).is_boundary(index)
            }

            fn find_boundary(&self, index: usize) -> usize {
                (**self).find_boundary(index)
            }
        }
    };
}
