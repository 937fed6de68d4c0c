//! Random grammars. Some rules are wholly random, and others are shaped to set off each shortcut.

use fastrand::Rng;

use crate::regex::{self, pick, Features};
use crate::shapes::{
    Shape, DEAD_ENDS, DELIMITERS, DIVIDED, ENCLOSED, FIXTURES, LEFT_CONTEXTS, LONG_CONTEXTS, NAMES,
    NESTED, NULLABLE, PREFIXED, PUNCTUATION, RAW_NAMES,
};
use crate::spec::{without_look_arounds, Callback, Grammar, Output, Recovery, Role, Rule, Then};

struct Builder {
    rng: Rng,
    features: Features,
    has_many_callbacks: bool,
    /// Keywords end in `\b`.
    has_bounded_keywords: bool,
    grammar: Grammar,
    seen: Vec<regex_syntax::hir::Hir>,
}

/// The grammar with this number. A later `attempt` gives another, for when the macro refuses one.
pub fn random(seed: u64, attempt: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed + (attempt << 32));
    let grammar = Grammar {
        rules: Vec::new(),
        utf8: rng.u32(..4) > 0,
        is_streamable: !seed.is_multiple_of(3),
        by_order: rng.u32(..5) == 0,
        recovery: pick(
            &mut rng,
            &[Recovery::Prefix, Recovery::Prefix, Recovery::Char, Recovery::Run],
        ),
        mode_count: pick(&mut rng, &[1, 1, 1, 1, 1, 2, 2, 3, 6]),
        first_wins: false,
        parents: [None; 6],
        fallbacks: [Then::Stay; 6],
        default_mode: 0,
        has_strict_tabs: false,
        has_otherwise: false,
        tab_width: 0,
        mode_depth: rng.usize(1..4),
        has_unmatched: rng.u32(..8) == 0,
        has_end: rng.u32(..6) == 0,
        errors_bump: rng.u32(..8) == 0,
        samples: Vec::new(),
    };
    let features = Features {
        looks: rng.u32(..3) == 0,
        look_arounds: rng.u32(..3) == 0,
        lazy: rng.u32(..3) == 0,
        bounded: false,
        raw_bytes: !grammar.utf8,
        empty_classes: false,
    };
    let has_many_callbacks = rng.bool();
    let has_bounded_keywords = rng.u32(..4) == 0;
    let mut builder = Builder {
        rng,
        features,
        has_many_callbacks,
        has_bounded_keywords,
        grammar,
        seen: Vec::new(),
    };
    builder.fill();
    if builder.one_in(4) {
        builder.indent();
    }
    let Builder { mut rng, mut grammar, .. } = builder;
    add_forms(&mut rng, &mut grammar);
    rng.shuffle(&mut grammar.rules);
    // Skip rules and then `tokens` rules stand on the enum, so they are declared first.
    grammar.rules.sort_by_key(|rule| (rule.output != Output::Skip, rule.has_parts));
    if rng.bool() {
        (1..grammar.mode_count)
            .for_each(|mode| grammar.parents[mode] = rng.choice(0..mode).filter(|_| rng.bool()));
    }
    if rng.u32(..4) == 0 {
        add_afters(&mut rng, &mut grammar.rules);
    }
    add_settings(&mut rng, &mut grammar);
    let last_skip =
        grammar.rules.iter_mut().rfind(|rule| rule.output == Output::Skip && !rule.has_parts);
    if let Some(rule) = last_skip.filter(|rule| !rule.joins_lines && rng.u32(..3) == 0) {
        rule.output = Output::Reject;
        rule.callback = pick(
            &mut rng,
            &[Callback::Absent, Callback::Absent, Callback::Peek, Callback::BumpLetter],
        );
    }
    if rng.u32(..12) == 0 {
        let (pattern, shortest, samples) = pick(&mut rng, &DEAD_ENDS);
        grammar.samples.extend(samples);
        grammar.rules.push(Rule { pattern, shortest, modes: 1, ..Rule::default() });
    }
    fit_callbacks(&mut rng, &mut grammar);
    // Only an enum that does not borrow can be in a `Document`.
    let is_owned = seed % 2 == 1;
    for rule in grammar.rules.iter_mut().filter(|rule| is_owned && rule.output == Output::Slice) {
        let can_parse =
            grammar.utf8 && rule.callback == Callback::Absent && rule.role != Role::Newline;
        rule.output = if can_parse { Output::Parsed } else { Output::Unit };
    }
    grammar
}

