//! The minimal automaton for Graphviz and for Mermaid.

use super::Subject;
use crate::automaton::Role;
use crate::ids::{EntryId, StateId};
use crate::lean::PushAll;

/// How one format writes each part of a picture.
struct Format {
    escape: fn(char) -> String,
    entry: fn(usize, &str) -> String,
    state: fn(u32, Role, &str) -> String,
    edge: fn(&str, u32, Option<&str>) -> String,
}

pub fn graphviz(subject: &Subject) -> String {
    let format = Format {
        escape: |c| match c {
            '"' | '\\' => format!("\\{c}"),
            '&' => "&amp;".into(),
            _ => c.into(),
        },
        entry: |index, name| format!("e{index} [shape=plaintext, label=\"{name}\"];"),
        state: |state, role, name| match role {
            Role::Plain => format!("s{state} [shape=circle, label=\"{state}\"];"),
            Role::Accept(_) => format!(
                "s{state} [shape=box, style=rounded, peripheries=2, label=\"{state}: {name}\"];"
            ),
            Role::Test(_) => format!("s{state} [shape=diamond, label=\"{state}: {name}\"];"),
        },
        edge: |from, to, label| {
            format!("{from} -> s{to} [label=\"{}\"];", label.unwrap_or_default())
        },
    };
    let fonts = "node [fontname=Helvetica];\n    edge [fontname=Courier];";
    format!(
        "digraph \"{}\" {{\n    rankdir=LR;\n    {fonts}\n{}}}\n",
        subject.name,
        draw(subject, &format)
    )
}

pub fn mermaid(subject: &Subject) -> String {
    let format = Format {
        // Mermaid reads Markdown and HTML in labels; a numbered entity is always plain text.
        escape: |c| if c.is_ascii_punctuation() { format!("#{};", u32::from(c)) } else { c.into() },
        entry: |index, name| format!("e{index}>\"{name}\"]"),
        state: |state, role, name| match role {
            Role::Plain => format!("s{state}((\"{state}\"))"),
            Role::Accept(_) => format!("s{state}[[\"{state}: {name}\"]]"),
            Role::Test(_) => format!("s{state}{{\"{state}: {name}\"}}"),
        },
        edge: |from, to, label| match label {
            Some(label) => format!("{from} -->|\"{label}\"| s{to}"),
            None => format!("{from} --> s{to}"),
        },
    };
    format!("flowchart LR\n{}", draw(subject, &format))
}

fn draw(subject: &Subject, format: &Format) -> String {
    let dfa = &subject.automaton.minimal;
    let escape = |text: String| text.chars().map(format.escape).collect::<String>();
    let mut lines = Vec::new();
    for (index, &entry) in dfa.entries.iter().enumerate() {
        lines.push((format.entry)(index, &escape(subject.entry_name(EntryId::new(index)))));
        lines.push_all(
            (entry != StateId::DEAD).then(|| (format.edge)(&format!("e{index}"), entry.0, None)),
        );
    }
    for state in dfa.live_states() {
        let role = dfa.role(state);
        lines.push((format.state)(
            state.0,
            role,
            &escape(subject.role_name(role).unwrap_or_default()),
        ));
        for (label, next) in dfa.edges(state) {
            lines.push((format.edge)(&format!("s{}", state.0), next.0, Some(&escape(label))));
        }
    }
    lines.iter().map(|line| format!("    {line}\n")).collect()
}
