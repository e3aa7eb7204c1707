//! Merges two variants of one schema.

use std::{cell::Cell, sync::Arc};

use arrow::{
    array::StructArray,
    datatypes::{DataType, Field, Fields, Schema},
};
use serde::{Deserialize, Serialize};

use super::{Drawing, Expected, Given, Plan, given::other_types};
use crate::{
    arrow_types::{map_fields, retyped},
    findings::Verdict,
    model::arrow::{
        cast::NoValue,
        schemas::{Unmerged, merged},
    },
    properties::arrow::{invocation::invoke, settings::several},
    subjects::arrow::draw::{Palette, Reach},
};

/// The types in which merging goes on to the children.
const PALETTE: Palette = Palette {
    layouts: |options| options.allow_union(false).allow_regular(false).allow_list(false),
    allows: |name| {
        !name.ends_with("Union") && !name.ends_with("Map") && !name.ends_with("ListView")
    },
    dictionaries: Reach::Leaves,
    runs: Reach::Nothing,
};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Change {
    Nothing,
    Nullable,
    Renamed,
    Null,
    Boolean,
    Metadata(bool),
}

pub(super) fn draw(drawing: &mut Drawing<'_, '_>) {
    use Change::*;
    let changes = [
        (16, Nothing),
        (4, Nullable),
        (3, Renamed),
        (2, Null),
        (1, Boolean),
        (2, Metadata(false)),
        (1, Metadata(true)),
    ];
    for side in ["left_changes", "right_changes"] {
        drawing.argument(side, |choices| several(8, choices, |choices| choices.weighted(&changes)));
    }
    drawing.table(PALETTE);
    drawing.tiled_percent = 0;
}

/// The n-th change is to the n-th field, parents before their children.
fn changed(field: &Field, changes: &[Change], next: &Cell<usize>) -> Field {
    let change = changes.get(next.replace(next.get() + 1)).copied();
    let mut field =
        retyped(field, map_fields(field.data_type(), &|child| changed(child, changes, next)));
    match change.unwrap_or(Change::Nothing) {
        Change::Nothing => field,
        Change::Nullable => field.with_nullable(true),
        Change::Renamed => field.clone().with_name(format!("{}'{}", field.name(), next.get())),
        Change::Null => Field::new(field.name(), DataType::Null, true),
        Change::Boolean => Field::new(field.name(), DataType::Boolean, field.is_nullable()),
        Change::Metadata(variant) => {
            field.metadata_mut().insert("note", variant.to_string());
            field
        }
    }
}

pub(super) fn merge(given: &Given<'_>) -> Verdict<Plan> {
    let table = given.table()?;
    let variant = |side: &str| -> Verdict<Schema> {
        let (changes, next) = (given.argument::<Vec<Change>>(side)?, Cell::new(0));
        Ok(Schema::new(Fields::from_iter(
            table.schema.fields().iter().map(|field| changed(field, &changes, &next)),
        )))
    };
    let (left, right) = (variant("left_changes")?, variant("right_changes")?);
    let expected = match merged(left.fields(), right.fields()) {
        Ok(fields) => Expected::values(&DataType::Struct(fields), []),
        Err(Unmerged::Conflict) => Expected::new(&DataType::Null, [Err(NoValue::Fails)]),
        Err(Unmerged::Open) => return Err(other_types()),
    };
    Plan::new(
        invoke!([left, right] Arc::new(StructArray::new_null(Schema::try_merge([left, right])?.fields, 0))),
        expected,
    )
}
