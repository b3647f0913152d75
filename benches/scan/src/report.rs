//! Combines the times from all launches of the benchmark into a table of speeds relative to logos.

use common::{geometric_mean, median};

use crate::measure::Measured;

/// The name of a text, and each engine's speed on it relative to that of logos.
pub type Ratios = (String, Vec<(String, f64)>);

/// The columns that compare two engines with each other. Each entry has the column's title, the
/// engine that is measured, and the engine that is its baseline.
const GAINS: [[&str; 3]; 3] = [
    ["tokenize / iterator", "tokenize", "iterator"],
    ["2 threads / tokenize", "2 threads", "tokenize"],
    ["control", "control on 2 threads", "control"],
];

/// Prints the table and returns its rows. Each of `launches` has the times from one process, for
/// the same texts in the same order. `summarizes` adds rows for the geometric mean and the minimum
/// of each column.
pub fn table(launches: &[&[Measured]], summarizes: bool) -> Vec<Ratios> {
    let Some(first) = launches[0].first() else { return Vec::new() };
    let engines = || first.2[1..].iter().map(|engine| engine.0.as_str());
    let columns: Vec<[&str; 3]> = (engines().filter(|name| !name.starts_with("control")))
        .map(|name| [name, name, "logos"])
        .chain(GAINS.into_iter().filter(|gain| engines().any(|name| name == gain[1])))
        .collect();
    print!("\n| {:<26} |   MB | logos MB/s |", "Text");
    columns.iter().for_each(|column| print!(" {:>4} |", column[0]));
    println!("\n|{}", "---|".repeat(columns.len() + 3));
    let print_row = |head: String, ratio: &dyn Fn(&str) -> Option<f64>| {
        print!("{head}");
        for [title, ..] in &columns {
            let cell = ratio(title).map_or("-".into(), |ratio| format!("{ratio:.2}"));
            print!(" {cell:>width$} |", width = title.len().max(4));
        }
        println!();
    };
    let find =
        |ratios: &[(String, f64)], title: &str| Some(ratios.iter().find(|it| it.0 == title)?.1);

    let mut rows: Vec<Ratios> = Vec::new();
    for (index, (name, bytes, _)) in launches[0].iter().enumerate() {
        let times = || launches.iter().map(|launch| &launch[index].2);
        let ratio = |&[title, engine, base]: &[&str; 3]| {
            let each = times().map(|times| Some(find(times, base)? / find(times, engine)?));
            Some((title.to_owned(), median(each.collect::<Option<Vec<_>>>()?)))
        };
        let ratios: Vec<_> = columns.iter().filter_map(ratio).collect();
        let megabytes = *bytes as f64 / 1e6;
        let speed = megabytes / median(times().map(|times| times[0].1));
        print_row(format!("| {name:<26} | {megabytes:>4.2} | {speed:>10.0} |"), &|it| {
            find(&ratios, it)
        });
        rows.push((name.clone(), ratios));
    }
    if summarizes {
        let column =
            |title: &str| rows.iter().filter_map(|row| find(&row.1, title)).collect::<Vec<_>>();
        let head = |name: &str| format!("| {name:<26} |      |            |");
        print_row(head("geometric mean"), &|title| Some(geometric_mean(column(title))));
        print_row(head("least"), &|title| column(title).into_iter().reduce(f64::min));
    }
    rows
}
