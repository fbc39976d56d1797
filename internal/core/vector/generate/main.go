// Command generate writes the AVX2 kernels of package vector. It is a module of its own, so that the library does
// not depend on avo.
//
// Each kernel takes whole groups of four items, and leaves the rest to its Go twin.
package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("!purego")
	firstBelow()
	widen()
	relax()
	planeCosts("planeRowAVX2", false)
	planeCosts("planeCostsAVX2", true)
	reflect()
	Generate()
}

func base(name string) reg.Register { return Load(Param(name).Base(), GP64()) }

func at(base, index reg.Register, scale uint8) Mem {
	return Mem{Base: base, Index: index, Scale: scale}
}

func address(name string) Mem {
	field, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return field.Addr
}

func broadcast(name string) reg.VecVirtual {
	all := YMM()
	VPBROADCASTQ(address(name), all)
	return all
}

func constant(name string, value float64) reg.VecVirtual {
	all := YMM()
	VBROADCASTSD(ConstData(name, U64(math.Float64bits(value))), all)
	return all
}

// inFours emits a loop over the whole groups of four in a slice. It returns the index at which that has ended, which a
// jump to "done" leaves as it is.
func inFours(slice string, body func(i reg.Register)) reg.Register {
	i, end := GP64(), Load(Param(slice).Len(), GP64())
	XORQ(i, i)
	ANDQ(I8(-4), end)
	JZ(LabelRef("done"))
	Label("loop")
	body(i)
	ADDQ(U8(4), i)
	CMPQ(i, end)
	JLT(LabelRef("loop"))
	Label("done")
	VZEROUPPER()
	return i
}

func firstBelow() {
	TEXT("skipNotBelowAVX2", NOSPLIT, "func(costs, duals []int64, limit int64) int")
	Pragma("noescape")
	costs, duals, limit := base("costs"), base("duals"), broadcast("limit")
	Store(inFours("costs", func(i reg.Register) {
		net := YMM()
		VMOVDQU(at(costs, i, 8), net)
		VPSUBQ(at(duals, i, 8), net, net)
		VPCMPGTQ(net, limit, net)
		VPTEST(net, net)
		JNZ(LabelRef("done"))
	}), ReturnIndex(0))
	RET()
}

func widen() {
	TEXT("widenAVX2", NOSPLIT, "func(wide []int64, narrow []int32) int")
	Pragma("noescape")
	wide, narrow := base("wide"), base("narrow")
	Store(inFours("narrow", func(i reg.Register) {
		four := YMM()
		VPMOVSXDQ(at(narrow, i, 4), four)
		VMOVDQU(four, at(wide, i, 8))
	}), ReturnIndex(0))
	RET()
}

func relax() {
	TEXT("relaxAVX2", NOSPLIT, "func(values []int64, parents []int32, costs []int64, value int64, node int32) int")
	Pragma("noescape")
	values, parents, costs, value, node := base("values"), base("parents"), base("costs"), broadcast("value"), XMM()
	VMOVD(Load(Param("node"), GP32()), node)
	VPBROADCASTD(node, node)
	Store(inFours("costs", func(i reg.Register) {
		old, offered, isLess, half := YMM(), YMM(), YMM(), XMM()
		VMOVDQU(at(values, i, 8), old)
		VPADDQ(at(costs, i, 8), value, offered)
		VPCMPGTQ(offered, old, isLess)
		VPBLENDVB(isLess, offered, old, old)
		VMOVDQU(old, at(values, i, 8))
		VEXTRACTI128(U8(1), isLess, half)
		VPACKSSDW(half, isLess.AsX(), isLess.AsX())
		VMOVDQU(at(parents, i, 4), half)
		VPBLENDVB(isLess.AsX(), node, half, half)
		VMOVDQU(half, at(parents, i, 4))
	}), ReturnIndex(0))
	RET()
}

// planeCosts emits the costs to the points in turn, or to those of a list.
func planeCosts(name string, isListed bool) {
	list := ""
	if isListed {
		list = "cities []int32, "
	}
	TEXT(name, NOSPLIT, "func(costs []int64, points [][3]float64, "+list+"from *[3]float64, factor float64) int")
	Pragma("noescape")
	costs, points, factor, from := base("costs"), base("points"), broadcast("factor"), YMM()
	VBROADCASTF128(Mem{Base: Load(Param("from"), GP64())}, from)
	// A whole number below 2^52 that is added to 2^52 stands in the low bits of the sum.
	half, shift := constant(name+"Half", 0.5), constant(name+"Shift", 1<<52)
	var cities reg.Register
	if isListed {
		cities = base("cities")
	}
	Store(inFours("costs", func(i reg.Register) {
		point := func(k int) Mem {
			city := GP64()
			if isListed {
				MOVLQSX(at(cities, i, 4).Offset(4*k), city)
			} else {
				LEAQ(Mem{Base: i, Disp: k}, city)
			}
			LEAQ(at(city, city, 2), city)
			return at(points, city, 8)
		}
		squares := [2]reg.VecVirtual{YMM(), YMM()}
		for k, two := range squares {
			VMOVUPD(point(k), two.AsX())
			VINSERTF128(U8(1), point(k+2), two, two)
			VSUBPD(two, from, two)
			VMULPD(two, two, two)
		}
		four := squares[0]
		VHADDPD(squares[1], four, four)
		VSQRTPD(four, four)
		VMULPD(factor, four, four)
		VADDPD(half, four, four)
		VROUNDPD(U8(3), four, four)
		VADDPD(shift, four, four)
		VPXOR(shift, four, four)
		VMOVDQU(four, at(costs, i, 8))
	}), ReturnIndex(0))
	RET()
}

// reflect gets the first field of the first of one Reversal or more.
func reflect() {
	TEXT("reflectAVX2", NOSPLIT, "func(labels *[8]uint32, ranges *uint32, count int)")
	Pragma("noescape")
	where, ranges, left := Mem{Base: Load(Param("labels"), GP64())}, Load(Param("ranges"), GP64()), Load(Param("count"), GP64())
	labels, ones, sign := YMM(), YMM(), YMM()
	VMOVDQU(where, labels)
	VPCMPEQD(labels, labels, ones)
	VPSLLD(U8(31), ones, sign) // Adding it turns an unsigned comparison into a signed one.
	Label("loop")
	low, size, mirror, isInside := YMM(), YMM(), YMM(), YMM()
	VPBROADCASTD(Mem{Base: ranges}, low)
	VPBROADCASTD(Mem{Base: ranges, Disp: 4}, size)
	VPADDD(low, low, mirror)
	VPADDD(size, mirror, mirror)
	VPADDD(ones, mirror, mirror)
	VPXOR(sign, low, low)
	VPXOR(sign, size, size)
	VPSUBD(low, labels, isInside)
	VPSUBD(labels, mirror, mirror)
	VPCMPGTD(isInside, size, isInside)
	VPBLENDVB(isInside, mirror, labels, labels)
	ADDQ(U8(16), ranges)
	DECQ(left)
	JNZ(LabelRef("loop"))
	VMOVDQU(labels, where)
	VZEROUPPER()
	RET()
}
