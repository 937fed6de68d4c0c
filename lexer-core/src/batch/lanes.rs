//! A grammar as the lanes see it.

use crate::lexer::grammar::Grammar;
use crate::machine::Action;
use crate::scan::{LaneSubject, Matches};

#[inline]
pub(super) fn subject<G: Grammar>() -> LaneSubject {
    LaneSubject { lanes: G::LANES, tables: G::tables(), find_keywords: find_keywords::<G> }
}

/// Gives each match whose index is in `words` its keyword's action, if it is a keyword.
fn find_keywords<G: Grammar>(matches: &mut Matches, words: &[u32], bytes: &[u8]) {
    let (bytes, len) = (&bytes[matches.base..], matches.len);
    let (spans, actions) = (&matches.spans[..len], &mut matches.actions[..len]);
    let modes = &matches.modes[..len];
    for &index in words {
        let index = index as usize;
        let ([start, end], word) = (spans[index], Action::unpack(actions[index]));
        actions[index] =
            G::keyword(modes[index], bytes, start as usize..end as usize, word).packed();
    }
}