/// Adds `tokens` rules, rules that can match no text, and further changes of mode.
fn add_forms(rng: &mut Rng, grammar: &mut Grammar) {
    let modes = grammar.mode_count;
    let change = |rng: &mut Rng| {
        let mode = rng.usize(..modes);
        let all = [Then::Begin(mode), Then::Push(mode), Then::PushCurrent, Then::Pop, Then::Pop];
        if modes > 1 {
            pick(rng, &all)
        } else {
            Then::Stay
        }
    };
    let counts = [
        pick(rng, &[0, 0, 1, 3]),
        pick(rng, if modes > 1 { &[0, 1, 2, 3] } else { &[0, 0, 0, 1] }),
    ];
    let divided = rng
        .choose_multiple(DIVIDED, counts[0])
        .into_iter()
        .map(|(shape, grouped)| (shape, Some(grouped)));
    let nullable = rng.choose_multiple(NULLABLE, counts[1]).into_iter().map(|shape| (shape, None));
    for ((pattern, shortest, samples), grouped) in divided.chain(nullable) {
        let needs_change = ["(?:)", "(?=a)"].contains(&pattern);
        if modes == 1 && needs_change {
            continue;
        }
        grammar.samples.extend(samples.repeat(2));
        grammar.rules.push(Rule {
            pattern,
            shortest,
            grouped,
            has_parts: grouped.is_some(),
            output: if grouped.is_some() || rng.bool() { Output::Skip } else { Output::Unit },
            modes: rng.u8(1..1 << modes),
            priority: (shortest > 0 && rng.bool()).then_some(30),
            followed_by: (shortest > 0 && rng.u32(..6) == 0).then_some(" *[a=]"),
            then: if needs_change || rng.u32(..3) > 0 { change(rng) } else { Then::Stay },
            ..Rule::default()
        });
    }
    for rule in grammar.rules.iter_mut().filter(|rule| rule.then != Then::Stay) {
        for also in &mut rule.then_also[..pick(rng, &[0, 0, 1, 2])] {
            *also = change(rng);
        }
    }
}

/// Replaces each callback that would not compile in this grammar.
fn fit_callbacks(rng: &mut Rng, grammar: &mut Grammar) {
    use Callback::*;
    let has_layout = grammar.rules.iter().any(|rule| rule.role == Role::Newline);
    let has_fields = grammar.rules.iter().any(|rule| {
        // A `tokens` rule brings a variant with a number.
        rule.has_parts && grammar.utf8
            || rule.output == Output::Slice
                && !matches!(rule.role, Role::Trivia | Role::Hidden | Role::Newline)
    });
    let may_promote = grammar.tab_width == 0 || !has_fields;
    grammar.errors_bump &= !grammar.is_streamable;
    for rule in &mut grammar.rules {
        if rule.has_parts || rule.shortest == 0 && rule.until.is_none() {
            rule.callback = Callback::Absent;
            continue;
        }
        let reads_on = matches!(
            rule.callback,
            BumpPast | BumpNested | BumpLetter | Morph | MorphAndLex | Delegate | Peek
        );
        let endings = [rule.closer, rule.until, rule.followed_by, rule.not_followed_by];
        let may_take = endings.iter().all(Option::is_none) && rule.callback != Groups;
        let has_looks =
            ["^", "$", r"\b", r"\B", r"\A", r"\z"].iter().any(|look| rule.pattern.contains(look));
        rule.takes = may_take && !rule.joins_lines && rng.u32(..if reads_on { 3 } else { 40 }) == 0;
        rule.callback = match rule.callback {
            Morph | MorphAndLex
                if !grammar.is_streamable && (has_layout || grammar.mode_count > 1) =>
            {
                Delegate
            }
            // The PikeVM's `$` does not hold before `\r\n`.
            Groups if rule.pattern.contains("(?m:$)") => Absent,
            SkipEven
                if grammar.tab_width > 0
                    && matches!(rule.role, Role::Content | Role::Open | Role::Close) =>
            {
                Absent
            }
            Promote if !may_promote => Absent,
            callback if !grammar.is_streamable => callback,
            SwitchAndBump => Switch,
            // The check of groups would need the text around the match.
            Groups if has_looks => Offset,
            _ if reads_on => Offset,
            callback => callback,
        };
    }
}

