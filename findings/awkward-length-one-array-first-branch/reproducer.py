import awkward as ak

nothing = ak.forms.RecordForm([ak.forms.EmptyForm()], ["x"])
form = ak.forms.UnionForm("i8", "i64", [nothing, ak.forms.NumpyForm("bool")])
assert form.length_one_array().to_list() == [False]
