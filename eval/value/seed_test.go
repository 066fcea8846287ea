package value

import (
	"flag"
	"os"
	"testing"
)

// TestMain seeds rapid, unless -rapid.seed does.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
