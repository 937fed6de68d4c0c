//! The default priority before logos 0.14: 2 for a character and 1 for a class. It goes by the
//! pattern as written, in which `[a]` is a class and `a|b` is none.

use regex_syntax::ast::{parse::Parser, Ast, Flag, RepetitionKind, RepetitionRange};

use regex_syntax::hir::{Hir, HirKind};

use super::{lower, parse, Case, Quoted, RuleSource};

/// The priority of `rule`. `expanded` is its pattern without references, unless it is a `#[token]`.
pub fn of(rule: &RuleSource, expanded: Option<&str>) -> usize {
    let mut folds = match (rule.case, &rule.text) {
        (Case::Exact, Quoted::Str(text)) if rule.literal => return 2 * text.len(),
        (Case::Exact, Quoted::Bytes(bytes)) if rule.literal => return 2 * bytes.len(),
        // Either ASCII case was a choice of two characters.
        (Case::Exact, _) | (Case::IgnoreAscii, Quoted::Str(_)) => false,
        _ => true,
    };
    let pattern = expanded.map_or_else(|| parse::escaped(&rule.text), parse::number_groups);
    Parser::new().parse(&pattern).map_or(0, |ast| score(&ast, &mut folds))
}

/// The priority of a rule that ignores case under logos 0.14 and 0.15, which is that of a regex even for a
/// `#[token]`. `ignore(ascii_case)` has cut its literals into bytes.
pub fn of_folded(rule: &RuleSource, head: &Hir) -> usize {
    fn bytes(hir: &Hir) -> usize {
        match hir.kind() {
            HirKind::Literal(literal) => literal.0.len(),
            HirKind::Class(_) => 1,
            HirKind::Repetition(repeat) => bytes(&repeat.sub).saturating_mul(repeat.min as usize),
            HirKind::Alternation(parts) => parts.iter().map(bytes).min().unwrap_or(0),
            kind => kind.subs().iter().map(bytes).fold(0, usize::saturating_add),
        }
    }
    if rule.case == Case::IgnoreAscii { bytes(head) } else { lower::shortest(head) }
        .saturating_mul(2)
}

fn score(ast: &Ast, folds: &mut bool) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *folds = set.flags.flag_state(Flag::CaseInsensitive).unwrap_or(*folds);
            0
        }
        // A letter in either case is a class.
        Ast::Literal(literal)
            if *folds && (literal.c.is_lowercase() || literal.c.is_uppercase()) =>
        {
            1
        }
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(repeat) => score(&repeat.ast, folds).saturating_mul(match repeat.op.kind {
            RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
            RepetitionKind::OneOrMore => 1,
            RepetitionKind::Range(
                RepetitionRange::Exactly(least)
                | RepetitionRange::AtLeast(least)
                | RepetitionRange::Bounded(least, _),
            ) => least as usize,
        }),
        Ast::Group(group) => {
            let own = group.flags().and_then(|flags| flags.flag_state(Flag::CaseInsensitive));
            score(&group.ast, &mut own.unwrap_or(*folds))
        }
        Ast::Alternation(choice) => {
            choice.asts.iter().map(|part| score(part, folds)).min().unwrap_or(0)
        }
        Ast::Concat(row) => {
            row.asts.iter().map(|part| score(part, folds)).fold(0, usize::saturating_add)
        }
    }
}
