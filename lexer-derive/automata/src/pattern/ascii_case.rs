//! `ignore(ascii_case)`. It works on the abstract syntax, so that `[^a]` leaves out both cases.

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion};
use regex_syntax::hir::{translate::Translator, Class, HirKind};

use crate::lean::Collect;

pub fn fold(ast: &mut Ast, pattern: &str) {
    fold_while(ast, pattern, &mut true);
}

/// Stops the folding to the end of the group if `flags` set or clear `i`, which then takes over.
fn obey(flags: &ast::Flags, folds: &mut bool) {
    *folds &= flags.flag_state(ast::Flag::CaseInsensitive).is_none();
}

fn fold_while(ast: &mut Ast, pattern: &str, folds: &mut bool) {
    let mut each = |asts: &mut [Ast]| asts.iter_mut().for_each(|a| fold_while(a, pattern, folds));
    match ast {
        Ast::Alternation(choice) => each(&mut choice.asts),
        Ast::Concat(concat) => each(&mut concat.asts),
        Ast::Repetition(repeat) => fold_while(&mut repeat.ast, pattern, folds),
        Ast::Flags(set) => obey(&set.flags, folds),
        Ast::Group(group) => {
            let mut inside = *folds;
            if let Some(flags) = group.flags() {
                obey(flags, &mut inside);
            }
            fold_while(&mut group.ast, pattern, &mut inside);
        }
        _ if *folds => fold_leaf(ast, pattern),
        _ => {}
    }
}

fn fold_leaf(ast: &mut Ast, pattern: &str) {
    let mut item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind, pattern),
        _ => return,
    };
    fold_item(&mut item, pattern);
    *ast = bracketed(item);
}

fn bracketed(item: ClassSetItem) -> Ast {
    let span = *item.span();
    Ast::class_bracketed(ClassBracketed { span, negated: false, kind: ClassSet::Item(item) })
}

fn fold_set(set: &mut ClassSet, pattern: &str) {
    match set {
        ClassSet::Item(item) => fold_item(item, pattern),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs, pattern);
            fold_set(&mut operation.rhs, pattern);
        }
    }
}

fn fold_item(item: &mut ClassSetItem, pattern: &str) {
    match item {
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind, pattern),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(|i| fold_item(i, pattern)),
        // A class is folded before it is negated.
        ClassSetItem::Ascii(ast::ClassAscii { negated: negated @ true, .. }) => {
            *negated = false;
            fold_and_negate(item, pattern);
        }
        ClassSetItem::Unicode(class) if class.is_negated() => {
            class.negated = !class.negated;
            fold_and_negate(item, pattern);
        }
        _ => {
            let span = *item.span();
            let twins = letters_in(item, pattern).into_iter().map(|letter| {
                let c = char::from(letter ^ 0x20);
                ClassSetItem::Literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c })
            });
            let items = twins.chain([item.clone()]).collect_vec();
            *item = ClassSetItem::Union(ClassSetUnion { span, items });
        }
    }
}

fn fold_and_negate(item: &mut ClassSetItem, pattern: &str) {
    fold_item(item, pattern);
    let (span, kind) = (*item.span(), ClassSet::Item(item.clone()));
    *item = ClassSetItem::Bracketed(Box::new(ClassBracketed { span, negated: true, kind }));
}

/// The ASCII letters in `item`. An invalid item has none; the translation of the whole pattern will
/// report it.
fn letters_in(item: &ClassSetItem, pattern: &str) -> Vec<u8> {
    let Ok(hir) = Translator::new().translate(pattern, &bracketed(item.clone())) else {
        return Vec::new();
    };
    let holds = |letter: &u8| match hir.kind() {
        HirKind::Literal(literal) => *literal.0 == [*letter],
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&char::from(*letter)))
        }
        _ => false,
    };
    (b'A'..=b'Z').chain(b'a'..=b'z').filter(holds).collect_vec()
}
