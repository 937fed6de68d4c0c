// What `#[derive(Lexer)]` writes for:
//
//    #[lexer(skip " +")]
//    enum Token<'s> {
//        #[token("let")]
//        Let,
//        #[token("=")]
//        Equals,
//        #[regex("[a-z]+")]
//        Name(&'s str),
//        #[regex("[0-9]+", |lex| lex.slice().parse())]
//        #[regex("0x[0-9a-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16))]
//        Int(u64),
//    }

const _: () = {
    use ::lexer_core::__private as __rt;
    use __rt::{
        AnyError as _, ConvertedError as _, OwnError as _, ByEquality as _, Unknown as _,
    };
    use __rt::Lex as _;
    #[doc(hidden)]
    pub enum __Grammar {}
    impl __rt::Grammar for __Grammar {
        type Storage = __rt::StorageWith<(), __rt::WithoutMemo, 0usize, 0usize, 0usize>;
        type KindBits = [__rt::u64; 0usize];
        const FEATURES: __rt::Features = __rt::Features {
            skip: __Action::SKIP,
            has_modes: false,
            mode_depth: 128usize,
            has_several_changes: false,
            has_empty_matches: false,
            counts_empties: false,
            has_callbacks: true,
            callbacks_read_on: true,
            has_error_callback: false,
            has_error_runs: false,
            ends_plainly: true,
            skips_only_blanks: true,
            is_sequenced: false,
            has_layout: false,
            has_late_content: false,
            has_short_errors: false,
            rereads: false,
            has_hidden: false,
            otherwise: __rt::None,
            tabs: __rt::Tabs {
                width: 0,
                is_strict: false,
            },
        };
        #[inline(always)]
        fn then(__action: __rt::Action) -> __rt::Then {
            match __action {
                _ => __rt::Then::Stay,
            }
        }
        #[inline(always)]
        fn as_plain(__action: __rt::Action) -> __rt::Option<__rt::Action> {
            match __action {
                _ => __rt::None,
            }
        }
        #[inline(always)]
        fn may_extend(__action: __rt::Action) -> __rt::bool {
            match __action {
                __Action::INT_RULE_4 => true,
                __Action::INT_RULE_5 => true,
                _ => false,
            }
        }
        const NAMES: __rt::Names = __rt::Names {
            rules: "skipped text\0`let`\0`=`\0Name\0Int\0Int\0",
            modes: "",
            reading: __rt::Column::new(
                1,
                b"\x06\0\x04\x03\x05\x04\x02\x03\x03\x01\0\x05\0\0\0",
            ),
            messages: &[],
            closers: &[],
            closing: __rt::Column::new(1, b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"),
            samples: __rt::Column::new(1, b"BAab{\xC2\xCB\xCE\xD9\xE9\xF1\0\0\0"),
        };
        const LINES_ERROR: __rt::Option<&'static __rt::str> = __rt::Some(
            "under `resume_line` a callback could read past the end of the source; add `#[lexer(streamable)]`",
        );
        const PIECES_ERROR: __rt::Option<&'static __rt::str> = __rt::Some(
            "under `new_partial` a callback could read past the end of the source; add `#[lexer(streamable)]`",
        );
        const LANES: __rt::Option<&'static dyn __rt::LaneGrammar> = if __FAST {
            const __RESTARTING: __rt::LaneTables<
                64usize,
                64usize,
                64usize,
                64usize,
                false,
            > = __rt::LaneTables {
                base: *b"\0\0\0\x02\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                next: *b"\0\0\0\0\0\0\0\x07\0\0\x07\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                check: *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x06\xFF\xFF\t\xFF\n\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF",
                target: *b"\0\0\x02\x04\x04\0\x06\x06\t\t\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                set: *b"\0\0\x08\x04\x04\0\x01\x01\x02\x02\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                sets: *b"\0\x08\xF6\xF6\0\xF3\xF3\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                starts: *b"\x81\x82\x83\x84\x85\x86\x86\x86\x87\x86\x86\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                flags: *b"\x80\x80\0\x80\x80\x80\x80\xC0\x80\x80\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                modes: *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                classes: [
                    *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\x03\x03\x03\x03\x03\x03\x03\x03\x03\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x05\x05\x05\x05\x06\x05\x07\x07\x07\x07\x07\x08\x07\x07\x07\x07\x07\x07\x07\t\x07\x07\x07\n\x07\x07\0\0\0\0\0",
                    *b"\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80",
                ],
                wide_classes: b"\0\x01\x02\x03\x04\x05\x06\x07\x08\t\n",
                restart: *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                actions: [
                    *b"\xFF\xFF\x03\x04\x04\x01\x02\x02\xFF\x05\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                    *b"\xFF\xFF\0\0\0\0\0\0\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
                ],
                mode_count: 1,
            };
            __rt::Some(&__RESTARTING)
        } else {
            __rt::None
        };
        #[inline(always)]
        fn keyword(
            __mode: __rt::u8,
            __bytes: &[__rt::u8],
            __span: __rt::Span,
            __word: __rt::Action,
        ) -> __rt::Action {
            match 0 {
                0 => {
                    __KEYWORDS0.action::<true>(__bytes, __span.start, __span.end, __word)
                }
                _ => __word,
            }
        }
        #[inline(always)]
        fn tables() -> &'static __rt::Tables {
            &__TABLES
        }
        #[inline(always)]
        fn find(mut __view: __rt::View<'_>) -> __rt::Action {
            let __prefiltered = (__rt::Prefilter {
                entries: b"\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFE\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFC\xFC\xFC\x01\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFD\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC\xFC",
                limit: 2u8,
                has_blanks: true,
                signs: __rt::None,
                followers: __rt::None,
                word: __rt::Some(__rt::Word {
                    action: __Action::NAME,
                    keywords: __rt::Some(&__KEYWORDS0),
                    has_no_tests: true,
                    asks_memo: false,
                }),
            })
                .find::<__FAST>(&__view, __run3, __run1);
            match __prefiltered {
                __rt::Prefiltered::Match(__start, __end, __action) => {
                    (*__view.start, *__view.end) = (__start, __end);
                    __action
                }
                __rt::Prefiltered::Undecided(__start) => {
                    *__view.start = __start;
                    let (__end, __action) = __scan(
                        __view.bytes,
                        __start,
                        __view.condition,
                        __view.edges,
                    );
                    *__view.end = __end;
                    __action
                }
            }
        }
    }
    enum __Action {}
    impl __Action {
        const NAME: __rt::Action = __rt::Action(2);
        const SKIP: __rt::Action = __rt::Action(3);
        const INT_RULE_4: __rt::Action = __rt::Action(4);
        const INT_RULE_5: __rt::Action = __rt::Action(5);
    }
    const __FAST: __rt::bool = true || __rt::TESTING;
    static __TABLES: __rt::Tables = __rt::Tables {
        classes: __rt::ClassMap {
            utf8: true,
            block_limit: 0u32,
            starts_flat: false,
            narrow: __rt::Column::new(
                1,
                b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\x03\x03\x03\x03\x03\x03\x03\x03\x03\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x05\x05\x05\x05\x06\x05\x07\x07\x07\x07\x07\x08\x07\x07\x07\x07\x07\x07\x07\t\x07\x07\x07\n\x07\x07\0\0\0\0\0\0\0\0",
            ),
            blocks: __rt::Column::new(1, b"\0\0\0"),
            leaves: __rt::Column::new(1, b"\0\0\0"),
            range_starts: __rt::Column::new(1, b"{\0\0\0"),
            range_classes: __rt::Column::new(1, b"\0\0\0\0"),
        },
        roles: __rt::Column::new(1, b"\0\r\x11\t\x15\x11\x06\t\t\x01\0\0\0\0\0"),
        base: __rt::Column::new(1, b"\0\x15\x02\x01\x0F\r\0\x12\x10\0\x0B\0\0\0\0"),
        default: __rt::Column::new(1, b"\0\0\0\0\0\x02\0\x03\x03\x03\x03\x04\0\0\0"),
        next: __rt::Column::new(
            1,
            b"\0\0\0\0\x02\x02\x03\x03\x03\x03\x03\x03\x01\x05\x02\x06\0\x04\x04\x07\x04\x04\x01\x0B\x08\t\0\0\0\0\0\0\0\0\0",
        ),
        check: __rt::Column::new(
            1,
            b"\x0B\x0B\x0B\x0B\x02\x03\x05\x06\x07\x08\t\n\x01\x02\x03\x04\x0B\x02\x03\x08\x05\x06\x01\n\x06\t\x0B\x0B\x0B\x0B\x0B\x0B\0\0\0",
        ),
        entries: __rt::Column::new(1, b"\n\0\0\0"),
        word_edges: __rt::None,
        memo_states: 0u32,
        accepting: 1u32..10u32,
        run_of: __rt::Column::new(1, b"\0\x01\x02\x03\x04\0\0\0"),
        runs: b"!\xFF\0\x1F!\xFF!\xFF\0:\xFF\0/:\xFF:\xFF\0{\xFF\0`{\xFF{\xFF\0g\xFF\0/:`g\xFF\0",
        has_long_delimiters: false,
        rereads: false,
        skips: 3u32..4u32,
        recovery: __rt::Recovery::Prefix,
        mode_count: 1,
        conditions: __rt::Column::new(1, b"\0\0\0"),
        previous_count: 1,
        overread: 9,
        look_behind: 4,
        lazy: __rt::None,
        looks_back: false,
        sees_start: false,
        mark_policy: __rt::MarkPolicy::Skip,
        holds: __rt::None,
        has_context: __rt::None,
        walk: |__input, __scan, __limit| __rt::walk::<
            { __FAST && true },
        >(&__TABLES, __input, __scan, __limit),
    };
    const __KEYWORDS0: __rt::Keywords = {
        static __WORDS: [__rt::u8; 52usize] = *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFFlet\xFF\xFF\xFF\xFF\xFFlet\xFF\xFF\xFF\xFF\xFF\0\0\0\0";
        __rt::Keywords {
            multipliers: [5627194302020777503u64, 0u64],
            slot_bits: 1u32,
            bucket_bits: 0u32,
            folds: false,
            has_masks: false,
            long: false,
            table: &__WORDS,
            long_words: &[],
        }
    };
    use __rt::Vector as _;
    #[inline(always)]
    fn __scan(
        __bytes: &[__rt::u8],
        __start: __rt::usize,
        __condition: __rt::u8,
        __edges: &__rt::Edges,
    ) -> (__rt::usize, __rt::Action) {
        let (mut __pos, __len) = (__start, __bytes.len());
        let __word = 'word: {
            if false {
                break 'word __rt::Action::FAILED;
            }
            'l2: {
                if false {
                    break 'l2;
                }
                _ = "has read nothing";
                if __pos < __len {
                    let __byte = __bytes[__pos];
                    match __byte {
                        b'0' => {
                            __pos += 1;
                            _ = "has read `0`";
                            if __pos < __len {
                                let __byte = __bytes[__pos];
                                match __byte {
                                    b'0'..=b'9' => {
                                        __pos += 1;
                                        break 'l2;
                                    }
                                    b'x' => {
                                        __pos += 1;
                                        _ = "has read `0x`";
                                        if __pos < __len {
                                            let __byte = __bytes[__pos];
                                            match __byte {
                                                b'0'..=b'9' | b'a'..=b'f' => {
                                                    __pos += 1;
                                                    _ = "has read `0xa`";
                                                    __pos = __rt::run_short(
                                                        __bytes,
                                                        __pos,
                                                        #[inline(always)]
                                                        |__byte| match __byte {
                                                            b'0'..=b'9' | b'a'..=b'f' => true,
                                                            _ => false,
                                                        },
                                                        #[inline(always)]
                                                        |__pos| __run0(__bytes, __pos),
                                                    );
                                                    if __pos < __len {} else if __edges.partial {
                                                        return (__start, __rt::Action::INTERPRET);
                                                    }
                                                    return (__pos, __Action::INT_RULE_5);
                                                }
                                                _ => {}
                                            }
                                        } else if __edges.partial {
                                            return (__start, __rt::Action::INTERPRET);
                                        }
                                        __pos -= 1usize;
                                        return (__pos, __Action::INT_RULE_4);
                                    }
                                    _ => {}
                                }
                            } else if __edges.partial {
                                return (__start, __rt::Action::INTERPRET);
                            }
                            return (__pos, __Action::INT_RULE_4);
                        }
                        b'1'..=b'9' => {
                            __pos += 1;
                            break 'l2;
                        }
                        b'a'..=b'z' => {
                            __pos += 1;
                            _ = "has read `a`";
                            __pos = __run1(__bytes, __pos);
                            if __pos < __len {} else if __edges.partial {
                                return (__start, __rt::Action::INTERPRET);
                            }
                            break 'word __Action::NAME;
                        }
                        _ => {}
                    }
                } else if __edges.partial {
                    return (__start, __rt::Action::INTERPRET);
                }
                return (__pos, __rt::Action::FAILED);
            }
            _ = "has read `1`";
            __pos = __rt::run_short(
                __bytes,
                __pos,
                #[inline(always)]
                |__byte| match __byte {
                    b'0'..=b'9' => true,
                    _ => false,
                },
                #[inline(always)]
                |__pos| __run2(__bytes, __pos),
            );
            if __pos < __len {} else if __edges.partial {
                return (__start, __rt::Action::INTERPRET);
            }
            return (__pos, __Action::INT_RULE_4);
        };
        (
            __pos,
            match 0 as __rt::u16 {
                0 => __KEYWORDS0.action::<__FAST>(__bytes, __start, __pos, __word),
                _ => __word,
            },
        )
    }
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __run0(__bytes: &[__rt::u8], mut __pos: __rt::usize) -> __rt::usize {
        __rt::run_while::<
            __FAST,
            false,
        >(
            __bytes,
            __pos,
            #[inline(always)]
            |__v| __v.within(b'0', b'9').or(__v.within(b'a', b'f')),
            #[inline(always)]
            |__byte| match __byte {
                b'0'..=b'9' | b'a'..=b'f' => true,
                _ => false,
            },
        )
    }
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __run1(__bytes: &[__rt::u8], mut __pos: __rt::usize) -> __rt::usize {
        __rt::run_while::<
            __FAST,
            false,
        >(
            __bytes,
            __pos,
            #[inline(always)]
            |__v| __v.within(b'a', b'z'),
            #[inline(always)]
            |__byte| match __byte {
                b'a'..=b'z' => true,
                _ => false,
            },
        )
    }
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __run2(__bytes: &[__rt::u8], mut __pos: __rt::usize) -> __rt::usize {
        __rt::run_while::<
            __FAST,
            false,
        >(
            __bytes,
            __pos,
            #[inline(always)]
            |__v| __v.within(b'0', b'9'),
            #[inline(always)]
            |__byte| match __byte {
                b'0'..=b'9' => true,
                _ => false,
            },
        )
    }
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __run3(__bytes: &[__rt::u8], mut __pos: __rt::usize) -> __rt::usize {
        __rt::run_while::<
            __FAST,
            true,
        >(
            __bytes,
            __pos,
            #[inline(always)]
            |__v| __v.is(b' '),
            #[inline(always)]
            |__byte| match __byte {
                b' ' => true,
                _ => false,
            },
        )
    }
    #[automatically_derived]
    impl<'s> __rt::Lex<'s> for Token<'s> {
        type Extras = ();
        type Source = __rt::str;
        type Error = __rt::LexError;
        type __Sight = __rt::WholeSource;
        type __Actions = Self;
        #[inline]
        fn lex(__lexer: &mut __rt::Lexer<'s, Self>) -> __rt::Item<'s, Self> {
            __rt::lex::<Self>(__lexer)
        }
        #[inline]
        fn name(&self) -> &'static __rt::str {
            match self {
                Self::Let { .. } => "`let`",
                Self::Equals { .. } => "`=`",
                Self::Name { .. } => "Name",
                Self::Int { .. } => "Int",
            }
        }
    }
    #[doc(hidden)]
    #[automatically_derived]
    impl<'s> __rt::Actions<'s> for Token<'s> {
        type Extras = ();
        type Source = __rt::str;
        type Error = __rt::LexError;
        type __Token = Self;
        type __Grammar = __Grammar;
        type __Lexer = __rt::Lexer<'s, Self, __rt::WholeSource>;
        #[inline(always)]
        fn __plain(
            __action: __rt::Action,
            __source: &'s <Self as __rt::Actions<'s>>::Source,
            __span: __rt::Span,
        ) -> Self {
            let __slice = __rt::opaque(__rt::part(__source, __span));
            {
                let __place = [
                    match __action.0 {
                        0 => Self::Let,
                        1 => Self::Equals,
                        2 => Self::Name(__slice),
                        _ => Self::Equals,
                    },
                ];
                __rt::fence();
                let [__token] = __place;
                __token
            }
        }
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __act(
            __host: &mut impl __rt::HostFor<'s, Self>,
            __action: __rt::Action,
        ) -> __rt::StepOf<'s, Self> {
            match __action {
                __Action::INT_RULE_4 => {
                    __rt::in_own_frame(|| {
                        let __call = __rt::prepare::<Self>(__host, __rt::None);
                        let __outcome = __rt::Lends::lend(
                            __host,
                            #[inline(always)]
                            |__lexer| {
                                let __returned = __rt::call(
                                    __lexer,
                                    #[inline(always)]
                                    |lex| lex.slice().parse(),
                                );
                                __rt::convert::<
                                    <Self as __rt::Actions<'s>>::Error,
                                    _,
                                    _,
                                >(
                                    __rt::with_field::<
                                        <Self as __rt::Actions<'s>>::Error,
                                        _,
                                        _,
                                        _,
                                    >(Self::Int, __returned),
                                )
                            },
                        );
                        __rt::conclude::<
                            Self,
                        >(__host, __call, __outcome, __rt::Then::Stay, 4)
                    })
                }
                __Action::INT_RULE_5 => {
                    __rt::in_own_frame(|| {
                        let __call = __rt::prepare::<Self>(__host, __rt::None);
                        let __outcome = __rt::Lends::lend(
                            __host,
                            #[inline(always)]
                            |__lexer| {
                                let __returned = __rt::call(
                                    __lexer,
                                    #[inline(always)]
                                    |lex| u64::from_str_radix(&lex.slice()[2..], 16),
                                );
                                __rt::convert::<
                                    <Self as __rt::Actions<'s>>::Error,
                                    _,
                                    _,
                                >(
                                    __rt::with_field::<
                                        <Self as __rt::Actions<'s>>::Error,
                                        _,
                                        _,
                                        _,
                                    >(Self::Int, __returned),
                                )
                            },
                        );
                        __rt::conclude::<
                            Self,
                        >(__host, __call, __outcome, __rt::Then::Stay, 5)
                    })
                }
                __rt::Action::END => __rt::Step::End,
                _ => __rt::recorded_error::<Self>(__host),
            }
        }
        #[inline]
        fn __error(
            __host: &mut impl __rt::HostFor<'s, Self>,
            __kind: __rt::LexError,
        ) -> <Self as __rt::Actions<'s>>::Error {
            (&&__rt::ErrorType::<<Self as __rt::Actions<'s>>::Error>::PROBE)
                .__make(__kind)
        }
        #[inline]
        fn __kind(
            __error: &<Self as __rt::Actions<'s>>::Error,
        ) -> __rt::Option<__rt::LexError> {
            (&&__rt::ErrorType::<<Self as __rt::Actions<'s>>::Error>::PROBE)
                .__kind(__error)
        }
        #[inline]
        fn __is_same(__one: &Self, __other: &Self) -> __rt::bool {
            (&__rt::Pair(__one, __other)).__is_equal()
        }
        #[inline(always)]
        fn __is_hidden(__token: &Self) -> __rt::bool {
            false
        }
    }
    #[doc(hidden)]
    impl<'s> __rt::Derived for Token<'s> {}
    const _: () = {
        type __Itself<__T> = __T;
        impl<'s> __Itself<Token<'s>> {
            /// Starts lexing `source`.
            #[inline]
            fn lexer(__source: &'s __rt::str) -> __rt::Lexer<'s, Self>
            where
                for<'__any> (): ::core::default::Default,
            {
                Self::lexer_with_extras(__source, ::core::default::Default::default())
            }
            /// Starts lexing `source` with the given extras.
            #[inline]
            fn lexer_with_extras(
                __source: &'s __rt::str,
                __extras: (),
            ) -> __rt::Lexer<'s, Self> {
                __rt::Lexer::with_extras(__source, __extras)
            }
        }
    };
    #[doc(hidden)]
    #[automatically_derived]
    impl<'s> __rt::Detachable for Token<'s> {
        type __StreamGrammar = __Grammar;
        type __Extras = ();
        type __Source = __rt::str;
        type __Error = __rt::LexError;
        type __StreamSight = __rt::WholeSource;
    }
};
