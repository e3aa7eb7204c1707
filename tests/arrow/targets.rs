//! Each target reaches its oracle, and draws every value of its options.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use awkward_fuzz::{
    findings::{KnownFindings, Stop},
    properties::*,
    subjects::arrow::ArrowArray,
};
use serde_json::Value as Json;

use crate::walk::inputs;

#[test]
fn nine_in_ten_cases_reach_the_oracle_and_every_failure_is_known() {
    let known = KnownFindings::read([concat!(env!("CARGO_MANIFEST_DIR"), "/findings")]).unwrap();
    let is_ours = |name: &str| {
        ["roundtrip_", "arrow_", "awkward_interop"].iter().any(|it| name.starts_with(it))
    };
    for target in ALL.iter().filter(|target| is_ours(target.name())) {
        // Avro's share is 92%, which 400 cases cannot tell from 90%.
        let cases = if target.name() == "roundtrip_avro" { 2000 } else { 400 };
        let mut missed = 0;
        for case in inputs(cases).map(|bytes| target.decode(&bytes)) {
            case.arrays.iter().for_each(|array| array.validate().unwrap());
            match target.check(&case) {
                Ok(()) => {}
                Err(Stop::Refused(_) | Stop::NotApplicable(_)) => missed += 1,
                Err(Stop::Failed(failure)) if known.explaining(&case, &failure).is_some() => {}
                Err(other) => panic!("{target:?}: {other:?}\n{case}"),
            }
        }
        assert!(missed <= cases / 10, "{missed} cases of {target:?} missed the oracle");
    }
}

/// `path=value` for each value in the options, and the bare path for one that is set.
fn settings(path: &str, options: &Json, found: &mut BTreeSet<String>) {
    match options {
        Json::Null => return,
        Json::Object(members) => {
            members.iter().for_each(|(key, it)| settings(&format!("{path}.{key}"), it, found));
        }
        Json::Array(items) if items.is_empty() => return,
        Json::Array(items) => items.iter().for_each(|item| settings(path, item, found)),
        value => drop(found.insert(format!("{path}={}", value.to_string().replace('"', "")))),
    }
    found.insert(path.to_owned());
}

#[test]
fn every_option_is_drawn() {
    let ipc = "batches.cuts batches.buffers=separate batches.buffers=growing writer.format=v4 \
        writer.format=v4_legacy writer.alignment=to8 writer.alignment=to16 writer.alignment=to32 \
        writer.compression=lz4 writer.compression=zstd writer.delta_dictionaries=true projection";
    let parquet = "batches.cuts writer.version=v2 writer.dictionary=false writer.encodings=plain \
        writer.encodings=rle writer.encodings=delta_binary_packed writer.encodings=delta_byte_array \
        writer.encodings=delta_length_byte_array writer.encodings=byte_stream_split \
        writer.encodings=alp writer.codec=snappy writer.codec=lz4 writer.codec=lz4_raw \
        writer.codec=zstd writer.codec=gzip writer.codec=brotli writer.page_rows=1 \
        writer.row_group_rows=1 writer.statistics=off writer.statistics=chunk reader.batch_size=1 \
        reader.projection reader.leaves reader.selection reader.filters reader.offset reader.limit \
        reader.page_index=true reader.push_decoder=true";
    let due = [
        (&ROUNDTRIP_ARROW, ipc),
        (&ROUNDTRIP_ARROW, "encoder=true decoder_chunk"),
        (&ROUNDTRIP_FEATHER, ipc),
        (&ROUNDTRIP_PARQUET, parquet),
        (&ROUNDTRIP_JSON, "structs=lists explicit_nulls=true as_array=true strict=true batch_size"),
        (&ROUNDTRIP_ROW, "orders.descending=true orders.nulls_last=true via_binary=true"),
        (&ARROW_SORT, "orders.descending=true orders.nulls_last=true limit=0 limit=1"),
        (&ARROW_SELECT, "index_type=int8 index_type=uint64 check_bounds=true optimize=true"),
        (&ROUNDTRIP_ARROW, "batches.rows batches.metadata=true batches.no_columns=true"),
        (
            &ROUNDTRIP_CSV,
            "format.header=true format.escapes=true format.names_nulls=true format.projection",
        ),
        (
            &ARROW_ARITH,
            "rows arguments.left_scalar=true arguments.right_scalar=true arguments.part=iso_week",
        ),
        (&ARROW_BATCH, "arguments.push=filtered arguments.push=interleaved arguments.levels=1"),
        (&ARROW_CAST, "strict=true to.leaves to.lists=list_view to.dictionary to.runs to.enclose"),
    ];
    for (target, names) in due {
        let mut found = BTreeSet::new();
        inputs(1000).for_each(|bytes| settings("", &target.decode(&bytes).options, &mut found));
        for name in names.split_whitespace() {
            assert!(found.contains(&format!(".{name}")), "{target:?} never drew {name}");
        }
    }
}

#[test]
fn tiled_arrays_reach_each_edge() {
    let lengths =
        inputs(6000).filter_map(|bytes| ARROW_ARRAY.decode(&bytes).options["rows"].as_u64());
    let lengths = BTreeSet::from_iter(lengths);
    for edge in [64, 1024, 8192, 65_536] {
        assert!(
            lengths.range(edge - 1..=edge + 1).next().is_some(),
            "{edge} is not in {lengths:?}"
        );
    }
}

#[test]
fn fields_may_be_ordered_or_of_an_extension_type() {
    let fields = inputs(1000)
        .map(|bytes| Unstructured::new(&bytes).arbitrary::<ArrowArray>().unwrap().field);
    let fields = Vec::from_iter(fields);
    assert!(fields.iter().any(|field| field.dict_is_ordered() == Some(true)));
    assert!(fields.iter().any(|field| field.extension_type_name() == Some("arrow.opaque")));
}
