//! Several tokens from one match.

use super::fields::group_span;
use crate::lexer::driver::outcome::overflow;
use crate::lexer::driver::{Actions, HostFor, Step, StepOf};
use crate::lexer::grammar::Grammar;
use crate::machine::{Action, Then};

/// Makes the change of mode of the `tokens` rule with the index `rule`, and queues the parts of its match. The groups
/// lie at `slots`, and have these `actions`. The match itself is then skipped, with no text.
#[inline(always)]
pub fn divide<'s, A: Actions<'s>, S: AsRef<[usize]>>(
    host: &mut impl HostFor<'s, A>,
    slots: Option<S>,
    actions: &[Action],
    then: Then,
    rule: u16,
) -> StepOf<'s, A> {
    let (slots, progress) = (slots.expect("the groups are known"), host.parts().1);
    if !progress.try_change_mode::<A::__Grammar>(then) {
        return overflow::<A>(host, rule);
    }
    let group = |(index, &action)| Some((group_span(slots.as_ref(), index)?, action));
    let (span, groups) = (progress.span(), actions.iter().enumerate().filter_map(group));
    progress.place.end = span.start;
    progress.state.parts.fill(span, groups, A::__Grammar::FEATURES.skip);
    Step::Skipped
}
