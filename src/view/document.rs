//! Puts the page together from its markup, its style, its scripts and its content.

use serde_json::Value;

macro_rules! scripts {
    ($($name:literal),*) => { [$(include_str!(concat!("page/", $name, ".js"))),*] };
}

/// Each comes after those that it imports. They share one scope in the page, so their top-level names must differ.
const SCRIPTS: &[&str] = &scripts![
    "field", "model", "barcode", "numbers", "pen", "dom", "line", "state", "address", "chart", "raster", "legend",
    "figure", "gestures", "bars", "summands", "data", "save", "controls", "main"
];

pub(super) fn html(study: &Value) -> String {
    // In JSON a `<` can only be inside a string. Without it, no text can end the element that holds it.
    let study = study.to_string().replace('<', "\\u003c");
    let script: String = SCRIPTS.iter().flat_map(|source| without_imports(source)).collect();
    let scripts = format!(
        "<script type=\"application/json\" id=\"study\">{study}</script>\n<script type=\"module\">\n{script}</script>"
    );
    let style = format!("<style>\n{}</style>", include_str!("page/style.css"));
    include_str!("page/index.html").replacen("<!--style-->", &style, 1).replacen("<!--scripts-->", &scripts, 1)
}

/// The lines of a module, as those of a plain script.
fn without_imports(source: &str) -> impl Iterator<Item = &str> {
    let mut is_import = false;
    source.split_inclusive('\n').filter_map(move |line| {
        let is_dropped = is_import || line.starts_with("import ");
        is_import = is_dropped && !line.trim_end().ends_with(';');
        (!is_dropped).then(|| line.strip_prefix("export ").unwrap_or(line))
    })
}
