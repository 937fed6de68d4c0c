//! Kinds of token, and sets of them.

use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

use bytemuck::{must_cast, must_cast_slice_mut, NoUninit, Pod};

use crate::machine::{Array, Element};

/// An enum that `#[lexer(kinds)]` has made. It is not meant to be implemented by hand.
pub trait Kind: Copy + Ord + Hash + Debug + Display + Into<u16> + NoUninit {
    /// Every kind, in the enum's order.
    const ALL: &'static [Self];

    #[doc(hidden)]
    type __Bits: Array<u64> + Pod;

    /// By kind: its name in messages.
    #[doc(hidden)]
    const __NAMES: &'static [&'static str];

    /// The sets that have a name, the larger ones first.
    #[doc(hidden)]
    const __NAMED_SETS: &'static [(KindSet<Self>, &'static str)];
}

/// A token enum with `#[lexer(kinds)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kinds)]` to the enum"
)]
pub trait HasKind {
    /// `TokenKind`, for `enum Token`.
    type Kind: Kind;

    /// The token's variant, without its fields.
    fn kind(&self) -> Self::Kind;
}

/// A set of kinds, with a bit for each. `|`, `&` and `-` give the union, the intersection and the
/// difference.
///
/// It displays as a list, such as `` `+` or `;` ``. Where it has all of a set with a name, that name
/// stands for those kinds, and no name is said twice.
#[derive(Clone, Copy)]
pub struct KindSet<K: Kind> {
    bits: K::__Bits,
    kinds: PhantomData<K>,
}

impl<K: Kind> KindSet<K> {
    /// No kind.
    pub const EMPTY: Self = Self { bits: Element::EMPTY, kinds: PhantomData };

    /// The set of `kinds`.
    #[inline]
    pub const fn of(kinds: &[K]) -> Self {
        // A `const fn` can call no method of a trait, so it reads both types as numbers.
        let (mut set, mut taken) = (Self::EMPTY, 0);
        let words: &mut [u64] = must_cast_slice_mut(core::slice::from_mut(&mut set.bits));
        while taken < kinds.len() {
            let index = must_cast::<K, u16>(kinds[taken]) as usize;
            words[index / 64] |= 1 << (index % 64);
            taken += 1;
        }
        set
    }

    /// Whether it has `kind`.
    #[inline]
    pub fn contains(&self, kind: K) -> bool {
        let index = usize::from(kind.into());
        self.words()[index / 64] >> (index % 64) & 1 == 1
    }

    /// How many kinds it has.
    pub fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Its kinds, in the enum's order.
    pub fn iter(&self) -> Iter<K> {
        Iter { set: *self, rest: K::ALL.iter() }
    }

    #[inline(always)]
    pub(super) fn words(&self) -> &[u64] {
        self.bits.slice()
    }

    /// By kind: the name of the largest named set that has it and lies within this one, or else its own.
    pub(super) fn names<'n>(&self) -> impl Iterator<Item = &'n str> + Clone + use<'_, 'n, K> {
        self.iter().map(|kind| {
            let mut sets = K::__NAMED_SETS.iter();
            let covering = sets.find(|(set, _)| set.contains(kind) && (*set - *self).is_empty());
            covering.map_or(K::__NAMES[usize::from(kind.into())], |(_, name)| name)
        })
    }

    /// This set with the kinds whose bits are in `words`.
    #[inline(always)]
    pub(super) fn with_words(mut self, words: &[u64]) -> Self {
        self.bits.slice_mut().iter_mut().zip(words).for_each(|(own, word)| *own |= word);
        self
    }
}

impl<K: Kind> Default for KindSet<K> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<K: Kind> From<K> for KindSet<K> {
    #[inline]
    fn from(kind: K) -> Self {
        Self::of(&[kind])
    }
}

impl<K: Kind, Other: Into<Self>> BitOr<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Other) -> Self {
        self.with_words(other.into().words())
    }
}

impl<K: Kind, Other: Into<Self>> BitAnd<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Other) -> Self {
        self - (self - other)
    }
}

impl<K: Kind, Other: Into<Self>> Sub<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn sub(mut self, other: Other) -> Self {
        self.bits
            .slice_mut()
            .iter_mut()
            .zip(other.into().words())
            .for_each(|(own, word)| *own &= !word);
        self
    }
}

macro_rules! assigning {
    ($($operator:ident::$method:ident by $plain:path),*) => {$(
        impl<K: Kind, Other: Into<Self>> $operator<Other> for KindSet<K> {
            #[inline]
            fn $method(&mut self, other: Other) {
                *self = $plain(*self, other);
            }
        }
    )*};
}

assigning!(BitOrAssign::bitor_assign by BitOr::bitor, BitAndAssign::bitand_assign by BitAnd::bitand, SubAssign::sub_assign by Sub::sub);

impl<K: Kind> FromIterator<K> for KindSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(kinds: I) -> Self {
        kinds.into_iter().fold(Self::EMPTY, BitOr::bitor)
    }
}

impl<K: Kind> IntoIterator for KindSet<K> {
    type Item = K;
    type IntoIter = Iter<K>;

    fn into_iter(self) -> Iter<K> {
        self.iter()
    }
}

impl<K: Kind> IntoIterator for &KindSet<K> {
    type Item = K;
    type IntoIter = Iter<K>;

    fn into_iter(self) -> Iter<K> {
        self.iter()
    }
}

impl<K: Kind> PartialEq for KindSet<K> {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl<K: Kind> Eq for KindSet<K> {}

impl<K: Kind> Hash for KindSet<K> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.words().hash(hasher);
    }
}

impl<K: Kind> Debug for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<K: Kind> Display for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, self.names())
    }
}

/// Writes each of `names` once, with commas between and an "or" before the last.
pub(super) fn write_list<'n>(
    f: &mut fmt::Formatter<'_>,
    names: impl Iterator<Item = &'n str> + Clone,
) -> fmt::Result {
    let is_new =
        |&(index, name): &(usize, &str)| !names.clone().take(index).any(|said| said == name);
    let mut distinct = names.clone().enumerate().filter(is_new).peekable();
    f.write_str(distinct.next().map_or("nothing", |(_, first)| first))?;
    while let Some((_, name)) = distinct.next() {
        write!(f, "{}{name}", if distinct.peek().is_some() { ", " } else { " or " })?;
    }
    Ok(())
}

/// The iterator of [`KindSet::iter`].
#[derive(Clone, Debug)]
pub struct Iter<K: Kind> {
    set: KindSet<K>,
    rest: core::slice::Iter<'static, K>,
}

impl<K: Kind> Iterator for Iter<K> {
    type Item = K;

    fn next(&mut self) -> Option<K> {
        self.rest.by_ref().copied().find(|&kind| self.set.contains(kind))
    }
}

/// A number that is no kind's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownKind {
    /// The number that was given.
    pub number: u16,
}

impl Display for UnknownKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no kind of token has the number {}", self.number)
    }
}

impl core::error::Error for UnknownKind {}

/// `TryFrom<u16>`.
#[inline]
pub fn kind_of_number<K: Kind>(number: u16) -> Result<K, UnknownKind> {
    K::ALL.get(usize::from(number)).copied().ok_or(UnknownKind { number })
}
