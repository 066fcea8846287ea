package fastminors

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
)

// A Method is one way to choose a square submatrix. The greedy methods take the
// best entry for a monomial order on randomly permuted variables, strike out its
// row and column, and go on.
type Method int

// The methods.
const (
	// LexLargest and GRevLexLargest take the entries with the largest leading terms.
	LexLargest Method = iota
	GRevLexLargest
	// LexSmallest and GRevLexSmallest take the nonzero entries with the smallest leading terms.
	LexSmallest
	GRevLexSmallest
	// LexSmallestTerm and GRevLexSmallestTerm take the nonzero entries with the smallest last terms.
	LexSmallestTerm
	GRevLexSmallestTerm
	// Random takes any rows and columns.
	Random
	// RandomNonzero takes any nonzero entries.
	RandomNonzero
	// Points takes a submatrix that is invertible at a random point of an ideal.
	Points
	methodCount
)

// Methods returns all the methods.
func Methods() []Method {
	all := make([]Method, methodCount)
	for i := range all {
		all[i] = Method(i)
	}
	return all
}

func (m Method) String() string {
	if m < 0 || m >= methodCount {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return [...]string{
		"LexLargest", "GRevLexLargest", "LexSmallest", "GRevLexSmallest", "LexSmallestTerm",
		"GRevLexSmallestTerm", "Random", "RandomNonzero", "Points",
	}[m]
}

// A Strategy gives each method a weight, to which its chance of choosing the
// next submatrix is proportional. The nil strategy leaves the way to this package.
type Strategy map[Method]int

// StrategyDefault mixes the four methods that take small entries with the two random ones.
func StrategyDefault() Strategy {
	return evenly(16, LexSmallest, LexSmallestTerm, GRevLexSmallest, GRevLexSmallestTerm, Random, RandomNonzero)
}

// StrategyDefaultNonRandom mixes the four methods that take small entries.
func StrategyDefaultNonRandom() Strategy {
	return evenly(25, LexSmallest, LexSmallestTerm, GRevLexSmallest, GRevLexSmallestTerm)
}

// StrategyDefaultWithPoints uses Points a third of the time, and otherwise small entries.
func StrategyDefaultWithPoints() Strategy {
	s := evenly(16, LexSmallest, LexSmallestTerm, GRevLexSmallest, GRevLexSmallestTerm)
	s[Points] = 32
	return s
}

// StrategyLexSmallest mixes LexSmallest and LexSmallestTerm.
func StrategyLexSmallest() Strategy { return evenly(50, LexSmallest, LexSmallestTerm) }

// StrategyGRevLexSmallest mixes GRevLexSmallest and GRevLexSmallestTerm.
func StrategyGRevLexSmallest() Strategy { return evenly(50, GRevLexSmallest, GRevLexSmallestTerm) }

// StrategyRandom uses Random alone.
func StrategyRandom() Strategy { return evenly(100, Random) }

// StrategyPoints uses Points alone.
func StrategyPoints() Strategy { return evenly(100, Points) }

func evenly(weight int, methods ...Method) Strategy {
	s := Strategy{}
	for _, m := range methods {
		s[m] = weight
	}
	return s
}

func (s Strategy) check() error {
	for m, weight := range s {
		if m < 0 || m >= methodCount {
			return fmt.Errorf("the Strategy has the unknown method %v", m)
		}
		if weight < 0 || weight > math.MaxInt32/int(methodCount) {
			return fmt.Errorf("the Strategy gives %v the weight %d, which is negative or too large", m, weight)
		}
	}
	if s != nil && s.total() == 0 {
		return errors.New("all weights of the Strategy are zero")
	}
	return nil
}

func (s Strategy) total() int {
	total := 0
	for _, weight := range s {
		total += weight
	}
	return total
}

func (s Strategy) draw(random *rand.Rand) Method {
	m := Method(0)
	for rest := random.IntN(s.total()); rest >= s[m]; m++ {
		rest -= s[m]
	}
	return m
}
