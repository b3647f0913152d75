//! Tests that the splitters give exactly the pieces that fancy-regex finds with the same regexes.

mod encodings;

use fancy_regex::Regex;

fn check(texts: &[String]) {
    for encoding in encodings::ALL {
        let regex = Regex::new(encoding.regex).unwrap();
        for text in texts {
            let expected: Vec<_> =
                regex.find_iter(text.as_str()).map(|it| it.unwrap().as_str()).collect();
            let mut pieces = Vec::new();
            (encoding.split)(text, &mut pieces);
            assert_eq!(pieces, expected, "{}", encoding.name);
            assert_eq!(&pieces.concat(), text);
        }
    }
}

#[test]
fn prose_and_code_are_cut_alike() {
    let texts = [
        include_str!("../../../../docs/tutorial.md"),
        include_str!("../../../python-lexer/compare.py"),
        include_str!("../../../c-tokenizer/sample.c"),
        include_str!("../../src/lib.rs"),
    ];
    check(&texts.map(String::from));
    check(&texts.map(|text| text.replace('\n', "\r\n")));
}

#[test]
fn so_are_other_scripts() {
    let texts = [
        "Сегодня 25 декабря, и идёт СНЕГ.  Завтра — оттепель?\n",
        "Η γάτα ΚΟΙΜΆΤΑΙ στον ήλιο· είναι 14:30.",
        "今天是12月25日。　外面在下雪，我们在家里喝茶！",
        "東京ではコーヒーが４５０円です。「高いね」",
        "오늘은 날씨가 좋습니다. 3시에 만나요!",
        "आज मौसम बहुत अच्छा है। २०२६ में मिलेंगे।",
        "ذَهَبَ الوَلَدُ إلى المدرسة في الساعة ٧٣٠.",
        "שָׁלוֹם, מה שלומך?",
        "วันนี้อากาศดีมาก ๑๒๓๔",
        "ǅungla's cafe\u{301} I'LL go'ſ 👩\u{200D}👩\u{200D}👧 ½Ⅷ\u{A0}\u{2028}\u{85} \u{3000}x",
    ];
    check(&texts.map(String::from));
}

/// The alternatives of a regex meet at the edges between kinds of character, so these texts are
/// short, and mix one or two of each kind.
#[test]
fn so_are_random_mixtures() {
    const PARTS: [&str; 26] = [
        " ", " ", " ", "\n", "\r", "\t", "\u{A0}", "'", "'", "s", "S", "ſ", "ll", "R", "e", "a",
        "É", "ǅ", "ʰ", "語", "\u{301}", "1", "23", "٣", "/", "😀",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let text = |_| (0..rng.usize(1..14)).map(|_| PARTS[rng.usize(..PARTS.len())]).collect();
    check(&Vec::from_iter((0..4000).map(text)));
}

#[test]
fn a_million_blanks_are_no_trouble() {
    let text = " ".repeat(1_000_001) + "x";
    for encoding in encodings::ALL {
        let mut pieces = Vec::new();
        (encoding.split)(&text, &mut pieces);
        assert_eq!(Vec::from_iter(pieces.iter().map(|piece| piece.len())), [1_000_000, 2]);
    }
}
