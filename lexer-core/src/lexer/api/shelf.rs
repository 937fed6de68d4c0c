//! The scanners of the other grammars that have lexed a source.
//!
//! `delegate` and `morph` make a new lexer each time. If each of those started without its failure memo,
//! it would read an unclosed comment to the end again, and the time would be quadratic. So a scanner that
//! remembers anything is shelved under its grammar's type, and the next lexer of that grammar takes it.

#[cfg(feature = "alloc")]
use {
    crate::machine::KeptScanner,
    alloc::boxed::Box,
    core::any::{Any, TypeId},
    core::panic::{RefUnwindSafe, UnwindSafe},
};

use crate::lexer::driver::Progress;
use crate::lexer::grammar::Grammar;

/// The shelf. Nothing is allocated until a scan has failed far from its start, or has built lazy states.
#[derive(Default)]
pub(crate) struct Shelf {
    #[cfg(feature = "alloc")]
    scanners: Option<Box<[Entry]>>,
}

#[cfg(feature = "alloc")]
type Entry = (TypeId, Box<dyn Shelved>);

/// A scanner of any type.
#[cfg(feature = "alloc")]
trait Shelved: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    fn as_any(&mut self) -> &mut dyn Any;
    fn boxed_clone(&self) -> Box<dyn Shelved>;
}

#[cfg(feature = "alloc")]
impl<S: KeptScanner> Shelved for S {
    fn as_any(&mut self) -> &mut dyn Any {
        self
    }

    fn boxed_clone(&self) -> Box<dyn Shelved> {
        Box::new(self.clone())
    }
}

impl Shelf {
    /// Exchanges the scanner of `progress` for the one that is shelved for `G`, or else for a new one.
    #[inline(always)]
    pub fn exchange<G: Grammar>(&mut self, _progress: &mut Progress<G::Storage>) {
        #[cfg(feature = "alloc")]
        if self.scanners.is_some() || !_progress.caches.scanner.is_new() {
            self.exchange_under(TypeId::of::<G>(), &mut _progress.caches.scanner);
            _progress.refresh();
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn exchange_under<S: KeptScanner>(&mut self, grammar: TypeId, scanner: &mut S) {
        let mut entries = self.scanners.take().unwrap_or_default().into_vec();
        let entry = entries.iter_mut().find(|entry| entry.0 == grammar);
        match entry.and_then(|entry| entry.1.as_any().downcast_mut()) {
            Some(shelved) => core::mem::swap(scanner, shelved),
            None => entries.push((grammar, Box::new(core::mem::replace(scanner, S::NEW)))),
        }
        self.scanners = Some(entries.into());
    }
}

/// Most shelves are empty, and to drop one of those costs a test and no call.
#[cfg(feature = "alloc")]
impl Drop for Shelf {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn drop_entries(_: Box<[Entry]>) {}
        if let Some(entries) = self.scanners.take() {
            drop_entries(entries);
        }
    }
}

impl Clone for Shelf {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cfg(feature = "alloc")]
        #[cold]
        fn copies(entries: &[Entry]) -> Box<[Entry]> {
            entries.iter().map(|(grammar, scanner)| (*grammar, scanner.boxed_clone())).collect()
        }
        Self {
            #[cfg(feature = "alloc")]
            scanners: self.scanners.as_deref().map(copies),
        }
    }
}
