/// What the two forms of `Source` share. Each expands it.
#[macro_export]
macro_rules! source {
    () => {
        use core::fmt::Debug;

        use lexer_core::Span;

        /// What [`Source::read`] can give: a `u8` or a `&[u8; N]`.
        pub trait Chunk<'source>: Copy + Eq {
            /// The size in bytes.
            const SIZE: usize;

            /// The chunk at the start of `bytes`, if they are enough.
            fn from_slice(bytes: &'source [u8]) -> Option<Self>;

            /// The chunk at `pointer`. Only a user's own source calls this.
            ///
            /// # Safety
            ///
            /// `SIZE` bytes there must be readable, and stay as they are for `'source`.
            #[cfg(not(feature = "forbid_unsafe"))]
            #[allow(unsafe_code)]
            unsafe fn from_ptr(pointer: *const u8) -> Self {
                Self::from_slice(core::slice::from_raw_parts(pointer, Self::SIZE))
                    .expect("a whole chunk")
            }
        }

        impl Chunk<'_> for u8 {
            const SIZE: usize = 1;

            #[inline]
            fn from_slice(bytes: &[u8]) -> Option<u8> {
                bytes.first().copied()
            }
        }

        impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
            const SIZE: usize = N;

            #[inline]
            fn from_slice(bytes: &'source [u8]) -> Option<Self> {
                bytes.first_chunk()
            }
        }

        /// The methods of `Source`, whose slices are `$slice`.
        macro_rules! methods {
            ($slice:ty) => {
                /// The length in bytes.
                fn len(&self) -> usize;

                /// The byte or array of bytes at `offset`, if the source is long enough.
                fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

                /// The part at `range`, or `None` if that lies outside the source or splits a character.
                fn slice(&self, range: Span) -> Option<$slice>;

                /// Whether a token may start or end at `index`.
                fn is_boundary(&self, index: usize) -> bool {
                    self.slice(index..index).is_some()
                }

                /// The first boundary at or after `index`.
                fn find_boundary(&self, index: usize) -> usize {
                    (index..self.len())
                        .find(|&at| self.is_boundary(at))
                        .unwrap_or(self.len().max(index))
                }

                /// The byte at `offset`, which must be in the source.
                fn read_byte(&self, offset: usize) -> u8 {
                    self.read(offset).expect("the offset lies in the source")
                }

                /// [`slice`](Source::slice). This crate's sources check the range all the same.
                ///
                /// # Safety
                ///
                /// `slice` must have a part for `range`.
                #[cfg(not(feature = "forbid_unsafe"))]
                #[allow(unsafe_code)]
                #[inline]
                unsafe fn slice_unchecked(&self, range: Span) -> $slice {
                    self.slice(range).expect("the range lies in the source")
                }

                /// [`slice`](Source::slice), which must have a part for `range`.
                #[cfg(feature = "forbid_unsafe")]
                #[inline]
                fn slice_unchecked(&self, range: Span) -> $slice {
                    self.slice(range).expect("the range lies in the source")
                }

                /// [`read_byte`](Source::read_byte), as logos 0.14 and 0.15 have it.
                ///
                /// # Safety
                ///
                /// `offset` must be in the source.
                #[cfg(not(feature = "forbid_unsafe"))]
                #[allow(unsafe_code)]
                unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
                    self.read_byte(offset)
                }

                /// [`read`](Source::read), as logos had it before 0.14.
                ///
                /// # Safety
                ///
                /// The source must be long enough.
                #[cfg(not(feature = "forbid_unsafe"))]
                #[allow(unsafe_code)]
                unsafe fn read_unchecked<'a, C: Chunk<'a>>(&'a self, offset: usize) -> C {
                    self.read(offset).expect("the chunk lies in the source")
                }

                /// The bytes of a `str` or a `[u8]`. Any other source is lexed by `lex_own_source`.
                #[doc(hidden)]
                fn __bytes(&self) -> &[u8] {
                    &[]
                }
            };
        }

        /// The methods of `Source` as `str` and `[u8]` implement them.
        macro_rules! built_in_methods {
            () => {
                #[inline(always)]
                fn len(&self) -> usize {
                    self.__bytes().len()
                }

                #[inline]
                fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                    C::from_slice(self.__bytes().get(offset..)?)
                }

                #[inline(always)]
                fn slice(&self, range: Span) -> Option<&Self> {
                    lexer_core::Source::slice(self, range)
                }

                #[inline(always)]
                fn is_boundary(&self, index: usize) -> bool {
                    lexer_core::Source::is_boundary(self, index)
                }

                #[inline(always)]
                fn __bytes(&self) -> &[u8] {
                    self.as_ref()
                }
            };
        }
    };
}
