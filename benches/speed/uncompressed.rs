//! The C grammar's own automaton as a plain matrix of states and classes, to show what the table
//! back end's compression costs.

use std::sync::LazyLock;

use lexer_benches::c_table::Token;
use lexer_core::__private::{Grammar, GrammarOf};

use crate::Row;

struct Matrix {
    classes: usize,
    next: Vec<u16>,
    accepts: Vec<Option<u16>>,
}

static MATRIX: LazyLock<Matrix> = LazyLock::new(|| {
    let tables = GrammarOf::<Token>::tables();
    let text = String::from_iter('\0'..=char::MAX);
    let classes = text.char_indices().map(|(pos, _)| tables.classes.at(text.as_bytes(), pos).0);
    let classes = classes.max().unwrap_or(0) + 1;
    let step = |mut state: u32, class: u32| {
        while state != 0 && tables.check.get(tables.base.get(state) + class) != class {
            state = tables.default.get(state);
        }
        if state == 0 {
            0
        } else {
            tables.next.get(tables.base.get(state) + class) as u16
        }
    };
    let states = 0..tables.roles.len();
    let roles = states.clone().map(|state| tables.roles.get(state));
    Matrix {
        classes: classes as usize,
        next: states.flat_map(|state| (0..classes).map(move |class| step(state, class))).collect(),
        accepts: roles.map(|role| (role != 0).then_some((role >> 2) as u16)).collect(),
    }
});

pub fn collect(source: &str, rows: &mut Vec<Row>) {
    let (matrix, tables, bytes, mut start) =
        (&*MATRIX, GrammarOf::<Token>::tables(), source.as_bytes(), 0);
    while start < bytes.len() {
        let (mut state, mut pos, mut found) = (tables.entries.get(0) as usize, start, None);
        while pos < bytes.len() {
            let (class, width) = tables.classes.at(bytes, pos);
            state = matrix.next[state * matrix.classes + class as usize].into();
            if state == 0 {
                break;
            }
            pos += width;
            found = matrix.accepts[state].map(|action| (action, pos)).or(found);
        }
        let error = || (u16::MAX, source.ceil_char_boundary(pos.max(start + 1)));
        let (action, end) = found.unwrap_or_else(error);
        if !tables.skips.contains(&action.into()) {
            rows.push((action, start as u32, end as u32));
        }
        start = end;
    }
}
