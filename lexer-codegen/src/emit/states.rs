//! The direct-coded states of one mode. From `__start`, they return the end and the action of a
//! match, or break out of `'word` with the action of a match that may be a keyword.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::runs::{byte_pattern, byte_table, class_pattern, Runs};
use super::{number, Lexer};
use lexer_automata::ids::ActionId;
use lexer_automata::pattern::{Question, Test};
use lexer_automata::plan::{
    Actions, Answer, Answers, ByteSet, Code, Direct, Exit, Label, Mark, Node, Step, Wide,
    LONGEST_RETREAT,
};

/// With more ranges than this, a state looks its byte up in a table, and jumps once.
const MAX_RANGES: usize = 2;
/// Fewer one-byte tokens than this get an arm each.
const MIN_SHARED_TOKENS: usize = 3;

fn lifetime(Label(number): &Label) -> Lifetime {
    Lifetime::new(&format!("'l{number}"), Span::call_site())
}

pub fn code(lexer: &Lexer, direct: &Direct, has_keywords: bool, runs: &mut Runs) -> TokenStream {
    let Lexer { actions, answers, .. } = lexer;
    let mut writer = Writer { direct, actions, answers, runs, has_switch: false };
    let code = writer.code(&direct.code);
    let code = if writer.has_switch { quote!(let mut __case: __rt::u16 = 0; #code) } else { code };
    let has_marks = direct.graph.exits().any(|exit| exit == Exit::Marked)
        || direct.graph.nodes.iter().any(|node| node.mark.is_some());
    if !has_marks {
        return code;
    }
    // Only a host's match can spell a keyword, so any may be looked up.
    let give = if has_keywords {
        quote!(__pos = __mark; break 'word __marked;)
    } else {
        quote!(return (__mark, __marked);)
    };
    quote! {
        let (mut __mark, mut __marked) = (__start, __rt::FAILED);
        'marked: { if false { break 'marked; } #code }
        if __marked == __rt::FAILED {
            return (__pos, __rt::FAILED);
        }
        if __marked == __rt::EXACT || __pos - __mark > #LONGEST_RETREAT {
            return (__start, __rt::EXACT);
        }
        #give
    }
}

struct Writer<'a> {
    direct: &'a Direct,
    actions: &'a Actions,
    answers: &'a Answers,
    runs: &'a mut Runs,
    has_switch: bool,
}

