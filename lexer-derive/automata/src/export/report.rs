//! The construction, step by step, in Markdown.

use super::spelling::Spelling;
use super::Subject;
use crate::automaton::{rollbacks, Distance, Leaf};
use crate::format::{HORIZON, LONGEST_ROLLBACK};
use crate::ids::{PositionId, StateId, TreeId};
use crate::lean::{sort, sort_distinct, Collect};
use crate::plan::SlowPath;

pub fn markdown(subject: &Subject) -> String {
    let trees = subject.automaton.forest.trees.iter();
    let spellings = trees.map(|tree| Spelling::of(&tree.node, subject.patterns)).collect_vec();
    [
        format!("# The automaton of `{}`\n", subject.name),
        format!("## Sizes\n\n{}", sizes(subject)),
        format!("## The fast path\n\n{}", slow_paths(subject)),
        format!("## Lanes\n\n{}", lanes(subject)),
        format!(
            "## Rules\n\nA rule can roll back if a longer match may start as it does, and then fail. \
             Time stays linear even where that has no bound.\n\n{}",
            rules(subject, &spellings)
        ),
        format!(
            "## Positions and followpos\n\n`#` is a rule's end marker. A fork is a choice in a rule with \
             a lazy repeat, and lists its followers in order of preference.\n\n{}",
            positions(subject)
        ),
        format!(
            "## States\n\nThese are the states before minimisation. A dot stands before each position \
             that can come next. A long pattern is cut to the part around its first dot. \
             The pictures show the minimal states.\n\n{}",
            states(subject, &spellings)
        ),
    ]
    .join("\n")
}

fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let mut text = format!("| {} |\n| {} |\n", header.join(" | "), ["---"; N].join(" | "));
    for row in rows {
        text += &format!("| {} |\n", row.join(" | "));
    }
    text
}

/// A code span that keeps `text` whole inside a table's cell.
fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    let mut text = text.replace('|', "\\|");
    // Some viewers act on a tag even there.
    while let Some(at) =
        text.as_bytes().windows(2).position(|pair| pair[0] == b'<' && pair[1].is_ascii_alphabetic())
    {
        text.replace_range(at..=at, r"\x3C");
    }
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// The numbers of `positions`, with a range for each long row of them.
fn position_set(positions: &[PositionId]) -> String {
    let number = |position: &PositionId| (position.0 + 1).to_string();
    let rows = positions.chunk_by(|a, b| a.0 + 1 == b.0).map(|row| match row {
        [first, _, _, _, .., last] => format!("{}–{}", number(first), number(last)),
        _ => row.iter().map(number).collect_vec().join(", "),
    });
    format!("{{{}}}", rows.collect_vec().join(", "))
}

/// False for a rule in no mode, such as stands for a group of a `tokens` rule.
fn applies(subject: &Subject, tree: usize) -> bool {
    subject.patterns.rules.get(tree).is_none_or(|rule| !rule.conditions.is_empty())
}

fn sizes(subject: &Subject) -> String {
    let Subject { automaton, packed, shortcuts, .. } = subject;
    let (direct, keywords) = (&shortcuts.direct, shortcuts.keywords.iter().flatten());
    let rows = [
        ("Positions", automaton.positions.all.len()),
        ("Character classes", automaton.alphabet.class_count),
        ("States before minimisation", automaton.subsets.dfa.state_count() - 1),
        ("States after minimisation", automaton.minimal.state_count() - 1),
        ("Direct-coded states", direct.iter().map(|direct| direct.graph.nodes.len()).sum()),
        ("Keywords found by hash", keywords.map(|table| table.word_count()).sum()),
        ("Bytes of the class tables", packed.classes.size()),
        ("Entries of next, with each row apart", packed.slots[0]),
        ("Entries of next, with rows merged by colouring", packed.slots[1]),
        ("Bytes of base, next, check and default", packed.compressed_size()),
        ("Bytes of an uncompressed table", packed.uncompressed_size),
    ];
    table(["What", "Count"], rows.iter().map(|&(what, count)| [what.into(), count.to_string()]))
}

fn slow_paths(subject: &Subject) -> String {
    let when = |path: &SlowPath| match path {
        SlowPath::Tables => "Always: this back end has no direct-coded states".into(),
        SlowPath::FarStates => {
            "On text that leads to a rare state, which is not direct-coded".into()
        }
        SlowPath::LongScan => {
            format!("When a scan reads {HORIZON} bytes, since some rule has a large count")
        }
        SlowPath::LongRollback => {
            format!("When a longer match fails more than {LONGEST_ROLLBACK} bytes after it")
        }
        SlowPath::LongDelimiter => {
            format!("When a delimiter takes more than {LONGEST_ROLLBACK} bytes to decide")
        }
        SlowPath::TestInLoop => {
            "When it fails after a repeat in which an anchor or a context must be tested".into()
        }
        SlowPath::Context => "On each match, to find where its `followed_by` starts".into(),
        SlowPath::Groups => {
            "On each match, to find groups that no length or separator divides".into()
        }
    };
    let rules = subject.rules.iter().zip(&subject.slow_paths);
    let rows = rules
        .flat_map(|(rule, paths)| paths.iter().map(|path| [code(rule), when(path)]))
        .collect_vec();
    if rows.is_empty() {
        return "No rule leaves the direct-coded states.\n".into();
    }
    format!(
        "These rules can leave the direct-coded states. Their text is then read again from tables, which is \
         several times slower.\n\n{}",
        table(["Rule", "When"], rows)
    )
}

