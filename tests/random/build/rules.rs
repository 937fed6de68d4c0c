//! The rules of a random grammar. Some are wholly random, and others are shaped to set off each shortcut.

use fastrand::Rng;

use crate::regex::{self, pick, Features};
use crate::shapes::{
    Shape, DELIMITERS, ENCLOSED, FIXTURES, LEFT_CONTEXTS, LONG_CONTEXTS, NAMES, NESTED, PREFIXED,
    PUNCTUATION, RAW_NAMES,
};
use crate::spec::{without_look_arounds, Callback, Grammar, Output, Role, Rule, Then};

pub struct Builder {
    pub rng: Rng,
    pub features: Features,
    pub has_many_callbacks: bool,
    /// Keywords end in `\b`.
    pub has_bounded_keywords: bool,
    pub grammar: Grammar,
    pub seen: Vec<regex_syntax::hir::Hir>,
}

impl Builder {
    pub fn one_in(&mut self, odds: u32) -> bool {
        self.rng.u32(..odds) == 0
    }

    pub fn fill(&mut self) {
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

    pub fn indent(&mut self) {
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
