package xlsx

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"github.com/tsp/tsp/internal/format/scan"
)

// A numberFormat is what a cell's style says that its number means. Rounding, thousands
// and units are only for show, and are ignored.
type numberFormat struct {
	isDate, isTime bool // The number counts days.
	digits         int  // Zeros fill a whole number to this length, as in a postcode.
}

// spell returns a cell's raw value as a CSV would have it, and whether it is a quantity.
func (b *book) spell(c cell, raw string) (text string, isNumber bool) {
	v, ok := scan.ParseNumber([]byte(strings.TrimSpace(raw)))
	switch {
	case !ok || c.kind == textCell:
		return raw, false
	case c.kind == booleanCell && v == 0:
		return "FALSE", false
	case c.kind == booleanCell:
		return "TRUE", false
	}
	const lastDay = 2958466 // The year 9999 ends there.
	switch f := b.format(c.style); {
	case math.Abs(v) >= lastDay && (f.isDate || f.isTime):
	case f.isDate:
		properties := b.file.WorkBook.WorkbookPr
		if date, err := excelize.ExcelDateToTime(v, properties != nil && properties.Date1904); err == nil {
			return strings.TrimSuffix(date.Round(time.Second).Format(time.DateTime), " 00:00:00"), false
		}
	case f.isTime:
		return clock(v), true
	case f.digits > 1 && v >= 0 && v == math.Trunc(v):
		return fmt.Sprintf("%0*.0f", f.digits, v), true
	}
	return string(scan.AppendNumber(nil, v)), true
}

// clock spells days as h:mm:ss, to the millisecond.
func clock(days float64) string {
	ms := int64(math.Round(math.Abs(days) * 24 * 60 * 60 * 1000))
	text := fmt.Sprintf("%d:%02d:%02d", ms/3_600_000, ms/60_000%60, ms/1000%60)
	if ms%1000 != 0 {
		text += strings.TrimRight(fmt.Sprintf(".%03d", ms%1000), "0")
	}
	if days < 0 && ms > 0 {
		return "-" + text
	}
	return text
}

func (b *book) format(style int32) numberFormat {
	f, known := b.formats[style]
	if known {
		return f
	}
	if styles := b.file.Styles; styles.CellXfs != nil && style >= 0 && int(style) < len(styles.CellXfs.Xf) {
		if id := styles.CellXfs.Xf[style].NumFmtID; id != nil {
			f = b.formatByID(*id)
		}
	}
	b.formats[style] = f
	return f
}

// formatByID knows the workbook's own formats, and the built-in ones of ECMA-376, 18.8.30.
func (b *book) formatByID(id int) numberFormat {
	if own := b.file.Styles.NumFmts; own != nil {
		for _, f := range own.NumFmt {
			if f.NumFmtID == id {
				return parseFormat(f.FormatCode)
			}
		}
	}
	within := func(first, last int) bool { return first <= id && id <= last }
	return numberFormat{
		isDate: within(14, 17) || id == 22 || within(27, 31) || id == 36 || within(50, 58),
		isTime: within(18, 21) || within(32, 35) || within(45, 47),
	}
}

// parseFormat reads the part of a format code that is for positive numbers.
func parseFormat(code string) numberFormat {
	const longestCode = 255
	var f numberFormat
	if len(code) > longestCode {
		return f
	}
	if strings.Trim(code, "0") == "" {
		return numberFormat{digits: len(code)}
	}
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code)
	if len(sections) == 0 {
		return f
	}
	var letters string
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			letters += strings.ToLower(token.TValue)
			f.isTime = f.isTime || token.TType == nfp.TokenTypeElapsedDateTimes
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder:
			if letters == "" { // Any letters after the digits are a unit.
				return f
			}
		}
	}
	// An m is minutes beside hours or seconds, and else the month.
	f.isTime = f.isTime || strings.ContainsAny(letters, "hs")
	f.isDate = strings.ContainsAny(letters, "yd") || !f.isTime && strings.Contains(letters, "m")
	return f
}
