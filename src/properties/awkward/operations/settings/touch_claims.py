from typing import Any

import awkward as ak


def touch_claims(a: Any) -> dict[str, bool]:
    # dask-awkward reads only the buffers that such a report names.
    form = a.layout.form_with_key()
    buffers = set(form.expected_from_buffers())
    key = "{form_key}-{attribute}"
    traced, report = ak.typetracer.typetracer_with_report(form, buffer_key=key)
    starts_empty = not report.data_touched
    traced._touch_shape(recursive=True)
    has_shapes = set(report.shape_touched) == buffers and not report.data_touched
    ak.typetracer.touch_data(traced)
    return {
        "starts empty": starts_empty,
        "all shapes": has_shapes,
        "all data": set(report.data_touched) == buffers,
    }
