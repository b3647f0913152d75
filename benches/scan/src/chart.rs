//! Draws the speeds relative to logos as a bar chart in SVG.

use crate::report::Ratios;

const SHOWN: [(&str, &str); 3] =
    [("derive", "#9ecae1"), ("iterator", "#4292c6"), ("tokenize", "#08306b")];
const LEFT: f64 = 100.0;
const WIDTH: f64 = 760.0;
const BAR: f64 = 11.0;

pub fn draw(rows: &[Ratios]) -> String {
    let shown = |ratios: &[(String, f64)]| {
        let find = |&(name, color): &(&str, &'static str)| {
            Some((ratios.iter().find(|it| it.0 == name)?.1, color))
        };
        SHOWN.iter().filter_map(find).collect::<Vec<_>>()
    };
    let longest =
        rows.iter().flat_map(|row| shown(&row.1)).fold(1.0, |longest, bar| bar.0.max(longest));
    let scale = (WIDTH - LEFT - 40.0) / longest;
    let mut parts = Vec::new();
    for (index, (name, color)) in SHOWN.iter().enumerate() {
        let x = LEFT + 90.0 * index as f64;
        parts.push(format!(r#"<rect x="{x}" y="10" width="11" height="11" fill="{color}"/><text x="{}" y="20">{name}</text>"#, x + 16.0));
    }
    let mut y = 36.0;
    for (name, ratios) in rows {
        let (bars, name) = (shown(ratios), name.replace('&', "&amp;").replace('<', "&lt;"));
        parts.push(format!(
            r#"<text x="{}" y="{}" text-anchor="end">{name}</text>"#,
            LEFT - 8.0,
            y + BAR * bars.len() as f64 / 2.0 + 4.0
        ));
        for (ratio, color) in bars {
            parts.push(format!(
                r#"<rect x="{LEFT}" y="{y}" width="{:.1}" height="{}" fill="{color}"/>"#,
                ratio * scale,
                BAR - 1.0
            ));
            parts.push(format!(
                r#"<text x="{:.1}" y="{}" font-size="10">{ratio:.2}</text>"#,
                LEFT + ratio * scale + 4.0,
                y + 9.0
            ));
            y += BAR;
        }
        y += BAR;
    }
    let logos = LEFT + scale;
    parts
        .push(format!(r##"<path d="M{logos:.1} 30V{y}" stroke="#d62728" stroke-opacity="0.6"/>"##));
    parts.push(format!(
        r##"<text x="{logos:.1}" y="{}" text-anchor="middle" fill="#d62728">logos = 1</text>"##,
        y + 14.0
    ));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n</svg>\n",
        y + 24.0,
        parts.join("\n")
    )
}
