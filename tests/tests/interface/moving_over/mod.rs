//! Tests every row of the two tables in `docs/moving-over.md` that translate rules by hand.

mod flex;
mod logos;

/// Writes items with their spans, as in `Name@0..3 !@3..4`, where `!` is any error.
fn spell<T: std::fmt::Debug, E>(
    items: impl Iterator<Item = (Result<T, E>, std::ops::Range<usize>)>,
) -> String {
    let spell = |(item, span): (Result<T, E>, _)| match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(_) => format!("!@{span:?}"),
    };
    items.map(spell).collect::<Vec<_>>().join(" ")
}

/// Checks that each table row has a test whose doc comment has a line that quotes the row's
/// first cell, and that this test contains the row's Rust snippets.
#[test]
fn every_row_has_a_test() {
    let squeeze = |text: &str| text.replace("\\|", "|").replace(char::is_whitespace, "");
    let page = include_str!("../../../../docs/moving-over.md");
    for (header, tests, rust_cells) in [
        ("| logos | lexgen |\n|---|---|\n", include_str!("logos.rs"), 0..2),
        ("| flex | lexgen |\n|---|---|\n", include_str!("flex.rs"), 1..2),
    ] {
        let (_, table) = page.split_once(header).unwrap();
        let rows: Vec<_> = table.lines().map_while(|line| line.strip_prefix("| ")).collect();
        assert!(rows.len() > 10);
        for row in rows {
            let cells: Vec<_> = row.split(" | ").collect();
            let claim = format!("/// Tests this row of `docs/moving-over.md`: {}\n", cells[0]);
            let (_, rest) = tests.split_once(&claim).expect(row);
            let test = squeeze(rest.split("\n}\n").next().unwrap());
            let snippets = cells[rust_cells.clone()]
                .iter()
                .flat_map(|cell| cell.split('`').skip(1).step_by(2));
            for piece in snippets.flat_map(|snippet| snippet.split("...")) {
                assert!(test.contains(&squeeze(piece)), "`{piece}` is not in the test of {row}");
            }
        }
    }
}
