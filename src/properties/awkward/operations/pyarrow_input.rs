//! Arrays that PyArrow has built, sliced and chunked by itself.

use serde_json::Value as Json;

use super::{super::reproduce::literal, prelude::*};
use crate::layout::literal::Str;

/// Each takes the rows from `start` on.
const CUTS: &[&str] = &[
    "arrow[start:]",
    "pa.chunked_array([arrow[start:start + 1], arrow[:0], arrow[start + 1:]])",
    "pa.chunked_array([arrow, arrow])[start:max(start, len(arrow))]",
    "pa.table({'x': arrow})[start:]",
    "pa.record_batch({'x': arrow})[start:]",
    "pa.table({'x': pa.chunked_array([arrow[start:start + 2], arrow[start + 2:]])})",
    "pa.StructArray.from_arrays([arrow], ['x'])[start:]",
    "pa.ListArray.from_arrays([0, 1, len(arrow) + 1], pa.concat_arrays([pa.nulls(1, arrow.type), arrow]))[1:].flatten()[start:]",
];

pub(super) const OPERATION: Operation = operation(
    "ak.from_arrow of slices and chunks",
    "import pyarrow as pa\narrow, start = $arrow, $start\nak.from_arrow($cut$..)",
)
.on(|draw| {
    draw.keep_dtypes(|dtype| {
        dtype == Dtype::Bool || dtype.integer_range().is_some() || dtype == Dtype::Float64
    });
    draw.narrow(|options| {
        options.allow_union(false).allow_tuple(false).allow_odd_names(false).min_record_fields(1)
    });
    if draw.dials.chance(60) {
        draw::options(draw)
    } else {
        draw::any(draw)
    }
    let is_large = draw.dials.chance(40);
    draw.set("arrow", is_large);
})
.with(&[
    custom("arrow", arrow_array),
    integer("start", 0, 3),
    code("cut", CUTS),
    flag("generate_bitmasks"),
])
.carrying(false, true)
.tiling(Tiles::Never)
.shows_layout()
.needs_data()
.model(|call| {
    let (rows, cut) = (call.a().items()?, call.placed_text("cut"));
    let mut rows =
        Column::new(rows.element, rows.rows.into_iter().skip(call.count("start").or_open()?));
    if cut.contains("'x'") {
        rows = Column::record(
            Some(["x".to_owned()].into()),
            std::slice::from_ref(&rows),
            rows.rows.len(),
        );
    }
    Ok(Answer::plain(Value::List(rows.rows)))
});

fn arrow_type(element: &Type, is_large: bool) -> Option<String> {
    let (large, inner) =
        (if is_large { "large_" } else { "" }, |inner: &Type| arrow_type(inner, is_large));
    Some(match (&element.kind, element.text()) {
        (_, Some(Text::String)) => format!("pa.{large}string()"),
        (_, Some(_)) => format!("pa.{large}binary()"),
        (TypeKind::Unknown, _) => "pa.null()".to_owned(),
        (TypeKind::Primitive(Dtype::Bool), _) => "pa.bool_()".to_owned(),
        (TypeKind::Primitive(dtype), _)
            if dtype.integer_range().is_some() || *dtype == Dtype::Float64 =>
        {
            format!("pa.{dtype}()")
        }
        (TypeKind::Option(content), _) => inner(content)?,
        (TypeKind::List(item), _) if is_large => format!("pa.large_list({})", inner(item)?),
        (TypeKind::List(item), _) => format!("pa.list_({})", inner(item)?),
        (TypeKind::Regular(item, size), _) => format!("pa.list_({}, {size})", inner(item)?),
        (TypeKind::Record(Some(names), types), _) if !names.is_empty() => {
            let field = |(name, field)| Some(format!("({}, {})", Str(name), inner(field)?));
            format!(
                "pa.struct([{}])",
                names.iter().zip(types).map(field).collect::<Option<Vec<_>>>()?.join(", ")
            )
        }
        _ => return None,
    })
}

/// The first array, built from its values. The argument says whether offsets have 64 bits.
fn arrow_array(is_large: &Json, arrays: &[Layout]) -> Option<String> {
    let of_type = arrow_type(&arrays[0].element_type(), is_large.as_bool()?)?;
    Some(format!("pa.array({}, {of_type})", literal(&arrays[0].to_value(), false)))
}
