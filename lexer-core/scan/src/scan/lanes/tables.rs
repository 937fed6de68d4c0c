//! The restarting automaton, as the macro's `plan/lanes` writes it.

/// An automaton that never stops: where a state has no move, a token ends and the start state
/// takes the byte. A state's high bit says that its byte starts a token. Each size is 64, 128 or
/// 256, and an index wraps round.
///
/// The move of state `s` on class `c` is the first of these that applies:
/// 1. `next[base[s] + c]`, if `check` holds `c` there;
/// 2. `target[s]`, if `set[s]` has a bit of `sets[c]`;
/// 3. `starts[restart[s] + c]`.
#[derive(Clone, Copy)]
#[repr(C, align(64))] // So that no table straddles two cache lines.
pub struct LaneTables<
    const STATES: usize,
    const CLASSES: usize,
    const SLOTS: usize,
    const STARTS: usize,
    const MODAL: bool,
> {
    /// The classes of the bytes below 128, and of the others. `CONTINUATION` and `UNDECIDED` are
    /// special.
    pub classes: [[u8; 128]; 2],
    /// By state: where its row starts in `next`.
    pub base: [u8; STATES],
    /// The rows, interleaved.
    pub next: [u8; SLOTS],
    /// The class of each entry of `next`.
    pub check: [u8; SLOTS],
    /// By state: the state to which most of its own moves lead.
    pub target: [u8; STATES],
    /// By state: the bit of the set of classes that lead to its `target`, or zero.
    pub set: [u8; STATES],
    /// By class: the sets that it is in.
    pub sets: [u8; CLASSES],
    /// By state: where in `starts` the row of the next token's mode begins. All zero unless
    /// `MODAL`.
    pub restart: [u8; STATES],
    /// The start state's row in each mode.
    pub starts: [u8; STARTS],
    /// By state: the low and the high byte of the action of a token that ends there.
    pub actions: [[u8; STATES]; 2],
    /// By state: `IS_LISTED` and `MAY_BE_KEYWORD`, for a token that ends there.
    pub flags: [u8; STATES],
    /// By state: the mode of the token after it, or `NO_MODE` if the lane only guesses there.
    pub modes: [u8; STATES],
    /// By the interpreter's class of a character whose first byte is `UNDECIDED`: its class here.
    pub wide_classes: &'static [u8],
    /// How many modes the tables have. State `m` is between two tokens of mode `m`.
    pub mode_count: u8,
}
