package scan

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// Up to 15 digits and their power of ten are exact in a float64, so that one
// division or product rounds them correctly.
const exactDigits = 15

var powersOfTen = [exactDigits + 1]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
}

// digits appends the digits at text[pos:] to v, and returns where they end.
func digits(text []byte, pos int, v uint64) (value uint64, end int) {
	for ; pos < len(text) && text[pos]-'0' <= 9; pos++ {
		v = v*10 + uint64(text[pos]-'0')
	}
	return v, pos
}

// leadingDigits is digits from zero. It takes up to seven in one step, without the
// branch on each that numbers of mixed lengths would mispredict.
func leadingDigits(text []byte, pos int) (value uint64, end int) {
	const ones = 0x0101010101010101
	if len(text)-pos >= 8 {
		word := binary.LittleEndian.Uint64(text[pos:]) ^ '0'*ones
		// A digit is now 0 … 9. Any other byte has its top bit set, or gets it from 118 more.
		if others := (word + 118*ones | word) & (128 * ones); others != 0 {
			count := bits.TrailingZeros64(others) / 8
			word <<= 64 - 8*uint(count)
			word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
			word = (word*100 + word>>16) & 0x0000ffff0000ffff
			return (word*10000 + word>>32) & 0xffffffff, pos + count
		}
	}
	return digits(text, pos, 0)
}

// ParseWhole reads a number that is nothing but a few digits.
func ParseWhole(text []byte) (v float64, ok bool) {
	whole, end := digits(text, 0, 0)
	return float64(int64(whole)), end == len(text) && 0 < end && end <= exactDigits
}

// ParseNumber reads a finite decimal number, without allocating.
func ParseNumber(text []byte) (v float64, ok bool) {
	sign, start := 1.0, 0
	if len(text) > 0 && text[0] == '-' {
		sign, start = -1, 1
	}
	whole, end := digits(text, start, 0)
	count, decimals := end-start, 0
	if point := end; point < len(text) && text[point] == '.' {
		whole, end = digits(text, point+1, whole)
		decimals = end - point - 1
		count += decimals
	}
	if exponent, short := shortExponent(text[end:]); short && count > 0 && count <= exactDigits {
		switch v, power := sign*float64(int64(whole)), exponent-decimals; {
		case -exactDigits <= power && power <= 0:
			return v / powersOfTen[-power], true
		case 0 < power && power <= exactDigits:
			return v * powersOfTen[power], true
		}
	}
	// ParseFloat alone would also take NaN, Inf and hexadecimal.
	for _, b := range text[end:] {
		if b-'0' > 9 && b != '.' && b != '+' && b != '-' && b != 'e' && b != 'E' {
			return 0, false
		}
	}
	v, err := strconv.ParseFloat(string(text), 64)
	return v, err == nil
}

// shortExponent reads nothing, or an exponent as C prints it, such as "e+03".
func shortExponent(text []byte) (exponent int, ok bool) {
	if len(text) != len("e+03") {
		return 0, len(text) == 0
	}
	size, end := digits(text, 2, 0)
	ok = end == len(text) && (text[0] == 'e' || text[0] == 'E')
	if text[1] == '-' {
		return -int(size), ok
	}
	return int(size), ok && text[1] == '+'
}

func isNumber(cell []byte) bool {
	_, ok := ParseNumber(cell)
	return ok
}

// ParseCost is parseNumber, with the usual spellings of +Inf.
func ParseCost(text []byte) (v float64, ok bool) {
	if v, ok := ParseNumber(text); ok {
		return v, true
	}
	return ParseInfinity(text)
}

// ParseInfinity reads the usual spellings of +Inf.
func ParseInfinity(text []byte) (v float64, ok bool) {
	unsigned := bytes.TrimPrefix(text, []byte("+"))
	return math.Inf(1), Is(unsigned, "inf") || Is(unsigned, "infinity") || Is(unsigned, "∞") || Is(text, "null")
}

// StartsNumber reports whether a number could begin with b.
func StartsNumber(b byte) bool { return b-'0' <= 9 || b == '-' || b == '+' || b == '.' }

// AppendNumber appends the shortest text that reads back as v. It avoids
// exponents where it can, since other solvers read whole costs as integers.
func AppendNumber(dst []byte, v float64) []byte {
	switch size := math.Abs(v); {
	case math.IsInf(v, 1):
		return append(dst, "inf"...)
	case size < 1<<53 && v == math.Trunc(v):
		return strconv.AppendInt(dst, int64(v), 10)
	case size < 1e-6 || size >= 1e19:
		return strconv.AppendFloat(dst, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, v, 'f', -1, 64)
}