fn add_settings(rng: &mut Rng, grammar: &mut Grammar) {
    grammar.first_wins = rng.u32(..6) == 0;
    grammar.default_mode = rng.usize(..grammar.mode_count);
    // The first mode's `pop` mostly has no mode to go back to.
    for mode in (usize::from(grammar.mode_count == 1)..grammar.mode_count)
        .filter(|_| rng.bool())
        .collect::<Vec<_>>()
    {
        grammar.fallbacks[mode] =
            if mode == 0 || rng.bool() { Then::Pop } else { Then::Begin(rng.usize(..mode)) };
    }
    let named: Vec<usize> =
        grammar.rules.iter().flat_map(|rule| rule.after).flat_map(|after| after.1).collect();
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        let may_hide =
            rule.output != Output::Skip && matches!(rule.role, Role::Content | Role::Trivia);
        if may_hide && !rule.literal && !named.contains(&index) && rng.u32(..8) == 0 {
            rule.role = Role::Hidden;
        }
        let is_quiet = matches!(rule.role, Role::Trivia | Role::Hidden);
        if is_quiet
            && rule.output == Output::Unit
            && rule.callback == Callback::Absent
            && rng.bool()
        {
            rule.callback = Callback::Promote;
        }
    }
}

fn add_afters(rng: &mut Rng, rules: &mut [Rule]) {
    let tokens: Vec<usize> =
        (0..rules.len()).filter(|&rule| rules[rule].output != Output::Skip).collect();
    // Keywords seldom come before anything.
    let common: Vec<usize> = tokens.iter().copied().filter(|&rule| !rules[rule].literal).collect();
    for _ in 0..if common.is_empty() { 0 } else { rng.u32(1..4) } {
        let after = (rng.bool(), [pick(rng, &common), pick(rng, &tokens)]);
        rules[if rng.bool() { pick(rng, &common) } else { rng.usize(..rules.len()) }].after =
            Some(after);
    }
}

impl Builder {
    fn one_in(&mut self, odds: u32) -> bool {
        self.rng.u32(..odds) == 0
    }

