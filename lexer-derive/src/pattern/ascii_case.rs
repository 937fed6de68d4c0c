//! `ignore(ascii_case)`. It works on the abstract syntax, so that `[^a]` leaves out both cases.

use regex_syntax::ast::{self, Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion};
use regex_syntax::hir::{translate::Translator, Class, HirKind};

pub fn fold(ast: &mut Ast, pattern: &str) {
    let mut item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind, pattern),
        Ast::Repetition(repeat) => return fold(&mut repeat.ast, pattern),
        Ast::Group(group) => return fold(&mut group.ast, pattern),
        Ast::Alternation(choice) => return choice.asts.iter_mut().for_each(|a| fold(a, pattern)),
        Ast::Concat(concat) => return concat.asts.iter_mut().for_each(|a| fold(a, pattern)),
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
        _ => {
            let span = *item.span();
            let twins = letters_in(item, pattern).into_iter().map(|letter| {
                let c = char::from(letter ^ 0x20);
                ClassSetItem::Literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c })
            });
            let items = twins.chain([item.clone()]).collect();
            *item = ClassSetItem::Union(ClassSetUnion { span, items });
        }
    }
}

/// None for an invalid item, which the translation of the whole pattern will report.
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
    (b'A'..=b'Z').chain(b'a'..=b'z').filter(holds).collect()
}