fn lanes(subject: &Subject) -> String {
    let lanes = match &subject.shortcuts.lanes {
        Ok(lanes) => lanes,
        Err(reason) => return format!("The grammar does not run on lanes: {reason}.\n"),
    };
    let rows = [
        ("States", lanes.state_count),
        ("Next states left out for want of room", lanes.left_out),
        (
            "Modes left out for want of room",
            subject.automaton.forest.condition_count - lanes.mode_count,
        ),
        ("States that need a test which the next character does not decide", lanes.undecided),
        ("Entries, with each row apart", lanes.entries[0]),
        ("Entries, with rows merged by colouring", lanes.entries[1]),
        ("Slots for them", lanes.next.len()),
        ("Bytes of all tables", lanes.size()),
    ];
    format!(
        "The grammar runs on lanes. A token that meets what is left out or undecided, or that rolls \
         back, is lexed again on its own.\n\n{}",
        table(["What", "Count"], rows.iter().map(|&(what, count)| [what.into(), count.to_string()]))
    )
}

fn rules(subject: &Subject, spellings: &[Spelling]) -> String {
    let distances = rollbacks(&subject.automaton.minimal, subject.rules.len());
    let applied = distances.into_iter().enumerate().filter(|&(rule, _)| applies(subject, rule));
    let rows = applied.map(|(rule, distance)| {
        let distance = match distance {
            Distance::Bounded(0) => "never".into(),
            Distance::Bounded(1) => "1 character".into(),
            Distance::Bounded(length) => format!("up to {length} characters"),
            Distance::Unbounded => "without bound".into(),
        };
        let priority = subject.patterns.rules[rule].rank.priority.to_string();
        [code(&subject.rules[rule]), code(&spellings[rule].text), priority, distance]
    });
    table(["Rule", "Pattern", "Priority", "Rolls back"], rows)
}

fn positions(subject: &Subject) -> String {
    let positions = &subject.automaton.positions;
    let applied = positions
        .all
        .iter()
        .enumerate()
        .filter(|(_, position)| applies(subject, position.tree.index()));
    let rows = applied.map(|(index, position)| {
        let mut followers = positions.followers(PositionId::new(index)).collect_vec();
        if position.leaf != Leaf::Fork {
            sort_distinct(&mut followers);
        }
        let leaf = match position.leaf {
            Leaf::Set(set) => code(&positions.alphabet.spelling_of_set(set)),
            Leaf::Test(test) => code(test.spelling()),
            Leaf::Fork => "fork".into(),
            Leaf::End => code("#"),
        };
        [
            (index + 1).to_string(),
            code(&subject.tree_name(position.tree)),
            leaf,
            position_set(&followers),
        ]
    });
    table(["Position", "Rule", "Leaf", "followpos"], rows)
}

fn states(subject: &Subject, spellings: &[Spelling]) -> String {
    let automaton = subject.automaton;
    let (dfa, positions) = (&automaton.subsets.dfa, &automaton.positions);
    let rows = dfa.live_states().map(|state| {
        let mut set = automaton.subsets.positions[state.index()].clone();
        sort(&mut set);
        let tree_of = |position: &PositionId| -> TreeId { positions[*position].tree };
        let items = set.chunk_by(|a, b| tree_of(a) == tree_of(b)).map(|of_tree| {
            let tree = tree_of(&of_tree[0]).index();
            // A further end marker is shown as the first, and a copy of a leaf is not shown.
            let last = spellings[tree].offsets.len() - 1;
            let leaf = |p: &PositionId| match p.index() - positions.leftmost[tree].index() {
                _ if positions[*p].leaf == Leaf::End => Some(last),
                leaf => (leaf < last).then_some(leaf),
            };
            let leaves = of_tree.iter().filter_map(leaf).collect_vec();
            code(&spellings[tree].dotted(&leaves))
        });
        let edges = dfa
            .edges(state)
            .into_iter()
            .map(|(label, next)| format!("{} → {}", code(&label), next.0));
        let minimal = automaton.merged_into[state.index()];
        [
            state.0.to_string(),
            position_set(&set),
            items.collect_vec().join("<br>"),
            subject.role_name(dfa.role(state)).map_or(String::new(), |name| code(&name)),
            edges.collect_vec().join("<br>"),
            if minimal == StateId::DEAD { "dead".into() } else { minimal.0.to_string() },
        ]
    });
    table(["State", "Positions", "Items", "Accepts or tests", "Next", "Minimal state"], rows)
}