    fn fill(&mut self) {
        let is_shaped = self.rng.bool();
        let is_prefixed = is_shaped && self.one_in(5);
        if is_shaped {
            let is_raw = !self.grammar.utf8 && self.rng.bool();
            let names = if is_raw { RAW_NAMES } else { pick(&mut self.rng, &NAMES) };
            if is_prefixed {
                pick(&mut self.rng, &PREFIXED).into_iter().for_each(|shape| self.shape(shape));
            } else {
                self.shape(names);
            }
            let (count, folding) =
                (pick(&mut self.rng, &[0, 2, 2, 6, 6, 30, 30, 120]), self.rng.u32(..3));
            let short = self.rng.bool();
            for _ in 0..count {
                let ignore_case = folding == 2 || folding == 1 && self.rng.bool();
                self.keyword(ignore_case, short);
            }
            for _ in 0..self.rng.u32(..12) {
                let text = pick(&mut self.rng, &PUNCTUATION);
                self.literal(text, false);
            }
            if self.one_in(4) {
                self.run_that_gives_back();
            }
            if self.one_in(5) {
                let (context, sample) = pick(&mut self.rng, &LONG_CONTEXTS);
                self.grammar.samples.extend([sample; 3]);
                self.grammar.rules.push(Rule {
                    pattern: "[a-zA-Z]+",
                    shortest: 1,
                    followed_by: Some(context),
                    modes: 1,
                    ..Rule::default()
                });
            }
            if self.one_in(6) {
                self.names_in_contexts();
            }
            if self.one_in(6) {
                let mut text = Rule { pattern: "@", shortest: 1, modes: 1, ..Rule::default() };
                self.delimit(&mut text);
                self.grammar.samples.push("@ a é b ....................");
                self.grammar.rules.push(text);
            }
        }
        for _ in 0..if self.one_in(3) { 2 } else { 0 } {
            let ((pattern, shortest, samples), closer) = pick(&mut self.rng, &ENCLOSED);
            self.grammar.samples.extend(samples);
            self.add(Rule { pattern, shortest, closer: Some(closer), ..Rule::default() }, 6);
        }
        if self.one_in(5) {
            let ((pattern, shortest, samples), closer, nested) = pick(&mut self.rng, &NESTED);
            self.grammar.samples.extend(samples);
            let (closer, nested) = (Some(closer), Some(nested));
            self.add(Rule { pattern, shortest, closer, nested, ..Rule::default() }, 6);
        }
        if !is_prefixed && self.one_in(if is_shaped { 2 } else { 3 }) {
            let blanks = pick(&mut self.rng, &FIXTURES[..3]);
            self.shape(blanks);
        }
        for _ in 0..self.rng.u32(..=if is_shaped { 4 } else { 1 }) {
            let fixture = pick(&mut self.rng, &FIXTURES);
            self.shape(fixture);
        }
        for _ in 0..if is_shaped { self.rng.u32(..2) } else { self.rng.u32(1..6) } {
            let depth = self.rng.u32(..4);
            let mut regex = regex::nonempty(
                &mut self.rng,
                Features { empty_classes: true, ..self.features },
                depth,
            );
            // Something must follow a lazy repeat.
            if ["*?", "+?", "??", "}?"].iter().any(|lazy| regex.text.contains(lazy)) {
                (regex.text, regex.sample) = (format!("(?:{})c", regex.text), regex.sample + "c");
                regex.shortest += 1;
            }
            self.grammar.samples.push(regex.sample.leak());
            self.add(
                Rule { pattern: regex.text.leak(), shortest: regex.shortest, ..Rule::default() },
                3,
            );
        }
        for _ in 0..if self.one_in(4) { 3 } else { 0 } {
            let (regex, grouped) = regex::separated(&mut self.rng);
            self.grammar.samples.push(regex.sample.leak());
            let rule = Rule {
                pattern: regex.text.leak(),
                shortest: regex.shortest,
                callback: Callback::Groups,
                grouped: Some(grouped.leak()),
                ..Rule::default()
            };
            self.add(rule, 30);
        }
    }

    fn indent(&mut self) {
        let count = self.grammar.rules.len();
        let pattern = pick(&mut self.rng, &[r"\r?\n", r"\n[ \t]*", r"[\n;]", r"[\n\u{2028}] ?"]);
        self.add(Rule { pattern, shortest: 1, ..Rule::default() }, 12);
        let Some(newline) = self.grammar.rules.get_mut(count) else { return };
        (newline.role, newline.priority) = (Role::Newline, Some(9));
        newline.output = if newline.output == Output::Skip { Output::Unit } else { newline.output };
        self.add(
            Rule { pattern: r"[ \t]+", shortest: 1, output: Output::Skip, ..Rule::default() },
            30,
        );
        self.grammar.tab_width = pick(&mut self.rng, &[0, 1, 4, 8, 8]);
        self.grammar.has_strict_tabs = self.grammar.tab_width > 0 && self.rng.bool();
        self.grammar.has_otherwise = self.rng.bool();
        if self.grammar.tab_width > 0 && self.rng.bool() {
            self.grammar.samples.extend(["\\\n", "\n \\\n", "\n\\\n "]);
            let joiner = Rule {
                pattern: r"\\\n",
                shortest: 2,
                joins_lines: true,
                output: Output::Skip,
                ..Rule::default()
            };
            self.add(joiner, 30);
        }
        for role in [Role::Open, Role::Close, Role::Close, Role::Trivia] {
            let rule = &mut self.grammar.rules[self.rng.usize(..=count)];
            if rule.role == Role::Content && rule.output != Output::Skip && self.rng.bool() {
                rule.role = role;
            }
        }
        let lines = ["\n", "\n ", "\n  ", "\n    ", "\n\t", "\n \t ", "\u{2028} "];
        self.grammar.samples.extend(lines.repeat(1 + self.grammar.samples.len() / 12));
    }

