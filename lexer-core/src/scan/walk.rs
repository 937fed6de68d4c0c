//! The table back end's stand-in for direct-coded states.

use crate::machine::action::EXACT;
use crate::machine::{Role, StateId, Tables, Text};

/// The end and the action of the match at `start`, unless it needs a roll-back or more input.
/// It is compiled for each grammar, which makes the tables' widths constants. Only a grammar with
/// `TESTS` looks at the roles of the states on the way.
#[inline(always)]
pub fn walk<const TESTS: bool>(
    tables: &Tables,
    text: Text<'_>,
    start: usize,
    condition: u8,
) -> (usize, u32) {
    let Text { bytes, partial, .. } = text;
    let (mut state, mut pos) = (tables.entry(condition.into()), start);
    loop {
        if TESTS {
            match tables.settle(state, text, pos) {
                Some((settled, _)) => state = settled,
                None => return (start, EXACT),
            }
        }
        if pos >= bytes.len() {
            break;
        }
        let (class, width) = tables.classes.at(bytes, pos);
        let next = tables.step(state, class);
        if next == StateId::DEAD {
            break;
        }
        (state, pos) = (next, pos + width);
    }
    match tables.role(state) {
        Role::Accept { action, .. } if pos < bytes.len() || !partial => (pos, action),
        _ => (start, EXACT),
    }
}
