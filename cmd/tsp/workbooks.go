package main

import _ "github.com/tsp/tsp/tspio/xlsx" // The command reads and writes workbooks.
