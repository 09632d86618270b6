package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
)

const usage = `usage: units < FILE

Each line is a number and a unit, such as "12.5 km".
`

type dimension uint8

const (
	length dimension = iota + 1
	mass
	duration
)

var units = map[string]struct {
	of     dimension
	factor float64
}{
	"µm":  {length, 1e-6},
	"mm":  {length, 0.001},
	"m":   {length, 1},
	"km":  {length, 1_000},
	"in":  {length, 0.0254},
	"ft":  {length, 0.3048},
	"mi":  {length, 1609.344},
	"g":   {mass, 1e-3},
	"kg":  {mass, 1},
	"oz":  {mass, 0.028349523125},
	"lb":  {mass, 0.45359237},
	"s":   {duration, 1},
	"min": {duration, 60},
	"h":   {duration, 60 * 60},
	"d":   {duration, 24 * 60 * 60},
}

func describe(v any) string {
	switch v := v.(type) {
	case nil:
		return "nothing"
	case float32, float64:
		return fmt.Sprintf("%.3f", v)
	case []string:
		return "[" + strings.Join(v[:min(3, len(v))], ", ") + "]"
	case interface{ Error() string }:
		return "error:\t" + v.Error()
	default:
		return fmt.Sprint(v)
	}
}

func main() {
	if len(os.Args) > 1 {
		fmt.Fprint(os.Stderr, usage)
		os.Exit(2)
	}
	var totals [duration + 1]float64
	in := bufio.NewScanner(os.Stdin)
lines:
	for number := 1; in.Scan(); number++ {
		fields := strings.Fields(in.Text())
		switch {
		case len(fields) == 0, fields[0][0] == '#':
			continue lines
		case len(fields)%2 != 0:
			fmt.Printf("%d: cannot read %s\n", number, describe(fields))
			continue
		}
		for i := 0; i < len(fields); i += 2 {
			amount, err := strconv.ParseFloat(fields[i], 64)
			if unit, known := units[fields[i+1]]; err != nil {
				fmt.Println(number, describe(err))
				continue lines
			} else if !known ||
				amount < 0 {
				break lines
			} else {
				totals[unit.of] += amount * unit.factor
			}
		}
	}
	for i, name := range [...]string{length: "m", mass: "kg", duration: "s"} {
		if name != "" {
			fmt.Println(describe(totals[i]), name)
		}
	}
}