impl Writer<'_> {
    fn code(&mut self, code: &Code) -> TokenStream {
        match code {
            Code::Exit(exit) => self.exit(*exit),
            Code::Break(label) | Code::Continue(label) => {
                let (label, is_break) = (lifetime(label), matches!(code, Code::Break(_)));
                if is_break {
                    quote!(break #label;)
                } else {
                    quote!(continue #label;)
                }
            }
            Code::Node(node, targets) => self.node(&self.direct.graph.nodes[node.index()], targets),
            Code::Loop(label, body) => {
                let (label, body) = (lifetime(label), self.code(body));
                quote!(#label: loop { #body })
            }
            Code::Switch(cases) => {
                self.has_switch = true;
                let codes: Vec<_> = cases.iter().map(|case| self.code(case)).collect();
                let (numbers, (last, others)) =
                    ((0..cases.len()).map(number), codes.split_last().expect("several cases"));
                quote!(match __case { #(#numbers => { #others })* _ => { #last } })
            }
            Code::Select(case, then) => {
                let (case, then) = (number(*case), self.code(then));
                quote!(__case = #case; #then)
            }
            Code::Blocks(first, blocks) => {
                blocks.iter().fold(self.code(first), |before, (label, after)| {
                    let (label, after) = (lifetime(label), self.code(after));
                    // The front may have taken every arm that leads on, and a crate may forbid
                    // `unreachable_code`.
                    quote!(#label: { if false { break #label; } #before } #after)
                })
            }
        }
    }

    fn exit(&self, exit: Exit) -> TokenStream {
        let (action, back, hosts) = match exit {
            Exit::Exact => return quote!(return (__start, __rt::EXACT);),
            Exit::Failed => return quote!(return (__pos, __rt::FAILED);),
            Exit::Marked => return quote!(break 'marked;),
            Exit::Match { action, back, hosts } => (action, back, hosts),
        };
        let (back, number) = ((back > 0).then(|| quote!(__pos -= #back;)), number(action.0));
        if hosts {
            quote!(#back break 'word #number;)
        } else {
            quote!(#back return (__pos, #number);)
        }
    }

    fn node(&mut self, node: &Node, targets: &[Code]) -> TokenStream {
        let pair = node.pair.map(|(first, second)| quote!(__pos = __rt::run_until_pair::<__FAST>(__bytes, __pos, #first, #second);));
        let run = (!node.run.is_empty() || !node.wide_run.is_empty()).then(|| {
            let function = self.runs.of_node(node);
            quote!(__pos = #function(__bytes, __pos);)
        });
        let exact = self.exit(Exit::Exact);
        let step = match &node.step {
            Step::Test(test) => {
                let (test, no, yes) =
                    (self.test(*test), self.code(&targets[0]), self.code(&targets[1]));
                quote! {
                    match #test {
                        __rt::Some(false) => { #no }
                        __rt::Some(true) => { #yes }
                        __rt::None => { #exact }
                    }
                }
            }
            Step::Read { arms, wide } => {
                let (dispatch, otherwise) =
                    (self.dispatch(arms, wide, targets), self.exit(node.otherwise));
                quote!(if __pos < __len { #dispatch } else if __edges.partial { #exact } #otherwise)
            }
        };
        let (before, mark) = match node.mark {
            None => (None, None),
            Some(Mark::Here(ActionId(action))) => {
                (None, Some(quote!((__mark, __marked) = (__pos, #action);)))
            }
            Some(Mark::InRun(ActionId(action))) => (
                Some(quote!(let __from = __pos;)),
                Some(
                    quote!(if __pos > __from { (__mark, __marked) = (__TABLES.classes.before(__bytes, __pos), #action); }),
                ),
            ),
        };
        quote!(#before #pair #run #mark #step)
    }

    /// The answer to `test`. That of a context is mostly in the nearest byte.
    fn test(&self, test: Test) -> TokenStream {
        let number = test.0;
        let holds = quote!(__rt::holds(&__TABLES, #number, __edges.around(__bytes), __pos));
        let (verdicts, pos) = match (test.question(), self.answers.of(test)) {
            (Question::Context { .. }, Answer::Ahead(verdicts)) => (verdicts, quote!(__pos)),
            (Question::Context { .. }, Answer::Behind(verdicts)) => {
                (verdicts, quote!(__pos.wrapping_sub(1)))
            }
            _ => return holds,
        };
        let table = byte_table(|byte| {
            if verdicts.no.contains(byte) {
                0
            } else {
                2 - u8::from(verdicts.yes.contains(byte))
            }
        });
        quote!(__rt::answer_at(#table, __bytes, #pos).or_else(|| #holds))
    }

    /// Falls through if the next character has no arm.
    fn dispatch(
        &mut self,
        arms: &[(ByteSet, usize)],
        wide: &Wide,
        targets: &[Code],
    ) -> TokenStream {
        let unit = |target: usize| match targets[target] {
            Code::Exit(Exit::Match { action, back: 0, hosts: false })
                if self.actions.is_plain(action) =>
            {
                Some(action)
            }
            _ => None,
        };
        let tokens: Vec<_> =
            arms.iter().filter_map(|&(bytes, target)| Some((bytes, unit(target)?.0))).collect();
        let least = tokens.iter().map(|&(_, action)| action).min().unwrap_or(0);
        let shares = tokens.len() >= MIN_SHARED_TOKENS
            && tokens.iter().all(|&(_, action)| action - least < 256);
        let own_arms: Vec<_> =
            arms.iter().filter(|&&(_, target)| !shares || unit(target).is_none()).collect();

        let mut cases: Vec<(ByteSet, TokenStream)> = Vec::new();
        for &(bytes, target) in own_arms {
            let code = self.code(&targets[target]);
            cases.push((bytes, quote!(__pos += 1; #code)));
        }
        if shares {
            let action_of = |byte| {
                tokens.iter().find(|(bytes, _)| bytes.contains(byte)).map_or(least, |token| token.1)
            };
            let table = byte_table(|byte| (action_of(byte) - least) as u8);
            let all = tokens.iter().fold(ByteSet::default(), |all, &(bytes, _)| all.union(bytes));
            cases.push((
                all,
                quote!(return (__pos + 1, #table[__byte as __rt::usize] as __rt::u32 + #least);),
            ));
        }
        cases.extend(self.wide(wide, targets));
        if cases.is_empty() {
            return TokenStream::new();
        }

        let ranges = cases.iter().flat_map(|(bytes, _)| bytes.ranges());
        let bodies = cases.iter().map(|(_, body)| body);
        if ranges.filter(|(low, high)| low < high).count() <= MAX_RANGES && !shares {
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

    fn wide(&mut self, wide: &Wide, targets: &[Code]) -> Option<(ByteSet, TokenStream)> {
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
                    match __TABLES.classes.wide(__bytes, __pos) {
                        #((#patterns, __width) => { __pos += __width; #bodies })*
                        _ => {}
                    }
                };
                (*leads, code)
            }
        })
    }
}
