//! The direct-coded states, as the body of one function.
//!
//! The function reads `__bytes` from `__start`, and returns the end and the action of the longest
//! match. Each state is a piece of code that skips its run, reads one byte, and goes on into the
//! code of the next state, which `plan/direct/nesting.rs` has put inside it or after a labelled
//! block. Where no arm fits, the code falls through to the state's way out. The rules
//! `Int = [0-9]+` and `Hex = 0x[0-9a-f]+` give, a little shortened:
//!
//! ```text
//! _ = "has read nothing";
//! match __bytes[__pos] {
//!     b'0' => {
//!         __pos += 1;
//!         _ = "has read `0`";
//!         match __bytes[__pos] {
//!             b'x' => {
//!                 __pos += 1;
//!                 _ = "has read `0x`";
//!                 /* a digit leads on to Hex */
//!                 __pos -= 1;
//!                 return (__pos, __Action::INT);
//!             }
//!             ..
//!         }
//!         return (__pos, __Action::INT);
//!     }
//!     ..
//! }
//! return (__pos, Action::FAILED);
//! ```
//!
//! `tests/compile/expansion/small.rs` is a whole expansion.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::answers::answer;
use super::bytes::{byte_pattern, byte_table, class_pattern};
use super::runs::{skip_to, Runs};
use super::{inline_if_optimised, number, Lexer};
use lexer_automata::format::LONGEST_ROLLBACK;
use lexer_automata::lean::{Collect, PushAll};
use lexer_automata::pattern::Test;
use lexer_automata::plan::{ByteSet, Code, Direct, Exit, Graph, Label, Mark, Node, Step, Wide};

/// With more ranges of bytes than this, a state looks its byte up in a table, and jumps once.
const MAX_RANGES: usize = 2;
/// From this many one-byte tokens on, a state gives them all from one arm and a table, which spares
/// an unpredictable jump.
const MIN_SHARED_TOKENS: usize = 3;

/// A test that more states than this make is not inlined, since each copy takes long to compile.
const MAX_INLINED_TESTS: usize = 24;

