//! Patterns as real grammars have them, each shaped to set off some shortcut.

/// Each pattern, with the length of its shortest match and some samples.
pub type Shape = (&'static str, usize, &'static [&'static str]);

pub const NAMES: [Shape; 9] = [
    (r"\w+", 1, &["aé_0", "ж€"]),
    (r"[a-zA-Z_](?-u:\w)*", 1, &["a_0é"]),
    (r"\p{L}[\p{L}0]*", 1, &["жéя", "中文a", "𝒜𝒜ж中", "a×"]),
    ("[a-zA-Z_][a-zA-Z0-9_]*", 1, &["a_0", "Kab", "abcabcabcabcabcabcab"]),
    ("[a-zA-Z]+", 1, &["sk", "B"]),
    (r"[a-zA-Zéſ\u{212A}а-я][a-zA-Z0éſ\u{212A}а-я]*", 1, &["éa", "жж0", "aж"]),
    (r"[^ \n(),]+", 1, &["€a", "a\0"]),
    ("[a-zA-Z]+(?:-[a-z]+)*", 1, &["a-b", "ab-"]),
    (r"\p{Cyrillic}+|[a-zA-Z]\p{Ll}*", 1, &["жя", "Aéя"]),
];

/// For a lexer of bytes. It takes the byte that pads keywords.
pub const RAW_NAMES: Shape = (r"(?-u:[a-zA-Z\xC3-\xFF][a-zA-Z0\xA9-\xFF]*)", 1, &["éa", "a0"]);

/// Names with a prefix, and what stands beside them where nothing is skipped.
pub const PREFIXED: [[Shape; 3]; 2] = [
    [
        (r"[^\r\n\p{L}0-9]?\p{L}+", 1, &[" ab", "(a", " é", "-aé", " abababababababababab"]),
        (r" ?[^\s\p{L}0-9]+[\r\n]*", 1, &[" (", "((", " \0", "=\n"]),
        (r"\s+", 1, &["  ", "\n"]),
    ],
    [
        (r"[ .]?[a-zA-Z_]+\b", 1, &[" a", ".ab", " a0"]),
        (" ?[0-9]+", 1, &[" 0", " 00"]),
        ("[ .]", 1, &["."]),
    ],
];

/// Patterns that read some text and can never finish.
pub const DEAD_ENDS: [Shape; 5] = [
    (r"[ab](?:c|0[^\s\S])", 2, &["a0", "bc", "b0"]),
    (r"[a-c]+\b\B0", 2, &["abc", "ab0"]),
    (r"#[^\n]*\b\B.", 2, &["# aé", "#a\n"]),
    ("[ab]+(?=a)(?![a-c0])(?<!a)0", 2, &["bba", "ab0"]),
    ("=é?(?<=[bé])(?<!a)(?=ab0)(?=a(?!b))a", 2, &["=éab0", "=a"]),
];

/// Counts beyond the horizon: a pattern, the length of its shortest match, a unit of its repeat, and its end.
pub const LARGE_COUNTS: [(&str, usize, &str, &str); 4] = [
    (r"[^()\n]{1,140}<-", 3, "a é", "<-"),
    (" {70,420}=", 71, " ", "="),
    (r"(?:[a-c]\b ?){1,140}€", 2, "a ", "€"),
    ("[a-z]{1,140}[0-9]{0,3}", 1, "ab", "0"),
];

pub const FIXTURES: [Shape; 26] = [
    (r"[ \n]+", 1, &[" ", "  \n ", "                    "]),
    (" ", 1, &[" "]),
    (r"\s+", 1, &[" ", " \u{2003}\n"]),
    (r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/", 4, &["/* a ** é * b / ............ **/", "/* "]),
    (r"(?s)/\*.*?\*/", 4, &["/*a*/", "/* /* ..................... */"]),
    (r"(?s)\[\[.*?\]\]", 4, &["[[ ] a ]............... ]]]", "[["]),
    (r#""(?:[^"\\]|\\.)*""#, 2, &[r#""a\"é ................""#, "\""]),
    (r#"(?:b|br|k)?'[^']*'"#, 2, &["b'a'", "br''", "ak'", "k'é'"]),
    (r"[0-9]+(?:\.[0-9]+)?(?:e[+-]?[0-9]+)?", 1, &["0.0", "0e+", "00.", "0e-0"]),
    ("(?:ab)*c", 1, &["abababababababababababab", "abc"]),
    ("(?:aaa)*b", 1, &["aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"]),
    ("(?:a(?:bc)*|cc(?:bc)*|0c(?:bc)*)b0", 3, &["abcbcb0", "0cbc"]),
    (r"(?:[0-9]+)(?:\.(?:[0-9]*))?(?:é|ж)?", 1, &["0.0é", "00.", "0ж"]),
    (r"(?:[aé]+)=(?:[^\n=]*);(?:c*)", 3, &["aé=ж;c;", "a=;cc"]),
    (r"<(?:.)(?:[ab]*)(?:[bc]0?)>", 4, &["<éabb0>", "<<c>"]),
    // Its loop has so many entries that it becomes a switch.
    ("=[ab]*a[ab]{4}", 6, &["=babbbb", "=abababab"]),
    // Lazy repeats among alternatives, lists of fixed texts, and a narrower rule for names.
    ("'[^']*'|'{3}.*?'{3}", 2, &["'''a'''", "''", "'''''''"]),
    ("<|<=|<-.+?>|<-c", 1, &["<=", "<-a>b>", "<-c>"]),
    ("kk|K|sab", 1, &["kk", "K", "sab"]),
    ("0|a|ab0", 1, &["ab0", "a"]),
    ("[a-c]+", 1, &["abc", "cab"]),
    ("#.*", 1, &["# é ................\n"]),
    // Counted repeats, which become bounded runs.
    (
        "[a-c0]{18}|[a-c0]{8}-[a-c0]{7}",
        16,
        &["abc0abc0abc0abc0ab", "abc0abc0-abc0abc", "aaaaaaaaaaaaaaaaaaa"],
    ),
    ("%[ab]{7,20}", 8, &["%abababab", "%aaaaaaaaaaaaaaaaaaaaab"]),
    // Long tokens, and openers that fail far from where they began.
    (
        r"-'[^'\n]*'",
        3,
        &[
            "-'a b ....................................................................é.'",
            "-' a b c a b c a b c a b c a b c a b c a b c a b c a b c a b c a b c a b c\n",
        ],
    ),
    (
        r"(?s)<!.*?!>",
        4,
        &["<! ................................. ! > ж ................................ !>", "<!"],
    ),
];

/// Delimiters for `until`, each with samples. The last six can read without bound.
pub const DELIMITERS: [(&str, &[&str]); 12] = [
    ("c0", &["c0"]),
    ("a|\n", &["a"]),
    (r"\bab\b", &[" ab ", "aab "]),
    ("(?m)^=c|\n$", &["\n=c", "\n\n"]),
    (r"\s?<%", &[" <%", "\u{2003}<%", "< %"]),
    ("(?i)</k", &["</K", "</\u{212A}"]),
    (
        r"<%-?\s*ab",
        &["<%- ab", "<%                                                                        ab"],
    ),
    (
        r" *%>",
        &[" %>", "                                                                        %"],
    ),
    (r"(?m)^\s*ab$", &["\n \n\tab\n", "\n\u{2003} ab", "   ab\n"]),
    (
        "(?m)[ \t]*$",
        &[" \t\n", "a                                                                   "],
    ),
    (r"\s+=c|\n\n", &["  \n =c", " \n\n", "\u{2003}=c"]),
    (
        "(?:ab|a)+c",
        &["abac", "abababababababababababababababababababababababababababababababababababab"],
    ),
];

/// Openers, each with its closer.
pub const ENCLOSED: [(Shape, &str); 12] = [
    (("(?<k>`+)", 1, &["``a`b``", "`a"]), r"\k<k>|\z"),
    ((r#"r(?<k>#*)""#, 2, &[r##"r#"a"b"#"##, r#"r"é""#, r###"r##""#"###]), r#""\k<k>"#),
    ((r"--\[(?<k>=*)\[", 4, &["--[=[ ]] a ]=]", "--[[", "]]"]), r"\]\k<k>\]"),
    (
        (
            r"\$(?<k>[abé]*)\$",
            2,
            &["$ab$ $a$ab$", "$abababababababababababababababababababababababababab$"],
        ),
        r"\$\k<k>\$",
    ),
    ((r"(?m)^(?<k>~{2,}).*\n", 3, &["\n~~a\n~~b\n ~~~ \n", "\n~~~\n"]), r"(?m-R)^ {0,3}\k<k>~* *$"),
    ((r"<<(?<k>[ab]+)?\n", 3, &["<<ab\n a\n\t ab\n", "<<\n"]), r"(?m)^\s*\k<k>\b"),
    ((r"\[", 1, &["[a](b)", "[a](", "[]("]), r"\](?:\([^)]*\))?"),
    (("%", 1, &["%]( ]0", "%](a)"]), r"\](?:\([^)]*\)|0)"),
    (("<(?<k>[abAB]+)>", 3, &["<aB>c</Ab>", "<a></b></A>"]), r"</(?i:\k<k>)>"),
    ((r"/\*", 2, &["/* é */", "/*/"]), r"\*/"),
    (("=c", 2, &["=c a\n=cut\n", "=c b;"]), "(?m-R)^=cut$|;"),
    (("a(?<k>b|aa)", 2, &["abaabbc", "aaaaaaaaa0"]), r"(?:a|ab)*?\k<k>[ab]*(?:c|0|0c)"),
];

/// Openers, each with its closer and the pattern that opens a further level.
pub const NESTED: [(Shape, &str, &str); 3] = [
    ((r"\{-", 2, &["{- é {- -} -}", "{-{-}", "-}"]), r"-\}", r"\{-"),
    ((r"\(\*", 2, &["(* (a) *)", "(*(*)", "*)", "]"]), r"\*?\)|\]", r"\(\*?"),
    (("<a", 2, &["<a <b a> a>", "<a a>b é> ", "<a<a>"]), r"[aé]>\B", r"<[ab]"),
];

/// Left contexts of several characters, as a highlighter has them. Some end in others.
pub const LEFT_CONTEXTS: [(&str, &str); 7] = [
    (r"\bab ", " ab "),
    (r"\bks ", " ks "),
    ("b ", "b "),
    ("(?m)^a:", "\na:"),
    ("é=", "é="),
    (r"\b\n", "a\n"),
    ("[.:]", "."),
];

pub const PUNCTUATION: [&str; 17] = [
    "(", "(\0", ")", ",", "/", "*", ".", "...", "-", "--", "-=", "=", "==", "<", "<<=", "€",
    "\u{FEFF}",
];

/// Contexts without a bound, each with a sample. Another token can start inside most of them.
pub const LONG_CONTEXTS: [(&str, &str); 6] = [
    (r"[^)]*\) *=", "ab(a) ="),
    (".*=", " a b="),
    ("[a-z0]+=[a-z0]+,", "ab=0,"),
    (r" *\(", " ("),
    (r"\s*[(=]", "\u{2003}("),
    ("(?:[^=][^=])*=|b", "abab="),
];

/// The patterns of `tokens` rules, each with its groups.
pub const DIVIDED: [(Shape, &str); 6] = [
    (("[ab]+ +[0ab]*=?", 2, &["ab  0=", "a 000", "b ab"]), "(?<g0>[ab]+) +(?<g2>[0ab]*)(?<g4>=)?"),
    ((r"0+\.\.", 3, &["0..", "0000000000.."]), r"(?<g2>0+)(?<g3>\.\.)"),
    (
        (r"#[ab]*?b+\n *[éc]", 4, &["#abbb\n  é", "#b\nc"]),
        r"#(?<g1>[ab]*?)(?<g3>b+)\n *(?<g6>[éc])",
    ),
    (("%[a-c]|%[a-c]bc*;", 2, &["%a", "%abcc;"]), "%(?<g1>[a-c])|(?<g3>%[a-c])b(?<g5>c*);"),
    ((r"\t*0*", 0, &["\t\t00", "\t"]), r"(?<g1>\t*)(?<g2>0*)"),
    (("<[^>]*>[^<]+", 3, &["<a b>c\n d", "<>0"]), "<(?<g0>[^>]*)>(?<g3>[^<]+)"),
];

/// Patterns that can match no text. None looks back, since lexing by lines ends on an empty line.
pub const NULLABLE: [Shape; 9] = [
    ("(?:)", 0, &["a"]),
    ("(?:)", 0, &["b"]),
    ("(?=a)", 0, &["a"]),
    (r"\n|\z", 0, &["\n"]),
    ("[abk]*", 0, &["abk"]),
    (" *(?!b)", 0, &["  b", " a"]),
    ("(?:a[^c]*c)?", 0, &["abbc", "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"]),
    ("|[ab]0", 0, &["a0"]),
    ("(?=[^=]*=)b?", 0, &["b a="]),
];
