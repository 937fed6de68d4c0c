//! Pairs of rules that are each right alone, and together give tokens that hardly anyone means. A written
//! priority on the rule at fault says that they are meant.

use super::walker::Walker;
use super::Automaton;
use crate::fault::{shown, Fault, Site};
use crate::ids::TreeId;
use crate::lean::Collect;
use crate::pattern::{Gives, Needle, Patterns, Sources};

struct Checker<'a> {
    sources: &'a Sources,
    patterns: &'a Patterns,
    walker: Walker<'a>,
}

/// The errors for all such pairs.
pub fn traps(sources: &Sources, patterns: &Patterns, automaton: &Automaton) -> Vec<Fault> {
    let checker = Checker { sources, patterns, walker: Walker::new(&automaton.positions) };
    let unranked = (0..sources.rules.len())
        .filter(|&rule| sources.rules[rule].priority.is_none())
        .map(TreeId::new);
    let faults = unranked.filter_map(|rule| {
        let opens =
            || checker.opener_in_a_name(rule).or_else(|| checker.opener_over_a_closer(rule));
        let found = patterns.rules[rule.index()].is_opener.then(opens).flatten();
        found.or_else(|| checker.swallowed_line_end(rule))
    });
    faults.collect_vec()
}

fn symbols(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect_vec()
}

fn is_word(symbol: u32) -> bool {
    char::from_u32(symbol).is_some_and(|c| c.is_alphanumeric() || c == '_')
}

impl Checker<'_> {
    /// The other rules that share a start condition with `rule`.
    fn rivals(&self, rule: TreeId) -> Vec<TreeId> {
        let conditions = |rule: TreeId| &self.patterns.rules[rule.index()].conditions;
        let meets = |&other: &TreeId| {
            other != rule && conditions(other).iter().any(|one| conditions(rule).contains(one))
        };
        (0..self.patterns.rules.len()).map(TreeId::new).filter(meets).collect_vec()
    }

    /// Those of `rules` that match `text` with no test at its end.
    fn matching(&self, rules: &[TreeId], text: &[u32]) -> Vec<TreeId> {
        self.walker.ended(
            self.walker.read(self.walker.start(rules.iter().copied()), text, &|_| true),
            &|_| false,
        )
    }

    fn label(&self, rule: TreeId) -> &str {
        &self.sources.rules[rule.index()].label
    }

    /// The opener `REM`, beside a rule for names.
    fn opener_in_a_name(&self, opener: TreeId) -> Option<Fault> {
        let (rules, mut rivals) = (&self.patterns.rules, self.rivals(opener));
        rivals.retain(|rival| {
            !rules[rival.index()].is_opener
                && rules[rival.index()].rank.priority <= rules[opener.index()].rank.priority
        });
        let goes_on = |rule, text: &[u32]| {
            !self.walker.read(self.walker.start([rule]), text, &|_| true).is_empty()
        };
        let texts = self.walker.texts(opener);
        let words = texts.iter().filter(|text| {
            text.last().copied().is_some_and(is_word) && !self.matching(&[opener], text).is_empty()
        });
        let mut longer = words.flat_map(|text| {
            symbols("Aa").into_iter().map(move |letter| [&text[..], &[letter]].concat())
        });
        longer.find_map(|text| {
            // A comment or some text would go on over a blank.
            let is_name = |rival: &TreeId| !goes_on(*rival, &[&text[..], &symbols(" ")].concat());
            let name = self.matching(&rivals, &text).into_iter().find(is_name).filter(|_| !goes_on(opener, &text))?;
            let message = format!(
                "this opener would take the start of \"{}\", which {} matches; end it in `\\b`, or give it a `priority` if that is meant",
                shown(&text, self.patterns.utf8),
                self.label(name)
            );
            Some(Fault::new(Site::Pattern(opener.index()), message))
        })
    }

    /// The opener `/**`, which takes the start of the closer of `/*`.
    fn opener_over_a_closer(&self, longer: TreeId) -> Option<Fault> {
        self.rivals(longer).into_iter().find_map(|shorter| {
            let closer = self.patterns.rules[shorter.index()].closer.as_ref()?;
            let (Needle::Literal(needle), Some([before, after])) = (&closer.needle, &closer.texts) else { return None };
            let closer = symbols(std::str::from_utf8(&[&before[..], needle, after].concat()).ok()?);
            let opener = self.walker.texts(shorter).into_iter().next()?;
            let cut = (1..closer.len()).find(|&cut| !self.matching(&[longer], &[&opener, &closer[..cut]].concat()).is_empty())?;
            let message = format!(
                "this opener would take the start of the closer in \"{}\", which is a whole token of {}; end it in `(?!{})`, or give it a `priority` if that is meant",
                shown(&[&opener[..], &closer].concat(), self.patterns.utf8),
                self.label(shorter),
                regex_syntax::escape(&shown(&closer[cut..], self.patterns.utf8)),
            );
            Some(Fault::new(Site::Pattern(longer.index()), message))
        })
    }

    /// The skip rule `\s+`, beside a token for `\n`.
    fn swallowed_line_end(&self, skip: TreeId) -> Option<Fault> {
        let gives = |rule: TreeId| self.sources.rules[rule.index()].gives;
        let swallows = |text: &Vec<u32>| {
            !self
                .walker
                .ended(self.walker.read(self.walker.start([skip]), text, &|_| false), &|_| false)
                .is_empty()
        };
        (gives(skip) == Gives::Nothing).then_some(())?;
        let text = [" \n", "\t\n", "\n\n"].map(symbols).into_iter().find(swallows)?;
        let mut tokens = self.rivals(skip);
        tokens.retain(|&rule| gives(rule) == Gives::Token);
        // A rule that takes other characters too is no token for the line's end, but one for anything.
        let is_for_line_end = |&rule: &TreeId| {
            ["a", " "].iter().all(|other| self.matching(&[rule], &symbols(other)).is_empty())
        };
        let token = self.matching(&tokens, &symbols("\n")).into_iter().find(is_for_line_end)?;
        let message = format!(
            "this rule would skip all of \"{}\", and with it the line's end of {}; leave `\\n` out of it, as `[^\\S\\n]+` does, \
             and skip a lone `\\n` by a rule of its own if need be; or give it a `priority` if that is meant",
            shown(&text, true),
            self.label(token)
        );
        self.matching(&tokens, &text)
            .is_empty()
            .then(|| Fault::new(Site::Pattern(skip.index()), message))
    }
}