/// The body of the function.
pub fn body(lexer: &Lexer, direct: &Direct, runs: &mut Runs) -> TokenStream {
    let has_keywords = lexer.shortcuts.keywords.iter().any(Option::is_some);
    let (graph, examples) = (&direct.graph, direct.graph.examples());
    let mut writer = Writer { lexer, graph, examples, runs, has_switch: false };
    let mut code = writer.code(&direct.code);
    if writer.has_switch {
        code = quote!(let mut __case: __rt::u16 = 0; #code);
    }
    if graph.exits().any(|exit| exit == Exit::Marked)
        || graph.nodes.iter().any(|n| n.mark.is_some())
    {
        code = with_marks(&code, has_keywords);
    }
    if has_keywords {
        // A match that may be a keyword breaks out of `'word`, so that there is one look-up.
        let look_up = |(condition, table): (usize, &Option<_>)| {
            let (keywords, condition) = (
                table.as_ref().map(|_| format_ident!("__KEYWORDS{}", condition))?,
                number(condition),
            );
            Some(quote!(#condition => #keywords.action::<__FAST>(__bytes, __start, __pos, __word),))
        };
        let (arms, block) =
            (lexer.shortcuts.keywords.iter().enumerate().filter_map(look_up), quote!('word));
        let condition = if direct.strays.len() > 1 { quote!(__condition) } else { quote!(0) };
        code = quote! {
            let __word = #block: { if false { break #block __rt::Action::FAILED; } #code };
            (__pos, match #condition as __rt::u16 { #(#arms)* _ => __word })
        };
    }
    quote!(let (mut __pos, __len) = (__start, __bytes.len()); #code)
}

/// Adds to `code` the two locals that mark the last match, and the roll-back to that match.
fn with_marks(code: &TokenStream, has_keywords: bool) -> TokenStream {
    // To look up a match that can be no keyword does no harm.
    let give = match has_keywords {
        true => quote!(__pos = __mark; break 'word __marked;),
        false => quote!(return (__mark, __marked);),
    };
    quote! {
        let (mut __mark, mut __marked) = (__start, __rt::Action::FAILED);
        'marked: { if false { break 'marked; } #code }
        if let __rt::Action::FAILED = __marked {
            return (__pos, __rt::Action::FAILED);
        }
        if ::core::matches!(__marked, __rt::Action::INTERPRET) || __pos - __mark > #LONGEST_ROLLBACK {
            return (__start, __rt::Action::INTERPRET);
        }
        #give
    }
}

/// The functions that states call to make a test, and to read a wide character. Unoptimised, they
/// are not inlined, since each copy would add to the stack frame.
pub fn helpers(lexer: &Lexer) -> TokenStream {
    let inline = inline_if_optimised(lexer.level);
    let tests = lexer.answers.tests().into_iter().filter(|&test| test != Test::RestOfCloser).map(|test| {
        let (name, answer) = (test_name(test), answer(lexer, test, &quote!(__edges.around(__bytes).briefly())));
        let nodes = lexer.shortcuts.direct.iter().flat_map(|direct| &direct.graph.nodes);
        let uses = nodes.filter(|node| matches!(node.step, Step::Test(made) if made == test)).count();
        let inline = if uses > MAX_INLINED_TESTS { &quote!(#[inline(never)]) } else { &inline };
        quote!(#inline fn #name(__bytes: &[__rt::u8], __pos: __rt::usize, __edges: &__rt::Edges) -> __rt::Option<__rt::bool> { #answer })
    });
    let mut nodes = lexer.shortcuts.direct.iter().flat_map(|direct| &direct.graph.nodes);
    let wide = nodes.any(|node| matches!(node.step, Step::Read { wide: Wide::ByClass { .. }, .. })).then(|| {
        quote!(#inline fn __wide_class(__bytes: &[__rt::u8], __pos: __rt::usize) -> (__rt::u32, __rt::usize) { __TABLES.classes.wide(__bytes, __pos) })
    });
    quote!(#(#tests)* #wide)
}

fn test_name(test: Test) -> Ident {
    format_ident!("__test{}", test.number())
}

fn lifetime(Label(number): &Label) -> Lifetime {
    Lifetime::new(&format!("'l{number}"), Span::call_site())
}

struct Writer<'a> {
    lexer: &'a Lexer<'a>,
    graph: &'a Graph,
    /// By node: a shortest text that leads to it.
    examples: Vec<String>,
    runs: &'a mut Runs,
    /// The code so far uses the variable `__case`.
    has_switch: bool,
}

/// An arm of a state's `match`: its bytes, and its code.
type Case = (ByteSet, TokenStream);

impl Writer<'_> {
    /// Statements that never fall off their end.
    fn code(&mut self, code: &Code) -> TokenStream {
        match code {
            Code::Exit(exit) => self.exit(*exit),
            Code::Break(label) => {
                let label = lifetime(label);
                quote!(break #label;)
            }
            Code::Continue(label) => {
                let label = lifetime(label);
                quote!(continue #label;)
            }
            Code::Node(node, targets) => {
                // Generated code can hold no comments, so this is a statement that does nothing.
                let remark = match &*self.examples[node.index()] {
                    "" => "has read nothing".into(),
                    text => format!("has read `{text}`"),
                };
                let state = self.state(&self.graph.nodes[node.index()], targets);
                quote!(_ = #remark; #state)
            }
            Code::Loop(label, body) => {
                let (label, body) = (lifetime(label), self.code(body));
                quote!(#label: loop { #body })
            }
            Code::Switch(cases) => {
                self.has_switch = true;
                let codes = cases.iter().map(|case| self.code(case)).collect_vec();
                let (last, others) = codes.split_last().expect("a switch has several cases");
                let numbers = (0..others.len()).map(number);
                quote!(match __case { #(#numbers => { #others })* _ => { #last } })
            }
            Code::Select(case, then) => {
                let (case, then) = (number(*case), self.code(then));
                quote!(__case = #case; #then)
            }
            Code::Blocks(first, blocks) => {
                blocks.iter().fold(self.code(first), |before, (label, after)| {
                    let (label, after) = (lifetime(label), self.code(after));
                    // The prefilter may have taken every arm that breaks out of this block. The
                    // `if false` then keeps a crate that forbids `unreachable_code` building.
                    quote!(#label: { if false { break #label; } #before } #after)
                })
            }
        }
    }

    /// The statements that leave the states by `exit`.
    fn exit(&self, exit: Exit) -> TokenStream {
        match exit {
            Exit::Interpret => {
                quote!(return __find_by_table(__bytes, __start, __condition, __edges);)
            }
            Exit::Failed => quote!(return (__pos, __rt::Action::FAILED);),
            Exit::Marked => quote!(break 'marked;),
            Exit::Match { action, back, may_be_keyword } => {
                let (back, action) =
                    ((back > 0).then(|| quote!(__pos -= #back;)), self.lexer.action(action));
                match may_be_keyword {
                    true => quote!(#back break 'word #action;),
                    false => quote!(#back return (__pos, #action);),
                }
            }
        }
    }

    /// One state: its run, its mark and its step. `targets` has the code for each of its targets.
    fn state(&mut self, node: &Node, targets: &[Code]) -> TokenStream {
        let pair = node.pair.map(skip_to);
        let bounded_run = node.bounded_run.map(|(bytes, most)| {
            self.runs.long.push(bytes);
            let function = self.runs.of_bytes(bytes);
            quote!(__pos = __rt::run_up_to(__bytes, __pos, #most, #function);)
        });
        let run = (!node.run.is_empty() || !node.wide_run.is_empty()).then(|| self.runs.skip(node));
        let run_and_mark = match node.mark {
            None => quote!(#pair #run),
            Some(Mark::Here(action)) => {
                let action = self.lexer.action(action);
                quote!(#pair #run (__mark, __marked) = (__pos, #action);)
            }
            Some(Mark::InRun(action)) => {
                let action = self.lexer.action(action);
                quote! {
                    let __from = __pos;
                    #pair #run
                    if __pos > __from {
                        (__mark, __marked) = (__TABLES.classes.before(__bytes, __pos), #action);
                    }
                }
            }
        };
        // Only the interpreter can wait for more input, or consult the failure memo.
        let await_input = quote!(return (__start, __rt::Action::INTERPRET););
        let step = match &node.step {
            Step::Choose(choices) => {
                let conditions = |target| {
                    (0..choices.len())
                        .filter(move |&condition| choices[condition] == target)
                        .map(number)
                };
                let patterns =
                    (1..targets.len()).map(conditions).map(|numbers| quote!(#(#numbers)|*));
                let codes = targets.iter().map(|target| self.code(target)).collect_vec();
                let (first, others) = (&codes[0], &codes[1..]);
                quote!(match __condition { #(#patterns => { #others })* _ => { #first } })
            }
            Step::Test(test) => {
                let (test, no, yes) =
                    (test_name(*test), self.code(&targets[0]), self.code(&targets[1]));
                quote! {
                    match #test(__bytes, __pos, __edges) {
                        __rt::Some(false) => { #no }
                        __rt::Some(true) => { #yes }
                        __rt::None => { #await_input }
                    }
                }
            }
            Step::Read { arms, wide } => {
                let (dispatch, otherwise) =
                    (self.dispatch(arms, wide, targets), self.exit(node.otherwise));
                quote!(if __pos < __len { #dispatch } else if __edges.partial { #await_input } #otherwise)
            }
        };
        let memo = node.asks_memo.then(|| quote!(if __edges.has_failures { #await_input }));
        quote!(#memo #bounded_run #run_and_mark #step)
    }

    /// Reads the next character and goes on by its arm. The code falls through if it has none.
    fn dispatch(
        &mut self,
        arms: &[(ByteSet, usize)],
        wide: &Wide,
        targets: &[Code],
    ) -> TokenStream {
        let shared = self.shared_case(arms, targets);
        let shared_bytes = shared.as_ref().map_or(ByteSet::default(), |&(bytes, _)| bytes);
        let mut cases: Vec<Case> = Vec::new();
        for &(bytes, target) in
            arms.iter().filter(|(bytes, _)| !bytes.without(shared_bytes).is_empty())
        {
            let code = self.code(&targets[target]);
            cases.push((bytes, quote!(__pos += 1; #code)));
        }
        cases.push_all(shared);
        cases.push_all(self.wide_case(wide, targets));
        if cases.is_empty() {
            return TokenStream::new();
        }

        let ranges = cases.iter().flat_map(|(bytes, _)| bytes.ranges());
        let bodies = cases.iter().map(|(_, body)| body);
        if ranges.filter(|(low, high)| low < high).count() <= MAX_RANGES && shared_bytes.is_empty()
        {
            let patterns = cases.iter().map(|&(bytes, _)| byte_pattern(bytes));
            return quote!(let __byte = __bytes[__pos]; match __byte { #(#patterns => { #bodies })* _ => {} });
        }
        let case_of =
            |byte| cases.iter().position(|(bytes, _)| bytes.contains(byte)).unwrap_or(cases.len());
        let (table, numbers) =
            (byte_table(|byte| case_of(byte) as u8), (0..cases.len()).map(number));
        quote! {
            let __byte = __bytes[__pos];
            match #table[__byte as __rt::usize] { #(#numbers => { #bodies })* _ => {} }
        }
    }

    /// One case for all the arms whose byte ends a plain token, if there are enough of those.
    fn shared_case(&self, arms: &[(ByteSet, usize)], targets: &[Code]) -> Option<Case> {
        let token = |&(bytes, target): &(ByteSet, usize)| match targets[target] {
            Code::Exit(Exit::Match { action, back: 0, may_be_keyword: false }) => {
                self.lexer.actions.is_plain(action).then_some((bytes, action.0))
            }
            _ => None,
        };
        let tokens = arms.iter().filter_map(token).collect_vec();
        // The table has a byte for each, so it counts from the least action.
        let least = tokens.iter().map(|&(_, action)| action).min()?;
        if tokens.len() < MIN_SHARED_TOKENS
            || tokens.iter().any(|&(_, action)| action - least > 255)
        {
            return None;
        }
        let action_of = |byte| {
            tokens.iter().find(|(bytes, _)| bytes.contains(byte)).map_or(least, |token| token.1)
        };
        let table = byte_table(|byte| (action_of(byte) - least) as u8);
        let all = tokens.iter().fold(ByteSet::default(), |all, &(bytes, _)| all.union(bytes));
        Some((
            all,
            quote!(return (__pos + 1, __rt::Action(#table[__byte as __rt::usize] as __rt::u32 + #least));),
        ))
    }

    /// The case for the first bytes of wide characters, if any such character has an arm.
    fn wide_case(&mut self, wide: &Wide, targets: &[Code]) -> Option<Case> {
        Some(match wide {
            Wide::None => return None,
            Wide::All(target) => {
                let code = self.code(&targets[*target]);
                (ByteSet::NON_ASCII, quote!(__pos += __rt::char_width(__byte); #code))
            }
            Wide::ByClass { leads, arms } => {
                let patterns = arms.iter().map(|(classes, _)| class_pattern(classes));
                let bodies = arms.iter().map(|(_, target)| self.code(&targets[*target]));
                let code = quote! {
                    match __wide_class(__bytes, __pos) {
                        #((#patterns, __width) => { __pos += __width; #bodies })*
                        _ => {}
                    }
                };
                (*leads, code)
            }
        })
    }
}
