//! The *prefilter* finds the commonest tokens before any state of the automaton runs.
//!
//! It passes the blanks, and looks the first byte up in a table. That says whether the token is a *sign*,
//! which is that byte alone, or a *word*, which is one run that a vector can find. A second table says
//! whether the byte after either could make it another token:
//!
//! ```text
//! text    if x<=1 < y
//!
//! first   entry   next byte
//! i       WORD    blank       Name, which the keyword table then turns into If
//! x       WORD    <           Name
//! <       Less    =           It may go on, so the direct-coded states take it
//! 1       OTHER               The states take it
//! <       Less    blank       Less
//! ```
//!
//! So the commonest tokens take plain branches and no jump table. A parser branches on each token's kind, and its
//! processor predicts that from these branches. The macro's `plan/prefilter` derives the tables from the automaton.

use super::keywords::Keywords;
use crate::machine::format::prefilter::{AFTER_WORD, BLANK, STRAY, WORD};
use crate::machine::format::HORIZON;
use crate::machine::{Action, ClassMap, Edges};
use crate::text::cold_path;

/// The lexer as the fast path sees it.
pub struct View<'a> {
    /// The source.
    pub bytes: &'a [u8],
    /// The start of the span.
    pub start: &'a mut usize,
    /// The end of the span, where the search for the next match starts.
    pub end: &'a mut usize,
    /// The start condition: the mode, unless `after` divides it.
    pub condition: u8,
    /// What lies beyond the source. It is left in memory until a rare path needs it.
    pub edges: &'a Edges,
}

/// What a prefilter has found.
pub enum Prefiltered {
    /// A match, as its start, its end and its action. That may be `INTERPRET` or `FAILED`.
    Match(usize, usize, Action),
    /// The direct-coded states must go on from this offset, which is past any skipped blanks.
    Undecided(usize),
}

/// The prefilter of some start conditions. Generated code makes it a constant, so that a part which it lacks costs nothing.
pub struct Prefilter {
    /// By first byte: the action of a sign, or an entry of `format::prefilter`.
    pub entries: &'static [u8; 256],
    /// The actions in the table are below this one. If they are all plain, knowing so spares the cycle a test.
    pub limit: u8,
    pub has_blanks: bool,
    /// By sign: its bit in `followers`, or zero if nothing can go on from it.
    pub signs: Option<&'static [u8; 256]>,
    /// By byte: the bits of the signs and of the word that may go on with it.
    pub followers: Option<&'static [u8; 256]>,
    pub word: Option<Word>,
}

/// What a prefilter knows of its words.
pub struct Word {
    pub action: Action,
    pub keywords: Option<&'static Keywords>,
    /// No test lies on its way, so it is certain at the end of the input.
    pub has_no_tests: bool,
    /// Its run may be read again and again, unless the interpreter takes it while the failure memo is on.
    pub asks_memo: bool,
}

impl Prefilter {
    /// Finds the next match, if it is a sign or a word. The two functions scan a run of blanks and of a word.
    /// `FAST` says that the calling crate is optimised.
    #[inline(always)]
    pub fn find<const FAST: bool>(
        &self,
        View { bytes, end, edges, .. }: &View<'_>,
        skip_blanks: impl Fn(&[u8], usize) -> usize,
        skip_word: impl Fn(&[u8], usize) -> usize,
    ) -> Prefiltered {
        let mut start = **end;
        macro_rules! entry {
            () => {{
                if start >= bytes.len() {
                    cold_path();
                    return Prefiltered::Match(start, start, Action::INTERPRET);
                }
                self.entries[bytes[start] as usize]
            }};
        }
        // No blank and one blank are both commoner than a run, and need no vector.
        let mut entry = entry!();
        if self.has_blanks && entry == BLANK {
            start += 1;
            entry = entry!();
            if entry == BLANK {
                start = skip_blanks(bytes, start);
                entry = entry!();
            }
        }
        if entry < self.limit {
            if let (Some(signs), Some(followers)) = (self.signs, self.followers) {
                let follower = if start + 1 < bytes.len() {
                    followers[bytes[start + 1] as usize]
                } else {
                    u8::MAX
                };
                if signs[bytes[start] as usize] & follower != 0 {
                    return Prefiltered::Undecided(start);
                }
            }
            return Prefiltered::Match(start, start + 1, Action(entry as u32));
        }
        match &self.word {
            Some(word) if entry == WORD && !(word.asks_memo && edges.has_failures) => {
                let end = skip_word(bytes, start + 1);
                let may_go_on = match self.followers {
                    _ if end >= bytes.len() => edges.partial || !word.has_no_tests,
                    Some(followers) => followers[bytes[end] as usize] & AFTER_WORD != 0,
                    None => false,
                };
                match word.keywords {
                    _ if may_go_on => Prefiltered::Undecided(start),
                    Some(keywords) => Prefiltered::Match(
                        start,
                        end,
                        keywords.action::<FAST>(bytes, start, end, word.action),
                    ),
                    None => Prefiltered::Match(start, end, word.action),
                }
            }
            _ if entry == STRAY => Prefiltered::Match(start, start, Action::FAILED),
            _ => Prefiltered::Undecided(start),
        }
    }
}

impl View<'_> {
    /// Calls `find` on the text up to the horizon, as if more were still to come.
    #[inline(always)]
    pub fn up_to_horizon(
        &mut self,
        classes: &ClassMap,
        find: impl FnOnce(View<'_>) -> Action,
    ) -> Action {
        let (from, &mut Self { bytes, ref mut start, ref mut end, condition, edges }) =
            (*self.end, self);
        let is_cut = from + HORIZON < bytes.len();
        let bytes =
            if is_cut { &bytes[..classes.before(bytes, from + HORIZON + 1)] } else { bytes };
        let edges = &Edges { partial: edges.partial || is_cut, ..*edges };
        let action = find(View { bytes, start, end, condition, edges });
        // Blanks that reach the horizon may be the start of some longer token.
        if let Action::INTERPRET = action {
            (**start, **end) = (from, from);
        }
        action
    }

    /// `plain` if `action` is `limited` and the match has at most `limit` bytes, and otherwise `action`.
    #[inline(always)]
    pub fn if_short(&self, action: Action, limited: Action, limit: usize, plain: Action) -> Action {
        let is_short = (action.0 == limited.0) & (self.end.wrapping_sub(*self.start) <= limit);
        Action(crate::text::select_unpredictable(is_short, plain.0, action.0))
    }
}
