// Package modp provides the inner loops of arithmetic modulo a prime below
// 2^31. Each assembly kernel has a portable twin, and the processor's features
// choose between them at run time. The build tag purego leaves the assembly out.
package modp
