package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format/scan"
)

// The ranks of a column as a source of labels, from the best down.
const (
	nameRank = iota
	stopRank
	addressRank
	idRank
	townRank
	otherRank
	noRank // it says something else about a stop, however well it tells them apart
)

// labelWords gives the words that show a column's rank, in English, German, Spanish,
// French, Italian, Portuguese and Dutch. The first entry that matches decides, so that
// "customer id" is an id, and "customer phone" no label at all.
var labelWords = []struct {
	rank  int
	words string
}{
	{noRank, "phone tel telephone telefon telefono telefone telefoon mobile fax mail email url note notes notiz " +
		"comment comments remark remarks bemerkung time date opens closes demand weight color colour icon sym style"},
	{idRank, "id fid ref code key no nr num number nummer numero kundennummer codigo node index"},
	{addressRank, "address adresse anschrift direccion indirizzo endereco morada adres street strasse straße calle rue rua straat"},
	{townRank, "city town stadt ort ciudad ville citta cidade stad plaats"},
	{nameRank, "label name title nombre nom nome naam bezeichnung kundenname"},
	{stopRank, "stop customer client company place location site store shop station kunde firma standort haltestelle " +
		"cliente parada lugar arret lieu fermata luogo local klant locatie halte"},
}

func labelRank(name string) int {
	words := Words(name)
	for _, entry := range labelWords {
		if HasWord(words, entry.words) {
			return entry.rank
		}
	}
	return otherRank
}

// ChooseLabel returns the index of the column that tells the stops apart, or -1. The
// columns may hold only the first stops. The one that the format itself makes the label
// is usual, or else that is -1.
//
// The usual column stays unless it is empty or its cells repeat, and a column of names
// stays even if a few do. Otherwise the column with the most different cells wins, and
// among equals the one whose name says most clearly that it is a label.
func ChooseLabel(columns []Column, usual int) int {
	best, bestCount, bestRank := -1, 0, noRank
	for i, column := range columns {
		rank := labelRank(column.Name)
		distinct, filled := countCells(column.Cells)
		count := distinct
		if rank == nameRank && 4*distinct > 3*filled {
			count = filled
		}
		switch {
		case i == usual && filled > 0 && count == filled:
			return i
		case i == usual:
			rank = -1
		case column.Coordinate, column.Name == "", rank == noRank:
			continue
		case rank >= townRank && (2*distinct <= len(column.Cells) || !slices.ContainsFunc(column.Cells, isWord)):
			continue
		}
		if count > bestCount || count == bestCount && count > 0 && rank < bestRank {
			best, bestCount, bestRank = i, count, rank
		}
	}
	return best
}

func isWord(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !scan.IsLocalNumber([]byte(cell))
}

// countCells counts the cells that have text, and the different ones among those. A
// last cell that repeats the first is left out, since a list may end at its depot.
func countCells(cells []string) (distinct, filled int) {
	if last := len(cells) - 1; last > 1 && cells[last] == cells[0] {
		cells = cells[:last]
	}
	seen := make(map[string]bool)
	for _, cell := range cells {
		if cell != "" {
			seen[cell] = true
			filled++
		}
	}
	return len(seen), filled
}
