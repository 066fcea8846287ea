package value

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/tests/seeded"
)

func TestKeysAreInMacaulay2sOrder(t *testing.T) {
	table := NewHashTable(MutableHashTableClass)
	for i := range Int(40) {
		table.Set(7*i, i)
	}
	for i := range Int(33) {
		table.Delete(7 * i)
	}
	if got, want := table.Keys(), IntList([]int{273, 259, 245, 231, 266, 252, 238}).Items; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHashTableAgreesWithAMap(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		table, model := NewHashTable(MutableHashTableClass), map[Int]Value{}
		for step, n := range rapid.SliceOfN(rapid.IntRange(-40, 40), 0, 300).Draw(t, "steps") {
			if key := Int(8 * max(n, -n)); n < 0 {
				table.Delete(NewSequence(key))
				delete(model, key)
			} else {
				table.Set(NewSequence(key), Int(step))
				model[key] = Int(step)
			}
		}
		for key, want := range model {
			if got, _ := table.Get(NewSequence(key)); got != want {
				t.Fatalf("under %d: got %v, want %v", key, got, want)
			}
		}
		if table.Len() != len(model) || len(table.Keys()) != len(model) {
			t.Fatalf("the table has the keys %v, want %d of them", table.Keys(), len(model))
		}
	})
}
