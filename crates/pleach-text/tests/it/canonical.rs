use pleach_text::canonical;

#[test]
fn each_group_of_spellings_is_one_word() {
    let groups: [&[&str]; 9] = [
        &["(", "-LRB-"],
        &[";-)", ";--RRB-"],
        &["[1]", "-LSB-1-RSB-"],
        &["\"", "“", "”", "``", "''", "’’", "«"],
        &["'s", "’s", "`s"],
        &["1/2", "1\\/2"],
        &["café", "cafe\u{301}", "ca\u{ad}fé"],
        &["--", "—"],
        &["final", "ﬁnal"],
    ];
    for group in groups {
        for spelling in group {
            assert_eq!(canonical(spelling), group[0], "{spelling}");
        }
    }
}

#[test]
fn other_words_are_unchanged() {
    for word in ["The", "B-cell", "\\", "猫", "5''", "\u{200b}", ""] {
        assert_eq!(canonical(word), word);
    }
}
