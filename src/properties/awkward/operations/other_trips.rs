//! The round trips through NumPy, JSON and plain buffers.

use serde_json::{Value as Json, json};

use super::{prelude::*, settings};
use crate::{
    layout::literal::PythonJson,
    model::awkward::{convert::unchanged, trips},
};

family!(
    NumpyTrip,
    "awkward_roundtrip_numpy",
    "NumPy arrays, masked and structured too, give back the values",
    [],
    NUMPY
);
family!(
    JsonTrip,
    "awkward_roundtrip_json",
    "JSON text, with and without a schema, gives back the values",
    [],
    JSON
);
family!(
    BuffersTrip,
    "awkward_roundtrip_buffers",
    "Buffers, pickles and safetensors files give back the values and the type",
    ["fsspec", "safetensors"],
    BUFFERS
);

fn rectangular(draw: &mut Draw<'_, '_>) {
    let (has_records, has_text) = (draw.dials.chance(25), draw.dials.chance(25));
    draw.narrow(|options| options.allow_union(false).allow_record(has_records));
    draw.narrow(|options| options.allow_string(has_text).allow_bytestring(has_text));
    draw::even_lists(draw);
}

/// It is about scalars, and must leave arrays alone.
const POLICY: Parameter = code("primitive_policy", &["'promote'", "'pass-through'"]).seldom();

const NUMPY_ARRAY: Operation =
    operation("ak.to_numpy", "numpy = ak.to_numpy(a$?allow_missing)\nak.from_numpy(numpy$..)")
        .on(rectangular)
        .with(&[
            flag("allow_missing").seldom(),
            flag("regulararray"),
            code("recordarray", &["True"]).seldom(),
            POLICY,
        ])
        .model(|call| trips::numpy(call.a(), call.flag("allow_missing", true)))
        .round_trip(&["ak.to_numpy", "ak.from_numpy"]);

const NUMPY: &[Operation] = &[
    NUMPY_ARRAY,
    NUMPY_ARRAY.named("ak.from_numpy"),
    settings::NUMPY,
    operation(
        "ak.from_dlpack",
        "numpy = ak.to_numpy(a, allow_missing=False)\nak.from_dlpack(numpy.copy()$..)",
    )
    .on(|draw| {
        draw.keep_dtypes(has_dlpack_type);
        let dtype = draw.leaf_type();
        let dtype =
            if matches!(dtype.kind, TypeKind::Primitive(_)) { dtype } else { Dtype::Int64.into() };
        let element = (0..draw.dials.up_to(2))
            .fold(dtype, |inner, _| Type::regular(inner, draw.dials.up_to(3)));
        let array = draw.of_type(element, None);
        draw.arrays.push(array);
    })
    .requires(|arrays| {
        let leaf = model::records::innermost(&arrays[0].element_type());
        matches!(leaf.kind, TypeKind::Primitive(dtype) if has_dlpack_type(dtype))
    })
    .with(&[flag("regulararray"), flag("prefer_cpu").seldom(), POLICY])
    .model(|call| trips::numpy(call.a(), false))
    .round_trip(&["ak.to_numpy", "ak.from_dlpack"]),
];

fn has_dlpack_type(dtype: Dtype) -> bool {
    !dtype.is_temporal() && dtype.component() != Dtype::Float128
}

fn json_types(draw: &mut Draw<'_, '_>) {
    draw.keep_dtypes(has_dlpack_type);
    let has_invalid_text = draw.dials.chance(15);
    draw.narrow(|options| options.allow_invalid_utf8(has_invalid_text));
    draw::any(draw);
}

/// The JSON Schema of a type, if the documented subset has one.
fn schema(element: &Type) -> Option<Json> {
    Some(match &element.kind {
        _ if element.text().is_some() => json!({"type": "string"}),
        TypeKind::Primitive(Dtype::Bool) => json!({"type": "boolean"}),
        TypeKind::Primitive(dtype) if dtype.is_float() => json!({"type": "number"}),
        TypeKind::Primitive(dtype) => dtype.integer_range().map(|_| json!({"type": "integer"}))?,
        TypeKind::List(item) => json!({"type": "array", "items": schema(item)?}),
        TypeKind::Regular(item, size) => {
            json!({"type": "array", "items": schema(item)?, "minItems": size, "maxItems": size})
        }
        TypeKind::Record(_, fields) => {
            let names = model::records::names_of(element).into_iter();
            let fields = names.zip(fields).map(|(name, field)| Some((name, schema(field)?)));
            json!({"type": "object", "properties": fields.collect::<Option<serde_json::Map<_, _>>>()?})
        }
        TypeKind::Option(content) => {
            let mut inner = schema(content)?;
            inner["type"] = json!([inner["type"], "null"]);
            inner
        }
        TypeKind::Unknown | TypeKind::Union(_) => return None,
    })
}

macro_rules! json_trip {
    ($name:literal, $writing:literal, $reading:literal) => {
        operation(
            $name,
            concat!(
                "special = dict(nan_string='<nan>', posinf_string='<inf>', neginf_string='<-inf>', ",
                "complex_record_fields=('<real>', '<imag>'))\n",
                "text = ak.to_json(a, convert_bytes=bytes.hex", $writing, "$.., **special)\n",
                "ak.from_json(",
                $reading,
                ", **special)"
            ),
        )
        .on(json_types)
        .model(|call| trips::json(call.a()))
        .taking_only_arrays().round_trip(&["ak.to_json", "ak.from_json"])
    };
}