    fn shape(&mut self, (pattern, shortest, samples): Shape) {
        self.grammar.samples.extend(samples);
        let is_blank = samples[0] == " " && !self.one_in(4);
        let output = if is_blank { Output::Skip } else { Output::Unit };
        self.add(Rule { pattern, shortest, output, ..Rule::default() }, 12);
    }

    /// Before a letter, it leaves its last character.
    fn run_that_gives_back(&mut self) {
        let pattern = pick(&mut self.rng, &[r"[+\t]+", "[+±]+", r"\+\+?\t*", r"\+[+\t]+"]);
        let (shortest, not_followed_by) = (1 + usize::from(pattern == r"\+[+\t]+"), Some("[a-z(]"));
        self.grammar.samples.extend(["++a", "+\t+(", "+±a", "+a", "+++"]);
        self.add(Rule { pattern, shortest, not_followed_by, ..Rule::default() }, 30);
    }

    fn names_in_contexts(&mut self) {
        for (context, sample) in self.rng.choose_multiple(LEFT_CONTEXTS, 5) {
            self.grammar.samples.push(format!("{sample}abk").leak());
            let (preceded_by, modes) = (Some(context), 1);
            let rule =
                Rule { pattern: "[abk]+", shortest: 1, preceded_by, modes, ..Rule::default() };
            self.grammar.rules.push(rule);
        }
    }

    fn keyword(&mut self, ignore_case: bool, short: bool) {
        let lengths = [1, 2, 2, 3, 3, 4, 7, 8, 9, 15, 16, 17, 40];
        let length = pick(&mut self.rng, &lengths[..if short { 8 } else { 13 }]);
        let letters = ['a', 'a', 'a', 'b', 'b', 'k', 's', 'A', 'K', 'r'];
        let mut word: String = (0..length).map(|_| pick(&mut self.rng, &letters)).collect();
        if self.one_in(6) {
            word.push(pick(&mut self.rng, &['é', '_', '0', '-']));
        }
        let odd = word.replacen('s', "ſ", 1).replacen('k', "\u{212A}", 1);
        // Texts that a table of keywords might take for this one.
        let twin = word.replace('_', "\x7F").replace('0', "\x10").replace('-', "\r");
        let longer = word.clone() + pick(&mut self.rng, &["a", "\u{7CA}"]);
        let near = [odd, word.to_uppercase(), twin, longer];
        self.grammar.samples.extend(near.map(|text| &*text.leak()));
        if self.one_in(8) {
            let pattern = format!("{word}(?:s|ka)?").leak();
            self.grammar.samples.push((word.clone() + "ka").leak());
            self.add(
                Rule { pattern, ignore_case, shortest: word.chars().count(), ..Rule::default() },
                30,
            );
        } else if self.has_bounded_keywords {
            let pattern =
                format!("{word}{}", pick(&mut self.rng, &[r"\b", r"\b", r"(?-u:\b)"])).leak();
            let (shortest, priority) = (word.chars().count(), Some(20));
            self.grammar.samples.extend([
                &*format!("{word}é").leak(),
                format!("{word}€").leak(),
                word.leak(),
            ]);
            self.add(Rule { pattern, ignore_case, shortest, priority, ..Rule::default() }, 30);
        } else {
            self.literal(word.leak(), ignore_case);
        }
    }

    fn literal(&mut self, pattern: &'static str, ignore_case: bool) {
        self.grammar.samples.push(pattern);
        let shortest = pattern.chars().count();
        self.add(Rule { pattern, literal: true, ignore_case, shortest, ..Rule::default() }, 30);
    }

    fn delimit(&mut self, rule: &mut Rule) {
        let random = regex::nonempty(&mut self.rng, Features { bounded: true, ..self.features }, 2);
        let (delimiter, samples) = match self.one_in(4) {
            true => (&*random.text.leak(), &*vec![&*random.sample.leak()].leak()),
            false => pick(&mut self.rng, &DELIMITERS),
        };
        self.grammar.samples.extend(samples);
        rule.until = Some(delimiter);
        if !rule.literal
            && self.one_in(3)
            && self.grammar.rules.iter().all(|rule| !rule.pattern.is_empty())
        {
            (rule.pattern, rule.shortest) = ("", 0);
        }
    }

