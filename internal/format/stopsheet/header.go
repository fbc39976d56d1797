package stopsheet

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/tsp/tsp/internal/format"
)

// A role is what a column says of a stop.
type role int

const (
	noRole role = iota
	deliveryRole
	pickupRole
	serviceRole
	opensRole
	closesRole
	windowRole
	skillsRole
	priorityRole
	prizeRole
	afterRole
	beforeRole
)

// roleNames has the names of each role, without fillers, units and spaces. Most are also there in
// German, Spanish, French, Italian, Portuguese and Dutch.
var roleNames = map[role]string{
	serviceRole: "service duration serviceduration dwell dwellduration onsite handling unloading " +
		"dauer servicezeit servicedauer standzeit duracion servicio duree durata duracao duur servicetijd",
	opensRole: "opens open opening openfrom earliest earliestarrival earlieststart earliestdelivery ready notbefore availablefrom " +
		"windowstart windowopen windowopens windowfrom windowbegin windowearly startwindow twstart twopen twfrom twearly " +
		"deliveryfrom deliverafter deliverywindowstart offnet oeffnet fruhestens zeitfenstervon abre apertura ouverture abertura opent",
	closesRole: "closes close closing openuntil opento opentill latest latestarrival lateststart latestdelivery due duedate deadline " +
		"notafter availableuntil availableto windowend windowclose windowcloses windowto windowuntil windowlate endwindow twend " +
		"twclose twto twlate deliveryuntil deliverby deliverbefore deliverywindowend schließt schliesst spatestens zeitfensterbis " +
		"cierra cierre fermeture chiusura fecho sluit",
	windowRole: "window windows tw timewindow timewindows timeslot slot deliverywindow deliveryslot servicewindow openinghours " +
		"openhours businesshours deliveryhours availability zeitfenster offnungszeiten oeffnungszeiten horario horaires creneau orario " +
		"tijdvenster openingstijden",
	skillsRole:   "skills skill requires fahigkeiten habilidades competences",
	priorityRole: "priority prio prioritat prioritaet prioridad priorite priorita prioridade prioriteit",
	prizeRole:    "prize penalty skippenalty droppenalty",
	afterRole:    "after follows predecessor predecessors vorganger",
	beforeRole:   "before precedes successor successors nachfolger",
}

// clockNames are names that have a role only above a time of day.
var clockNames = map[role]string{
	opensRole:  "from start begin after von ab desde dalle van",
	closesRole: "to until till end by before bis hasta alle tot",
	windowRole: "hours when delivery pickup",
}

// The words of a column of amounts.
const (
	deliveryWords = "delivery deliveries deliver dropoff drop lieferung entrega livraison consegna levering"
	pickupWords   = "pickup pickups collect collection collections abholung recogida collecte ritiro coleta ophalen"
	amountWords   = "demand demands load loads quantity qty amount bedarf menge demanda cantidad carga demande quantite quantita quantidade aantal"
	measureWords  = "weight mass volume vol pallets pallet parcels packages boxes crates cartons cases pieces items units passengers " +
		"kg lb lbs tonnes tons litres liters cbm gewicht volumen paletten pakete peso poids colis palettes colli"
	fillerWords = "time times of the at in no nr number total required stop stops job customer order est estimated hh mm ss"
)

// timeUnits gives the seconds in each unit that a header may name.
var timeUnits = map[string]float64{
	"s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1, "sek": 1, "sekunden": 1,
	"m": 60, "min": 60, "mins": 60, "minute": 60, "minutes": 60, "minuten": 60, "minutos": 60, "minuti": 60,
	"h": 3600, "hr": 3600, "hrs": 3600, "hour": 3600, "hours": 3600, "std": 3600, "stunden": 3600,
}

var compounds = strings.NewReplacer("pick up", "pickup", "drop off", "dropoff")

// A heading is what a column's name says.
type heading struct {
	role role
	// measure is what an amount counts, such as "weight". It is empty for a plain demand.
	measure string
	// unit is what stands in brackets, or else the last word if that is a unit, in lower case.
	unit string
}

// HasRule reports whether a column of this name gives a rule for the stops.
func HasRule(name string) bool { return readHeading(name, false).role != noRole }

// readHeading goes by the whole name, so that "service type" and "delivery address" have no role.
// If aboveClock is set, the column has a time of day.
func readHeading(name string, aboveClock bool) heading {
	var h heading
	name = norm.NFKC.String(name)
	if open := strings.IndexAny(name, "(["); open > 0 {
		name, h.unit = name[:open], strings.ToLower(strings.Trim(name[open:], "()[]. "))
	}
	all := strings.Fields(compounds.Replace(strings.Join(format.Words(name), " ")))
	words := slices.DeleteFunc(slices.Clone(all), func(word string) bool { return isAmong(word, fillerWords) })
	isOfTime := format.HasWord(all, "time times")
	if aboveClock {
		if h.role = roleOf(words, clockNames); h.role != noRole {
			return h
		}
	}
	if h.role = roleOf(words, roleNames); h.role != noRole {
		return h
	}
	bare := words
	if last := len(words) - 1; last >= 0 && timeUnits[words[last]] > 0 {
		bare = words[:last]
	}
	switch h.role = roleOf(bare, roleNames); {
	case len(bare) == 0 && (isOfTime || len(words) > 0) && format.HasWord(all, "stop"): // as in "time at stop"
		h.role = serviceRole
	case h.role == noRole && !isOfTime:
		return amountHeading(words, h.unit)
	}
	if len(bare) < len(words) {
		h.unit = words[len(bare)]
	}
	return h
}

func amountHeading(words []string, unit string) heading {
	h := heading{role: deliveryRole, unit: unit}
	for i, word := range words {
		switch {
		case isAmong(word, pickupWords):
			h.role = pickupRole
		case isAmong(word, deliveryWords), isAmong(word, amountWords):
		case i > 0 && i == len(words)-1 && isAmong(word, "kg g t lb lbs tonnes tons l litres liters m cbm cuft ft"):
			h.unit = word
		case isAmong(word, measureWords):
			h.measure = cmp.Or(h.measure, word)
		default:
			return heading{}
		}
	}
	if len(words) == 0 || len(words) == 1 && words[0] == "drop" { // A drop number is a place in a round.
		return heading{}
	}
	return h
}

func roleOf(words []string, names map[role]string) role {
	joined := strings.Join(words, "")
	for r, list := range names {
		if isAmong(joined, list) {
			return r
		}
	}
	return noRole
}

func isAmong(word, list string) bool { return format.HasWord([]string{word}, list) }