const JSON: &[Operation] = &[
    json_trip!("ak.to_json", "", "text$?buffersize$?initial$?resize").with(&[
        integer("num_indent_spaces", 0, 2).seldom(),
        integer("num_readability_spaces", 0, 2).seldom(),
        integer("buffersize", 4, 40).sometimes(),
        integer("initial", 1, 4).sometimes(),
        code("resize", &["1.5"]).seldom(),
        code("convert_other", &["str"]).seldom(),
    ]),
    json_trip!("ak.from_json", "$?line_delimited", "text$?line_delimited$?buffersize")
        .with(&[flag("line_delimited"), integer("buffersize", 4, 40).sometimes()]),
    operation(
        "ak.to_json into a file",
        "ak.to_json(a, file=path$?line_delimited)\nak.from_json(open(path, 'rb')$?line_delimited)",
    )
    .on(|draw| {
        draw.keep_dtypes(|dtype| dtype == Dtype::Bool || dtype.integer_range().is_some());
        draw.narrow(|options| options.allow_bytestring(false));
        draw::any(draw);
    })
    .with(&[flag("line_delimited")])
    .with_file()
    .model(|call| {
        // Those need the arguments that the other trips have.
        let needs_more = |value: &Value| {
            matches!(value, Value::Bytes(_))
                || model::parts(value).is_some() && !matches!(value, Value::Int(_) | Value::Bool(_))
        };
        open_if(call.a().any_value(needs_more))?;
        trips::json(call.a())
    })
    .taking_only_arrays()
    .round_trip(&["ak.to_json", "ak.from_json"]),
    json_trip!("ak.from_json with a schema", "", "text, schema=$schema$?buffersize")
        .on(|draw| {
            draw.narrow(|options| options.allow_union(false).allow_empty(false));
            draw.keep_dtypes(|dtype| has_dlpack_type(dtype) && !dtype.is_complex());
            draw::any(draw);
        })
        .with(&[
            custom("schema", |_, arrays| {
                Some(PythonJson(&schema(&Type::list(arrays[0].element_type()))?).to_string())
            }),
            integer("buffersize", 4, 40).sometimes(),
        ]),
    settings::JSON,
];

const fn lossless(name: &'static str, template: &'static str) -> Operation {
    operation(name, template).model(|call| Ok(unchanged(call.a(), Strictness::Parameters)))
}

const CONTAINER: Parameter = code("container", &["{}"]).seldom();
const FORM_KEY: Parameter = code("form_key", &["'part{id}'"]).seldom();
const BACKEND: Parameter = code("backend", &["'cpu'"]).seldom();

const PLAIN_BUFFERS: Operation = lossless(
    "ak.to_buffers",
    "form, length, buffers = ak.to_buffers(a$?byteorder$?buffer_key$?backend$..)\n\
     ak.from_buffers($form, length, $buffers$?byteorder$?buffer_key\
     $?backend$?allow_noncanonical_form$?enable_virtualarray_caching)",
)
.round_trip(&["ak.to_buffers", "ak.from_buffers"]);

const SAFETENSORS: Operation = lossless(
    "ak.to_safetensors",
    "ak.to_safetensors(a, path$?byteorder$?buffer_key$?backend$?container$?form_key$?id_start)\nak.from_safetensors(path$?byteorder$?buffer_key$?backend$..)",
)
.with_file()
.round_trip(&["ak.to_safetensors", "ak.from_safetensors"])
.on(|draw| {
    draw.keep_dtypes(has_safetensors_type);
    draw::any(draw);
})
.requires(|arrays| arrays[0].numpy_arrays().all(|leaf| has_safetensors_type(leaf.dtype)))
.with(&[code("byteorder", &["'<'", "'>'"]).seldom(), flag("virtual"), code("buffer_key", &["'{attribute}/{form_key}'"]).seldom(), integer("id_start", 0, 9).seldom(), flag("allow_noncanonical_form").seldom(), CONTAINER, FORM_KEY, BACKEND]);

fn has_safetensors_type(dtype: Dtype) -> bool {
    has_dlpack_type(dtype) && dtype != Dtype::Complex128
}

const BUFFER_OPTIONS: &[Parameter] = &[
    code("form", &["form", "form.to_json()", "form.to_dict(verbose=False)"]),
    // Saved cases quote these, so their spelling stays.
    code(
        "buffers",
        &[
            "buffers",
            "{key: np.asarray(own).tobytes() for key, own in buffers.items()}",
            "{key: lambda own=own: np.asarray(own) for key, own in buffers.items()}",
        ],
    ),
    code("byteorder", &["'<'", "'>'"]).sometimes(),
    code("buffer_key", &["'{attribute}/{form_key}'"]).seldom(),
    integer("id_start", 0, 9).seldom(),
    CONTAINER,
    FORM_KEY,
    BACKEND,
    flag("allow_noncanonical_form").seldom(),
    flag("enable_virtualarray_caching").seldom(),
];

const BUFFERS: &[Operation] = &[
    PLAIN_BUFFERS.with(BUFFER_OPTIONS),
    PLAIN_BUFFERS.with(BUFFER_OPTIONS).named("ak.from_buffers"),
    lossless("pickle", "import pickle\npickle.loads(pickle.dumps(a$..))")
        .calling_others()
        .carrying(true, false)
        .round_trip(&["pickle"])
        .with(&[integer("protocol", 2, 5)]),
    settings::BUFFERS,
    SAFETENSORS,
    SAFETENSORS.named("ak.from_safetensors"),
];