    /// Adds `rule` unless it is a duplicate. It gets each extra with odds of about one in `odds`.
    fn add(&mut self, mut rule: Rule, odds: u32) {
        let text = if rule.literal {
            regex_syntax::escape(rule.pattern)
        } else {
            without_look_arounds(rule.pattern)
        };
        let mut parser = regex_syntax::ParserBuilder::new();
        let hir =
            parser.utf8(false).case_insensitive(rule.ignore_case).build().parse(&text).unwrap();
        if self.seen.contains(&hir) {
            return;
        }
        self.seen.push(hir);
        let is_open_ended = rule.closer.is_none();
        if is_open_ended && self.one_in(odds * 2) {
            let context = regex::random(&mut self.rng, self.features, 2);
            let last = self.grammar.samples.last().copied().unwrap_or_default();
            self.grammar.samples.push(format!("{last}{}", context.sample).leak());
            rule.followed_by = Some(context.text.leak());
        }
        if is_open_ended && !rule.literal && self.one_in(odds * 2) {
            let (context, sample) = pick(&mut self.rng, &LONG_CONTEXTS);
            let last = self.grammar.samples.last().copied().unwrap_or_default();
            self.grammar.samples.extend([sample, format!("{last}{sample}").leak()]);
            rule.followed_by = Some(context);
        }
        // The two kinds of context are rare apart, and interact.
        if is_open_ended && self.one_in(if rule.followed_by.is_some() { 2 } else { odds * 2 }) {
            let context =
                regex::nonempty(&mut self.rng, Features { bounded: true, ..self.features }, 2);
            self.grammar.samples.push(context.sample.leak());
            let long = pick(&mut self.rng, &[" *=", "[^)]*\\)"]);
            rule.not_followed_by = Some(if self.one_in(3) { long } else { context.text.leak() });
        }
        for behind in [&mut rule.preceded_by, &mut rule.not_preceded_by] {
            if self.one_in(odds * 4) {
                let context =
                    regex::nonempty(&mut self.rng, Features { bounded: true, ..self.features }, 2);
                let last = self.grammar.samples.last().copied().unwrap_or_default();
                self.grammar.samples.push(format!("{}{last}", context.sample).leak());
                *behind = Some(context.text.leak());
            }
        }
        rule.priority = self.one_in(odds * 2).then(|| self.rng.usize(..8)).or(rule.priority);
        rule.max_len = self.one_in(odds * 3).then(|| self.rng.usize(1..5));
        if rule.output == Output::Unit && self.one_in(odds.min(6)) {
            rule.output =
                if rule.literal || self.rng.bool() { Output::Slice } else { Output::Skip };
        }
        if self.one_in(odds * if self.has_many_callbacks { 1 } else { 8 } / 2) {
            use Callback::*;
            let switch = if self.grammar.mode_count > 1 { SwitchAndBump } else { BumpPast };
            let filter = if rule.output == Output::Skip { switch } else { SkipEven };
            let all = [
                KeepFirst,
                BumpPast,
                BumpNested,
                BumpLetter,
                Morph,
                MorphAndLex,
                Delegate,
                Peek,
                Peek,
            ];
            rule.callback = pick(&mut self.rng, &[&all[..], &[switch, filter, filter]].concat());
        }
        // The PikeVM, which checks the groups, knows no look-around.
        let is_regular = is_open_ended && !text.contains("(?<look");
        if is_regular
            && rule.pattern.contains("(?:")
            && rule.callback == Callback::Absent
            && self.one_in(3)
        {
            rule.callback = Callback::Groups;
            rule.grouped = Some(regex::name_groups(&mut self.rng, rule.pattern).leak());
        }
        if is_open_ended && rule.callback != Callback::Groups && self.one_in(odds * 3) {
            self.delimit(&mut rule);
        }
        let modes = self.grammar.mode_count;
        rule.modes = self.rng.u8(1..1 << modes) | self.rng.u8(..1 << modes);
        if modes > 1 && self.one_in(odds.min(5) - 1) {
            let mode = self.rng.usize(..modes);
            rule.then = pick(
                &mut self.rng,
                &[Then::Begin(mode), Then::Push(mode), Then::Push(mode), Then::Pop],
            );
        }
        self.grammar.rules.push(rule);
    }
}
