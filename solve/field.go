package solve

import (
	"errors"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/tsp/tsp/search"
)

// A field is a Parameter with its place in the struct.
type field struct {
	Parameter
	index []int
}

// fieldsOf returns the fields of a struct type that can be written as text.
func fieldsOf(typ reflect.Type) []field {
	var fields []field
	for _, f := range reflect.VisibleFields(typ) {
		if name := typeName(f.Type); name != "" && f.IsExported() {
			fields = append(fields, field{Parameter{Name: strings.ToLower(f.Name), Type: name}, f.Index})
		}
	}
	return fields
}

func typeName(typ reflect.Type) string {
	switch zero := reflect.Zero(typ); {
	case typ == reflect.TypeFor[time.Duration]():
		return "duration"
	case typ == reflect.TypeFor[search.Descent](): // a choice, whose number means nothing in text
		return ""
	case zero.CanInt():
		return "int"
	case zero.CanUint():
		return "uint"
	case zero.CanFloat():
		return "float"
	case typ.Kind() == reflect.Bool:
		return "bool"
	}
	return ""
}

// set gives the field of a struct the value that text spells.
func (f field) set(owner reflect.Value, text string) error {
	value := owner.FieldByIndex(f.index)
	switch f.Type {
	case "duration":
		d, err := time.ParseDuration(text)
		value.SetInt(int64(d))
		return expected(err, "a duration such as 1.5s")
	case "int":
		i, err := strconv.ParseInt(text, 10, value.Type().Bits())
		value.SetInt(i)
		return expected(err, "a whole number")
	case "uint":
		u, err := strconv.ParseUint(text, 10, value.Type().Bits())
		value.SetUint(u)
		return expected(err, "a whole number, 0 or more")
	case "float":
		x, err := strconv.ParseFloat(text, value.Type().Bits())
		if math.IsNaN(x) {
			err = strconv.ErrSyntax
		}
		value.SetFloat(x)
		return expected(err, "a number")
	default:
		b, err := strconv.ParseBool(text)
		value.SetBool(b)
		return expected(err, "true or false")
	}
}

// expected puts a parser's error in a user's terms.
func expected(err error, want string) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, strconv.ErrRange):
		return errors.New("out of range")
	}
	return errors.New("want " + want)
}
